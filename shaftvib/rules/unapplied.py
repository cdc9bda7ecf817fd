"""A limit that the deck gives and that could not be applied is a criterion that is not checked."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import reduce
from typing import Any

from ..errors import KeyPath
from ..model.base import Part
from ..model.deck import Deck
from ..model.usage.facts import Facts
from ..model.usage.unused import given_keys, inside, key_name, unused_keys
from .criterion import Criterion, Need
from .disciplines import ALIGNMENT, DISCIPLINES, TORSION, WHIRLING
from .verdict import DECK, Verdict

LIMITS = {
    "min_load": ("least load", "force", ALIGNMENT),
    "max_load": ("greatest load", "force", ALIGNMENT),
    "max_pressure": ("bearing pressure", "pressure", ALIGNMENT),
    "max_slope": ("slope in bearing", "slope", ALIGNMENT),
    "min_film": ("least film", "length", ALIGNMENT),
    "max_contact_pressure": ("contact pressure", "pressure", ALIGNMENT),
    "max_torque": ("vibratory torque", "moment", TORSION),
    "max_transient_torque": ("transient torque", "moment", TORSION),
    "max_power_loss": ("power loss", "power", TORSION),
    "max_stress": ("vibratory stress", "stress", TORSION),
    "diameter_factor": ("least diameter", "length", TORSION),
    "continuous_stress": ("continuous stress", "stress", TORSION),
    "transient_stress": ("transient stress", "stress", TORSION),
    "barred_below": ("top of barred range", "speed", TORSION),
    "aft_bearing_pressure": ("bearing pressure", "pressure", ALIGNMENT),
    "aft_bearing_slope": ("slope in bearing", "slope", ALIGNMENT),
    "aft_bearing_length": ("bearing length", "length", ALIGNMENT),
    "bending_stress": ("bending stress", "stress", ALIGNMENT),
    "max_web_deflection": ("web deflection", "length", ALIGNMENT),
    "max_difference": ("gear load difference", "force", ALIGNMENT),
    "blade_rate_margin": ("blade-rate whirl margin", "ratio", WHIRLING),
    "first_order_margin": ("first-order whirl margin", "ratio", WHIRLING),
    "least_damping": ("whirl damping", "ratio", WHIRLING),
    "stability_frequency": ("whirl damping", "ratio", WHIRLING),
    "free_end_twist": ("free-end twist", "angle", TORSION),
    "free_end_travel": ("free-end travel", "length", TORSION),
    "vibratory_thrust": ("vibratory thrust", "force", TORSION),
    "gear_torque_ratio": ("gear torque reversal", "moment", TORSION),
}
"""A key that is a limit → the name of its criterion, the kind of quantity that is compared, and its discipline."""


def unapplied_limits(deck: Deck, disciplines: Collection[str] = DISCIPLINES) -> list[Verdict]:
    """One verdict for each unused limit, under the name that it would have been judged by."""
    verdicts: dict[str, Verdict] = {}
    for unused in unused_keys(deck):
        own = deck.operated(unused.operation) if unused.operation else deck
        start = unused.target or unused.path
        for path in _limits_at(start, reduce(inside, start, own)):
            if LIMITS[str(path[-1])][2] not in disciplines:
                continue
            key = key_name(deck, unused.path if unused.operation else path)
            need = Need(unused.needs, f"{key} is unused: {unused.reason}")
            verdict = _criterion(own, path).on(own).needing(need).unjudged(_subject(own, path))
            verdicts.setdefault(verdict.name, verdict)
    return list(verdicts.values())


def _limits_at(path: KeyPath, value: Any) -> Iterator[KeyPath]:
    """The key itself if it is a limit, or the limits inside an unused part."""
    if isinstance(value, Part):
        for key, inner in given_keys(value):
            yield from _limits_at((*path, key), inner)
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _limits_at((*path, index), item)
    elif path[-1] in LIMITS:
        yield path


def _criterion(deck: Deck, path: KeyPath) -> Criterion:
    name, kind, _ = LIMITS[str(path[-1])]
    is_throw = path[0] == "segments" and deck.segments[int(path[1])].throw
    if (path[0] in ("engine", "engines") and path[-1] == "max_stress") or is_throw:
        name = "crankshaft stress"
    return Criterion(name, kind, DECK)


def _subject(deck: Deck, path: KeyPath) -> str:
    """The name of the part that the limit is for; empty if it is for the whole line."""
    if path[0] == "segments":
        return deck.segment_name(int(path[1]))
    if path[0] == "bearings":
        return deck.bearing_names()[int(path[1])]
    if "main_bearings" in path:
        return "main bearings"
    if str(path[-1]).startswith("aft_bearing"):
        aft = Facts(deck).aft_seat
        return aft.name if aft else ""
    part: Any = reduce(inside, path[:-1], deck)
    return getattr(part, "name", None) or ""
