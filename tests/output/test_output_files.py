"""Output files: their names, their fonts, and what other programs ask of them."""

import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import DECKS
from matplotlib import font_manager

from shaftvib.errors import UsageError
from shaftvib.output import files
from shaftvib.output.plots import fonts

NANUM = {Path(path).stem: path for path in font_manager.findSystemFonts() if "Nanum" in path}
needs_nanum = pytest.mark.skipif(
    not {"NanumSquareR", "NanumGothic"} <= {*NANUM}, reason="needs the Nanum fonts"
)


@pytest.mark.skipif(os.name == "nt", reason="Windows limits the whole path")
def test_the_longest_name_is_written_and_a_longer_one_is_refused_before_any_work():
    name = "축" * 82 + ".json"
    files.write_file(name, b"whole")
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {name: b"whole"}
    with pytest.raises(UsageError, match="too long"):
        files.require_writable("x" * 300)


def test_a_device_is_written_though_it_shows_no_permissions(monkeypatch):
    monkeypatch.setattr(files, "is_read_only", lambda path: True)
    written = []
    monkeypatch.setattr(Path, "write_bytes", lambda path, data: written.append((str(path), data)))
    files.write_file(os.devnull, b"gone")
    assert written == [(os.devnull, b"gone")]


def test_junit_has_only_the_attributes_that_jenkins_allows(cli):
    root = ElementTree.fromstring(cli("check", DECKS / "tail-shaft.yaml", "--format", "junit").out)
    assert root.attrib.keys() == {"tests", "failures", "errors"}
    assert root[0].attrib.keys() == {"name", "tests", "failures", "errors", "skipped"}
    assert int(root[0].get("skipped")) == len(root.findall(".//skipped"))


@pytest.mark.parametrize("output", [("--output", "out.xlsx"), ("--plot", "out.svg")])
def test_a_varied_value_that_is_not_utf_8_is_refused(cli, output):
    done = cli("lateral", DECKS / "ahn-rig.yaml", "--vary", "title=a\udcff,b", *output)
    assert (
        done.code == 2 and "title=a? has a byte that is not UTF-8" in done.err and not any(Path().iterdir())
    )


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
@pytest.mark.parametrize(("command", "output"), [("align", "out.xlsx"), ("report", "out.html")])
def test_a_warning_may_name_a_file_whose_name_is_not_utf_8(cli, write, command, output):
    table = write("a\udcff.csv", "name,at\né,0\nfore,6\n".encode("cp1252"))
    write("deck.yaml", "segments: [{length: 6, diameter: 0.3}]")
    done = cli(command, "--set", f"bearings={table}", "--output", output)
    assert done.code == 0 and "is a guess" in done.err and Path(output).exists()


@needs_nanum
def test_a_blank_letter_counts_as_missing(monkeypatch):
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [NANUM["NanumSquareR"]])
    chosen, (warning,) = fonts.fonts_for("축 軸")
    assert "NanumSquare" in chosen and "characters 軸," in warning


@needs_nanum
def test_a_report_s_figures_use_only_the_chosen_fonts(cli, write):
    pytest.importorskip("typst")
    deck = "segments: [{length: 6, diameter: 0.3}]\nbearings: [{name: 船尾管, at: 0}, {name: 軸受, at: 6}]"
    cli("report", write("deck.yaml", deck), "--only", "alignment", "--output", "out.pdf")
    pdf = Path("out.pdf").read_bytes()
    assert b"NanumGothic" in pdf and b"NanumSquare" not in pdf and b"DejaVuSans-Bold" in pdf
