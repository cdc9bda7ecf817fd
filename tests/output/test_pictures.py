"""Plots and the report: what they hold, and that users' text stays text."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import DECKS, SAMPLES, uniform
from matplotlib.figure import Figure
from pypdf import PdfReader

import shaftvib
from shaftvib.output.plots import canvas, fonts, plots_of
from shaftvib.output.units import Units

V1 = SAMPLES / "v1"
TITLE = r"축계 <script>document.title='ran'</script> $\frac$ #panic() *x*"
NAMED = f"""\
title: {TITLE!r}
segments: [{{length: 4, diameter: 0.2}}]
bearings: [{{name: "<b>$a$", at: 0}}, {{name: "_b &amp;", at: 3}}]
""".replace(r"\\", "\\\\")
DRIVEN = """\
project: {ship: "<i>Aurora</i>", revision: B}
speed: {rated: 300 rpm}
mass_elastic:
  rows:
    - {name: "<u>motor", Ip: 20, stiffness: 2e4, loss_factor: 0.2, max_torque: 900, to: wheel}
    - {name: pump, Ip: 2, stiffness: 1e5, diameter: 0.05, to: wheel}
    - {name: wheel, Ip: 30, at: 4}
excitations: [{at: wheel, order: 2, torque: 500}]
operations: [{name: "<s>ahead"}]
"""
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
PROBE = """<script>addEventListener("load", () => {
  const images = [...document.images], page = document.documentElement;
  page.dataset.found = [
    images.length, images.filter(image => image.naturalWidth > 0).length,
    performance.getEntriesByType("resource").length, page.scrollWidth - page.clientWidth, document.scripts.length,
  ].join(" ");
})</script>"""


def texts(svg):
    return " ".join(ElementTree.parse(svg).getroot().itertext())


@pytest.mark.parametrize(
    ("call", "deck", "words"),
    [
        ("show", DECKS / "bulk-carrier.yaml", ["thrust block", "flywheel", "MB1"]),
        ("lateral", DECKS / "ahn-rig.yaml", ["H1", "V1"]),
        ("lateral --campbell", V1 / "deck.yaml", ["rpm", "Hz"]),
        ("lateral --response --speeds 10rpm:300rpm:9", V1 / "deck.yaml", ["unbalance", "blade rate"]),
        ("align --jack --units technical", V1 / "deck.yaml", ["cold", "hot", "kgf", "jack load"]),
        ("axtor", V1 / "geared.yaml", ["1-T", "flywheel"]),
        (
            "axtor --forced",
            DECKS / "bulk-carrier.yaml",
            ["barred", "continuous limit", "transient limit", "ESTIMATE"],
        ),
        ("overhung --a 0.5 --N 0,1", None, ["pL"]),
        ("check", V1 / "deck.yaml", ["margin"]),
        ("axtor --vary thrust.stiffness=1e9:3e9:3", DECKS / "b-ship.yaml", ["thrust.stiffness", "0-A"]),
    ],
)
def test_plots(cli, call, deck, words):
    assert cli(*call.split(), *[deck] * bool(deck), "--plot", "plot.svg").code == 0
    assert [word for word in words if word not in texts("plot.svg")] == []


def test_plots_in_each_format_keep_text_and_bytes():
    result = shaftvib.align(shaftvib.parse_deck(NAMED))
    for name in ("a.svg", "b.svg", "a.png", "a.pdf"):
        shaftvib.save_plot(result, name)
    assert all(word in texts("a.svg") for word in ("<b>$a$", "_b &amp;", r"$\frac$"))
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes()
    assert (
        Path("a.png").read_bytes().startswith(b"\x89PNG")
        and "<b>$a$" in PdfReader("a.pdf").pages[0].extract_text()
    )


def test_a_missing_font_is_warned_of(cli, write, monkeypatch):
    monkeypatch.setattr(fonts.font_manager, "findSystemFonts", list)
    done = cli("show", write("deck.yaml", NAMED), "--plot", "plot.png")
    assert done.code == 0 and "no installed font has the characters 계축" in done.err


def test_the_ships_pdf_report(cli):
    assert cli("report", DECKS / "bulk-carrier.yaml", "--output", "report.pdf").code == 0
    pages = [page.extract_text() for page in PdfReader("report.pdf").pages]
    digest = shaftvib.load_deck(DECKS / "bulk-carrier.yaml").sha256
    assert all(
        word in pages[0] for word in ("Do not run continuously", "0 failed", "no class approval", digest)
    )
    chapters = [
        "The input, in full",
        "Each judged quantity",
        "Conventions",
        "Whirling",
        "Alignment",
        "Axial and torsional",
        "Warnings",
    ]
    assert all(chapter in "".join(pages[1:]) for chapter in chapters) and "collar leaves" in pages[-1]


def test_text_stays_text_in_a_pdf(cli, write):
    done = cli("report", write("deck.yaml", NAMED), "--output", "report.pdf")
    first = " ".join(PdfReader("report.pdf").pages[0].extract_text().split())
    assert r"$\frac$ #panic() *x*" in first and ("축계" in first) != ("no installed font" in done.err)


def test_a_pdf_without_the_extra_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    done = cli("report", V1 / "deck.yaml", "--output", "report.pdf")
    assert done.code == 2 and "pip install '.[pdf]'" in done.err and not os.listdir()


def in_browser(name):
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --window-size=1000,800 --dump-dom"
    flags += " --no-sandbox" * (os.geteuid() == 0)
    command = [
        BROWSER,
        *flags.split(),
        f"--user-data-dir={Path('profile').resolve()}",
        Path(name).resolve().as_uri(),
    ]
    return subprocess.run(command, capture_output=True, check=True, timeout=150).stdout.decode()


@pytest.mark.skipif(not BROWSER and not os.environ.get("CI"), reason="needs chromium on the PATH")
def test_the_html_report_in_a_browser(cli, write):
    assert cli("report", write("deck.yaml", NAMED + DRIVEN)).code == 0
    page = Path("report.html").read_text()
    assert not re.search(r"""(src|href)=["'](?!data:|#)|url\(|@import""", page)
    # The page forbids scripts, so the copy with the probe drops that rule; the title's script could then run too.
    write("probed.html", re.sub(r"<meta http-equiv[^>]*>", PROBE, page))
    shown = in_browser("probed.html")
    images, drawn, fetched, overflow, scripts = map(int, re.search(r'data-found="(.*?)"', shown)[1].split())
    assert images == drawn > 2 and (fetched, overflow, scripts) == (0, 0, 1)
    assert "<h1>축계 &lt;script&gt;" in shown and "&lt;b&gt;$a$" in shown
    parts = [
        "<dd>&lt;i&gt;Aurora",
        "Operating restrictions in normal running",
        'alt="The mass-elastic system"',
        "Axial and torsional vibration: &lt;s&gt;ahead</h2>",
        'alt="All orders together, and the limits',
        "<h4>mass_elastic.rows</h4>",
    ]
    assert [part for part in parts if part not in shown] == []
    assert re.findall(r'href="#(.*?)"', shown) == re.findall(r'<section id="(.*?)"', shown)


def test_an_unloaded_bearings_pressure_limit_is_drawn_as_its_load():
    bearings = [{"at": 0}, {"at": 2, "offset": -0.01, "length": 0.3, "max_pressure": 1e6}, {"at": 4}]
    result, figure = shaftvib.align(uniform(4, 0.2, bearings), lift_off=True), Figure()
    assert result.condition().bearings[1].reaction == 0
    next(plot for plot in plots_of(result, Units()) if "limits" in plot.caption).draw(figure)
    (marks,) = (each for each in figure.axes[0].collections if each.get_label() == "greatest load")
    assert marks.get_segments()[0][:, 1] == pytest.approx(1e3 * 0.3 * 0.2)


@pytest.mark.parametrize(
    "call",
    [
        ("lateral", "ahn-rig.yaml", "--response", "--frequencies", "1Hz:30Hz:9"),
        ("lateral", "ahn-rig.yaml", "--modes", 1, "--vary", "thrust.force=1N,1000N"),
        ("axtor", "generator-set.yaml", "--scatter", "mass_elastic.rows.*.Ip=1%", "--samples", 2),
    ],
    ids=["response", "vary", "scatter"],
)
def test_a_logarithmic_axis_has_plain_numbers(cli, call):
    command, deck, *options = call
    assert cli(command, DECKS / deck, *options, "--plot", "plot.svg").code == 0
    drawn = Path("plot.svg").read_text(encoding="utf-8")
    assert "mathdefault" not in drawn
    assert re.search(r">(1000|0.001|1e[-+]\d+)<", drawn)


def test_an_svg_is_laid_out_as_matplotlib_would(monkeypatch):
    def draw(figure):
        for axes in canvas.stacked(figure, 2):
            axes.plot([0, 2500], [-0.001, 0.0125], label="torque")
            axes.set(title="shaft", ylabel="torque")
            canvas.legend(axes)

    plots = [canvas.Plot("A plot", 3.0, draw)]
    quick = canvas.picture(plots, "svg", "A ship")
    monkeypatch.setattr(canvas, "_lay_out_svg", lambda figure: None)
    assert canvas.picture(plots, "svg", "A ship") == quick
