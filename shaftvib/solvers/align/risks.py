"""The limits in the states that a deck implies and does not describe."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...elements.alignment_limits import aft_bearing, alignment_limits, machine_bearings
from ...elements.implied_conditions import Implied, implied_conditions
from ...errors import NoSolutionError
from .line import ShaftLine
from .load_envelope import LoadEnvelope, WorstCase

_THICK_FILM = 4
"""A film of this many times its limit is not solved again in the implied conditions."""


@dataclass(frozen=True, eq=False)
class Risks:
    """What the deck leaves out, and what would follow from it.

    `exceeded` holds each implied state with the limits that only that state exceeds. `unloading_errors` holds the
    error in the offsets that would unload each bearing, unless the deck gives a tolerance.
    """

    exceeded: list[tuple[Implied, list[WorstCase]]]
    unloading_errors: dict[int, float]


NO_RISKS = Risks([], {})


def risks(line: ShaftLine, envelope: LoadEnvelope) -> Risks:
    has_tolerance = line.deck.criteria.offset_tolerance is not None
    return Risks(list(_exceeded(line, envelope)), {} if has_tolerance else envelope.unloading_errors())


def _exceeded(line: ShaftLine, envelope: LoadEnvelope) -> Iterator[tuple[Implied, list[WorstCase]]]:
    """A line that already fails is not tried in further states."""
    if not all(worst.kept for worst in envelope.worst):
        return
    mounts = line.mounts
    aft = aft_bearing(line.deck, mounts)
    machine = [mounts[index] for index in machine_bearings(line.deck, mounts)]
    films = [worst.value / worst.limit.value for worst in envelope.worst if worst.limit.kind == "film"]
    thick = bool(films) and min(films) > _THICK_FILM
    for implied in implied_conditions(line.deck, None if aft is None else mounts[aft], machine):
        conditions = tuple(each for each in implied.conditions if not (each.speed and thick))
        if not conditions:
            continue
        limits = alignment_limits(line.shaft, mounts, conditions)
        try:
            found = LoadEnvelope(line, [each for each in limits if each.kind not in implied.ignored]).worst
        except NoSolutionError:
            yield implied, []
        else:
            if unkept := [worst for worst in found if not worst.kept]:
                yield implied, unkept
