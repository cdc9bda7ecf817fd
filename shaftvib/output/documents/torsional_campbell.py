"""The torsional Campbell diagram as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import Document
from .fields import fields, plain

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.modes.campbell import TorsionalCampbell, TorsionalCriticalSpeed


def campbell_document(diagram: TorsionalCampbell) -> Document:
    curves = [{"label": label, "omega_rad_s": plain(omegas)} for label, omegas in diagram.curves.items()]
    fixed = [line.frequency for line in diagram.lines]
    return {
        "critical_speeds": [_critical(each) for each in diagram.critical_speeds],
        "campbell": {
            **fields(diagram, "speeds_rad_s running_range_rad_s"),
            "orders": [line.order for line in diagram.lines],
            "order_names": [line.name for line in diagram.lines],
            **({"fixed_frequencies_rad_s": fixed} if any(fixed) else {}),
            "modes": curves,
        },
    }


def _critical(critical: TorsionalCriticalSpeed) -> Document:
    """`diff` pairs them by their `name`."""
    line = critical.line
    return {
        "name": f"{critical.mode} {line.name}",
        "mode": critical.mode,
        "order": line.order,
        "order_name": line.name,
        "main": line.main,
        **fields(critical, "speed_rad_s omega_rad_s running vector_sum"),
    }
