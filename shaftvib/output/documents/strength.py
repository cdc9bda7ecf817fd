"""The rules' sizes as JSON."""

from __future__ import annotations

from ...rules.strength.analysis import StrengthResult
from ...rules.strength.demand import Demand
from . import Document


def document(result: StrengthResult) -> Document:
    return {
        "rules": result.rules,
        "diameters": [_lengths(each.part, diameter=each) for each in result.diameters],
        "flanges": [
            _lengths(
                each.name, bolt_diameter=each.bolt_diameter, thickness=each.thickness, fillet=each.fillet
            )
            for each in result.flanges
        ],
    }


def _lengths(name: str, **demands: Demand) -> Document:
    """Each size and its least value; and the deck keys without which any of them cannot pass."""
    found: Document = {"name": name}
    for size, demand in demands.items():
        found |= {f"{size}_m": demand.actual, f"least_{size}_m": demand.limit}
    needs = [need.key for demand in demands.values() for need in demand.lacking]
    return found | {"needs": list(dict.fromkeys(needs))}
