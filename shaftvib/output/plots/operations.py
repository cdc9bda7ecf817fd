"""One analysis in every operation: the plots of each in turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...solvers.groups import Operations
from ..units import Units
from . import plots_of
from .canvas import Plot


def plots(result: Operations, u: Units) -> Iterator[Plot]:
    for name, own in result.results.items():
        yield from named(name, plots_of(own, u))


def named(operation: str, plots: Iterable[Plot]) -> list[Plot]:
    return [replace(plot, caption=f"{operation}: {plot.caption}") for plot in plots]
