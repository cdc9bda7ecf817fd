"""How far a tolerance study lets a value stray: `10%`, `±0.1 mm` or `-10%:+30%`."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..units import difference_to_si, split_number, to_si
from ..units.numbers import plain_text

Width = str | float | tuple[str | float, str | float]
"""A percentage or a quantity as text, or a number in SI; or a low and a high one, as a pair or with a colon."""

_BOTH_WAYS = re.compile(r"^(±|\+/?-)\s*")
_EXAMPLE = "such as -10%:+30% or 0:+0.2mm"


class Deviations(NamedTuple):
    """From the nominal value, in SI, or as shares of that value if they are `relative`."""

    low: float
    high: float
    relative: bool

    def about(self, nominal: float) -> tuple[float, float]:
        """How far the middle of the range lies from the nominal value, and half the range's width.

        A percentage scales the value, so +30% makes a negative value more negative.
        """
        scale = nominal if self.relative else 1.0
        return scale * (self.low + self.high) / 2, abs(scale) * (self.high - self.low) / 2


def looks_one_sided(width: Width) -> bool:
    """Whether it is one amount with a plus sign, which is spread both ways all the same."""
    text = plain_text(str(width)).strip()
    return text.startswith("+") and ":" not in text and not _BOTH_WAYS.match(text)


def read_deviations(width: Width, kind: str, bare_unit: str | None) -> Deviations:
    """A bare number in text is in the `bare_unit`."""
    if isinstance(width, str):
        ends: list[str | float] = [end.strip() for end in plain_text(width).split(":")]
    else:
        ends = list(width) if isinstance(width, tuple | list) else [width]
    if len(ends) not in (1, 2) or "" in ends:
        raise ValueError(f"give one amount for both ways, or a low and a high end, {_EXAMPLE}")
    relative = any(str(end).strip().endswith("%") for end in ends)

    def size(end: str | float) -> float:
        if relative:
            return to_si(end, "ratio")
        return difference_to_si(end, kind, bare_unit if isinstance(end, str) else None)

    if len(ends) == 1:
        (end,) = ends
        reach = size(_BOTH_WAYS.sub("", end) if isinstance(end, str) else end)
        if reach <= 0 or (relative and reach >= 1):
            raise ValueError(
                f"the spread must be above zero, and a percentage below 100%; for one side give both ends, {_EXAMPLE}"
            )
        return Deviations(-reach, reach, relative)
    _require_alike(ends)
    low, high = map(size, ends)
    if low >= high:
        raise ValueError(f"the low end must come first, and lie below the high end, {_EXAMPLE}")
    if low > 0 and isinstance(ends[0], str) and not ends[0].startswith("+"):
        raise ValueError(
            f"the ends are changes of the deck's value, so give the low end its sign, {_EXAMPLE}"
        )
    if relative and low <= -1:
        raise ValueError("the low end must lie above -100%")
    return Deviations(low, high, relative)


def _require_alike(ends: list[str | float]) -> None:
    """In -10:+30% a reader takes the unit for both ends, and the deck's `units` would not. A zero needs none."""
    units = [unit for number, unit in (split_number(str(end)) for end in ends) if number or unit]
    if len({(bool(unit), unit == "%") for unit in units}) > 1:
        raise ValueError(f"give both ends as percentages, or both with a unit, {_EXAMPLE}")
