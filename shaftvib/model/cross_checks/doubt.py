"""A value that is probably a slip, and the range by which it is found."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from math import inf
from typing import NamedTuple

from ...errors import KeyPath

_NOTHING = 1e-9
"""A share as small as this is written to mean zero."""
_PREFIXED = {
    "W": (1e3, "kW"),
    "N": (1e3, "kN"),
    "N m": (1e3, "kN m"),
    "Pa": (1e6, "MPa"),
    "m": (1e-3, "mm"),
    "rad": (1e-3, "mrad"),
}


class Grade(IntEnum):
    """The gravest comes first."""

    CONTRADICTION = 0
    """It cannot be real. It gets a warning, and the criteria that depend on it are not checked."""
    UNLIKELY = 1
    """It can be real, but seldom is. It gets a warning and a question."""
    UNUSUAL = 2
    """It is beyond common practice. It gets a question."""


@dataclass(frozen=True)
class Doubt:
    """About the key at `path`. `code` is that of its notice, and `message` continues the key's name.

    The slip may as well be in one of the `others`. If the value comes from an operation's `set`, `entry` is its
    place there.
    """

    code: str
    path: KeyPath
    message: str
    grade: Grade = Grade.CONTRADICTION
    others: tuple[KeyPath, ...] = ()
    entry: KeyPath = ()

    @property
    def keys(self) -> tuple[KeyPath, ...]:
        return (self.path, *self.others)

    @property
    def written_at(self) -> KeyPath:
        return self.entry or self.path


class Span(NamedTuple):
    """Common practice is from `low` to `high`. Nothing real is below `least` or above `most`.

    All these figures are practice, and none is from a rule.
    """

    least: float
    low: float
    high: float = inf
    most: float = inf

    def inverse(self) -> Span:
        return Span(*(1 / end if end else inf for end in reversed(self)))

    def grade(self, ratio: float) -> Grade | None:
        if not self.least <= ratio <= self.most:
            return Grade.CONTRADICTION
        return None if self.low <= ratio <= self.high else Grade.UNUSUAL


def compared(
    path: KeyPath,
    value: float | None,
    unit: str,
    span: Span,
    reference: float | None = 1.0,
    beside: str = "",
    others: tuple[KeyPath, ...] = (),
) -> Iterator[Doubt]:
    """A doubt if value / reference is outside the span. `beside` names the reference. A zero is always meant."""
    if not value or not reference or (unit == "1" and abs(value) <= _NOTHING):
        return
    ratio = abs(value / reference)
    grade = span.grade(ratio)
    if grade is None:
        return
    is_small = ratio < span.low
    size = "small" if is_small else "large"
    bound = (span.low if is_small else span.high) * reference
    usual = f"at {'least' if is_small else 'most'} {_readable(float(f'{bound:.3g}'), unit)}"
    subject = f"{_readable(value, unit)} is unusually {size}" + (f" for {beside}" if beside else "")
    message = f"{subject} (usually {usual}); check " + ("it" if unit == "1" else "its unit")
    yield Doubt("values-disagree" if beside else "unusual-value", path, message, grade, others)


def _readable(value: float, unit: str) -> str:
    """In the unit in which an engineer writes a value of this size."""
    factor, prefixed = _PREFIXED.get(unit, (1.0, unit))
    fits = abs(value) >= factor if factor > 1 else abs(value) < 1
    if unit == "1":
        return f"{value:g}"
    return f"{value / factor:g} {prefixed}" if fits else f"{value:g} {unit}"
