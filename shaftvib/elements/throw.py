"""A crank throw as a frame of five straight members (Lee, Kim and Jeon), without shear deformation.

Axes: x along the shaft, r from the shaft axis to the pin, t the way the pin moves. Each journal keeps
four freedoms: axial, twist, and the rotations about r and about t.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from math import cos, pi, sin, tanh
from typing import Any

import numpy as np

from ..arrays import FloatArray
from ..model.deck import Deck
from ..model.engine import Throw
from ..model.shaft import Material

_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)
_JOURNALS = [0, 3, 4, 5, 12, 15, 16, 17]
_PIN = list(range(6, 12))
_ALONG_R_AND_T = slice(1, 3)
_ABOUT_T = 5
_AXIAL = 0
_TWIST = 1
_TILTS = (2, 3)
_IN_PLANE = [0, 3, 4, 7]
_OUT_OF_PLANE = [1, 2, 5, 6]


@dataclass(frozen=True)
class Frame:
    """`stiffness` joins the aft journal's four freedoms and the fore one's.

    `pin_loads` are the loads on those eight from a unit force on the pin along r, and along t.

    A bending moment in the throw's plane parts the webs, at a gauge opposite the pin and level with the journal's
    surface: by `opening_by_pin` times its mean along the pin, and `opening_by_web` times its value at each web.
    """

    throw: Any
    stiffness: FloatArray
    pin_loads: FloatArray
    equivalent_diameter: float
    opening_by_pin: float
    opening_by_web: float

    @property
    def axial_stiffness(self) -> float:
        return 1 / flexibility(self.stiffness, _AXIAL)

    @property
    def torsional_stiffness(self) -> float:
        return 1 / flexibility(self.stiffness, _TWIST)

    def turned(self, angle: float) -> tuple[FloatArray, FloatArray]:
        """Stiffness and pin loads with the crank at `angle`, the rotations being about fixed axes."""
        one = np.eye(4)
        one[2:, 2:] = [[cos(angle), sin(angle)], [-sin(angle), cos(angle)]]
        turn = np.kron(np.eye(2), one)
        return turn.T @ self.stiffness @ turn, turn.T @ self.pin_loads


def frame_of(deck: Deck, segment: int) -> Frame:
    part = deck.segments[segment]
    assert deck.throw_engine is not None and deck.throw_engine.stroke is not None and part.throw is not None
    return build_frame(
        deck.throw_engine.throw_of(part.throw), deck.throw_engine.stroke / 2, deck.material(part.material)
    )


@lru_cache(maxsize=64)
def build_frame(throw: Throw, radius: float, material: Material) -> Frame:
    size: Any = throw  # the deck's checks have made sure that no size is missing
    journal = _round_member(size.journal_diameter, size.journal_bore, material)
    pin = _round_member(size.pin_diameter, size.pin_bore, material)
    web = _web_member(size.web_thickness, size.web_width, material)
    half_pin = (size.pin_length + size.web_thickness) / 2
    half_journal = size.length / 2 - half_pin
    aft_half = _chain([((half_journal, 0), journal), ((0, radius), web), ((half_pin, 0), pin)])
    fore_half = _chain([((half_pin, 0), pin), ((0, -radius), web), ((half_journal, 0), journal)])
    stiffness, pin_loads = _joined_at_pin(aft_half, fore_half)
    bending = np.mean([flexibility(stiffness, freedom) for freedom in _TILTS])
    derived = float(64 * size.length / (pi * material.E * bending)) ** 0.25
    for given, freedom, block in (
        (throw.axial_stiffness, _AXIAL, _IN_PLANE),
        (throw.torsional_stiffness, _TWIST, _OUT_OF_PLANE),
    ):
        if given is not None:
            stiffness[np.ix_(block, block)] *= given * flexibility(stiffness, freedom)
    diameter = throw.equivalent_diameter or derived
    as_beam = (derived / diameter) ** 4  # so that the frame bends as far as the beam that stands for it
    gauge = radius + size.journal_diameter / 2
    opening_by_pin = as_beam * pin[_ABOUT_T] * 2 * half_pin * gauge
    opening_by_web = as_beam * web[_ABOUT_T] * radius * (gauge - radius / 2)
    return Frame(throw, stiffness, pin_loads, diameter, opening_by_pin, opening_by_web)


def _joined_at_pin(aft_half: FloatArray, fore_half: FloatArray) -> tuple[FloatArray, FloatArray]:
    """A frame's `stiffness` and `pin_loads`. The middle of the pin follows the journals, and is condensed out."""
    whole = np.zeros((18, 18))
    whole[:12, :12] += aft_half
    whole[6:, 6:] += fore_half
    coupling = whole[np.ix_(_PIN, _JOURNALS)]
    follows = -np.linalg.solve(whole[np.ix_(_PIN, _PIN)], coupling)
    stiffness = whole[np.ix_(_JOURNALS, _JOURNALS)] + coupling.T @ follows
    return (stiffness + stiffness.T) / 2, follows[_ALONG_R_AND_T].T


def flexibility(stiffness: FloatArray, freedom: int) -> float:
    """Of one throw alone, free to tilt at its journals, under equal and opposite loads in `freedom`."""
    load = np.zeros(8)
    load[[freedom, freedom + 4]] = -1, 1
    return float(load[2:] @ np.linalg.solve(stiffness[2:, 2:], load[2:]))


def _round_member(diameter: float, bore: float, material: Material) -> FloatArray:
    """Flexibility per length under the forces along x, r, t and the moments about them."""
    area = pi / 4 * (diameter**2 - bore**2)
    second = pi / 64 * (diameter**4 - bore**4)
    bending = 1 / (material.E * second)
    return np.array([1 / (material.E * area), 0, 0, 1 / (2 * material.G * second), bending, bending])


def _web_member(thickness: float, width: float, material: Material) -> FloatArray:
    short, long = sorted((thickness, width))
    series = sum(tanh(n * pi * long / (2 * short)) / n**5 for n in range(1, 40, 2))
    saint_venant = long * short**3 / 3 * (1 - 192 * short / (pi**5 * long) * series)
    stretch = 1 / (material.E * thickness * width)
    return np.array(
        [0, stretch, 0, 12 * stretch / width**2, 1 / (material.G * saint_venant), 12 * stretch / thickness**2]
    )


def _chain(members: list[tuple[tuple[float, float], FloatArray]]) -> FloatArray:
    """12×12 stiffness of members joined end to end, each given by its step along x and r."""
    arm = np.sum([step for step, _ in members], axis=0)
    deformation = np.hstack([-_carry(arm).T, np.eye(6)])
    tip = np.zeros((6, 6))
    for step, compliance in members:
        for point in _GAUSS:
            carry = _carry(arm - point * np.array(step))
            tip += np.hypot(*step) / 2 * carry.T @ (compliance[:, None] * carry)
        arm = arm - step
    return deformation.T @ np.linalg.solve(tip, deformation)


def _carry(arm: FloatArray) -> FloatArray:
    """Forces and moments at a section, from those at a point `arm` away."""
    x, r = arm
    carry = np.eye(6)
    carry[3:, :3] = [[0, 0, r], [0, 0, -x], [-r, x, 0]]
    return carry
