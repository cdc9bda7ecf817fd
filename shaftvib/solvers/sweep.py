"""The speeds or frequencies of a sweep."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import limits
from ..arrays import FloatArray
from ..errors import UsageError


def checked_sweep(values: Sequence[float] | FloatArray) -> FloatArray:
    """In rising order, each once."""
    limits.require_count("the number of sweep points", len(values), limits.SWEEP_POINTS)
    sweep = np.unique(np.asarray(values, dtype=float))
    if not (sweep[0] >= 0 and sweep[-1] <= 1e7):
        raise UsageError("speeds and frequencies in a sweep must lie from 0 to 1e7 rad/s")
    return sweep
