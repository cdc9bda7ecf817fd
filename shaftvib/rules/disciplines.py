"""The calculations that are submitted apart."""

from __future__ import annotations

from ..errors import UsageError, suggest

ALIGNMENT = "alignment"
WHIRLING = "whirling"
TORSION = "torsion"
"""With axial vibration."""
STRENGTH = "strength"
DISCIPLINES = (ALIGNMENT, WHIRLING, TORSION, STRENGTH)


def chosen(only: str | None) -> tuple[str, ...]:
    """The one that is named, or else all. A calculation of torsion also shows the strength of its shafts."""
    if only is None:
        return DISCIPLINES
    if only not in DISCIPLINES:
        raise UsageError(f"there is no discipline '{only}'; {suggest(only, DISCIPLINES)}")
    return (TORSION, STRENGTH) if only == TORSION else (only,)
