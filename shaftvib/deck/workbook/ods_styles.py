"""The styles of an OpenDocument spreadsheet, with its number styles put into Excel's codes."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from ... import limits
from .cell_metadata import Style
from .number_format import DATE, GENERAL
from .rich_text import Font

_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"


class OdsStyles:
    """Those of a later document replace those of an earlier one."""

    def __init__(self, *documents: Element) -> None:
        self._styles: dict[tuple[str, str], Element] = {}
        self._numbers: dict[str, Element] = {}
        self._of_cells: dict[str, Style] = {}
        self._sizeless = set()
        for document in documents:
            for each in (*document.iterfind("{*}styles/*"), *document.iterfind("{*}automatic-styles/*")):
                name = each.get(f"{_STYLE}name", "")
                if each.tag.startswith(_NUMBER):
                    self._numbers[name] = each
                self._styles[each.get(f"{_STYLE}family", ""), name] = each
                sizes = (
                    part.get(f"{_STYLE}{size}", "")
                    for part in each
                    for size in ("row-height", "column-width")
                )
                if any(map(_is_too_small, sizes)):
                    self._sizeless.add(name)

    def of_cell(self, name: str) -> Style:
        if name not in self._of_cells:
            given = self._properties("table-cell", name)
            code = self._code(given.get(f"{_STYLE}data-style-name", ""))
            self._of_cells[name] = Style(code, _font(given, Font()))
        return self._of_cells[name]

    def of_span(self, name: str, around: Font) -> Font:
        return _font(self._properties("text", name), around)

    def has_no_size(self, name: str) -> bool:
        return name in self._sizeless

    def _properties(self, family: str, name: str) -> dict[str, str]:
        """Of the style and its text, with those of its parents. A line through the text has a type, a style or both."""
        given: dict[str, str] = {}
        for _ in range(limits.NESTING):
            style = self._styles.get((family, name))
            if style is None:
                break
            for each in (style, *style.iterfind(f"{_STYLE}text-properties")):
                own = {key.replace("through-type", "through-style"): value for key, value in each.items()}
                given = own | given
            name = style.get(f"{_STYLE}parent-style-name", "")
        return given

    def _code(self, name: str) -> str:
        """A style hands the values that meet its conditions to other styles, and shows the rest."""
        style = self._numbers.get(name)
        if style is None:
            return GENERAL
        sections = []
        for each in style.iterfind(f"{_STYLE}map"):
            condition = each.attrib[f"{_STYLE}condition"].replace(" ", "").removeprefix("value()")
            other = self._numbers[each.attrib[f"{_STYLE}apply-style-name"]]
            sections.append(f"[{condition.replace('!=', '<>')}]{_section(other)}")
        return ";".join([*sections, _section(style)]) or ";"


def quoted(words: str) -> str:
    """As a code writes words that it shows."""
    return '"' + words.replace('"', '"\\""') + '"'


def _font(given: dict[str, str], around: Font) -> Font:
    position = given.get(f"{_STYLE}text-position")
    line = given.get(f"{_STYLE}text-line-through-style")
    return Font(
        around.is_raised if position is None else not re.match("0+(\\.0*)?%", position),
        around.is_struck if line is None else line != "none",
    )


def _section(style: Element) -> str:
    if style.tag in (f"{_NUMBER}date-style", f"{_NUMBER}time-style"):
        return DATE
    code = ""
    for part in style:
        kind = part.tag.rpartition("}")[2]
        if kind in ("number", "scientific-number", "fraction"):
            code += _digits(part)
        elif kind in ("text", "currency-symbol"):
            words = quoted("".join(part.itertext()))
            code += words.replace("%", '"%"') if style.tag == f"{_NUMBER}percentage-style" else words
        elif kind == "text-properties" and any(name.endswith("}color") for name in part.attrib):
            code = f"[Red]{code}"
        else:
            code += {"text-content": "@", "boolean": GENERAL}.get(kind, "")
    return code


def _digits(number: Element) -> str:
    """The decimals do not count, since all those that are stored are read."""
    thousands = (len(str(int(float(number.get(f"{_NUMBER}display-factor", 1))))) - 1) // 3
    embedded = "".join(f"{quoted(each.text or '')}0" for each in number)
    is_general = number.tag == f"{_NUMBER}number" and f"{_NUMBER}decimal-places" not in number.attrib
    return f"{GENERAL if is_general else 0}{embedded}{',' * thousands}"


def _is_too_small(size: str) -> bool:
    """No digit can be read in a row or a column of less than 3 points."""
    match = re.fullmatch(r"(\d*\.?\d+)(in|cm|mm|pt)", size)
    points = {"in": 72, "cm": 72 / 2.54, "mm": 7.2 / 2.54, "pt": 1}
    return match is not None and float(match[1]) * points[match[2]] < 3
