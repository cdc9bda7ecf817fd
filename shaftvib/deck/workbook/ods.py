"""The cell metadata of the sheets of an OpenDocument spreadsheet."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, fromstring

from ... import limits
from ..grid import Merge
from .cell_metadata import PLAIN, UNSAVED, CellMetadata, Facts, Style, error_fault, place_of, summed_column
from .number_format import GENERAL, number_section
from .ods_styles import OdsStyles, quoted
from .rich_text import Font, Run

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_NUMBERS = ("float", "percentage", "currency")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_COLUMNS = 16_384


def ods_metadata(content: bytes, shared_styles: bytes) -> dict[str, CellMetadata]:
    """By the sheets' names, in their order."""
    document = fromstring(content)
    styles = OdsStyles(fromstring(shared_styles or "<none/>"), document)
    tables = document.iterfind(f"{{*}}body/{{*}}spreadsheet/{_TABLE}table")
    lists = [
        each.get(f"{_TABLE}target-range-address", "") for each in document.iter(f"{_TABLE}database-range")
    ]
    return {table.get(f"{_TABLE}name", ""): _metadata(table, styles, lists) for table in tables}


def _metadata(table: Element, styles: OdsStyles, lists: list[str]) -> CellMetadata:
    """Repeated cells are counted before any is listed."""
    metadata = CellMetadata()
    filled = []
    rows = range(1, 1)
    for line in table.iter(f"{_TABLE}table-row"):
        rows = _run(rows.stop, line, "rows-repeated")
        columns = range(0)
        for cell in line:
            columns = _run(columns.stop, cell, "columns-repeated")
            merge = Merge(
                _run(rows.start, cell, "rows-spanned"), _run(columns.start, cell, "columns-spanned")
            )
            if len(merge.rows) > 1 or len(merge.columns) > 1:
                metadata.merges.append(merge)
            if _shown(cell) or {f"{_OFFICE}value-type", f"{_TABLE}formula"} & cell.attrib.keys():
                metadata.add((rows[-1], columns[-1]))
                filled.append((line, cell, rows, columns))
    if metadata.rows * metadata.columns > limits.SHEET_CELLS:
        return metadata
    heads = _column_heads(table, metadata.columns)
    sheet = table.get(f"{_TABLE}name", "")
    subtotals = set()
    for line, cell, rows, columns in filled:
        formula = _local(cell.get(f"{_TABLE}formula", ""), sheet)
        if formula.startswith("SUBTOTAL("):
            subtotals.add(rows[-1])
        for column in columns:
            facts = _facts(cell, line, heads.get(column, Element("none")), styles)
            facts = facts._replace(is_sum=summed_column(formula) == column)
            if facts != PLAIN:
                metadata.facts.update(dict.fromkeys(product(rows, [column]), facts))
    for address in lists:  # this format marks no total row: it is a table's last, if that has a SUBTOTAL
        if corners := re.fullmatch(r"([A-Z]+\d+):([A-Z]+\d+)", _local(address, sheet).replace("$", "")):
            (_, left), (bottom, right) = map(place_of, corners.groups())
            if bottom in subtotals:
                metadata.totals.setdefault(bottom, []).append(range(left, right + 1))
    return metadata


def _local(formula: str, sheet: str) -> str:
    """As Excel spells it on that sheet: of:=SUM([$Data.B2:.B5]) is SUM(B2:B5)."""
    if not formula:
        return ""
    without_sheet = re.sub(rf"(?<![^[:])\$?'?{re.escape(sheet)}'?\.", "", formula)
    return re.sub(r"^\w*:?=|(?<=[\[:])\.|[][]", "", without_sheet)


def _column_heads(table: Element, count: int) -> dict[int, Element]:
    """Column → the element that describes it."""
    heads = {}
    columns = range(0)
    for head in table.iter(f"{_TABLE}table-column"):
        columns = _run(columns.stop, head, "columns-repeated")
        heads.update(dict.fromkeys(range(columns.start, min(columns.stop, count, _COLUMNS)), head))
    return heads


def _facts(cell: Element, line: Element, head: Element, styles: OdsStyles) -> Facts:
    """A cell with no style has that of its row, or else that of its column."""
    default = f"{_TABLE}default-cell-style-name"
    style = styles.of_cell(
        cell.get(f"{_TABLE}style-name") or line.get(default) or head.get(default, "Default")
    )
    if style.code == GENERAL and cell.get(f"{_OFFICE}value-type") in _NUMBERS:
        style = style._replace(code=_code_shown(cell))
    runs: list[Run] = []
    if cell.find(f"{{*}}p//{_TEXT}span") is not None:
        for paragraph in cell.iterfind("{*}p"):
            runs += [*_runs(paragraph, style.font, styles), Run("\n", style.font)]
    is_hidden = any(
        each.get(f"{_TABLE}visibility", "visible") != "visible"
        or styles.has_no_size(each.get(f"{_TABLE}style-name", ""))
        for each in (line, head)
    )
    return Facts(style, tuple(runs), _fault(cell, style), is_hidden=is_hidden)


def _runs(element: Element, font: Font, styles: OdsStyles) -> Iterator[Run]:
    if element.tag == f"{_TEXT}span":
        font = styles.of_span(element.get(f"{_TEXT}style-name", ""), font)
    yield Run(_SPACES.get(element.tag) or element.text or "", font)
    for child in element:
        yield from _runs(child, font, styles)
        yield Run(child.tail or "", font)


def _code_shown(cell: Element) -> str:
    """The format that its saved text shows, for a number with none. A formula may show that of its inputs."""
    if cell.get(f"{_OFFICE}value-type") == "percentage":
        return "0%"
    shown = re.fullmatch(r"(-?[\d.,\s]*\d)((?:[eE][-+]?\d+)?+)\s*([^\d.,\s].*)", _shown(cell))
    if shown is None:
        return GENERAL
    value = float(cell.get(f"{_OFFICE}value") or 0)
    for point in ".,":
        digits = re.sub(rf"[^-\d{point}]", "", shown[1]).replace(",", ".")
        if digits.count(".") <= 1 and abs(float(digits) - value / float(f"1{shown[2]}")) <= 0.5:
            return GENERAL + quoted(f" {shown[3]}")
    return quoted(shown[0])


def _run(start: int, element: Element, count: str) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{count}", 1)))


def _shown(cell: Element) -> str:
    return "".join(text for paragraph in cell.iterfind("{*}p") for text in paragraph.itertext()).strip()


def _fault(cell: Element, style: Style) -> str:
    """A zero with no text only holds the place of a formula's value, unless its format hides zeros."""
    is_formula = f"{_TABLE}formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (is_formula and _ERROR.fullmatch(_shown(cell))):
        return error_fault(_shown(cell))
    if not is_formula:
        return ""
    if cell.get(f"{_OFFICE}value-type") in _NUMBERS:
        value = cell.get(f"{_OFFICE}value", "")
        is_shown = bool(_shown(cell)) or len(number_section(style.code, 0).words) == 1
        has_value = bool(value) and (float(value) != 0 or is_shown)
    else:
        has_value = cell.find("{*}p") is not None or any(name.endswith("-value") for name in cell.attrib)
    return "" if has_value else UNSAVED
