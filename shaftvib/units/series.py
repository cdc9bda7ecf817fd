"""Lists and ranges of quantities, as typed on a command line."""

from __future__ import annotations

import re

from .. import limits
from .numbers import split_number
from .parser import unit_factor
from .table import KINDS


def expand(text: str, most: int = limits.SWEEP_POINTS) -> list[str]:
    """`A,B,C`, or `START:STOP:COUNT` in even steps, as one text a value. Raises ValueError with advice.

    Semicolons may part the values, which then may hold commas.
    """
    values: list[str] = []
    items = _items(text, ";" if ";" in text else ",")
    for item in items:
        if not item:
            raise ValueError("has an empty value; remove the stray comma")
        values += _range(item, most) if ":" in item and re.match(r"[-+−.\d]", item) else [item]
        if len(values) > most:
            raise ValueError(f"has more than the limit of {most:,} values")
    return values


def _items(text: str, separator: str) -> list[str]:
    items = [""]
    depth = 0
    for character in text:
        depth += (character in "[{") - (character in "]}")
        if character == separator and depth == 0:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items]


def _range(text: str, most: int) -> list[str]:
    parts = [part.strip() for part in text.split(":")]
    if len(parts) != 3 or not re.fullmatch(r"[0-9]{1,9}", parts[2]) or int(parts[2]) < 1:
        raise ValueError(
            "a range is START:STOP:COUNT, with a whole number of values, such as 10rpm:100rpm:91"
        )
    start, first_unit = split_number(parts[0])
    stop, unit = split_number(parts[1])
    count = int(parts[2])
    if count > most:
        raise ValueError(f"has more than the limit of {most:,} values")
    if count == 1 and start != stop:
        raise ValueError("a range from one value to another needs a COUNT of 2 or more")
    if bool(first_unit) != bool(unit) and (stop if first_unit else start):
        raise ValueError("one end of the range has a unit and the other none; give both one")
    if first_unit and unit and first_unit != unit:
        start *= _ratio(first_unit, unit)
    values = (start + (stop - start) * i / max(count - 1, 1) for i in range(count))
    return [
        f"{0 if abs(value) < 1e-13 * abs(stop - start) else value:.12g} {unit or first_unit}".strip()
        for value in values
    ]


def _ratio(one: str, other: str) -> float:
    for kind in KINDS.keys() - {"temperature"}:
        try:
            return unit_factor(one, kind) / unit_factor(other, kind)
        except ValueError:
            continue
    raise ValueError(f"'{one}' and '{other}' do not measure the same thing; use one unit at both ends")
