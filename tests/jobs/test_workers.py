"""Workers that die, and Ctrl-C while they start."""

import os
import signal

import pytest
from helpers import uniform
from joblib.externals.loky import ProcessPoolExecutor

from shaftvib import align, scatter
from shaftvib.jobs.workers import KILLED, in_order


def test_a_killed_worker_costs_a_study_one_sample():
    def dying(deck):
        if deck.bearings[1].offset > 0.7e-4:
            os._exit(1)
        return align(deck)

    line = uniform(8, 0.3, [{"at": 0}, {"at": 4}, {"at": 8}])
    study = scatter(line, dying, {"bearings.2.offset": "0.1 mm"}, samples=4, jobs=2)
    assert study.errors == {study.places.argmax(): KILLED} and study.exit_code == 3


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_while_a_worker_starts_reaches_only_the_parent(monkeypatch, capfd):
    submit = ProcessPoolExecutor.submit
    answers = []

    def interrupted(executor, *call):
        task = submit(executor, *call)
        for process in (*executor._processes, os.getpid()):
            os.kill(process, signal.SIGINT)
        answers.append(task.result())
        return task

    monkeypatch.setattr(ProcessPoolExecutor, "submit", interrupted)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            list(in_order(signal.getsignal, [signal.SIGINT] * 2, 2, str))
    finally:
        signal.signal(signal.SIGINT, handler)
    assert answers == [signal.SIG_IGN] and not capfd.readouterr().err
