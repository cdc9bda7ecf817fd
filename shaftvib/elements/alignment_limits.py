"""The limits on bearing loads, slopes and bending: one list for the optimiser, the plots and `check`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..model.alignment import Condition
from ..model.deck import Deck
from .bearing import Mount
from .gear_wheel import Wheel
from .shaft import Shaft

SLOPES = ("slope", "binding")
MISALIGNMENTS = ("joint_angle", "joint_offset")
LOAD_RESERVE = "bearing.load-reserve"
SLOPE_SIGN = "bearing.slope-sign"
"""The ids of those optional criteria."""
_ONE_MACHINE = 4
"""Bearings within this many diameters of each other usually stand in one casing."""

_WORDS = {
    "min_load": "least load",
    "max_load": "greatest load",
    "reserve": "load reserve",
    "pressure": "pressure",
    "slope": "slope",
    "binding": "slope in its clearance",
    "film": "least film",
    "contact": "contact pressure",
    "gear": "load difference",
    "stress": "bending stress",
    "web": "web deflection",
    "joint_angle": "angle",
    "joint_offset": "offset",
    "flange": "loads",
    "lever": "place of the load",
    "rise": "rise of the bore",
}


@dataclass(frozen=True)
class Limit:
    """`kind` is a key of `_WORDS`. The deck gives an `own` limit.

    It holds in its `conditions`, on the resultant of both planes unless it is on the `vertical` part alone.
    A least load is as a rule, since no side load keeps a shaft on the bottom shell.
    A limit on a film or a lining is accepted `instead_of` one on slope. If its model `overstates` the value, the
    bearing need keep only one of the two. A limit on a joint or a flange has that `part`'s name and its `index`.
    """

    kind: str
    bearings: tuple[int, ...]
    value: float
    own: bool
    conditions: tuple[Condition, ...]
    vertical: bool = False
    cylinder: int = 0
    instead_of: Limit | None = None
    overstates: bool = False
    part: str = ""
    index: int = 0

    @property
    def is_distributed(self) -> bool:
        return self.kind in ("film", "contact")

    @property
    def least(self) -> bool:
        return self.kind in ("min_load", "film")

    def subject(self, mounts: list[Mount]) -> str:
        if self.cylinder:
            return f"cylinder {self.cylinder}"
        return self.part or " / ".join(mounts[i].name for i in self.bearings)

    def name(self, mounts: list[Mount]) -> str:
        return f"{self.subject(mounts)} {_WORDS[self.kind]}".strip()


def conditions_of(limits: list[Limit]) -> list[Condition]:
    """Each condition in which any of them holds, once."""
    by_name = {condition.name: condition for limit in limits for condition in limit.conditions}
    return list(by_name.values())


def hot_at_rest(conditions: tuple[Condition, ...]) -> tuple[Condition, ...]:
    """Those in which the sense of the aft bearing's slope is judged; all, if none is so."""
    return tuple(each for each in conditions if each.hot and not (each.speed or each.loads)) or conditions


def aft_bearing(deck: Deck, mounts: list[Mount]) -> int | None:
    """The bearing nearest to the propeller, or with none the aftmost. A seal is no bearing."""
    carrying = [i for i, mount in enumerate(mounts) if not mount.seal]
    propeller = deck.propeller.at if deck.propeller else 0.0
    return min(carrying, key=lambda i: abs(mounts[i].x - propeller), default=None)


def gear_wheel(shaft: Shaft, mounts: list[Mount]) -> tuple[tuple[int, ...], Wheel]:
    """The bearings that `criteria.gear` names, and what is between them."""
    assert shaft.deck.criteria.gear is not None
    pair = tuple(i for i, mount in enumerate(mounts) if mount.name in shaft.deck.criteria.gear.bearings)
    return pair, Wheel(shaft, mounts[pair[0]].x, mounts[pair[-1]].x)


def machine_bearings(deck: Deck, mounts: list[Mount]) -> list[int]:
    """Those of the gear wheel; or the engine's main bearings, with any that stand close to them."""
    if gear := deck.criteria.gear:
        return [i for i, mount in enumerate(mounts) if mount.name in gear.bearings]
    groups = rigid_groups(deck, mounts, guess=True)
    return [i for group in groups if any(_is_main(deck, mounts[each]) for each in group) for i in group]


def _is_main(deck: Deck, mount: Mount) -> bool:
    return any(abs(mount.centre - x) <= deck.tolerance for x in deck.journals)


def rigid_groups(deck: Deck, mounts: list[Mount], guess: bool = False) -> list[list[int]]:
    """The bearings that the yard sets as one: those of an `adjust.group`, an engine's, and those in one place.

    With `guess`, also a gear wheel's bearings, and any that stand close together.
    """
    gear = deck.criteria.gear.bearings if guess and deck.criteria.gear else ()

    def together(one: Mount, other: Mount) -> bool:
        names = {mount.spec.adjust and mount.spec.adjust.group for mount in (one, other)}
        reach = _ONE_MACHINE * one.diameter if guess else deck.tolerance
        return (
            (len(names) == 1 and None not in names)
            or (_is_main(deck, one) and _is_main(deck, other))
            or (one.name in gear and other.name in gear)
            or abs(one.x - other.x) <= reach
        )

    groups: list[list[int]] = []
    for index, mount in enumerate(mounts):
        joined = [group for group in groups if any(together(mounts[i], mount) for i in group)]
        groups = [group for group in groups if group not in joined]
        groups.append(sorted([index, *(i for group in joined for i in group)]))
    return groups


def alignment_limits(shaft: Shaft, mounts: list[Mount], conditions: tuple[Condition, ...]) -> list[Limit]:
    """Every limit that can be applied to this line in these conditions."""
    deck = shaft.deck
    aft = aft_bearing(deck, mounts)
    found: list[Limit] = []
    for index, mount in enumerate(mounts):
        is_aft = aft is not None and not mount.seal and abs(mount.x - mounts[aft].x) <= deck.tolerance
        bearing = _BearingLimits(deck, index, mount, is_aft, conditions)
        found += [*bearing.on_load(), *bearing.on_pressure(), *bearing.on_slope(), *bearing.along_bore()]
    found += _gear_limits(shaft, mounts, conditions)
    if deck.criteria.bending_stress:
        found.append(Limit("stress", (), deck.criteria.bending_stress, True, conditions))
    found += _web_limits(deck, conditions)
    found += _coupling_limits(deck, conditions)
    return found


@dataclass(frozen=True)
class _BearingLimits:
    """The aft bearing has defaults, and of two limits that the deck gives the lower holds."""

    deck: Deck
    index: int
    mount: Mount
    is_aft: bool
    conditions: tuple[Condition, ...]

    def _limit(self, kind: str, own: float | None, rule: float | None = None) -> Limit:
        value = own or rule or 0.0
        return Limit(kind, (self.index,), value, own is not None, self.conditions)

    def _lower(self, own: float | None, of_aft_bearing: float | None) -> float | None:
        return min(filter(None, [own, self.is_aft and of_aft_bearing]), default=None)

    def on_load(self) -> Iterator[Limit]:
        spec = self.mount.spec
        rules = self.deck.rules
        if spec.min_load is not None or not (spec.clamped or self.mount.seal):
            vertical = not spec.top_shell or (spec.min_load or 0.0) < 0
            yield replace(self._limit("min_load", spec.min_load), vertical=vertical)
        if spec.max_load is not None:
            yield self._limit("max_load", spec.max_load)
        makers = min(
            filter(None, [spec.max_load, (spec.max_pressure or 0.0) * self.mount.area]), default=None
        )
        if makers and LOAD_RESERVE in rules.requires:
            yield self._limit("reserve", None, rules.limits.bearing_load_share * makers)

    def on_pressure(self) -> Iterator[Limit]:
        spec = self.mount.spec
        own = self._lower(spec.max_pressure, self.deck.criteria.aft_bearing_pressure)
        rule = self.deck.rules.limits.aft_pressure(spec.lining) if self.is_aft else None
        if spec.length and (own or rule):
            yield self._limit("pressure", own, rule)

    @property
    def _slope(self) -> Limit:
        own = self._lower(self.mount.spec.max_slope, self.deck.criteria.aft_bearing_slope)
        return self._limit("slope", own, self.deck.rules.limits.aft_bearing_slope)

    def on_slope(self) -> Iterator[Limit]:
        """A straight journal touches both shells when its slope is the diametral clearance over the length."""
        spec = self.mount.spec
        slope = self._slope
        replaced = conditions_of([each for each in self.along_bore() if each.instead_of])
        left = tuple(each for each in self.conditions if each not in replaced)
        if slope.own:
            yield slope
        elif self.is_aft and left and (spec.length or self.deck.propeller):
            yield replace(slope, conditions=left)
        of_film = 2 * spec.journal.clearance if spec.journal else None
        clearance = min(filter(None, [spec.clearance, of_film]), default=None)
        length = spec.length or (spec.journal and spec.journal.length)
        if clearance and length and not spec.clamped:
            yield self._limit("binding", None, clearance / length)

    def along_bore(self) -> Iterator[Limit]:
        """On a film and on a lining. The default on contact is white metal's, so a soft lining keeps its slope."""
        spec = self.mount.spec
        limits = self.deck.rules.limits
        on_film = tuple(each for each in self.conditions if each.speed and spec.finite_film)
        on_lining = tuple(each for each in self.conditions if spec.lining_modulus and each not in on_film)
        if on_film:
            film = self._limit("film", spec.min_film, limits.min_film)
            yield replace(film, conditions=on_film, instead_of=replace(self._slope, conditions=on_film))
        if on_lining:
            contact = self._limit("contact", spec.max_contact_pressure, limits.max_contact_pressure)
            contact = replace(contact, conditions=on_lining)
            if contact.own or not spec.has_soft_lining:
                slope = replace(self._slope, conditions=on_lining)
                contact = replace(contact, instead_of=slope, overstates=not contact.own)
            yield contact


def _web_limits(deck: Deck, conditions: tuple[Condition, ...]) -> Iterator[Limit]:
    """One for each throw."""
    value = deck.throw_engine.max_web_deflection if deck.throw_engine else None
    if value:
        for cylinder in sorted(segment.throw for segment in deck.segments if segment.throw):
            yield Limit("web", (), value, True, conditions, cylinder=cylinder)


def _coupling_limits(deck: Deck, conditions: tuple[Condition, ...]) -> Iterator[Limit]:
    """Of the joints and the flanges. A flange's limit is on the share of its envelope that is used."""
    for index, (name, joint) in enumerate(zip(deck.joint_names(), deck.joints, strict=True)):
        for kind, value in zip(MISALIGNMENTS, (joint.max_angle, joint.max_offset), strict=True):
            if value:
                yield Limit(kind, (), value, True, conditions, part=name, index=index)
    for index, flange in enumerate(deck.flange_loads):
        yield Limit("flange", (), 1.0, True, conditions, part=flange.name, index=index)


def _gear_limits(shaft: Shaft, mounts: list[Mount], conditions: tuple[Condition, ...]) -> Iterator[Limit]:
    gear = shaft.deck.criteria.gear
    if gear is None:
        return
    _, wheel = gear_wheel(shaft, mounts)
    named = tuple(condition for condition in conditions if condition.name in gear.conditions)
    if judged := named if gear.conditions else wheel.resting_conditions(conditions):
        yield from gear_limit_in(shaft, mounts, judged)


def gear_limit_in(
    shaft: Shaft, mounts: list[Mount], conditions: tuple[Condition, ...], vertical: bool = False
) -> Iterator[Limit]:
    """The limit of `criteria.gear`, if it has two bearings and a size."""
    gear = shaft.deck.criteria.gear
    assert gear is not None
    pair, wheel = gear_wheel(shaft, mounts)
    value = gear.max_difference or shaft.deck.rules.limits.gear_load_difference * wheel.weight()
    if len(pair) == 2 and value:
        yield Limit("gear", pair, value, gear.max_difference is not None, conditions, vertical)
