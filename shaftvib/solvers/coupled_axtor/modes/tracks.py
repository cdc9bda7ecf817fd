"""Following the modes from one variant of a deck to the next."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import FloatArray
from ...tracking import match, unit_rows
from ..analysis import AxtorResult
from .natural import AxtorMode


def _signature(mode: AxtorMode, only: str = "TA") -> FloatArray:
    """The twist and the axial shape, each as long as the root of its share of the energy."""
    twist, axial = unit_rows(np.stack([mode.twist, mode.axial]))
    twist_share = mode.shares.twist if "T" in only else 0.0
    axial_share = mode.shares.axial if "A" in only else 0.0
    return np.append(twist * np.sqrt(twist_share), axial * np.sqrt(axial_share))


def follow_modes(results: Sequence[AxtorResult]) -> list[dict[str, AxtorMode]]:
    """For each result, its modes under the labels that they had when first met.

    A mode keeps its label, which ranks it within its motion. Where two have blended, one of them may be
    ranked in the other's motion and shift the ranks above it; then the shapes decide. Each is matched by the
    shape of its own motion alone, so that an axial mode stays axial through a crossing.
    """
    followed: list[dict[str, AxtorMode]] = []
    last: dict[str, AxtorMode] = {}
    for result in results:
        named = {mode.label: mode for mode in result.modes}
        blended = any(mode.shares.mixed > 0.3 for mode in result.modes)
        known = {
            label: mode
            for label, mode in last.items()
            if mode.motion != "B" and len(mode.twist) == len(result.stations)
        }
        if blended and known:
            matched = _matched(known, result.modes)
            unmatched = {label: mode for label, mode in named.items() if mode not in matched.values()}
            named = unmatched | matched
        last |= named
        followed.append(named)
    return followed


def _matched(known: dict[str, AxtorMode], modes: Sequence[AxtorMode]) -> dict[str, AxtorMode]:
    """The `modes` under the labels of the `known` ones whose shapes they share."""
    before = unit_rows(np.array([_signature(mode, label[-1]) for label, mode in known.items()]))
    old, new = match(before, np.array([_signature(mode) for mode in modes]))
    labels = list(known)
    return {labels[i]: modes[j] for i, j in zip(old.tolist(), new.tolist(), strict=True)}
