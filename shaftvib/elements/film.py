"""An oil film of finite length: isothermal, laminar, and between rigid shells.

With θ from +H towards +V, h the film's thickness, μ the viscosity and Ω the speed, Reynolds' equation is

    ∂/∂θ (h³·∂p/∂θ) / R² + ∂/∂x (h³·∂p/∂x) = 6·μ·Ω·∂h/∂θ + 12·μ·∂h/∂t.

The pressure is ambient at both ends and in the grooves, and nowhere below ambient (Reynolds' cavitation condition).
Finite volumes make that a complementarity problem, which an active set solves exactly. The stiffness and damping
are the equation's derivatives within the same active set. Arrays are (…, angle, place).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import atan2, hypot, pi, radians

import numpy as np

from ..arrays import BoolArray, FloatArray, IntArray
from .bore import STATIONS, Bedding, Bore

ANGLES = 96
PLACES = 25
GROOVE = radians(15)
"""The width that each side groove is taken to have."""
THINNEST = 0.01
"""Below this share of the clearance the mesh no longer follows the film, which then counts as broken."""


@dataclass(frozen=True, eq=False)
class FilmState(Bedding):
    """`pressure` is at the `angles` and the bore's places."""

    angles: FloatArray
    film: Film

    @cached_property
    def damping(self) -> FloatArray:
        """Ordered as the stiffness is."""
        return self.film.damping(self)

    @property
    def eccentricity(self) -> float:
        """At mid-length, over the clearance."""
        return hypot(*self.offsets[self.bore.count // 2]) / self.bore.clearance

    @property
    def attitude(self) -> float:
        """At mid-length: the angle from the load on the bearing to the journal's offset, from +H towards +V."""
        load = -self.forces.sum(axis=0)
        offset = self.offsets[self.bore.count // 2]
        return atan2(load[0] * offset[1] - load[1] * offset[0], load @ offset)

    def thickness_over_bore(self) -> FloatArray:
        return self.bore.clearance - _normals(self.angles) @ self.offsets.T

    def coefficients(self, about: float) -> FloatArray:
        """K and C (2, 4, 4) for the journal's deflection H, slope H, deflection V and slope V at one place."""
        motions = self.bore.rigid_motions(about)
        return motions.T @ np.array([self.stiffness, self.damping]) @ motions


def _normals(angles: FloatArray) -> FloatArray:
    return np.column_stack([np.cos(angles), np.sin(angles)])


class Film:
    """In a full round `bore`, or one that is `grooved` at both sides, on a mesh of so many `angles`."""

    def __init__(self, bore: Bore, viscosity: float, grooved: bool, angles: int = ANGLES) -> None:
        self.bore = bore
        self._viscosity = viscosity
        self._step = 2 * pi / angles
        self._angles = self._step * np.arange(angles)
        self._normals = _normals(self._angles)
        self._normals_ahead = _normals(self._angles + self._step / 2)
        self._widths = (bore.x[2:] - bore.x[:-2]) / 2
        in_groove = abs(np.sin(self._angles)) <= np.sin(GROOVE / 2) + 1e-9
        self._open = np.broadcast_to(~(in_groove & grooved)[:, None], (angles, bore.count - 2))
        self._ring = _Ring(angles, bore.count - 2)
        unit_gaps = np.eye(2 * STATIONS).reshape(-1, STATIONS, 2)
        self._unit_thinning = self._thinning(bore.shapes @ unit_gaps)
        self._unit_squeeze = self._normals @ (bore.shapes @ unit_gaps)[:, 1:-1].mT

    def _thinning(self, offsets: FloatArray) -> tuple[FloatArray, FloatArray]:
        """What the journal's offsets take from the clearance: at each cell's face ahead in θ, and between places."""
        between = (offsets[..., 1:, :] + offsets[..., :-1, :]) / 2
        return self._normals_ahead @ offsets[..., 1:-1, :].mT, self._normals @ between.mT

    def _conductances(self, around: FloatArray, along: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Of the two kinds of face, from their h³."""
        radius = self.bore.diameter / 2
        return around * self._widths / (radius**2 * self._step), along * self._step / np.diff(self.bore.x)

    def _wedge(self, thickness: FloatArray, speed: float) -> FloatArray:
        """What the journal drags into each cell, beyond what it drags out."""
        return 6 * self._viscosity * speed * self._widths * (np.roll(thickness, 1, axis=-2) - thickness)

    def state(self, gaps: FloatArray, speed: float, near: FilmState | None = None) -> FilmState:
        """For a journal that does not touch. A state `near` it makes the search for the cavity shorter."""
        around, along = self._thickness(gaps)
        conductances = self._conductances(around**3, along**3)
        wedge = self._wedge(around, speed)
        filled = self._open & (wedge > 0 if near is None else near.pressure[:, 1:-1] > 0)
        pressure, filled = self._cavitated(conductances, wedge, filled)

        thinner_around, thinner_along = self._unit_thinning
        narrowing = self._conductances(3 * around**2 * thinner_around, 3 * along**2 * thinner_along)
        by_gap = _outflow(narrowing, pressure) - self._wedge(thinner_around, speed)
        return FilmState(
            bore=self.bore,
            gaps=gaps,
            per_length=self._per_length(pressure),
            stiffness=self._falls(by_gap * filled),
            angles=self._angles,
            pressure=_with_ends(pressure),
            film=self,
        )

    def damping(self, state: FilmState) -> FloatArray:
        """The fall of the stations' forces with the rate of each gap."""
        around, along = self._thickness(state.gaps)
        filled = state.pressure[:, 1:-1] > 0
        self._ring.factorise(*self._conductances(around**3, along**3), filled)
        by_rate = 12 * self._viscosity * self._step * self._widths * self._unit_squeeze
        return self._falls(by_rate * filled)

    def _thickness(self, gaps: FloatArray) -> tuple[FloatArray, FloatArray]:
        """At the two kinds of face."""
        around, along = self._thinning(self.bore.offsets(gaps))
        return self.bore.clearance - around, self.bore.clearance - along

    def _falls(self, inflows: FloatArray) -> FloatArray:
        """(force, case): the fall of the stations' forces with these inflows, in the film last factorised."""
        forces = self.bore.gathered(self._per_length(self._ring.solve(inflows)))
        return -forces.reshape(len(inflows), 2 * STATIONS).T

    def _cavitated(
        self, conductances: tuple[FloatArray, FloatArray], wedge: FloatArray, filled: BoolArray
    ) -> tuple[FloatArray, BoolArray]:
        """The pressure, and the cells that the oil fills. A cell in the cavity fills once more flows in than out."""
        noise = 1e-12 * abs(wedge).max()
        for _ in range(filled.size):
            self._ring.factorise(*conductances, filled)
            pressure = self._ring.solve((wedge * filled)[None])[0]
            flooded = _outflow(conductances, pressure) < wedge - noise
            now_filled = self._open & np.where(filled, pressure > 0, flooded)
            if (now_filled == filled).all():
                return pressure, filled
            filled = now_filled
        raise ArithmeticError("the film's cavity does not settle")

    def _per_length(self, pressure: FloatArray) -> FloatArray:
        """(…, place, plane): the load on the journal."""
        return -self.bore.diameter / 2 * self._step * _with_ends(pressure).mT @ self._normals


def _with_ends(pressure: FloatArray) -> FloatArray:
    whole = np.zeros((*pressure.shape[:-1], pressure.shape[-1] + 2))
    whole[..., 1:-1] = pressure
    return whole


def _outflow(conductances: tuple[FloatArray, FloatArray], pressure: FloatArray) -> FloatArray:
    """What the pressure drives out of each cell."""
    around, along = conductances
    ahead = around * (pressure - np.roll(pressure, -1, axis=-2))
    forward = -along * np.diff(_with_ends(pressure), axis=-1)
    return ahead - np.roll(ahead, 1, axis=-2) + np.diff(forward, axis=-1)


class _Ring:
    """The cells' equations as a banded matrix, without the angles at which no cell is filled."""

    def __init__(self, angles: int, places: int) -> None:
        self._places = places
        self._order: IntArray = np.arange(angles)
        self._factor = np.zeros((0, 0))

    def factorise(self, around: FloatArray, along: FloatArray, filled: BoolArray) -> None:
        from scipy.linalg import cholesky_banded  # a plain alignment does not wait for SciPy

        order = _angle_order(np.count_nonzero(filled, axis=1) > 0)
        cells = np.zeros(filled.shape, dtype=int)
        cells[order] = np.arange(len(order) * self._places).reshape(len(order), -1)
        joined = filled & np.roll(filled, -1, axis=0)
        here = cells[joined]
        ahead = np.roll(cells, -1, axis=0)[joined]
        apart = np.abs(ahead - here)

        diagonal = around + np.roll(around, 1, axis=0) + along[:, 1:] + along[:, :-1]
        lengthwise = along[:, 1:-1] * (filled[:, 1:] & filled[:, :-1])
        band = np.zeros((apart.max(initial=1) + 1, len(order) * self._places), order="F")
        band[0] = diagonal[order].ravel()
        band[1, cells[order, :-1]] = -lengthwise[order]
        band[apart, np.minimum(ahead, here)] = -around[joined]
        self._order = order
        self._factor = cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)

    def solve(self, inflows: FloatArray) -> FloatArray:
        """(case, angle, place), for inflows to the filled cells only."""
        from scipy.linalg import cho_solve_banded

        ordered = inflows[:, self._order].reshape(len(inflows), -1).T
        found = cho_solve_banded((self._factor, True), ordered, check_finite=False)
        pressures = np.zeros(inflows.shape)
        pressures[:, self._order] = found.T.reshape(len(inflows), -1, self._places)
        return pressures


def _angle_order(wet: BoolArray) -> IntArray:
    """One that keeps the band narrow: a dry angle and then the `wet` ones, or round a closed ring both ways in turn."""
    turn = np.arange(len(wet))
    if wet.all():
        return np.argsort(np.minimum(turn, len(wet) - turn - 0.5))
    dry = wet.argmin()
    from_dry = np.roll(turn, -dry)
    return np.append(dry, from_dry[wet[from_dry]])
