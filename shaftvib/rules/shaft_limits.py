"""The rule's τC and τT for one propulsion shaft of a deck, and where the rule's factors do not reach that shaft."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from ..arrays import FloatArray
from ..model.description import Description
from ..model.lumped import Row
from ..model.notches import SLOT
from ..model.rule_set import RuleSet
from ..model.shaft import Segment
from ..solvers.coupled_axtor.assembly.parts import Section
from . import kr, m68
from .verdict import Need
from .zones import Zones


def part_of(deck: Description, section: Section) -> Segment | Row | None:
    """The segment or the link that a section stands for. A joint or a damper is neither."""
    if section.path[0] == "segments":
        return deck.segments[int(section.path[-1])]
    return deck.rows[int(section.path[-1])] if section.path[0] == "mass_elastic" else None


def _narrowest(part: Segment | Row) -> tuple[float, float]:
    return part.narrowest if isinstance(part, Segment) else (part.diameter or 0.0, part.bore)


def out_of_range(
    deck: Description, part: Segment | Row, key: str, features: Collection[str]
) -> Iterator[Need]:
    """Why neither the least diameter nor τC can pass a shaft that has these features."""
    limits = deck.rules.limits
    diameter, bore = _narrowest(part)
    if part.feature == SLOT and limits.slot_factor:
        if part.slot is None:
            yield Need(f"{key}.slot", "the rule's factors hold only for some sizes of slot")
        else:
            for name, valid in kr.slot_misfits(part.slot, diameter, bore):
                yield Need(f"{key}.{name}", f"the rule's factors for a slot hold only for {valid}")
    material = deck.material(part.material)
    is_stainless = any(m68.stainless_factors(material, feature, deck.rules) for feature in features)
    if is_stainless and material.stainless == "type 316" and diameter > limits.type_316_diameter * (1 + 1e-9):
        why = f"the rule's figures for type 316 hold only up to {1e3 * limits.type_316_diameter:.0f} mm"
        yield Need(f"materials.{part.material}.stainless", why)


def stress_rules(deck: Description, section: Section, feature: str) -> RuleSet:
    """The rules with the cK that this feature has here: by a slot's own sizes, and by the kind of drive."""
    rules = deck.rules
    part = part_of(deck, section)
    slot = part.slot if part and feature == SLOT else None
    if part and slot and rules.limits.slot_factor and not any(kr.slot_misfits(slot, *_narrowest(part))):
        finer = rules.limits.slot_factor / kr.slot_concentration(slot, *_narrowest(part))
        rules = m68.with_cK(feature, finer, rules)
    return rules if deck.criteria.drive == "diesel" else m68.for_smooth_drive(feature, rules)


def stress_limits(zones: Zones, section: Section, shares: FloatArray) -> tuple[FloatArray, FloatArray]:
    """τC and τT at these shares of rated speed: the lowest of any feature that holds in the section.

    The rule gives stainless steel only a τC. Our reading: τT follows from it as usual, and the cK of a drive that is no
    diesel holds beside it.
    """
    deck = zones.deck
    material = deck.material(section.material)
    found = []
    for feature in zones.stress_features(section):
        rules = stress_rules(deck, section, feature)
        continuous = m68.continuous_limit(material, feature, section.diameter or 0.0, shares, rules)
        if stainless := m68.stainless_factors(material, feature, rules):
            by_drive = continuous if rules.features != deck.rules.features else np.inf
            continuous = np.minimum(kr.stainless_limit(stainless, shares), by_drive)
        found.append((continuous, m68.transient_limit(continuous, feature, rules)))
    lowest = np.min(found, axis=0)
    return lowest[0], lowest[1]
