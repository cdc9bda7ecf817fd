"""`run` and `--vary` with worker processes, through the installed command."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from helpers import COMMAND, DECKS, installed
from pytest import approx

RIG, TURBINE = DECKS / "ahn-rig.yaml", DECKS / "geared-turbine.yaml"


def saved(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_one_bad_deck_stops_no_other_and_like_names_stay_apart(write):
    decks = [
        write("a/deck.yaml", RIG.read_bytes()),
        write("bad.yaml", "segments: [{length: 1}]"),
        write("b/deck.yaml", TURBINE.read_bytes()),
        write("buckled.yaml", RIG.read_text() + "thrust: {force: 1 MN}"),
    ]
    one, two = (installed("run", *decks, "--jobs", jobs, "--output", f"out{jobs}") for jobs in (1, 2))
    assert one == two and saved("out1") == saved("out2")
    assert one.code == 3 and "2 of 4 decks done" in one.out and "bad.yaml:1" in one.err
    results = {name: json.loads(data) for name, data in saved("out1").items()}
    assert results.keys() == {"a-deck.json", "b-deck.json", "buckled.json"}
    assert results["a-deck.json"]["results"]["lateral"]["modes"][0]["omega_rad_s"] == approx(58.899, rel=1e-4)
    assert "forced" in results["b-deck.json"]["results"]["axtor"]
    assert results["buckled.json"]["errors"]["lateral"]["exit_code"] == 3
    assert "align" in results["buckled.json"]["results"]


def test_a_failed_check_is_exit_1(cli):
    done = cli(
        "run",
        DECKS / "tail-shaft.yaml",
        "--check",
        "--set",
        "bearings.gearbox.max_load=1",
        "--format",
        "json",
    )
    assert done.code == 1 and done.json["decks"][0]["exit_code"] == 1


def test_several_vary_make_a_grid_on_the_same_workers():
    call = [
        "lateral",
        RIG,
        "--vary",
        "thrust.force=0kgf:1000kgf:2",
        "--vary",
        "beam=rayleigh,euler-bernoulli",
    ]
    one, two = (installed(*call, "--format", "json", "--jobs", jobs) for jobs in (1, 2))
    variants = one.json["variants"]
    assert one == two and [list(v["set"].values()) for v in variants] == [
        [force, beam] for force in ("0 kgf", "1000 kgf") for beam in ("rayleigh", "euler-bernoulli")
    ]
    assert variants[3]["result"]["modes"][0]["omega_rad_s"] == approx(54.38, abs=0.02)


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_leaves_whole_files_and_no_traceback(write, jobs):
    decks = [write(f"{i}.yaml", (DECKS / "tail-shaft.yaml").read_bytes()) for i in range(400)]
    with subprocess.Popen(
        [COMMAND, "run", *decks, "--jobs", jobs],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not Path("results/1.json").exists():
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGINT)
        _, err = process.communicate(timeout=120)
    assert process.returncode == 130 and not err.strip()
    assert all(json.loads(data)["analysis"] == "run" for data in saved("results").values())
