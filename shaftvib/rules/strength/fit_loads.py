"""The torque and the thrust that a fit must carry."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.deck import Deck
from ...model.hubs import Hub, propeller_link
from ...model.plant import Plant
from ...solvers.transient.outcome import Outcome, worst_cases
from .fit_formulas import estimated_thrust

_RUBBER = 0.08
"""A link with no diameter and at least this loss factor is a highly elastic coupling."""


def _link(hub: Hub) -> int | None:
    """The row of a coupling that sits on a link."""
    return None if hub.is_propeller or hub.shaft_path[0] == "segments" else int(hub.shaft_path[-1])


def rated_torque(plant: Plant, hub: Hub) -> float | None:
    """With any consumer between the engines and the fit switched off. None if the deck does not show it."""
    deck = plant.deck
    link = _link(hub)
    if not (plant.shaft_turns if link is None else link in plant.turning):
        return 0.0
    if link is None:
        flow = plant.propeller_flow
        ratio = deck.shaft_ratio
    else:
        own = plant.flow(link)
        if own is None and deck.shaft_row is not None:
            return None
        flow = own or plant.whole_flow
        ratio = deck.rows[link].speed_ratio
    return max(flow.driving, flow.power) / (deck.speed.require_rated("a fit") * ratio)


def is_direct_diesel(plant: Plant) -> bool:
    """Whether an engine's pulses reach the propeller with no gear and no elastic coupling between."""
    deck = plant.deck
    engines = [deck.all_engines[index] for index in plant.running]
    if deck.criteria.drive != "diesel" or all(engine.ripple for engine in engines):
        return False
    if any(joint.loss_factor >= _RUBBER for joint in deck.twisting_joints().values()):
        return False
    table = deck.mass_elastic
    if table is None or deck.shaft_row is None or deck.driven_throws or not plant.drivers:
        return True

    def is_stiff(link: int) -> bool:
        row = table.rows[link]
        is_elastic = not row.diameter and (row.loss_factor >= _RUBBER or bool(row.stiffness_curve))
        return not (is_elastic or table.is_gear(link))

    reached = plant.tree.reach(deck.shaft_row, is_stiff)
    return any(reached.intersection(plant.drivers.get(engine, ())) for engine in plant.running)


def carries_thrust(deck: Deck, hub: Hub) -> bool:
    """Whether it lies between the propeller and the thrust block. In a table, the first gear has a block too."""
    if hub.is_propeller:
        return True
    if not (deck.propeller or deck.thrust.force or deck.propeller_row is not None):
        return False
    link = _link(hub)
    if link is None:
        block = deck.length if deck.thrust.at is None else deck.thrust.at
        start, end = sorted((deck.propeller.at if deck.propeller else 0.0, block))
        index = int(hub.shaft_path[-1])
        return min(deck.edges[index + 1], end) - max(deck.edges[index], start) > deck.tolerance
    table = deck.mass_elastic
    if table is None or deck.shaft_row is None:
        return bool(deck.thrust.force)
    if deck.joined_row is not None and deck.thrust.at is not None:
        return False
    tree = Plant(deck).whole

    def is_loaded(other: int) -> bool:
        return not table.is_gear(other)

    beyond = tree.beyond_links(deck.shaft_row).get(link, set())
    blocks = {index for index, row in enumerate(table.rows) if row.thrust_block}
    is_before_gear = any(link == step for _, step, _ in tree.walk(deck.shaft_row, is_loaded))
    return bool(blocks & beyond) if blocks else is_before_gear


def thrust(deck: Deck) -> float | None:
    """The deck's, which no operation lowers; or else the rule's estimate from the pitch."""
    if given := max(abs(deck.thrust.force), abs(deck.unoperated.thrust.force)):
        return given
    propeller = deck.propeller
    if not (propeller and propeller.diameter and propeller.pitch_ratio):
        return None
    speed = deck.speed.require_rated("a fit") * deck.shaft_ratio
    return estimated_thrust(deck.engine_power, propeller.pitch_ratio * propeller.diameter, speed)


def peak_torque(deck: Deck, hub: Hub, cases: Sequence[Outcome]) -> tuple[float, Outcome] | None:
    """In the worst of these cases. None if the fit's shaft is no part of the drive train."""
    path = propeller_link(deck) if hub.is_propeller and deck.drive_end is None else hub.shaft_path
    own = ((each.peak_torque, case) for case, each in worst_cases(cases) if each.section.path == path)
    return next(own, None)
