"""Which bearings a deck has, main bearings included, and where each one carries."""

from __future__ import annotations

from typing import NamedTuple

from ..errors import KeyPath, UnsuitableDeckError
from ..model.bearings import BearingType
from ..model.coefficients import SYNONYMS
from ..model.deck import Deck
from .shaft import Shaft


class Listed(NamedTuple):
    spec: BearingType
    path: KeyPath
    centre: float


def listed_bearings(deck: Deck) -> list[Listed]:
    """The deck's bearings, and then a main bearing at each journal that has none of those."""
    common = deck.throw_engine.main_bearings if deck.throw_engine else None
    common = common or BearingType.model_construct()
    free = dict(enumerate(deck.journals, 1))
    listed = []
    for i, bearing in enumerate(deck.bearings):
        number = deck.journal_of(bearing)
        if number is None:
            listed.append(Listed(bearing, ("bearings", i), bearing.at or 0.0))
        else:
            listed.append(Listed(_with_defaults(bearing, common), ("bearings", i), free.pop(number)))
    path = (*deck.engine_path(deck.throw_engine_index), "main_bearings")
    return listed + [Listed(common, path, x) for x in free.values()]


def support_place(shaft: Shaft, bearing: Listed, diameter: float) -> float:
    """The position of its support point. All the length along which the bearing carries must lie on the shaft."""
    spec, path, centre = bearing
    length = spec.length or 0.0
    named = {"middle": length / 2, "D/3": diameter / 3, "L/4": length / 4}
    from_aft = named.get(spec.support_point, spec.support_point)
    x = centre if spec.support_point == "middle" else centre - length / 2 + from_aft
    carrying = length if spec.points > 1 or spec.lining_modulus else 0.0
    if spec.finite_film:
        carrying = max(carrying, spec.finite_film.length or length)
    aft = centre - carrying / 2 if carrying else x
    fore = centre + carrying / 2 if carrying else x
    if aft < -shaft.tolerance or fore > shaft.length + shaft.tolerance or from_aft > length:
        message = "puts a support point off the shaft or the bearing; `at` is the middle of the bearing"
        raise UnsuitableDeckError((*path, "length"), message)
    return x


def _with_defaults(bearing: BearingType, common: BearingType) -> BearingType:
    """A listed main bearing: its own keys, and `engine.main_bearings` for the rest."""
    sources = {"ball", "journal", "coefficients"}
    skipped = set(bearing.model_fields_set)
    if sources & skipped or (bearing.terms() and sources & common.model_fields_set):
        skipped |= sources | {name for name in common.model_fields_set if name[0] in "KC"}
    for pair in map(set, SYNONYMS.items()):
        if pair & skipped:
            skipped |= pair
    return bearing.model_copy(
        update={name: getattr(common, name) for name in common.model_fields_set - skipped}
    )
