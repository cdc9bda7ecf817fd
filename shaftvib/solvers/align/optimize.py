"""Offsets that keep every limit in every condition, by linear programming."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from ...arrays import FloatArray
from ...elements.alignment_limits import Limit, alignment_limits
from ...errors import NoSolutionError, UnsuitableDeckError
from ...model.alignment import Condition
from .beam import Statics
from .line import ShaftLine
from .loading import Setting
from .state import section_moduli

_MM = 1e-3


@dataclass(frozen=True)
class Adjustment:
    """One bearing's new setting. Alone, it may stand `below` lower or `above` higher and keep every limit."""

    name: str
    before: float
    offset: float
    slope: float
    below: float | None
    above: float | None


@dataclass(frozen=True)
class Optimum:
    """`margin` is the smallest share of any limit that is left; `governing` names the limits that have no more."""

    margin: float
    governing: tuple[str, ...]
    bearings: tuple[Adjustment, ...]


def optimize(line: ShaftLine, conditions: Sequence[Condition]) -> Optimum:
    """Maximises the smallest margin, then makes the least movement. Moves the line's bearings to the answer."""
    before = line.setting
    moves = _moves(line)
    names, margins, rates = _margins(line, conditions, moves)
    rates, count = rates * _MM, len(moves)
    shifts = np.array([move.offset for move in moves]).T
    ranges, room = _ranges(line, shifts)

    rows = np.block([[-rates[:, :count], np.ones((len(names), 1))], [ranges, np.zeros((len(ranges), 1))]])
    best = linprog(
        [0] * count + [-1],
        rows,
        np.append(margins, room),
        bounds=[(None, None)] * count + [(None, 1e3)],
        method="highs",
    )
    if best.status != 0:
        raise NoSolutionError(
            "no rigid movement keeps a group within its bearings' adjust ranges; widen them"
        )
    margin = float(best.x[-1])
    governing = tuple(
        dict.fromkeys(
            name for name, price in zip(names, best.ineqlin.marginals, strict=False) if price < -1e-9
        )
    )
    if margin < -1e-9:
        raise NoSolutionError(
            f"no offsets within the adjust ranges meet the limits; at best they are missed by {-margin:.1%}. "
            f"In conflict: {'; '.join(governing)}. Widen an adjust range or ease one of these"
        )

    # Slightly unequal weights settle ties, so that the answer is unique.
    total, identity = len(shifts), np.eye(len(shifts))
    rows = np.block(
        [
            [np.vstack([-rates[:, :count], ranges]), np.zeros((len(rows), total))],
            [shifts, -identity],
            [-shifts, -identity],
        ]
    )
    bounds = np.concatenate([margins - max(margin - 1e-8, 0), room, np.zeros(2 * total)])
    least = linprog(
        np.append(np.zeros(count), 1 + 1e-4 * np.sqrt(np.arange(total))),
        rows,
        bounds,
        bounds=(None, None),
        method="highs",
    )
    amounts = (least if least.status == 0 else best).x[:count]
    offsets = before.offset + _MM * shifts @ amounts
    for i, mount in enumerate(line.mounts):  # takes off the solver's last digit of slack
        if adjust := mount.spec.adjust:
            offsets[i] = np.clip(
                offsets[i],
                -np.inf if adjust.min is None else adjust.min,
                np.inf if adjust.max is None else adjust.max,
            )
    line.setting = Setting(
        offsets, before.offset_H, before.slope + _MM * np.array([move.slope for move in moves]).T @ amounts
    )

    left = np.maximum(margins + rates[:, :count] @ amounts, 0)

    def tolerance(rate: FloatArray) -> float | None:
        return float(_MM * (left[rate < -1e-9] / -rate[rate < -1e-9]).min()) if (rate < -1e-9).any() else None

    adjustments = (
        Adjustment(
            name,
            float(before.offset[i]),
            float(offsets[i]),
            float(line.setting.slope[i]),
            tolerance(-rate),
            tolerance(rate),
        )
        for i, (name, rate) in enumerate(zip(line.names, rates[:, count:].T, strict=True))
    )
    return Optimum(margin, governing, tuple(adjustments))


def _moves(line: ShaftLine) -> list[Setting]:
    """The independent movements: each lone bearing's rise, and each group's rise and tilt."""
    groups: dict[object, list[int]] = {}
    for i, mount in enumerate(line.mounts):
        if mount.spec.adjust:
            groups.setdefault(mount.spec.adjust.group or i, []).append(i)
    if not groups:
        raise UnsuitableDeckError(
            ("bearings",), "none may be moved; give some adjust: {min: -2 mm, max: 2 mm}"
        )
    x, moves = np.array([mount.x for mount in line.mounts]), []
    for name, members in groups.items():
        adjusts = [adjust for i in members if (adjust := line.mounts[i].spec.adjust)]
        if all(a.min is None for a in adjusts) or all(a.max is None for a in adjusts):
            raise UnsuitableDeckError(
                (*line.mounts[members[0]].path, "adjust"), f"group '{name}' needs a min and a max; add them"
            )
        inside = np.isin(range(len(x)), members).astype(float)
        moves.append(Setting.raised(inside))
        if len(members) > 1:
            tilt = inside / np.ptp(x[members])
            moves.append(Setting(tilt * (x - x[members].mean()), 0 * x, tilt))
    return moves


def _ranges(line: ShaftLine, shifts: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Rows and bounds, in mm. A bearing of a group that gives no range of its own has the group's widest."""
    rows, room = [], []
    adjusts = [mount.spec.adjust for mount in line.mounts]
    for adjust, shift, offset in zip(adjusts, shifts, line.setting.offset, strict=True):
        for sign, side in ((-1, "min"), (1, "max")) if adjust else ():
            assert adjust is not None
            fellows = (
                [adjust]
                if getattr(adjust, side) is not None
                else [a for a in adjusts if a and a.group == adjust.group]
            )
            rows.append(sign * shift)
            room.append(
                (
                    max(sign * getattr(a, side) for a in fellows if getattr(a, side) is not None)
                    - sign * offset
                )
                / _MM
            )
    return np.array(rows), np.array(room)


def _margins(
    line: ShaftLine, conditions: Sequence[Condition], moves: list[Setting]
) -> tuple[list[str], FloatArray, FloatArray]:
    """Each margin's name, its value now, and its change per metre of each move and then of each bearing alone."""
    every = moves + [Setting.raised(row) for row in np.eye(len(line.mounts))]
    moved = line.beam.solve(np.stack([line.supports.feet(move) for move in every], axis=-1))
    tilts = np.array([move.slope for move in every]).T
    limits = alignment_limits(line.shaft, line.mounts)
    names, margins, rates = [], [], []
    for condition in conditions:
        solved = line.solve(condition)
        mean_load = max(abs(float(solved.straight.reaction[:, 2].sum())) / len(line.mounts), 1.0)
        for limit in limits:
            value, rate = (
                _measure(line, limit, solved.statics, solved.setting.slope),
                _measure(line, limit, moved, tilts),
            )
            if limit.kind == "min_load":
                scale = min(line.mounts[limit.bearings[0]].spec.max_load or np.inf, mean_load)
                margin, rate = (value - limit.value) / scale, rate / scale
            elif limit.kind in ("max_load", "pressure"):
                margin, rate = 1 - value / limit.value, -rate / limit.value
            else:
                allowed: FloatArray | float = 1.0
                if (
                    limit.kind == "stress"
                ):  # what the horizontal moment, which offsets do not change, leaves over
                    used = (
                        np.concatenate([solved.statics.fore[:-1, 1], solved.statics.aft[1:, 1]])
                        / section_moduli(line).T.ravel()
                        / limit.value
                    )
                    allowed = np.sign(1 - used**2) * np.sqrt(abs(1 - used**2))
                margin = np.concatenate([allowed - value / limit.value, allowed + value / limit.value])
                rate = np.concatenate([-rate, rate]) / limit.value
            names += [f"{limit.name(line.mounts)} in '{condition.name}'"] * len(margin)
            margins.append(margin)
            rates.append(rate)
    if not names:
        raise UnsuitableDeckError(
            ("bearings",), "there is no limit to keep; give a bearing min_load or max_load"
        )
    return names, np.concatenate(margins), np.concatenate(rates)


def _measure(line: ShaftLine, limit: Limit, statics: Statics, bores: FloatArray) -> FloatArray:
    """The signed quantity that a limit bounds: one row, or one for each place along the shaft."""
    at = list(limit.bearings)
    if limit.kind == "stress":
        return (
            np.concatenate([statics.fore[:-1, 3], statics.aft[1:, 3]]).T / section_moduli(line).T.ravel()
        ).T
    if limit.kind == "slope":
        return (line.slopes(statics.motion) - bores)[at]
    loads = line.members[at] @ statics.reaction[:, 2]
    if limit.kind == "pressure":
        return loads / (line.mounts[at[0]].diameter * (line.mounts[at[0]].spec.length or 0.0))
    return loads[:1] - loads[1:] if limit.kind == "gear" else loads
