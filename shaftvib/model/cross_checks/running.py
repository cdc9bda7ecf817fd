"""Powers, ratings, operations and events that are possible but far more likely a mistake."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi

import numpy as np

from ...errors import KeyPath
from ...units import RPM
from ..alignment import Condition
from ..description import Description
from ..events import Event, TorqueHistory
from ..faults import ROWS
from ..joints import Joint
from ..lumped import Damper, Row
from ..operation import LoadPoint, Operation, load_at
from ..plant import Plant
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale

_MAINS = (50, 60, 400)
_OFF_MAINS = 0.05
_OVERSPEED = 1.25
_LOAD = Span(0, 0.015)
_SMALLEST_PUMP = 5e3
_LEAST_SHARE = 1.5e-3
"""A power or torque whose prefix k was left out is at most about a thousandth of the engines'."""
_SLOWEST = 0.15
_FASTEST = 1.5
"""Shares of rated speed, between which the highest speed of an operation, curve or event is expected."""
_SHARE_TOLERANCE = 0.05
_CURVE_POINTS = 41
_LOW_PITCH = 0.3
_HALF = 0.5
_MOST_LOAD = 2.0
"""Of an engine with no torque limit."""
_MOST_TORQUE = 100
"""A multiple of rated torque. A short circuit reaches about ten."""
_LEAST_EVENT = 0.015
"""Such a short circuit, with its prefix k left out, stays below this share of rated torque."""
_MOST_OVERRUN = 100
"""Times in ms that are read as seconds make a history hundreds of times longer than its event."""
_FEW_POINTS = 10
"""A step or a ramp has no more points, and is often held far beyond the end of its event."""


def unlikely_running(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    yield from _low_transient_limits(deck)
    yield from _long_histories(deck)
    yield from _light_loads(deck)
    if scale.rated:
        yield from _odd_frequencies(deck)
        yield from _overspeeds(deck)
        yield from _far_speeds(deck)
        yield from _low_torque_limits(deck)
        yield from _loaded_at_no_pitch(deck)
        yield from _steep_ramps(deck)
    if scale.power or not all(engine.power for engine in deck.all_engines):
        yield from _small_powers(deck)
        yield from _contradicted_shares(deck)
        yield from _short_curves(deck)
        yield from _unlikely_torques(deck)


def _odd_frequencies(deck: Description) -> Iterator[Doubt]:
    """A shaft generator may feed a converter at any frequency, or give the mains' at the speed of an operation."""
    speeds = [deck.speed.rated, *(each.speed.max for each in deck.unoperated.operations)]
    for index, row in enumerate(deck.rows):
        if row.generator is None:
            continue
        hertz = [row.generator.pole_pairs * row.speed_ratio * speed / (2 * pi) for speed in speeds if speed]
        if not any(abs(each / mains - 1) <= _OFF_MAINS for each in hertz for mains in _MAINS):
            message = (
                f"gives {hertz[0]:.4g} Hz at rated speed, and the mains have 50, 60 or 400 Hz; "
                "unless it feeds a converter, give half the number of poles and check the row's speed"
            )
            grade = Grade.UNLIKELY if Plant(deck).is_generator_set else Grade.UNUSUAL
            yield Doubt("unusual-frequency", (*ROWS, index, "generator", "pole_pairs"), message, grade)


def _light_loads(deck: Description) -> Iterator[Doubt]:
    """A share that is written as a percentage, such as 0.85%."""
    for index, operation in enumerate(deck.operations):
        highest = max((point.load for point in operation.load), default=0.0)
        yield from compared(("operations", index, "load"), highest, "1", _LOAD)


def is_overspeed(deck: Description, condition: Condition) -> bool:
    fastest = max(deck.speed.rated or 0.0, deck.speed.max or 0.0) * deck.shaft_ratio
    return bool(fastest) and abs(condition.speed or 0.0) > _OVERSPEED * fastest


def _overspeeds(deck: Description) -> Iterator[Doubt]:
    """This slip would give too thick a film."""
    for i, condition in enumerate(deck.conditions):
        if is_overspeed(deck, condition):
            message = (
                "is far above the shaft's rated speed; give the speed of the shaft itself, with its unit"
            )
            yield Doubt("unusual-speed", ("conditions", i, "speed"), message)


def _small_powers(deck: Description) -> Iterator[Doubt]:
    whole = deck.engine_power
    powers: dict[KeyPath, float | None] = {(*ROWS, i): row.power for i, row in enumerate(deck.rows)}
    powers |= {("engines", i): engine.power for i, engine in enumerate(deck.engines)}
    for path, power in powers.items():
        if power and power < _LEAST_SHARE * whole:
            yield Doubt(
                "unusual-power",
                (*path, "power"),
                f"{power:g} W is unusually small compared with the engines' {whole / 1e3:.0f} kW; check its unit",
                Grade.CONTRADICTION if power < _SMALLEST_PUMP else Grade.UNLIKELY,
            )


def _short_curves(deck: Description) -> Iterator[Doubt]:
    if deck.speed.rated is None:
        return
    for index, row in enumerate(deck.rows):
        if len(row.stiffness_curve) < 2:
            continue
        rated = deck.engine_power / (deck.speed.rated * row.speed_ratio)
        last = row.stiffness_curve[-1].torque
        if last < 2 * _LEAST_SHARE * rated:
            yield Doubt(
                "unusual-torque",
                (*ROWS, index, "stiffness_curve"),
                f"ends at {last:g} N m, far below the engines' {rated:.0f} N m; check the unit of its torques",
            )


def _low_transient_limits(deck: Description) -> Iterator[Doubt]:
    parts: dict[KeyPath, Row | Damper | Joint] = {(*ROWS, i): row for i, row in enumerate(deck.rows)}
    parts |= {("joints", i): joint for i, joint in enumerate(deck.joints)}
    parts |= {("dampers", i): damper for i, damper in enumerate(deck.dampers)}
    for path, part in parts.items():
        if part.max_transient_torque and part.max_transient_torque < (part.max_torque or 0.0):
            message = "is below max_torque; check its unit"
            others = ((*path, "max_torque"),)
            yield Doubt("low-transient-limit", (*path, "max_transient_torque"), message, others=others)


def _contradicted_shares(deck: Description) -> Iterator[Doubt]:
    """A gear's `torque_share` takes the place of what the consumers' `power` gives it."""
    stated = {index: row.torque_share for index, row in enumerate(deck.rows) if row.torque_share}
    if deck.mass_elastic is None or not stated or not any(row.power for row in deck.rows):
        return
    rows = tuple(row.model_copy(update={"torque_share": None}) for row in deck.rows)
    table = deck.mass_elastic.model_copy(update={"rows": rows})
    plant = Plant(deck.unchecked_copy(mass_elastic=table, operations=()))
    for index, share in stated.items():
        found = plant.share(index)
        if found is None or not plant.powered or not table.is_gear(index):
            continue
        if abs(share - found) > _SHARE_TOLERANCE * found:
            yield Doubt(
                "torque-shares-disagree",
                (*ROWS, index, "torque_share"),
                f"overrides the {found:.1%} that the rows' power gives this gear; remove it to use that share",
                Grade.UNLIKELY,
            )


def _far_speeds(deck: Description) -> Iterator[Doubt]:
    rated = deck.speed.rated
    if rated is None:
        return
    for path, speed, is_highest in _running_speeds(deck, rated):
        slowest = _SLOWEST if is_highest else 0.0
        if speed and not slowest <= speed / rated <= _FASTEST:
            yield Doubt(
                "unusual-speed",
                path,
                f"{speed / RPM:.4g} rpm is far from the rated {rated / RPM:.4g} rpm; give its unit, "
                "and the speed of the same shaft as speed.rated",
                Grade.CONTRADICTION if speed > rated else Grade.UNLIKELY,
            )


def _running_speeds(deck: Description, rated: float) -> Iterator[tuple[KeyPath, float | None, bool]]:
    """Each with its key, and with whether it is the highest of its range, curve or event."""
    curves: dict[KeyPath, tuple[LoadPoint, ...]] = {}
    for index, operation in enumerate(deck.operations):
        yield ("operations", index, "speed", "min"), operation.speed.min, False
        yield ("operations", index, "speed", "max"), operation.speed.max, True
        curves["operations", index, "load"] = operation.load
    for index, engine in enumerate(deck.all_engines):
        curves[*deck.engine_path(index), "torque_limit"] = engine.torque_limit
    for path, points in curves.items():
        if len(points) > 1:
            yield (*path, len(points) - 1, "speed"), points[-1].speed, True
    for index, event in enumerate(deck.events):
        start = rated if event.speed is None else abs(event.speed)
        end = abs(event.end_speed or 0.0)
        yield ("events", index, "speed"), None if event.speed is None else start, start >= end
        yield ("events", index, "end_speed"), None if event.end_speed is None else end, end > start


def _histories(deck: Description) -> Iterator[tuple[KeyPath, Event, TorqueHistory]]:
    for index, event in enumerate(deck.events):
        for number, given in enumerate(event.torques):
            yield ("events", index, "torques", number, "history"), event, given


def _unlikely_torques(deck: Description) -> Iterator[Doubt]:
    if not deck.engine_power or deck.speed.rated is None:
        return
    for path, _, given in _histories(deck):
        ratio = next((row.speed_ratio for row in deck.rows if row.name == given.at), deck.shaft_ratio)
        rated = deck.engine_power / (deck.speed.rated * ratio)
        peak = max(abs(point.torque) for point in given.history)
        if peak > _MOST_TORQUE * rated:
            message = f"reaches {peak:g} N m, {peak / rated:.0f} times the rated torque there; check its unit"
            yield Doubt("unusual-torque", path, message)
        elif 0 < peak < _LEAST_EVENT * rated:
            message = f"reaches only {peak:g} N m, but the rated torque is {rated:.0f} N m; check its unit"
            grade = Grade.CONTRADICTION if peak < _LEAST_SHARE * rated else Grade.UNLIKELY
            yield Doubt("unusual-torque", path, message, grade)


def _low_torque_limits(deck: Description) -> Iterator[Doubt]:
    """An engine must be able to give the load of its operations, from the start of its curve up to rated speed."""
    rated = deck.speed.rated
    for index, engine in enumerate(deck.all_engines):
        if not (rated and engine.torque_limit):
            continue
        given = [each.speed for each in engine.torque_limit]
        speeds = np.linspace(min(given[0], rated), rated, _CURVE_POINTS)
        limits = np.interp(speeds, given, [each.load for each in engine.torque_limit])
        running = [
            each for each in deck.all_operations if each.running is None or engine.label in each.running
        ]
        loads = np.array([_greatest_load(running, speed, rated) for speed in speeds])
        worst = int(np.argmax((1 - _SHARE_TOLERANCE) * loads - limits))
        if limits[worst] < (1 - _SHARE_TOLERANCE) * loads[worst]:
            message = (
                f"allows {limits[worst]:.0%} at {speeds[worst] / RPM:.0f} rpm, but the engine runs at "
                f"{loads[worst]:.0%} there; check both"
            )
            yield Doubt("values-disagree", (*deck.engine_path(index), "torque_limit"), message, Grade.UNUSUAL)


def _greatest_load(operations: list[Operation], speed: float, rated: float) -> float:
    """A load above full load is that of a trial, for which the limit is lifted."""
    reaching = [each for each in operations if speed <= (each.speed.max or rated)]
    return min(max((load_at(each, speed, rated) for each in reaching), default=0.0), 1.0)


def _loaded_at_no_pitch(deck: Description) -> Iterator[Doubt]:
    """A propeller's torque falls about with the square of its pitch."""
    full = deck.unoperated.propeller
    rated = deck.speed.rated
    plant = Plant(deck)
    if not (deck.propeller and full and full.pitch_ratio and rated and plant.powered and plant.shaft_turns):
        return
    pitch = deck.propeller.pitch_ratio
    speed = min(deck.operation.speed.max or rated, rated)
    flow = plant.propeller_flow
    load = flow.driving * load_at(deck.operation, speed, rated) / (speed / rated) ** 2 - flow.taken
    if pitch is not None and pitch < _LOW_PITCH * full.pitch_ratio and load > _HALF * flow.driving:
        message = f"is near zero pitch, but the propeller takes {load / flow.driving:.0%} of the torque; lower the load"
        yield Doubt("values-disagree", ("propeller", "pitch_ratio"), message, Grade.UNLIKELY)


def _steep_ramps(deck: Description) -> Iterator[Doubt]:
    """J·dΩ/dt must come from the engines, and in slowing down also from the load. The shafts' own J is left out."""
    rated = deck.speed.rated
    if not (rated and deck.engine_power) or deck.operation.open:
        return
    is_referred = deck.mass_elastic is not None and deck.mass_elastic.referred
    inertia = sum(row.Ip * (1.0 if is_referred else row.speed_ratio**2) for row in deck.rows)
    inertia += sum(body.Ip or 0.0 for body in (*deck.discs, deck.propeller) if body) * deck.shaft_ratio**2
    limits = [point.load for engine in deck.all_engines for point in engine.torque_limit]
    for index, event in enumerate(deck.events):
        if event.end_speed is None:
            continue
        start = rated if event.speed is None else event.speed
        needed = inertia * abs(event.end_speed - start) / event.duration / (deck.engine_power / rated)
        helping = (start / rated) ** 2 if (event.end_speed - start) * start < 0 else 0.0
        if needed > max(limits, default=_MOST_LOAD) + helping:
            message = f"is so short that the change of speed needs {needed:.0%} of the rated torque; check it"
            yield Doubt("values-disagree", ("events", index, "duration"), message, Grade.UNUSUAL)


def _long_histories(deck: Description) -> Iterator[Doubt]:
    for path, event, given in _histories(deck):
        end = given.history[-1].time
        if len(given.history) > _FEW_POINTS and end > _MOST_OVERRUN * event.duration:
            message = (
                f"runs to {end:g} s, and the event lasts {event.duration:g} s; check the unit of its times"
            )
            yield Doubt("history-beyond-event", path, message, Grade.UNLIKELY)
