"""A propeller milling ice, after IACS UR I3 and the Baltic classes as the Korean Register states them. In SI."""

from __future__ import annotations

from dataclasses import dataclass
from math import isclose, pi, radians

import numpy as np

from ..arrays import FloatArray
from ..errors import MissingKeyError
from ..model.deck import Deck
from ..model.events import BALTIC_CLASSES
from ..model.ice import Blade, IceService

THICKNESS = {
    **{"PC1": 4.0, "PC2": 3.5, "PC3": 3.0, "PC4": 2.5, "PC5": 2.0, "PC6": 1.75, "PC7": 1.5},
    **{"IA Super": 1.75, "IA": 1.5, "IB": 1.2, "IC": 1.0},
}
"""Ice class → H, in m."""
_MILLION_LOADS = {
    **{"PC1": 21, "PC2": 17, "PC3": 15, "PC4": 13, "PC5": 11, "PC6": 9, "PC7": 6},
    **{"IA Super": 9, "IA": 6, "IB": 3.4, "IC": 2.1},
}
"""Ice class → Nclass."""
_LOCATIONS = {"centre": 1, "wing": 2, "pulling": 3}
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


def _strength_index(ice_class: str) -> float:
    """Si: 1.2 for PC1, 1.1 for PC2 to PC5, and 1 for the rest (I3 5.3)."""
    if ice_class == "PC1":
        return 1.2
    return 1.1 if ice_class in _HEAVY_CLASSES else 1.0


def backward_force(ice_class: str, diameter: float, speed: float, blade_area: float, ducted: bool) -> float:
    """Fb on one blade, with X = Si·(n·D)^0.7·(EAR/Z)^0.3 and `blade_area` = EAR/Z (I3 5.3; Baltic 605.4).

    Open: 27·X·D² for D < 0.85·H^1.4, and else 23·X·H^1.4·D. Ducted: 9.5·X·D² for D < 4·H, and else
    66·X·H^1.4·D^0.6. At the limit itself, the Baltic text takes the first formula.
    """
    thickness = THICKNESS[ice_class]
    x = _strength_index(ice_class) * (speed / (2 * pi) * diameter) ** 0.7 * blade_area**0.3
    limit = 4 * thickness if ducted else 0.85 * thickness**1.4
    is_small = ice_class in BALTIC_CLASSES if isclose(diameter, limit) else diameter < limit
    if is_small:
        return 1e3 * (9.5 if ducted else 27) * x * diameter**2
    return 1e3 * x * thickness**1.4 * (66 * diameter**0.6 if ducted else 23 * diameter)


def forward_force(ice_class: str, diameter: float, hub: float, blade_area: float) -> float:
    """Ff = 250·(EAR/Z)·D·min(D, 2·H/(1 − d/D)) in kN, open or ducted (I3 5.3; Baltic 605.4)."""
    limit = 2 * THICKNESS[ice_class] / (1 - hub / diameter)
    return 250e3 * blade_area * diameter * min(diameter, limit)


def bollard_thrust_share(controllable: bool, ducted: bool, diesel: bool) -> float:
    """The thrust at bollard pull over that in free running (I3 5.5; Baltic 605.5)."""
    if controllable:
        return 1.1 if ducted else 1.25
    if diesel:
        return 0.75 if ducted else 0.85
    return 1.0


def design_thrust(bollard: float, forward: float, backward: float) -> float:
    """max(T + 2.2·Tf, 1.5·Tb), with the ice thrusts Tf = 1.1·Ff and Tb = 1.1·Fb (I3 5.5; Baltic 605.5)."""
    return max(bollard + 2.2 * 1.1 * forward, 1.5 * 1.1 * backward)


def blade_failure_load(
    blade: Blade, diameter: float, yield_strength: float, tensile_strength: float
) -> float:
    """Fex = 0.3·c·t²·(0.6·σ0.2 + 0.4·σu)/(0.8·D − 2·r), which acts at 0.8 R (I3 5.4; Baltic 605.7)."""
    strength = 0.6 * yield_strength + 0.4 * tensile_strength
    return 0.3 * blade.chord * blade.thickness**2 * strength / (0.8 * diameter - 2 * blade.radius)


def blade_cycles(ice_class: str, diameter: float, speed: float, service: IceService) -> float:
    """Nice = k1·k2·k3·Nclass·n, the loads on one blade in the ship's life (I3 5.3.9; Baltic 605.4(9)).

    k1 is for the location, k3 for a thruster, and k2 follows f = (h0 − H)/(D/2) − 1, with h0 the shaft's depth.
    """
    depth = service.depth or diameter / 2
    f = (depth - THICKNESS[ice_class]) / (diameter / 2) - 1
    submersion = max(0.8 - f, 0.8 - 0.4 * f, 0.6 - 0.2 * f, 0.1)
    factor = _LOCATIONS[service.location] * submersion * (1.2 if service.azimuthing else 1.0)
    if service.icebreaker and ice_class not in BALTIC_CLASSES:
        factor *= 3
    return factor * 1e6 * _MILLION_LOADS[ice_class] * speed / (2 * pi)
