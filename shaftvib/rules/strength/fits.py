"""The pull-up sheet of each fit: how far its hub must be pushed up, and how far it may be, at each temperature."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...model.base import fold
from ...model.cross_checks.materials import is_copper
from ...model.deck import Deck
from ...model.events import POLAR_CLASSES
from ...model.fits import CouplingFit, Fit
from ...model.hubs import Hub, hubs
from ...model.plant import Plant
from ...model.shaft import SOFTEST_STEEL, Material
from ...study.core import Study
from ..needs import engine_power, rated_speed, shaft_speed
from ..states.rated import MillingIce, RatedPower
from ..verdict import Need
from . import fit_formulas as formulas
from . import fit_loads as loads
from .ice_loads import peak_torque_needs

COLD = 0.0
WARM = 35.0
"""In °C: the ends of the range in which a fit must hold."""
TEMPERATURES = tuple(float(degrees) for degrees in range(0, 36, 5))
_PROPELLER_STEEL = {"poisson": 0.29}
_COUPLING_STEEL = {"E": 205.9e9}
"""Where each rule's steel differs from the default one."""
_LIGHT_METALS = ("alumin", "titanium")


class PullUp(NamedTuple):
    """One row of a sheet. `force` pushes the hub to the `least` pull-up, which is the greater of the two that
    `open_water` and `ice` need. On a cylinder the lengths are interferences, and there is no force."""

    temperature: float
    least: float
    greatest: float | None
    force: float | None
    greatest_force: float | None
    open_water: float
    ice: float | None


@dataclass(frozen=True)
class Sheet:
    """One fit. It needs the `least_pressure` where it is loosest, and the `ice_pressure` at 0 °C.

    There is no least pressure if something is `lacking`, or the formulas do not hold.
    """

    deck: Deck
    hub: Hub
    least_pressure: float | None = None
    lacking: tuple[Need, ...] = ()
    ice_pressure: float | None = None

    @property
    def name(self) -> str:
        return self.hub.name

    @property
    def fit(self) -> Fit:
        return self.hub.fit

    def _material(self, name: str) -> Material:
        """With the rule's own constants of steel, where the deck gives none."""
        material = self.deck.material(name)
        steel = _PROPELLER_STEEL if self.hub.is_propeller else _COUPLING_STEEL
        unstated = {key: value for key, value in steel.items() if key not in material.model_fields_set}
        return material.model_copy(update=unstated)

    @cached_property
    def compliance(self) -> float:
        hub = self._material(self.fit.material)
        return formulas.compliance(self.fit, self.hub.bore, hub, self._material(self.hub.shaft_material))

    @cached_property
    def expansion(self) -> float:
        """The hub's, less the shaft's."""
        material = self.deck.material
        return material(self.fit.material).expansion - material(self.hub.shaft_material).expansion

    @property
    def loosest(self) -> float:
        """The temperature in service at which the pressure is least."""
        return WARM if self.expansion >= 0 else COLD

    @property
    def tightest(self) -> float:
        return COLD if self.expansion >= 0 else WARM

    @property
    def sleeve_factor(self) -> float:
        has_sleeve = isinstance(self.fit, CouplingFit) and self.fit.sleeve
        return self.deck.rules.limits.sleeve_factor if has_sleeve else 1.0

    @property
    def allowed_stress(self) -> float | None:
        limits = self.deck.rules.limits
        share = limits.hub_stress_share if self.hub.is_propeller else limits.coupling_stress_share
        strength = self.deck.material(self.fit.material).yield_strength
        return strength and share * strength

    @property
    def greatest_pressure(self) -> float | None:
        return self.allowed_stress and self.allowed_stress / formulas.stress_factor(self.fit)

    def _pull_up(self, pressure: float, temperature: float, fitted_at: float, diameter: float) -> float:
        """δ = D/taper·[p·compliance + (αb − αs)·(t − t_fitted)] gives that pressure at t (K3; G3 207.1)."""
        strain = pressure * self.compliance + self.expansion * (temperature - fitted_at)
        return self.fit.travel * diameter * strain

    def _pressure(self, pull_up: float, temperature: float, fitted_at: float, diameter: float) -> float:
        """The inverse of `_pull_up`."""
        strain = pull_up / (self.fit.travel * diameter) - self.expansion * (temperature - fitted_at)
        return strain / self.compliance

    def needed(self, pressure: float, temperature: float, fitted_at: float) -> float:
        """The pull-up with which the shaft is held by this pressure at this temperature."""
        return self.sleeve_factor * self._pull_up(pressure, temperature, fitted_at, self.fit.diameter)

    def grip(self, pull_up: float, temperature: float, fitted_at: float) -> float:
        """The inverse of `needed`."""
        return self._pressure(pull_up / self.sleeve_factor, temperature, fitted_at, self.fit.diameter)

    def hub_stress(self, pull_up: float, fitted_at: float) -> float:
        """At the temperature where it is greatest."""
        pressure = self._pressure(pull_up, self.tightest, fitted_at, self.fit.hub_bore)
        return formulas.stress_factor(self.fit) * pressure

    def greatest(self, fitted_at: float) -> float | None:
        pressure = self.greatest_pressure
        return pressure and self._pull_up(pressure, self.tightest, fitted_at, self.fit.hub_bore)

    def _force(self, pull_up: float | None, fitted_at: float) -> float | None:
        if pull_up is None or not self.fit.taper:
            return None
        pressure = self._pressure(pull_up, fitted_at, fitted_at, self.fit.diameter)
        return formulas.push_up_force(self.fit, pressure, self.deck.rules.limits.fit_friction)

    def at(self, fitted_at: float) -> PullUp:
        assert self.least_pressure is not None
        open_water = self.needed(self.least_pressure, self.loosest, fitted_at)
        ice = None if self.ice_pressure is None else self.needed(self.ice_pressure, COLD, fitted_at)
        least = max(open_water, ice or 0.0)
        greatest = self.greatest(fitted_at)
        forces = self._force(least, fitted_at), self._force(greatest, fitted_at)
        return PullUp(fitted_at, least, greatest, *forces, open_water, ice)

    @property
    def pull_ups(self) -> list[PullUp]:
        return [] if self.least_pressure is None else [self.at(each) for each in TEMPERATURES]

    @property
    def exists(self) -> bool | None:
        """Whether some pull-up keeps all the limits. None if one of them is unknown."""
        cold = None if self.least_pressure is None else self.at(COLD)
        if cold is None or cold.greatest is None:
            return None
        if cold.least > cold.greatest:
            return False
        return None if self.lacks_ice else True

    @property
    def lacks_ice(self) -> bool:
        return bool(self.deck.ice_class) and self.ice_pressure is None

    @property
    def needs(self) -> tuple[Need, ...]:
        """All that keeps the sheet from being whole."""
        found = list(self.lacking)
        if self.allowed_stress is None:
            found.append(self.strength_need)
        if self.lacks_ice and not self.lacking:
            found.append(Need("ice_class", "the peak torque in ice is unknown, and `check` says why"))
        if self.ice_pressure is not None:
            found += peak_torque_needs(self.deck)
        return tuple(found)

    @property
    def strength_need(self) -> Need:
        return Need(f"materials.{self.fit.material}.yield_strength", "it sets the greatest pull-up")

    def in_ice(self, peak_torque: float) -> Sheet:
        """The Baltic rule has no formula. Our reading is the polar one, with the Baltic safety on yield."""
        deck = self.deck
        limits = deck.rules.limits
        polar = (
            limits.polar_propeller_fit_safety if self.hub.is_propeller else limits.polar_coupling_fit_safety
        )
        safety = polar if deck.unoperated.ice_class in POLAR_CLASSES else limits.baltic_safety
        is_steel = deck.material(self.fit.material).E >= SOFTEST_STEEL
        friction = limits.steel_ice_friction if is_steel else limits.bronze_ice_friction
        friction += limits.glycerine_friction if self.fit.glycerine else 0.0
        pressure = formulas.ice_pressure(self.fit, peak_torque, safety, friction)
        return replace(self, ice_pressure=max(pressure, self.ice_pressure or 0.0))


def open_water_sheets(deck: Deck) -> list[Sheet]:
    """Each at rated power, in the operation that needs most."""
    return [_sheet(deck, hub) for hub in hubs(deck)]


def pull_up_sheets(study: Study) -> tuple[Sheet, ...]:
    """With what ice needs, in the rule's cases and from the worst speeds of the running range."""
    sheets = open_water_sheets(study.deck)
    states = list(MillingIce.each(study)) if any(each.pull_ups for each in sheets) else []
    solved = [state for state in states if isinstance(state, MillingIce)]
    for state in solved if len(solved) == len(states) else ():
        cases = (*state.result.events, *state.search())
        for index, sheet in enumerate(sheets):
            if sheet.pull_ups and (peak := loads.peak_torque(state.deck, sheet.hub, cases)):
                sheets[index] = sheet.in_ice(peak[0])
    return tuple(sheets)


def _sheet(deck: Deck, hub: Hub) -> Sheet:
    lacking = (*_outside_the_rule(deck, hub), *_constants(deck, hub), *engine_power(deck), *rated_speed(deck))
    lacking += tuple(shaft_speed(deck))
    found = [] if lacking else [_pressure(state.deck, hub) for state in RatedPower.of_deck(deck)]
    lacking += tuple(dict.fromkeys(each for each in found if isinstance(each, Need)))
    pressures = [each for each in found if not isinstance(each, Need)]
    return Sheet(deck, hub, None if lacking else max(pressures), lacking)


def _pressure(deck: Deck, hub: Hub) -> float | Need:
    """The least in one operation."""
    plant = Plant(deck)
    limits = deck.rules.limits
    torque = loads.rated_torque(plant, hub)
    thrust = loads.thrust(deck) if loads.carries_thrust(deck, hub) else 0.0
    if torque is None:
        return Need("mass_elastic.rows.torque_share", "the table does not show the power through the fit")
    if thrust is None:
        return Need("thrust.force", "the fit carries the thrust")
    if not hub.is_propeller:
        return formulas.coupling_pressure(hub.fit, torque, thrust, limits.coupling_fit_factor)
    torque *= limits.pulsating_torque if loads.is_direct_diesel(plant) else 1.0
    return formulas.propeller_pressure(
        hub.fit, torque, thrust, limits.propeller_fit_safety, limits.fit_friction
    )


def _outside_the_rule(deck: Deck, hub: Hub) -> Iterator[Need]:
    limits = deck.rules.limits
    if "iron" in fold(hub.fit.material):
        yield Need(f"{hub.key}.material", "the rule gives the friction only of a steel or bronze hub")
    if not hub.is_propeller:
        return
    if hub.bore:
        yield Need("another calculation", "the rule's formulas hold only for a solid shaft")
    if hub.fit.taper > limits.keyless_taper * (1 + 1e-3):
        yield Need(
            f"{hub.key}.taper", f"the rule's formulas hold only up to 1/{1 / limits.keyless_taper:.3g}"
        )
    elif limits.propeller_fit_safety * hub.fit.taper / 2 >= limits.fit_friction:
        yield Need(f"{hub.key}.taper", "with this safety and friction, no pressure holds a hub on this cone")


def _constants(deck: Deck, hub: Hub) -> Iterator[Need]:
    """A metal that is evidently no steel must not get the constants of steel."""
    for name in dict.fromkeys((hub.fit.material, hub.shaft_material)):
        material = deck.material(name)
        is_named = is_copper(name) or any(word in fold(name) for word in _LIGHT_METALS)
        for key in ("E", "expansion") if is_named or material.E < SOFTEST_STEEL else ():
            if key not in material.model_fields_set:
                yield Need(f"materials.{name}.{key}", "it is no steel; a hub may also be of Cu1 to Cu4")
