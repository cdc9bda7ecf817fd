"""A limit that the deck gives and that could not be applied is a criterion that is not checked."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from ..errors import KeyPath
from ..model.base import DeckPart
from ..model.deck import Deck
from ..model.paths import held_at, key_name
from ..model.usage.facts import Facts
from ..model.usage.unused import given_keys, unused_keys
from .criterion import Criterion, Need
from .disciplines import ALIGNMENT, DISCIPLINES, TORSION, WHIRLING
from .verdict import DECK, Verdict


class LimitKey(NamedTuple):
    """The name of a limit's criterion, the kind of quantity that is compared, and its discipline."""

    criterion: str
    kind: str
    discipline: str


LIMITS = {
    "min_load": LimitKey("least load", "force", ALIGNMENT),
    "max_load": LimitKey("greatest load", "force", ALIGNMENT),
    "max_pressure": LimitKey("bearing pressure", "pressure", ALIGNMENT),
    "max_slope": LimitKey("slope in bearing", "slope", ALIGNMENT),
    "min_film": LimitKey("least film", "length", ALIGNMENT),
    "max_contact_pressure": LimitKey("contact pressure", "pressure", ALIGNMENT),
    "max_torque": LimitKey("vibratory torque", "moment", TORSION),
    "max_transient_torque": LimitKey("transient torque", "moment", TORSION),
    "max_power_loss": LimitKey("power loss", "power", TORSION),
    "max_stress": LimitKey("vibratory stress", "stress", TORSION),
    "diameter_factor": LimitKey("least diameter", "length", TORSION),
    "continuous_stress": LimitKey("continuous stress", "stress", TORSION),
    "transient_stress": LimitKey("transient stress", "stress", TORSION),
    "barred_below": LimitKey("top of barred range", "speed", TORSION),
    "aft_bearing_pressure": LimitKey("bearing pressure", "pressure", ALIGNMENT),
    "aft_bearing_slope": LimitKey("slope in bearing", "slope", ALIGNMENT),
    "aft_bearing_length": LimitKey("bearing length", "length", ALIGNMENT),
    "bending_stress": LimitKey("bending stress", "stress", ALIGNMENT),
    "max_web_deflection": LimitKey("web deflection", "length", ALIGNMENT),
    "max_difference": LimitKey("gear load difference", "force", ALIGNMENT),
    "blade_rate_margin": LimitKey("blade-rate whirl margin", "ratio", WHIRLING),
    "first_order_margin": LimitKey("first-order whirl margin", "ratio", WHIRLING),
    "least_damping": LimitKey("whirl damping", "ratio", WHIRLING),
    "stability_frequency": LimitKey("whirl damping", "ratio", WHIRLING),
    "free_end_twist": LimitKey("free-end twist", "angle", TORSION),
    "free_end_travel": LimitKey("free-end travel", "length", TORSION),
    "vibratory_thrust": LimitKey("vibratory thrust", "force", TORSION),
    "gear_torque_ratio": LimitKey("gear torque reversal", "moment", TORSION),
}
"""The deck's keys that are limits."""


def unapplied_limits(deck: Deck, disciplines: Collection[str] = DISCIPLINES) -> list[Verdict]:
    """One verdict for each unused limit, under the name that it would have been judged by."""
    verdicts: dict[str, Verdict] = {}
    for unused in unused_keys(deck):
        own = deck.operated(unused.operation) if unused.operation else deck
        start = unused.target or unused.path
        for path in _limits_at(start, held_at(own, start)):
            if LIMITS[str(path[-1])].discipline not in disciplines:
                continue
            key = key_name(deck, unused.path if unused.operation else path)
            need = Need(unused.needs, f"{key} is unused: {unused.reason}")
            verdict = _criterion(own, path).on(own).needing(need).unjudged(_subject(own, path))
            verdicts.setdefault(verdict.name, verdict)
    return list(verdicts.values())


def _limits_at(path: KeyPath, value: Any) -> Iterator[KeyPath]:
    """The key itself if it is a limit, or the limits inside an unused part."""
    if isinstance(value, DeckPart):
        for key, inner in given_keys(value):
            yield from _limits_at((*path, key), inner)
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _limits_at((*path, index), item)
    elif path[-1] in LIMITS:
        yield path


def _criterion(deck: Deck, path: KeyPath) -> Criterion:
    key = path[-1]
    limit = LIMITS[str(key)]
    of_throw = path[0] == "segments" and deck.segments[int(path[1])].throw
    of_engine = path[0] in ("engine", "engines") and key == "max_stress"
    name = "crankshaft stress" if of_throw or of_engine else limit.criterion
    return Criterion(name, limit.kind, DECK)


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
    part: Any = held_at(deck, path[:-1])
    return getattr(part, "name", None) or ""
