"""Histories of torque that are possible but far more likely a mistake."""

from __future__ import annotations

from collections.abc import Iterator

from .deck import Deck
from .events import Event, TorqueHistory
from .plausibility import Unlikely

_LEAST_TORQUE = 1.5e-3
_MOST_TORQUE = 100
"""Multiples of rated torque. A short circuit reaches about ten."""
_MOST_OVERRUN = 100
"""Times in ms that are read as seconds run on for hundreds of durations."""
_FEW_POINTS = 10
"""A step or a ramp has no more, and may well be held far beyond the end."""


def unlikely_histories(deck: Deck) -> Iterator[Unlikely]:
    for index, event in enumerate(deck.events):
        for number, given in enumerate(event.torques):
            path = ("events", index, "torques", number, "history")
            for message in _unlikely_torque(deck, given):
                yield Unlikely("unusual-torque", path, message)
            for message in _unlikely_times(event, given):
                yield Unlikely("history-beyond-event", path, message)


def _unlikely_torque(deck: Deck, given: TorqueHistory) -> Iterator[str]:
    power = sum(engine.power or 0.0 for engine in deck.all_engines)
    if not power or deck.speed.rated is None:
        return
    ratio = next((row.speed_ratio for row in deck.rows if row.name == given.at), deck.shaft_ratio)
    rated = power / (deck.speed.rated * ratio)
    peak = max(abs(point.torque) for point in given.history)
    if peak > _MOST_TORQUE * rated:
        yield f"reaches {peak:g} N m, {peak / rated:.0f} times the rated torque there; check its unit"
    elif 0 < peak < _LEAST_TORQUE * rated:
        yield f"reaches only {peak:g} N m, beside a rated torque of {rated:.0f} N m there; check its unit"


def _unlikely_times(event: Event, given: TorqueHistory) -> Iterator[str]:
    end = given.history[-1].time
    if len(given.history) > _FEW_POINTS and end > _MOST_OVERRUN * event.duration:
        yield f"runs to {end:g} s, and the event lasts {event.duration:g} s; check the unit of its times"
