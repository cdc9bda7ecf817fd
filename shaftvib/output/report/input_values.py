"""One value of a deck as text that can be typed in again."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from ...model.base import Custom, DeckPart, Quantity
from ...model.operation import Setting
from ...units import KINDS, unit_factor
from ..units import Units
from .document import NumberText

_DIGITS = 12
_USUAL_UNITS = {"angle": "deg", "frequency": "Hz", "ratio": "", "temperature": KINDS["temperature"][0]}
_NEEDS_NO_QUOTES = re.compile(r"-?[\w.][\w .%/^+-]*")


@cache
def kind_of(part: type[DeckPart], key: str) -> str | None:
    """The kind of quantity that a key holds, at any depth."""
    field = part.model_fields[key]
    return _marked_kind([field.annotation, *field.metadata])


def _marked_kind(marks: Iterable[Any]) -> str | None:
    for mark in marks:
        kind = mark.kind if isinstance(mark, Quantity | Custom) else _marked_kind(get_args(mark))
        if kind:
            return kind
    return None


@dataclass(frozen=True)
class Writer:
    """A kind of quantity is written in the deck's `own` unit for it, or else in the report's."""

    own: Mapping[str, str]
    units: Units

    def unit(self, kind: str | None) -> str:
        if kind is None:
            return ""
        if kind in self.own and kind != "temperature":
            return self.own[kind]
        return _USUAL_UNITS.get(kind, self.units.symbol(kind) or KINDS[kind][0])

    def text(self, value: Any, kind: str | None) -> str:
        """Without its unit. Lists and mappings are in YAML's brackets."""
        if isinstance(value, Setting):
            return self.text(value.value, None)
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int):
            return NumberText(value)
        if isinstance(value, float):
            return NumberText(f"{value / self._factor(kind) + 0.0:.{_DIGITS}g}")
        if isinstance(value, DeckPart):
            value = {key: getattr(value, key) for key in value.model_fields_set}
        if isinstance(value, dict):
            entries = [f"{self._inner(key, None)}: {self._inner(item, kind)}" for key, item in value.items()]
            return "{" + ", ".join(entries) + "}"
        if isinstance(value, tuple) and value and all(isinstance(item, int) for item in value):  # cylinders
            return "-".join(map(str, value))
        if isinstance(value, tuple | list):
            return "[" + ", ".join(self._inner(item, kind) for item in value) + "]"
        return str(value)

    def _inner(self, value: Any, kind: str | None) -> str:
        if isinstance(value, str) and not _NEEDS_NO_QUOTES.fullmatch(value):
            return json.dumps(value, ensure_ascii=False)
        return self.text(value, kind)

    def _factor(self, kind: str | None) -> float:
        unit = self.unit(kind)
        if kind is None or unit in ("", KINDS[kind][0]):
            return 1.0
        return unit_factor(unit, kind)
