"""The maker's envelope of bending moment and shear force at an engine's or a gear's flange."""

from __future__ import annotations

from itertools import combinations
from typing import Self

from pydantic import model_validator

from .base import DeckPart, Force, Moment, Position, Text, fault, key

_ROUNDING = 1e-9


class EnvelopeCorner(DeckPart):
    """One corner of the permitted area."""

    moment: Moment = key("Bending moment, positive where the shaft sags")
    shear: Force = key("Shear force, positive where the shaft aft of the flange pushes it up")


class FlangeLoads(DeckPart):
    """The maker's limits on the static loads at a flange."""

    name: Text = key("Name")
    at: Position = key("Position from the aft end; whatever else stands there belongs to the machine")
    envelope: tuple[EnvelopeCorner, ...] = key(
        "The corners of the permitted area, in order round it", most=100
    )

    @property
    def corners(self) -> dict[int, complex]:
        """Each as moment + i·shear, by its index. One that repeats the corner before it is left out."""
        points = [complex(each.moment, each.shear) for each in self.envelope]
        return {index: point for index, point in enumerate(points) if point != points[index - 1]}

    @model_validator(mode="after")
    def _simple_polygon(self) -> Self:
        indices = list(self.corners)
        points = _scaled(list(self.corners.values()))
        if not any(_side(points[0], points[1], point) for point in points[2:]):
            raise fault("envelope", "has no area; give at least three corners that do not lie on one line")
        edges = list(zip(points, [*points[1:], points[0]], strict=True))
        for one, other in combinations(range(len(edges)), 2):
            are_neighbours = other - one in (1, len(edges) - 1)
            if not are_neighbours and _meet(*edges[one], *edges[other]):
                raise fault(
                    ("envelope", indices[other]),
                    f"the envelope crosses itself: the edge from corner {indices[other] + 1} meets the edge from "
                    f"corner {indices[one] + 1}; list the corners in order round the area",
                )
        return self


def _scaled(points: list[complex]) -> list[complex]:
    """To a size of 1 in both moment and shear."""
    moment = max((abs(point.real) for point in points), default=0.0) or 1.0
    shear = max((abs(point.imag) for point in points), default=0.0) or 1.0
    return [complex(point.real / moment, point.imag / shear) for point in points]


def _side(start: complex, end: complex, point: complex) -> int:
    """1 to the left of the line, −1 to its right, and 0 on it."""
    cross = ((end - start).conjugate() * (point - start)).imag
    return (cross > _ROUNDING) - (cross < -_ROUNDING)


def _meet(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the edges a–b and c–d cross or touch."""
    ends = ((a, b, c), (a, b, d), (c, d, a), (c, d, b))
    sides = [_side(*each) for each in ends]
    if sides[0] * sides[1] < 0 and sides[2] * sides[3] < 0:
        return True
    between = [((start - point).conjugate() * (end - point)).real <= 0 for start, end, point in ends]
    return any(is_between and not side for is_between, side in zip(between, sides, strict=True))
