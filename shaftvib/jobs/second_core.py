"""A few seconds of work, shared with a copy of this process. Unlike a worker, a copy has nothing to import."""

from __future__ import annotations

import ctypes
import gc
import mmap
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeVar

from ..progress import WATCHER, stage

Item = TypeVar("Item")
T = TypeVar("T")


def on_two_cores(work: Callable[[Item], T], items: Sequence[Item], title: str) -> list[T]:
    """`work` on each item, as a stage with this `title`. No item's result may depend on the work on another.

    This process takes the items from the first on, and its copy from the last back, until they meet. Whatever the
    copy does not deliver is done here, so an error is raised as if there were no copy.
    """
    if not items:
        return []
    found: dict[int, T] = {}
    with stage(title, len(items)) as working, mmap.mmap(-1, len(items)) as taken:

        def take(indices: range) -> dict[int, T]:
            """If both take one item in the same instant, it is only done twice."""
            own = {}
            for index in indices:
                if taken[index]:
                    break
                working.done = sum(taken[:])
                taken[index] = 1
                own[index] = work(items[index])
                gc.collect(0)  # a figure is many cycles of references, which the command seldom collects
            return own

        if len(items) > 1 and _can_fork():
            with _in_a_copy(lambda: take(range(len(items) - 1, 0, -1))) as delivered:
                found |= take(range(len(items)))
                found |= delivered() if len(found) < len(items) else {}
        for index in (index for index in range(len(items)) if index not in found):
            working.done = len(found)
            found[index] = work(items[index])
    return [found[index] for index in range(len(items))]


def _can_fork() -> bool:
    """A copy is safe only on Linux, and only if no other thread could hold a lock that the copy needs."""
    others = [each for each in threading.enumerate() if each is not threading.current_thread()]
    alone = all(each.name == WATCHER for each in others)
    able = sys.platform == "linux" and hasattr(os, "memfd_create") and len(os.sched_getaffinity(0)) > 1
    return able and alone


def _return_free_memory() -> None:
    """The C library keeps what a solver has freed, and two processes that reuse it would each hold it."""
    gc.collect(0)
    with suppress(AttributeError, OSError):  # only glibc has this
        ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def _in_a_copy(task: Callable[[], dict[int, T]]) -> Iterator[Callable[[], dict[int, T]]]:
    """Gives a function that waits for the task's results, which are none if it failed. The copy ends with the block."""
    if sys.platform != "linux":
        raise NotImplementedError
    _return_free_memory()
    copy = None
    with open(
        os.memfd_create("results"), "w+b"
    ) as results:  # a pipe would keep the copy and its memory waiting

        def delivered() -> dict[int, T]:
            nonlocal copy
            with suppress(ChildProcessError):  # the caller may ignore SIGCHLD
                if copy:
                    os.waitpid(copy, 0)
            copy = None
            _return_free_memory()
            results.seek(0)
            with suppress(EOFError, pickle.UnpicklingError):
                return dict(pickle.load(results))
            return {}

        mask = signal.pthread_sigmask(
            signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM]
        )  # the copy keeps this
        try:
            with suppress(OSError):  # no process or memory is left
                copy = os.fork()
            if copy == 0:
                try:
                    pickle.dump(task(), results)
                    results.flush()
                finally:
                    os._exit(0)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            yield delivered
        finally:
            if copy:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(copy, signal.SIGKILL)
                    os.waitpid(copy, 0)
