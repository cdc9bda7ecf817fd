"""The equivalent mass-elastic table as JSON."""

from __future__ import annotations

from ...model.lumped import Row
from ...solvers.coupled_axtor.equivalent.result import EquivalentResult
from . import Document
from .fields import fields


def document(result: EquivalentResult) -> Document:
    """`deck` is the text of the YAML deck, which alone holds everything."""
    return {
        "rows": [_row(result, index, row) for index, row in enumerate(result.table.rows)],
        "modes": [fields(pair, "operation label omega_rad_s table_omega_rad_s") for pair in result.modes],
        "deck": result.text,
    }


def _row(result: EquivalentResult, index: int, row: Row) -> Document:
    """A rigid link has a `to` and no stiffness."""
    assert result.table.mass_elastic is not None
    target = result.table.mass_elastic.target(index)
    stiffness = 1 / row.flexibility if row.flexibility else row.stiffness
    return {
        **fields(row, "name Ip_kg_m2 mass_kg speed_ratio cylinder engine"),
        "to": None if target is None else result.table.rows[target].name,
        "stiffness_Nm_rad": result.stiffnesses.get(index, stiffness),
        **fields(row, "axial_stiffness_N_m diameter_m bore_m material feature"),
    }
