"""The clutches and the thrust block in open water."""

from __future__ import annotations

from collections.abc import Iterator

from ....model.deck import Deck
from ....model.faults import ROWS
from ....model.plant import Plant
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH, TORSION
from ...needs import engine_power, rated_speed
from ...states.events import InEvent
from ...states.rated import RatedPower
from ...strength.fit_formulas import estimated_thrust
from ...verdict import MAKER, Verdict

_LEAST_SHARE = 0.7
"""A thrust below this share of the rule's estimate is unusual."""
_USUAL_RESERVE = 1.2
"""A clutch that holds less than this multiple of its rated torque may slip under the vibratory torque."""


def _clutches(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """A link whose power the deck does not show is given the whole."""
    deck = state.deck
    plant = Plant(deck)
    for index, row in enumerate(deck.rows):
        if row.clutch is None or index not in plant.tree.links:
            continue
        own = judge.of(row.name)
        if judge.lacking or deck.speed.rated is None:
            yield own.unjudged()
            continue
        torque = (plant.flow(index) or plant.whole_flow).power / (deck.speed.rated * row.speed_ratio)
        holding = row.clutch.static_torque
        yield own.compare(torque, holding)
        if torque <= holding < _USUAL_RESERVE * torque:
            text = f"The clutch holds only {holding / torque:.0%} of its rated torque. If that is enough, waive this."
            yield own.ask(text, f"mass_elastic.rows.{row.name}.clutch.static_torque")


def _clutches_in_event(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """A clutch may be meant to limit the torque. But the event is simulated with every clutch locked."""
    for extremes in state.outcome.sections if state.outcome else ():
        path = extremes.section.path
        row = state.deck.rows[int(path[-1])] if path[:2] == ROWS else None
        if row and row.clutch and extremes.peak_torque > row.clutch.static_torque:
            text = (
                f"In '{state.event.name}' the clutch has {extremes.peak_torque / 1e3:.3g} kN m, and slips at "
                f"{row.clutch.static_torque / 1e3:.3g} kN m. If it is meant to slip, waive this."
            )
            yield judge.of(row.name).ask(text, f"mass_elastic.rows.{row.name}.clutch.static_torque")


def _thrust(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """With an ice class the rule's design thrust is judged too, and is far greater."""
    deck = state.deck
    if deck.thrust.max_force is None:
        return
    if deck.thrust.force:
        yield judge.compare(abs(deck.thrust.force), deck.thrust.max_force)
    elif not (deck.unoperated.thrust.force or deck.ice_class):
        yield judge.lacks("thrust.force")
    if (estimate := _estimated_thrust(deck)) > max(
        deck.thrust.max_force, abs(deck.thrust.force) / _LEAST_SHARE
    ):
        text = f"The power and the pitch give about {estimate / 1e3:.0f} kN, which is more than the block allows."
        yield judge.ask(f"{text} If the deck's thrust is right, waive this.", "thrust.force")


def _estimated_thrust(deck: Deck) -> float:
    """At the design pitch and the propeller's whole power. Zero if the deck does not show it."""
    propeller = deck.unoperated.propeller
    if not (propeller and propeller.diameter and propeller.pitch_ratio and deck.speed.rated):
        return 0.0
    pitch = propeller.pitch_ratio * propeller.diameter
    return estimated_thrust(Plant(deck).propeller_flow.power, pitch, deck.speed.rated * deck.shaft_ratio)


CLUTCH = Criterion(
    id="coupling.clutch-slip",
    name="torque through clutch",
    discipline=STRENGTH,
    kind="moment",
    source=MAKER,
    limit="`clutch.static_torque`, on the rated torque. A reserve below 20% is a question",
    state=RatedPower,
    evaluate=_clutches,
    needs=(engine_power, rated_speed),
)
CLUTCH_IN_EVENT = Criterion(
    id="coupling.event-slip",
    name="clutch in event",
    discipline=TORSION,
    kind="moment",
    source=MAKER,
    limit="A peak torque above `clutch.static_torque` is a question",
    state=InEvent,
    evaluate=_clutches_in_event,
)
THRUST = Criterion(
    id="thrust-block.greatest-thrust",
    name="greatest thrust",
    discipline=STRENGTH,
    kind="force",
    source=MAKER,
    limit="`thrust.max_force`, on the mean thrust. A question if only an unusually small thrust keeps that limit",
    state=RatedPower,
    evaluate=_thrust,
)
