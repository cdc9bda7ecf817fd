"""The three calculations that are submitted apart."""

from __future__ import annotations

from ..errors import UsageError, suggest

ALIGNMENT = "alignment"
WHIRLING = "whirling"
TORSION = "torsion"
"""With axial vibration, the least diameters, ice and all else on the drive train."""
DISCIPLINES = (ALIGNMENT, WHIRLING, TORSION)


def chosen(only: str | None) -> tuple[str, ...]:
    """The one that is named, or else all."""
    if only is None:
        return DISCIPLINES
    if only not in DISCIPLINES:
        raise UsageError(f"there is no discipline '{only}'; {suggest(only, DISCIPLINES)}")
    return (only,)
