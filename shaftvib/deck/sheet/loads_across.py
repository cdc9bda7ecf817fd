"""An engine maker's table, with the orders or the crank angles down and the loads across."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest

from ...model.base import REMARKS, fold
from ...units.numbers import is_bare
from ...units.parser import is_quantity
from .headings import Columns, Heading

LOAD_KEY = "mean_indicated_pressure"
_LABEL = r"(?:mean[ _-]indicated[ _-]pressure|mip|imep|p_?mi|p_?i)"
_PRESSURE = r"\d[\d.,]*\s*(?:bar|[km]?pa|psi|n/mm\S+|kgf/cm\S+)?"
_LOAD = re.compile(
    rf"(?P<before>[a-z_ ]*?)[\s,@]*(?:at\s+)?(?:{_LABEL}[\s=:]*)?(?P<load>{_PRESSURE})[\s,]*(?P<after>[a-z_ ]*)",
    re.IGNORECASE,
)


def has_loads(cells: list[str], columns: Columns) -> bool:
    """Whether this row has the key of the first column, and loads beside it."""
    if LOAD_KEY not in columns.known or columns.part is None or not columns.part.key_across:
        return False
    headings = [columns.heading(cell) for cell in cells]
    has_key = any(columns.has(each) and fold(each.name) != LOAD_KEY for each in headings)
    return has_key and any(_in_heading(each, columns).load for each in headings)


def with_loads(headings: list[Heading], above: list[str], columns: Columns) -> list[Heading] | None:
    """Each column's load stands in its heading, or in the row `above`, where it holds up to the next load."""
    if (
        columns.part is None
        or not columns.part.key_across
        or LOAD_KEY in (fold(each.name) for each in headings)
    ):
        return None
    upper = [columns.heading(cell) for cell in above]
    labels = [each for each in upper if re.fullmatch(_LABEL, each.name, re.IGNORECASE)]
    load_unit = labels[0].unit if labels else ""
    found = [_in_heading(each, columns) for each in headings]
    if not any(each.load for each in found):
        found = list(_under_loads(headings, upper, columns))
    if not any(each.load for each in found):
        return None
    return [_with_unit(each, load_unit) for each in found]


def _in_heading(heading: Heading, columns: Columns) -> Heading:
    """`10 bar`, `MIP 10 bar`, `sin 10 bar` or `10 bar, sin`."""
    assert columns.part is not None
    match = _LOAD.fullmatch(" ".join(heading.name.split()))
    if match is None:
        return heading
    name = (match["before"] + match["after"]).strip() or columns.part.key_across
    return Heading(name, heading.unit, match["load"].strip()) if fold(name) in columns.known else heading


def _under_loads(headings: list[Heading], upper: list[Heading], columns: Columns) -> Iterator[Heading]:
    load = ""
    for heading, over in zip_longest(headings, upper, fillvalue=Heading("")):
        if own := _in_heading(over, columns).load:
            load = f"{own} {over.unit}".strip() if is_bare(own) else own
        if not heading.name and columns.has(over):
            yield over
        else:
            yield heading._replace(load=load if columns.has(heading) else "")


def _with_unit(heading: Heading, load_unit: str) -> Heading:
    """`10 [bar]` gives the unit of the load too, unless a label over the loads does."""
    if not heading.load or not is_bare(heading.load):
        return heading
    own_unit = heading.unit if is_quantity(f"1 {heading.unit}", "pressure") else ""
    return heading._replace(load=f"{heading.load} {load_unit or own_unit}".strip())


def unequal_loads(headings: list[Heading]) -> str:
    """Why the loads seem to stand over the wrong columns, if they do."""
    keys: dict[str, set[str]] = {}
    for heading in headings:
        if heading.name and heading.name != REMARKS:
            keys.setdefault(heading.load, set()).add(fold(heading.name))
    shared = keys.pop("", set())
    first, *others = keys.values()
    if shared & first or any(own != first for own in others):
        return "its loads do not all have the same columns; write each load over the first of its columns"
    return ""
