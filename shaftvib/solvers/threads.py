"""Independent pieces of array work, side by side. NumPy lets other threads run while it calculates."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

Piece = TypeVar("Piece")
Outcome = TypeVar("Outcome")

_THREADS = 2
"""More would only wait for each other in the Python between the array operations."""


def mapped(work: Callable[[Piece], Outcome], pieces: Sequence[Piece]) -> list[Outcome]:
    """In the pieces' order. No piece may read what another writes."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    threads = min(_THREADS, cores, len(pieces))
    if threads < 2:
        return [work(piece) for piece in pieces]
    on_errors = np.geterr()  # a new thread would let an overflow pass

    def guarded(piece: Piece) -> Outcome:
        with np.errstate(**on_errors):
            return work(piece)

    # This thread takes its share, because each further one keeps a heap of its own.
    pool = ThreadPoolExecutor(threads - 1)
    try:
        handed = {index: pool.submit(guarded, piece) for index, piece in enumerate(pieces) if index % threads}
        own = {index: work(pieces[index]) for index in range(0, len(pieces), threads)}
        return [own[index] if index in own else handed[index].result() for index in range(len(pieces))]
    finally:
        pool.shutdown(cancel_futures=True)
