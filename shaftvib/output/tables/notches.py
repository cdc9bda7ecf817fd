"""The slots and radial holes that a deck gives."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..table import Cell, Column, Table

if TYPE_CHECKING:
    from ...model.deck import Deck
    from ...model.lumped import Row
    from ...model.shaft import Segment
    from ..units import Units


def notch_table(deck: Deck, u: Units) -> Table:
    shafts: list[tuple[str, Segment | Row]] = [(row.name, row) for row in deck.rows]
    shafts += [(deck.segment_name(i), segment) for i, segment in enumerate(deck.segments)]
    rows: list[list[Cell]] = []
    for name, shaft in shafts:
        if slot := shaft.slot:
            rows.append([name, slot.count, slot.length, slot.width, slot.end_radius or slot.width / 2, None])
        elif shaft.hole_diameter:
            rows.append([name, None, None, None, None, shaft.hole_diameter])
    sizes = [
        u.column(name, "length", decimals=1) for name in ("length", "width", "end radius", "hole diameter")
    ]
    return Table("notches", "Slots and radial holes", [Column("shaft"), Column("slots"), *sizes], rows)
