"""Section properties along the shaft, and the stations at which solvers divide it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import pi

import numpy as np

from ..arrays import BoolArray, FloatArray, IntArray
from ..errors import MissingKeyError
from ..model.deck import Deck
from ..model.shaft import MEDIA
from .throw import frame_of

_TAPER_STEP = 0.04
"""Greatest change of log(diameter) between the stations on a taper."""


@dataclass(frozen=True)
class Sections:
    """Properties at some points. `shear` and `rotary` are zero where the beam theory leaves them out."""

    diameter: FloatArray  # of the shaft itself
    running_diameter: FloatArray  # over its liner
    bending: FloatArray  # 1/EI
    shear: FloatArray  # 1/κGA
    stretch: FloatArray  # 1/EA
    twist: FloatArray  # 1/GJ
    mass: FloatArray  # per length
    rotary: FloatArray  # diametral inertia per length
    polar: FloatArray  # polar inertia per length
    modulus: FloatArray  # bending moment per unit stress


class Shaft:
    """The segments of a deck as arrays. A crank throw is its equivalent beam."""

    def __init__(self, deck: Deck) -> None:
        if not deck.segments:
            raise MissingKeyError(("segments",), "this analysis needs the shaft's geometry")
        self.deck = deck
        self.edges = np.array(deck.edges)
        self.length = deck.length
        self.tolerance = deck.tolerance
        parts = deck.segments
        self._throws = {}
        self.foundation = np.zeros((len(parts), 2, 2))
        self._aft = np.array([part.diameter for part in parts], dtype=float)
        for i, part in enumerate(parts):
            if part.throw:
                frame = frame_of(deck, i)
                self._aft[i] = frame.equivalent_diameter
                self._throws[i] = frame.throw
            if springs := part.foundation:
                self.foundation[i] = [[springs.K_H, springs.K_HV], [springs.K_VH, springs.K_V]]
        self._fore = np.array([part.diameter_fore or aft for part, aft in zip(parts, self._aft, strict=True)])
        self._bore = np.array([part.bore for part in parts])
        self._bore_fore = np.array(
            [part.bore if part.bore_fore is None else part.bore_fore for part in parts]
        )
        self.medium = np.array([MEDIA[part.medium] for part in parts])
        materials = [deck.material(part.material) for part in parts]
        self.E = np.array([material.E for material in materials])
        self._density = np.array([material.density for material in materials])
        self._poisson = np.array([material.poisson for material in materials])
        self._kappa = np.array([material.shear_factor or 0.0 for material in materials])
        self.tapered = (self._aft != self._fore) | (self._bore != self._bore_fore)
        liners = [part.liner for part in deck.segments]
        self._liner_thickness = np.array([liner.thickness if liner else 0.0 for liner in liners])
        self._liner_density = np.array(
            [deck.material(liner.material).density if liner else 0.0 for liner in liners]
        )
        self.founded: BoolArray = np.asarray(self.foundation.any(axis=(1, 2)))

    def segment_at(self, x: FloatArray | float) -> IntArray:
        """The segment that holds each position; where two meet, the one forward of it."""
        return np.searchsorted(self.edges[1:-1], x, side="right")

    def segments_between(self, x: FloatArray) -> IntArray:
        return self.segment_at((x[:-1] + x[1:]) / 2)

    def sections(self, segment: IntArray, x: FloatArray) -> Sections:
        """Properties at positions `x`, each taken in its `segment`. The two arrays broadcast."""
        along = (x - self.edges[segment]) / (self.edges[segment + 1] - self.edges[segment])
        outer = self._aft[segment] + along * (self._fore[segment] - self._aft[segment])
        inner = self._bore[segment] + along * (self._bore_fore[segment] - self._bore[segment])
        E = self.E[segment]
        density = self._density[segment]
        poisson = self._poisson[segment]
        area = pi / 4 * (outer**2 - inner**2)
        second = area * (outer**2 + inner**2) / 16
        G = E / (2 + 2 * poisson)
        mass = density * area
        polar = 2 * density * second
        modulus = 2 * second / outer
        kappa = np.where(self._kappa[segment] > 0, self._kappa[segment], cowper(inner / outer, poisson))
        shear = 1 / (kappa * G * area) if self.deck.beam == "timoshenko" else 0 * area
        for i, throw in self._throws.items():
            here = np.broadcast_to(segment == i, area.shape)
            mass[here] = throw.mass / throw.length
            polar[here] = throw.Ip / throw.length
            outer[here] = throw.journal_diameter
            modulus[here] = (
                pi / 32 * (throw.journal_diameter**4 - throw.journal_bore**4) / throw.journal_diameter
            )
        running = outer + 2 * self._liner_thickness[segment]
        liner_mass = self._liner_density[segment] * pi / 4 * (running**2 - outer**2)
        mass += liner_mass
        polar += liner_mass * (running**2 + outer**2) / 8
        rotary = 0 * polar if self.deck.beam == "euler-bernoulli" else polar / 2
        return Sections(
            diameter=outer,
            running_diameter=running,
            bending=1 / (E * second),
            shear=shear,
            stretch=1 / (E * area),
            twist=1 / (2 * G * second),
            mass=mass,
            rotary=rotary,
            polar=polar,
            modulus=modulus,
        )

    def diameters_at(self, x: FloatArray) -> FloatArray:
        """The running diameters, over any liner. At a step, the smaller of the two."""
        sides = np.stack([x - 2 * self.tolerance, x + 2 * self.tolerance])
        return self.sections(self.segment_at(sides), np.stack([x, x])).running_diameter.min(axis=0)

    def stations(self, points: Iterable[float] = ()) -> FloatArray:
        """The segments' ends, `points`, and enough places on each taper to follow it."""
        x = self.edges
        if self.tapered.any():
            walls = (self._aft - self._bore) / (self._fore - self._bore_fore)
            change = np.maximum(abs(np.log(self._aft / self._fore)), abs(np.log(walls)))
            x = subdivide(x, np.minimum(np.expm1(change) / _TAPER_STEP, 2000))
        return self.merge(x, points)

    def merge(self, x: FloatArray, points: Iterable[float]) -> FloatArray:
        """`x` with those of `points` that are not at one of its places already."""
        extra = np.sort(np.fromiter(points, float))
        extra = extra[abs(x[nearest(x, extra)] - extra) > self.tolerance]
        extra = extra[np.diff(extra, prepend=-np.inf) > self.tolerance]
        return np.sort(np.concatenate([x, extra[(extra > x[0]) & (extra < x[-1])]]))

    def end_moduli(self, x: FloatArray) -> FloatArray:
        """(interval, aft or fore end): the bending moment per unit stress, between the stations `x`."""
        return self.sections(self.segments_between(x)[:, None], interval_ends(x)).modulus

    def masses(self, x: FloatArray | None = None) -> FloatArray:
        """Between the stations `x`, by default of each segment. Simpson's rule is exact for a taper."""
        x = self.edges if x is None else x
        lengths = np.diff(x)
        places = x[:-1, None] + lengths[:, None] * [0, 0.5, 1]
        per_length = self.sections(self.segments_between(x)[:, None], places).mass
        return per_length @ [1 / 6, 2 / 3, 1 / 6] * lengths


def cowper(bore_ratio: FloatArray, poisson: FloatArray) -> FloatArray:
    """Cowper's shear factor of a tube."""
    ring = (1 + bore_ratio**2) ** 2
    return 6 * (1 + poisson) * ring / ((7 + 6 * poisson) * ring + (20 + 12 * poisson) * bore_ratio**2)


def nearest(x: FloatArray, points: FloatArray | list[float] | float) -> IntArray:
    """Index of the station nearest to each point."""
    return np.searchsorted((x[:-1] + x[1:]) / 2, points)


def interval_ends(x: FloatArray) -> FloatArray:
    """(interval, aft or fore end)"""
    return np.stack([x[:-1], x[1:]], axis=1)


def subdivide(x: FloatArray, parts: FloatArray) -> FloatArray:
    """`x` with each interval cut into equal pieces, as many as `parts` rounded up."""
    counts = np.maximum(np.ceil(parts - 1e-9), 1).astype(int)
    interval = np.repeat(np.arange(len(counts)), counts)
    step = np.arange(len(interval)) - (np.cumsum(counts) - counts)[interval]
    return np.append(x[interval] + step * (np.diff(x) / counts)[interval], x[-1])
