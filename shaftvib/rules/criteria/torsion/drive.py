"""The machine that drives the line: its inertia, and its governor."""

from __future__ import annotations

from collections.abc import Iterator

from ....model.plant import Plant
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.base import Ship
from ...verdict import FAIL, PRACTICE, Source, Verdict


def _rotor(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A line that ends in a bare shaft has no mode between the propeller and its drive."""
    deck = ship.deck
    has_rotor = deck.rows or deck.driven_throws or any(disc.Ip or disc.thickness for disc in deck.discs)
    if deck.rules.is_submission and deck.propeller and not has_rotor:
        text = "Nothing at the driving end has any inertia. Add the rotor, the gear wheel or the engine."
        yield judge.ask(text, "discs", "mass_elastic")


def _droop(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A proportional governor has the droop 1/gain. In design work the gain may be only a guess."""
    deck = ship.deck
    limit = deck.rules.limits.generator_droop
    for index, engine in enumerate(deck.all_engines if Plant(deck).is_generator_set else ()):
        if engine.governor is None or engine.governor.integral_time:
            continue
        droop = 1 / engine.governor.gain
        verdict = judge.of(engine.label).compare(droop, limit)
        if verdict.verdict == FAIL and not deck.rules.is_submission:
            text = f"This governor has a droop of {droop:.1%}, and {limit:.0%} is allowed. Is its gain the real one?"
            verdict = judge.of(engine.label).ask(text, f"{deck.engine_key(index)}.governor")
        yield verdict


DROOP = Criterion(
    id="generator.droop",
    name="droop",
    discipline=TORSION,
    kind="ratio",
    source=Source("IACS UR M3", "seen", "IACS UR M3.2"),
    limit="5% with a proportional `governor`. More fails a submission, and is otherwise a question",
    state=Ship,
    evaluate=_droop,
    figures=("generator_droop",),
)
ROTOR = Criterion(
    id="engine.inertia",
    name="inertia of the drive",
    discipline=TORSION,
    kind="inertia",
    source=PRACTICE,
    limit="A submission must give the inertia of the machine that drives the line",
    state=Ship,
    evaluate=_rotor,
)
