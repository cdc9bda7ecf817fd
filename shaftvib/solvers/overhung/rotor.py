"""A deck read as an overhung rotor, or the reason why it is none."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, sqrt

import numpy as np

from ...elements.bearing import Mount, mounts
from ...elements.disc import bodies
from ...elements.propeller import entrained_water
from ...elements.shaft import Shaft
from ...errors import KeyPath, UnsuitableDeckError
from ...model.deck import Deck
from ...model.shaft import Segment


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
    message = f"{why}, so this is not an overhung rotor"
    return UnsuitableDeckError(path, message, hint="use `shaftvib lateral`")


def read_rotor(deck: Deck) -> OverhungRotor:
    if not deck.segments:
        raise _unsuitable(("segments",), "there is no shaft")
    shaft = Shaft(deck)
    L = deck.length
    _require_plain_shaft(shaft)
    aft, fore = _two_bearings(shaft)
    spring = _common_spring(aft, fore)
    mirrored = fore.x >= L - deck.tolerance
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
        a=(fore.x - aft.x) / L,
        N=(sum(disc.mass for disc in discs) + water.lateral) / mass,
        P=(sum(disc.Id for disc in discs) + water.diametral) / (mass * L**2),
        Q=spring * flexibility,
        polar=(sum(disc.Ip for disc in discs) + water.polar) / (mass * L**2),
        scale=1 / sqrt(mass * flexibility),
        length=L,
        mirrored=mirrored,
        damped=bool(deck.modal_damping) or _is_damped(aft) or _is_damped(fore),
    )


def _require_plain_shaft(shaft: Shaft) -> None:
    deck = shaft.deck
    for i, segment in enumerate(deck.segments):
        if segment.throw or shaft.tapered[i] or not _alike(deck, segment, deck.segments[0]):
            raise _unsuitable(("segments", i), "the shaft is not uniform")
        if shaft.founded[i]:
            raise _unsuitable(("segments", i, "foundation"), "the shaft lies on a foundation")
    if deck.joints:
        raise _unsuitable(("joints",), "the shaft has a joint")
    if deck.thrust.force:
        raise _unsuitable(("thrust", "force"), "the shaft carries thrust")


def _alike(deck: Deck, one: Segment, other: Segment) -> bool:
    sizes = [one.diameter or 0, one.bore]
    other_sizes = [other.diameter or 0, other.bore]
    return (
        np.allclose(sizes, other_sizes, rtol=1e-9, atol=0)
        and one.liner == other.liner
        and deck.material(one.material) == deck.material(other.material)
    )


def _two_bearings(shaft: Shaft) -> tuple[Mount, Mount]:
    deck = shaft.deck
    found = mounts(shaft)
    if len(found) != 2:
        raise _unsuitable(("bearings",), f"there are {len(found)} bearings and not two")
    aft, fore = found
    at_aft_end = aft.x <= deck.tolerance
    at_fore_end = fore.x >= deck.length - deck.tolerance
    if at_aft_end == at_fore_end or fore.x - aft.x <= deck.tolerance:
        raise _unsuitable(
            ("bearings",), "there must be one bearing at an end of the shaft and one between the ends"
        )
    return aft, fore


def _common_spring(aft: Mount, fore: Mount) -> float:
    """The stiffness that both bearings have in both planes; infinite for simple supports."""
    springs = _springs(aft) + _springs(fore)
    if not min(springs) > 0 or min(springs) < max(springs) * (1 - 1e-9):
        raise _unsuitable(("bearings",), "the bearings are not equally stiff in both planes")
    return springs[0]


def _springs(mount: Mount) -> list[float]:
    """In H and in V."""
    spec = mount.spec
    stiffness, held = mount.static()
    deflections = [0, 2]
    other_terms = np.count_nonzero(stiffness) > np.count_nonzero(stiffness[deflections, deflections])
    if spec.lateral_film or spec.coefficients or spec.clamped or spec.mass or spec.support or other_terms:
        raise _unsuitable(mount.path, "this bearing is more than a simple support or a spring")
    return [inf if held[i] else float(stiffness[i, i]) for i in deflections]


def _is_damped(mount: Mount) -> bool:
    return any(name.startswith("C") for name in mount.spec.terms())
