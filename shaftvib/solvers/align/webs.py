"""Crank web deflections, from the bending moment along each throw."""

from __future__ import annotations

from dataclasses import dataclass
from math import hypot

import numpy as np

from ...arrays import FloatArray
from ...elements.throw import frame_of
from ...model.deck import Deck
from .beam.continuous import ContinuousBeam, Statics, moment_in_span

_ALONG_PIN = np.linspace(-0.5, 0.5, 5)
_PIN_MEAN = np.array([1, 4, 2, 4, 1]) / 12
"""Simpson's rule on each half, so that it is exact under a load at the pin's middle too."""
_AT_WEBS = np.array([1, 0, 0, 0, 1])


@dataclass(frozen=True)
class WebDeflection:
    """How much further apart a throw's webs are with the pin at the top than at the bottom (`vertical`), and at
    +H than at −H (`horizontal`). The gauge is opposite the pin, level with the journal's surface."""

    cylinder: int
    vertical: float
    horizontal: float

    @property
    def resultant(self) -> float:
        """The greatest change in one turn."""
        return hypot(self.vertical, self.horizontal)


def web_deflections(beam: ContinuousBeam, statics: Statics) -> tuple[WebDeflection, ...]:
    """By cylinder."""
    found = []
    for cylinder in throw_segments(beam.shaft.deck):
        horizontal, vertical = web_vector(beam, statics, cylinder).tolist()
        found.append(WebDeflection(cylinder, vertical, horizontal))
    return tuple(found)


def throw_segments(deck: Deck) -> dict[int, int]:
    """Cylinder → the index of its throw among the segments, from cylinder 1 on."""
    return dict(
        sorted((segment.throw, index) for index, segment in enumerate(deck.segments) if segment.throw)
    )


def web_vector(beam: ContinuousBeam, statics: Statics, cylinder: int) -> FloatArray:
    """(plane H or V, …). Half a turn reverses the moment in the throw, so the change is twice the opening."""
    deck = beam.shaft.deck
    segment = throw_segments(deck)[cylinder]
    frame = frame_of(deck, segment)
    middle = (deck.edges[segment] + deck.edges[segment + 1]) / 2
    between_webs = frame.throw.pin_length + frame.throw.web_thickness
    moments = np.array([_moment_at(beam, statics, x) for x in middle + between_webs * _ALONG_PIN])
    opening = frame.opening_by_pin * _PIN_MEAN + frame.opening_by_web * _AT_WEBS
    return 2 * np.tensordot(opening, moments, axes=1)


def _moment_at(beam: ContinuousBeam, statics: Statics, x: float) -> FloatArray:
    """(plane, …)"""
    span = int(np.searchsorted(beam.x, x)) - 1
    length = beam.x[span + 1] - beam.x[span]
    share = (x - beam.x[span]) / length
    return moment_in_span(statics.fore[span], statics.aft[span + 1], length, share)
