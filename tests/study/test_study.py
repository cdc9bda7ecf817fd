"""Each request is solved once, and a saved result holds its request."""

import json
from collections import Counter

import pytest
from helpers import DECKS, DESIGNS

import shaftvib
from shaftvib.jobs.analyses import all_analyses
from shaftvib.solvers.coupled_axtor import analysis
from shaftvib.study.alignment import align
from shaftvib.study.core import Study
from shaftvib.study.torsion import axtor

SHIP = DESIGNS / "bulk-carrier.yaml"


@pytest.fixture
def solved(monkeypatch):
    """The deck and the request of each calculation that is run, in any study."""
    runs = []
    run = Study._run

    def counted(study, request):
        runs.append(
            (
                request.calculation.__name__,
                repr(request.options),
                repr(request.calculation.inputs(study.deck)),
            )
        )
        return run(study, request)

    monkeypatch.setattr(Study, "_run", counted)
    return runs


@pytest.mark.parametrize("name", ["bulk-carrier", "generator-set"])
def test_a_report_solves_each_request_once(name, solved, monkeypatch, tmp_path):
    deck = shaftvib.load_deck(DECKS / f"{name}.yaml")
    modes = []
    natural_modes = analysis.natural_modes
    monkeypatch.setattr(analysis, "natural_modes", lambda *given: modes.append(1) or natural_modes(*given))
    shaftvib.write_report(deck, tmp_path / "report.html")
    assert len(solved) > 8 and max(Counter(solved).values()) == 1
    assert len(modes) == sum(calculation == "free_vibration" for calculation, *_ in solved)


def test_a_change_of_offsets_solves_no_torsion_again(solved):
    study = Study(shaftvib.load_deck(SHIP))
    moved = study.of(shaftvib.load_deck(SHIP, {"bearings.1.offset": "0.1 mm"}))
    for each in (study, moved):
        assert each.solve(axtor.request(forced=True)).deck is each.deck
        each.solve(align.request())
    counts = Counter(calculation for calculation, *_ in solved)
    assert (counts["forced_response"], counts["align"]) == (1, 2)


def test_naming_the_only_operation_changes_no_sweep():
    decks = [shaftvib.parse_deck(SHIP.read_text() + more) for more in ("", "operations: [{name: design}]\n")]
    plain, named = (all_analyses(deck, with_check=True).results["axtor"] for deck in decks)
    assert named.results["design"].forced.twist.total.tolist() == plain.forced.twist.total.tolist()


@pytest.mark.parametrize("holds_request", [True, False])
def test_diff_repeats_a_saved_result(holds_request, tmp_path):
    saved = shaftvib.to_json(shaftvib.axtor(shaftvib.load_deck(SHIP), modes=2, forced=True, misfire=3))
    assert saved["request"]["calculation"] == "axtor" and saved["request"]["options"]["misfire"] == 3
    if not holds_request:
        del saved["request"]
    file = tmp_path / "saved.json"
    file.write_text(json.dumps(saved))
    assert shaftvib.diff(SHIP, file).exit_code == 0


@pytest.mark.parametrize("options", [{"modes": "many"}, {"colour": 1}, [1]])
def test_an_edited_request_is_a_damaged_file(options, tmp_path):
    saved = shaftvib.to_json(shaftvib.axtor(shaftvib.load_deck(SHIP), modes=2))
    saved["request"]["options"] = options
    file = tmp_path / "saved.json"
    file.write_text(json.dumps(saved))
    with pytest.raises(shaftvib.ShaftvibError, match=r"saved\.json"):
        shaftvib.diff(SHIP, file)
