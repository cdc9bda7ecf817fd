"""Worker processes."""

from __future__ import annotations

import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from ..errors import UsageError

T = TypeVar("T")


def in_order(work: Callable[[Any], T], items: Sequence[Any], jobs: int) -> Iterator[T]:
    """`work` on each item, by `jobs` processes. The results come in the order of the items."""
    if not 1 <= jobs <= 256:
        raise UsageError(f"--jobs must be from 1 to 256, not {jobs}")
    if min(jobs, len(items)) <= 1:
        yield from map(work, items)
        return
    from joblib import Parallel, delayed

    # Workers inherit an ignored Ctrl-C, so that only this process answers it.
    in_main = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if in_main else None
    try:
        results = Parallel(min(jobs, len(items)), return_as="generator", max_nbytes=None)(
            delayed(work)(item) for item in items
        )
    finally:
        if in_main:
            signal.signal(signal.SIGINT, handler)
    try:
        for result in results:  # noqa: UP028 - `yield from` would close them before the filter below is set
            yield result
    finally:
        with warnings.catch_warnings(action="ignore"):  # that results were left unused
            results.close()
