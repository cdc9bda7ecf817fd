"""The overhung rotor as JSON."""

from __future__ import annotations

from ...solvers.overhung.analysis import OverhungResult
from . import Document
from .fields import fields, plain


def document(result: OverhungResult) -> Document:
    found: Document = {"cases": [fields(case, "a N P Q") | {"pL": list(case.roots)} for case in result.cases]}
    if result.rotor:
        found["modes"] = [fields(mode, "label omega_rad_s critical_speed_rad_s") for mode in result.modes]
    found["stiffest"] = [
        fields(spacing, "N P Q a") | {"pL": list(spacing.roots)} for spacing in result.spacings
    ]
    return found | {"shapes": {"x_over_L": plain(result.x), "deflection": plain(result.shapes)}}
