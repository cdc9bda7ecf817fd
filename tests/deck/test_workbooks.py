"""Sheets as people keep them give the deck that their YAML gives, or an error that names the cell."""

import datetime
import pickle
import zipfile

import pytest
import xlsxwriter
import yaml
from helpers import DESIGNS, SAMPLES, design, omegas

import shaftvib
from shaftvib import DeckError, parse_deck

SHAFT = "segments: [{length: 6, diameter: 0.3}]\n"
XLS = SAMPLES / "workbooks" / "bearings.xls"
TWO_BEARINGS = "[{name: 선미, at: 500 mm, K_V: 900 MN/m}, {name: fore, at: 5500 mm, K_V: 900 MN/m}]"


def book(rows, merges=(), formats=None):
    """Writes the rows from C5 on, below a title. A pair is a formula and its saved value."""
    with xlsxwriter.Workbook("book.xlsx") as workbook:
        sheet = workbook.add_worksheet("Data")
        sheet.write("A1", "Hull 1234 (rev. B)")
        for cells in merges:
            sheet.merge_range(cells, "")
        for row, values in enumerate(rows, 4):
            for column, value in enumerate(values, 2):
                code = (formats or {}).get(value)
                style = workbook.add_format({"num_format": code}) if code else None
                if isinstance(value, tuple):
                    sheet.write_formula(row, column, value[0], style, value[1])
                elif value is not None:
                    sheet.write(row, column, value, style)
    return "book.xlsx#Data"


def bearings(table):
    return parse_deck(f"{SHAFT}bearings: {table}").bearings


def error_of(table):
    with pytest.raises(DeckError) as caught:
        bearings(table)
    return str(pickle.loads(pickle.dumps(caught.value)))  # as it comes from a worker process


def as_cell(value):
    if isinstance(value, dict | list):
        return yaml.safe_dump(value, default_flow_style=True, width=1000)
    return value


def test_the_ferry_in_a_workbook_is_the_ferry(write):
    data = yaml.safe_load((DESIGNS / "twin-ferry.yaml").read_text())
    owners = dict.fromkeys(("segments", "discs", "bearings", "conditions", "engines", "dampers"), data)
    owners["rows"] = data["mass_elastic"]
    with xlsxwriter.Workbook("ferry.xlsx") as workbook:
        for name, owner in owners.items():
            items = [{**item, "remarks": "from the maker, rev. 2"} for item in owner[name]]
            for item in items:
                item |= {f"thermal.{key}": value for key, value in item.pop("thermal", {}).items()}
            keys = list(dict.fromkeys(key for item in items for key in item))
            sheet = workbook.add_worksheet(name.title())
            sheet.merge_range("C2:F2", f"Ferry: {name}")
            sheet.write_row("C5", keys)
            for index, item in enumerate(items):
                sheet.write_row(6 + 2 * index, 2, [as_cell(item.get(key)) for key in keys])
            if name == "segments":
                sheet.write_row("C6", [None, "mm", "mm", "mm"])
                sheet.write_row("C20", ["Total", "=SUM(D7:D19)"])
            owner[name] = f"ferry.xlsx#{name}"
    ours = shaftvib.load_deck(write("ferry.yaml", yaml.safe_dump(data, sort_keys=False)))
    theirs = design("twin-ferry")
    assert repr(ours) == repr(theirs)
    assert ours.warnings == theirs.warnings
    assert list(omegas(shaftvib.axtor(ours))) == list(omegas(shaftvib.axtor(theirs)))


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        (
            [
                ["name", "at, mm", "K_V\n(MN/m)"],
                ["선미", " 500 ", ("=2*450", 900)],
                [],
                ["fore", "5 500", "900,0"],
            ],
            [],
        ),
        ([["name", "at", "K_V"], ["Unit", "mm", "MN/m"], ["선미", 500, 900], ["fore", 5500]], ["E7:E8"]),
        ([["name", "at", "K_V"], [None, "m", "GN/m"], ["선미", 0.5, 0.9], ["fore", 5.5, 0.9]], ["C5:C6"]),
        (
            [["name", None, "at", "K_V"], ["선미", None, 0.5, 9e8], [], ["fore", None, 5.5, 9e8]],
            ["C5:D5", "C6:D7"],
        ),
        (
            [["name", "at", "K_V"], ["1. Stern"], ["선미", 0.5, 9e8], ["fore", 5.5, 9e8], ["합계", 6]],
            ["C6:E6"],
        ),
        ([["name", "at", "K_V"], ["선미", 0.5, 9e8], ["fore", 5.5, 9e8], [None, None, "=SUM(E6:E7)"]], []),
        (
            [
                ["name", "at", "K_V", "비고"],
                ["선미", 0.5, 9e8, "=A1"],
                ["fore", 5.5, 9e8],
                [None] * 3 + ["end"],
            ],
            [],
        ),
    ],
)
def test_layouts(rows, merges):
    assert bearings(book(rows, merges)) == bearings(TWO_BEARINGS)


def test_a_heading_over_others_gives_its_key_and_unit():
    rows = [["name", "at", "K_H [GN/m]", "K_V [GN/m]", "support [MN/m]"], [None] * 4 + ["K_H", "K_V"]]
    table = book([*rows, ["aft", 1, 2, None, 3, 4]], ["C5:C6", "D5:D6", "E5:E6", "F5:F6", "G5:H5", "E7:F7"])
    expected = "[{name: aft, at: 1, K_H: 2e9, K_V: 2e9, support: {K_H: 3e6, K_V: 4e6}}]"
    assert bearings(table) == bearings(expected)
    merges = ["C5:C6", "D5:E5"]
    assert "did you mean 'support'" in error_of(
        book([["at", "suport"], [None, "K_H", "K_V"], [1, 2, 3]], merges)
    )
    table = book([["at", "pedestal"], [None, "K_H", "K_V"], [1, 2e9, 3e9]], merges)
    assert (
        "D6: 'pedestal' above this heading is not a key"
        in parse_deck(f"{SHAFT}bearings: {table}").warnings[0]
    )


def test_a_number_is_what_its_format_shows():
    table = book([["torque [%]"], [0.05], [3]], formats={0.05: "0.0%"})
    text = f"{SHAFT}propeller: {{at: 0, blades: 4, excitation: {table}}}"
    assert [each.torque for each in parse_deck(text).propeller.excitation] == pytest.approx([0.05, 0.03])
    assert bearings(book([["at"], [500]], formats={500: '#,##0\\ "mm"'}))[0].at == 0.5


def test_a_true_number_has_no_doubtful_point():
    assert [each.at for each in bearings(book([["at"], [1.125], ["2,5"]]))] == [1.125, 2.5]
    assert "Data:C6: the point in '1.125' is ambiguous" in error_of(book([["at"], ["1.125"], ["2,5"]]))


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("=1+1", "no saved value"),
        (("=1+1", ""), "no saved value"),
        (("=1/0", "#DIV/0!"), "#DIV/0!"),
        (datetime.date(2026, 1, 2), "is a date"),
        ("3 kg", "not of length"),
    ],
)
def test_a_cell_with_no_value_is_named(value, words):
    message = error_of(book([["at", "offset"], [1, value]], formats={datetime.date(2026, 1, 2): "d-mmm"}))
    assert message.startswith("book.xlsx#Data:D6: ") and words in message


def rewrite(part, old, new):
    with zipfile.ZipFile("book.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    with zipfile.ZipFile("book.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (parts | {part: parts[part].replace(old, new)}).items():
            archive.writestr(name, content)


def test_a_zero_that_a_spreadsheet_calculated_is_zero():
    table = book([["at"], ["=1-1"]])
    rewrite("xl/workbook.xml", b' fullCalcOnLoad="1"', b"")
    assert bearings(table)[0].at == 0
    rewrite("xl/worksheets/sheet1.xml", b"<v>0</v></c></row></sheetData>", b"</c></row></sheetData>")
    assert "C6: at: is a formula with no saved value" in error_of(table)


def test_what_is_refused(write):
    table = book([["at", "ofset"], [1, 2]])
    assert "did you mean 'offset'" in error_of(table)
    assert "has no sheet 'Date'; did you mean 'Data'" in error_of("book.xlsx#Date")
    rewrite("xl/worksheets/sheet1.xml", b'r="D6"', b'r="XFD1000000"')
    assert "reaches XFD1000000, past the limit" in error_of(table)
    rewrite("xl/worksheets/sheet1.xml", b"<sheetData>", b"<sheetData>" + b" " * 2**24)
    assert "unpacks to more than the limit of 16 MiB" in error_of(table)
    assert "is damaged" in error_of(write("cut.xls", XLS.read_bytes()[:2000]))
    assert "is damaged" in error_of(write("cut.xlsx", b"PK\x03\x04 and no more"))


def test_the_hash_follows_the_values_and_not_their_looks():
    def digest(at, code):
        return parse_deck(f"{SHAFT}bearings: {book([['at'], [at]], formats={at: code})}").sha256

    assert digest(1, "0") == digest(1, "0.00") != digest(2, "0")


def test_xls():
    assert bearings(XLS) == bearings(TWO_BEARINGS)
    assert "Unsaved:B2: K_V: is a formula with no saved value" in error_of(f"{XLS}#Unsaved")
    assert "Error:B2: K_V: holds the error #REF!" in error_of(f"{XLS}#Error")


def ods(stiffness):
    def text(words):
        return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>'

    def millimetres(value):
        number = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {number}><text:p>{value} mm</text:p></table:table-cell>"

    rows = [
        text("name") + text("at") + text("K_V [MN/m]"),
        f'{text("선미")}{millimetres(500)}<table:table-cell table:number-rows-spanned="2" {stiffness}/>',
        f"{text('fore')}{millimetres(5500)}<table:covered-table-cell/>",
    ]
    gap = '<table:table-cell table:number-columns-repeated="2"/>'
    body = f'<table:table-row table:number-rows-repeated="4">{gap}</table:table-row>'
    body += "".join(f"<table:table-row>{gap}{row}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile("book.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Data">'
            f"{body}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return "book.ods"


def test_ods():
    formula = 'table:formula="of:=2*450"'
    assert bearings(ods(f'{formula} office:value-type="float" office:value="900"')) == bearings(TWO_BEARINGS)
    assert "book.ods#Data:E6: K_V: is a formula with no saved value" in error_of(ods(formula))


def test_a_matrix_a_reference_and_readings(cli, write):
    line = f"{SHAFT}bearings: [{{name: a, at: 0}}, {{name: b, at: 3}}, {{name: c, at: 6}}]\n"
    write("deck.yaml", line)
    loads = [each.reaction for each in shaftvib.align(parse_deck(line)).conditions[0].bearings]
    for factor, code in ((1, 0), (1.1, 1)):
        table = book([["bearing", "reaction [N]", "remarks"], ["b", factor * loads[1], "yard"]])
        assert cli("diff", "deck.yaml", table).code == code
    assert (
        "book.xlsx#Data:D6: " in cli("diff", "deck.yaml", book([["bearing", "Reaction"], ["b", "3 m"]])).err
    )
    table = book([["bearing", "load [kN]"], ["b", 20]])
    assert shaftvib.load_readings(table, parse_deck(line))[0].load == 20e3
    assert cli("align", "--measured", table).code == 0
    hull = line + "hull_flexibility: {bearings: [a, b], unit: um/kN, rows: %s}"
    table = book([[None, "a", "b"], ["a", 2, 1], ["b", 1, 3]])
    assert parse_deck(hull % table).hull_flexibility == parse_deck(hull % "[[2, 1], [1, 3]]").hull_flexibility


def test_a_whole_csv_row_stays_an_item_whatever_it_is_called(write):
    write("segments.csv", "name,length,diameter\naft,2,0.3\nTotal,2,0.3\n")
    line = shaftvib.load_deck(write("deck.yaml", "segments: segments.csv\n"))
    assert line.length == 4 and any("is read as an item" in warning for warning in line.warnings)


def test_a_row_of_numbers_above_the_header_is_told_and_russian_units_are_read(write):
    write("segments.csv", "stray;4000;300\nname;length;diameter\n;м;мм\naft;2;300\n")
    line = shaftvib.load_deck(write("deck.yaml", "segments: segments.csv\nspeed: {rated: 60 об/мин}\n"))
    assert (line.length, line.segments[0].diameter, line.speed.rated) == pytest.approx((2, 0.3, 6.283185))
    assert any("segments.csv:1: is left out as a title" in warning for warning in line.warnings)


def test_a_measurement_called_total_and_a_shaft_that_repeats_a_size_are_no_totals(cli, write):
    with xlsxwriter.Workbook("book.xlsx") as book:
        tables = {
            "trial": [
                ["order", "section", "speed [rpm]", "stress [MPa]"],
                [4, "a", 105, 5],
                ["Total", "a", 105, 99],
            ],
            "shafts": [["name", "length", "diameter"], ["aft", 3, 0.4], ["Sum shaft", 4, 0.4]],
        }
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    assert shaftvib.load_deck(write("deck.yaml", "segments: book.xlsx#shafts\n")).length == 7
    refused = cli("diff", "deck.yaml", "book.xlsx#trial")
    assert refused.code == 2 and "Total" in refused.err


def test_a_first_sheet_without_the_table_points_to_the_others():
    with xlsxwriter.Workbook("book.xlsx") as workbook:
        workbook.add_worksheet("Read me").write("A1", "Hull 1234")
        workbook.add_worksheet("Bearings").write_column("A1", ["at", 1])
    assert error_of("book.xlsx").endswith("or name another sheet after #: Bearings")
