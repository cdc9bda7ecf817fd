"""The account of a table's cells. A cell stays open until a reader says what became of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..model.table_account import LeftOut, TableAccount
from .grid import Grid
from .records import Cell, CellName, Record
from .text import TextFile

_LONGEST_TEXT = 60
_MOST_NAMED = 10


class Ledger:
    def __init__(self, file: TextFile) -> None:
        self.file = file
        self._open: dict[int, dict[int, str]] = {}
        self._places: dict[int, int] = {}
        self._left_out: list[tuple[int, LeftOut]] = []
        self._headings = 0
        self.words: list[tuple[int, str]] = []
        """The text that was left out, by its place."""
        self._values = 0

    def entering(self, records: Iterable[Record]) -> Iterator[Record]:
        """Opens the cells of each row as it passes. The rows must be as the file has them."""
        for record in records:
            self._open[int(record.line)] = {column: text for column, text in enumerate(record.cells) if text}
            self._places[int(record.line)] = record.line
            yield record

    def head(self, record: Record, columns: Iterable[int] | None = None) -> None:
        self._headings += len(self._close(record, columns))

    def read(self, records: Sequence[Record]) -> None:
        """What a sheet hides or strikes out is read too, since the user may only have wanted a tidy print."""
        self._values += sum(len(self._close(record, None)) for record in records)
        if any(record.origins for record in records):
            self._warn_of_marks(records)

    def leave_out(self, record: Record, reason: str, columns: Iterable[int] | None = None) -> None:
        if closed := self._close(record, columns):
            self._note(record.place(min(closed)), closed, reason)

    def close(self, items: int) -> None:
        """Gives the file its account. A cell that no reader has claimed is never lost in silence."""
        for line, cells in self._open.items():
            if cells:
                place = CellName(line, min(cells)) if isinstance(self._places[line], CellName) else line
                self._note(place, cells, "outside the table")
                self.file.warn(
                    "cell-not-read", place, "is outside the table, and is not read; move or remove it"
                )
        for cell in self.file.covered if isinstance(self.file, Grid) else ():
            self._note(cell.name, {0: cell.text}, "under a merged cell")
        left_out = tuple(entry for _, entry in sorted(self._left_out, key=lambda pair: pair[0]))
        name = Path(self.file.name).name
        self.file.accounts.append(TableAccount(name, items, self._headings, self._values, left_out))

    def _close(self, record: Record, columns: Iterable[int] | None) -> dict[int, str]:
        """The open cells among these. A merged cell is closed where it stands, and only once."""
        if columns is None and not record.origins:
            return self._open.pop(record.line, {})
        closed = {}
        for column in range(len(record.cells)) if columns is None else columns:
            place = record.place(column)
            own_column = place.column if column in record.origins and isinstance(place, CellName) else column
            if text := self._open.get(int(place), {}).pop(own_column, ""):
                closed[column] = text
        return closed

    def _note(self, place: int, cells: dict[int, str], reason: str) -> None:
        text = " | ".join(" ".join(text.split()) for text in cells.values())
        self.words.append((place, text))
        shown = text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 1]}…"
        self._left_out.append((int(place), LeftOut(str(place), len(cells), reason, shown)))

    def _warn_of_marks(self, records: Sequence[Record]) -> None:
        rows = [[cell for column, cell in each.origins.items() if each.cells[column]] for each in records]
        for code, state, marked in (
            ("hidden-cells", "hidden", [[cell.name for cell in row if cell.is_hidden] for row in rows]),
            ("struck-cells", "struck out", [[cell.name for cell in row if cell.is_struck] for row in rows]),
        ):
            names = list(dict.fromkeys(_marked_names(rows, marked)))
            if names:
                more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
                first = next(own[0] for own in marked if own)
                message = f"{state}, but read as data: {', '.join(names[:_MOST_NAMED])}{more}; delete what is obsolete"
                self.file.warn(code, first, message)


def _marked_names(rows: list[list[Cell]], marked: list[list[CellName]]) -> Iterator[str]:
    """A whole row or column goes by its own name."""
    cells = Counter(cell.name.column for row in rows for cell in row)
    cells.subtract(name.column for own in marked for name in own)
    for row, own in zip(rows, marked, strict=True):
        if own and len(own) == len(row):
            yield f"row {int(max(own))}"
            continue
        for name in own:
            yield f"cell {name}" if cells[name.column] else f"column {str(name).rstrip('0123456789')}"
