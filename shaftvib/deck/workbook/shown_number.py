"""A number as its cell shows it: the sign, scale and unit of its format, with all the digits that are stored."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ...units.numbers import is_bare, plain_text
from ...units.parser import is_unit
from .number_format import Section, number_section, text_section

IS_DATE = "is a date or a time, which a spreadsheet makes from 1-3-2 or 1/2; format the cell as text and type it again"
_DIAMETER = r"[øØ⌀∅φΦϕфФ]|\b(?i:dia)\b\.?"
_LABEL = re.compile(
    rf"[^\W\d]\w*\.? ?[=:]|{_DIAMETER}|[~≈≒@약約约]|\b(?:(?i:ca|abt|approx|about|mip|imep|pmi)\b\.?|(?:[dDL]|[OI]D)\b)"
)
"""Before a number, these say nothing of its size."""
_COUNTER = re.compile(rf"{_DIAMETER}|^(?:(?i:st|nd|rd|th|pcs?|ea|off|stk|x)\.?|[.*×개차次個个])$|[\[(]-[\])]")
"""Nor do these after it."""
_ARROWS = "▲△▼▽↑↓"
_POWER = re.compile(r"(?:[x×*·]\s*10\^|[eE])([-+]?\d{1,2})(?!\d)\s*")
_MULTIPLES = {"k": 3, "K": 3, "M": 6, "G": 9}
_UNIT_MARKS = {'"': "in", "′′": "in", "''": "in", "'": "ft", "′": "ft"}
_TEMPERATURE = re.compile(r"(?:°|deg) ?[CF]|K")


class Shown(NamedTuple):
    """With a `fault`, the `text` is what the cell stores."""

    text: str
    fault: str = ""


class _Reading(NamedTuple):
    """What the words of a section say. `sign` is + or -, or ( for a mark that agrees with either."""

    sign: str
    power: int
    unit: str


def shown_number(value: float, code: str) -> Shown:
    stored = repr(value).removesuffix(".0")
    section = number_section(code, value)
    if section.is_date:
        return Shown(stored, IS_DATE)
    try:
        if len(section.words) == 1:
            _require_zero(value, section.words[0])
            return Shown("0")
        reading = _reading(section.words, section.power)
        signed = _signed(value, section, reading.sign)
    except ValueError as error:
        return Shown(stored, _fault(code, error))
    digits = f"{signed * 10.0**reading.power:.15g}" if reading.power else repr(signed).removesuffix(".0")
    gap = "" if reading.unit == "%" and reading.power else " "
    return Shown(f"{digits}{gap}{reading.unit}".strip())


def shown_text(text: str, code: str) -> Shown:
    """A number that was typed as text takes the words of the format's section for text."""
    words = text_section(code).words if "@" in code and is_bare(text) else ("", "")
    try:
        reading = _reading(words, 0)
        if reading.power or reading.sign == "-":
            raise ValueError("changes a number that is stored as text")
    except ValueError as error:
        return Shown(text, _fault(code, error))
    return Shown(f"{text} {reading.unit}".strip())


def _fault(code: str, error: ValueError) -> str:
    cure = "format the cell as General, and give the unit in the heading"
    return f"has the number format {code[:60]}, which {error}; {cure}"


def _require_zero(value: float, words: str) -> None:
    """Only a zero may be shown as a dash, as a fixed 0, or not at all."""
    if value != 0 or not re.fullmatch(r"[-–—\s]*|\s*±?\s*0[.,]?0*(?![\d.,]).*", words):
        raise ValueError(f"shows '{words.strip()}' for {value:g}" if words.strip() else f"hides {value:g}")


def _signed(value: float, section: Section, sign: str) -> float:
    """Brackets or a colour may stand for a minus."""
    if value > 0 and sign == "-":
        if plain_text(section.words[0]).strip() != "-":
            raise ValueError("shows a dash that may be a minus")
        return -value
    if value >= 0:
        return value
    if not section.drops_minus:
        if sign == "-" and section == Section(section.words, section.power):
            raise ValueError("shows two minus signs")
        return value
    if not sign and not section.is_coloured:
        raise ValueError(f"hides the minus of {value:g}")
    return -value if sign == "+" else value


@lru_cache(maxsize=1024)
def _reading(words: tuple[str, ...], power: int) -> _Reading:
    """Raises ValueError for words that are not understood."""
    before, *between, after = map(plain_text, words)
    for word in between:
        if word.strip(" '’,"):
            raise ValueError(f"shows '{word.strip()}' among the digits")
    sign, before, after = _sign(_LABEL.sub("", before), _COUNTER.sub("", after.strip()))
    is_apart = before.endswith((" ", ")", "]"))  # M64 is a thread, and m1 a name
    before = _unbracketed(before)
    unit = _unbracketed(after)
    if written := _POWER.match(unit):
        power += int(written[1])
        unit = unit[written.end() :]
    elif _MULTIPLES.get(unit) == -power:
        power = 0
        unit = ""
    if before and (unit or not is_apart or re.fullmatch("[A-Z]", before)):
        raise ValueError(f"shows '{before}' before the number")
    unit = before or _UNIT_MARKS.get(unit, unit)
    is_known = is_unit(unit) or _TEMPERATURE.fullmatch(unit)
    if unit and (not is_known or re.match(r"[-.]|\d(?!\s*/)", unit)):
        raise ValueError(f"shows '{unit}', and that is not a known unit")
    return _Reading(sign, power, words[-1].strip() if plain_text(words[-1]).strip() == unit else unit)


def _sign(before: str, after: str) -> tuple[str, str, str]:
    """The sign that the words around a number show, and those words without it."""
    marks = re.findall(f"[-+±{_ARROWS}]", before)
    before = re.sub(f"[-+±{_ARROWS}]", "", before)
    if trailing := re.match(r"\s*([-+])(?!\d)", after):
        marks.append(trailing[1])
        after = after[trailing.end() :]
    for opening, closing in ("()", "[]"):
        if opening in before and closing not in before and closing in after:
            before = before.replace(opening, "", 1)
            after = " ".join(after.rsplit(closing, 1))
            marks = marks or ["("]
    if len(marks) > 1:
        raise ValueError("shows two signs")
    sign = "".join(marks)
    return sign if sign in "+-" else "(", before, after


def _unbracketed(words: str) -> str:
    return re.sub(r"^\[(.*)\]$|^\(([^()]*)\)$", r"\1\2", words.strip()).strip()
