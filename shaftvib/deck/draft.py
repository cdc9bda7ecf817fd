"""A deck's text on its way to a new file."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, log10
from pathlib import Path
from typing import Any

from ..errors import DeckError, KeyPath
from ..model.paths import Node, held_at
from ..units import split_number, unit_factor
from .editing import data_of, value_at, with_value
from .loader import DeckSource
from .overrides import target_of
from .rule_file import names_rule_file
from .text import Encoding, TextFile, decode
from .tree import unfolded

_USUAL_UNITS = {"length": "mm", "slope": "mrad"}


@dataclass(frozen=True)
class Draft:
    """The `text` that the `original` has become. The tables that it names are looked for from `folder`.

    No table's file is ever changed: one that has to change is written into the deck, and listed in `taken_in`.
    """

    original: TextFile
    text: str
    folder: Path
    encoding: Encoding
    taken_in: tuple[str, ...] = ()

    @classmethod
    def of(cls, source: DeckSource) -> Draft:
        text = source.file.text
        if tab := re.search(r"(?m)^[ -]*\t[ \t-]*[^\s#]", text):
            line = text.count("\n", 0, tab.start()) + 1
            raise DeckError.at(
                source.file.name, line, "is indented with tabs, so it cannot be rewritten; use spaces"
            )
        return cls(source.file, text, source.folder, source.encoding)

    @property
    def data(self) -> bytes:
        """In UTF-8, with the original's line ends and its byte order mark."""
        line_end = "\r\n" if b"\r\n" in self.original.data.replace(b"\0", b"") else "\n"
        encoding = "utf-8-sig" if self.original.data.startswith(codecs.BOM_UTF8) else "utf-8"
        return self.text.replace("\n", line_end).encode(encoding, errors="replace")

    @cached_property
    def source(self) -> DeckSource:
        """Read back from the very bytes that would be written."""
        return DeckSource(decode(self.data, self.original.name), self.folder, self.encoding)

    def with_value(self, path: KeyPath, value: Any) -> Draft:
        data = data_of(self.text)
        for depth in range(1, len(path)):
            if isinstance(value_at(data, path[:depth]), str):
                return self._with_table(path[:depth]).with_value(path, value)
        return replace(self, text=with_value(self.text, path, value))

    def _with_table(self, path: KeyPath) -> Draft:
        """With the rows in place of the name of their file."""
        name = value_at(data_of(self.text), path)
        rows = held_at(self.source.root, path).plain()
        return replace(self, text=with_value(self.text, path, rows), taken_in=(*self.taken_in, name))

    def with_setting(self, path: str, value: str) -> Draft:
        """As `--set` takes them."""
        return self.with_value(target_of(self.source.root, path), unfolded(Node(value, path, None)).plain())

    def with_quantity(self, path: KeyPath, value: float, kind: str, step: float) -> Draft:
        """An SI `value`, to the nearest `step` or finer, in the unit of the one that it replaces."""
        old = held_at(self.source.root, path)
        bare_unit = self.source.units.get(kind)
        unit = split_number(str(old.value))[1] if old else ""
        if (unit and not unit[0].isalpha()) or not (old or bare_unit):
            unit = _USUAL_UNITS[kind]
        factor = unit_factor(unit or bare_unit or "", kind) if unit or bare_unit else 1.0
        decimals = max(ceil(log10(factor / step) - 1e-9), 1)
        number = f"{value / factor:z.{decimals}f}".rstrip("0").removesuffix(".")
        return self.with_value(path, f"{number} {unit}".strip())

    def moved_to(self, folder: Path) -> Draft:
        """Fit to be opened there with no option, and with its files named as they are reached from there.

        A table that names further files is taken in.
        """
        draft = self._with_encoding()
        if self.folder.resolve() == folder.resolve():
            return draft
        data = data_of(self.text)
        for path, table in _tables(self.source.root, self.original.name):
            name = value_at(data, path).replace("\\", "/")
            if any(any(_tables(row, row.file)) for row in table.children.values()):
                draft = draft._with_table(path)
            elif not Path(name).is_absolute():
                draft = draft.with_value(path, _reached_from(folder, self.folder / name))
        rules = self.source.root.get("rules")
        rule_file = Path(str(rules.value).replace("\\", "/")) if rules and names_rule_file(rules) else None
        if rule_file and not rule_file.is_absolute():
            draft = draft.with_value(("rules",), _reached_from(folder, self.folder / rule_file))
        return replace(draft, folder=folder)

    def _with_encoding(self) -> Draft:
        """With that of `--encoding` as a key, if the deck names none and any file that it reads may need it."""
        source = self.source
        rules = source.root.get("rules")
        texts = [file.text for file in source.tables]
        needed = not all(map(str.isascii, texts)) or (rules and names_rule_file(rules))
        if self.encoding.name and needed and not source.root.get("encoding"):
            return self.with_value(("encoding",), self.encoding.name)
        return self


def _tables(node: Node, file: str, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Node]]:
    """The lists whose rows come from another file than this one."""
    if isinstance(node.value, list) and any(row.file != file for row in node.value):
        yield path, node
        return
    for step, child in node.children.items():
        yield from _tables(child, file, (*path, step))


def _reached_from(folder: Path, file: Path) -> str:
    whole = file.parent.resolve() / file.name
    try:
        return Path(os.path.relpath(whole, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return whole.as_posix()
