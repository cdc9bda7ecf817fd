"""The permissible torque of an elastic coupling in propulsion, after KR Guidance Pt 5 Ch 3, 406.1, in SI."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.joints import Joint
from ...model.lumped import Row
from ...model.plant import Flow, Plant
from ...units import RPM
from ..verdict import Need
from .demand import Demand


def least_permissible_torque(power: float, speed: float) -> float:
    """29,330·P/n in N m, kW and rpm, which is 3.07 times the rated torque (406.1)."""
    return 29_330 * (power / 1e3) / (speed / RPM)


def _couplings(plant: Plant) -> Iterator[tuple[str, str, Row | Joint, Flow | None, float]]:
    """Name, deck key, part, power and speed ratio of each that turns."""
    deck = plant.deck
    for index, joint in enumerate(deck.joints if plant.shaft_turns else ()):
        if joint.permissible_torque or (index in deck.twisting_joints() and joint.loss_factor):
            key = f"joints.{joint.name or index + 1}"
            yield deck.joint_names()[index], key, joint, plant.propeller_flow, deck.shaft_ratio
    for index, row in enumerate(deck.rows):
        is_elastic = not row.diameter and (row.loss_factor or row.stiffness_curve)
        if plant.link_turns(index) and (row.permissible_torque or is_elastic):
            yield row.name, f"mass_elastic.rows.{row.name}", row, plant.flow(index), row.speed_ratio


def permissible_torques(plant: Plant) -> Iterator[Demand]:
    """The rule does not say which of a catalogue's torques it means. By our reading `max_transient_torque` will do.

    The maker may permit more in rare events, so that key can give a pass, but no failure.
    """
    rated = plant.deck.speed.rated
    assert rated is not None
    for name, key, part, flow, ratio in _couplings(plant):
        propels = not plant.is_generator_set and (flow is None or flow.driving > 0)
        if not (propels or part.permissible_torque):
            continue
        least = least_permissible_torque((flow or plant.whole_flow).power, rated * ratio)
        demand = Demand(name, part.permissible_torque or part.max_transient_torque, least)
        if not part.permissible_torque and (demand.actual is None or demand.falls_short):
            need = Need(f"{key}.permissible_torque", f"the rule asks for {least / 1e3:.4g} kN m")
            demand = Demand(name, None, least, (need,))
        yield demand if flow else demand.at_unknown_power()
