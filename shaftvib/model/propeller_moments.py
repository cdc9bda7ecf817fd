"""Ready-made conditions with the propeller's bending moments of KR Annex 5-12-1, an optional notation."""

from __future__ import annotations

from .alignment import Condition, Load

SHARES = {
    "single screw": (("ahead", 0.30), ("ahead", -0.05), ("turning", -0.30)),
    "twin screw": (("ahead", 0.20), ("ahead", -0.20), ("turning", -0.40)),
}
"""Each course, and the moment over rated torque. A positive one lifts the propeller's end of the shaft."""


def with_moments(condition: Condition, torque: float, at: float, at_aft_end: bool) -> list[Condition]:
    """The condition as it is written, and then once with each of its `propeller_moments`."""
    if condition.propeller_moments is None:
        return [condition]
    upward = -torque if at_aft_end else torque  # lifting the aft end lowers the slope
    found = [condition]
    for course, share in SHARES[condition.propeller_moments]:
        name = f"{condition.name}, {abs(share):.0%} {'up' if share > 0 else 'down'}, {course}"
        moment = Load.model_construct(name="propeller moment", at=at, moment_V=share * upward)
        changes = {"name": name, "loads": (*condition.loads, moment), "propeller_moments": None}
        found.append(condition.model_copy(update=changes))
    return found
