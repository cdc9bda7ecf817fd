"""The sizes that a value can have, whatever the rest of the deck says."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import inf

from ...units import KINDS
from ..alignment import Condition, HullDeflection
from ..base import Custom, DeckPart, quantity_kind
from ..bearings import Adjust, AftSlope, BearingType, Journal, Thermal
from ..connections import Flange, Keyway
from ..criteria import Criteria
from ..description import Description, Thrust
from ..engine import Engine, PeakPressure, Throw
from ..events import Governor
from ..fits import Fit
from ..generator import Generator
from ..ice import Blade, FatigueFactors, IceService, Pins
from ..joints import Joint
from ..lumped import Damper, Excitation, Row
from ..notches import Slot
from ..ripple import Ripple
from ..shaft import BladeLoad, Disc, Material, Propeller, Segment
from .doubt import Doubt, Span, compared
from .scale import Scale


def _possible(least: float, most: float) -> Span:
    return Span(least, least, most, most)


_STIFFNESS = _possible(1e3, 1e30)
_OFFSET = Span(0, 4e-6, 0.02, 0.05)
_SLOPE = Span(0, 2e-6, 2e-3, 0.02)
_SLOPE_LIMIT = Span(5e-6, 5e-5, 1.5e-3, 0.02)
_STRESS_LIMIT = Span(1e6, 8e6, 2e8, 1e9)
_HEAT = Span(20, 50, 1e6, 1e6)
_FIXED_FREQUENCY = Span(0.1, 6, 2e4, 2e5)
_CHANGES = {"offsets wear": _OFFSET, "slopes": _SLOPE, "draught": Span(0.1, 1, 25, 40)}

_SIZES: dict[type[DeckPart], dict[str, Span]] = {
    Description: {"modal_damping": Span(0, 5e-4, 0.04, 0.12)},
    Material: {
        "E": Span(1e9, 3e10, 3e11, 1.2e12),
        "density": Span(500, 1200, 1e4, 23e3),
        "poisson": Span(0, 0.1),
        "expansion": Span(1e-6, 8e-6, 3e-5, 1e-4),
        "tensile_strength yield_strength": Span(5e7, 1.5e8, 1.5e9, 3e9),
    },
    Segment: {
        "diameter diameter_fore": _possible(2e-3, 3),
        "length": _possible(0, 150),
        "hole_diameter": _possible(1e-3, 1),
        "max_stress": _STRESS_LIMIT,
    },
    Slot: {"length width end_radius": _possible(1e-3, 3)},
    Fit: {"diameter outer_diameter length": _possible(0.01, 5), "taper": Span(0, 1 / 120, 0.1)},
    Flange: {"bolt_strength": Span(5e7, 3e8, 1.5e9, 3e9), "bolt_yield_strength": Span(5e7, 2e8, 1.1e9, 3e9)},
    Keyway: {"yield_strength": Span(5e7, 1.5e8, 9e8, 3e9)},
    Disc: {"diameter": _possible(5e-3, 12), "thickness": _possible(0, 5), "mass": _possible(0, 5e5)},
    Propeller: {
        "diameter": _possible(0.05, 14),
        "hub_diameter": _possible(0.01, 5),
        "density": _possible(1e3, 2e4),
        "archer": Span(2, 15, 50, 150),
        "area_ratio": Span(0, 0.2),
        "immersion": Span(0, 0.15),
    },
    Blade: {"chord radius": _possible(0.01, 7), "thickness": _possible(1e-3, 1)},
    IceService: {"depth": Span(0.05, 0.4, 20, 40)},
    FatigueFactors: {"high_cycle": Span(0, 1.1, 10), "low_cycle": Span(0, 0, 10)},
    Pins: {
        "diameter": _possible(2e-3, 0.5),
        "pitch_circle": _possible(0.02, 5),
        "yield_strength": Span(5e7, 1.5e8, 1.1e9, 3e9),
    },
    BladeLoad: {"torque thrust": Span(5e-4, 6e-3, 0.2, 0.6)},
    BearingType: {
        "K_H K_V K51 K73": _STIFFNESS,
        "offset offset_H": _OFFSET,
        "slope": _SLOPE,
        "clearance": _possible(0, 0.05),
        "length": _possible(0, 5),
        "lining_thickness": _possible(1e-4, 0.1),
        "lining_modulus": Span(1e6, 5e6, 3e11, 3e11),
        "max_pressure": Span(1e4, 2e5, 5e6, 2e8),
        "max_slope": _SLOPE_LIMIT,
        "min_film": Span(1e-6, 5e-6, 2e-4, 1e-3),
        "max_contact_pressure": Span(1e5, 1e6, 1.5e8, 1e9),
    },
    Adjust: {"min max": _possible(0, 0.1)},
    AftSlope: {"extra": _SLOPE},
    Joint: {
        "radial_stiffness": _STIFFNESS,
        "max_angle": Span(1e-5, 1e-4, 0.11, 0.19),
        "max_offset": Span(1e-6, 1e-5, 0.05, 0.09),
        "max_power_loss": _HEAT,
        "loss_factor": Span(0, 1e-3),
    },
    Governor: {"gain": Span(0, 3, 300), "integral_time": Span(0, 0.05, 60)},
    Generator: {
        "subtransient_reactance": Span(0.02, 0.06, 0.4, 0.7),
        "time_constant": Span(1e-3, 5e-3, 1, 5),
        "max_swing": Span(2e-3, 0.015, 0.15, 0.5),
        "max_irregularity": Span(2e-4, 2e-3, 0.05, 0.2),
    },
    Journal: {
        "clearance": _possible(1e-6, 5e-3),
        "viscosity": _possible(1e-4, 5),
        "density": Span(500, 750, 1300, 2500),
        "groove_width": Span(0, 0.03, 1.1),
    },
    Thermal: {
        "rise": Span(2e-6, 3e-5, 1.5e-3, 0.01),
        "height": Span(0.02, 0.15, 5, 10),
        "temperature": Span(0, 10, 100),
        "expansion": Span(1e-6, 8e-6, 3e-5, 1e-4),
    },
    Condition: {**_CHANGES, "immersion": Span(0, 0.1)},
    HullDeflection: _CHANGES,
    Thrust: {"stiffness": _possible(1e5, 1e30)},
    Engine: {
        "bore": _possible(0.03, 1.5),
        "stroke": _possible(0.03, 5),
        "power": _possible(1e3, 2e8),
        "rod_ratio": Span(0.05, 0.15, 0.55),
        "mean_indicated_pressure": Span(1e5, 4e5, 3.6e6, 5e6),
        "peak_pressure": Span(1e6, 4e6, 3.5e7, 5e7),
        "max_stress": _STRESS_LIMIT,
    },
    PeakPressure: {"pressure": Span(1e6, 2e6, 3.5e7, 5e7)},
    Throw: {"length": _possible(0.03, 4), "journal_diameter pin_diameter": _possible(0.02, 2)},
    Row: {
        "diameter": _possible(2e-3, 3),
        "hole_diameter": _possible(1e-3, 1),
        "max_stress": _STRESS_LIMIT,
        "max_power_loss": _HEAT,
        "loss_factor": Span(0, 1e-3),
    },
    Excitation: {"frequency": _FIXED_FREQUENCY},
    Ripple: {"frequency": _FIXED_FREQUENCY},
    Damper: {"max_power_loss": _HEAT, "loss_factor": Span(0, 0.01, 1)},
    Criteria: {
        "continuous_stress bending_stress": _STRESS_LIMIT,
        "transient_stress": _STRESS_LIMIT._replace(high=3.5e8),
        "aft_bearing_pressure": Span(1e4, 2e5, 2e6, 5e7),
        "aft_bearing_slope": _SLOPE_LIMIT,
        "diameter_factor": Span(30, 80, 130, 500),
        "barred_below": Span(0, 0.3, 1, 2),
        "blade_rate_margin": Span(0, 0.03),
        "first_order_margin": Span(0, 0.03, 1.5, 10),
        "free_end_twist": Span(1e-5, 5e-4, 0.1, 1),
        "free_end_travel": Span(1e-5, 2e-4, 0.01, 0.05),
        "gear_torque_ratio": Span(0, 0.05, 1.5, inf),
    },
}


@cache
def unit_of(part: type[DeckPart], key: str) -> str:
    """Also of a key with a reader of its own."""
    own = (mark.kind for mark in part.model_fields[key].metadata if isinstance(mark, Custom))
    return KINDS[quantity_kind(part, key) or next(own, None) or "torsional_damping"][0]


@cache
def _spans(part: type[DeckPart]) -> dict[str, Span]:
    """A class's own entry takes the place of its base's."""
    tables = (_SIZES.get(base, {}) for base in reversed(part.__mro__))
    return {key: span for table in tables for keys, span in table.items() for key in keys.split()}


def unusual_sizes(scale: Scale) -> Iterator[Doubt]:
    for site in scale.sites():
        kind: type = type(site.part)
        for key, span in _spans(kind).items():
            if key not in site.part.model_fields_set:
                continue
            given = getattr(site.part, key)
            if isinstance(given, tuple):  # points have their own spans
                continue
            values = (
                {(name,): each for name, each in given.items()} if isinstance(given, dict) else {(): given}
            )
            for steps, value in values.items():
                yield from compared((*site.path, key, *steps), value, unit_of(kind, key), span)
