"""What the lateral analyses return."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.channels import ACROSS
from ...elements.rotor import Rotor
from ...notice import Notice, distinct
from ..result import Result
from ..spectrum import Backend
from .labels import LateralMode
from .notices import rotor_notes


@dataclass(frozen=True, eq=False)
class Track:
    """One mode, followed by its shape. Where it is not among the modes, its values are NaN and its whirl empty."""

    label: str
    omega: FloatArray
    damping_ratio: FloatArray
    whirl: tuple[str, ...]


@dataclass(frozen=True)
class CriticalSpeed:
    """A speed at which a mode's frequency is `order` times the speed. `margin` is its share above rated."""

    order: float
    speed: float
    whirl: str
    label: str
    damping_ratio: float
    margin: float | None


@dataclass(frozen=True, eq=False)
class Campbell:
    """`instability` is the lowest speed at which a mode is unstable, and that mode's label.

    Every mode up to `stability_frequency` was searched for it. A `passive` rotor is stable beyond that too.
    """

    speeds: FloatArray
    rated: float | None
    orders: tuple[int, ...]
    tracks: tuple[Track, ...]
    critical_speeds: tuple[CriticalSpeed, ...]
    instability: tuple[float, str] | None
    stability_frequency: float
    passive: bool


@dataclass(frozen=True, eq=False)
class ResponseCase:
    """One excitation, over the sweep. Complex amplitudes a stand for Re(a·e^(iωt)), in H and in V.

    `deflection` is (step, point, plane), `bearing_load` (step, bearing, plane) and `stress` the greatest
    bending stress on the shaft, which lies at `stress_x`. `shell` (step, bearing, plane) is the motion of each
    bearing's shell, which is that of its pedestal, or else of its foot.
    """

    name: str
    order: float | None
    speeds: FloatArray
    frequencies: FloatArray
    deflection: ComplexArray
    bearing_load: ComplexArray
    stress: FloatArray
    stress_x: FloatArray
    shell: ComplexArray

    @property
    def orbit(self) -> FloatArray:
        return major_axis(self.deflection)

    @property
    def shell_orbit(self) -> FloatArray:
        return major_axis(self.shell)

    @property
    def minor_axis(self) -> FloatArray:
        """The orbit's smaller half axis, negative where it runs backward."""
        forward, backward = _senses(self.deflection)
        return forward - backward

    @property
    def peak_load(self) -> FloatArray:
        return major_axis(self.bearing_load)


@dataclass(frozen=True)
class LateralResponse:
    """`points` are the bearings, then the discs, then the place of a unit load if neither stands there.

    `supports` holds the name of each pedestal, and the index of a bearing whose `shell` moves with it.
    """

    points: tuple[str, ...]
    bearings: tuple[str, ...]
    cases: tuple[ResponseCase, ...]
    supports: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True, eq=False)
class BearingCoefficients:
    """K and C (4, 4) of a bearing without its support, in the order of K51…K84. K is infinite where it is rigid."""

    name: str
    K: FloatArray
    C: FloatArray


def _coefficients(rotor: Rotor, speed: float) -> Iterator[BearingCoefficients]:
    for mount in rotor.mounts:
        rigid = np.full(4, mount.spec.clamped)
        rigid[ACROSS] = mount.rides
        K, C = mount.coefficients(speed, rotor.oil_films.get(mount.name)) * np.outer(~rigid, ~rigid) + 0.0
        K[rigid, rigid] = np.inf
        yield BearingCoefficients(mount.name, K, C)


@dataclass(frozen=True, kw_only=True, eq=False)
class LateralResult(Result):
    """Modes by rising damped frequency, with their shapes at the stations `x`; and the `bearings` at `speed`."""

    analysis = "lateral"
    x: FloatArray
    modes: tuple[LateralMode, ...]
    speed: float = 0.0
    whirl_ratio: float | None = None
    mass: str = "consistent"
    campbell: Campbell | None = None
    response: LateralResponse | None = None
    bearings: tuple[BearingCoefficients, ...] = ()


def lateral_result(
    solver: Backend,
    backend: str,
    mass: str,
    modes: list[LateralMode],
    notices: Iterable[Notice],
    notes: Iterable[str] = (),
    speed: float = 0.0,
) -> LateralResult:
    """The part that every lateral analysis shares. The `notes` follow those on the rotor."""
    rotor = solver.rotor
    return LateralResult(
        deck=rotor.deck,
        backend=backend,
        notices=distinct(notices),
        notes=(*rotor_notes(rotor, mass), *notes),
        x=rotor.x,
        modes=tuple(modes),
        speed=speed,
        mass=mass,
        bearings=tuple(_coefficients(rotor, speed)),
    )


def _senses(amplitudes: ComplexArray) -> tuple[FloatArray, FloatArray]:
    H = amplitudes[..., 0]
    V = amplitudes[..., 1]
    return abs(H + 1j * V) / 2, abs(H - 1j * V) / 2


def major_axis(amplitudes: ComplexArray) -> FloatArray:
    """The greatest size over a cycle of a vector with these amplitudes in H and V."""
    return np.add(*_senses(amplitudes))
