"""Output files, consoles and workers: what a command may write, and what it must survive."""

import csv
import io
import os
import signal
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import DECKS, SAMPLES, installed

import shaftvib
from shaftvib.cli.app import COMMANDS
from shaftvib.cli.console import RESPELL
from shaftvib.jobs import batch
from shaftvib.jobs.workers import in_order
from shaftvib.output.plain import csv_text
from shaftvib.output.table import Column, Table
from shaftvib.rules.verdict import NOT_CHECKED, PRACTICE, Need, Verdict

RIG = DECKS / "ahn-rig.yaml"
SEGMENTS = "length,diameter\n6,0.3\n"
BEARINGS = "bearings: [{name: A, at: 0}, {name: B, at: 6}]\nreference: {source: invented, lateral: [10 Hz]}\n"


@pytest.fixture
def ship(write):
    write("deck.yaml", "segments: segments.csv\n" + BEARINGS)
    write("theirs.yaml", "segments: other.csv\n" + BEARINGS)
    write("rotor.toml", (SAMPLES / "faults" / "ross-pchip.toml").read_bytes())
    write("jack.csv", "bearing,load\nA,16 kN\n")
    write("segments.csv", SEGMENTS)
    write("other.csv", SEGMENTS)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def refused(cli, call, cause):
    before = contents()
    done = cli(*call.split())
    assert (done.code, done.out) == (2, "") and cause in done.err
    assert contents() == before


@pytest.mark.parametrize(
    "call",
    [
        "diff deck.yaml -o segments.csv",
        "diff deck.yaml theirs.yaml -o other.csv",
        "diff deck.yaml --set segments=other.csv -o other.csv",
        "show -o ./segments.csv",
        "align --set segments=other.csv -o other.csv",
        "align --measured jack.csv -o jack.csv",
        "align --vary segments=segments.csv,other.csv -o other.csv",
        "align --vary segments=segments.csv,other.csv --jobs 2 -o other.csv",
        "check -o same.xml --junit same.xml",
        "import rotor.toml -o rotor.toml",
    ],
)
def test_no_input_is_overwritten(cli, ship, call):
    refused(cli, call, "would be overwritten")


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize(
    ("call", "name"),
    [
        ("align -o x.txt", "x.txt"),
        ("show --plot x.svg", "x.svg"),
        ("diff deck.yaml --junit x.xml", "x.xml"),
        ("report", "report.html"),
        ("run theirs.yaml deck.yaml -o .", "theirs.json"),
        ("run theirs.yaml --set segments=segments.csv -o .", "theirs.json"),
    ],
)
def test_no_input_is_overwritten_under_another_name(cli, ship, link, call, name):
    link("segments.csv", name)
    refused(cli, call, "would be overwritten")


def test_standard_input_is_not_overwritten(write):
    write("deck.txt", RIG.read_bytes())
    with open("deck.txt") as stream:
        done = installed("show", "-", "-o", "deck.txt", stdin=stream)
    assert done.code == 2 and Path("deck.txt").read_bytes() == RIG.read_bytes()


def test_one_call_may_read_what_the_last_wrote(cli, ship):
    assert cli("align", "-o", "saved.json").code == 0
    assert cli("diff", "deck.yaml", "saved.json").code == 0


@pytest.mark.parametrize(
    ("call", "name"),
    [
        ("lateral missing.yaml -o x.json", "x.json"),
        ("lateral missing.yaml --plot x.png", "x.png"),
        ("check missing.yaml --junit x.xml", "x.xml"),
        ("report missing.yaml", "report.html"),
        ("import missing.toml -o x.yaml", "x.yaml"),
        ("init x.yaml --force", "x.yaml"),
        ("schema -o x.json", "x.json"),
        ("run deck.yaml theirs.yaml", "results/theirs.json"),
    ],
)
def test_a_read_only_output_is_refused_before_any_work(cli, ship, write, call, name):
    os.chmod(write(name, "signed"), 0o444)
    refused(cli, call, "read-only")


@pytest.mark.parametrize(
    "call",
    [
        "check -o x.pdf",
        "check -o x.DOCX",
        "check -o x.html",
        "check --junit x.json",
        "align --format csv -o x.xlsx",
        "align -o x.json.gz",
        "align -o x.xml",
        "show -o x.yaml",
        "diff deck.yaml -o x.png",
        "import rotor.toml -o x.json",
        "init x.toml",
        "schema -o x.csv",
        "run -o x.zip",
    ],
)
def test_an_ending_promises_its_format(cli, ship, call):
    refused(cli, call, "cannot be written as")


@pytest.mark.parametrize("name", ["x.txt", "x.log", "x.out", "x", "rev.2"])
def test_ordinary_names_take_any_format(cli, ship, name):
    for options in ([], ["--format", "json"]):
        assert cli("align", *options, "-o", name) == (0, "", "")
        assert Path(name).read_text() == cli("align", *options).out


def test_a_format_against_the_ending_is_warned_of(cli, ship):
    done = cli("align", "--format", "json", "-o", "x.csv")
    assert done.code == 0 and "written as json" in done.err


def test_varied_verdicts_go_to_junit_by_the_ending(cli, ship):
    cli("check", "--vary", "bearings.A.offset=0,0", "-o", "x.xml")
    names = [case.get("name") for case in ElementTree.parse("x.xml").iter("testcase")]
    assert names and len(set(names)) == len(names)


def test_junit_names_are_unique_and_a_skip_says_why():
    def skipped(subject, **more):
        return Verdict("stress", subject, NOT_CHECKED, PRACTICE, **more)

    verdicts = (
        skipped("a", lacking=(Need("engine"),)),
        skipped("a", lacking=(Need("excitations", "nothing excites it"),)),
        skipped("a (2)", lacking=(Need("engine"),)),
        skipped("a", lacking=(Need("engine"),), operation="harbour"),
    )
    result = replace(shaftvib.check(shaftvib.load_deck(RIG)), verdicts=verdicts)
    cases = list(ElementTree.fromstring(shaftvib.render(result, "junit")).iter("testcase"))
    assert len({case.get("name") for case in cases}) == 4 and "harbour" in cases[3].get("name")
    assert cases[0][0].get("message") == "not checked: needs engine"
    assert cases[1][0].get("message") == "not checked: needs excitations; nothing excites it"


def test_varied_numbers_stay_numbers_in_csv(cli, ship):
    done = cli("align", "--vary", "bearings.2.offset=-1e-3,0,-1mm", "--format", "csv")
    assert [row[0] for row in csv.reader(io.StringIO(done.out))][1:4] == ["-1e-3", "0", "-1mm"]


@pytest.mark.parametrize("text", ["-1+A1", "-1-2", "+SUM(A1)", "=1", "@a", "-2*3", "-1;=A1", "-1 A1"])
def test_text_that_only_starts_like_a_number_stays_inert(text):
    assert csv_text([Table("t", "T", [Column("name")], [[text]])]).splitlines()[1].startswith("'")


def test_zero_thrust_is_a_value():
    deck = shaftvib.load_deck(DECKS / "bulk-carrier.yaml", {"thrust.force": "0 kN"})
    assert any(load.eccentricity for condition in deck.conditions for load in condition.loads)
    assert shaftvib.align(deck).exit_code == 0


def test_run_expands_wildcards_itself(cli, write):
    for name in ("decks/b.yaml", "decks/a.yaml", "[a].yaml", "a.yaml"):
        write(name, RIG.read_bytes())
    done = cli("run", "decks/*.yaml", "[a].yaml", "none*.yaml", "--format", "json")
    assert done.code == 2 and "none*.yaml: no such file" in done.err
    assert sorted(os.listdir("results")) == ["[a].json", "a.json", "b.json"]


@pytest.mark.parametrize("encoding", ["cp932", "cp1252", "ascii"])
def test_any_console_gets_help_and_messages(cli, encoding):
    assert installed("overhung", "--help", env={"PYTHONIOENCODING": encoding}).code == 0
    assert "no such file" in installed("show", "축.yaml", env={"PYTHONIOENCODING": encoding}).err
    for command in COMMANDS:
        assert b"?" not in cli(command, "--help").out.replace("?", "").encode(encoding, RESPELL)


def test_what_a_console_lacks_is_spelled_out():
    assert "−3 µm, kg·m², é…".encode("ascii", RESPELL) == b"-3 um, kg*m^2, e..."


def test_a_notebooks_backend_does_not_stop_a_plot():
    assert installed("show", RIG, "--plot", "x.svg", env={"MPLBACKEND": "not-installed"}).code == 0
    assert "<svg" in Path("x.svg").read_text()


def test_other_settings_of_matplotlib_are_no_internal_error(write):
    assert installed("show", RIG, "--plot", "x.pdf", env={"SOURCE_DATE_EPOCH": "today"}).code == 0
    write("matplotlibrc", "# 글꼴".encode("cp949"))
    done = installed("show", RIG, "--plot", "x.pdf")
    assert done.code == 2 and "matplotlibrc" in done.err


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_killed_worker_costs_only_its_own_item():
    def work(number):
        if number in (1, 4):
            os.kill(os.getpid(), signal.SIGKILL)
        return number

    assert list(in_order(work, range(7), 2, lambda number: -number)) == [0, -1, 2, 3, -4, 5, 6]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_killed_worker_fails_its_deck_and_its_variant(cli, ship, monkeypatch):
    def solve(with_check, read):
        deck, _ = read
        if deck == "deck.yaml":
            os.kill(os.getpid(), signal.SIGKILL)
        return batch.Outcome(deck, None, 0, (), (), ()), "{}"

    def analysis(deck):
        if deck.bearings[0].offset:
            os.kill(os.getpid(), signal.SIGKILL)
        return shaftvib.align(deck)

    monkeypatch.setattr(batch, "_solve", solve)
    done = cli("run", "deck.yaml", "theirs.yaml", "--jobs", 2)
    assert done.code == 3 and "deck.yaml: its worker process was killed" in done.err
    assert os.listdir("results") == ["theirs.json"]
    lost, kept = shaftvib.vary("deck.yaml", analysis, {"bearings.A.offset": ["1mm", 0]}, jobs=2).variants
    assert "killed" in lost.error and kept.result
