"""The limits on bearing loads, slopes and bending: one list for the optimiser, the plots and `check`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..model.alignment import Condition
from ..model.deck import Deck
from .bearing import Mount
from .gear_wheel import Wheel
from .shaft import Shaft

_WORDS = {
    "min_load": "least load",
    "max_load": "greatest load",
    "pressure": "pressure",
    "slope": "slope",
    "film": "least film",
    "contact": "contact pressure",
    "gear": "load difference",
    "stress": "bending stress",
    "web": "web deflection",
}


@dataclass(frozen=True)
class Limit:
    """`kind` is min_load, max_load, pressure, slope, film, contact, gear, stress or web. The deck gives an `own` one.

    It holds in its `conditions`, on the resultant of both planes unless it is on the `vertical` part alone.
    A least load is as a rule, since no side load keeps a shaft on the bottom shell.
    """

    kind: str
    bearings: tuple[int, ...]
    value: float
    own: bool
    conditions: tuple[Condition, ...]
    vertical: bool = False
    cylinder: int = 0

    @property
    def least(self) -> bool:
        return self.kind in ("min_load", "film")

    def subject(self, mounts: list[Mount]) -> str:
        if self.cylinder:
            return f"cylinder {self.cylinder}"
        return " / ".join(mounts[i].name for i in self.bearings)

    def name(self, mounts: list[Mount]) -> str:
        return f"{self.subject(mounts)} {_WORDS[self.kind]}".strip()


def conditions_of(limits: list[Limit]) -> list[Condition]:
    """Each condition in which any of them holds, once."""
    by_name = {condition.name: condition for limit in limits for condition in limit.conditions}
    return list(by_name.values())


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


def alignment_limits(shaft: Shaft, mounts: list[Mount]) -> list[Limit]:
    """Every limit that can be applied to this line."""
    deck = shaft.deck
    aft = aft_bearing(deck, mounts)
    found: list[Limit] = []
    for index, mount in enumerate(mounts):
        found += _load_limits(deck, index, mount)
        is_aft = aft is not None and not mount.seal and abs(mount.x - mounts[aft].x) <= deck.tolerance
        found += _bore_limits(deck, index, mount, is_aft)
        found += _bed_limits(deck, index, mount)
    found += _gear_limits(shaft, mounts)
    if deck.criteria.bending_stress:
        found.append(Limit("stress", (), deck.criteria.bending_stress, True, deck.all_conditions))
    found += _web_limits(deck)
    return found


def _load_limits(deck: Deck, index: int, mount: Mount) -> Iterator[Limit]:
    spec = mount.spec
    own = spec.min_load is not None
    if own or not (spec.clamped or mount.seal):
        least = spec.min_load or 0.0
        vertical = not spec.top_shell or least < 0
        yield Limit("min_load", (index,), least, own, deck.all_conditions, vertical)
    if spec.max_load is not None:
        yield Limit("max_load", (index,), spec.max_load, True, deck.all_conditions)


def _bore_limits(deck: Deck, index: int, mount: Mount, is_aft: bool) -> Iterator[Limit]:
    """Pressure and slope. The aft bearing has defaults, and of two limits that the deck gives the lower holds."""
    spec = mount.spec
    pressures = [spec.max_pressure]
    slopes = [spec.max_slope]
    if is_aft:
        pressures.append(deck.criteria.aft_bearing_pressure)
        slopes.append(deck.criteria.aft_bearing_slope)
    pressure = min(filter(None, pressures), default=None)
    slope = min(filter(None, slopes), default=None)
    if spec.length and (pressure or is_aft):
        value = pressure or deck.rules.limits.aft_pressure(spec.lining)
        yield Limit("pressure", (index,), value, pressure is not None, deck.all_conditions)
    on_points = tuple(
        each for each in deck.all_conditions if not mount.has_distributed_support(bool(each.speed))
    )
    if slope:
        yield Limit("slope", (index,), slope, True, deck.all_conditions)
    elif is_aft and on_points and (spec.length or deck.propeller):
        yield Limit("slope", (index,), deck.rules.limits.aft_bearing_slope, False, on_points)


def _bed_limits(deck: Deck, index: int, mount: Mount) -> Iterator[Limit]:
    """On a film and on a lining. In their conditions they take the place of the default limit on slope."""
    spec = mount.spec
    on_film = tuple(each for each in deck.all_conditions if each.speed and spec.finite_film)
    on_lining = tuple(each for each in deck.all_conditions if spec.lining_modulus and each not in on_film)
    if on_film:
        yield Limit("film", (index,), mount.least_film(deck), spec.min_film is not None, on_film)
    if on_lining:
        own = spec.max_contact_pressure
        pressure = own or deck.rules.limits.max_contact_pressure
        yield Limit("contact", (index,), pressure, own is not None, on_lining)


def _web_limits(deck: Deck) -> Iterator[Limit]:
    """One for each throw."""
    value = deck.throw_engine.max_web_deflection if deck.throw_engine else None
    if value:
        for cylinder in sorted(segment.throw for segment in deck.segments if segment.throw):
            yield Limit("web", (), value, True, deck.all_conditions, cylinder=cylinder)


def _gear_limits(shaft: Shaft, mounts: list[Mount]) -> Iterator[Limit]:
    gear = shaft.deck.criteria.gear
    if gear is None:
        return
    _, wheel = gear_wheel(shaft, mounts)
    named = tuple(condition for condition in shaft.deck.all_conditions if condition.name in gear.conditions)
    if conditions := named or wheel.resting_conditions():
        yield from gear_limit_in(shaft, mounts, conditions)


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
