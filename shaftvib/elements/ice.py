"""A propeller milling ice, after IACS UR I3 and the Baltic classes as the Korean Register states them. In SI."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, radians

import numpy as np

from ..arrays import FloatArray
from ..errors import MissingKeyError
from ..model.deck import Deck
from ..model.events import BALTIC_CLASSES

THICKNESS = {
    **{"PC1": 4.0, "PC2": 3.5, "PC3": 3.0, "PC4": 2.5, "PC5": 2.0, "PC6": 1.75, "PC7": 1.5},
    **{"IA Super": 1.75, "IA": 1.5, "IB": 1.2, "IC": 1.0},
}
"""Ice class → H, in m."""
CASES = (1, 2, 3, 4)
_HEAVY_CLASSES = ("PC1", "PC2", "PC3", "PC4", "PC5")
_FACTORS = {(True, False): 14.7, (True, True): 10.4, (False, False): 10.9, (False, True): 7.7}
"""k, by whether the class is a heavy one and the propeller is ducted."""
_BALTIC_LARGE = {False: 20.7, True: 14.6}
_BOLLARD_PITCH = 0.7
_FIXED_BOLLARD_SPEED = 0.85


def greatest_torque(
    ice_class: str, diameter: float, hub: float, pitch: float, speed: float, ducted: bool
) -> float:
    """Qmax = k·G·D³ for D < 1.8·H and otherwise 1.9·k·G·H^1.1·D^1.9, with G = (1 − d/D)·(P/D)^0.16·(n·D)^0.17."""
    thickness = THICKNESS[ice_class]
    k = _FACTORS[ice_class in _HEAVY_CLASSES, ducted]
    turns = speed / (2 * pi)
    shape = (1 - hub / diameter) * (pitch / diameter) ** 0.16 * (turns * diameter) ** 0.17
    if diameter < 1.8 * thickness:
        return 1e3 * k * shape * diameter**3
    large = _BALTIC_LARGE[ducted] if ice_class in BALTIC_CLASSES else 1.9 * k
    return 1e3 * large * shape * thickness**1.1 * diameter**1.9


def bollard_share(deck: Deck) -> float:
    """The bollard speed over rated speed: the deck's, or else the rule's for its kind of plant."""
    propeller = deck.propeller
    if propeller and propeller.bollard_speed:
        return propeller.bollard_speed
    diesel = any(engine.is_reciprocating for engine in deck.all_engines)
    return _FIXED_BOLLARD_SPEED if diesel and not (propeller and propeller.controllable) else 1.0


def deck_torque(deck: Deck) -> float:
    """Qmax of a deck's propeller."""
    if deck.ice_class is None:
        raise MissingKeyError(("ice_class",), "give one such as ice_class: PC7 or IA")
    propeller = deck.propeller
    for name in ("blades", "diameter", "hub_diameter", "pitch_ratio"):
        if getattr(propeller, name, None) is None:
            raise MissingKeyError(("propeller", name), "the ice torque needs it")
    assert propeller and propeller.diameter and propeller.hub_diameter and propeller.pitch_ratio
    pitch = propeller.pitch_ratio * propeller.diameter * (_BOLLARD_PITCH if propeller.controllable else 1.0)
    speed = bollard_share(deck) * deck.speed.require_rated("the ice torque") * deck.shaft_ratio
    return greatest_torque(
        deck.ice_class, propeller.diameter, propeller.hub_diameter, pitch, speed, propeller.ducted
    )


@dataclass(frozen=True)
class Milling:
    """Each blade meets `peak`·sin(π·φ/`arc`) once a turn from each of the `blocks`, for `turns` turns."""

    peak: float
    arc: float
    blades: int
    blocks: int
    turns: float

    @classmethod
    def of(cls, case: int, greatest: float, blades: int, ice_class: str) -> Milling:
        """One of the rule's cases. Its table ends at three and at six blades, and is continued in its own way."""
        spacing = 2 * pi / max(blades, 4)
        share, arc = {
            1: (0.75, spacing),
            2: (1.0, radians(135)),
            3: (0.5, spacing / 2),
            4: (0.5, spacing / 2),
        }[case]
        return cls(share * greatest, arc, blades, 2 if case == 3 else 1, 2 * THICKNESS[ice_class])

    def steady_torque(self, angle: FloatArray) -> FloatArray:
        """Against the rotation, at the propeller's `angle`, as if milling had neither start nor end."""
        spacing = 2 * pi / (self.blades * self.blocks)
        entered = angle % spacing + spacing * np.arange(np.ceil(self.arc / spacing - 1e-9))[:, None]
        return self.peak * (np.sin(pi * entered / self.arc) * (entered < self.arc)).sum(axis=0)

    def torque(self, angle: FloatArray) -> FloatArray:
        """With its rise over the first turn and its fall over the last."""
        turns = angle / (2 * pi)
        return self.steady_torque(angle) * np.clip(np.minimum(turns, self.turns - turns), 0, 1)
