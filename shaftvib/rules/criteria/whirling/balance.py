"""The balance of the propeller and the discs."""

from __future__ import annotations

from collections.abc import Iterator

from ....elements.disc import bodies
from ....units import RPM
from ...criterion import Criterion, Judge
from ...disciplines import WHIRLING
from ...states.base import Ship
from ...verdict import Source, Verdict

_COARSEST_CLASS = 75
_GRADE = 0.04


def _allowed_eccentricity(speed: float) -> float:
    """In m: C/n² with C = 75 of ISO 484 class III and n in rpm, or 40 mm/s over Ω if that is more."""
    return max(_COARSEST_CLASS / (speed / RPM) ** 2, _GRADE / speed)


def _balance(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """An unbalance belongs to the nearest body. A deck may study a lost blade, so too much is only a question."""
    deck = ship.deck
    if not (deck.speed.rated and deck.segments and deck.unbalance):
        return
    heavy = [body for body in bodies(deck) if body.mass]
    for number, unbalance in enumerate(deck.unbalance if heavy else (), 1):
        body = min(heavy, key=lambda each: abs(each.x - unbalance.at))
        allowed = body.mass * _allowed_eccentricity(deck.speed.rated * deck.shaft_ratio)
        if unbalance.amount > allowed:
            text = (
                f"An unbalance of {unbalance.amount:.3g} kg m is more than the {allowed:.3g} kg m of a balanced "
                f"body of {body.mass:.0f} kg. If this is a study of damage, waive this."
            )
            yield judge.of(body.name).ask(text, f"unbalance.{unbalance.name or number}.amount")


BALANCE = Criterion(
    id="propeller.balance",
    name="balance",
    discipline=WHIRLING,
    kind="ratio",
    source=Source("KR Pt 5", "seen", "KR Pt 5 Ch 3, 307.1, and its Guidance"),
    limit="`unbalance` above both ISO 484 class III and 40 mm/s is a question. Our reading holds a disc to the same",
    state=Ship,
    evaluate=_balance,
)
