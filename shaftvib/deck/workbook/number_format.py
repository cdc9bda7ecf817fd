"""What a number format shows around the digits of a value, and by what power of ten it scales them.

The codes are Excel's (ECMA-376, part 1, 18.8.30 and 18.8.31). The other formats of file are put into them.
"""

from __future__ import annotations

import operator
import re
from functools import lru_cache
from typing import NamedTuple

GENERAL = "General"
DATE = "yyyy-mm-dd"
BUILT_IN = {
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82)), DATE),
}
"""The formats that a workbook gives by number alone. The rest of them show a plain number."""

_TOKEN = re.compile(
    r"""  "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | (?P<padding>[_*].)
        | \[\$(?P<currency>[^]-]*)[^]]*\]
        | \[(?P<condition>[<>=]{1,2}\ *[-+]?[\d.]+(?:e[-+]?\d+)?)\ *\]
        | (?P<date>\[[hms]+\] | [ydmhs](?!tandard))
        | (?P<setting>\[(?:dbnum|natnum|~)[^]]*\]) | (?P<colour>\[[^]]*\])
        | (?P<digits>general | standard | g/(?:표준|標準|通用格式)
            | \.?[0#?][0#?.,]* (?:e[-+][0#?]+ | \ */\ *[\d#?]+)?)
        | (?P<text>@) | (?P<percent>%) | (?P<comma>,) | (?P<end>;) | (?P<plain>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_LONGEST = 1000  # characters of a code; Excel allows 255


class Section(NamedTuple):
    """One of the parts between a code's semicolons.

    `words` are the texts before, between and after the runs of digits, so a section that shows no digits has one.
    It shows the value times 10 to the `power`. One that `drops_minus` shows no sign but what its words have.
    """

    words: tuple[str, ...] = ("", "")
    power: int = 0
    condition: tuple[str, float] | None = None
    is_coloured: bool = False
    is_date: bool = False
    is_for_text: bool = False
    drops_minus: bool = False


def number_section(code: str, value: float) -> Section:
    """The section that shows this value."""
    for section in _number_sections(code):
        if section.condition is None:
            return section
        comparison, bound = section.condition
        if _COMPARISONS[comparison](value, bound):
            return section
    return Section()


def text_section(code: str) -> Section:
    return next((each for each in _sections(code) if each.is_for_text), Section())


@lru_cache(maxsize=1024)
def _number_sections(code: str) -> list[Section]:
    """With the conditions that go without saying: positive; negative; zero."""
    sections = _sections(code)[:3]  # a fourth is for text
    sections = [each for each in sections if not each.is_for_text] or sections
    implied = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    for index, condition in enumerate(implied):
        sections[index] = sections[index]._replace(condition=sections[index].condition or condition)
    for index, section in enumerate(sections):
        comparison, bound = section.condition or ("", 0.0)
        is_the_rest = index == 1 and not comparison and sections[0].condition == (">=", 0.0)
        only_negative = (comparison == "<" and bound <= 0) or (comparison in ("<=", "=") and bound < 0)
        sections[index] = section._replace(drops_minus=is_the_rest or only_negative)
    return sections


def _sections(code: str) -> list[Section]:
    groups: list[list[tuple[str, str]]] = [[]]
    for token in _TOKEN.finditer(code[:_LONGEST] or GENERAL):
        kind = str(token.lastgroup)
        if kind == "end":
            groups.append([])
        else:
            groups[-1].append((kind, token[kind]))
    return [_section(tokens) for tokens in groups]


def _section(tokens: list[tuple[str, str]]) -> Section:
    """A percent sign multiplies by 100, and each comma after the last digit divides by 1,000."""
    words = [""]
    commas = 0
    condition = None
    for kind, text in tokens:
        if kind in ("digits", "text"):
            words.append("")
            commas = len(re.findall(r",(?=,*(?:\.[0#?]*,*)?$)", text))
        elif kind == "comma" and len(words) > 1 and not words[-1]:
            commas += 1
        elif kind == "condition":
            condition = _condition(text)
        elif kind == "padding":
            words[-1] += " "
        elif kind not in ("colour", "setting"):
            words[-1] += text
    kinds = [kind for kind, _ in tokens]
    power = 2 * ("percent" in kinds) - 3 * commas
    return Section(tuple(words), power, condition, "colour" in kinds, "date" in kinds, "text" in kinds)


def _condition(text: str) -> tuple[str, float]:
    bound = text.lstrip("<>=")
    comparison = text.removesuffix(bound)
    if comparison not in _COMPARISONS:
        raise ValueError(f"[{text}] is not a condition")
    return comparison, float(bound)
