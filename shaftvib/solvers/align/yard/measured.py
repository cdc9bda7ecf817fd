"""From gauge readings and jack loads back to the bearing loads and the offsets that the ship has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.channels import V_TURN, V
from ....elements.shaft import nearest
from ....errors import UsageError, suggest
from ....model.readings import Reading, jack_curves
from ..beam.continuous import Statics
from ..line import LineSolution, ShaftLine
from .jack import jack_up
from .jack_curve import FittedCurve, fit_curve

STRAIN_ERROR = 1e-6
LOAD_ERROR = 0.01
"""Assumed error of one reading: a strain, and a share of the mean bearing load. They weight the fit."""


@dataclass(frozen=True)
class FittedReading:
    name: str
    quantity: str
    measured: float
    fitted: float


@dataclass(frozen=True)
class MeasuredBearing:
    """`offset` or `load` is None where the readings cannot determine it. `offset_error` is one standard deviation."""

    name: str
    design_offset: float
    offset: float | None
    offset_error: float | None
    design_load: float
    load: float | None
    datum: bool


@dataclass(frozen=True)
class Measured:
    """`misfit` is the greatest residual, in assumed errors of a reading. Each of the `curves` is one reading."""

    condition: str
    bearings: tuple[MeasuredBearing, ...]
    readings: tuple[FittedReading, ...]
    misfit: float
    curves: tuple[FittedCurve, ...] = ()


class _Equation(NamedTuple):
    """A reading is its `design` value, plus `rates` times the rise of each bearing, with an uncertainty of `error`."""

    design: float
    rates: FloatArray
    error: float


@dataclass(frozen=True)
class _Fit:
    """Each bearing's `rise`, with its standard deviation. No reading would show the movements that are `unseen`."""

    rise: FloatArray
    deviation: FloatArray
    unseen: FloatArray

    @property
    def rise_known(self) -> BoolArray:
        return np.linalg.norm(self.unseen, axis=0) < 1e-6

    def load_known(self, influence: FloatArray) -> BoolArray:
        hidden = np.linalg.norm(self.unseen @ influence, axis=0)
        return hidden <= 1e-6 * np.linalg.norm(influence, axis=0) + 1e-6


def fit_readings(
    line: ShaftLine,
    solved: LineSolution,
    readings: Sequence[Reading],
    datum: Sequence[str] | None,
    lift_off: bool,
) -> Measured:
    """Least squares on the influence numbers. With a gauge at each inner bearing it is equations 15 and 16.

    No reading shows a rigid movement of the whole line, so the `datum` bearings keep their design offsets.
    What is fitted is the shaft's height at each bearing. With `lift_off`, an unloaded bearing may be
    anywhere below that.
    """
    curves = {
        first: fit_curve(line, _index(line, curve.bearing), solved, curve)
        for first, curve in jack_curves(readings).items()
    }
    readings = _with_curves(readings, curves)
    tilted_off = solved.loose & ~line.lifted(solved)[line.supports.owner]
    rises = line.contact.response(line.beam.unit_feet(line.members), tilted_off)
    mean_load = float(abs(line.vertical_loads(solved.statics)).mean())
    equations = [_equation(line, solved, reading, rises, mean_load) for reading in readings]
    design = np.array([each.design for each in equations])
    rates = np.array([each.rates for each in equations])
    errors = np.array([each.error for each in equations])
    measured = np.array([getattr(reading, reading.quantity) for reading in readings])
    fixed = _datum(line, solved, datum)
    free = np.array([i not in fixed for i in range(len(line.names))])

    fit = _least_squares(rates / errors[:, None], (measured - design) / errors, free)
    fitted = design + rates @ fit.rise
    unloaded_below = LOAD_ERROR * mean_load if lift_off else None
    bearings = _bearings(line, solved, rises, fit, free, unloaded_below)
    results = (
        FittedReading(_name(reading), reading.quantity, float(measured[i]), float(fitted[i]))
        for i, reading in enumerate(readings)
    )
    misfit = float(abs((measured - fitted) / errors).max())
    return Measured(solved.condition.name, bearings, tuple(results), misfit, tuple(curves.values()))


def _name(reading: Reading) -> str:
    return reading.name or reading.bearing or f"{reading.at:g} m"


def _least_squares(rates: FloatArray, departures: FloatArray, free: BoolArray) -> _Fit:
    """The least rises of the `free` bearings with rates·rise ≈ departures, both in errors of a reading."""
    left, sizes, right = np.linalg.svd(rates[:, free])
    # A movement is not seen if a whole metre of it would change the readings by less than their error.
    rank = int((sizes > max(1e-9 * sizes.max(initial=0), 1.0)).sum())
    inverse = right[:rank].T / sizes[:rank] @ left[:, :rank].T
    rise = np.zeros(len(free))
    rise[free] = inverse @ departures
    deviation = np.zeros(len(free))
    deviation[free] = np.linalg.norm(inverse, axis=1)
    unseen = np.zeros((len(right) - rank, len(free)))
    unseen[:, free] = right[rank:]
    return _Fit(rise, deviation, unseen)


def _bearings(
    line: ShaftLine,
    solved: LineSolution,
    rises: Statics,
    fit: _Fit,
    free: BoolArray,
    unloaded_below: float | None,
) -> tuple[MeasuredBearing, ...]:
    """With lift-off, a bearing with no more load than `unloaded_below` has no known offset."""
    heights = solved.setting.offset + line.least_gaps(solved)
    design_loads = line.vertical_loads(solved.statics)
    influence = line.vertical_loads(rises).T
    loads = design_loads + fit.rise @ influence
    load_known = fit.load_known(influence)
    offset_known = fit.rise_known
    if unloaded_below is not None:
        offset_known &= ~free | (abs(loads) > unloaded_below)
    return tuple(
        MeasuredBearing(
            name=name,
            design_offset=float(solved.setting.offset[i]),
            offset=float(heights[i] + fit.rise[i]) if offset_known[i] else None,
            offset_error=float(fit.deviation[i]) if offset_known[i] and free[i] else None,
            design_load=float(design_loads[i]),
            load=float(loads[i]) if load_known[i] else None,
            datum=not free[i],
        )
        for i, name in enumerate(line.names)
    )


def _with_curves(readings: Sequence[Reading], curves: dict[int, FittedCurve]) -> list[Reading]:
    """With each curve's jack load in the place of its first point, and without its other points."""
    kept = []
    for index, reading in enumerate(readings):
        if index in curves:
            kept.append(Reading(bearing=reading.bearing, jack_load=curves[index].jack_load))
        elif reading.lift is None:
            kept.append(reading)
    return kept


def _index(line: ShaftLine, name: str) -> int:
    if name not in line.names:
        raise UsageError(f"there is no bearing '{name}'; {suggest(name, line.names)}")
    return line.names.index(name)


def _datum(line: ShaftLine, solved: LineSolution, names: Sequence[str] | None) -> list[int]:
    """By default the loaded end bearings, or as many of them as there are rigid movements that load nothing."""
    if names is not None:
        return [_index(line, name) for name in names]
    if line.shaft.founded.any():
        return []
    tilt_resisted = (
        line.supports.held[:, V_TURN].any()
        or line.supports.stiffness[:, V_TURN, V_TURN].any()
        or (line.members @ ~solved.loose > 1).any()
    )
    lifted = line.lifted(solved)
    loaded = [i for i, mount in enumerate(line.mounts) if not (mount.seal or lifted[i])]
    return loaded[:1] if tilt_resisted else [loaded[0], loaded[-1]]


def _equation(
    line: ShaftLine, solved: LineSolution, reading: Reading, rises: Statics, mean_load: float
) -> _Equation:
    """`rises` are the line's response to a metre of each bearing's rise."""
    index = None if reading.bearing is None else _index(line, reading.bearing)
    if reading.quantity not in ("load", "jack_load"):
        x = (reading.at or 0.0) if index is None else line.mounts[index].x
        return _gauge_equation(line, x, reading.quantity == "strain", solved.statics, rises)
    assert index is not None
    factor = jack_up(line, index, solved).factor if reading.quantity == "jack_load" else 1.0
    load = line.members[index] @ solved.statics.reaction[:, V]
    rates = line.members[index] @ rises.reaction[:, V]
    return _Equation(float(load) / factor, rates / factor, LOAD_ERROR * max(mean_load, 1e-3))


def _gauge_equation(line: ShaftLine, x: float, strain: bool, design: Statics, rises: Statics) -> _Equation:
    """Of the bending moment at `x`, or of the `strain` on top of the shaft there: −moment / (E · section modulus)."""
    shaft = line.shaft
    if not -shaft.tolerance <= x <= shaft.length + shaft.tolerance:
        raise UsageError(
            f"the gauge at {x:g} m is off the shaft, which runs from 0 to {shaft.length:g} m; check its unit"
        )
    node = int(nearest(line.beam.x, x))
    spans = np.clip([node - 1, node], 0, len(line.beam.x) - 2)
    segments = line.beam.spans.segment[spans]
    moduli = shaft.sections(segments, np.full(2, line.beam.x[node])).modulus
    aft_rigidity, rigidity = shaft.E[segments] * moduli
    if strain and abs(aft_rigidity / rigidity - 1) > 1e-6:
        raise UsageError(f"the gauge at {x:g} m sits on a step of the shaft; give its position on one side")
    side = "fore" if node < len(line.beam.x) - 1 else "aft"
    scale = -1 / rigidity if strain else 1.0
    return _Equation(
        design=scale * getattr(design, side)[node, V_TURN],
        rates=scale * getattr(rises, side)[node, V_TURN],
        error=abs(scale) * rigidity * STRAIN_ERROR,
    )
