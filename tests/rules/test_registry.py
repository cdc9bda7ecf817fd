"""Each criterion is known in one place."""

import pickle
import sys

import pytest
from helpers import DECKS, SAMPLES

import shaftvib
from shaftvib.output.units import si_unit
from shaftvib.rules import criteria
from shaftvib.rules.disciplines import DISCIPLINES
from shaftvib.rules.registry import limit_keys, registry

NEW_CRITERION = """
from shaftvib.rules.criterion import Criterion
from shaftvib.rules.states.aligned import Aligned
from shaftvib.rules.verdict import PRACTICE

def _length(judge, state):
    yield judge.compare(state.deck.length, 1.0)

LENGTH = Criterion(id="line.length", name="length", discipline="alignment", kind="length", source=PRACTICE,
                   limit="1 m", state=Aligned, evaluate=_length)
"""


def test_every_criterion_is_complete():
    for criterion in registry().values():
        assert criterion.discipline in DISCIPLINES and si_unit(criterion.kind) and criterion.state.title
        assert pickle.loads(pickle.dumps(criterion)).id == criterion.id


def test_a_new_criterion_is_one_file(tmp_path, monkeypatch):
    (tmp_path / "new_criterion.py").write_text(NEW_CRITERION)
    monkeypatch.setattr(criteria, "__path__", [*criteria.__path__, str(tmp_path)])
    registry.cache_clear()
    try:
        result = shaftvib.check(shaftvib.load_deck(DECKS / "bulk-carrier.yaml"), only="alignment")
    finally:
        sys.modules.pop(f"{criteria.__name__}.new_criterion")
        registry.cache_clear()
        limit_keys.cache_clear()
    failed = [each["id"] for each in shaftvib.to_json(result)["criteria"] if each["verdict"] == "fail"]
    assert failed == ["line.length"]


def test_json_names_each_criterions_id_part_and_clause():
    found = shaftvib.to_json(shaftvib.check(shaftvib.load_deck(DECKS / "bulk-carrier.yaml")))["criteria"]
    assert all(each["id"] in registry() and each["clause"] for each in found)
    parts = {each["id"]: each["part"] for each in found}
    assert parts["line.blade-rate-whirl"] is None and parts["bearing.least-load"]


@pytest.mark.parametrize("name", ["contact", "harmonics", "optimum"])
def test_a_deck_with_its_own_limits_is_judged_again_by_the_rule(name):
    """The copy without those limits has no cross-checks yet, and finds them while it caches its geometry."""
    result = shaftvib.check(shaftvib.load_deck(SAMPLES / "usage" / f"{name}.yaml"))
    assert all(each.id in registry() for each in (*result.verdicts, *result.questions))
