"""Worker processes. Each holds one item at a time, so one that is killed costs that item alone."""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from ..deck.overwrite_guard import OUTPUTS, Outputs
from ..errors import UsageError
from .cluster import Cluster

T = TypeVar("T")
KILLED = "its worker process was killed, perhaps for want of memory; try it again with fewer --jobs"
_THREAD_COUNTS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")
_MOST_JOBS = 256
_BATCH = 8
"""Items for each worker of another backend, between two steps of a progress bar."""
_IDLE_SECONDS = 300
_WAKE_SECONDS = 0.5
"""On Windows, Ctrl-C does not end a wait, and is seen only after it."""


def _itself(item: T) -> T:
    return item


def _after(read: Callable[[Any], Any], work: Callable[[Any], T], item: Any) -> T:
    return work(read(item))


def in_order(
    work: Callable[[Any], T],
    items: Sequence[Any],
    jobs: int,
    if_killed: Callable[[Any], T],
    cluster: Cluster | None = None,
    read: Callable[[Any], Any] = _itself,
) -> Generator[T, None, None]:
    """`work` on each item, by `jobs` processes or on a `cluster`. The results come in the order of the items.

    `if_killed` gives the result for an item whose worker died. `read` first turns an item into what `work` takes.
    It alone may open files, since it stays on this machine.
    """
    if not 1 <= jobs <= _MOST_JOBS:
        raise UsageError(f"--jobs must be from 1 to {_MOST_JOBS}, not {jobs}")
    if cluster:
        yield from cluster.in_order(work, items, if_killed, read)
        return
    work = partial(_after, read, work)
    if min(jobs, len(items)) <= 1:
        yield from map(work, items)
        return
    workers = [_Worker() for _ in range(min(jobs, len(items)))]
    waiting = deque(items)
    started: deque[Future[T]] = deque()
    try:
        for item in items:
            while True:
                for worker in workers:
                    if waiting and not worker.busy:
                        started.append(worker.start(work, waiting.popleft()))
                if started and started[0].done():
                    break
                wait(
                    [worker.task for worker in workers if worker.task],
                    timeout=_WAKE_SECONDS,
                    return_when=FIRST_COMPLETED,
                )
                for worker in workers:
                    worker.release()
            task = started.popleft()
            yield if_killed(item) if isinstance(task.exception(), BrokenExecutor) else task.result()
    finally:
        for worker in workers:
            worker.stop()


def on_backend(
    work: Callable[[Any], T],
    items: Sequence[Any],
    jobs: int | None,
    if_killed: Callable[[Any], T],
    cluster: Cluster | None = None,
) -> Generator[T, None, None]:
    """As `in_order`, but on the backend and with the `jobs` of the caller's `joblib.parallel_config`, if any."""
    from joblib import Parallel, delayed, effective_n_jobs
    from joblib.parallel import LokyBackend, get_active_backend

    workers = effective_n_jobs(jobs)
    backend, _ = get_active_backend()
    is_local = workers == 1 or isinstance(
        backend, LokyBackend
    )  # in joblib's pool, one death ends all the work
    if cluster or is_local:
        yield from in_order(work, items, min(workers, _MOST_JOBS), if_killed, cluster)
        return
    batch = _BATCH * workers
    with Parallel(n_jobs=jobs) as parallel:
        for first in range(0, len(items), batch):
            yield from parallel(delayed(work)(item) for item in items[first : first + batch])


class _Worker:
    """One process, which is replaced if it dies."""

    def __init__(self) -> None:
        self.executor: Any = None
        self.task: Future[Any] | None = None

    @property
    def busy(self) -> bool:
        return self.task is not None

    def start(self, work: Callable[[Any], T], item: Any) -> Future[T]:
        from joblib.externals.loky import ProcessPoolExecutor

        call = (_with_outputs, OUTPUTS.get({}), work, item)
        if self.executor is not None:
            with suppress(BrokenExecutor):
                self.task = self.executor.submit(*call)
        if self.task is None:
            self.stop()
            threads = {name: os.environ.get(name, "1") for name in _THREAD_COUNTS}
            with _postponing_interrupts():
                self.executor = ProcessPoolExecutor(
                    1, timeout=_IDLE_SECONDS, env=threads, initializer=_ignore_interrupts
                )
                with _shielding_children():
                    self.task = self.executor.submit(*call)
        return self.task

    def release(self) -> None:
        """Frees it for another item, if its task has ended."""
        if self.task and self.task.done():
            self.task = None

    def stop(self) -> None:
        self.release()
        if self.executor is not None:
            self.executor.shutdown(kill_workers=self.busy)


def _with_outputs(outputs: Outputs, work: Callable[[Any], T], item: Any) -> T:
    """A worker spares the call's outputs as its parent does."""
    OUTPUTS.set(outputs)
    return work(item)


def _ignore_interrupts() -> None:
    """Only the parent answers Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _postponing_interrupts() -> Iterator[None]:
    """A Ctrl-C within it acts at its end, so that no worker is left half started."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught = []
    handler = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if caught:
            signal.raise_signal(signal.SIGINT)


@contextmanager
def _shielding_children() -> Iterator[None]:
    """A process started within it gets no Ctrl-C while it imports, which is before it can ignore one itself."""
    if sys.platform == "win32":  # a child inherits this flag of the console, but no handler of Python's
        from ctypes import windll

        windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # its start would lift the block
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
