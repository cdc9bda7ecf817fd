"""Which bearings a deck has, main bearings included, and the keys that hold for each."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import KeyPath
from .bearings import BearingType
from .coefficients import OTHER_NAME
from .description import Description
from .faults import Faults, unknown_name
from .supports import Support

_STIFFNESS_SOURCES = {"ball", "journal", "coefficients"}


@dataclass(frozen=True)
class Seat:
    """One bearing on the shaft, which the deck describes at `path`.

    `spec` has the bearing's own keys, and the keys `inherited` from `engine.main_bearings`. `support` is the
    pedestal that its `spec` describes or names. It is `shared` if another bearing stands on it too.
    """

    name: str
    path: KeyPath
    centre: float
    spec: BearingType
    inherited: frozenset[str] = frozenset()
    support: Support | None = None
    shared: bool = False


def seats(deck: Description) -> list[Seat]:
    """The listed bearings in their order, then the main bearings that no listed bearing replaces."""
    found = _placed(deck)
    named = {support.name: support for support in deck.supports}
    names = [seat.spec.support and seat.spec.support.name for seat in found]
    for index, name in enumerate(names):
        if given := found[index].spec.support:
            support = named.get(name) if name else given
            found[index] = replace(found[index], support=support, shared=bool(name) and names.count(name) > 1)
    return found


def support_faults(deck: Description) -> Faults:
    """Every name of a support is known, and every named support carries a bearing."""
    known = [support.name for support in deck.supports]
    mains = deck.throw_engine.main_bearings if deck.throw_engine else None
    givers: dict[KeyPath, BearingType | None] = {
        ("bearings", i): each for i, each in enumerate(deck.bearings)
    }
    givers[*deck.engine_path(deck.throw_engine_index), "main_bearings"] = mains
    given = {path: each.support.name for path, each in givers.items() if each and each.support}
    for path, name in given.items():
        if name and not known:
            message = (
                f"there is no support '{name}'; list it under `supports`, or give its values: {{K_V: …}}"
            )
            yield (*path, "support"), message
        else:
            yield from unknown_name((*path, "support"), name, "support", known)
    for index, name in enumerate(known):
        if name not in given.values():
            yield (
                ("supports", index),
                f"no bearing stands on it; give a bearing support: {name}, or remove it",
            )


def foot_faults(deck: Description) -> Faults:
    """A shared pedestal has one foot, so all its bearings must give that foot the same motion."""
    first: dict[str | None, Seat] = {}
    for seat in seats(deck) if deck.supports else ():
        if seat.support and seat.shared:
            other = first.setdefault(seat.support.name, seat)
            if _foot_motion(seat) != _foot_motion(other):
                message = f"differs from that of bearing {other.name}, on the same support; give both the same motion"
                yield (*seat.path, "motion"), message


def _foot_motion(seat: Seat) -> list[tuple[float, ...]]:
    return sorted(tuple(value for _, value in motion) for motion in seat.spec.motion)


def _placed(deck: Description) -> list[Seat]:
    common = deck.throw_engine.main_bearings if deck.throw_engine else None
    common = common or BearingType.model_construct()
    names = iter(deck.bearing_names())
    free = dict(enumerate(deck.journals, 1))
    found = []
    for index, bearing in enumerate(deck.bearings):
        number = deck.journal_of(bearing)
        if number is None:
            found.append(Seat(next(names), ("bearings", index), bearing.at or 0.0, bearing))
        else:
            inherited = _inherited_keys(bearing, common)
            spec = bearing.model_copy(update={key: getattr(common, key) for key in inherited})
            found.append(Seat(next(names), ("bearings", index), free.pop(number), spec, inherited))
    path = (*deck.engine_path(deck.throw_engine_index), "main_bearings")
    every_key = frozenset(common.model_fields_set)
    return found + [Seat(next(names), path, x, common, every_key) for x in free.values()]


def _inherited_keys(bearing: BearingType, common: BearingType) -> frozenset[str]:
    """The `common` keys that a listed main bearing does not give. Two sources of stiffness are never mixed."""
    own = bearing.model_fields_set
    keys = common.model_fields_set - own - {OTHER_NAME.get(key) for key in own}
    if _STIFFNESS_SOURCES & own or (bearing.terms() and _STIFFNESS_SOURCES & common.model_fields_set):
        keys = {key for key in keys - _STIFFNESS_SOURCES if key[0] not in "KC"}
    return frozenset(keys)
