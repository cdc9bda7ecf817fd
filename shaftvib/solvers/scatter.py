"""The result of a tolerance study."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import FloatArray
from ..errors import NoSolutionError
from .result import Result

if TYPE_CHECKING:
    from ..model.spread import Spread

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Scattered:
    """One number of the result, in each sample; NaN where a sample lacks it.

    `shares` is, for each input, the part of its variance that a straight line in that input explains. The
    `chief` numbers are those by which variants are compared too.
    """

    group: str
    name: str
    kind: str
    chief: bool
    nominal: float | None
    values: FloatArray
    shares: FloatArray

    @property
    def moves(self) -> bool:
        """By more than rounding."""
        return differ(self.values)


@dataclass(frozen=True)
class PassShare:
    """Of all the samples. One with no solution, or in which the criterion is not judged, has not passed."""

    name: str
    passed: float
    failed: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Scatter(Result):
    """`places` (sample, input) run from −1 at the low end of each input's range to 1 at its high end.

    `errors` holds why a sample has no solution, by its index. `worst` is the index of the sample that is
    `worst_because`, and `failing` the number that fail a criterion. `killed` samples lost their worker process.
    """

    analysis = "scatter"
    nominal: Result
    inputs: tuple[Spread, ...]
    places: FloatArray
    results: tuple[Scattered, ...]
    criteria: tuple[PassShare, ...]
    failing: int
    killed: int = 0
    errors: Mapping[int, str]
    worst: int | None
    worst_because: str

    @property
    def samples(self) -> int:
        return len(self.places)

    def settings(self, sample: int) -> dict[str, str]:
        """As `--set` takes them."""
        return sample_settings(self.inputs, self.places[sample])

    @property
    def exit_code(self) -> int:
        """A check fails if any sample fails it or has no solution. A study that lost a sample is unsolved."""
        if self.killed:
            return NoSolutionError.exit_code
        if self.criteria and (self.failing or self.errors):
            return 1
        return self.nominal.exit_code


def differ(values: FloatArray) -> bool:
    """Whether those that are known differ by more than rounding."""
    known = values[np.isfinite(values)]
    return bool(np.ptp(known) > _ROUNDING * abs(known).max())


def sample_settings(inputs: Sequence[Spread], places: FloatArray) -> dict[str, str]:
    settings: dict[str, str] = {}
    for spread, share in zip(inputs, places.tolist(), strict=True):
        settings |= spread.settings(share)
    return settings
