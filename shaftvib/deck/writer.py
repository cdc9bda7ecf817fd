"""Parts of a deck back to YAML, each quantity with its unit."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import yaml

from ..model.base import DeckPart, quantity_kind
from ..model.viscosity import FromKinematic
from ..units import KINDS, unit_factor

_UNITS = {
    "length": "mm",
    "force": "kN",
    "moment": "kN m",
    "stiffness": "MN/m",
    "torsional_stiffness": "MN m/rad",
    "damping": "kN s/m",
    "modulus": "GPa",
    "stress": "MPa",
    "pressure": "bar",
    "speed": "rpm",
    "power": "kW",
    "angle": "deg",
}
"""Any other kind is written in SI."""
_DIGITS = 9


def written(value: Any, kind: str | None = None) -> Any:
    """As plain data, with the keys that were given."""
    if isinstance(value, DeckPart):
        fields = type(value).model_fields
        given = [key for key in fields if key in value.model_fields_set and getattr(value, key) is not None]
        return {key: written(getattr(value, key), quantity_kind(type(value), key)) for key in given}
    if isinstance(value, dict):
        return {key: written(item) for key, item in value.items()}
    if isinstance(value, tuple) and value and all(isinstance(item, int) for item in value):  # cylinders
        return value[0] if len(value) == 1 else "-".join(map(str, value))
    if isinstance(value, tuple | list):
        return [written(item, kind) for item in value]
    if isinstance(value, FromKinematic):
        return f"{value.kinematic * 1e6:.{_DIGITS}g} cSt"
    if isinstance(value, float) and kind not in (None, "ratio"):
        unit = _UNITS.get(kind, KINDS[kind][0])
        return f"{value / unit_factor(unit, kind):.{_DIGITS}g} {unit}"
    return float(value) if isinstance(value, float) else value


def settings_between(old: Any, new: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """The paths and values of a `set` that turns one written deck into another."""
    if old == new:
        return
    if _names(old) and _names(old) == _names(new):
        old = dict(zip(_names(old), old, strict=True))
        new = dict(zip(_names(new), new, strict=True))
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() <= new.keys():
        for key, value in new.items():
            yield from settings_between(old.get(key), value, f"{path}.{key}" if path else key)
    else:
        yield path, new


def _names(items: Any) -> list[str]:
    """Of a list whose items each have a name of their own; otherwise none."""
    if not isinstance(items, list):
        return []
    names = [item["name"] for item in items if isinstance(item, dict) and "name" in item]
    return names if len(set(names)) == len(items) else []


def deck_text(data: dict[str, Any], comments: Iterable[str], width: int = 1000) -> str:
    head = "".join(f"# {line}\n" for line in comments)
    return head + yaml.safe_dump(
        data, sort_keys=False, default_flow_style=None, allow_unicode=True, width=width
    )
