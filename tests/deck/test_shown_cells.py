"""What a cell shows is what is read. LibreOffice 7.4 saved the samples `shown.*` from one invented workbook."""

import io
import random
import zipfile
from fractions import Fraction

import pytest
import xlsxwriter
from helpers import SAMPLES, omegas

import shaftvib
from shaftvib import DeckError, parse_deck
from shaftvib.deck.workbook import read_grid
from shaftvib.units.parser import to_si

BOOKS = SAMPLES / "workbooks"
SHAFT = "segments: [{length: 12, diameter: 0.3}]\n"
each_format = pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])


def rows_of(name, sheet=""):
    return list(read_grid((BOOKS / name).read_bytes(), name, sheet).cells.values())


def marked(rows, mark):
    return " ".join(str(cell.name) for row in rows for cell in row.values() if getattr(cell, mark))


def written(rows):
    """The bytes of a workbook. A pair is a value and its number format."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Data")
        for row, values in enumerate(rows):
            for column, each in enumerate(values):
                value, code = each if isinstance(each, tuple) else (each, 0)
                sheet.write(row, column, value, workbook.add_format({"num_format": code}))
    return stream.getvalue()


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = change({name: archive.read(name) for name in archive.namelist()})
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


@each_format
@pytest.mark.parametrize(("sheet", "count"), [("Formats", 25), ("Texts", 15)])
def test_each_cell_is_read_as_the_one_beside_it_says(ending, sheet, count):
    rows = rows_of(f"shown.{ending}", sheet)
    assert len(rows) == count
    assert ["refused" if row[0].fault else row[0].text for row in rows] == [row[1].text for row in rows]


@each_format
def test_long_texts_keep_their_fonts(ending):
    _, latin, korean = rows_of(f"shown.{ending}", "Filler")
    assert (latin[0].text, korean[0].text) == ("a" * 8200 + "b", "축" * 4200 + "b")


@each_format
def test_marks(ending):
    """LibreOffice keeps neither a table nor its formulas in xls."""
    rows = rows_of(f"shown.{ending}", "Marks")
    has_table = ending != "xls"
    assert marked(rows, "is_sum") == "B6 " * has_table + "B8 C8 B10 B11 B12"
    assert marked(rows, "in_total_row") == "A6 B6 C6" * has_table
    assert marked(rows, "is_hidden") == "E2 A3 B3 C3"
    assert marked(rows, "is_struck") == "A4 B4 C4"
    assert (marked(rows, "fault"), rows[-1][1].text) == ("", "0")


def test_marks_as_excel_writes_them():
    assert marked(rows_of("shared-formula.xlsx"), "is_sum") == "A5 B5 C5"
    assert marked(rows_of("table-total.xlsx"), "is_sum") == "B4 C4"
    assert marked(rows_of("table-total.xlsx"), "in_total_row") == "A4 B4 C4"
    assert marked(rows_of("hidden-row.xlsx"), "is_hidden")
    assert marked(rows_of("struck-row.xlsx"), "is_struck")
    part = "xl/worksheets/sheet1.xml"
    flat = repacked(
        written([[1], [2]]),
        lambda parts: parts | {part: parts[part].replace(b'row r="2"', b'row r="2" ht="0"')},
    )
    assert marked(read_grid(flat, "flat.xlsx", "").cells.values(), "is_hidden") == "A2"


@pytest.mark.parametrize("name", ["format-scale", "superscript-head", "empty-style"])
def test_two_masses(name):
    deck = parse_deck(f"mass_elastic: {{rows: {BOOKS / name}.xlsx}}")
    assert max(omegas(shaftvib.axtor(deck))) == pytest.approx((2.5e6 * (1 / 100 + 1 / 400)) ** 0.5)


def test_the_formats_give_a_deck_its_units():
    assert parse_deck(f"{SHAFT}discs: {BOOKS / 'format-unit.xlsx'}").discs[0].mass == 4200
    deck = parse_deck(f"units: {{length: mm}}\nsegments: {BOOKS / 'hidden-zero.ods'}")
    assert [each.bore for each in deck.segments] == [0.1, 0.1, 0]
    deck = parse_deck(f"{SHAFT}bearings: {BOOKS / 'signed-format.xlsx'}")
    assert deck.bearings[-1].offset == pytest.approx(-1.25e-3)


def test_a_footnote_is_no_digit():
    with pytest.raises(DeckError, match="B3: Ip: has the raised or lowered mark '1'"):
        parse_deck(f"mass_elastic: {{rows: {BOOKS / 'superscript.xlsx'}}}")


@pytest.mark.parametrize("code", ['"No. "0', '"M"0', '"m"0', '"D-"0', '0"F"', '0" ton"', '0" -"'])
def test_words_that_are_not_understood_may_only_adorn_a_name(write, code):
    write("name.xlsx", written([["name", "at"], [(1, code), 2]]))
    assert parse_deck(f"{SHAFT}bearings: name.xlsx").bearings[0].name == "1"
    write("at.xlsx", written([["name", "at"], ["aft", (2, code)]]))
    with pytest.raises(DeckError, match="B2: at: has the number format .*; format the cell as General"):
        parse_deck(f"{SHAFT}bearings: at.xlsx")


def test_dates_in_the_built_in_formats_of_east_asia():
    numbers = [*range(27, 37), *range(50, 59)]
    (row,) = read_grid(written([[(46000, each) for each in numbers]]), "dates.xlsx", "").cells.values()
    assert ["is a date" in cell.fault for cell in row.values()] == [True] * len(numbers)


def test_no_styles_and_xlsb():
    bare = repacked(written([[1.5]]), lambda parts: {key: parts[key] for key in parts if "styles" not in key})
    assert read_grid(bare, "bare.xlsx", "").cells[1][0].text == "1.5"
    binary = repacked(bare, lambda parts: {key.replace("book.xml", "book.bin"): parts[key] for key in parts})
    with pytest.raises(DeckError, match=r"\(xlsb\), which is not read; save it as xlsx"):
        read_grid(binary, "book.xlsb", "")


METRES = {"mm": Fraction(1, 1000), "µm": Fraction(1, 10**6), "m": 1, "in": Fraction(254, 10000)}


def random_section(rng, sign):
    """A section, and the metres that it shows for a stored 1; or None if its words mean nothing."""
    digits = rng.choice(["General", "0", "0.00", "#,##0.0", r"#\ ##0", "0.0E+00", "# ?/?", "# ??/16"])
    commas = rng.randrange(3) if digits[-1] == "0" and "E" not in digits else 0
    unit = rng.choice([*METRES, *METRES, "", "furlong", "mm up"])
    escaped = "".join(f"\\{letter}" for letter in unit)
    after = rng.choice(
        [f'" {unit}"', f'"{unit}"', f"\\ {escaped}", f'" [{unit}]"', f'" ({unit})"', f" [${unit}]"]
    )
    before = rng.choice(["", "", '"Ø"', '"ca. "', '"L = "', '"R"'])
    look = rng.choice(["", "[Red]", "[Color10]", "[$-412]", "_(* "])
    closing = r"\)" if sign == r"\(" else ""
    code = f"{look}{sign}{before}{digits}{',' * commas}{after * bool(unit)}{closing}{rng.choice(['', '_)', '_-'])}"
    is_understood = before != '"R"' and (unit in METRES or not unit)
    return code, Fraction(METRES.get(unit, 1), 1000**commas) if is_understood else None


def random_cell(rng):
    """A value, its format, and the metres that it shows."""
    value = rng.choice([1, 1, -1]) * round(10 ** rng.uniform(-1, 7), rng.randrange(1, 6))
    first = random_section(rng, rng.choice(["", r"\+"]))
    second = random_section(rng, rng.choice(["-", r"\-", r"\(", '"−"']))
    third = random_section(rng, "")
    code, (_, metres) = rng.choice(
        [
            (first[0], first),
            (f"{first[0]};{second[0]}", first if value > 0 else second),
            (f'{first[0]};{second[0]};"-";@', first if value > 0 else second),
            (
                f"[>=1000]{first[0]};[<0]{second[0]};{third[0]}",
                first if value >= 1000 else second if value < 0 else third,
            ),
        ]
    )
    return value, code, metres and float(Fraction(value) * metres)


def test_a_random_format_gives_the_value_that_it_shows_or_a_message_that_names_it():
    rng = random.Random(23)
    cases = [random_cell(rng) for _ in range(1500)]
    grid = read_grid(written([[(value, code)] for value, code, _ in cases]), "random.xlsx", "")
    for (value, code, metres), row in zip(cases, grid.cells.values(), strict=True):
        if metres is None:
            assert f"has the number format {code[:60]}" in row[0].fault, (value, code)
        else:
            assert not row[0].fault
            assert to_si(row[0].text, "length") == pytest.approx(metres, rel=1e-13, abs=0), (value, code)
