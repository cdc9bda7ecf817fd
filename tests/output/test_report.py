"""The report as a submission: its title block, its notice, its input, its plots and its wording."""

import pickle
import re
from dataclasses import replace
from functools import cache
from io import BytesIO
from pathlib import Path

import pytest
from helpers import DECKS, SAMPLES, design
from helpers import deck as deck_of
from matplotlib.figure import Figure
from plants import plant
from pypdf import PdfReader
from report_reader import Page, typed_in

import shaftvib
from shaftvib.cli.app import COMMANDS
from shaftvib.jobs import submission
from shaftvib.model.base import DeckPart
from shaftvib.model.operation import Setting
from shaftvib.output.plots.limits import limit_plots
from shaftvib.output.plots.mass_elastic import places
from shaftvib.output.report import document
from shaftvib.output.report.document import MOST_ROWS, Chapter, Content, laid_out
from shaftvib.output.report.html import html_report
from shaftvib.output.report.input_tables import input_tables
from shaftvib.output.report.pdf import pdf_report
from shaftvib.output.report.restrictions import notice_tables, sentence
from shaftvib.output.report.verdicts import verdicts_table
from shaftvib.output.table import Column, Table
from shaftvib.output.units import Units
from shaftvib.rules.states.barred import BarredRange
from shaftvib.rules.states.speeds import RuleSpeeds
from shaftvib.study.torsion import forced_response
from shaftvib.units import RPM

COMMAND_LINE = re.compile(r"(?<![\w-])--[a-z]|`|shaftvib (check|show|align|axtor|lateral|run|init)|docs/")
SHIP = """\
project: {ship: Aurora, yard_number: 0417, client: A yard, author: An office, revision: 1.10, date: 2026-03-01}
units: {length: mm}
speed: {rated: 120 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
segments: [{name: shaft, length: 9000, diameter: 330, feature: integral flange}]
propeller: {mass: 6 t, Id: 2000, Ip: 4000, blades: 4, entrained_water: {}, excitation: [{torque: 9%}], damping: 9000}
discs: [{name: motor, at: 9000, mass: 3 t, Id: 9000, Ip: 18000}]
bearings:
  - {name: aft, at: 900, length: 700, support_point: 250}
  - {name: middle, at: 5000, offset: -9}
  - {name: fore, at: 8500}
engine: {power: 2500 kW}
operations:
  - {name: ahead}
  - {name: damped, set: {modal_damping: 5%}}
"""


@pytest.fixture
def report(cli, write, monkeypatch):
    """Without the pictures, which take most of the time."""
    monkeypatch.setattr(document, "picture", lambda *_: (b"<svg/>", []))

    def made(*options, deck=SHIP):
        assert cli("report", write("deck.yaml", deck), *options).code == 0
        return Page(Path("report.html").read_text(encoding="utf-8"))

    return made


@cache
def generator_set():
    return shaftvib.check(design("generator-set"))


def nearly(value, share):
    return pytest.approx(value, rel=share, abs=0) if isinstance(value, float) else value


def test_a_deck_typed_in_again_from_the_report_gives_the_same_verdicts(report):
    again = shaftvib.check(shaftvib.parse_deck(typed_in(report("--units", "technical")))).verdicts
    first = shaftvib.check(shaftvib.parse_deck(SHIP)).verdicts
    assert {"pass", "fail"} <= {each.verdict for each in first}
    assert list(again) == [
        replace(each, value=nearly(each.value, 1e-7), limit=nearly(each.limit, 1e-7)) for each in first
    ]


def leaves(value, path=()):
    """Every value that is given, by its place."""
    if isinstance(value, Setting):
        value = value.value
    if isinstance(value, DeckPart):
        keys = value.model_fields_set - {"reference"}
        value = {key: getattr(value, key) for key in keys if getattr(value, key) is not None}
    if isinstance(value, tuple | list):
        value = dict(enumerate(value))
    if not (isinstance(value, dict) and value):
        return {path: value if isinstance(value, float) else str(value)}
    return {place: leaf for key, item in value.items() for place, leaf in leaves(item, (*path, key)).items()}


@pytest.mark.parametrize(
    "path",
    [*sorted((SAMPLES / "usage").glob("*.yaml")), DECKS / "twin-ferry.yaml"],
    ids=lambda path: path.stem,
)
def test_every_key_comes_back_from_the_tables_of_the_input(path):
    """The usage samples give every key of the schema between them."""
    deck = shaftvib.load_deck(path)
    chapter = Chapter("Input", tables=laid_out(input_tables(deck, Units()), whole=True))
    page = Page(html_report(Content("", "", [], "", "", "pass", [chapter], [])).decode())
    given = {place: nearly(value, 1e-10) for place, value in leaves(deck).items()}
    assert leaves(shaftvib.parse_deck(typed_in(page))) == given


def test_the_title_block_the_conclusions_and_the_chapters(report):
    page = report()
    lines = [line for line in page.text.splitlines() if line]
    for name, value in {"Yard number": "0417", "Revision": "1.10", "Date": "2026-03-01"}.items():
        assert lines[lines.index(name) + 1] == value
    assert shaftvib.parse_deck(SHIP).sha256 in lines and f"shaftvib {shaftvib.__version__}" in lines
    assert page.chapters[:2] == ["Conclusions and operating restrictions", "Contents"]
    assert "The design FAILED on: " in page.text and "IACS UR M68" in page.keyed("rules")[0].rows[0][0]
    assert page.chapters.count("Alignment") == page.chapters.count("Whirling") == 1
    assert page.chapters.count("Each judged quantity against its limit") == 2
    assert "Axial and torsional vibration: damped" in page.chapters
    assert "the shaft would lift off" in page.text and not COMMAND_LINE.search(page.text)


def test_an_operation_that_bends_the_shaft_otherwise_has_its_own_chapter(report):
    more = "  - {name: fast, speed: {max: 130 rpm}}\n  - {name: raised, set: {bearings.middle.offset: 0}}\n"
    chapters = report("--only", "alignment", deck=SHIP + more).chapters
    assert [each for each in chapters if "Alignment" in each] == [
        "Alignment: ahead, damped, fast",
        "Alignment: raised",
    ]


def test_one_discipline_alone_is_solved_and_summed_up(report, monkeypatch):
    monkeypatch.delattr(forced_response, "function")
    page = report("--only", "whirling", "--set", "bearings.middle.offset=0")
    assert "Whirling only. PASSED" in page.text and not page.keyed("notice")
    assert all("whirl" in row[0] for row in page.keyed("criteria")[0].rows)
    assert not [each for each in page.chapters if each.startswith(("Alignment", "Axial"))]


def test_the_disciplines_share_out_all_verdicts():
    deck = shaftvib.parse_deck(SHIP + "criteria: {free_end_travel: 1, gear_torque_ratio: 0.5}")
    apart = [
        each
        for only in ("alignment", "whirling", "torsion")
        for each in shaftvib.check(deck, only=only).verdicts
    ]
    assert sorted(apart, key=repr) == sorted(shaftvib.check(deck).verdicts, key=repr)
    with pytest.raises(shaftvib.UsageError, match="torsion"):
        shaftvib.write_report(deck, "report.html", only="torsional")


def test_a_discipline_with_nothing_to_judge_is_no_pass(report):
    page = report("--only", "alignment", deck=(DECKS / "generator-set.yaml").read_text())
    assert "INCOMPLETE" in page.text and "PASSED" not in page.text


@pytest.mark.parametrize(
    ("low", "high", "time", "words"),
    [
        (50.9, 60.1, 12.9, "Do not run continuously between 50 and 61 rpm. Pass through within 12 s."),
        (50.0, 60.0, None, "Do not run continuously between 50 and 60 rpm. Pass through quickly."),
        (
            20.0,
            30.5,
            None,
            "Do not run continuously between 20 and 31 rpm, nor slower. Pass through quickly.",
        ),
        (97.5, 105.0, 30.0, "Do not run between 97 and 105 rpm, nor faster."),
    ],
)
def test_a_restriction_is_rounded_to_the_safe_side(low, high, time, words):
    speeds = RuleSpeeds.of(shaftvib.parse_deck(SHIP.replace("120 rpm", "100 rpm")))
    assert (
        sentence(BarredRange(low * RPM, high * RPM, low * RPM, "", False, allowed_time=time), speeds) == words
    )


def test_the_notice_keeps_operations_and_misfiring_apart():
    checked = generator_set()
    barred = BarredRange(950.5 * RPM, 960.5 * RPM, 955 * RPM, "hub", True)
    changed = replace(checked.operations["no load"], barred=[barred])
    normal, misfiring = notice_tables(replace(checked, operations={**checked.operations, "no load": changed}))
    assert [row[1:3] for row in normal.rows] == [["900 to 1100 rpm", "No barred speed range."]]
    assert [row[0] for row in misfiring.rows if "between 950 and 961 rpm" in row[2]] == ["no load"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [(", feature: integral flange", "", "INCOMPLETE"), ("speed: {rated: 120 rpm}", "", "NOT KNOWN")],
)
def test_the_notice_frees_no_speed_that_was_not_checked(old, new, words):
    (table,) = notice_tables(shaftvib.check(shaftvib.parse_deck(SHIP.replace(old, new)), only="torsion"))
    assert words in str(table.rows) and "No barred" not in str(table.rows)


def test_every_judged_quantity_is_drawn_with_its_limit():
    findings = generator_set().operations["full load"]
    drawn = {}
    for plot in limit_plots(findings, Units()):
        figure = Figure(layout="constrained")
        plot.draw(figure)
        drawn |= {(axes.get_title(), axes.get_ylabel()): axes.lines for axes in figure.axes}
    assert {each.subject for each in findings.verdicts if "diameter" not in each.criterion} - {""} == {
        title for title, _ in drawn
    }
    lines = {line.get_label(): line for line in drawn["flywheel", "vibratory torque [kN m]"]}
    assert lines.keys() == {"normal running", "one cylinder misfiring", "limit"}
    speeds, limit = lines["limit"].get_data()
    assert speeds[limit == 4][[0, -1]] == pytest.approx([900, 1100])


def test_each_branch_of_the_sketch_has_a_lane():
    deck = plant()
    found = places(deck)
    assert len(set(found.values())) == len(deck.rows) and {lane for _, lane in found.values()} == {0, 1, 2}
    links = [(row, deck.mass_elastic.target(row)) for row in found]
    assert {abs(found[row][0] - found[other][0]) for row, other in links if other is not None} == {1}


def test_the_command_prints_a_hint_that_the_report_leaves_out(cli, write, monkeypatch):
    monkeypatch.setattr(document, "picture", lambda *_: (b"<svg/>", []))
    done = cli("report", write("ship.yaml", SHIP), "--only", "alignment", "-o", "ship.html")
    assert "--lift-off" in done.err
    text = Path("ship.html").read_text(encoding="utf-8")
    assert "would lift off" in text and "--lift-off" not in text


def test_a_table_in_the_report_keeps_its_notes_and_drops_its_hints():
    table = Table("peaks", "Peaks", [Column("speed")], [[step] for step in range(90)], sampled=True)
    assert "--table peaks" in table.thinned().footnotes[-1]
    assert laid_out([table])[0]["notes"] == ["24 of 90 rows are shown."]


def test_no_description_of_a_key_names_a_command_or_an_option():
    """The report gives the descriptions as the meanings of its input. It leaves out the reference."""
    command = re.compile(rf"(?<![\w-])--[a-z]|`({'|'.join(COMMANDS)})`")
    parts = [part for part in every_part(DeckPart) if part.__module__ != "shaftvib.model.reference"]
    descriptions = [field.description or "" for part in parts for field in part.model_fields.values()]
    assert len(descriptions) > 200
    assert list(filter(command.search, descriptions)) == []


def every_part(base):
    for part in base.__subclasses__():
        yield part
        yield from every_part(part)


def test_long_results_are_cut_and_say_so_but_keep_their_failures():
    checked = generator_set()
    failure = replace(checked.verdicts[0], verdict="fail", subject="the last")
    passes = [replace(checked.verdicts[0], subject=str(number)) for number in range(1000)]
    (table,) = laid_out([verdicts_table(checked, [*passes, failure], "All", Units())])
    assert len(table["rows"]) == MOST_ROWS and "FAIL" in table["rows"][0] and "of 1001" in table["notes"][0]


def test_a_long_input_is_whole_in_the_pdf():
    segments = [{"length": 1, "diameter": (1000 + number) / 1e4} for number in range(451)]
    chapter = Chapter("Input", tables=laid_out(input_tables(deck_of(segments=segments), Units()), whole=True))
    pdf, _ = pdf_report(Content("Long", "", [], "", "", "pass", [chapter], []))
    text = "\n".join(page.extract_text(extraction_mode="layout") for page in PdfReader(BytesIO(pdf)).pages)
    rows = re.findall(r"^\s*(\d+)\s+1000\s+([\d.]+)\s*$", text, re.MULTILINE)
    assert rows == [(str(number + 1), f"{100 + number / 10:g}") for number in range(451)]


def test_a_part_that_another_process_solved_gives_the_same_report(report, monkeypatch):
    def as_delivered(work, parts, title):
        first, *others = map(work, parts)
        assert others
        return [first, *pickle.loads(pickle.dumps(others))]

    pages = []
    for sharing in (as_delivered, lambda work, parts, title: list(map(work, parts))):
        monkeypatch.setattr(submission, "on_two_cores", sharing)
        report("--only", "torsion")
        pages.append(Path("report.html").read_bytes())
    assert pages[0] == pages[1]
