"""A fit against the shaft that it sits on."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from ..hubs import Hub, hubs
from ..shaft import Segment
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale

_NO_THICKER = Span(0, 0, 1.04, 1.25)
"""A seat is often 2% thicker than its shaft."""
_ON_A_CYLINDER = Span(0.5, 0.85)
"""A segment may stand for a shaft with a cone at its end."""
_ON_A_CONE = Span(0.5, 0.97)
_SAME_TAPER = Span(0, 0.85, 1.15, inf)
_NO_LONGER = Span(0, 0, 1.15, inf)


def unlikely_fits(scale: Scale) -> Iterator[Doubt]:
    for hub in hubs(scale.deck):
        if hub.shaft and hub.shaft.diameter:
            yield from _sizes(hub, hub.shaft.diameter)
        feature = (hub.shaft and hub.shaft.feature) or ""
        if hub.is_propeller and feature.endswith(("keyed", "keyway", "propeller flanged")):
            message = f"is for a keyless hub, but the shaft's feature is '{feature}'"
            yield Doubt("values-disagree", hub.path, message, Grade.UNUSUAL, ((*hub.shaft_path, "feature"),))


def _sizes(hub: Hub, diameter: float) -> Iterator[Doubt]:
    fit = hub.fit
    segment = hub.shaft if isinstance(hub.shaft, Segment) else None
    small, large = sorted((diameter, (segment and segment.diameter_fore) or diameter))
    path = (*hub.path, "diameter")
    beside = "the diameter of its shaft"
    yield from compared(path, fit.diameter, "m", _NO_THICKER, large, beside)
    yield from compared(
        path, fit.diameter, "m", _ON_A_CONE if large > small else _ON_A_CYLINDER, small, beside
    )
    if segment is None or segment.length is None:
        return
    yield from compared((*hub.path, "length"), fit.length, "m", _NO_LONGER, segment.length, "its segment")
    if segment.length <= 1.5 * fit.length:
        taper = (large - small) / segment.length
        yield from compared(
            (*hub.path, "taper"), fit.taper, "1", _SAME_TAPER, taper, "the cone of its segment"
        )
