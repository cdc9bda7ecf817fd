"""Gap and sag at the open couplings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...elements.shaft import nearest
from ...errors import NoSolutionError, UnsuitableDeckError
from .beam import ContinuousBeam
from .contact import Contact
from .line import ShaftLine
from .uncoupled import Uncoupled, settle_uncoupled


@dataclass(frozen=True)
class Flanges:
    """`sag` is positive where the aft flange stands higher, `gap` where the flanges are open at the bottom."""

    name: str
    x: float
    diameter: float
    sag: float
    gap: float
    sag_H: float
    gap_H: float


@dataclass(frozen=True)
class OpenSupport:
    name: str
    x: float
    offset: float
    load: float
    temporary: bool


@dataclass(frozen=True)
class GapSagResult:
    condition: str
    couplings: tuple[Flanges, ...]
    supports: tuple[OpenSupport, ...]


def gap_sag(line: ShaftLine, condition_name: str | None, lift_off: bool = False) -> GapSagResult:
    """Each uncoupled shaft is solved alone, on its bearings and props and under its jack-down forces.

    With `lift_off` these only push, unless that shaft would then tip over: its pull is then left to be seen.
    """
    deck = line.deck
    setup = line.deck.gap_sag
    if setup is None or not setup.couplings:
        raise UnsuitableDeckError(
            ("gap_sag", "couplings"), "is missing; add gap_sag: {couplings: [{name, at, diameter}]}"
        )
    condition = line.condition(condition_name or setup.condition)
    coupled = line.solve(condition, lift_off)
    supports = line.supports.with_props([prop.at for prop in setup.supports])
    for group in ("couplings", "supports"):
        others = np.concatenate(
            [supports.x, [c.at for c in setup.couplings], [0, deck.length] if group == "couplings" else []]
        )
        for i, part in enumerate(getattr(setup, group)):
            if (abs(others - part.at) <= 2 * deck.tolerance).sum() > 1:
                raise UnsuitableDeckError(
                    ("gap_sag", group, i, "at"), "coincides with a support, a coupling or an end; move it"
                )
    feet = supports.feet(coupled.setting)
    for row, prop in enumerate(setup.supports, len(line.supports.x)):
        feet[row, ::2] = coupled.statics.motion[nearest(line.beam.x, prop.at), ::2]
        feet[row, 2] = feet[row, 2] if prop.offset is None else prop.offset
    load = replace(
        coupled.loading,
        points=coupled.loading.points + [(jack.at, 0, 0, -jack.force, 0) for jack in setup.jack_down],
    )

    clearance = np.append(line.clearances.free, np.full(len(setup.supports), np.inf))
    if not lift_off:
        clearance[:] = 0
    couplings = sorted(setup.couplings, key=lambda coupling: coupling.at)
    shafts = []
    for start, end in pairwise([0.0, *(coupling.at for coupling in couplings), deck.length]):
        inside = (supports.x >= start - deck.tolerance) & (supports.x <= end + deck.tolerance)
        what = f"the uncoupled shaft from {start:g} to {end:g} m"
        try:
            beam = ContinuousBeam(
                line.shaft, supports.only(inside), load.places(), extent=(start, end), what=what
            )
        except NoSolutionError as error:
            raise NoSolutionError(f"{error} in gap_sag.supports") from None
        shafts.append(Uncoupled(Contact(beam), inside))
    ends, loads = settle_uncoupled(shafts, supports, feet, load, clearance)
    flanges = []
    for coupling, (aft, fore) in zip(couplings, pairwise(ends), strict=True):
        sag_H, gap_H, sag, gap = (
            (aft[1] - fore[0]) * [1, -coupling.diameter, 1, -coupling.diameter]
        ).tolist()
        flanges.append(Flanges(coupling.name, coupling.at, coupling.diameter, sag, gap, sag_H, gap_H))
    totals = supports.members(len(line.mounts)) @ loads
    standing = [
        OpenSupport(m.name, m.x, float(coupled.setting.offset[i]), float(totals[i]), False)
        for i, m in enumerate(line.mounts)
    ]
    standing += [
        OpenSupport(p.name, p.at, float(feet[i, 2]), float(loads[i]), True)
        for i, p in enumerate(setup.supports, len(line.supports.x))
    ]
    return GapSagResult(
        condition.name, tuple(flanges), tuple(sorted(standing, key=lambda support: support.x))
    )
