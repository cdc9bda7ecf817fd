"""Work that is shared with a copy of the process gives what one process gives."""

import os
import signal
import sys
import threading
from functools import partial

import pytest

from shaftvib.jobs import second_core
from shaftvib.jobs.second_core import on_two_cores

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="a copy is made only on Linux")


@pytest.fixture
def shared(monkeypatch):
    """Runs `work` on four items. This process waits on the first until the copy has begun the last."""
    monkeypatch.setattr(second_core, "_can_fork", lambda: True)
    reading, writing = os.pipe()

    def in_turn(work, item):
        if item == 0:
            os.read(reading, 1)
        if item == 3:
            os.write(writing, b".")
        return work(item)

    yield lambda work: on_two_cores(partial(in_turn, work), range(4), "item")
    os.close(reading)
    os.close(writing)


def test_the_results_of_both_come_in_order(shared):
    items, makers = zip(*shared(lambda item: (item, os.getpid())), strict=True)
    assert items == (0, 1, 2, 3) and makers[0] == os.getpid() != makers[3]
    with pytest.raises(ProcessLookupError):
        os.kill(makers[3], 0)


def test_what_a_killed_copy_took_is_done_here(shared):
    here = os.getpid()
    assert shared(lambda item: item if os.getpid() == here else signal.raise_signal(signal.SIGKILL)) == [
        0,
        1,
        2,
        3,
    ]


def test_an_error_in_the_copy_is_raised_here(shared):
    with pytest.raises(ZeroDivisionError):
        shared(lambda item: 1 / (item - 3))


def test_an_interrupt_does_not_wait_for_the_copy(shared):
    def work(item):
        if item == 0:
            raise KeyboardInterrupt
        signal.pause()

    with pytest.raises(KeyboardInterrupt):
        shared(work)
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


def test_a_process_with_other_threads_is_not_copied():
    found = []
    thread = threading.Thread(target=lambda: found.append(second_core._can_fork()))
    thread.start()
    thread.join()
    assert found == [False]
