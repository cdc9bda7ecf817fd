"""Results that hold other results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from .comparable import Series, series_of
from .result import Result


@dataclass(frozen=True, kw_only=True, eq=False)
class BothBackends(Result):
    """One lateral calculation by finite elements, and again by transfer matrices."""

    analysis = "lateral"
    results: tuple[Result, Result]


@dataclass(frozen=True, kw_only=True, eq=False)
class Operations(Result):
    """One analysis in each of a deck's operations, by their names."""

    analysis = "operations"
    results: Mapping[str, Result]

    @property
    def exit_code(self) -> int:
        return max(result.exit_code for result in self.results.values())


def by_operation(result: Result) -> Mapping[str, Result]:
    """The results of a group. Any other stands alone, under no name."""
    return result.results if isinstance(result, Operations) else {"": result}


@dataclass(frozen=True)
class Variant:
    """One case of a sweep over the deck's values. One with no solution has an `error` in place of a result."""

    settings: Mapping[str, str]
    result: Result | None
    error: str | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Variants(Result):
    analysis = "vary"
    variants: tuple[Variant, ...]

    @property
    def series(self) -> list[Series]:
        """The comparable numbers of the variants: those of each operation in turn, if they hold several."""
        groups = [by_operation(variant.result) if variant.result else {} for variant in self.variants]
        found = []
        for name in dict.fromkeys(name for group in groups for name in group):
            results = [group.get(name) for group in groups]
            results = [own.results[0] if isinstance(own, BothBackends) else own for own in results]
            for series in series_of(results):
                found.append(series._replace(title=f"{name}: {series.title}") if name else series)
        return found

    @property
    def exit_code(self) -> int:
        return max(variant.result.exit_code if variant.result else 3 for variant in self.variants)


@dataclass(frozen=True, kw_only=True, eq=False)
class BatchResult(Result):
    """Every analysis that a deck supports, by its name. `errors` holds the exit code and message of any that failed.

    `misfiring` holds the drive train's response with its worst cylinder out, by the name of the operation.
    """

    analysis = "run"
    misfiring: Mapping[str, Result] = field(default_factory=dict)
    results: Mapping[str, Result]
    errors: Mapping[str, tuple[int, str]]

    @property
    def exit_code(self) -> int:
        codes = [code for code, _ in self.errors.values()]
        return max([*codes, *(result.exit_code for result in self.results.values())], default=0)
