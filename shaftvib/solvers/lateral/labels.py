"""Roots and shapes to named modes. Every share here is one of kinetic energy, so still places have no vote."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.channels import ACROSS, TURNS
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
    token = rotor.least_mass * (abs(spectrum.shapes[:, 1:, ACROSS]) ** 2).sum(axis=2) @ np.diff(rotor.x)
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
    with_spin = -turning if speed < 0 else turning
    forward = np.maximum(with_spin, 0).sum(axis=(1, 2)) / np.maximum(roundness, 1e-300)
    return list(map(_sense, roundness.tolist(), forward.tolist())), roundness


def _sense(roundness: float, forward_share: float) -> str:
    if roundness < _PLANAR:
        return "planar"
    if forward_share > 1 - _MIXED:
        return "forward"
    return "backward" if forward_share < _MIXED else "mixed"


def name_modes(rotor: Rotor, spectrum: Spectrum, speed: float) -> list[LateralMode]:
    shapes = untangled(rotor, spectrum)
    rows = weighted(rotor, shapes)
    senses, roundness = whirls(rows, speed)
    omegas = frequencies(rotor, spectrum.roots)
    ratios = damping_ratios(rotor, spectrum.roots)
    return [
        LateralMode(
            label=label,
            omega=float(omegas[i]),
            damping_ratio=float(ratios[i]),
            whirl=senses[i],
            speed=speed,
            roundness=float(roundness[i]),
            shape=_normalised(rotor, shapes[i]),
        )
        for i, label in enumerate(labels_of(rows, senses))
    ]


def labels_of(rows: ComplexArray, senses: list[str]) -> list[str]:
    """For `weighted` shapes in rising order, and their senses of whirl."""
    motions = rows.reshape(len(rows), rows.shape[1] // 4, 4)
    horizontal = (abs(motions[..., :2]) ** 2).sum(axis=(1, 2))
    ranks: Counter[str] = Counter()
    labels = []
    for i, (share, whirl) in enumerate(zip(horizontal, senses, strict=True)):
        prefix = _prefix(share, whirl)
        # Whirling modes below use up plane ranks, so that H2 is never called H1.
        horizontal_so_far = horizontal[: i + 1].sum()
        used = {"H": horizontal_so_far, "V": i + 1 - horizontal_so_far}.get(prefix, 0.0)
        ranks[prefix] = max(ranks[prefix] + 1, int(used + 0.45))
        labels.append(f"{prefix}{ranks[prefix]}")
    return labels


def _prefix(horizontal_share: float, whirl: str) -> str:
    if horizontal_share > _IN_PLANE:
        return "H"
    return "V" if horizontal_share < 1 - _IN_PLANE else _PREFIXES[whirl]


def untangled(rotor: Rotor, spectrum: Spectrum) -> ComplexArray:
    """Any combination of a multiple root's shapes is a shape; take those that lie most in one plane, H first."""
    shapes = spectrum.shapes.copy()
    roots = spectrum.roots
    starts = np.flatnonzero(abs(np.diff(roots, prepend=0)) > SAME_ROOT * abs(roots)).tolist()
    for start, end in zip(starts, [*starts[1:], len(roots)], strict=False):
        if end - start > 1:
            shapes[start:end] = _most_planar(rotor, shapes[start:end])
    return shapes


def _most_planar(rotor: Rotor, shapes: ComplexArray) -> ComplexArray:
    """The orthogonal combinations that make a weighted energy stationary. It counts H twice, and aft a little more."""
    rows = weighted(rotor, shapes)
    gram = rows.conj() @ rows.T
    if np.linalg.cond(gram) >= 1e10:
        return shapes
    preference = np.outer(1 - 1e-2 * rotor.x / rotor.x[-1], [2, 2, 1, 1]).ravel()
    orthogonal = np.linalg.inv(np.linalg.cholesky(gram)).conj().T
    preferred = orthogonal.conj().T @ (rows.conj() * preference @ rows.T) @ orthogonal
    coordinates = orthogonal @ np.linalg.eigh(preferred).eigenvectors[:, ::-1]
    sizes = np.sqrt((abs(shapes) ** 2 * rotor.weights).sum(axis=(1, 2)))
    return np.einsum("mk,msf->ksf", coordinates / np.maximum(sizes, 1e-300)[:, None], shapes)


def _normalised(rotor: Rotor, shape: ComplexArray) -> ComplexArray:
    """The greatest deflection is +1: of equal ones, the aftmost and H before V."""
    deflections = shape[:, ACROSS].ravel()
    if abs(deflections).max() < sqrt(np.finfo(float).eps) * rotor.x[-1] * abs(shape[:, TURNS]).max():
        deflections = shape[:, TURNS].ravel()
    sizes = abs(deflections)
    return np.round(shape / (deflections[np.argmax(sizes > (1 - 1e-4) * sizes.max())] or 1), 10) + 0.0
