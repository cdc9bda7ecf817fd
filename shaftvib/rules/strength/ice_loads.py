"""The ice rule's forces on a deck's propeller, and what the deck lacks for each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...elements import ice
from ...model.deck import Deck
from ...model.events import POLAR_CLASSES
from ...model.ice import IceService
from ..verdict import Need

_FIXED_SPEED = 0.85
"""In the backward force any fixed propeller has this share of its rated speed, whatever drives it."""
_ICEBREAKER = 1.1


@dataclass(frozen=True)
class IceLoads:
    """In N. A load is None if the deck lacks data for it. `cycles` are those of the shaft, from all the blades."""

    backward_force: float | None
    forward_force: float | None
    bollard_thrust: float | None
    design_thrust: float | None
    blade_failure: float | None
    cycles: float | None


def is_polar(deck: Deck) -> bool:
    return deck.unoperated.ice_class in POLAR_CLASSES


def _propeller_needs(deck: Deck, names: str) -> Iterator[Need]:
    for name in names.split():
        if getattr(deck.unoperated.propeller, name, None) is None:
            yield Need(f"propeller.{name}", "the ice loads need it")


def cycle_needs(deck: Deck) -> Iterator[Need]:
    yield from _propeller_needs(deck, "blades diameter")
    if deck.unoperated.speed.rated is None:
        yield Need("speed.rated", "the ice loads need it")


def force_needs(deck: Deck) -> Iterator[Need]:
    yield from cycle_needs(deck)
    yield from _propeller_needs(deck, "hub_diameter area_ratio")


def thrust_needs(deck: Deck) -> Iterator[Need]:
    yield from force_needs(deck)
    if _bollard_thrust(deck.unoperated) is None:
        yield Need("thrust.force", "the design thrust in ice includes the propeller's own")


def peak_torque_needs(deck: Deck) -> Iterator[Need]:
    """Without these the ice cases can be simulated, but their torque may be too small."""
    from ..criteria.torsion.needs import drive_train  # late: only a ship with an ice class needs it

    for operation in deck.all_operations:
        for need in drive_train(deck.operated(operation.name)):
            why = "the peak torque in ice may be too small without it"
            yield Need(need.key, f"{need.why}, so {why}" if need.why else why)


def blade_needs(deck: Deck) -> Iterator[Need]:
    """The formula holds from the hub to half the radius."""
    deck = deck.unoperated
    yield from _propeller_needs(deck, "diameter")
    propeller = deck.propeller
    if propeller is None or propeller.blade is None:
        yield Need("propeller.blade", "the shaft must be stronger than the blade")
        return
    blade = propeller.blade
    for name in ("yield_strength", "tensile_strength"):
        if getattr(deck.material(blade.material), name) is None:
            yield Need(f"materials.{blade.material}.{name}", "the blade's failure load needs it")
    inside = blade.radius < (propeller.hub_diameter or 0.0) / 2
    outside = propeller.diameter is not None and blade.radius > propeller.diameter / 4
    if inside or outside:
        yield Need("propeller.blade.radius", "the formula holds only between the hub and 0.5 R")


def ice_loads(deck: Deck) -> IceLoads:
    """Of the deck's own propeller at rated speed, whatever an operation sets."""
    deck = deck.unoperated
    backward, forward = (None, None) if any(force_needs(deck)) else _blade_forces(deck)
    bollard = _bollard_thrust(deck)
    return IceLoads(
        backward_force=backward,
        forward_force=forward,
        bollard_thrust=bollard,
        design_thrust=ice.design_thrust(bollard, forward, backward)
        if bollard and forward and backward
        else None,
        blade_failure=None if any(blade_needs(deck)) else _blade_failure(deck),
        cycles=None if any(cycle_needs(deck)) else _cycles(deck),
    )


def _speed(deck: Deck) -> float:
    return deck.speed.require_rated("the ice loads") * deck.shaft_ratio


def _blade_forces(deck: Deck) -> tuple[float, float]:
    own = deck.propeller
    assert deck.ice_class and own and own.diameter and own.hub_diameter and own.area_ratio and own.blades
    blade_area = own.area_ratio / own.blades
    speed = _speed(deck) * (1.0 if own.controllable else _FIXED_SPEED)
    backward = ice.backward_force(deck.ice_class, own.diameter, speed, blade_area, own.ducted)
    if is_polar(deck) and own.ice and own.ice.icebreaker:
        backward *= _ICEBREAKER
    return backward, ice.forward_force(deck.ice_class, own.diameter, own.hub_diameter, blade_area)


def _bollard_thrust(deck: Deck) -> float | None:
    own = deck.propeller
    if own and own.ice and own.ice.bollard_thrust:
        return own.ice.bollard_thrust
    if own is None or not deck.thrust.force:
        return None
    diesel = any(engine.is_reciprocating for engine in deck.all_engines)
    return abs(deck.thrust.force) * ice.bollard_thrust_share(own.controllable, own.ducted, diesel)


def _blade_failure(deck: Deck) -> float:
    own = deck.propeller
    assert own and own.blade and own.diameter
    metal = deck.material(own.blade.material)
    assert metal.yield_strength and metal.tensile_strength
    return ice.blade_failure_load(own.blade, own.diameter, metal.yield_strength, metal.tensile_strength)


def _cycles(deck: Deck) -> float:
    """N = Z·Nice. The rule says only "propeller speed", which we read as rated speed."""
    own = deck.propeller
    assert deck.ice_class and own and own.diameter and own.blades
    service = own.ice or IceService.model_construct()
    return own.blades * ice.blade_cycles(deck.ice_class, own.diameter, _speed(deck), service)
