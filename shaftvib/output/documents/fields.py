"""Attributes of a result under their JSON keys."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

_UNIT = re.compile(r"_(rad_s|kg_m2|N_m|Nm|N|Pa|rad|kg|m|s|W)$")
_CURVE_DIGITS = 7


def fields(source: object, keys: str) -> dict[str, Any]:
    """Each of the space-separated `keys` takes the attribute that it names without its unit."""
    return {key: plain(getattr(source, _UNIT.sub("", key))) for key in keys.split()}


def plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.floating):
        return (value + 0).tolist()
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def rounded(values: Any) -> Any:
    """For long curves, whose last digits would only fill the file."""
    exponent = np.clip(_CURVE_DIGITS - 1 - np.floor(np.log10(np.maximum(abs(values), 1e-30))), -20, 22)
    up = 10.0 ** np.maximum(exponent, 0)
    down = 10.0 ** np.maximum(-exponent, 0)
    return (np.rint(values * up / down) * down / up + 0.0).tolist()
