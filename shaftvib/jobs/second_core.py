"""A few seconds of work, shared with a copy of this process. Unlike a worker, a copy has nothing to import."""

from __future__ import annotations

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
    return sys.platform == "linux" and alone and len(os.sched_getaffinity(0)) > 1


@contextmanager
def _in_a_copy(task: Callable[[], dict[int, T]]) -> Iterator[Callable[[], dict[int, T]]]:
    """Gives a function that waits for the task's results, which are none if it failed. The copy ends with the block."""
    if sys.platform != "linux":
        raise NotImplementedError
    reading, writing = os.pipe()
    with open(reading, "rb") as inbox, open(writing, "wb") as outbox:

        def delivered() -> dict[int, T]:
            with suppress(EOFError, pickle.UnpicklingError):
                return dict(pickle.load(inbox))
            return {}

        copy = None
        mask = signal.pthread_sigmask(
            signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM]
        )  # the copy keeps this
        try:
            with suppress(OSError):  # no process or memory is left
                copy = os.fork()
            if copy == 0:
                try:
                    inbox.close()
                    outbox.write(pickle.dumps(task()))
                    outbox.close()
                finally:
                    os._exit(0)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            outbox.close()
            yield delivered
        finally:
            if copy:
                with suppress(ProcessLookupError, ChildProcessError):  # the caller may ignore SIGCHLD
                    os.kill(copy, signal.SIGKILL)
                    os.waitpid(copy, 0)
