"""Independent pieces of array work, side by side. NumPy lets other threads run while it calculates."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

Piece = TypeVar("Piece")

_THREADS = 2
"""More would only wait for each other in the Python between the array operations."""


def for_each(work: Callable[[Piece], None], pieces: Sequence[Piece]) -> None:
    """The pieces must write to different places, so that the result does not depend on their order."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    threads = min(_THREADS, cores, len(pieces))
    if threads < 2:
        for piece in pieces:
            work(piece)
        return
    on_errors = np.geterr()  # a new thread would let an overflow pass

    def guarded(piece: Piece) -> None:
        with np.errstate(**on_errors):
            work(piece)

    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(guarded, pieces))
