"""Every analysis of one deck."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.groups import Survey
from ..table import Table
from ..units import Units
from . import tables_of


def tables(result: Survey, u: Units) -> Iterator[Table]:
    for own in result.results.values():
        yield from tables_of(own, u)
