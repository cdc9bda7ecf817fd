"""Roots and shapes to named modes. Every share here is one of kinetic energy, so still places have no vote."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np
from scipy.linalg import eigh

from ...arrays import ComplexArray, FloatArray
from ...elements.rotor import Rotor
from ..spectrum import SAME_ROOT, Spectrum
from ..tracking import unit_rows

_IN_PLANE = 0.9
_PLANAR = 0.01
_MIXED = 0.1
_TOKEN_FREQUENCY = 1e4
_TOKEN_SHARE = 1e-3
_PREFIXES = {"forward": "FW", "backward": "BW", "mixed": "MX", "planar": "P"}


@dataclass(frozen=True, eq=False)
class LateralMode:
    """`omega` is the damped frequency. `shape` holds deflection H, slope H, deflection V, slope V at each station.

    `roundness` is 1 for circular orbits and 0 for straight ones.
    """

    label: str
    omega: float
    damping_ratio: float
    whirl: str
    speed: float
    roundness: float
    shape: ComplexArray

    @property
    def unstable(self) -> bool:
        return self.damping_ratio < 0


def real_modes(rotor: Rotor, spectrum: Spectrum) -> Spectrum:
    """Without the modes that a massless shaft has only through its token mass.

    Those lie far above the rotor's own, where rounding spoils the shapes. So the first one there ends the list.
    """
    if not rotor.least_mass:
        return spectrum
    energy = (abs(spectrum.shapes) ** 2 * rotor.weights).sum(axis=(1, 2))
    token = rotor.least_mass * (abs(spectrum.shapes[:, 1:, ::2]) ** 2).sum(axis=2) @ np.diff(rotor.x)
    far_above = abs(spectrum.roots) > _TOKEN_FREQUENCY * rotor.scale
    ended = np.logical_or.accumulate(far_above & (_TOKEN_SHARE * energy < token))
    real = (energy > token) & ~ended
    return replace(spectrum, roots=spectrum.roots[real], shapes=spectrum.shapes[real])


def weighted(rotor: Rotor, shapes: ComplexArray) -> ComplexArray:
    return unit_rows(shapes * np.sqrt(rotor.weights))


def damping_ratios(rotor: Rotor, roots: ComplexArray) -> FloatArray:
    """With the deck's modal damping. What is zero but for rounding becomes zero."""
    ratios = -roots.real / abs(roots)
    return np.minimum(np.where(abs(ratios) < 1e-8, 0.0, ratios) + rotor.deck.modal_damping, 1.0)


def frequencies(rotor: Rotor, roots: ComplexArray) -> FloatArray:
    return (
        abs(roots) * np.sqrt(1 - damping_ratios(rotor, roots) ** 2)
        if rotor.deck.modal_damping
        else roots.imag
    )


def whirls(rows: ComplexArray, speed: float) -> tuple[list[str], FloatArray]:
    """The sense of each `weighted` shape against that of the spin, and how round its orbits are."""
    motions = rows.reshape(len(rows), rows.shape[1] // 4, 4)
    turning = 2 * (motions[..., :2] * motions[..., 2:].conj()).imag  # forward less backward energy
    roundness = abs(turning).sum(axis=(1, 2))
    forward = np.maximum(-turning if speed < 0 else turning, 0).sum(axis=(1, 2)) / np.maximum(
        roundness, 1e-300
    )
    senses = [
        "planar"
        if size < _PLANAR
        else "forward"
        if share > 1 - _MIXED
        else "backward"
        if share < _MIXED
        else "mixed"
        for size, share in zip(roundness.tolist(), forward.tolist(), strict=True)
    ]
    return senses, roundness


def name_modes(rotor: Rotor, spectrum: Spectrum, speed: float) -> list[LateralMode]:
    shapes = untangled(rotor, spectrum)
    rows = weighted(rotor, shapes)
    horizontal = (abs(rows.reshape(shapes.shape)[..., :2]) ** 2).sum(axis=(1, 2))
    senses, roundness = whirls(rows, speed)
    omegas = frequencies(rotor, spectrum.roots)
    ratios = damping_ratios(rotor, spectrum.roots)
    ranks: Counter[str] = Counter()
    modes = []
    for i, (share, whirl) in enumerate(zip(horizontal, senses, strict=True)):
        prefix = "H" if share > _IN_PLANE else "V" if share < 1 - _IN_PLANE else _PREFIXES[whirl]
        # Whirling modes below use up plane ranks, so that H2 is never called H1.
        used = {"H": horizontal[: i + 1].sum(), "V": i + 1 - horizontal[: i + 1].sum()}.get(prefix, 0.0)
        ranks[prefix] = max(ranks[prefix] + 1, int(used + 0.45))
        label = f"{prefix}{ranks[prefix]}"
        modes.append(
            LateralMode(
                label,
                float(omegas[i]),
                float(ratios[i]),
                whirl,
                speed,
                float(roundness[i]),
                _normalised(rotor, shapes[i]),
            )
        )
    return modes


def untangled(rotor: Rotor, spectrum: Spectrum) -> ComplexArray:
    """Any mix of a multiple root's shapes is a shape; take those that lie most in one plane, H first."""
    shapes = spectrum.shapes.copy()
    roots = spectrum.roots
    starts = np.flatnonzero(abs(np.diff(roots, prepend=0)) > SAME_ROOT * abs(roots)).tolist()
    for start, end in zip(starts, [*starts[1:], len(roots)], strict=False):
        if end - start > 1:
            rows = weighted(rotor, shapes[start:end])
            order = np.outer(1 - 1e-2 * rotor.x / rotor.x[-1], [2, 2, 1, 1]).ravel()
            gram = rows.conj() @ rows.T
            if np.linalg.cond(gram) < 1e10:
                mixes = eigh(rows.conj() * order @ rows.T, gram)[1][:, ::-1]
                sizes = np.sqrt((abs(shapes[start:end]) ** 2 * rotor.weights).sum(axis=(1, 2)))
                shapes[start:end] = np.einsum(
                    "mk,msf->ksf", mixes / np.maximum(sizes, 1e-300)[:, None], shapes[start:end]
                )
    return shapes


def _normalised(rotor: Rotor, shape: ComplexArray) -> ComplexArray:
    """The greatest deflection is +1: of equal ones, the aftmost and H before V."""
    deflections = shape[:, ::2].ravel()
    if abs(deflections).max() < sqrt(np.finfo(float).eps) * rotor.x[-1] * abs(shape[:, 1::2]).max():
        deflections = shape[:, 1::2].ravel()
    sizes = abs(deflections)
    return np.round(shape / (deflections[np.argmax(sizes > (1 - 1e-4) * sizes.max())] or 1), 10) + 0.0
