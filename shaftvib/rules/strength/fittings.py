"""The sizes of keys, cones, liners and elastic couplings that the rules set, in one list."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...model.deck import Deck
from ...model.plant import Plant
from .couplings import permissible_torques
from .demand import Demand
from .keys import keyway_distances, keyway_fillets, shear_areas, tapers
from .liners import liner_thicknesses


class Fitting(NamedTuple):
    """One size, which the criterion `id` judges, of a `kind` of quantity. A `least` limit is a lower one.

    It applies under a rule set that requires that criterion, and to a deck that has `given` the keys for it.
    """

    id: str
    name: str
    kind: str
    demands: Callable[[Plant], Iterable[Demand]]
    given: Callable[[Deck], bool]
    least: bool = True

    def applies_to(self, deck: Deck) -> bool:
        return self.id in deck.rules.requires or self.given(deck)


def _has_keyways(deck: Deck) -> bool:
    return bool(deck.keyways)


def _has_liner_kind(deck: Deck) -> bool:
    return any(segment.liner and segment.liner.kind for segment in deck.segments)


def _has_permissible_torque(deck: Deck) -> bool:
    return any(part.permissible_torque for parts in (deck.rows, deck.joints) for part in parts)


TAPER = Fitting("cone.taper", "cone's taper", "ratio", tapers, _has_keyways, least=False)
SHEAR_AREA = Fitting("key.shear-area", "key's shear area", "area", shear_areas, _has_keyways)
KEYWAY_FILLET = Fitting("keyway.fillet", "keyway's fillet", "length", keyway_fillets, _has_keyways)
KEYWAY_DISTANCE = Fitting("keyway.distance", "keyway's distance", "length", keyway_distances, _has_keyways)
LINER = Fitting("liner.thickness", "liner's thickness", "length", liner_thicknesses, _has_liner_kind)
COUPLING = Fitting(
    "coupling.permissible-torque",
    "permissible torque",
    "moment",
    permissible_torques,
    _has_permissible_torque,
)
FITTINGS = (TAPER, SHEAR_AREA, KEYWAY_FILLET, KEYWAY_DISTANCE, LINER, COUPLING)
