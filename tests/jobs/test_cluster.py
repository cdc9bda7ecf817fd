"""`--cluster`, on a scheduler that the test starts. Its worker stands in another folder."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest

import shaftvib
from shaftvib.errors import UsageError

DECK = """
segments: shaft.csv
bearings: [{name: A, at: 0}, {name: B, at: 3}, {name: C, at: 6}]
"""
VARY = ("--vary", "bearings.B.offset=0mm,-1mm")
SCATTER = ("--scatter", "bearings.*.offset=0.1mm", "--samples", 4)
CALLS = [("run", "deck.yaml"), ("align", "deck.yaml", *VARY), ("align", "deck.yaml", *SCATTER)]
SERVER = """
import sys
from distributed import LocalCluster

with LocalCluster(
    host="127.0.0.1", protocol="tcp://", scheduler_port=0, dashboard_address=None, processes=False,
    n_workers=1, threads_per_worker=2, scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
) as cluster:
    print(cluster.scheduler_address, flush=True)
    sys.stdin.read()
"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    pytest.importorskip("distributed")
    folder = tmp_path_factory.mktemp("worker")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=folder, text=True, **pipes) as server:
        yield server.stdout.readline().strip()


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("deck.yaml").write_text(DECK)
    Path("shaft.csv").write_text("length,diameter\n6 m,200 mm\n")
    Path("thick.csv").write_text("length,diameter\n6 m,300 mm\n")


@pytest.fixture
def closed_port():
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{own.getsockname()[1]}"


def test_a_cluster_gives_the_same_bytes_without_the_clients_files(cli, address, monkeypatch):
    calls = [
        ("run", "deck.yaml", "missing.yaml"),
        ("align", "deck.yaml", "--vary", "segments=shaft.csv,thick.csv"),
        ("align", "deck.yaml", "--lift-off", *SCATTER),
        ("axtor", "deck.yaml", "--forced", *VARY),
    ]
    alone = [cli(*call, "--format", "json") for call in calls]
    assert [done.code for done in alone] == [2, 0, 0, 2]
    result = Path("results/deck.json")
    saved = result.read_bytes()
    result.unlink()
    monkeypatch.setattr("shaftvib.jobs.workers._after", lambda *_: pytest.fail("it was solved here"))
    for call, expected in zip(calls, alone, strict=True):
        done = cli(*call, "--format", "json", "--cluster", address)
        assert (done.code, done.out, done.err) == (expected.code, expected.out, expected.err)
    assert result.read_bytes() == saved


def test_a_worker_of_another_version_is_refused(address, monkeypatch):
    monkeypatch.setattr("shaftvib.jobs.cluster.__version__", "0.0.1")
    with pytest.raises(UsageError, match="install shaftvib 0.0.1 on every worker"):
        shaftvib.vary("deck.yaml", shaftvib.align, {"bearings.B.offset": [0]}, cluster=address)


@pytest.mark.parametrize("call", CALLS)
def test_a_scheduler_that_does_not_answer_is_an_error(cli, call, closed_port):
    pytest.importorskip("distributed")
    done = cli(*call, "--cluster", closed_port)
    assert done.code == 2 and "no Dask scheduler answers" in done.err
    assert not Path("results").exists()


def test_a_port_that_stays_silent_is_an_error(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("shaftvib.jobs.cluster._KNOCK_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as own:
        done = cli(*CALLS[0], "--cluster", f"127.0.0.1:{own.getsockname()[1]}")
    assert done.code == 2 and "no Dask scheduler answers" in done.err


def test_without_dask_the_error_names_the_extra(cli, closed_port, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = cli(*CALLS[0], "--cluster", closed_port)
    assert done.code == 2 and "shaftvib[cluster]" in done.err


@pytest.mark.parametrize("text", ["", "127.0.0.1", "127.0.0.1:port", "tcp://:"])
def test_an_address_needs_a_host_and_a_port(cli, text):
    done = cli(*CALLS[0], "--cluster", text)
    assert done.code == 2 and "needs a host and a port" in done.err


def test_one_analysis_takes_no_cluster(cli, closed_port):
    done = cli("align", "deck.yaml", "--cluster", closed_port)
    assert done.code == 2 and "only with --vary or --scatter" in done.err
