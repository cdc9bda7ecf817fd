"""Where the connections of a deck sit: each fit with its shaft, and the segments that are flanges."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import KeyPath
from .description import Description
from .faults import ROWS, Faults
from .fits import PROPELLER_FIT, CouplingFit, Fit
from .lumped import Row
from .shaft import Segment
from .tree import RowTree

_FLANGE_STEP = 1.05
"""A short segment that is so much wider than both its neighbours is a flange, a pair of flanges or a collar."""
_CLEAR_STEP = 1.4
"""So is one that is so much wider than one neighbour."""


@dataclass(frozen=True)
class Hub:
    """The `fit` at `path`, on the segment or link at `shaft_path`. That is empty if the deck shows no such shaft."""

    name: str
    path: KeyPath
    fit: Fit
    shaft_path: KeyPath
    shaft: Segment | Row | None

    @property
    def is_propeller(self) -> bool:
        return not isinstance(self.fit, CouplingFit)

    @property
    def key(self) -> str:
        """As `--set` takes it."""
        return "propeller.fit" if self.is_propeller else f"fits.{self.name}"

    @property
    def bore(self) -> float:
        if isinstance(self.shaft, Segment):
            return max(self.shaft.bore, self.shaft.bore_fore or 0.0)
        return self.shaft.bore if self.shaft else 0.0

    @property
    def shaft_material(self) -> str:
        return self.shaft.material if self.shaft else "steel"


def hubs(deck: Description) -> list[Hub]:
    found = []
    if deck.propeller and deck.propeller.fit:
        path = propeller_shaft(deck)
        found.append(Hub(PROPELLER_FIT, ("propeller", "fit"), deck.propeller.fit, path, shaft_at(deck, path)))
    for index, fit in enumerate(deck.fits):
        path = shaft_path(deck, fit.shaft)
        found.append(Hub(fit.name, ("fits", index), fit, path, shaft_at(deck, path)))
    return found


def shaft_at(deck: Description, path: KeyPath) -> Segment | Row | None:
    if not path:
        return None
    return deck.segments[int(path[-1])] if path[0] == "segments" else deck.rows[int(path[-1])]


def propeller_shaft(deck: Description) -> KeyPath:
    """The segment under the propeller; at a step, the one that drives it. With no segments, the propeller's link."""
    if not deck.segments:
        return propeller_link(deck)
    at = deck.propeller.at if deck.propeller else 0.0
    inward = at + (deck.tolerance if at <= deck.length / 2 else -deck.tolerance)
    return "segments", sum(edge < inward for edge in deck.edges[1:-1])


def propeller_link(deck: Description) -> KeyPath:
    """The first from the propeller's row that is more than a rigid joint."""
    steps = [] if deck.propeller_row is None else RowTree(deck.mass_elastic).walk(deck.propeller_row)
    links = (link for _, link, _ in steps if deck.rows[link].diameter or deck.rows[link].flexibility != 0)
    return next(((*ROWS, link) for link in links), ())


def shaft_path(deck: Description, name: str) -> KeyPath:
    """Of the segment or link of that name."""
    paths = [("segments", i) for i in range(len(deck.segments)) if deck.segment_name(i) == name]
    links = [
        (*ROWS, i) for i, row in enumerate(deck.rows) if row.name == name and row.diameter and row.twists
    ]
    return paths[0] if paths else next(iter(links), ())


def is_flange_body(deck: Description, index: int) -> bool:
    """Whether a segment is no shaft, but a flange, a pair of flanges or a collar."""
    segment = deck.segments[index]
    others = [other for other in (index - 1, index + 1) if 0 <= other < len(deck.segments)]
    beside = [diameter for other in others if (diameter := deck.segments[other].diameter)]
    if not (segment.diameter and beside) or (segment.length or 0.0) > segment.diameter:
        return False
    return segment.diameter >= min(_FLANGE_STEP * max(beside), _CLEAR_STEP * min(beside))


def fit_faults(deck: Description) -> Faults:
    for hub in hubs(deck):
        if hub.bore >= hub.fit.diameter:
            yield (*hub.path, "diameter"), "must be larger than the shaft's bore; check both, and their units"
