"""Values against the size of the ship, and against the other values of their part."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from math import inf, isclose, log10, pi

from ..alignment import Coupling, JackDown, Load
from ..base import DeckPart
from ..bearings import Bearing, BearingType, Journal
from ..connections import Flange, Keyway
from ..criteria import Criteria, GearWheel
from ..description import Speeds, Thrust
from ..engine import Engine, Throw
from ..fits import CouplingFit, Fit
from ..flanges import EnvelopeCorner, FlangeLoads
from ..generator import Generator
from ..ice import Blade, Clutch, IceService
from ..joints import Joint
from ..lumped import Damper, Excitation, Row, StiffnessPoint
from ..plant import Plant
from ..ripple import Ripple
from ..seats import seats
from ..shaft import BladeLoad, Disc, Liner, Propeller, Segment, Unbalance
from ..supports import Support
from .doubt import Doubt, Span, compared
from .scale import USUAL_STRESS, Scale, Site
from .sizes import unit_of

_SHEAR_MODULUS = 80e9
_RIGID = 1e10
_RUBBER = 0.08
"""A link with no diameter and at least this loss factor is an elastic coupling."""

Measure = Callable[[Site], float | None]


@dataclass(frozen=True)
class Reference:
    """What a value is held against: the product of `measures`, each to its power. None skips the comparison.

    A measure that is a word is that key of the same part, and the slip may then be in that key.
    """

    name: str
    measures: tuple[tuple[Measure | str, float], ...]

    def at(self, site: Site) -> float | None:
        product = 1.0
        for measure, power in self.measures:
            value = getattr(site.part, measure) if isinstance(measure, str) else measure(site)
            if not value:
                return None
            product *= abs(value) ** power
        return product

    def times(self, measure: Measure | str, power: float = 1, name: str = "") -> Reference:
        """A measure that is true or false says for which parts the reference holds."""
        return Reference(name or self.name, (*self.measures, (measure, power)))

    def __pow__(self, power: float) -> Reference:
        return Reference(self.name, tuple((measure, own * power) for measure, own in self.measures))


def _of(name: str, measure: Measure | str) -> Reference:
    return Reference(name, ((measure, 1),))


def _own(key: str) -> Reference:
    return _of(f"its {key}", key)


def _is_coupling(site: Site) -> bool:
    row = site.deck.rows[site.row or 0]
    return not row.diameter and (row.loss_factor >= _RUBBER or bool(row.stiffness_curve))


def _is_massive(site: Site) -> bool:
    """A flywheel or a generator's rotor."""
    return _is_coupling(site) or bool(site.part.power or site.part.generator)


def _row_power(site: Site) -> float | None:
    return site.deck.rows[site.row or 0].power if site.scale.power else None


def _is_whole_load(site: Site) -> bool:
    """A generator with no `power` of its own takes all that a generator set gives."""
    return not _row_power(site) and Plant(site.deck).is_generator_set


def _is_crank(site: Site) -> bool:
    """Between two cylinders."""
    other = site.deck.mass_elastic.target(site.row or 0) if site.deck.mass_elastic else None
    return bool(site.part.cylinder and other is not None and site.deck.rows[other].cylinder)


def _is_propeller(site: Site) -> bool:
    return site.row == site.deck.propeller_row and not site.deck.segments


def _carries(site: Site) -> bool:
    """A seal is a soft spring with no sizes and no limits of its own."""
    part = site.part
    springs = [part.terms().get(name, inf) for name in ("K51", "K73")]
    is_firm = any(inf > spring > 1e7 * (site.diameter or 0.0) for spring in springs)
    return is_firm or bool(part.length or part.min_load or part.max_load or part.offset)


def _bearings_on(site: Site) -> int:
    """A support under several bearings is a gearbox or an engine, and that much heavier."""
    names = [seat.support.name for seat in seats(site.deck) if seat.support] if site.part.name else []
    return max(names.count(site.part.name), 1)


def _is_largest(key: str) -> Measure:
    """A list of orders has small ones too, so only the largest excitation shows a slip."""
    return lambda site: (
        site.part is max(site.deck.excitations, key=lambda each: abs(getattr(each, key) or 0.0))
    )


def _is_largest_ripple(site: Site) -> bool:
    """Of a motor's amplitudes, if it gives no share."""
    ripple = site.deck.all_engines[int(site.path[1]) if site.path[0] == "engines" else 0].ripple
    may_be_share = not site.part.is_share and site.part.torque <= 1
    has_shares = any(each.is_share for each in ripple)
    return may_be_share or (not has_shares and site.part is max(ripple, key=lambda each: each.torque))


def _is_farthest(key: str) -> Measure:
    """Of an envelope's corners, only the farthest shows a slip."""
    return lambda site: (
        site.part
        is max(site.deck.flange_loads[int(site.path[1])].envelope, key=lambda each: abs(getattr(each, key)))
    )


def _lubricant(site: Site) -> str | None:
    stated = site.deck.bearings[int(site.path[1])].lubricant if site.path[0] == "bearings" else None
    medium = "air" if site.position is None else site.scale.segment_at(site.position).medium
    return stated or {"air": None, "oil": "oil"}.get(medium, "water")


def _area_of_blade(site: Site) -> float | None:
    """Over that of the propeller's disc."""
    own = site.deck.propeller
    return own.area_ratio / own.blades if own and own.area_ratio and own.blades else None


def _shaft_for(torque: float | None) -> float | None:
    return torque and (16 * torque / (pi * USUAL_STRESS)) ** (1 / 3)


_ANY_SHAFT = _of("the shaft's diameter", lambda s: s.diameter)
_SHAFT = _ANY_SHAFT.times(lambda s: s.scale.is_ship)
_LINE = _of("the rest of the shaft", lambda s: s.scale.is_ship and s.scale.diameter)
_NAMED_SHAFT = _of("its shaft", lambda s: getattr(s.deck.shaft_named(s.part.shaft), "diameter", None))
_LENGTH = _of("the length of the line", lambda s: s.scale.is_ship and s.deck.length)
_RATED = _of("the rated speed", lambda s: s.scale.rated)
_POWER = _of("the engines' power", lambda s: s.scale.power)
_TORQUE = _of("the rated torque", lambda s: s.torque)
_LINK = _of("the mean torque in its link", lambda s: s.link_torque)
_GENERATOR_TORQUE = _own("apparent_power").times(lambda s: s.speed, -1, "its apparent_power and speed")
_PROPELLER_TORQUE = _of("the propeller's torque", lambda s: s.scale.propeller_torque)
_THRUST = _of("a propeller of this torque", lambda s: s.scale.thrust)
_PROPELLER = _of(
    "the propeller's diameter", lambda s: s.deck.propeller.diameter if s.deck.propeller else None
)
_BLADE_WIDTH = _PROPELLER.times(_area_of_blade, name="the propeller's diameter, area_ratio and blades")
_BORE = _of("the cylinder's bore", lambda s: s.engine.bore if s.engine else None)
_SWEPT = (_BORE**2).times(lambda s: s.engine.stroke if s.engine else None, name="the cylinder's size")
_CRANK_INERTIA = _SWEPT.times(lambda s: s.engine.stroke if s.engine else None, 2)
_SLOPE_OF_TORQUE = _TORQUE.times(lambda s: s.speed, -1, "the rated torque and speed")
"""Q/ω: the size of a damping, and of an inertia that the engines run up in one second."""
_PROPELLER_INERTIA = _SLOPE_OF_TORQUE.times(lambda s: s.speed, -1)
"""Ip ≈ 4·Q/ω², from Q = K_Q·ρ·n²·D⁵ with K_Q = 0.03, and Ip ≈ 3·D⁵ in SI."""
_SECTION = (_own("diameter") ** 3).times(lambda s: _SHEAR_MODULUS * pi / 32 * s.referral)
"""G·J/d: the stiffness of a steel shaft that is as long as it is thick."""
_LINK_STIFFNESS = _LINK.times(lambda s: s.referral)
_MOMENTUM = _own("Ip").times(lambda s: s.speed, name="its Ip and speed")

_TWIST = Span(1 / 1.5, 1 / 0.7)
_COUPLING_TWIST = Span(0, 0, 100, 2000)
_SHAFT_LENGTHS = Span(0, 3e-3, 8, 40)
"""Diameter over equivalent length. A link may also hold a coupling, and so be far softer."""
_CRANK_LENGTHS = Span(5e-3, 0.1, 4)
_SPRING = Span(1e7, 1e8, 2e11)
_AXIAL_SPRING = Span(15, 150, 2e5)
_CYLINDER_INERTIA = Span(50, 700, 15e3, 2e5)
_CYLINDER_DAMPING = Span(0, 1e-3, 0.45, 5)
_BLADE_INERTIA = Span(0.05, 0.7, 25, 1000)
_INTERFERENCE = Span(2e-5, 2e-4, 5e-3, 0.05)
_POSITION = ("at", _LENGTH, Span(0, 1e-3))

_PROPORTIONS: dict[type[DeckPart], list[tuple[str, Reference, Span]]] = {
    Speeds: [
        ("min", _RATED, Span(0, 2e-3, 1, 1.25)),
        ("max", _RATED.times(lambda s: s.scale.is_ship), Span(0, 0.5, 4, 8)),
    ],
    Segment: [
        ("diameter diameter_fore", _LINE, Span(0.02, 0.2, 5, 50)),
        ("length", _LINE, Span(0, 0, 120)),
        ("bore bore_fore", _own("diameter"), Span(2e-3, 0.05)),
    ],
    Fit: [
        ("outer_diameter", _own("diameter"), Span(1, 1.2, 3, 10)),
        ("length", _own("diameter"), Span(0.05, 0.5, 4, 10)),
        ("pull_up", _own("diameter").times("taper", -1, "its diameter and taper"), _INTERFERENCE),
    ],
    CouplingFit: [
        ("interference", _own("diameter"), _INTERFERENCE),
        ("sleeve", _own("diameter"), Span(1e-3, 0.01, 0.2)),
    ],
    Liner: [("thickness", _LINE, Span(5e-4, 0.01, 0.2))],
    Flange: [
        ("thickness", _NAMED_SHAFT, Span(5e-3, 0.04, 0.8, 2)),
        ("fillet", _NAMED_SHAFT, Span(0, 1e-3, 0.8, 2)),
        ("bolt_diameter", _NAMED_SHAFT, Span(3e-3, 0.03, 0.4, 1)),
        ("pitch_circle", _NAMED_SHAFT, Span(0.4, 0.6, 3.5, 6)),
        ("bolt_yield_strength", _own("bolt_strength"), Span(0, 0, 0.93, 0.98)),
    ],
    Keyway: [
        ("width", _NAMED_SHAFT, Span(5e-3, 0.08, 0.4, 0.8)),
        ("length", _NAMED_SHAFT, Span(0.02, 0.3, 6, 15)),
        ("fillet", _own("width"), Span(0, 0, 0.25, 0.5)),
        ("fillet", _NAMED_SHAFT, Span(0, 1e-4, 0.06, 0.2)),
        ("distance", _NAMED_SHAFT, Span(0, 2e-3, 1.5, 4)),
    ],
    Disc: [
        _POSITION,
        ("mass", _SHAFT**3, Span(0, 100, 6e5, 1e7)),
        ("Ip", (_SHAFT**2).times("mass", name="its mass and the shaft"), Span(5e-3, 0.06, 60, 900)),
        ("Ip", (_own("diameter") ** 2).times("mass", name="its mass and diameter"), Span(0, 0.02, 0.26, 0.3)),
        ("Id", _own("Ip"), Span(0.02, 0.3, 15, 300)),
        ("diameter", _SHAFT, Span(0.2, 0.9, 15)),
        ("thickness", _SHAFT, Span(2e-3, 0.02)),
        ("damping", _SLOPE_OF_TORQUE, Span(0, 0, 15, 200)),
    ],
    Propeller: [
        _POSITION,
        ("diameter", _LINE, Span(2, 5, 25, 60)),
        ("mass", _LINE**3, Span(1e3, 2e4, 6e5, 1e7)),
        ("mass", _own("diameter") ** 3, Span(2, 15, 400, 5000)),
        ("Ip", _PROPELLER_INERTIA, _BLADE_INERTIA),
        (
            "Ip",
            (_own("diameter") ** 2).times("mass", name="its mass and diameter"),
            Span(2e-3, 0.015, 0.09, 0.25),
        ),
        ("Ip", (_LINE**2).times("mass", name="its mass and the shaft"), Span(0.05, 0.8, 18, 300)),
        ("Id", _own("Ip"), Span(0.15, 0.35, 1.05, 3)),
        ("hub_diameter", _own("diameter"), Span(0.02, 0.1)),
        ("damping", _SLOPE_OF_TORQUE, Span(0, 0.1, 8, 25)),
    ],
    Blade: [
        ("chord", _PROPELLER, Span(0.02, 0.08, 0.5, 1)),
        ("thickness", _own("chord"), Span(0.02, 0.06, 0.5)),
        ("chord", _BLADE_WIDTH, Span(0.2, 0.7)),
        ("thickness", _PROPELLER, Span(5e-3, 0.02)),
    ],
    IceService: [
        ("bollard_thrust", _THRUST, Span(5e-3, 0.15, 4, 30)),
        ("bollard_thrust", _of("thrust.force", lambda s: s.deck.unoperated.thrust.force), Span(0.4, 0.7)),
        ("depth", _PROPELLER, Span(0, 0, 2.5)),
    ],
    Clutch: [
        ("static_torque", _LINK, Span(0.01, 0.5, 20, 500)),
        ("dynamic_torque", _own("static_torque"), Span(0.01, 0.3, 1, 50)),
    ],
    BladeLoad: [
        ("force_H force_V", _THRUST, Span(0, 3e-4, 0.15, 3)),
        ("moment_H moment_V", _PROPELLER_TORQUE, Span(0, 5e-4, 0.5, 8)),
    ],
    BearingType: [
        ("K_H K_V K51 K73", _SHAFT.times(_carries), _SPRING),
        ("K_H K_V K51 K73", _SHAFT, _SPRING._replace(least=0)),
        ("K_V", _own("K_H").times(lambda s: s.scale.is_ship), Span(0, 0.03, 30)),
        ("C_H", _own("K_H").times(lambda s: s.scale.is_ship and s.speed, -1), Span(0, 1e-4, 10)),
        ("C_V", _own("K_V").times(lambda s: s.scale.is_ship and s.speed, -1), Span(0, 1e-4, 10)),
        ("length", _SHAFT, Span(0.01, 0.22, 6, 15)),
        ("clearance", _SHAFT, Span(2e-5, 5e-4, 0.02, 0.1)),
        ("lining_thickness", _SHAFT, Span(0, 1e-3, 0.25)),
        ("support_point", _own("length"), Span(2e-3, 0.06)),
        ("min_load", _SHAFT**2, Span(150, 3e3, 1e6)),
        ("max_load", _SHAFT**2, Span(2e3, 1e5, 6e6, 1e8)),
    ],
    Bearing: [_POSITION],
    Support: [
        ("K_H K_V", _SHAFT, _SPRING._replace(least=2e6)),
        ("mass mass_H mass_V", (_SHAFT**3).times(_bearings_on), Span(0, 100, 1e6)),
    ],
    Journal: [
        ("clearance", _ANY_SHAFT, Span(1e-5, 2.5e-4, 5e-3, 0.05)),
        ("diameter", _SHAFT, Span(0.2, 0.8, 1.5, 5)),
        ("length", _SHAFT, Span(0.01, 0.22, 6, 15)),
        ("load", _SHAFT**2, Span(0, 1e4, 1e7, 1e8)),
        ("viscosity", _of("water", lambda s: _lubricant(s) == "water"), Span(2e-4, 5e-4, 2e-3, 5e-3)),
        ("viscosity", _of("oil", lambda s: _lubricant(s) == "oil"), Span(1.5e-3, 0.01, 0.3)),
        ("viscosity", _of("oil that runs warm", lambda s: s.part.theory == "finite"), Span(0, 0, 0.3, 0.5)),
    ],
    Joint: [
        _POSITION,
        ("bending_stiffness", _SHAFT**3, Span(0, 1e5)),
        ("torsional_stiffness", _TORQUE, _TWIST),
        ("torsional_stiffness", _SHAFT**3, Span(0, 5e5)),
        ("relative_damping", _own("torsional_stiffness").times(lambda s: s.speed, -1), Span(0, 0, 2)),
        ("max_torque", _TORQUE, Span(1.5e-3, 0.04, 10, 100)),
        ("max_mean_torque", _TORQUE, Span(0.01, 0.3, 10, 200)),
        ("max_torque_range", _TORQUE, Span(0.01, 0.2, 20, 200)),
        ("max_transient_torque permissible_torque", _TORQUE, Span(0.01, 0.5, 20, 500)),
    ],
    FlangeLoads: [_POSITION],
    EnvelopeCorner: [
        ("moment", (_LINE**3).times(_is_farthest("moment")), Span(0, 1e4, 5e7, 2e8)),
        ("shear", (_LINE**2).times(_is_farthest("shear")), Span(0, 1e4, 2e7, 1e8)),
    ],
    Load: [
        _POSITION,
        ("force_V force_H", _SHAFT**2, Span(100, 1e3, 5e6, 1e8)),
        ("moment moment_V moment_H", _SHAFT**3, Span(500, 5e3, 1e7, 1e8)),
        ("distributed_V distributed_H", _SHAFT**2, Span(0, 200, 2e6, 3e7)),
        ("eccentricity", _LINE, Span(0, 5e-3, 1.5, 15)),
    ],
    Coupling: [("diameter", _LINE, Span(0.3, 0.3, 10, 10))],
    JackDown: [("force", _LINE**2, Span(500, 500, 1e7, 1e7))],
    Unbalance: [("amount", _LINE**3, Span(0, 0.1, 3e3, 1e5))],
    Thrust: [
        _POSITION,
        ("force", _THRUST, Span(5e-3, 0.15, 4, 30)),
        ("max_force", _THRUST, Span(0.05, 0.5, 100, 500)),
        ("stiffness", _THRUST, _AXIAL_SPRING),
        ("damping", _THRUST, Span(0, 0.01, 50, 1000)),
    ],
    Engine: [
        ("stroke", _own("bore"), Span(0.4, 0.7, 5, 8)),
        ("peak_pressure", _own("mean_indicated_pressure"), Span(2, 4, 15, 40)),
        ("reciprocating_mass", _SWEPT, Span(50, 700, 15e3, 2e5)),
        ("max_web_deflection", _of("the stroke", lambda s: s.part.stroke), Span(1e-6, 3e-5, 1e-3, 0.02)),
    ],
    Throw: [
        ("length", _BORE, Span(0.4, 1, 3, 8)),
        ("journal_diameter pin_diameter equivalent_diameter", _BORE, Span(0.15, 0.4, 1.8, 5)),
        ("pin_length web_thickness", _BORE, Span(0.01, 0.1, 1.5, 5)),
        ("web_width", _BORE, Span(0.1, 0.6, 4, 12)),
        ("mass", _SWEPT, Span(100, 2e3, 6e4, 1e6)),
        ("Ip", _CRANK_INERTIA, _CYLINDER_INERTIA),
        ("torsional_stiffness", _BORE**3, Span(2e7, 4e8, 3e10, 4e11)),
        ("axial_stiffness", _BORE, Span(2e7, 3e8, 3e10, 4e11)),
        ("damping", _MOMENTUM, _CYLINDER_DAMPING),
    ],
    Row: [
        _POSITION,
        ("Ip", _CRANK_INERTIA.times(lambda s: s.referral), _CYLINDER_INERTIA),
        ("Ip", _PROPELLER_INERTIA.times(lambda s: _is_propeller(s) * s.referral), _BLADE_INERTIA),
        ("Ip", _SLOPE_OF_TORQUE.times(lambda s: s.referral), Span(0, 0, 30, 500)),
        ("Ip", (_own("diameter") ** 5).times(lambda s: s.referral), Span(0, 150, 2e7)),
        ("Ip", _LINK.times(lambda s: _is_massive(s) and s.speed and s.referral / s.speed), Span(0, 3e-3)),
        ("mass", _own("Ip").times(lambda s: _shaft_for(s.torque), -2), Span(1e-3, 0.01, 100)),
        ("stiffness", _LINK_STIFFNESS.times(lambda s: not s.part.relative_damping), _TWIST),
        ("stiffness", _LINK_STIFFNESS, _TWIST._replace(least=0.05)),
        ("stiffness", _LINK_STIFFNESS.times(_is_coupling), _COUPLING_TWIST),
        ("stiffness", _SECTION, _SHAFT_LENGTHS),
        ("stiffness", _SECTION.times(_is_crank), _CRANK_LENGTHS),
        ("flexibility", _LINK_STIFFNESS**-1, _TWIST.inverse()),
        ("flexibility", _LINK_STIFFNESS.times(_is_coupling) ** -1, _COUPLING_TWIST.inverse()),
        ("flexibility", _SECTION**-1, _SHAFT_LENGTHS.inverse()),
        ("flexibility", _SECTION.times(_is_crank) ** -1, _CRANK_LENGTHS.inverse()),
        ("axial_stiffness", _THRUST.times(lambda s: not _is_coupling(s)), _AXIAL_SPRING),
        ("ground_stiffness", _TORQUE.times(lambda s: s.referral), Span(0.02, 0.5, 100)),
        ("diameter", _BORE, Span(0.15, 0.4, 1.8, 5)),
        ("bore", _own("diameter"), Span(2e-3, 0.05)),
        ("damping", _MOMENTUM.times(lambda s: bool(s.part.cylinder)), _CYLINDER_DAMPING),
        ("damping", _SLOPE_OF_TORQUE.times(lambda s: s.referral), Span(0, 0, 15, 200)),
        ("relative_damping", _own("stiffness").times(lambda s: s.speed, -1), Span(0, 0, 2)),
        ("loss_factor", _of("a steel shaft", lambda s: bool(s.part.diameter)), Span(0, 0, 0.1)),
        ("max_torque", _LINK, Span(1.5e-3, 0.04, 10, 100)),
        ("max_torque", _LINK.times(_is_coupling), Span(0, 0, 2.5)),
        ("max_mean_torque", _LINK, Span(0.01, 0.3, 10, 200)),
        ("max_torque_range", _LINK, Span(0.01, 0.2, 20, 200)),
        ("max_transient_torque permissible_torque", _LINK, Span(0.01, 0.5, 20, 500)),
        ("max_power_loss", _POWER, Span(0, 0, 0.01, 0.1)),
    ],
    Generator: [
        ("apparent_power", _of("its row's power", _row_power), Span(0.9, 1, 3, 30)),
        ("apparent_power", _POWER, Span(3e-3, 0.02, 3, 30)),
        ("apparent_power", _POWER.times(_is_whole_load), Span(0.1, 0.6)),
        ("max_rotor_torque max_passing_torque", _GENERATOR_TORQUE, Span(0.02, 0.2, 15, 150)),
    ],
    StiffnessPoint: [
        ("stiffness", _LINK_STIFFNESS, Span(0.2, 0.7, 100, 2000)),
        ("torque", _LINK, Span(0, 3e-3, 8, 100)),
    ],
    Damper: [
        ("Ip", _SLOPE_OF_TORQUE, Span(1e-4, 2e-3, 2, 20)),
        ("damping", _MOMENTUM, Span(0, 0.1, 40, 1000)),
        ("stiffness", _MOMENTUM.times(lambda s: s.speed), Span(0.05, 1, 3e3, 1e5)),
        ("axial_damping", _THRUST, Span(0, 0.1, 80, 2000)),
        ("axial_stiffness", _THRUST, Span(0, 5, 2e4)),
        ("max_torque max_transient_torque", _TORQUE, Span(5e-4, 0.02, 10, 200)),
        ("max_power_loss", _POWER, Span(0, 0, 0.03, 0.5)),
    ],
    Ripple: [("torque", _TORQUE.times(_is_largest_ripple), Span(5e-5, 1e-3, 0.5, 5))],
    Excitation: [
        ("torque", _TORQUE.times(_is_largest("torque")), Span(5e-4, 3e-3, 5, 50)),
        ("force", _THRUST.times(_is_largest("force")), Span(2e-4, 3e-3, 5, 50)),
    ],
    Criteria: [
        ("aft_bearing_length", _LINE, Span(0.02, 0.8, 6)),
        ("vibratory_thrust", _THRUST, Span(2e-3, 0.03, 4, 50)),
        ("stability_frequency", _RATED.times(lambda s: s.speed_ratio), Span(0, 1)),
    ],
    GearWheel: [("max_difference", _LINE**2, Span(200, 1e4, 2e6, 3e7))],
}
"""Kind of part → its keys, what they are held against, and the span of value / reference in SI."""


@cache
def _proportions(part: type[DeckPart]) -> list[tuple[str, Reference, Span]]:
    """With those of its base classes; but a propeller is not shaped like a disc."""
    bases = [part] if part is Propeller else part.__mro__
    entries = (entry for base in bases for entry in _PROPORTIONS.get(base, ()))
    return [(key, reference, span) for keys, reference, span in entries for key in keys.split()]


def _stands_for_rigid(value: float) -> bool:
    """Many tables give a large power of ten for that."""
    return value >= _RIGID and isclose(log10(value), round(log10(value)))


def out_of_proportion(scale: Scale) -> Iterator[Doubt]:
    for site in scale.sites():
        kind: type = type(site.part)
        for key, reference, span in _proportions(kind):
            value = getattr(site.part, key)
            if not value or not isinstance(value, float):
                continue
            if _stands_for_rigid(value):
                span = span._replace(most=inf)
            others = tuple((*site.path, each) for each, _ in reference.measures if isinstance(each, str))
            path = (*site.path, key)
            yield from compared(
                path, value, unit_of(kind, key), span, reference.at(site), reference.name, others
            )
