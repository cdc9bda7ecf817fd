"""An elastic hull under the bearings' feet."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import FloatArray
from ..model.deck import Deck


def hull_shapes(deck: Deck, names: Sequence[str]) -> FloatArray:
    """S (bearing, shape), such that the feet sink by S·Sᵀ times the bearings' loads. A rigid hull has no shapes."""
    hull = deck.hull_flexibility
    if hull is None:
        return np.zeros((len(names), 0))
    flexibilities, vectors = np.linalg.eigh(hull.matrix)
    shapes = np.zeros((len(names), len(flexibilities)))
    shapes[[names.index(name) for name in hull.bearings]] = vectors * np.sqrt(np.maximum(flexibilities, 0))
    return shapes
