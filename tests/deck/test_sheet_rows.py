"""No row of a CSV file is lost in silence: neither as a comment, nor inside a quote."""

import pytest

from shaftvib import DeckError, load_deck


@pytest.fixture
def load(write):
    def with_bearings(sheet):
        write("b.csv", sheet)
        return load_deck(write("deck.yaml", "segments: [{length: 9, diameter: 0.3}]\nbearings: b.csv"))

    return with_bearings


@pytest.mark.parametrize(
    ("row", "names", "warning"),
    [
        ('"# 2 bearing",6', ["# 2 bearing"], None),
        ("#2 bearing,6", ["#2 bearing"], None),
        ("# 2 bearing,6", ["# 2 bearing"], "b.csv:3: '# 2 bearing' is read as a name"),
        ("# old,6", [], "b.csv:3: '# old' is read as a comment"),
        ("# from the drawing, sheet two", [], None),
        ('"# from the drawing, sheet 2",', [], None),
        ('"two\nlines",6', ["two lines"], None),
        ('12" bearing,6', ['12" bearing'], None),
    ],
)
def test_names_and_comments(load, row, names, warning):
    deck = load(f"name,at\naft,0\n{row}\nfore,9\n")
    assert deck.bearing_names() == ["aft", *names, "fore"]
    assert [text.partition(";")[0] for text in deck.warnings] == ([warning] if warning else [])


@pytest.mark.parametrize(
    ("sheet", "line"),
    [
        ('at,name\n0,aft\n6,"mid\n9,fore\n', 3),
        ('at;name\n0;aft\n6;"mid\n9;fore', 3),
        ('at,name\n0,"aft\n6,"mid"\n9,fore\n', 2),
        ('at,name\n0,"aft\n6,mid 12"\n9,fore\n', 2),
        ('name,at\naft,0\n"mid,6\nfore 12",9\n', 3),
        ('at,name\n0,aft\n# see,"drawing\n9,fore\n', 3),
        ('at,name\n0,aft\n9,"fore', 3),
        ('"Hull 12\nat,name\n0,aft\n', 1),
    ],
)
def test_an_unclosed_quote_is_an_error_on_its_line(load, sheet, line):
    with pytest.raises(DeckError, match=f"b.csv:{line}: a quote opens"):
        load(sheet)


def test_a_heading_may_have_two_lines(load):
    assert load('name,"at\n[mm]"\naft,500\n').bearings[0].at == 0.5


def test_a_markdown_code_fence_is_not_a_row(load):
    assert load("```csv\nname,at\naft,0\nfore,9\n```\n").bearing_names() == ["aft", "fore"]
