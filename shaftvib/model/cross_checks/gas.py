"""The maker's gas harmonics and pressure curves, against the mean indicated pressure."""

from __future__ import annotations

from collections.abc import Iterator
from math import exp, hypot

from ...errors import KeyPath
from ..engine import Engine, Harmonic
from .doubt import Doubt, Span, compared
from .rating import swept_rate
from .scale import Scale

_USUAL_PRESSURE = 18e5
"""Stands for a mean indicated pressure that the deck does not show."""
_HIGHEST_ORDER = 8
"""Higher orders depend too much on the combustion to have a usual size."""
_WHOLE_TABLE = Span(0.18, 0.35, 3, 7)
_ONE_ORDER = Span(0, 0.15, 4, 30)
_HIGH_ORDER = Span(0, 0, 3, 30)
_PEAK = Span(1.5, 3, 15, 40)
_LOAD = Span(2e-3, 5e-3, 1.5, 5)
_BESIDE = "the mean indicated pressure"


def unlikely_gas(scale: Scale) -> Iterator[Doubt]:
    for index, engine in enumerate(scale.deck.all_engines):
        path = scale.deck.engine_path(index)
        if (*path, "mean_indicated_pressure") in scale.doubted:
            continue
        rated = engine.mean_indicated_pressure or _effective_pressure(scale, index)
        whole = _WHOLE_TABLE if rated else _WHOLE_TABLE._replace(least=0.01)
        rated = rated or _USUAL_PRESSURE
        yield from _harmonics(engine, (*path, "harmonics"), rated, whole)
        peak = max((point.pressure for point in engine.pressure_curves), default=0.0)
        if len(engine.pressure_curves) > 1:
            yield from compared(
                (*path, "pressure_curves"), peak, "Pa", _PEAK, rated, f"the peak over {_BESIDE}"
            )
        for key in ("harmonics", "pressure_curves"):
            loads = {each.mean_indicated_pressure: i for i, each in enumerate(getattr(engine, key))}
            for load, i in loads.items():
                place = (*path, key, i, "mean_indicated_pressure")
                yield from compared(place, load, "Pa", _LOAD, rated, "the rated one")


def _effective_pressure(scale: Scale, index: int) -> float | None:
    """From the power. It is about a tenth below the indicated pressure."""
    rate = swept_rate(scale, index)
    return (scale.deck.all_engines[index].power or 0.0) / rate if rate and scale.power else None


def _usual_amplitude(engine: Engine, harmonic: Harmonic, rated: float) -> float:
    """A fit to the estimated cycle: level up to order 2.5, and then falling. Compression alone gives a quarter."""
    given = harmonic.mean_indicated_pressure
    load = 1.0 if given is None else min(abs(given) / rated, 1.0)
    fall = exp(-max(min(harmonic.order, _HIGHEST_ORDER) - 2.5, 0.0) / 2.1)
    return rated * (0.25 + 0.75 * load) * fall * 2 / (engine.cycle or 2)


def _harmonics(engine: Engine, path: KeyPath, rated: float, whole_span: Span) -> Iterator[Doubt]:
    """A slip in the whole table shows in its median order, and is reported once."""
    sizes = [
        (
            abs(each.amplitude or hypot(each.sin or 0.0, each.cos or 0.0)),
            _usual_amplitude(engine, each, rated),
        )
        for each in engine.harmonics
    ]
    pairs = list(zip(engine.harmonics, sizes, strict=True))
    low = [size for each, size in pairs if each.order <= _HIGHEST_ORDER and size[0]]
    low.sort(key=lambda size: size[0] / size[1])
    if low:
        amplitude, usual = low[len(low) // 2]
        if whole := list(compared(path, amplitude, "Pa", whole_span, usual, f"a harmonic at {_BESIDE}")):
            yield from whole
            return
    for index, (harmonic, (amplitude, usual)) in enumerate(pairs):
        span = _ONE_ORDER if harmonic.order <= _HIGHEST_ORDER else _HIGH_ORDER
        yield from compared((*path, index), amplitude, "Pa", span, usual, f"this order at {_BESIDE}")
