"""A film that cannot carry its load."""

from __future__ import annotations

from ....errors import NoSolutionError
from ....units import RPM


class FilmBreakdown(NoSolutionError):
    """The film of `bearing` carries its load only above the `lowest` speed."""

    def __init__(self, bearing: str, speed: float, lowest: float, where: str = "") -> None:
        super().__init__(
            f"the oil film of bearing {bearing} cannot carry its load at {abs(speed) / RPM:.4g} rpm{where}: the shaft "
            f"touches the bore below about {abs(lowest) / RPM:.3g} rpm; bore the bearing to the shaft's slope, "
            "lower the bearing's load, or check the viscosity and the clearance"
        )
        self.bearing = bearing
        self.lowest = lowest

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return NoSolutionError, (str(self),)
