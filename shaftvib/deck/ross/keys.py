"""The keys of a ROSS file that the import deals with. Any other that holds a value is listed as lost."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ...model.description import Speeds
from ..validation import validate

FILE = ("ross_version", "_note", "parameters")
SHAFT = (
    "n", "L", "idl", "idr", "odl", "odr", "material", "shear_effects", "rotary_inertia", "gyroscopic",
    "shear_method_calc", "axial_force", "torque", "alpha", "beta",
)  # fmt: skip
MATERIAL = ("name", "rho", "E", "G_s")
SUPPORT_MASS = ("n", "m", "mx", "my")
MASS = (*SUPPORT_MASS, "mz", "Id", "Ip")
SUPPORT = (
    "n", "n_link", "speed", "frequency", "interpolation",
    "kxx", "kyy", "kxy", "kyx", "cxx", "cyy", "cxy", "cyx", "mxx", "myy",
)  # fmt: skip
BEARING = (*SUPPORT, "mxy", "myx", "kzz", "czz")
_LABELS = ("tag", "color", "scale_factor")
_SPEEDS = {"rated_w": "rated", "max_w": "max", "min_w": "min"}
_MEANINGS = {
    "alpha": "proportional damping",
    "beta": "proportional damping",
    "modal_damping_ratio": "modal damping",
    "default_damping_ratio": "modal damping",
}


def _holds_something(value: Any) -> bool:
    return any(map(_holds_something, value)) if isinstance(value, list) else bool(value)


def unread_keys(values: Mapping[str, Any], known: Collection[str], owner: str) -> list[str]:
    """What is lost of `values`: its keys beyond the `known`, a few to an entry."""
    names = []
    for key, value in values.items():
        if key not in known and key not in _LABELS and _holds_something(value):
            names.append(f"{key} ({_MEANINGS[key]})" if key in _MEANINGS else key[:40])
    entries = []
    for start in range(0, len(names), 6):  # a line of a deck's head has a greatest length
        entries.append(f"{', '.join(names[start : start + 6])} of {owner}")
    return entries


def rotor_speeds(parameters: Mapping[str, Any]) -> tuple[dict[str, float], list[str]]:
    """The deck's `speed`, and what is lost of the rotor's parameters."""
    speeds: dict[str, float] = {}
    lost = unread_keys(parameters, _SPEEDS, "the rotor's parameters")
    for key, name in _SPEEDS.items():
        if parameters.get(key) is None:
            continue
        tried = speeds | {name: parameters[key]}
        if validate(Speeds, tried, {})[0]:
            speeds = tried
        else:
            lost.append(f"{key}, which is not a valid speed for the deck")
    return speeds, lost
