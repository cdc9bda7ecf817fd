"""One analysis in every operation: the tables of each in turn."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...solvers.groups import Operations
from ..table import Table
from ..units import Units
from . import tables_of


def tables(result: Operations, u: Units) -> Iterator[Table]:
    for name, own in result.results.items():
        for table in tables_of(own, u):
            yield replace(table, title=f"{name}: {table.title}")
