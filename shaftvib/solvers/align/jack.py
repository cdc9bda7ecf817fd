"""The jack-up test: a jack beside a bearing takes over its load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import UnsuitableDeckError
from ...model.alignment import Condition
from .beam import ContinuousBeam
from .line import ShaftLine


@dataclass(frozen=True)
class Jack:
    """Bearing load = `factor` · `load`, the jack load on the curve's upper branch extended to zero lift.

    `curve` holds (lift, jack load) at its corners: the start, where the bearing is free, and its end. It ends
    early where the bearing named by `stopped_by` loses its load.
    """

    bearing: str
    x: float
    assumed: bool
    factor: float
    bearing_load: float
    load: float
    curve: tuple[tuple[float, float], ...]
    stopped_by: str | None


def jack_place(line: ShaftLine, index: int) -> tuple[float, bool]:
    """Where the deck puts a bearing's jack, or else half a diameter clear of it, towards its farther neighbour."""
    mount, x = line.mounts[index], [other.x for other in line.mounts]
    given = getattr(mount.spec, "jack_at", None)
    if given is not None:
        if abs(line.supports.x - given).min() <= 2 * line.deck.tolerance:
            raise UnsuitableDeckError(
                (*mount.path, "jack_at"), "coincides with a support; put the jack beside the bearing"
            )
        return given, False
    aft = mount.x - x[index - 1] if index else 0.0
    fore = x[index + 1] - mount.x if index + 1 < len(x) else 0.0
    clear = (mount.spec.length or mount.diameter) / 2 + mount.diameter / 2
    return mount.centre + (1 if fore >= aft else -1) * min(clear, max(aft, fore) / 3), True


def jackable(line: ShaftLine) -> list[int]:
    """The bearings that have a jack, or if none has, all that can lift."""
    free = [i for i, mount in enumerate(line.mounts) if not mount.spec.clamped and mount.spec.points == 1]
    for i, mount in enumerate(line.mounts):
        if i not in free and getattr(mount.spec, "jack_at", None) is not None:
            raise UnsuitableDeckError(
                (*mount.path, "jack_at"), "needs a bearing with one support point, not clamped"
            )
    placed = [i for i in free if getattr(line.mounts[i].spec, "jack_at", None) is not None]
    return placed or (free if len(line.mounts) > 1 else [])


def jack_up(line: ShaftLine, index: int, condition: Condition) -> Jack:
    x, assumed = jack_place(line, index)
    supports = line.supports.with_props([x])
    supports.held[-1, 0] = False
    load = line.loadings[condition.name]
    feet = line.supports.feet(line.setting_in(condition))
    plain = ContinuousBeam(line.shaft, line.supports, [*load.places(), x])
    loads = line.members @ plain.solve(feet[..., None], [load]).reaction[:, 2, 0]

    beam = ContinuousBeam(line.shaft, supports)
    members = np.vstack([supports.members(len(line.mounts)), supports.owner < 0])
    by_bearing, by_jack = (members @ beam.solve(beam.unit_feet(members[[index, -1]])).reaction[:, 2]).T
    factor = float(-by_bearing[index] / by_jack[index])
    # With the bearing free, it rises with the shaft so as to stay unloaded.
    branches = by_jack, by_jack + by_bearing / factor
    free_at = float(-loads[index] / by_jack[index])
    now, lift, curve, stopped = np.append(loads, 0.0), 0.0, [(0.0, 0.0)], None
    for rate, reach in zip(branches, (free_at, max(free_at, 3e-4)), strict=True) if free_at > 0 else ():
        falling = [
            i
            for i in range(len(loads))
            if i != index and rate[i] < 0 < now[i] and not line.mounts[i].spec.clamped
        ]
        first = min(falling, key=lambda i: -now[i] / rate[i], default=None)
        if first is not None and -now[first] / rate[first] < reach:
            reach, stopped = float(-now[first] / rate[first]), line.names[first]
        now, lift = now + reach * rate, lift + reach
        curve.append((lift, float(now[-1])))
        if stopped:
            break
    return Jack(
        line.names[index],
        x,
        assumed,
        factor,
        float(loads[index]),
        float(loads[index] / factor),
        tuple(curve),
        stopped,
    )
