"""Least shaft diameters."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.deck import Deck
from . import m68
from .verdict import DECK, Source, Verdict, judge, not_checked

_CRITERION = "least diameter"
_RULE = Source("IACS UR M68", "seen")
_RULE_UNCHECKED = Source("IACS UR M68", "unchecked")
_SEEN_FACTORS = {"plain", "integral flange", "propeller flanged", "propeller keyless", "propeller forward"}


def _shafts(deck: Deck) -> Iterator[tuple[str, str, tuple[float, float], str, str | None, float]]:
    """Name, key, diameter and bore, material, feature and speed ratio of each shaft that is no crankshaft."""
    for i, segment in enumerate(deck.segments):
        if not segment.throw:
            key = f"segments.{segment.name or i + 1}"
            yield (
                deck.segment_name(i),
                key,
                segment.narrowest,
                segment.material,
                segment.feature,
                deck.shaft_ratio,
            )
    for row in deck.mass_elastic.rows if deck.mass_elastic else ():
        if row.diameter and (row.feature or not row.cylinder):
            yield (
                row.name,
                f"mass_elastic.rows.{row.name}",
                (row.diameter, row.bore),
                row.material,
                row.feature,
                row.speed_ratio,
            )


def diameter_verdicts(deck: Deck) -> list[Verdict]:
    power, rated, own = deck.engine and deck.engine.power, deck.speed.rated, deck.criteria.diameter_factor
    if not power or not rated:
        return [not_checked(_CRITERION, "", _RULE, "speed.rated" if power else "engine.power")]
    found, weak = [], {}
    for name, key, (diameter, bore), material, feature, ratio in _shafts(deck):
        if feature == "crankshaft":
            continue
        if deck.material(material).tensile_strength is None:
            weak[material] = not_checked(
                _CRITERION, f"shafts of {material}", _RULE, f"materials.{material}.tensile_strength"
            )
            continue
        taken = feature or "plain"
        factor = own or m68.drive_factor(deck.criteria.drive, taken)
        least = m68.least_diameter(
            power, rated * ratio, deck.material(material), taken, bore / diameter, factor
        )
        source = DECK if own else _RULE if taken in _SEEN_FACTORS and factor == 100 else _RULE_UNCHECKED
        verdict = judge(_CRITERION, name, diameter, least, "length", source, least=True)
        found.append(verdict if feature else verdict.only_if_failed(f"{key}.feature"))
    return [*found, *weak.values()] or [not_checked(_CRITERION, "", _RULE, "segments")]
