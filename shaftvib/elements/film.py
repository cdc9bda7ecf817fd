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
from math import atan2, hypot, pi

import numpy as np

from ..arrays import BoolArray, FloatArray
from .bore import STATIONS, Bore, SupportState
from .film_cells import Faces, FilmCells, drops, net_outflow, rolled, with_ends

ANGLES = 96
PLACES = 25
THINNEST = 0.01
"""Below this share of the clearance the mesh no longer follows the film, and the film counts as broken down."""


@dataclass(frozen=True, eq=False)
class FilmState(SupportState):
    """`pressure` is at the `angles` and the bore's places."""

    angles: FloatArray
    speed: float
    film: Film

    @cached_property
    def stiffness(self) -> FloatArray:
        return self.film.stiffness(self)

    @cached_property
    def damping(self) -> FloatArray:
        """Ordered as the stiffness is."""
        return self.film.damping(self)

    def moved(self, step: FloatArray, speed: float) -> FilmState:
        if speed == self.speed and not step.any():
            return self
        return self.film.state(self.gaps + step, speed, self)

    @property
    def filled(self) -> BoolArray:
        """The cells that the oil fills."""
        return self.pressure[:, 1:-1] > 0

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


def _lands(angles: FloatArray, groove_width: float) -> tuple[BoolArray, FloatArray]:
    """The angles that lie outside the grooves, and the arc over which the pressure falls to the next angle.

    Beside a groove that arc ends at the groove's edge, so the width need not fit the mesh (Shortley and Weller).
    """
    step = angles[1]
    from_edge = abs((angles + pi / 2) % pi - pi / 2) - groove_width / 2
    on_land = (from_edge > 1e-6) | (not groove_width)
    crosses_edge = on_land != np.roll(on_land, -1)
    return on_land, np.where(crosses_edge, np.maximum(from_edge, np.roll(from_edge, -1)), step)


class Film:
    """In a full round `bore`, or one with a groove of `groove_width` at each side, on a mesh of so many `angles`."""

    def __init__(self, bore: Bore, viscosity: float, groove_width: float, angles: int = ANGLES) -> None:
        self.bore = bore
        self._viscosity = viscosity
        self._step = 2 * pi / angles
        self._angles = self._step * np.arange(angles)
        self._normals = _normals(self._angles)
        self._normals_ahead = _normals(self._angles + self._step / 2)
        self._widths = (bore.x[2:] - bore.x[:-2]) / 2
        on_land, arcs = _lands(self._angles, groove_width)
        self._open = np.broadcast_to(on_land[:, None], (angles, bore.count - 2))
        radius = bore.diameter / 2
        self._openness = Faces(self._widths / (radius**2 * arcs[:, None]), self._step / np.diff(bore.x))
        unit_offsets = bore.shapes @ np.eye(2 * STATIONS).reshape(-1, STATIONS, 2)
        self._unit_thinning = self._thinning(unit_offsets)
        self._unit_squeeze = self._normals @ unit_offsets[:, 1:-1].mT
        self._latest: tuple[FilmState, FilmCells] | None = None

    def state(self, gaps: FloatArray, speed: float, near: FilmState | None = None) -> FilmState:
        """For a journal that does not touch. A state `near` it makes the search for the cavity shorter."""
        thickness = self._thickness(gaps)
        dragged = self._drag(speed) * thickness.around
        wedge = rolled(dragged, 1) - dragged
        guess = wedge > 0 if near is None else near.filled
        pressure, cells = self._cavitated(self._conductances(thickness), wedge, self._open & guess)
        whole = with_ends(pressure)
        per_length = -self.bore.diameter / 2 * self._step * whole.T @ self._normals
        state = FilmState(self.bore, gaps, per_length, whole, self._angles, speed, self)
        self._latest = (state, cells)
        return state

    def stiffness(self, state: FilmState) -> FloatArray:
        """The fall of the stations' forces with each gap: what a thinner face does not pass must flow elsewhere."""
        thickness = self._thickness(state.gaps)
        driving = drops(state.pressure[:, 1:-1])
        lost_around = 3 * thickness.around**2 * self._openness.around * driving.around + self._drag(
            state.speed
        )
        lost_along = 3 * thickness.along**2 * self._openness.along * driving.along
        falls = drops(self._falls_by_inflow(state))
        around = _paired(falls.around * lost_around, self._unit_thinning.around)
        along = _paired(falls.along * lost_along, self._unit_thinning.along)
        return around + along

    def damping(self, state: FilmState) -> FloatArray:
        """The fall of the stations' forces with the rate of each gap."""
        squeezed = 12 * self._viscosity * self._step * self._widths * self._unit_squeeze
        return _paired(self._falls_by_inflow(state), squeezed)

    def _falls_by_inflow(self, state: FilmState) -> FloatArray:
        """(force, angle, place): the fall of each station's force with a unit flow into each cell.

        The cells' equations are symmetric, so this is the pressure under inflows equal to that force's cell areas.
        """
        areas = self.bore.diameter / 2 * self._step * self.bore.weights[1:-1]
        return self._cells_of(state).pressure(areas * self._unit_squeeze)

    def _cells_of(self, state: FilmState) -> FilmCells:
        """Only those of the latest state are kept, since they are large."""
        if self._latest is not None:
            latest, cells = self._latest
            if latest is state:
                return cells
        return FilmCells(self._conductances(self._thickness(state.gaps)), state.filled)

    def _thinning(self, offsets: FloatArray) -> Faces:
        """What the journal's offsets take from the clearance."""
        between = (offsets[..., 1:, :] + offsets[..., :-1, :]) / 2
        return Faces(self._normals_ahead @ offsets[..., 1:-1, :].mT, self._normals @ between.mT)

    def _thickness(self, gaps: FloatArray) -> Faces:
        thinning = self._thinning(self.bore.offsets(gaps))
        return Faces(self.bore.clearance - thinning.around, self.bore.clearance - thinning.along)

    def _conductances(self, thickness: Faces) -> Faces:
        around = thickness.around**2 * thickness.around  # NumPy squares far faster than it cubes
        along = thickness.along**2 * thickness.along
        return Faces(around * self._openness.around, along * self._openness.along)

    def _drag(self, speed: float) -> FloatArray:
        """The flow that the journal drags through a face ahead, for each metre of its thickness."""
        return 6 * self._viscosity * speed * self._widths

    def _cavitated(
        self, conductances: Faces, wedge: FloatArray, filled: BoolArray
    ) -> tuple[FloatArray, FilmCells]:
        """The pressure, and the cells that the oil fills. A cell in the cavity fills once more flows in than out."""
        noise = 1e-12 * abs(wedge).max()
        for _ in range(filled.size):
            cells = FilmCells(conductances, filled)
            pressure = cells.pressure(wedge[None])[0]
            flooded = net_outflow(conductances, pressure) < wedge - noise
            now_filled = self._open & np.where(filled, pressure > 0, flooded)
            if (now_filled == filled).all():
                return pressure, cells
            filled = now_filled
        raise ArithmeticError("the film's cavity does not settle")


def _paired(rows: FloatArray, columns: FloatArray) -> FloatArray:
    """The sum over the bore of each field in `rows` times each in `columns`."""
    return rows.reshape(len(rows), -1) @ columns.reshape(len(columns), -1).T
