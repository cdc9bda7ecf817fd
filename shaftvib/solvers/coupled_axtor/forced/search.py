"""The speeds at which a forced response is found: even steps, and then more on every resonance."""

from __future__ import annotations

from math import pi

import numpy as np

from .... import limits
from ....arrays import FloatArray
from ....errors import UnsuitableDeckError, UsageError
from ....model.deck import Deck
from ....units import RPM
from ...sweep import Search
from ..assembly.train import Train
from ..excitation.given import given_loads
from ..excitation.orders import excited_orders
from ..excitation.running_point import RunningPoint
from .peaks import Peak, peaks
from .resonances import Resonance, speeds_around, summits
from .response import Response, Sweep

_REFINEMENTS = 4
_ABSURD_PISTON_SPEED = 50.0
"""A mean piston speed in m/s, about four times that of any marine engine."""


def require_searchable(deck: Deck, motions: tuple[int, ...], top: float) -> None:
    """At a speed in the wrong unit, the shafting has so many waves that a search would take many minutes."""
    train = Train(RunningPoint(deck), motions, 0.0)
    highest = max((top * each.order for each in excited_orders(train)), default=0.0)
    for load in given_loads(train, sized=False):
        if (load.excitation.frequency or 0.0) * train.travel / pi > limits.TWIST_WAVES:
            raise UnsuitableDeckError(
                (*load.path, "frequency"), "is too high for this shafting; check its unit"
            )
    half_waves = highest * train.travel / pi
    strokes = dict(enumerate(engine.stroke or 0.0 for engine in deck.all_engines))
    piston_speeds = [
        top * crank.ratio * strokes.get(engine, 0.0) / pi
        for engine, cranks in train.parts.cranks.items()
        for crank in cranks.values()
    ]
    absurd = max(piston_speeds, default=0.0) > _ABSURD_PISTON_SPEED
    if half_waves > limits.TWIST_WAVES or (absurd and half_waves > 1):
        message = f"is too high to search up to {top / RPM:.0f} rpm; check its unit (a bare number is rad/s)"
        raise UnsuitableDeckError(("speed", "rated"), message, hint="or give --speeds")


def searched_sweep(responses: list[Response], found: list[list[Resonance]], search: Search) -> Sweep:
    """`found` holds each line's resonances. A peak with no bound is not climbed."""
    every = [resonance for own in found for resonance in own]
    undamped = np.array([resonance.speed for resonance in every if resonance.unbounded])
    marks = np.array(search.marks)
    even = sweep_of_lines(responses, _merged(np.array(search.even), marks))
    around = [speeds_around(*line, even, marks) for line in zip(responses, found, strict=True)]
    sweep = _extended(responses, even, np.concatenate(around))
    listed = [(sweep.speeds[peak.step], peak.channel) for peak in peaks_of_lines(responses, found, sweep)]
    for _ in range(_REFINEMENTS):
        near = [(_highest_near(sweep, speed, channel), channel) for speed, channel in listed]
        guesses = summits(sweep, marks, near)
        bounded = (abs(guesses[:, None] / undamped - 1) > 0.05).all(axis=1)
        finer = _extended(responses, sweep, guesses[bounded])
        if finer is sweep:
            break
        sweep = finer
    return sweep


def _extended(responses: list[Response], sweep: Sweep, speeds: FloatArray) -> Sweep:
    more = np.setdiff1d(_merged(sweep.speeds, speeds), sweep.speeds)
    return sweep.joined(sweep_of_lines(responses, more)) if len(more) else sweep


def _highest_near(sweep: Sweep, speed: float, channel: int) -> int:
    """The step of this speed, or a higher one that was added beside it."""
    step = int(np.searchsorted(sweep.speeds, speed))
    first = max(step - 2, 0)
    return first + int(sweep.total[first : step + 3, channel].argmax())


def _merged(speeds: FloatArray, more: FloatArray) -> FloatArray:
    """With those of `more` that lie within the range and apart from the others."""
    more = np.sort(more[(more > speeds[0]) & (more < speeds[-1])])
    after = np.searchsorted(speeds, more)
    more = more[np.minimum(speeds[after] - more, more - speeds[after - 1]) > 1e-9 * more]
    return np.union1d(speeds, more[np.diff(more, prepend=0) > 1e-9 * more])


def sweep_of_lines(responses: list[Response], speeds: FloatArray) -> Sweep:
    """The first line gives the torques and the twist, and the last the travel and the thrust."""
    first = responses[0]
    if len(speeds) * len(first.loads.orders) * first.output_matrix.sections > limits.FORCED_VALUES:
        message = f"speeds × orders × sections exceed the limit of {limits.FORCED_VALUES:,}"
        raise UsageError(message, hint="give fewer --speeds")
    sweep = first.sweep(speeds)
    if len(responses) > 1:
        axial = responses[1].sweep(speeds)
        sliding = [first.output_matrix.travel, first.output_matrix.thrust]
        for name in ("total", "by_order", "worst"):
            getattr(sweep, name)[..., sliding] = getattr(axial, name)[..., sliding]
    return sweep


def peaks_of_lines(responses: list[Response], found: list[list[Resonance]], sweep: Sweep) -> list[Peak]:
    listed = [
        peak for response, own in zip(responses, found, strict=True) for peak in peaks(response, own, sweep)
    ]
    return sorted(listed, key=lambda peak: (peak.step, peak.order))
