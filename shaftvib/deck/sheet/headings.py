"""A column's heading: its key and its unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from ...errors import suggest
from ...model.base import REMARKS, DeckPart, fold, quantity_kind
from ...model.paths import keys_of, outline, suggest_key
from ...units.numbers import is_bare, is_inches, plain_text
from ...units.parser import is_quantity, is_unit, unit_factor

TEXT_COLUMNS = {
    "name", "to", "material", "bearing", "condition", "cylinder", "row", "analysis", "source", "engine",
    "running", "open",
}  # fmt: skip
NAME_COLUMNS = TEXT_COLUMNS | {"mode", "label"}
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_HEADER = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))?", re.DOTALL)
_FOOTNOTE_MARK = re.compile(r"(?<=[\])])\s*(?:\*+\)?|\d\))$|(?<=[\w\])])\s*(?:\*+|[¹²³⁴-⁹]⁾)$")
_SCALE = re.compile(r"[x×*]?\s*(?:10\^|1[eE])([-+]?\d+)(.*)")
_REMARKS = re.compile(r"remarks?|notes?|comments?|비고|備考|备注|備註|примечани[ея]|bemerkung(en)?")
_UNITS_LABEL = re.compile(r"(units?|단위|単位|单位|ед\. ?изм\.?):?", re.IGNORECASE)

_USUAL_WORDS = {
    "at": "x pos position location distance",
    "name": "description designation item part",
    "length": "l",
    "diameter": "d od do dia outer_diameter outside_diameter",
    "bore": "id di inner_diameter inside_diameter",
    "mass": "m weight",
    "Ip": "j i inertia moment_of_inertia",
    "stiffness": "k c torsional_stiffness",
    REMARKS: "no no. # number drawing",
}
"""Key → headings that yards use for it. They are suggested and never read, since their meaning is a guess."""


class Heading(NamedTuple):
    """In a table with loads across, the column holds at this `load`."""

    name: str
    unit: str = ""
    load: str = ""

    @property
    def steps(self) -> list[str]:
        """The keys of `set` are paths themselves."""
        return self.name.split(".", 1 if fold(self.name).startswith("set.") else 3)


@dataclass(frozen=True)
class Columns:
    """What a table may hold: the keys of a `part`, or else these `names`."""

    names: Collection[str]
    part: type[DeckPart] | None = None

    @classmethod
    def of(cls, part: type[DeckPart]) -> Columns:
        return cls(part.model_fields, part)

    @cached_property
    def known(self) -> set[str]:
        return set(keys_of(self.part) if self.part else map(fold, self.names)) - {REMARKS}

    def has(self, heading: Heading) -> bool:
        return fold(heading.steps[0]) in self.known

    def heading(self, cell: str) -> Heading:
        match = _HEADER.fullmatch(_FOOTNOTE_MARK.sub("", cell[:200].translate(_WIDE_BRACKETS)))
        assert match is not None
        name = match[1]
        unit = (match[2] or match[3] or "").strip()
        if _REMARKS.fullmatch(name.casefold()):
            return Heading(REMARKS)
        if not unit and fold(name) not in self.known:
            return self._without_brackets(name)
        return Heading(name, "" if unit == "-" else unit)

    def _without_brackets(self, text: str) -> Heading:
        """`length, mm`, or the unit on a second line. After a known key, also `in mm`, `/ mm` or just `mm`."""
        for gap in re.finditer(r"\s*[,\n]\s*|\s+in\s+|\s*/\s*|\s+", text):
            name = text[: gap.start()]
            unit = text[gap.end() :]
            may_part = fold(name) in self.known or re.search(r"[,\n]", gap[0])
            if may_part and is_column_unit(unit):
                return Heading(name, unit)
        return Heading(text)

    def key_of(self, heading: Heading) -> tuple[str, str | None]:
        """Why this heading is no key, if it is none; and the kind of quantity that its key holds."""
        if self.part is None:
            return "" if self.has(heading) else f"unknown column; {suggest(heading.name, self.names)}", None
        inner: object = self.part
        kind = None
        for step in heading.steps:
            shape = outline(inner)
            if shape.form != "part":
                return "", None
            key = keys_of(shape.inner).get(fold(step))
            if key is None:
                return f"unknown key; {_likely_key(step, shape.inner)}", None
            inner = key.annotation
            kind = None if key.name == REMARKS else quantity_kind(shape.inner, key.name)
        return "", kind

    def fault(self, heading: Heading, has_bare_numbers: bool) -> str:
        """Why a column with this heading cannot be read, if it cannot."""
        fault, kind = self.key_of(heading)
        scale = _SCALE.fullmatch(heading.unit)
        unit = scale[2].strip() if scale else heading.unit
        try:
            if kind and unit and has_bare_numbers:
                unit_factor(unit, kind)
        except ValueError as error:
            return str(error)
        return fault


def _likely_key(name: str, part: type[DeckPart]) -> str:
    for key, words in _USUAL_WORDS.items():
        if fold(name) in words.split() and fold(key) in keys_of(part):
            return f"did you mean '{key}'?"
    return suggest_key(name, part)


def is_column_unit(text: str) -> bool:
    """A unit, a scale such as `10^6`, or both."""
    if scale := _SCALE.fullmatch(plain_text(text)):
        return not scale[2].strip() or is_unit(scale[2])
    return bool(text) and not is_bare(text) and is_unit(text)


def units_row(cells: list[str], names: list[str]) -> list[str] | None:
    """The unit for each column, if this row holds nothing but units."""
    units = []
    for cell, name in zip_longest(cells, names, fillvalue=""):
        if name in (*NAME_COLUMNS, "") and _UNITS_LABEL.fullmatch(cell):
            cell = ""
        if re.fullmatch(r"\[.*\]|\(.*\)|-?", cell, re.DOTALL):
            cell = cell[1:-1].strip()
        elif name in TEXT_COLUMNS or not is_column_unit(cell) or is_bare(cell):
            return None
        units.append("" if cell == "-" else cell)
    return units


def scaled(unit: str) -> str:
    """A heading's unit as it may follow a number. Makers' tables often scale it, as in `10^6 N m/rad`."""
    if power := _SCALE.fullmatch(plain_text(unit)):
        return f"x10^{power[1]} {power[2].strip()}"
    if re.match(r"(?!1$|1\s*/)[\d.,]", unit):
        raise ValueError(f"'{unit}' is not a unit; write a scale as a power, such as 10^3")
    return unit


def with_unit(cell: str, heading: Heading) -> str:
    """A cell's own unit counts before that of its heading."""
    if cell[0] in "øØ⌀∅" and fold(heading.name) not in NAME_COLUMNS and is_quantity(cell[1:]):
        cell = cell[1:].lstrip()
    if heading.unit.startswith("x10^") and re.fullmatch(r"[-+]?\d+\.?\d*[eE][-+]?\d{1,2}", cell):
        cell = f"{Decimal(cell):f}"
    takes_unit = heading.unit and (is_bare(cell) or is_inches(f"{cell} {heading.unit}"))
    return f"{cell} {heading.unit}" if takes_unit else cell
