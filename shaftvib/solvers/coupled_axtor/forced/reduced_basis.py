"""A smaller basis that gives the same forced response, up to a highest frequency.

A mode j of inertia mⱼ moves by bⱼ·f / (1 − mⱼ·ω² + 2i·ζ·ω·√mⱼ) under a force f on the pattern b. Far below its
own frequency that is a smooth function of ω. So whatever the loads and the dashpots do, the many high modes move
together in a few residual vectors, which take their place. No mode is cut off.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy

import numpy as np
from scipy.linalg import block_diag

from ....arrays import FloatArray
from ..assembly.network import Form
from ..modes.basis import Basis

_FAR = 1.3
"""A mode is high from this many times the highest frequency."""
_FREQUENCIES = 16
_NEGLIGIBLE = 1e-10


def condensed(basis: Basis, forced: Sequence[Form], frequency: float, modal_damping: float) -> Basis:
    """For forces on the `forced` patterns only. The low modes keep their shapes and their indices."""
    low = int((basis.inertia * (_FAR * frequency) ** 2 >= 1).sum())
    low = min(max(low, 1), basis.elastic)
    inertia = basis.inertia[low:]
    if len(forced) >= len(inertia):  # each pattern may need its own residual vector, so little would be saved
        return basis
    patterns = basis.motions(forced)[:, : basis.elastic]
    high = patterns[:, low:]
    gains = _gains(inertia, frequency, modal_damping)
    # A rigid link's mode hardly moves, yet carries the link's whole torque: it is measured among its own kind.
    natural = basis.listed[low:]
    residuals = np.hstack(
        [
            _residual_vectors(high / _sizes(patterns), gains, inertia, natural),
            _residual_vectors(high / _sizes(high * ~natural), gains, inertia, ~natural),
        ]
    )
    if residuals.shape[1] == len(inertia):
        return basis
    elastic = block_diag(np.eye(low), residuals)
    every = block_diag(elastic, np.eye(len(basis.shapes) - basis.elastic))
    small = copy(basis)
    small.elastic = elastic.shape[1]
    small.shapes = basis.shapes @ every
    small.strains = basis.strains @ every
    small.inertia = basis.inertia @ elastic**2
    small.root_inertia = elastic.T @ basis.root_inertia @ elastic
    small.listed = basis.listed @ elastic**2 > 0.5
    return small


def _sizes(patterns: FloatArray) -> FloatArray:
    return np.maximum(np.linalg.norm(patterns, axis=1, keepdims=True), 1e-100)


def _gains(inertia: FloatArray, frequency: float, modal_damping: float) -> FloatArray:
    """(sample, mode): the real and the imaginary parts of each mode's gain, from rest up to `frequency`."""
    frequencies = frequency * np.sin(np.linspace(0, np.pi / 2, _FREQUENCIES))
    ratios = np.outer(frequencies, np.sqrt(inertia))
    gains = 1 / (1 - ratios**2 + 2j * modal_damping * ratios)
    return np.vstack([gains.real, gains.imag])


def _residual_vectors(
    patterns: FloatArray, gains: FloatArray, inertia: FloatArray, among: FloatArray
) -> FloatArray:
    """(mode, vector): uncoupled vectors that span all the motions of the modes `among` these. The lowest is first."""
    if not among.any():
        return np.zeros((len(among), 0))
    motions = (patterns[:, None, among] * gains[:, among]).reshape(-1, among.sum())
    _, sizes, directions = np.linalg.svd(motions, full_matrices=False)
    kept = directions[sizes > _NEGLIGIBLE]
    uncoupled = np.linalg.eigh(kept * inertia[among] @ kept.T)[1]
    residuals = np.zeros((len(among), len(kept)))
    residuals[among] = kept.T @ uncoupled[:, ::-1]
    return residuals
