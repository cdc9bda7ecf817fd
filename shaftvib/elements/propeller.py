"""The propeller in water: entrained mass, damping and buoyancy. The formulas are unchecked ones."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi
from typing import Any

from ..model.deck import Deck
from ..model.shaft import SEA_WATER
from ..units import GRAVITY


@dataclass(frozen=True)
class Water:
    """A mass or damping in each motion. `coupling` joins axial and twist, both positive ahead."""

    axial: float = 0.0
    polar: float = 0.0
    coupling: float = 0.0
    lateral: float = 0.0
    diametral: float = 0.0


def entrained_water(deck: Deck) -> Water:
    propeller = deck.propeller
    if propeller is None or propeller.entrained_water is None:
        return Water()
    share = propeller.entrained_water
    if share.method == "schwanecke":
        blades: Any = propeller
        return _schwanecke(propeller, blades.area_ratio / blades.blades, 0.2812, 0.6363, 0.0123)
    mass, Id, Ip = propeller.inertias(deck.material(propeller.material).density)
    if not deck.segments and deck.mass_elastic:
        row = deck.mass_elastic.rows[deck.propeller_row or 0]
        mass = mass + row.mass
        Ip = Ip + row.Ip / (row.speed_ratio**2 if deck.mass_elastic.referred else 1)
    return Water(share.axial * mass, share.polar * Ip, 0.0, share.lateral * mass, share.diametral * Id)


def water_damping(deck: Deck) -> Water:
    """Schwanecke's damping for each rad/s of propeller speed, if the deck asks for it."""
    if deck.propeller is None or deck.propeller.damping != "schwanecke":
        return Water()
    return _schwanecke(deck.propeller, 1.0, 0.0925, 0.1536, 0.0053)


def _schwanecke(propeller: Any, factor: float, axial: float, lateral: float, diametral: float) -> Water:
    """The torsional and coupling terms follow from the axial one: motion along the helix gives no force."""
    D = propeller.diameter
    pitch = propeller.pitch_ratio
    base = SEA_WATER * D**3 * propeller.area_ratio * factor
    along = axial * pi * base
    lead = pitch * D / (2 * pi)
    return Water(
        axial=along,
        polar=along * lead**2,
        coupling=-along * lead,
        lateral=lateral * base * pitch**2 / pi,
        diametral=diametral * pi * base * D**2,
    )


def buoyancy(deck: Deck, immersion: float) -> float:
    assert deck.propeller is not None
    mass, _, _ = deck.propeller.inertias(deck.material(deck.propeller.material).density)
    return immersion * SEA_WATER * GRAVITY * mass / deck.propeller.density


def water_note(deck: Deck) -> list[str]:
    if deck.propeller is None:
        return []
    water = deck.propeller.entrained_water
    if water is None or not water.model_fields_set:
        return ["No entrained water was added: the propeller's mass and inertia are used as given."]
    how = (
        "by Schwanecke's formulas (unchecked)" if water.method == "schwanecke" else "as the deck's fractions"
    )
    return [f"Entrained water was added to the propeller {how}."]
