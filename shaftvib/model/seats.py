"""Which bearings a deck has, main bearings included, and the keys that hold for each."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import KeyPath
from .bearings import BearingType
from .coefficients import OTHER_NAME
from .description import Description

_STIFFNESS_SOURCES = {"ball", "journal", "coefficients"}


@dataclass(frozen=True)
class Seat:
    """One bearing on the shaft, which the deck describes at `path`.

    `spec` has the bearing's own keys, and the keys `inherited` from `engine.main_bearings`.
    """

    name: str
    path: KeyPath
    centre: float
    spec: BearingType
    inherited: frozenset[str] = frozenset()


def seats(deck: Description) -> list[Seat]:
    """The listed bearings in their order, then the main bearings that no listed bearing replaces."""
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
