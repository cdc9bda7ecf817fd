"""Roots, shapes and response of the transfer-matrix line."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import inf, pi

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.channels import ACROSS, TURNS
from ...elements.rotor import Rotor, Running
from ...errors import NoSolutionError
from ..spectrum import (
    SAME_ROOT,
    Loading,
    Motion,
    Responder,
    Spectrum,
    Wanted,
    held_exactly,
    mass_factor,
)
from .equations import Equations
from .line import Cases, Line
from .pieces import wave_numbers
from .roots import CrowdedCircle, LogFunction, UnluckyCircle, zeros_within


class TmmSweep:
    def __init__(self, rotor: Rotor) -> None:
        self.rotor = rotor
        self._everywhere = np.ones(len(rotor.x), dtype=bool)
        self._radius: dict[tuple[int, int], float] = {}

    def spectrum(self, speed: float, count: int) -> Spectrum:
        running = self.rotor.running(speed)
        wanted = Wanted.of(self.rotor, running, count)
        sets = running.plane_sets
        found = [self._roots(running, planes, wanted) for planes in sets]
        roots = np.concatenate(found)
        origin = np.repeat(range(len(sets)), [len(own) for own in found])

        def shapes(picked: IntArray) -> ComplexArray:
            motions = np.zeros((len(picked), len(self.rotor.x), 4), dtype=complex)
            for index in set(origin[picked].tolist()):
                own = origin[picked] == index
                motions[own] = self._shapes(running, sets[index], roots[picked[own]])
            return motions

        return wanted.spectrum(roots, shapes)

    def for_many_speeds(self) -> TmmSweep:
        return self

    def _roots(self, running: Running, planes: tuple[int, ...], wanted: Wanted) -> ComplexArray:
        rotor = self.rotor

        def determinant(radius: float) -> LogFunction:
            line = Line(rotor, planes, radius, running.speed, running.thrust, rotor.occupied)
            return lambda s: _log_determinants(line, running, s, np.full(len(s), running.thrust))

        def waves(size: float) -> float:
            return float(wave_numbers(rotor, size, running.speed, 0.0, founded=False) @ np.diff(rotor.x))

        def size_for(phase: float) -> float:
            size = rotor.scale
            for _ in range(8):
                size *= min(phase / waves(size), 1e3) ** 1.3
            return size

        def next_radius(radius: float, roots: ComplexArray) -> float:
            needed = wanted.radius(roots)
            if needed <= radius:
                self._radius[len(planes), wanted.count] = 1.1 * needed
                return 0.0
            return max(min(1.02 * needed, size_for(waves(radius) + 6 * pi), 4 * radius), 1.1 * radius)

        modes = min(wanted.count * wanted.reach**0.5, 16) / len(planes)
        first = self._radius.get((len(planes), wanted.count))
        if not first:
            first = size_for(pi * (modes + 0.4 * len(rotor.mounts)))
        return _widening_search(determinant, first, next_radius, wanted.least, 1j)

    def _shapes(self, running: Running, planes: tuple[int, ...], roots: ComplexArray) -> ComplexArray:
        """The response to any load, at a root, is its mode. Other loads bring out the rest of a double root."""
        rotor = self.rotor
        line = Line(rotor, planes, float(abs(roots).max()), running.speed, running.thrust, self._everywhere)
        motions = np.zeros((len(roots), len(rotor.x), 4), dtype=complex)
        random = np.random.default_rng(1983)
        weights = (rotor.weights + 1e-6 * rotor.weights.max(axis=0) + 1e-30)[:, line.freedoms]
        for batch in _batches(len(roots), line.batch):
            s = roots[batch] * (1 + 0.01j * SAME_ROOT)
            equations = Equations(line, _cases(running, s, np.full(len(s), running.thrust)))
            motion = random.standard_normal((len(s), *weights.shape))
            loads = np.zeros((len(s), *line.held.shape, 1), dtype=complex)
            for _ in range(2):
                loads[:, line.nodes] = (motion * weights)[..., None]
                states = equations.solve(loads).states[..., 0][:, equations.chain.own[line.nodes]]
                motion = states[..., : len(line.freedoms)] * line.motion_unit
                motion /= abs(motion).max(axis=(1, 2), keepdims=True)
            motions[batch, :, line.freedoms] = motion
        return motions * ~rotor.fixed

    def buckling_factor(self, running: Running) -> float:
        """The zeros of the static determinant, as a function of a factor on the thrust."""
        rotor = self.rotor
        thrust = running.thrust
        least = rotor.least_root(running)
        # Spin would move the zero of a soft joint off the real axis, and it has no part in buckling.
        standing = replace(running, speed=0.0)
        # The equations end where thrust reaches κGA, and a shaft that carries half of that has long been crushed.
        crushed = 0.5 / max(float((abs(thrust * rotor.thrust_share) * rotor.middle.shear).max()), 1e-30)
        last = min(1.001, crushed)

        def determinant(radius: float) -> LogFunction:
            line = Line(rotor, (0, 1), least, 0.0, radius * thrust, rotor.occupied)
            return lambda factor: _log_determinants(
                line, standing, np.full(len(factor), least + 0j), factor * thrust
            )

        def lowest(factors: ComplexArray) -> float:
            real = (factors.imag < 1e-4 * abs(factors)) & (factors.real > 0)
            return float(factors.real[real].min(initial=inf))

        def next_radius(radius: float, factors: ComplexArray) -> float:
            return 0.0 if radius >= last or lowest(factors) < inf else min(4 * radius, last)

        waves = np.sqrt(abs(thrust * rotor.thrust_share) * rotor.middle.bending) @ np.diff(rotor.x)
        first = min(last, (4 * (len(rotor.mounts) + 1) / waves) ** 2)
        return min(lowest(_widening_search(determinant, first, next_radius, 0.0, 1)), crushed)

    def responder(self, speed: float, frequency: float) -> Responder:
        line = Line(self.rotor, (0, 1), frequency, speed, self.rotor.thrust(speed), self._everywhere)
        return partial(_steady_motion, line)


def _cases(running: Running, s: ComplexArray, thrust: ComplexArray) -> Cases:
    return Cases(
        s,
        np.full(len(s), running.speed),
        thrust,
        np.stack([running.stiffness, running.damping], axis=1)[None],
    )


def _batches(count: int, size: int) -> Iterator[slice]:
    return (slice(start, start + size) for start in range(0, count, size))


def _log_determinants(line: Line, running: Running, s: ComplexArray, thrust: ComplexArray) -> ComplexArray:
    cases = (_cases(running, s[batch], thrust[batch]) for batch in _batches(len(s), line.batch))
    return np.concatenate([Equations(line, own).log_determinants() for own in cases])


def _widening_search(
    determinant: Callable[[float], LogFunction],
    radius: float,
    next_radius: Callable[[float, ComplexArray], float],
    least: float,
    along: complex,
) -> ComplexArray:
    """All zeros in ever wider circles, until `next_radius` returns 0."""
    zeros = np.zeros(0, dtype=complex)
    done = 0.0
    failures = 0
    shrunk = 0
    while radius:
        try:
            new = zeros_within(determinant(radius), radius, zeros, least, along, crowded=shrunk > 8)
        except CrowdedCircle:
            radius = (radius * done) ** 0.5 if done else radius / 2
            shrunk += 1
        except UnluckyCircle:
            radius = radius * 1.043
            failures += 1
            if failures > 8:
                raise NoSolutionError(
                    "tmm-sweep found fewer roots than it counted; check the units, or use fem-eig"
                ) from None
        else:
            zeros = np.append(zeros, new)
            done = radius
            radius = next_radius(radius, zeros)
            failures = 0
            shrunk = 0
    return zeros


def _steady_motion(line: Line, speeds: FloatArray, frequencies: FloatArray, loading: Loading) -> Motion:
    rotor = line.rotor
    films = np.array([rotor.films(speed) for speed in speeds])
    thrusts = np.array([rotor.thrust(speed) for speed in speeds])
    cases = Cases(1j * frequencies, speeds, thrusts, films, mass_factor(rotor))
    equations = Equations(line, cases)
    chain = equations.chain
    loads = np.zeros((len(speeds), *line.held.shape, 1), dtype=complex)
    loads[:, line.nodes] = loading.loads[..., None]
    imposed = np.zeros_like(loads)
    imposed[:, line.nodes] = loading.imposed[..., None]
    solved = equations.solve(loads, imposed, loading.on_shared[..., None])
    states = solved.states
    nodes = chain.own[line.nodes]
    motion = states[..., 0][:, nodes, :4] * line.motion_unit
    arriving = chain.arriving(states)[..., 0][:, nodes] * line.force_unit
    beyond = states[..., 0][:, chain.beyond[line.nodes], 4:] * line.force_unit
    moment = np.stack([beyond[:, :-1, TURNS], arriving[:, 1:, TURNS]], axis=2)
    reaction = equations.reactions(solved, loads[:, line.bearing_nodes, ACROSS])
    _, _, standing, passed_on = equations.bearings
    pedestal = solved.shared + np.zeros_like(reaction)
    pedestal[:, standing] += passed_on @ motion[:, rotor.bearing_station[standing], :, None]
    deflection = held_exactly(rotor, motion[..., ACROSS], loading.imposed)
    return Motion(deflection, moment, reaction[..., 0], pedestal[..., 0])
