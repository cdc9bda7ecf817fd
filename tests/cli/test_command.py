"""The installed command: starting, exit codes, streams, and bad calls."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from helpers import COMMAND, DECKS, ROOT, SAMPLES, installed
from pytest import approx

from shaftvib.cli.app import COMMANDS

RIG, SHIP = DECKS / "ahn-rig.yaml", DECKS / "bulk-carrier.yaml"


def loaded(*arguments):
    """The top-level packages that a call imports."""
    lines = installed(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"}).err.splitlines()
    return {line.rpartition("|")[2].strip().partition(".")[0] for line in lines}


def test_only_what_is_needed_is_imported():
    for arguments in (["--help"], ["--version"], ["lateral", "--help"]):
        assert "typer" in (names := loaded(*arguments)) and not names & {"numpy", "scipy", "matplotlib"}
    names = loaded("lateral", RIG)
    assert "numpy" in names
    assert not names & {"scipy", "matplotlib", "jinja2", "joblib"}


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_help_has_an_example(cli, command):
    done = cli(*command.split(), "--help")
    assert done.code == 0 and f"shaftvib {command}" in done.out.partition("Example:")[2]


def test_from_an_empty_folder():
    assert installed("init").code == 0
    assert "H1" in installed("lateral", "deck.yaml").out
    assert "Influence numbers for 0.1 mm" in installed("align", "--influence", "0.1mm").out
    Path("deck.yaml").write_text("mine")
    assert installed("init").code == 2 and Path("deck.yaml").read_text() == "mine"


def test_the_wheel_works_outside_the_checkout():
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", os.getcwd()]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(Path().glob("*.whl"))) as wheel:
        wheel.extractall("site")
    code = "import shaftvib.cli as c; print(c.__file__); c.run(['init', '--example', 'huh-rotor']); c.run(['report'])"
    done = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"PYTHONPATH": "site"}, capture_output=True
    )
    assert Path(done.stdout.decode().strip()).is_relative_to(Path("site").resolve())
    assert "Overhung rotor" in Path("report.html").read_text() and Path("site/shaftvib/py.typed").exists()


def test_standard_input_and_a_plain_locale():
    text = RIG.read_text().replace("Four-bearing", "시험").encode("cp949")
    done = installed("lateral", "-", "--format", "json", input=text, env={"LC_ALL": "C", "PYTHONUTF8": "0"})
    assert done.json["title"].startswith("시험") and "code page 949" in done.err
    assert done.json["modes"][0]["omega_rad_s"] == approx(58.899, rel=1e-4)


def test_a_bad_deck_is_exit_2_with_file_line_key_and_mend(write):
    write(
        "bad.yaml",
        "segments:\n  - {length: 3, diameter: 0.2}\nbearings:\n  - {name: A, at: 1, K_V: 4 kg/cm}\n",
    )
    done = installed("lateral", "bad.yaml", "--output", "result.json")
    assert done == (
        2,
        "",
        "error: bad.yaml:4: bearings.A.K_V: 'kg/cm' is not a unit of stiffness; did you mean kgf/cm?\n",
    )
    assert not Path("result.json").exists()


@pytest.mark.parametrize(
    ("call", "code", "cause"),
    [
        ("lateral --set thrust.force=1e6", 3, "buckles"),
        ("lateral --modes 0", 2, "from 1 to 100"),
        ("lateral --modes 101", 2, "from 1 to 100"),
        ("lateral --backend fem", 2, "unknown backend"),
        ("lateral --speed 5mm", 2, "unit of length"),
        ("lateral --speed nan", 2, "not a number"),
        ("lateral --speed 1rpm --whirl-ratio 1", 2, "either"),
        ("lateral --speeds 1:2:3", 2, "only with"),
        ("lateral --campbell", 2, "speed.rated: is missing"),
        ("lateral --campbell --speeds 0:9:20001", 2, "limit"),
        ("lateral --vary thrust.force=0:9:50 --vary discs.disc.mass=1:9:50", 2, "variants"),
        ("lateral --vary thrust.force=0,1e6", 3, "buckles"),
        ("lateral --set thrust", 2, "PATH=VALUE"),
        ("lateral --table shape", 2, "did you mean 'shapes'"),
        ("lateral --plot x.gif", 2, ".svg"),
        ("lateral --output deck.yaml", 2, "would be overwritten"),
        ("lateral --output no/such.json", 2, "make its folder"),
        ("lateral missing.yaml", 2, "no such file"),
        ("lateral --nonsense", 2, "nonsense"),
        ("align --influence 0", 2, "not zero"),
        ("align --condition hot", 2, "no condition"),
        (
            "align --set bearings.B.at=7.3 --set bearings.A.clamped=true --set bearings.B.clamped=true",
            3,
            "one place",
        ),
        ("align --gap-sag", 2, "gap_sag"),
        ("axtor --misfire 1", 2, "only with --forced"),
        ("overhung", 2, "use `shaftvib lateral`"),
        ("overhung --a 1.5", 2, "must be from"),
        ("report --output report.doc", 2, ".html or .pdf"),
    ],
)
def test_bad_calls(cli, write, call, code, cause):
    write("deck.yaml", RIG.read_bytes())
    done = cli(*call.split())
    assert done.code == code and cause in done.err
    assert os.listdir() == ["deck.yaml"] and Path("deck.yaml").read_bytes() == RIG.read_bytes()


def test_readings_in_a_sheet(cli, write):
    deck, readings = SAMPLES / "v1" / "deck.yaml", SAMPLES / "v1" / "readings.csv"
    bearings = cli("align", deck, "--measured", readings, "--format", "json").json["measured"]["bearings"]
    assert [b["offset_m"] for b in bearings] == approx([0, 0, -5e-4, -11e-4, -13e-4], abs=5e-6)
    done = cli("align", deck, "--measured", write("jack.csv", "bearing,load\nline,18\nlin,3\n"))
    assert done.code == 2 and "jack.csv:3" in done.err and "did you mean 'line'" in done.err


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    assert installed("align", SHIP, stdout=writer) == (141, "", "")
    os.close(writer)


def test_a_full_disk_leaves_the_old_file_and_no_other(write):
    resource = pytest.importorskip("resource")

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    write("out/ahn-rig.json", "old")
    for call in (["lateral", RIG, "--output", "out/ahn-rig.json"], ["run", RIG, "--output", "out"]):
        done = installed(*call, preexec_fn=little_room, env={"PYTHONDONTWRITEBYTECODE": "1"})
        assert done.code == 2 and "cannot write" in done.err
        assert os.listdir("out") == ["ahn-rig.json"] and Path("out/ahn-rig.json").read_text() == "old"
    with open("printed.json", "wb") as file:
        done = subprocess.run(
            [COMMAND, "lateral", RIG, "--format", "json"],
            stdout=file,
            stderr=subprocess.PIPE,
            preexec_fn=little_room,
            env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        )
    assert done.returncode == 2 and done.stderr == b"error: cannot write the output: File too large\n"
