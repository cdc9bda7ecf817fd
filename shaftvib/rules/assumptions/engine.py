"""The error of the estimated cylinder pressure.

It was found against two public sets of pressure curves, of a two-stroke at four loads and a four-stroke at full load.
docs/validation.md lists it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import FloatArray
from ...elements.cycle import PEAK_OVER_MEAN
from ...model.deck import Deck
from ...model.operation import load_at
from ...solvers.coupled_axtor.forced.result import Forced
from ...study.bounds import Bound
from ..disciplines import TORSION
from .trial import Trial

_ORDERS = (1.0, 2.0, 5.0, 6.0, 7.0, 9.0)
_TWO_STROKE = (1.25, 1.1, 1.1, 1.1, 1.1, 1.25)
_AT_FULL_LOAD = {2: _TWO_STROKE, 4: (1.2,) * len(_ORDERS)}
_AT_PART_LOAD = {2: _TWO_STROKE, 4: (1.2, 1.2, 1.2, 1.3, 1.45, 1.6)}
"""The greatest real harmonic over the estimated one, by cycle and order.

No data show a four-stroke at part load, so it takes the error that its burn of fixed length has on the two-stroke.
"""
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
    if estimated:
        text = f"With the estimated gas excitation raised by {_error_in_words(deck, estimated)}"
        yield Trial(text, _keys(deck, estimated, "harmonics"), (TORSION,), bound=Bound(_Gain(estimated, 1.0)))
    if no_peak:
        gain = _Gain(no_peak, _HIGH_PEAK_OVER_MEAN / PEAK_OVER_MEAN)
        text = (
            f"With a peak pressure of {_HIGH_PEAK_OVER_MEAN:g} times the mean instead of {PEAK_OVER_MEAN:g}"
        )
        yield Trial(text, _keys(deck, no_peak, "peak_pressure"), (TORSION,), bound=Bound(gain))
    if no_radial:
        text = f"With the estimated radial gas force raised by {_error_in_words(deck, no_radial)}"
        bound = Bound(_Gain(no_radial, 1.0), axial_only=True)
        yield Trial(text, _keys(deck, no_radial, "harmonics.radial_cos"), (TORSION,), bound=bound)


def greatest_error(cycle: int, order: float, loads: FloatArray) -> FloatArray:
    """The real harmonic over the estimated one, at these shares of rated load."""
    ends = [np.interp(order, _ORDERS, errors[cycle]) for errors in (_AT_PART_LOAD, _AT_FULL_LOAD)]
    return np.interp(loads, (_PART_LOAD, 1.0), ends)


def _error_in_words(deck: Deck, engines: list[int]) -> str:
    errors = [error for index in engines for error in _AT_PART_LOAD[deck.all_engines[index].cycle or 2]]
    return f"its error ({min(errors) - 1:.0%} to {max(errors) - 1:.0%}, by order and load)"


def _keys(deck: Deck, engines: list[int], name: str) -> tuple[str, ...]:
    return tuple(f"{deck.engine_key(index)}.{name}" for index in engines)


@dataclass(frozen=True)
class _Gain:
    """(speed, order): the error times `factor` in the orders of these `engines`, and 1 in the other orders."""

    engines: list[int]
    factor: float

    def __call__(self, deck: Deck, forced: Forced) -> FloatArray:
        rated = deck.speed.require_rated("a forced response")
        loads = np.array([load_at(deck.operation, speed, rated) for speed in forced.speeds.tolist()])
        gain = np.ones((len(forced.speeds), len(forced.orders)))
        for order in forced.acting:
            if order.engine in self.engines:
                cycle = deck.all_engines[order.engine].cycle or 2
                column = abs(forced.orders - order.order).argmin()
                gain[:, column] = self.factor * greatest_error(cycle, order.own, loads)
        return gain
