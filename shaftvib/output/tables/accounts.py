"""What became of the cells of the deck's CSV files and sheets."""

from __future__ import annotations

from ...model.deck import Deck
from ..table import Cell, Column, Table


def account_tables(deck: Deck) -> list[Table]:
    counts: list[list[Cell]] = [
        [each.file, each.items, each.heading_cells, each.value_cells, sum(row.cells for row in each.left_out)]
        for each in deck.table_accounts
    ]
    left_out: list[list[Cell]] = [
        [f"{each.file}:{row.place}", row.reason, row.text]
        for each in deck.table_accounts
        for row in each.left_out
    ]
    headings = ("table", "items", "heading cells", "cells read", "cells left out")
    return [
        Table("tables", "CSV files and sheets", [Column(name) for name in headings], counts),
        Table("left-out", "Cells left out", [Column(name) for name in ("place", "reason", "text")], left_out),
    ]
