"""A text whose parts are raised or struck through, as a reader takes it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ...units.numbers import plain_text
from .shown_number import Shown

_SUPERSCRIPTS = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_FOOTNOTE = re.compile(r"[(\[]?\w{1,2}[)\]]|[*†‡※]+\d?\)?")
_POWER = re.compile(r"[-+−–]?\d{1,2}")
_TEN = re.compile(r"(?<![\d.,])10$")
_NEAR = 60  # characters on each side that bear on a mark


class Font(NamedTuple):
    """Lowered text counts as raised: it is no more a digit of the number beside it."""

    is_raised: bool = False
    is_struck: bool = False


class Run(NamedTuple):
    text: str
    font: Font


def shown_runs(runs: Sequence[Run]) -> Shown:
    """Without the parts that are struck through, unless all are, and without what can only be a footnote's mark.

    A power of a unit stays plain, since `kg m2` is `kg m²`.
    """
    standing = [run for run in runs if not run.font.is_struck]
    if not any(run.text.strip() for run in standing):
        standing = list(runs)
    parts = [
        (is_raised, "".join(run.text for run in group))
        for is_raised, group in groupby(standing, lambda run: run.font.is_raised)
    ]
    text = ""
    fault = ""
    for index, (is_raised, part) in enumerate(parts):
        mark = part.strip() if is_raised else ""
        before = text[-_NEAR:]
        if re.search(r"[(\[][^)\]]*$", before) and not mark.startswith(("(", "[")):
            mark = mark.rstrip(")]")  # a unit's bracket was raised with its power
        if mark:
            after = "".join(later[:_NEAR] for _, later in parts[index + 1 : index + 2])
            shown = _raised(before, mark, after)
            part = part.replace(mark, shown.text, 1)
            fault = fault or shown.fault
        text += part
    return Shown(text, fault if re.match(r"\W*\d", plain_text(text)) else "")


def _raised(before: str, mark: str, after: str) -> Shown:
    """A lone 10² may be ten with a footnote, so a power needs a factor before it or a unit after it."""
    parts_digits = before[-1:].isdigit() and re.match(r"\s*[.,]?\d", after)
    if (_FOOTNOTE.fullmatch(mark) or before.rstrip().endswith("]")) and not parts_digits:
        return Shown("")
    if mark in ("o", "º"):
        return Shown("°")
    raised = mark.translate(_SUPERSCRIPTS)
    if _TEN.search(before) and _POWER.fullmatch(mark) and (before[:-2].strip(" +-−–") or after.strip()):
        return Shown(raised)
    is_at_number = re.search(r"(?<![^\W\d])\d[.,]?\s*$", before) or re.match(r"\s*[.,]?\d", after)
    if is_at_number and mark not in ("st", "nd", "rd", "th", "°"):
        cure = "move it to a column of remarks, or write a power as 1e6"
        return Shown(raised, f"has the raised or lowered mark '{mark[:20]}' at its number; {cure}")
    return Shown(mark)
