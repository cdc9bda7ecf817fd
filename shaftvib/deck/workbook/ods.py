"""The cell metadata of the sheets of an OpenDocument spreadsheet."""

from __future__ import annotations

import re
from itertools import product
from xml.etree.ElementTree import Element, fromstring

from ... import limits
from ..grid import Merge
from .cell_metadata import HUNDREDFOLD, UNSAVED, CellMetadata, error_fault, shown_unit

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")


def ods_metadata(content: bytes) -> dict[str, CellMetadata]:
    """By the sheets' names, in their order."""
    tables = fromstring(content).iterfind(f"{{*}}body/{{*}}spreadsheet/{_TABLE}table")
    return {table.get(f"{_TABLE}name", ""): _metadata(table) for table in tables}


def _metadata(table: Element) -> CellMetadata:
    metadata = CellMetadata()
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
            if not (_shown(cell) or {f"{_OFFICE}value-type", f"{_TABLE}formula"} & cell.attrib.keys()):
                continue
            metadata.add((rows[-1], columns[-1]))
            if metadata.rows * metadata.columns > limits.SHEET_CELLS:
                return metadata
            formula = re.sub(r"^\w*:?=|[][.]", "", cell.get(f"{_TABLE}formula", ""))
            fault = _fault(cell)
            unit = _unit(cell)
            if formula or fault or unit:
                for place in product(rows, columns):
                    metadata.add(place, fault, unit, formula)
    return metadata


def _run(start: int, element: Element, count: str) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{count}", 1)))


def _shown(cell: Element) -> str:
    return "".join(text for paragraph in cell.iterfind("{*}p") for text in paragraph.itertext()).strip()


def _fault(cell: Element) -> str:
    is_formula = f"{_TABLE}formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (is_formula and _ERROR.fullmatch(_shown(cell))):
        return error_fault(_shown(cell))
    if not is_formula:
        return ""
    if cell.get(f"{_OFFICE}value-type") in ("float", "percentage", "currency"):
        value = cell.get(f"{_OFFICE}value", "")
        has_value = bool(value) and (float(value) != 0 or bool(_shown(cell)))
    else:
        has_value = cell.find("{*}p") is not None or any(name.endswith("-value") for name in cell.attrib)
    return "" if has_value else UNSAVED


def _unit(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind == "percentage":
        return HUNDREDFOLD
    shown = re.fullmatch(r"(-?[\d.,\s]*\d)\s*([^\d.,\s].*)", _shown(cell))
    if kind != "float" or shown is None:
        return ""
    value = float(cell.get(f"{_OFFICE}value", 0))
    return shown_unit(shown[2]) if _is_rounded(shown[1], value) else ""


def _is_rounded(digits: str, value: float) -> bool:
    """Whether the digits show this value, with either decimal mark, and not one that the format has scaled."""
    for point in ".,":
        number = re.sub(rf"[^-\d{point}]", "", digits).replace(",", ".")
        if number.count(".") <= 1 and abs(float(number) - value) <= 0.5:
            return True
    return False
