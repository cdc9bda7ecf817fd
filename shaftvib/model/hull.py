"""The hull's flexibility under the bearings."""

from __future__ import annotations

from itertools import combinations
from math import sqrt
from typing import Annotated, Any, Self

from pydantic import model_validator

from .. import limits
from ..units import to_si
from .base import Custom, DeckPart, Quantity, Text, fault, key, read_text

_ASYMMETRY = 1e-3
"""What rounding may leave between two mirrored terms, as a share of the root of their diagonal terms' product."""
_ROUNDING = 1e-9


def metres_per_newton(unit: str) -> float:
    """The size of a length over a force, either of which may have a number: `mm/kN`, `1e-9 m/N`, `mm/100 kN`."""
    try:
        length, force = unit.split("/")
        return _size(length, "length") / _size(force, "force")
    except ValueError:
        raise ValueError(f"must be a length over a force, such as mm/kN or 1e-9 m/N, not {unit}") from None


def _size(text: str, kind: str) -> float:
    text = text.strip()
    size = to_si(text if text[:1].isdigit() else f"1 {text}", kind)
    if size <= 0 or not text[-1:].isalpha():
        raise ValueError(text)
    return size


def _read_unit(value: Any, info: object) -> str:
    unit = read_text(value)
    metres_per_newton(unit)
    return unit


class HullFlexibility(DeckPart):
    """How far each bearing's foot sinks under a unit load on each. It is in series with the bearings' own springs."""

    bearings: tuple[Text, ...] = key(
        "Names, in the order of the rows; any other stands on a rigid hull", most=limits.BEARINGS
    )
    unit: Annotated[str, Custom(_read_unit, type="string")] = key(
        "Of the numbers, such as `mm/kN`; the deck's `units` do not apply", "m/N"
    )
    rows: tuple[tuple[Annotated[float, Quantity("ratio")], ...], ...] = key(
        "The matrix, square, symmetric and positive; or a CSV file of it", most=limits.BEARINGS
    )

    @model_validator(mode="after")
    def _elastic(self) -> Self:
        self._require_names()
        self._require_square()
        self._require_positive_diagonal()
        self._require_symmetric()
        self._require_positive()
        return self

    def _require_names(self) -> None:
        if not self.bearings:
            raise fault("bearings", "is empty; name the bearing of each row")
        for index, name in enumerate(self.bearings):
            if name in self.bearings[:index]:
                raise fault(("bearings", index), f"'{name}' is named twice; give each bearing one row")

    def _require_square(self) -> None:
        size = len(self.bearings)
        advice = f"give one row and one column for each of the {size} bearings"
        for index, row in enumerate(self.rows):
            if len(row) != len(self.rows):
                shape = f"it has {len(self.rows)} rows, and this one has {len(row)} numbers"
                raise fault(("rows", index), f"the matrix is not square: {shape}; {advice}")
        if len(self.rows) != size:
            raise fault(
                "rows",
                f"the matrix is not square with one row per bearing: it has {len(self.rows)} rows; {advice}",
            )

    def _require_positive_diagonal(self) -> None:
        for index, name in enumerate(self.bearings):
            if self.rows[index][index] < 0:
                message = f"the matrix is not positive: {name} would rise under its own load; count sinking as positive"
                raise fault(("rows", index), message)

    def _require_symmetric(self) -> None:
        rows = self.rows
        for one, other in combinations(range(len(rows)), 2):
            allowed = _ASYMMETRY * sqrt(rows[one][one] * rows[other][other])
            if abs(rows[one][other] - rows[other][one]) > allowed:
                terms = f"{rows[other][one]:g} in this row, but {rows[one][other]:g} in row {one + 1}"
                pair = f"{self.bearings[one]} and {self.bearings[other]}"
                message = f"the matrix is not symmetric: between {pair} it has {terms}; make them equal"
                raise fault(("rows", other), message)

    def _require_positive(self) -> None:
        """No loads may do negative work. The row at fault is the first with which some can."""
        import numpy as np  # a deck without a hull is read without it

        matrix = np.array(self.matrix)
        least = -_ROUNDING * abs(matrix).max()
        if np.linalg.eigvalsh(matrix)[0] >= least:
            return
        for index, name in enumerate(self.bearings):
            if np.linalg.eigvalsh(matrix[: index + 1, : index + 1])[0] < least:
                message = (
                    f"the matrix is not positive: the terms between {name} and the bearings before it are too "
                    "large for the diagonal terms, so loads would gain energy; check the terms, and give more digits"
                )
                raise fault(("rows", index), message)

    @property
    def matrix(self) -> list[list[float]]:
        """In m/N, with the mean of each pair of mirrored terms."""
        unit = metres_per_newton(self.unit)
        indices = range(len(self.rows))
        return [[unit * (self.rows[i][j] + self.rows[j][i]) / 2 for j in indices] for i in indices]
