"""The states of a ship that its deck describes or implies, but does not list in `conditions`.

The sizes of wear and thermal rise are common practice, and only decide whether a question is asked.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..model.alignment import Condition
from ..model.deck import Deck
from ..units import RPM
from .bearing import Mount

PART_IMMERSION = 0.5
_WEAR_IN_OIL = 0.5e-3
_WEAR_IN_WATER = 2.5e-3
_THERMAL_RISE = 0.4e-3
"""These three are shares of the shaft's diameter."""


@dataclass(frozen=True)
class Implied:
    """Some `conditions` of one kind. The deck would describe them with its `key`.

    The kinds of limit that are `ignored` do not hold there: a bore wears to the shape of its shaft.
    """

    name: str
    key: str
    conditions: tuple[Condition, ...]
    ignored: tuple[str, ...] = ()


def immersion_in(deck: Deck, condition: Condition) -> float:
    if deck.propeller is None or not condition.afloat:
        return 0.0
    return deck.propeller.immersion if condition.immersion is None else condition.immersion


def described_conditions(deck: Deck) -> tuple[Condition, ...]:
    """The deck's own, and one at each draught of `hull` that none of them has."""
    own = deck.all_conditions
    added = []
    for entry in deck.hull:
        straight = not any([*entry.offsets.values(), *entry.slopes.values()])
        if not any(each.draught == entry.draught or (straight and each.draught is None) for each in own):
            added.append(_at_draught(deck, _nearest(own, entry.draught), entry.draught))
    return (*own, *added)


def _nearest(conditions: Sequence[Condition], draught: float) -> Condition:
    """The plainest at the nearest draught. A ship is taken to be hot at a deeper draught, and cold at a lighter one."""

    def distance(each: Condition) -> tuple[float, ...]:
        deeper = draught - (each.draught or 0.0)
        extras = (bool(each.offsets), bool(each.wear), bool(each.loads), bool(each.speed))
        return (not each.afloat, abs(deeper), each.hot != (deeper > 0), *extras)

    return min(conditions, key=distance)


def _changed(condition: Condition, how: str, **changes: Any) -> Condition:
    return condition.model_copy(update={"name": f"{condition.name}, {how}", **changes})


def _at_draught(deck: Deck, condition: Condition, draught: float) -> Condition:
    """At a deeper draught, the propeller is at least as deep as `propeller.immersion` says."""
    immersion = immersion_in(deck, condition)
    if deck.propeller and draught > (condition.draught or 0.0):
        immersion = max(immersion, deck.propeller.immersion)
    how = f"moved to {draught:g} m draught"
    return _changed(condition, how, draught=draught, immersion=immersion, afloat=True)


def implied_conditions(deck: Deck, aft: Mount | None, machine: Sequence[Mount]) -> Iterator[Implied]:
    """`aft` is the propeller's bearing, and `machine` holds the bearings of the engine or the gear."""
    afloat = [each for each in deck.all_conditions if each.afloat]
    yield Implied("other draughts", "conditions.draught", tuple(_at_other_draughts(deck, afloat)))
    yield Implied("at rest and unworn", "conditions", tuple(_at_rest(afloat)))
    if not any(each.speed and not each.is_astern for each in afloat):
        ahead = [_changed(each, "turning ahead", speed=-each.speed) for each in afloat if each.speed]
        yield Implied("running ahead", "conditions.speed", tuple(ahead))
    if machine and not any(each.hot or each.offsets for each in afloat):
        rise = _THERMAL_RISE * max(mount.diameter for mount in machine)
        offsets = {mount.name: rise for mount in machine}
        risen = [
            _changed(each, f"with a thermal rise of {rise * 1e3:.2g} mm", offsets=offsets) for each in afloat
        ]
        if not any(mount.spec.thermal for mount in machine):
            yield Implied("thermal rise", f"{machine[0].key}.thermal", tuple(risen))
    if deck.propeller is None or aft is None:
        return
    yield Implied("immersion", "conditions.immersion", tuple(_at_other_immersions(deck, afloat)))
    if not any(each.wear for each in deck.all_conditions):
        in_water = aft.spec.lubricant == "water" or aft.spec.lining == "synthetic"
        wear = aft.diameter * (_WEAR_IN_WATER if in_water else _WEAR_IN_OIL)
        worn = [_changed(each, f"with {wear * 1e3:.2g} mm of wear", wear={aft.name: wear}) for each in afloat]
        yield Implied("wear", "conditions.wear", tuple(worn), ignored=("slope", "film", "contact"))


def slowest_speed(deck: Deck) -> float:
    """Of the shaft. The running range starts by default at 20% of rated speed."""
    return deck.shaft_ratio * (deck.speed.min or 0.2 * (deck.speed.rated or 0.0))


def slowed(deck: Deck, conditions: Sequence[Condition]) -> tuple[Condition, ...]:
    """Running conditions at the slowest speed, unless the deck has a condition that is as slow ahead."""
    slowest = slowest_speed(deck)
    if not slowest or any(0 < (each.speed or 0.0) <= 1.01 * slowest for each in conditions):
        return ()
    how = f"at {slowest / RPM:.3g} rpm"
    faster = [each for each in conditions if abs(each.speed or 0.0) > slowest]
    return tuple(_changed(each, how, speed=-slowest if each.is_astern else slowest) for each in faster)


def _at_other_draughts(deck: Deck, conditions: Sequence[Condition]) -> Iterator[Condition]:
    """Each condition at each draught. Hot conditions at several draughts show the lightest one in service."""
    hot = {each.draught for each in conditions if each.hot and each.draught is not None}
    for condition in conditions:
        lightest = min(hot) if condition.hot and len(hot) > 1 else 0.0
        draughts = {max(entry.draught, lightest) for entry in deck.hull} - {condition.draught}
        for draught in sorted(draughts):
            yield _at_draught(deck, condition, draught)


def _at_rest(conditions: Sequence[Condition]) -> Iterator[Condition]:
    """Each condition without its speed, its wear and its moments, unless the deck has that state already."""
    known = [each.model_copy(update={"name": "", "propeller_moments": None}) for each in conditions]
    for condition in conditions:
        weights = tuple(each for each in condition.loads if each.angle is None and not each.moment_V)
        changes: dict[str, Any] = {"speed": None, "wear": {}, "loads": weights, "propeller_moments": None}
        plain = condition.model_copy(update={"name": "", **changes})
        if not any(dict(plain) == dict(each) for each in known):
            known.append(plain)
            yield _changed(condition, "at rest and unworn", **changes)


def _at_other_immersions(deck: Deck, conditions: Sequence[Condition]) -> Iterator[Condition]:
    """Part immersion at the lightest draught, and full immersion at the deepest."""
    immersions = [immersion_in(deck, each) for each in deck.all_conditions]
    draughts = [each.draught or 0.0 for each in conditions]
    for condition, draught in zip(conditions, draughts, strict=True):
        if min(immersions) > PART_IMMERSION and draught == min(draughts) and not condition.speed:
            yield _changed(condition, "with the propeller half immersed", immersion=PART_IMMERSION)
        if max(immersions) < 1 and draught == max(draughts):
            yield _changed(condition, "with the propeller fully immersed", immersion=1.0)
