"""The error of the estimated cylinder pressure.

It was found against two public sets of pressure curves, of a two-stroke at four loads and a four-stroke at full load.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...arrays import FloatArray
from ...elements.cycle import PEAK_OVER_MEAN
from ...model.deck import Deck
from ...model.operation import load_at
from ...solvers.coupled_axtor.forced.result import Forced
from ...study.bounds import Bound
from ..disciplines import TORSION
from .trial import Trial

_AT_FULL_LOAD = 1.2
_ORDERS = (5.0, 6.0, 7.0, 9.0)
_AT_PART_LOAD = (1.2, 1.3, 1.45, 1.6)
"""The greatest real harmonic over the estimated one: in any order at full load, and by order at part load."""
_PART_LOAD = 0.8
_HIGH_PEAK_OVER_MEAN = 10.0
"""The harmonics follow the peak pressure nearly in proportion."""


def trials(deck: Deck) -> Iterator[Trial]:
    engines = {index: engine for index, engine in enumerate(deck.all_engines) if engine.has_gas_data}
    estimated = [
        index for index, engine in engines.items() if not (engine.harmonics or engine.pressure_curves)
    ]
    no_peak = [index for index in estimated if engines[index].peak_pressure is None]
    no_radial = [
        index
        for index, engine in engines.items()
        if engine.harmonics and deck.driven_throws and index == deck.throw_engine_index
        if all(each.radial_sin is None and each.radial_cos is None for each in engine.harmonics)
    ]
    error = (
        f"its error ({_AT_FULL_LOAD - 1:.0%} at full load, up to {_AT_PART_LOAD[-1] - 1:.0%} at part load)"
    )
    if estimated:
        text = f"With the estimated gas excitation raised by {error}"
        yield Trial(
            text, _keys(deck, estimated, "harmonics"), (TORSION,), bound=Bound(partial(_gain, estimated, 1.0))
        )
    if no_peak:
        gain = partial(_gain, no_peak, _HIGH_PEAK_OVER_MEAN / PEAK_OVER_MEAN)
        text = (
            f"With a peak pressure of {_HIGH_PEAK_OVER_MEAN:g} times the mean instead of {PEAK_OVER_MEAN:g}"
        )
        yield Trial(text, _keys(deck, no_peak, "peak_pressure"), (TORSION,), bound=Bound(gain))
    if no_radial:
        text = f"With the estimated radial gas force raised by {error}"
        bound = Bound(partial(_gain, no_radial, 1.0), axial_only=True)
        yield Trial(text, _keys(deck, no_radial, "harmonics.radial_cos"), (TORSION,), bound=bound)


def _keys(deck: Deck, engines: list[int], name: str) -> tuple[str, ...]:
    return tuple(f"{deck.engine_key(index)}.{name}" for index in engines)


def _gain(engines: list[int], factor: float, deck: Deck, forced: Forced) -> FloatArray:
    """(speed, order): the error times `factor` in the orders of these engines, and 1 in the other orders."""
    rated = deck.speed.require_rated("a forced response")
    loads = [load_at(deck.operation, speed, rated) for speed in forced.speeds.tolist()]
    gain = np.ones((len(forced.speeds), len(forced.orders)))
    for order in forced.acting:
        if order.engine in engines:
            at_part_load = np.interp(order.own, _ORDERS, _AT_PART_LOAD)
            column = abs(forced.orders - order.order).argmin()
            gain[:, column] = factor * np.interp(loads, (_PART_LOAD, 1.0), (at_part_load, _AT_FULL_LOAD))
    return gain
