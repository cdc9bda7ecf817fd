"""Values that can be real, but are beyond common practice."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.cross_checks.doubt import Doubt, Grade
from ...model.deck import Deck
from ...model.paths import key_name
from ..criterion import Criterion, Judge
from ..disciplines import ALIGNMENT, STRENGTH, TORSION, WHIRLING
from ..doubts import acting, connection_readers, disciplines_of
from ..registry import limit_keys
from ..states.base import Ship
from ..verdict import PRACTICE, Verdict


def _discipline(deck: Deck, doubt: Doubt) -> str | None:
    """Each value is asked about once."""
    if connection_readers(deck, doubt.path):
        return STRENGTH
    if limit := limit_keys().get(str(doubt.path[-1])):
        return TORSION if limit.discipline == STRENGTH else limit.discipline
    found = disciplines_of(deck, doubt.path)
    return next((each for each in (TORSION, ALIGNMENT, WHIRLING, STRENGTH) if each in found), None)


def _questions(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The doubts about one key of a list's items make one question."""
    deck = ship.deck
    possible = [doubt for doubt in deck.doubts if doubt.grade != Grade.CONTRADICTION]
    own = [doubt for doubt in possible if _discipline(deck, doubt) == judge.criterion.discipline]
    groups: dict[tuple[object, ...], list[Doubt]] = {}
    for doubt in acting(deck, own):
        steps = (step for step in doubt.path if isinstance(step, str))
        groups.setdefault((doubt.code, *steps), []).append(doubt)
    for alike in groups.values():
        keys = [key_name(deck, doubt.written_at) for doubt in alike]
        text = f"{key_name(deck, alike[0].path).rpartition('.')[2]}: {alike[0].message}"
        yield judge.about(keys[0]).ask(f"{text}. If the value is right, waive this question.", *keys)


def _criterion(discipline: str) -> Criterion:
    return Criterion(
        id=f"input.{discipline}",
        name=f"unusual {discipline} input",
        discipline=discipline,
        kind="ratio",
        source=PRACTICE,
        limit="Asks about each value that is beyond common practice",
        state=Ship,
        evaluate=_questions,
    )


ALIGNMENT_INPUT = _criterion(ALIGNMENT)
WHIRLING_INPUT = _criterion(WHIRLING)
TORSION_INPUT = _criterion(TORSION)
STRENGTH_INPUT = _criterion(STRENGTH)
