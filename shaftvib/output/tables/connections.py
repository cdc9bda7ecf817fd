"""The flanges and keyways, as the deck gives them."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.base import DeckPart, quantity_kind
from ...model.deck import Deck
from ..table import Cell, Table
from ..units import Units


def connection_tables(deck: Deck, u: Units) -> Iterator[Table]:
    """A column for each key that any part gives."""
    for key in ("flanges", "keyways"):
        if parts := getattr(deck, key):
            kind: type[DeckPart] = type(parts[0])
            names = [
                name for name in kind.model_fields if any(name in part.model_fields_set for part in parts)
            ]
            columns = [
                u.column(name.replace("_", " "), quantity_kind(kind, name) or "", decimals=1)
                for name in names
            ]
            yield Table(
                key,
                key.capitalize(),
                columns,
                [[_cell(getattr(part, name)) for name in names] for part in parts],
            )


def _cell(value: Cell | bool) -> Cell:
    return ("yes" if value else "no") if isinstance(value, bool) else value
