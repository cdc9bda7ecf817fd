"""What drives a lateral response: unbalance, the propeller, moving feet, or a unit load."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.bearing import mounts
from ...elements.channels import ACROSS
from ...elements.rotor import Rotor
from ...elements.shaft import Shaft, nearest
from ...errors import MissingKeyError
from ...model.cardans import bends_the_shaft
from ...model.deck import Deck
from ...model.seats import seats
from ..spectrum import Loading, Motion, Responder
from .base_excitation import BaseExcitation, base_excitation_orders

UNIT_LOADS = ("force_H", "moment_H", "force_V", "moment_V")
"""In the order of a station's freedoms."""
_FORWARD_CIRCLE = np.array([1, -1j])

Excite = Callable[[Responder, FloatArray, FloatArray], Motion]
"""Gives the motion at some speeds and frequencies."""
_Loads = Callable[[FloatArray], ComplexArray]
"""Gives the loads (speed, station, freedom) at some speeds."""


class Forcing(NamedTuple):
    """A unit load has no `order`."""

    name: str
    order: float | None
    excite: Excite


def has_running_loads(deck: Deck) -> bool:
    return bool(deck.unbalance or _blade_loads(deck) or _has_moving_feet(deck))


def _has_moving_feet(deck: Deck) -> bool:
    if any(bearing.motion for bearing in deck.bearings):
        return True
    common = deck.throw_engine.main_bearings if deck.throw_engine and deck.journals else None
    return bool(common and common.motion and any(mount.spec.motion for mount in mounts(Shaft(deck))))


def _blade_loads(deck: Deck) -> list[int]:
    loads = deck.propeller.excitation if deck.propeller else ()
    return sorted(
        {load.multiple for load in loads if load.force_H or load.force_V or load.moment_H or load.moment_V}
    )


def load_orders(deck: Deck) -> list[float]:
    """Of the propeller's lateral loads, of the motion of the bearings' feet, and of universal joints."""
    blades = (deck.propeller.blades if deck.propeller else None) or 0
    of_feet = {motion.order for seat in seats(deck) for motion in seat.spec.motion if motion.H or motion.V}
    of_joints = {2} if bends_the_shaft(deck) else set()
    return sorted(of_feet | of_joints | {multiple * blades for multiple in _blade_loads(deck)})


def running_excitations(rotor: Rotor) -> Iterator[Forcing]:
    deck = rotor.deck
    if deck.unbalance:
        yield Forcing("unbalance", 1, partial(_loaded, rotor, partial(_unbalance, rotor)))
    for multiple in _blade_loads(deck):
        assert deck.propeller is not None and deck.propeller.blades is not None
        if deck.speed.rated is None:
            raise MissingKeyError(("speed", "rated"), "the propeller's loads are given at rated speed")
        name = "blade rate" if multiple == 1 else f"{multiple} × blade rate"
        loads = partial(_propeller_loads, rotor, multiple, deck.speed.rated * deck.shaft_ratio)
        yield Forcing(name, multiple * deck.propeller.blades, partial(_loaded, rotor, loads))
    for order in base_excitation_orders(rotor):
        yield Forcing(f"foot motion of order {order:g}", order, BaseExcitation(rotor, order).response)


def unit_excitation(rotor: Rotor, load: str, at: float) -> Forcing:
    """One of the `UNIT_LOADS`, the same at every speed."""
    pattern = np.zeros((len(rotor.x), 4), dtype=complex)
    pattern[nearest(rotor.x, at), UNIT_LOADS.index(load)] = 1

    def loads(speeds: FloatArray) -> ComplexArray:
        return np.broadcast_to(pattern, (len(speeds), *pattern.shape))

    return Forcing(f"unit {load} at {at:g} m", None, partial(_loaded, rotor, loads))


def _loaded(
    rotor: Rotor, loads_at: _Loads, respond: Responder, speeds: FloatArray, frequencies: FloatArray
) -> Motion:
    return respond(speeds, frequencies, Loading.on_shaft(rotor, loads_at(speeds)))


def _unbalance(rotor: Rotor, speeds: FloatArray) -> ComplexArray:
    pattern = np.zeros((len(rotor.x), 4), dtype=complex)
    for part in rotor.deck.unbalance:
        pattern[nearest(rotor.x, part.at), ACROSS] += part.amount * np.exp(1j * part.phase) * _FORWARD_CIRCLE
    return speeds[:, None, None] ** 2 * pattern


def _propeller_loads(rotor: Rotor, multiple: int, rated: float, speeds: FloatArray) -> ComplexArray:
    """Those at this `multiple` of blade rate."""
    propeller = rotor.deck.propeller
    assert propeller is not None
    station = nearest(rotor.x, propeller.at)
    found = np.zeros((len(speeds), len(rotor.x), 4), dtype=complex)
    for load in propeller.excitation:
        if load.multiple == multiple:
            lead = np.exp(1j * load.phase_V)
            at_rated = [load.force_H, load.moment_H, load.force_V * lead, load.moment_V * lead]
            found[:, station] += np.outer((speeds / rated) ** load.exponent, at_rated)
    return found
