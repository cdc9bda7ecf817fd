"""Gap and sag at the open couplings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ....arrays import FloatArray
from ....elements.channels import H, V
from ....elements.shaft import nearest
from ....errors import MissingKeyError, UnsuitableDeckError
from ....model.alignment import Coupling, GapSag
from ....model.deck import Deck
from ..beam.continuous import ContinuousBeam
from ..beam.loading import PointLoad, StaticLoading
from ..beam.supports import Supports
from ..bearings.contact import Contact
from ..line import LineSolution, ShaftLine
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
    setup = line.deck.gap_sag
    if setup is None or not setup.couplings:
        raise MissingKeyError(("gap_sag", "couplings"), "add gap_sag: {couplings: [{name, at, diameter}]}")
    condition = line.condition(condition_name or setup.condition)
    coupled = line.solve(condition, lift_off)
    supports = line.supports.with_props([prop.at for prop in setup.supports])
    _require_apart(line.deck, setup, supports)
    feet = _feet(line, setup, supports, coupled)
    jacks = [PointLoad(jack.at, force_V=-jack.force) for jack in setup.jack_down]
    load = replace(coupled.loading, points=coupled.loading.points + jacks)
    clearance = np.zeros(len(supports.x))
    if lift_off:
        clearance = np.append(line.clearances.free, np.full(len(setup.supports), np.inf))
    couplings = sorted(setup.couplings, key=lambda coupling: coupling.at)
    cuts = [0.0, *(coupling.at for coupling in couplings), line.deck.length]
    shafts = [_uncoupled(line, supports, load, start, end) for start, end in pairwise(cuts)]
    motions, loads = settle_uncoupled(shafts, supports, feet, load, clearance)
    flanges = [
        _flanges(coupling, aft[-1], fore[0])
        for coupling, (aft, fore) in zip(couplings, pairwise(motions), strict=True)
    ]
    bearing_loads = supports.members(len(line.mounts)) @ loads
    standing = [
        OpenSupport(mount.name, mount.x, float(offset), float(total), temporary=False)
        for mount, offset, total in zip(line.mounts, coupled.setting.offset, bearing_loads, strict=True)
    ]
    standing += [
        OpenSupport(prop.name, prop.at, float(feet[i, V]), float(loads[i]), temporary=True)
        for i, prop in enumerate(setup.supports, len(line.supports.x))
    ]
    standing.sort(key=lambda support: support.x)
    return GapSagResult(condition.name, tuple(flanges), tuple(standing))


def _require_apart(deck: Deck, setup: GapSag, supports: Supports) -> None:
    """A prop may stand at an end of the shaft, but a coupling may not."""
    taken = np.append(supports.x, [coupling.at for coupling in setup.couplings])
    for group, others in (("couplings", np.append(taken, [0, deck.length])), ("supports", taken)):
        for i, part in enumerate(getattr(setup, group)):
            if (abs(others - part.at) <= 2 * deck.tolerance).sum() > 1:
                raise UnsuitableDeckError(
                    ("gap_sag", group, i, "at"), "coincides with a support, a coupling or an end; move it"
                )


def _feet(line: ShaftLine, setup: GapSag, supports: Supports, coupled: LineSolution) -> FloatArray:
    """A prop meets the `coupled` shaft where that lies, unless the deck gives its offset."""
    feet = supports.feet(coupled.setting)
    for row, prop in enumerate(setup.supports, len(line.supports.x)):
        motion = coupled.statics.motion[nearest(line.beam.x, prop.at)]
        feet[row, H] = motion[H]
        feet[row, V] = motion[V] if prop.offset is None else prop.offset
    return feet


def _uncoupled(
    line: ShaftLine, supports: Supports, load: StaticLoading, start: float, end: float
) -> Uncoupled:
    tolerance = line.deck.tolerance
    inside = (supports.x >= start - tolerance) & (supports.x <= end + tolerance)
    beam = ContinuousBeam(line.shaft, supports.only(inside), load.places(), extent=(start, end))
    return Uncoupled(Contact(beam), inside)


def _flanges(coupling: Coupling, aft: FloatArray, fore: FloatArray) -> Flanges:
    """From the motions of its `aft` and its `fore` flange."""
    sag_H, tilt_H, sag, tilt = (aft - fore).tolist()
    diameter = coupling.diameter
    return Flanges(coupling.name, coupling.at, diameter, sag, -diameter * tilt, sag_H, -diameter * tilt_H)
