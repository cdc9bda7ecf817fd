"""A deck read as an overhung rotor, or the reason why it is none."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, sqrt

import numpy as np

from ...elements.bearing import mounts
from ...elements.disc import bodies
from ...elements.propeller import entrained_water
from ...elements.shaft import Shaft
from ...errors import KeyPath, UnsuitableDeckError
from ...model.deck import Deck


@dataclass(frozen=True)
class OverhungRotor:
    """ω = `scale`·(pL)². `polar` is the flywheel's Ip in the measure of P. A `mirrored` rotor has it at the aft end."""

    a: float
    N: float
    P: float
    Q: float
    polar: float
    scale: float
    length: float
    mirrored: bool
    damped: bool


def _unsuitable(path: KeyPath, why: str) -> UnsuitableDeckError:
    return UnsuitableDeckError(path, f"{why}, so this is no overhung rotor; use `shaftvib lateral`")


def read_rotor(deck: Deck) -> OverhungRotor:
    if not deck.segments:
        raise _unsuitable(("segments",), "there is no shaft")
    shaft = Shaft(deck)
    first = deck.segments[0]
    L = deck.length
    for i, segment in enumerate(deck.segments):
        same = np.allclose(
            [segment.diameter or 0, segment.bore], [first.diameter or 0, first.bore], rtol=1e-9, atol=0
        )
        if (
            segment.throw
            or shaft.tapered[i]
            or not same
            or segment.liner != first.liner
            or deck.material(segment.material) != deck.material(first.material)
        ):
            raise _unsuitable(("segments", i), "the shaft is not uniform")
        if shaft.founded[i]:
            raise _unsuitable(("segments", i, "foundation"), "the shaft lies on a foundation")
    if deck.joints:
        raise _unsuitable(("joints",), "the shaft has a joint")
    if deck.thrust.force:
        raise _unsuitable(("thrust", "force"), "the shaft carries thrust")
    pair = mounts(shaft)
    if len(pair) != 2:
        raise _unsuitable(("bearings",), f"there are {len(pair)} bearings and not two")
    ends = [pair[0].x <= deck.tolerance, pair[1].x >= L - deck.tolerance]
    if ends[0] == ends[1] or pair[1].x - pair[0].x <= deck.tolerance:
        raise _unsuitable(
            ("bearings",), "there must be one bearing at an end of the shaft and one between the ends"
        )
    springs = []
    for mount in pair:
        spec, (K, held) = mount.spec, mount.static()
        if (
            spec.lateral_film
            or spec.coefficients
            or spec.clamped
            or spec.mass
            or spec.support
            or np.count_nonzero(K) > np.count_nonzero(K[[0, 2], [0, 2]])
        ):
            raise _unsuitable(mount.path, "this bearing is more than a simple support or a spring")
        springs += [inf if held[i] else float(K[i, i]) for i in (0, 2)]
    if not min(springs) > 0 or min(springs) < max(springs) * (1 - 1e-9):
        raise _unsuitable(("bearings",), "the bearings are not equally stiff, and that in both planes")
    mirrored = ends[1]
    discs = bodies(deck)
    water = entrained_water(deck)
    if any(abs(disc.x - (0 if mirrored else L)) > deck.tolerance for disc in discs):
        raise _unsuitable(("discs",), "a disc is not at the overhung end")
    section = shaft.sections(np.array([0]), np.array([0.0]))
    mass = float(section.mass[0]) * L
    flexibility = float(section.bending[0]) * L**3
    if not mass:
        raise _unsuitable(("materials",), "the shaft has no mass")
    return OverhungRotor(
        a=(pair[1].x - pair[0].x) / L,
        N=(sum(disc.mass for disc in discs) + water.lateral) / mass,
        P=(sum(disc.Id for disc in discs) + water.diametral) / (mass * L**2),
        Q=springs[0] * flexibility,
        polar=(sum(disc.Ip for disc in discs) + water.polar) / (mass * L**2),
        scale=1 / sqrt(mass * flexibility),
        length=L,
        mirrored=mirrored,
        damped=bool(deck.modal_damping)
        or any(name[0] == "C" for mount in pair for name in mount.spec.terms()),
    )
