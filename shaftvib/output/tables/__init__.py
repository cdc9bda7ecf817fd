"""A result to its tables. Each module is named after an analysis, or after a part of one."""

from __future__ import annotations

from ...solvers.result import Result
from ..dispatch import presenter
from ..table import Table
from ..units import Units


def tables_of(result: Result, units: Units) -> list[Table]:
    return [table.filled() for table in presenter(__name__, result).tables(result, units)]
