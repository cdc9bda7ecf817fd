"""The cell metadata of an xlsx sheet."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping
from math import inf
from xml.etree.ElementTree import Element, fromstring

from .cell_metadata import (
    UNSAVED,
    CellMetadata,
    Facts,
    Style,
    error_fault,
    place_of,
    summed,
    summed_column,
)
from .number_format import BUILT_IN, GENERAL
from .rich_text import Font, Run

_TRUE = ("1", "true")
_BOOK = "xl/workbook.xml"
_COLUMNS = 16_384
_LEAST_SEEN = {"ht": 3.0, "width": 0.5}
"""No digit can be read in a row of fewer points, or in a column of fewer characters."""


def xlsx_metadata(parts: Mapping[str, bytes], title: str) -> CellMetadata:
    parts = {name.replace("\\", "/").casefold(): content for name, content in parts.items()}
    book = fromstring(parts[_BOOK])
    styles = _styles(fromstring(parts.get("xl/styles.xml") or "<none/>"))
    strings = fromstring(parts.get("xl/sharedstrings.xml") or "<none/>").findall("{*}si")
    never_calculated = _never_calculated(book)
    sheet_part = _linked(parts, _BOOK)[
        _link({each.get("name"): each for each in book.iterfind("*/{*}sheet")}[title])
    ]
    sheet = fromstring(parts[sheet_part])
    tables = [
        fromstring(parts[name])
        for name in _linked(parts, sheet_part).values()
        if "/tables/" in name and name in parts
    ]
    sums = _Sums(tables)
    hidden_columns = _hidden_columns(sheet)
    metadata = CellMetadata(totals=_totals(tables))
    row = 0
    for line in sheet.iterfind("{*}sheetData/{*}row"):
        row = int(line.get("r") or row + 1)
        is_hidden_row = _is_hidden(line, "ht")
        place = (row, -1)
        for cell in line.iterfind("{*}c"):
            place = place_of(cell.attrib["r"]) if "r" in cell.attrib else (row, place[1] + 1)
            if len(cell):
                style = styles.get(int(cell.get("s") or 0), Style())
                facts = Facts(
                    style,
                    _runs(cell, strings, style.font),
                    _fault(cell, never_calculated),
                    sums.adds_up(cell.find("{*}f"), place[1]),
                    is_hidden_row or any(hidden_columns[place[1] : place[1] + 1]),
                )
                metadata.add(place, facts)
    return metadata


def _link(element: Element) -> str:
    (link,) = (value for name, value in element.items() if name.endswith("}id"))
    return link


def _linked(parts: Mapping[str, bytes], part: str) -> dict[str, str]:
    """The parts that this one refers to, by their ids."""
    folder, name = posixpath.split(part)
    links = fromstring(parts.get(f"{folder}/_rels/{name}.rels") or "<none/>")
    targets = {each.attrib["Id"]: each.attrib["Target"].casefold() for each in links}
    paths = {link: posixpath.normpath(posixpath.join(folder, target)) for link, target in targets.items()}
    return {link: "xl/" + re.sub("^/?(xl/)*", "", path) for link, path in paths.items()}


def _never_calculated(book: Element) -> bool:
    """A program that writes formulas without solving them, as XlsxWriter does, leaves that to the next reader."""
    return any(
        each.get("fullCalcOnLoad") in _TRUE or each.get("calcOnSave") in ("0", "false")
        for each in book.iterfind("{*}calcPr")
    )


def _styles(styles: Element) -> dict[int, Style]:
    codes = dict(BUILT_IN)
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(each.attrib["numFmtId"])] = each.get("formatCode", GENERAL)
    fonts = dict(enumerate(map(_font, styles.iterfind("{*}fonts/{*}font"))))
    return {
        number: Style(
            codes.get(int(style.get("numFmtId") or 0), GENERAL),
            fonts.get(int(style.get("fontId") or 0), Font()),
        )
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _font(font: Element) -> Font:
    return Font(
        any(each.get("val") in ("superscript", "subscript") for each in font.iterfind("{*}vertAlign")),
        any(each.get("val", "1") in _TRUE for each in font.iterfind("{*}strike")),
    )


def _runs(cell: Element, strings: list[Element], font: Font) -> tuple[Run, ...]:
    """A run with no font of its own has the cell's."""
    number = cell.findtext("{*}v", "").strip()
    string = strings[int(number)] if cell.get("t") == "s" and number else cell.find("{*}is")
    if string is None or string.find("{*}r") is None:
        return ()
    runs = []
    for run in [string, *string.iterfind("{*}r")]:
        own = run.find("{*}rPr")
        text = re.sub("_x(00[0-9A-F]{2})_", lambda code: chr(int(code[1], 16)), run.findtext("{*}t", ""))
        runs.append(Run(text, font if own is None else _font(own)))
    return tuple(runs)


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return row_or_column.get("hidden") in _TRUE or float(row_or_column.get(size) or inf) < _LEAST_SEEN[size]


def _hidden_columns(sheet: Element) -> bytearray:
    """Not zero for each that is hidden."""
    hidden = bytearray(_COLUMNS)
    for each in sheet.iterfind("{*}cols/{*}col"):
        if _is_hidden(each, "width"):
            span = slice(int(each.attrib["min"]) - 1, int(each.attrib["max"]))
            hidden[span] = b"\x01" * len(hidden[span])
    return hidden


def _totals(tables: list[Element]) -> dict[int, list[range]]:
    totals: dict[int, list[range]] = {}
    for table in tables:
        if int(table.get("totalsRowCount") or 0):
            (_, left), (bottom, right) = map(place_of, table.attrib["ref"].split(":"))
            totals.setdefault(bottom, []).append(range(left, right + 1))
    return totals


class _Sums:
    """Finds the formulas that add up their own columns, when it is given all of them in reading order."""

    def __init__(self, tables: list[Element]) -> None:
        self._shared: dict[str | None, tuple[str, int]] = {}
        self._table_columns: set[tuple[str, int]] = set()
        for table in tables:
            left = place_of(table.attrib["ref"].partition(":")[0])[1]
            for column, each in enumerate(table.iterfind("*/{*}tableColumn"), left):
                for prefix in ("", table.get("displayName", "")):
                    self._table_columns.add((_spelling(f"{prefix}[{each.get('name')}]"), column))

    def adds_up(self, element: Element | None, column: int) -> bool:
        """A formula that is filled over several cells is written in the first, and moves unless it has a $."""
        if element is None:
            return False
        formula = element.text or ""
        if element.get("t") == "shared":
            formula, first = self._shared.setdefault(element.get("si"), (formula, column))
            if not re.search(r"\$[A-Z]|\[", formula):
                column = first
        return summed_column(formula) == column or (_spelling(summed(formula)), column) in self._table_columns


def _spelling(reference: str) -> str:
    """Of a table's column, such as Table1[length '[mm']], without the marks that have more than one form."""
    return re.sub(r"_x000[ad]_|[][',\s]|#data", "", reference.casefold())


def _fault(cell: Element, never_calculated: bool) -> str:
    """In a workbook that was never calculated, a formula's zero only holds the place of its value."""
    value = cell.findtext("{*}v", "").strip()
    if cell.get("t") == "e":
        return error_fault(value)
    if cell.find("{*}f") is None or cell.find("{*}is") is not None:
        return ""
    if never_calculated:
        return UNSAVED if value in ("", "0", "0.0") else ""
    gives_empty_text = cell.get("t") == "str" and cell.find("{*}v") is not None
    return "" if value or gives_empty_text else UNSAVED
