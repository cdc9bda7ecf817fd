"""All the input as tables. They come from walking the deck's own classes, so a new key needs nothing here.

A table's title is the place of its values in the deck, where the items of a list count from 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ...model.base import DeckPart
from ...model.deck import Deck
from ..table import Cell, Column, Table
from ..units import Units
from .document import without_backticks
from .input_values import Writer, kind_of

KEY = "input"
_TOP = "deck"
_NO_INPUT = {"reference"}
"""It holds results to compare with."""
GUIDE = (
    "These tables hold every value that was given, so the calculation can be repeated from them alone. "
    "Each is titled by its place in the input file (the deck), where the items of a list count from 1. "
    "An empty cell was not given, and [] or {} was given as empty. "
    "Under an operation's set, a bare number is in the unit that the table units names, or else in SI."
)


@dataclass(frozen=True)
class _Entry:
    """One key of a part. `path` leads to it from the part that the table is of."""

    path: str
    owner: type[DeckPart]
    key: str
    value: Any
    given: bool

    @property
    def kind(self) -> str | None:
        return kind_of(self.owner, self.key)

    @property
    def meaning(self) -> str:
        return without_backticks(self.owner.model_fields[self.key].description or "")

    @property
    def needs_table(self) -> bool:
        """Whether it holds more than fits a cell."""
        if isinstance(self.value, tuple):
            return any(isinstance(item, DeckPart | tuple) for item in self.value)
        return isinstance(self.value, dict) and bool(self.value)


def input_tables(deck: Deck, u: Units) -> list[Table]:
    writer = Writer(deck.units, u)
    entries = [entry for entry in _entries(deck, opened=False) if entry.key not in _NO_INPUT]
    plain = [entry for entry in entries if not _has_keys(entry.value) and not entry.needs_table]
    tables = list(_listing(_TOP, plain, writer))
    for entry in entries:
        if _has_keys(entry.value):
            tables += _listing(entry.path, list(_entries(entry.value)), writer)
        elif entry.needs_table:
            tables += _collection(entry.path, "", entry, writer)
    return tables


def _has_keys(value: Any) -> bool:
    return isinstance(value, DeckPart) and bool(value.model_fields_set)


def _entries(part: DeckPart, prefix: str = "", opened: bool = True) -> Iterator[_Entry]:
    """The keys that are given, and those whose default is more than nothing. Parts within it are `opened`."""
    given = part.model_fields_set
    for key in type(part).model_fields:
        value = getattr(part, key)
        if opened and _has_keys(value):
            yield from _entries(value, f"{prefix}{key}.")
        elif key in given and value is not None:
            yield _Entry(prefix + key, type(part), key, value, given=True)
        elif value and not isinstance(value, DeckPart):
            yield _Entry(prefix + key, type(part), key, value, given=False)


def _defaults(entries: list[_Entry], writer: Writer) -> list[str]:
    """A note of the values that stand in for keys that are not given."""
    left_out = {entry.path: entry for entry in entries if not entry.given}
    words = [
        f"{path} = {writer.text(entry.value, entry.kind)} {_unit(entry, writer)}".strip()
        for path, entry in left_out.items()
    ]
    return [f"Where not given: {', '.join(words)}."] if words else []


def _unit(entry: _Entry, writer: Writer) -> str:
    """A word has none."""
    return "" if isinstance(entry.value, str) else writer.unit(entry.kind)


def _listing(place: str, entries: list[_Entry], writer: Writer) -> Iterator[Table]:
    """One part, with a row for each key; then the lists within it."""
    rows: list[list[Cell]] = [
        [entry.path, str(writer.text(entry.value, entry.kind)), _unit(entry, writer), entry.meaning]
        for entry in entries
        if entry.given and not entry.needs_table
    ]
    if rows:
        columns = [Column("key"), Column("value"), Column("unit"), Column("meaning")]
        yield Table(KEY, place, columns, rows, _defaults(entries, writer))
    for entry in entries:
        if entry.needs_table:
            yield from _collection(f"{place}.{entry.path}", "", entry, writer)


def _collection(place: str, owner: str, entry: _Entry, writer: Writer) -> Iterator[Table]:
    """A list or a mapping. `owner` is the name of the item that it belongs to, if that has one."""
    title = f"{place} (of {owner})" if owner else place
    named = isinstance(entry.value, dict)
    items = entry.value if named else dict(enumerate(entry.value, 1))
    label = Column("entry" if named else "no.")
    first = next(iter(items.values()))
    unit = writer.unit(entry.kind)
    if isinstance(first, DeckPart):
        yield from _items(place, title, label, items, writer)
    elif isinstance(first, tuple):
        columns = [Column(str(number), unit) for number in range(1, len(first) + 1)]
        rows = [[number, *(writer.text(cell, entry.kind) for cell in row)] for number, row in items.items()]
        yield Table(KEY, title, [label, *columns], rows)
    else:
        rows = [[name, writer.text(value, entry.kind)] for name, value in items.items()]
        yield Table(KEY, title, [label, Column("value", unit)], rows)


def _items(
    place: str, title: str, label: Column, items: Mapping[Any, DeckPart], writer: Writer
) -> Iterator[Table]:
    """Parts of one kind, with a row for each and a column for each key that any gives; then the lists within them."""
    entries = {name: list(_entries(item)) for name, item in items.items()}
    every = [entry for own in entries.values() for entry in own]
    shown = {entry.path: entry for entry in every if entry.given and not entry.needs_table}
    order = list(type(next(iter(items.values()))).model_fields)
    paths = sorted(
        shown, key=lambda path: (path != "name", path != "at", order.index(path.partition(".")[0]))
    )
    rows: list[list[Cell]] = []
    for name, own in entries.items():
        cells = {
            entry.path: writer.text(entry.value, entry.kind)
            for entry in own
            if entry.given and not entry.needs_table
        }
        rows.append([name, *(cells.get(path, "") for path in paths)])
    columns = [label, *(Column(path, writer.unit(shown[path].kind)) for path in paths)]
    legend = " ".join(f"{path}: {shown[path].meaning}." for path in paths if path != "name")
    notes = [note for note in (legend, *_defaults(every, writer)) if note]
    yield Table(KEY, title, columns, rows, notes, anchors=2 if "name" in shown else 1)
    for name, own in entries.items():
        for entry in own:
            if entry.needs_table:
                owner = getattr(items[name], "name", None) or ""
                yield from _collection(f"{place}.{name}.{entry.path}", owner, entry, writer)
