"""The rated speed and power, against the propeller, the cylinders and the shafts. Other checks rest on them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import inf, pi, sqrt

from ...errors import KeyPath
from ...units import RPM
from ..faults import ROWS
from ..shaft import SEA_WATER
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale

_RATED = ("speed", "rated")
_TIP_SPEED = Span(1, 8, 70, 100)
_PISTON_SPEED = Span(1.5, 3.5, 14, 25)
_TORQUE_COEFFICIENT = Span(3e-4, 5e-3, 0.2, 3)
_TORQUE_OVER_PITCH = Span(0, 0.014, 0.13)
_LEAST_DESIGN_PITCH = 0.5
"""K_Q follows about the square of the pitch ratio. A lower pitch is that of a controllable propeller at low load."""
_THRUST_OVER_IDEAL = Span(0, 0, 1.0)
_SHAFT_STRESS = Span(0.15e6, 4e6)
_STOUTEST_STRESS = Span(0, 0, 150e6, 2e9)
_POWER_OVER_INDICATED = Span(0.2, 0.6, 1.05, 1 / 0.75)
_GYRATION = 0.25
"""A propeller's radius of gyration is at most this share of its diameter."""
_SMALLEST_PROPELLER = 0.7
"""In metres. A model's propeller may turn slowly."""


def unlikely_rating(scale: Scale) -> Iterator[Doubt]:
    yield from _tip_speed(scale)
    for index in range(len(scale.deck.all_engines)):
        yield from _cylinders(scale, index)
    yield from _power(scale)
    yield from _thrust(scale)


def _speed(scale: Scale, span: Span, radius: float, beside: str, *others: KeyPath) -> Iterator[Doubt]:
    """The span holds for rated speed · radius."""
    rpm = scale.rated and scale.rated / RPM
    for doubt in compared(_RATED, rpm, "rpm", span, 1 / (radius * RPM), beside, others):
        yield replace(
            doubt, code="unusual-speed", message=f"{doubt.message}: a bare number is rad/s, not rpm"
        )


def _tip_speed(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    propeller = deck.propeller
    if propeller is None or scale.shaft_ratio is None:
        return
    sizes: tuple[KeyPath, ...] = (("propeller", "diameter"),)
    diameter = propeller.diameter
    if diameter is None and propeller.Ip and propeller.mass and scale.diameter:
        sizes = ()
        diameter = sqrt(propeller.Ip / propeller.mass) / _GYRATION
        if not 3 < diameter / scale.diameter < 20:  # then the mass or the inertia is wrong
            return
    if diameter and scale.doubted.isdisjoint(sizes):
        span = _TIP_SPEED if diameter > _SMALLEST_PROPELLER else _TIP_SPEED._replace(least=0, low=0)
        radius = diameter / 2 * deck.shaft_ratio
        yield from _speed(scale, span, radius, "the speed of the propeller's tips", *sizes, *_gearing(scale))


def _gearing(scale: Scale) -> tuple[KeyPath, ...]:
    row = scale.deck.shaft_row
    return () if row is None or scale.deck.shaft_ratio == 1 else ((*ROWS, row, "speed_ratio"),)


def _speed_ratio(scale: Scale, index: int) -> float:
    deck = scale.deck
    rows = (row for row in deck.rows if row.cylinder and deck.engine_of(row) == index)
    return next((row.speed_ratio for row in rows), deck.shaft_ratio)


def swept_rate(scale: Scale, index: int) -> float:
    """The volume that an engine's working strokes sweep in a second; zero if the deck does not show it."""
    engine = scale.deck.all_engines[index]
    if not (engine.bore and engine.stroke and engine.cycle and scale.rated):
        return 0.0
    cylinders = engine.cylinders * (1 if engine.v_angle is None else 2)
    cycles = scale.rated * _speed_ratio(scale, index) / (pi * engine.cycle)
    return pi / 4 * engine.bore**2 * engine.stroke * cylinders * cycles


def _cylinders(scale: Scale, index: int) -> Iterator[Doubt]:
    """The indicated power is the mean indicated pressure times the swept rate."""
    deck = scale.deck
    engine = deck.all_engines[index]
    path = deck.engine_path(index)
    bore, stroke, pressure, power = (
        (*path, key) for key in ("bore", "stroke", "mean_indicated_pressure", "power")
    )
    if not (engine.stroke and scale.rated) or stroke in scale.doubted:
        return
    ratio = _speed_ratio(scale, index)
    yield from _speed(scale, _PISTON_SPEED, engine.stroke * ratio / pi, "the speed of the pistons", stroke)
    indicated = (engine.mean_indicated_pressure or 0.0) * swept_rate(scale, index)
    if not (indicated and engine.power):
        return
    beside = f"the {indicated / 1e3:.0f} kW that the cylinders give"
    others = (pressure, bore, stroke, _RATED)
    for doubt in compared(power, engine.power, "W", _POWER_OVER_INDICATED, indicated, beside, others):
        if engine.power < indicated:
            yield replace(doubt, code="unusual-power")
            continue
        is_far = doubt.grade == Grade.CONTRADICTION
        message = (
            f"gives {indicated / 1e3:.0f} kW at rated speed, {'far less' if is_far else 'less'} than the power of "
            f"{engine.power / 1e3:.0f} kW, so the excitation is too small; check its unit"
        )
        yield Doubt("pressure-below-power", pressure, message, doubt.grade, (power, *others[1:]))


def _power(scale: Scale) -> Iterator[Doubt]:
    """Against the stress in the shafts, and the propeller's K_Q = Q/(ρ·n²·D⁵)."""
    deck = scale.deck
    if not (scale.power and scale.rated):
        return
    strongest = max(range(len(deck.all_engines)), key=lambda index: deck.all_engines[index].power or 0.0)
    path = (*deck.engine_path(strongest), "power")
    power = deck.all_engines[strongest].power or 0.0
    shows_speed = deck.propeller and (deck.propeller.diameter or (deck.propeller.mass and deck.propeller.Ip))
    others = () if shows_speed else (_RATED, *_gearing(scale))
    stresses = list(_stresses(scale)) if scale.is_ship else []
    ratios = [
        (max(stresses, default=0.0), _SHAFT_STRESS, "the shafts' diameters", others),
        (min(stresses, default=0.0), _STOUTEST_STRESS, "the shafts' diameters", others),
    ]
    if deck.propeller and deck.propeller.diameter and scale.shaft_ratio:
        turns = scale.rated * deck.shaft_ratio / (2 * pi)
        coefficient = (scale.propeller_torque or 0.0) / (SEA_WATER * turns**2 * deck.propeller.diameter**5)
        beside = "the propeller's diameter and speed"
        ratios.append((coefficient, _TORQUE_COEFFICIENT, beside, (*others, ("propeller", "diameter"))))
        pitch = deck.propeller.pitch_ratio or 0.0
        if pitch >= _LEAST_DESIGN_PITCH:
            keys = (*_gearing(scale), ("propeller", "diameter"), ("propeller", "pitch_ratio"))
            ratios.append(
                (coefficient / pitch**2, _TORQUE_OVER_PITCH, "the propeller's size, pitch and speed", keys)
            )
    for ratio, span, beside, keys in ratios:
        if 0 < ratio < inf:
            doubts = compared(path, power, "W", span, power / ratio, beside, keys)
            yield from (replace(doubt, code="unusual-power") for doubt in doubts)


def _thrust(scale: Scale) -> Iterator[Doubt]:
    """By momentum theory, no propeller gives more than T = (2·ρ·A·P²)^⅓. A nozzle doubles the area A."""
    deck = scale.deck
    propeller = deck.propeller
    if not (propeller and propeller.diameter and scale.power) or ("propeller", "diameter") in scale.doubted:
        return
    area = pi / 4 * propeller.diameter**2 * (2 if propeller.ducted else 1)
    ideal = (2 * SEA_WATER * area * scale.power**2) ** (1 / 3)
    others = ((*deck.engine_path(0), "power"), ("propeller", "diameter"))
    beside = "the power and the propeller's diameter"
    yield from compared(
        ("thrust", "force"), deck.thrust.force, "N", _THRUST_OVER_IDEAL, ideal, beside, others
    )


def _stresses(scale: Scale) -> Iterator[float]:
    """Under the rated torque, in every shaft but the crankshaft."""
    deck = scale.deck
    torque = scale.torque(scale.shaft_ratio)
    for segment in deck.segments:
        if torque and scale.diameter and segment.diameter and segment.feature != "crankshaft":
            yield _stress(torque, *segment.narrowest)
    for index, row in enumerate(deck.rows):
        is_sound = (*ROWS, index, "diameter") not in scale.doubted
        if row.diameter and is_sound and deck.mass_elastic and not deck.mass_elastic.is_crank(index):
            yield _stress(scale.torque(row.speed_ratio) or 0.0, row.diameter, row.bore)


def _stress(torque: float, diameter: float, bore: float) -> float:
    return 16 * torque * diameter / (pi * (diameter**4 - bore**4))
