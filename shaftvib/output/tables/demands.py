"""How a table shows a size beside the rule's."""

from __future__ import annotations

from collections.abc import Iterable

from ...rules.strength.demand import Demand
from ..table import Cell, Column, percent
from ..units import Units


def demand_cells(demand: Demand) -> list[Cell]:
    return [demand.actual, demand.limit, demand.margin]


def demand_columns(u: Units) -> list[Column]:
    return [*(u.column(name, "length", decimals=2) for name in ("actual", "least")), percent("margin", 1)]


def lacking_notes(demands: Iterable[Demand]) -> list[str]:
    """Why a size is missing, or may be too lenient."""
    notes = (
        f"{demand.part}: see `{need.key}`; {need.why}." if need.why else f"{demand.part}: needs `{need.key}`."
        for demand in demands
        for need in demand.lacking
    )
    return list(dict.fromkeys(notes))
