"""The cell metadata of an xlsx sheet."""

from __future__ import annotations

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, fromstring

from .cell_metadata import PERCENT_FORMATS, UNSAVED, CellMetadata, Place, error_fault, format_unit


def xlsx_metadata(parts: Mapping[str, bytes], title: str) -> CellMetadata:
    parts = {name.replace("\\", "/").casefold(): content for name, content in parts.items()}
    book = fromstring(parts["xl/workbook.xml"])
    units = _units(fromstring(parts["xl/styles.xml"])) if "xl/styles.xml" in parts else {}
    never_calculated = _never_calculated(book)
    metadata = CellMetadata()
    row = 0
    for line in fromstring(parts[_sheet_part(book, parts, title)]).iterfind("{*}sheetData/{*}row"):
        row = int(line.get("r", row + 1))
        place = (row, -1)
        for cell in line.iterfind("{*}c"):
            place = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, place[1] + 1)
            if len(cell):
                unit = units.get(int(cell.get("s", 0)), "")
                metadata.add(place, _fault(cell, never_calculated), unit, cell.findtext("{*}f", ""))
    return metadata


def _sheet_part(book: Element, parts: Mapping[str, bytes], title: str) -> str:
    sheets = {each.get("name"): each for each in book.iterfind("{*}sheets/{*}sheet")}
    (link,) = (value for name, value in sheets[title].items() if name.endswith("}id"))
    targets = {
        each.get("Id"): each.attrib["Target"] for each in fromstring(parts["xl/_rels/workbook.xml.rels"])
    }
    return "xl/" + targets[link].casefold().removeprefix("/").removeprefix("xl/")


def _never_calculated(book: Element) -> bool:
    """A program that writes formulas without solving them, as XlsxWriter does, leaves that to the next reader."""
    return any(
        each.get("fullCalcOnLoad") in ("1", "true") or each.get("calcOnSave") in ("0", "false")
        for each in book.iterfind("{*}calcPr")
    )


def _units(styles: Element) -> dict[int, str]:
    """A style's number → the unit that it shows."""
    codes = dict(PERCENT_FORMATS)
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(each.attrib["numFmtId"])] = each.get("formatCode", "")
    return {
        number: format_unit(codes.get(int(style.get("numFmtId", 0)), ""))
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _place(name: str) -> Place:
    match = re.fullmatch(r"([A-Z]{1,3})(\d+)", name.upper())
    if match is None:
        raise ValueError(f"{name} is not a cell")
    column = 0
    for letter in match[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]), column - 1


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
