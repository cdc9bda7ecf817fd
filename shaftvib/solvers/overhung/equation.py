"""The exact frequency equation, solved by counting its roots (Wittrick and Williams), so that none is missed.

Lengths are in L and λ = pL. The state is w, slope, shear and moment, with w′′′′ = λ⁴·w between the bearings.
"""

from __future__ import annotations

from math import factorial, pi

import numpy as np

from ...arrays import FloatArray, IntArray
from ...elements.shaft import nearest
from ..chain import Chain

_PIECE = 3.0
"""Most radians of wave in a piece: below 4.73, a clamped piece has no root of its own."""
_PINNED = 1e40
_SERIES = np.array([[1 / factorial(4 * n + j) for j in range(4)] for n in range(8)])


def _field(phase: FloatArray, load: FloatArray) -> FloatArray:
    """Carries the state over a length `phase`, where w′′′′ = load·w. Its entries are Krylov's functions."""
    krylov = ((load * phase**4)[:, None] ** np.arange(8) @ _SERIES) * phase[:, None] ** np.arange(4)
    S, T, U, V = krylov.T
    rows = [
        [S, T, -V, U],
        [load * V, S, -U, T],
        [-load * T, -load * U, S, -load * V],
        [load * U, load * V, -T, S],
    ]
    return np.moveaxis(np.array(rows), 2, 0)


def _determinant(m: FloatArray) -> FloatArray:
    return m[:, 0, 0] * m[:, 1, 1] - m[:, 0, 1] * m[:, 1, 0]


def _negatives(determinant: FloatArray, trace: FloatArray) -> IntArray:
    """Of the two eigenvalues of a symmetric matrix."""
    both_or_none = np.where(trace < 0, 2, 0)
    return np.where(determinant < 0, 1, both_or_none)


def _with_spring(solutions: FloatArray, spring: FloatArray, freedom: int) -> FloatArray:
    """The two solutions are first mixed so that only one feels the spring: a stiff one then costs no digits."""
    one, two = solutions[:, freedom].T
    size = np.maximum(np.hypot(one, two), 1e-300)
    mixed = solutions @ (np.array([[one, -two], [two, one]]) / size).transpose(2, 0, 1)
    mixed[:, freedom, 1] = 0
    mixed[:, 2 + freedom, 0] += spring * mixed[:, freedom, 0]
    mixed[..., 0] /= np.linalg.norm(mixed[..., 0], axis=1, keepdims=True)
    return mixed


def _orthonormal(solutions: FloatArray) -> FloatArray:
    """The same pair of solutions, kept apart: left alone, the growing wave would swamp both."""
    apart = solutions.copy()
    first = apart[..., 0]
    second = apart[..., 1]
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    second -= first * (first * second).sum(axis=1, keepdims=True)
    second /= np.linalg.norm(second, axis=1, keepdims=True)
    return apart


def roots_below(root: FloatArray, a: FloatArray, N: FloatArray, P: FloatArray, Q: FloatArray) -> IntArray:
    """How many roots lie below each trial `root`: as many as the dynamic stiffness has negative eigenvalues.

    Two `solutions` leave the end bearing with no moment, and are carried piece by piece to the flywheel. Each holds
    a motion (w, slope) and then a force (shear, moment), with lengths in 1/`unit`.
    """
    unit = np.maximum(root, 1)
    solutions = np.tile(np.eye(4, 2), (len(root), 1, 1))
    count = np.zeros(len(root), dtype=int)
    for length in (a, 1 - a):
        solutions = _with_spring(solutions, np.minimum(Q, _PINNED) / unit**3, 0)
        pieces = int((root * length).max() / _PIECE) + 1
        field = _field(unit * length / pieces, (root / unit) ** 4)
        clamped = np.linalg.inv(field[:, :2, 2:])
        for _ in range(pieces):
            before = solutions[:, :2]
            solutions = field @ solutions
            trace = (before * (clamped @ solutions[:, :2])).sum(axis=(1, 2))
            count += _negatives(_determinant(before) * _determinant(solutions[:, :2]), trace)
            solutions = _orthonormal(solutions)
    motion = solutions[:, :2]
    flywheel = (root**4 * np.array([N / unit**3, P / unit])).T
    force = solutions[:, 2:] - flywheel[..., None] * motion
    return count + _negatives(_determinant(motion) * _determinant(force), (motion * force).sum(axis=(1, 2)))


def characteristic_roots(cases: FloatArray, ranks: IntArray, steps: int = 44) -> FloatArray:
    """The root of each rank, from 1, for rows of a, N, P, Q. Q is infinite for simple supports."""
    low = np.full(len(ranks), 1e-6)
    high = pi * (ranks + 2.1)
    for _ in range(steps):
        middle = np.sqrt(low * high)
        above = roots_below(middle, *cases.T) >= ranks
        low = np.where(above, low, middle)
        high = np.where(above, middle, high)
    return np.sqrt(low * high)


def first_roots(cases: FloatArray, count: int, steps: int = 44) -> FloatArray:
    """(case, mode)"""
    ranks = np.tile(np.arange(1, count + 1), len(cases))
    return characteristic_roots(cases.repeat(count, axis=0), ranks, steps).reshape(-1, count)


def mode_shapes(case: FloatArray, roots: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Positions in L, and the deflections (mode, position) with the greatest at +1."""
    a, N, P, Q = case
    steps = max(40, 6 * len(roots))
    between = np.linspace(0, a, int(steps * a) + 2)
    overhang = np.linspace(a, 1, int(steps * (1 - a)) + 2)
    x = np.append(between, overhang[1:])
    bearings = nearest(x, [0, a])
    held = np.zeros((len(x), 2), dtype=bool)
    held[bearings, 0] = np.inf == Q
    shapes = []
    for root in roots * (1 + 1e-11):
        unit = max(root, 1)
        point = np.zeros((len(x), 2, 2))
        point[bearings, 0, 0] = 0 if np.inf == Q else Q / unit**3
        point[-1] -= root**4 * np.diag([N / unit**3, P / unit])
        field = _field(unit * np.diff(x), np.full(len(x) - 1, (root / unit) ** 4))
        chain = Chain(field[None], point[None], held)
        motion = np.random.default_rng(1983).standard_normal((1, len(x), 2, 1))
        for _ in range(2):
            motion = chain.solve(motion)[:, :, :2]
            motion = motion / abs(motion).max()
        shape = motion[0, :, 0, 0]
        shapes.append(shape / shape[np.argmax(abs(shape) > (1 - 1e-6) * abs(shape).max())])
    return x, np.round(shapes, 8) + 0.0
