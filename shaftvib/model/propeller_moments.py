"""Ready-made conditions with the propeller's bending moments of KR Annex 5-12-1, an optional notation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .alignment import Condition, Load

if TYPE_CHECKING:
    from .deck import Deck

SHARES = {
    "single screw": (("ahead", 0.30), ("ahead", -0.05), ("turning", -0.30)),
    "twin screw": (("ahead", 0.20), ("ahead", -0.20), ("turning", -0.40)),
}
"""Each course, and the moment over rated torque. A positive one lifts the propeller's end of the shaft."""


def rated_torque(deck: Deck) -> float | None:
    """At the propeller, from all the engines."""
    powers = [engine.power or 0.0 for engine in deck.all_engines]
    if not (powers and all(powers) and deck.speed.rated):
        return None
    return sum(powers) / (deck.speed.rated * deck.shaft_ratio)


def with_moments(deck: Deck, condition: Condition) -> list[Condition]:
    """The condition as it is written, and then once with each of its `propeller_moments`."""
    torque = rated_torque(deck)
    if condition.propeller_moments is None or torque is None or deck.propeller is None:
        return [condition]
    # Lifting the aft end lowers the slope, and lifting the fore end raises it.
    upward = -torque if deck.propeller.at <= deck.length / 2 else torque
    found = [condition]
    for course, share in SHARES[condition.propeller_moments]:
        name = f"{condition.name}, {abs(share):.0%} {'up' if share > 0 else 'down'}, {course}"
        moment = Load.model_construct(name="propeller moment", at=deck.propeller.at, moment_V=share * upward)
        changes = {"name": name, "loads": (*condition.loads, moment), "propeller_moments": None}
        found.append(condition.model_copy(update=changes))
    return found
