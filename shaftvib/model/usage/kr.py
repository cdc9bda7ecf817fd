"""When the keys act that only the Korean Register's rules take."""

from __future__ import annotations

from collections.abc import Callable

from ..criteria import Criteria
from ..lumped import Row
from ..rule_set import RuleSet
from ..shaft import Material, Segment
from .table import Site, UsageTable, When, waived


def _under_kr(has_rule: Callable[[RuleSet], object]) -> When:
    return When(lambda s: has_rule(s.deck.rules), "these rules do not use it", "give rules: KR", "rules")


def _lifts_the_cap(s: Site) -> bool:
    limits = s.deck.rules.limits
    return limits.alloy_strength < (s.part.tensile_strength or 0.0) < (limits.approved_strength or 0.0)


_IN_LINE_SHAFT = When(
    lambda s: any(shaft.material == s.path[-1] for shaft in s.facts.line_shafts),
    "no line shaft is of this material",
    "name it in the `material` of a segment, or of a link with a diameter",
    "segments",
)
_STRONG = When(
    _lifts_the_cap,
    "the approval counts only above 800 MPa and below 950 MPa",
    "give the approved tensile_strength",
    "{part}.tensile_strength",
)
_SIZED = When(
    lambda s: any(shaft is s.part for shaft in s.facts.line_shafts),
    "this is no turning shaft with a diameter",
    "give it a diameter",
    "{part}.diameter",
)
_NO_FACTOR = When(
    lambda s: s.part.diameter_factor is None,
    "diameter_factor takes its place",
    "keep one of them",
    "criteria.diameter_factor",
)
_NOTCHES = {
    "slot": [_under_kr(lambda rules: rules.limits.slot_factor), _SIZED],
    "hole_diameter": [_under_kr(lambda rules: "shaft.radial-hole" in rules.requires), _SIZED],
}


def _is_bare_in_water(s: Site) -> bool:
    """A submission asks how such a shaft is protected."""
    bare = (each for each in s.deck.segments if each.medium.endswith("water") and not each.liner)
    return s.deck.rules.is_submission and any(each.material == s.path[-1] for each in bare)


TABLE: UsageTable = {
    Material: {
        "stainless": waived(
            [
                _under_kr(lambda rules: rules.limits.hardened_stainless or rules.limits.austenitic_stainless),
                _IN_LINE_SHAFT,
            ],
            _is_bare_in_water,
        ),
        "specially_approved": [
            _under_kr(lambda rules: rules.limits.approved_strength),
            _IN_LINE_SHAFT,
            _STRONG,
        ],
    },
    Segment: _NOTCHES,
    Row: _NOTCHES,
    Criteria: {"smooth_water": [_under_kr(lambda rules: rules.limits.smooth_water_factor), _NO_FACTOR]},
}
