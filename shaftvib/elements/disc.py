"""Rigid bodies on the shaft."""

from __future__ import annotations

from typing import NamedTuple

from ..model.deck import Deck


class Body(NamedTuple):
    name: str
    x: float
    mass: float
    Id: float
    Ip: float
    damping: float


def bodies(deck: Deck) -> list[Body]:
    """The propeller, dry, and then the discs."""
    parts = [(disc.name or f"disc {i}", disc) for i, disc in enumerate(deck.discs, 1)]
    if deck.propeller:
        parts.insert(0, (deck.propeller.name or "propeller", deck.propeller))
    return [
        Body(
            name,
            part.at,
            *part.inertias(deck.material(part.material).density),
            0.0 if isinstance(part.damping, str) else part.damping,
        )
        for name, part in parts
    ]
