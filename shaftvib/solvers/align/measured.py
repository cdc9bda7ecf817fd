"""From gauge readings and jack loads back to the bearing loads and the offsets that the ship has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import FloatArray
from ...elements.shaft import nearest
from ...errors import UsageError, suggest
from ...model.readings import Reading, jack_curves
from .beam import Statics
from .jack import jack_up
from .jack_curve import FittedCurve, fit_curve
from .line import ShaftLine, Solved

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


def fit_readings(
    line: ShaftLine, solved: Solved, readings: Sequence[Reading], datum: Sequence[str] | None, lift_off: bool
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
    lifted = line.lifted(solved)
    tilted_off = solved.loose & ~lifted[line.supports.owner]
    rises = line.contact.response(line.beam.unit_feet(line.members), tilted_off)
    gaps = np.where(line.members > 0, solved.gaps, np.inf).min(axis=1, initial=np.inf)
    heights = solved.setting.offset + np.where(lifted, gaps, 0.0)
    loads = line.members @ solved.statics.reaction[:, 2]
    mean_load = float(abs(loads).mean())
    rows = [_row(line, solved, reading, rises, mean_load) for reading in readings]
    design, rates, errors = (np.array(column) for column in zip(*rows, strict=True))
    measured = np.array([getattr(reading, reading.quantity) for reading in readings])
    fixed = _datum(line, solved, datum)
    free = np.array([i not in fixed for i in range(len(line.names))])

    left, sizes, right = np.linalg.svd(rates[:, free] / errors[:, None])
    # A movement is not seen if a whole metre of it would change the readings by less than their error.
    rank = int((sizes > max(1e-9 * sizes.max(initial=0), 1.0)).sum())
    inverse = right[:rank].T / sizes[:rank] @ left[:, :rank].T
    change = np.zeros(len(free))
    spread = np.zeros(len(free))
    unseen = np.zeros((len(right) - rank, len(free)))
    change[free], spread[free], unseen[:, free] = (
        inverse @ ((measured - design) / errors),
        np.linalg.norm(inverse, axis=1),
        right[rank:],
    )
    fitted = design + rates @ change
    influence = (line.members @ rises.reaction[:, 2]).T
    found_loads = loads + change @ influence
    offset_known = np.linalg.norm(unseen, axis=0) < 1e-6
    if lift_off:
        offset_known &= ~free | (abs(found_loads) > LOAD_ERROR * mean_load)
    load_known = np.linalg.norm(unseen @ influence, axis=0) <= 1e-6 * np.linalg.norm(influence, axis=0) + 1e-6
    bearings = (
        MeasuredBearing(
            name=name,
            design_offset=float(solved.setting.offset[i]),
            offset=float(heights[i] + change[i]) if offset_known[i] else None,
            offset_error=float(spread[i]) if offset_known[i] and free[i] else None,
            design_load=float(loads[i]),
            load=float(found_loads[i]) if load_known[i] else None,
            datum=not free[i],
        )
        for i, name in enumerate(line.names)
    )
    results = (
        FittedReading(
            reading.name or reading.bearing or f"{reading.at:g} m",
            reading.quantity,
            float(measured[i]),
            float(fitted[i]),
        )
        for i, reading in enumerate(readings)
    )
    misfit = float(abs((measured - fitted) / errors).max())
    return Measured(solved.condition.name, tuple(bearings), tuple(results), misfit, tuple(curves.values()))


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


def _datum(line: ShaftLine, solved: Solved, names: Sequence[str] | None) -> list[int]:
    """By default the end bearings that carry, or as many of them as there are rigid movements that load nothing."""
    if names is not None:
        return [_index(line, name) for name in names]
    if line.shaft.founded.any():
        return []
    tilt_resisted = (
        line.supports.held[:, 3].any()
        or line.supports.stiffness[:, 3, 3].any()
        or (line.members @ ~solved.loose > 1).any()
    )
    lifted = line.lifted(solved)
    carrying = [i for i, mount in enumerate(line.mounts) if not (mount.seal or lifted[i])]
    return carrying[:1] if tilt_resisted else [carrying[0], carrying[-1]]


def _row(
    line: ShaftLine, solved: Solved, reading: Reading, rises: Statics, mean_load: float
) -> tuple[float, FloatArray, float]:
    """What the reading would be by design, its change per metre of each offset, and its assumed error."""
    design = solved.statics
    index = None if reading.bearing is None else _index(line, reading.bearing)
    if reading.quantity in ("load", "jack_load"):
        assert index is not None
        factor = jack_up(line, index, solved).factor if reading.quantity == "jack_load" else 1.0
        load = line.members[index] @ design.reaction[:, 2]
        rates = line.members[index] @ rises.reaction[:, 2]
        return float(load) / factor, rates / factor, LOAD_ERROR * max(mean_load, 1e-3)
    x = line.mounts[index].x if index is not None else reading.at or 0.0
    shaft = line.shaft
    if not -shaft.tolerance <= x <= shaft.length + shaft.tolerance:
        raise UsageError(
            f"the gauge at {x:g} m is off the shaft, which runs from 0 to {shaft.length:g} m; check its unit"
        )
    node = int(nearest(line.beam.x, x))
    spans = np.clip([node - 1, node], 0, len(line.beam.x) - 2)
    segments = line.beam.spans.segment[spans]
    aft, rigidity = shaft.E[segments] * shaft.sections(segments, np.full(2, line.beam.x[node])).modulus
    if reading.quantity == "strain" and abs(aft / rigidity - 1) > 1e-6:
        raise UsageError(f"the gauge at {x:g} m sits on a step of the shaft; give its position on one side")
    side = "fore" if node < len(line.beam.x) - 1 else "aft"
    scale = -1 / rigidity if reading.quantity == "strain" else 1.0
    return (
        scale * getattr(design, side)[node, 3],
        scale * getattr(rises, side)[node, 3],
        abs(scale) * rigidity * STRAIN_ERROR,
    )
