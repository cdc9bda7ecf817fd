"""An elastic hull: against springs, closed forms, and a rigid hull whose feet are lowered by hand."""

import json

import numpy as np
import pytest
from helpers import DENSITY, E, G, reactions, section, uniform

import shaftvib
from shaftvib.model.readings import Reading

NAMES = ["aft", "tube", "line", "gear"]
PLACES = [1.0, 5.0, 8.5, 13.0]
OFFSETS = np.array([0.0, 0.0, -3e-4, -1e-3])
COUPLED = 1e-9 * np.array([[4, 2, 1, 0.5], [2, 6, 3, 1], [1, 3, 9, 4], [0.5, 1, 4, 7]])
GAP_SAG = {
    "couplings": [{"name": "flange", "at": 7.0, "diameter": 0.6}],
    "supports": [{"name": "prop", "at": 10.5, "offset": -6e-4}],
}


def line(hull=None, offsets=OFFSETS, each=({},) * 4, **keys):
    bearings = [
        {"name": name, "at": at, "offset": float(offset), **own}
        for name, at, offset, own in zip(NAMES, PLACES, offsets, each, strict=True)
    ]
    if hull is not None:
        keys["hull_flexibility"] = {"bearings": NAMES, "unit": "mm/kN", "rows": (1e6 * hull).tolist()}
    return uniform(14, 0.35, bearings, propeller={"at": 0, "mass": 3000}, **keys)


def numbers(result):
    found = []
    json.loads(json.dumps(shaftvib.to_json(result)), parse_float=lambda text: found.append(float(text)))
    return found


@pytest.mark.parametrize(
    "options",
    [
        {"influence": 1e-4, "jack": True, "gap_sag": True},
        {"lift_off": True, "jack": True, "gap_sag": True},
        {"optimize": True},
        {"readings": [Reading(bearing="tube", jack_load=2e4), Reading(at=10, moment=3e3)]},
    ],
    ids=lambda options: next(iter(options)),
)
def test_a_diagonal_hull_equals_springs(options):
    offsets = [0, 0, -5e-3, -1e-3] if "lift_off" in options else OFFSETS
    free = {"adjust": {"min": -2e-3, "max": 2e-3}}
    own = [{}, {"K_V": 5e8}, free, {}]
    in_series = np.diag(COUPLED) + [0, 1 / 5e8, 0, 0]
    springs = [keys | {"K_V": 1 / flexibility} for keys, flexibility in zip(own, in_series, strict=True)]
    on_hull = shaftvib.align(line(np.diag(np.diag(COUPLED)), offsets, own, gap_sag=GAP_SAG), **options)
    on_springs = shaftvib.align(line(None, offsets, springs, gap_sag=GAP_SAG), **options)
    assert numbers(on_hull) == pytest.approx(numbers(on_springs), rel=1e-6, abs=1e-8)


def test_three_bearings_by_the_force_method():
    """The middle load X closes the gap that the simply supported beam leaves; its unit case is −½, 1, −½."""
    hull = COUPLED[:3, :3] * 10
    area, second = section(0.3)
    weight = DENSITY * G * area * 10
    unit = np.array([-0.5, 1, -0.5])
    simple = weight * np.array([0.5, 0, 0.5])
    sag = 5 * weight * 10**3 / (384 * E * second) - unit @ hull @ simple
    middle = sag / (10**3 / (48 * E * second) + unit @ hull @ unit)
    flexibility = {"bearings": ["B3", "B2", "B1"], "rows": hull[::-1, ::-1].tolist()}
    deck = uniform(10, 0.3, [{"at": 0}, {"at": 5}, {"at": 10}], hull_flexibility=flexibility)
    assert reactions(shaftvib.align(deck)) == pytest.approx(simple + middle * unit, rel=1e-9)


def test_influence_numbers_are_those_of_shaft_and_hull_in_series():
    rigid = shaftvib.align(line(), influence=1.0).influence.reactions
    elastic = shaftvib.align(line(COUPLED), influence=1.0).influence.reactions
    assert elastic == pytest.approx(np.linalg.solve(np.eye(4) + rigid @ COUPLED, rigid), rel=1e-8)


FILM = {"length": 0.7, "journal": {"theory": "finite", "clearance": 4e-4, "viscosity": 0.1}}
LINING = {"length": 0.7, "clearance": 8e-4, "lining_modulus": 5e8, "lining_thickness": 0.02}


@pytest.mark.parametrize(
    "aft", [{"length": 0.7, "points": 4}, FILM, LINING], ids=["points", "film", "lining"]
)
def test_a_long_bearing_lies_as_on_a_rigid_hull_with_the_feet_lowered(aft):
    keys = {"each": [aft, {}, {}, {}], "conditions": [{"name": "running", "speed": 12}]}
    elastic = shaftvib.align(line(COUPLED, **keys), lift_off=True)
    loads = reactions(elastic)
    lowered = shaftvib.align(line(None, OFFSETS - COUPLED @ loads, **keys), lift_off=True)
    assert loads == pytest.approx(reactions(lowered), rel=1e-4)
    assert elastic.condition().curves.deflection == pytest.approx(
        lowered.condition().curves.deflection, abs=1e-8
    )
    assert [bearing.offset for bearing in elastic.condition().bearings] == list(OFFSETS)


def test_uncoupled_shafts_feel_each_other_through_the_hull():
    elastic = shaftvib.align(line(COUPLED, gap_sag=GAP_SAG), gap_sag=True).gap_sag
    loads = np.array([support.load for support in elastic.supports if not support.temporary])
    lowered = shaftvib.align(line(None, OFFSETS - COUPLED @ loads, gap_sag=GAP_SAG), gap_sag=True).gap_sag
    assert elastic.couplings[0].sag == pytest.approx(lowered.couplings[0].sag, rel=1e-7)
    assert elastic.couplings[0].gap == pytest.approx(lowered.couplings[0].gap, rel=1e-7)


def test_a_jacked_shaft_lands_on_a_foot_that_the_hull_moves():
    """The jack's force at the curve's end, as a plain load, just closes the gap."""
    offsets = np.array([0, 0, -1e-2, 0])
    offsets[2] += shaftvib.align(line(COUPLED, offsets), lift_off=True).condition().bearing("line").gap - 2e-5
    each = [{"jack_at": 1.4}, {}, {}, {}]
    (jack,) = shaftvib.align(line(COUPLED, offsets, each), lift_off=True, jack=True).jacks
    lift, load = jack.curve[-1]
    pushed = line(COUPLED, offsets, each, loads=[{"at": 1.4, "force_V": load}])
    state = shaftvib.align(pushed, lift_off=True).condition()
    assert lift > 0
    assert jack.stopped_by == "line" and jack.lands
    assert state.bearing("line").gap == pytest.approx(0, abs=1e-9)
    assert state.bearing("line").reaction == pytest.approx(0, abs=1e-2)


def test_the_verdict_follows_the_hull():
    def least_load(hull):
        verdicts = shaftvib.check(line(hull, each=[{}, {}, {"min_load": 1e4}, {}])).verdicts
        return next(
            each.verdict for each in verdicts if (each.criterion, each.subject) == ("least load", "line")
        )

    assert least_load(None) == "pass"
    assert least_load(np.diag([0, 0, 3e-7, 0])) == "fail"


def test_lateral_says_that_its_hull_is_rigid():
    result = shaftvib.lateral(line(COUPLED), modes=1)
    assert any("hull_flexibility" in note for note in result.notes)


def test_a_hull_in_the_wrong_unit_is_warned_of():
    assert any("hull_flexibility.unit" in each for each in shaftvib.align(line(1e3 * COUPLED)).warnings)
    assert not shaftvib.align(line(COUPLED)).warnings


DECK = """segments: [{{length: 10, diameter: 0.3}}]
bearings: [{{name: aft, at: 0}}, {{name: mid, at: 5}}, {{name: fore, at: 10}}]
hull_flexibility:
  bearings: {bearings}
  unit: {unit}
  rows: {rows}
"""


def read(folder, rows, bearings="[aft, mid]", unit="um/kN"):
    (folder / "deck.yaml").write_text(DECK.format(rows=rows, bearings=bearings, unit=unit))
    return shaftvib.load_deck(folder / "deck.yaml")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"rows": "\n    - [2, 1]\n    - [1, 3, 0]"}, ":8: .*not square"),
        ({"rows": "[[2]]"}, ":6: .*not square"),
        ({"rows": "\n    - [2, 1]\n    - [1.1, 3]"}, ":8: .*not symmetric: between aft and mid"),
        ({"rows": "\n    - [-2, 1]\n    - [1, 3]"}, ":7: .*not positive: aft"),
        ({"rows": "\n    - [2, 3]\n    - [3, 3]"}, ":8: .*not positive"),
        ({"bearings": "[aft, mdi]"}, ":4: .*no bearing 'mdi'"),
        ({"bearings": "[aft, aft]"}, ":4: .*named twice"),
        ({"unit": "kN/mm"}, ":5: .*length over a force"),
        ({"rows": "absent.csv"}, ":6: .*absent.csv"),
    ],
)
def test_a_faulty_matrix_is_refused_at_its_line(tmp_path, keys, message):
    with pytest.raises(shaftvib.DeckError, match=message):
        read(tmp_path, **{"rows": "[[2, 1], [1, 3]]"} | keys)


@pytest.mark.parametrize(
    "text",
    ["2,1.5\n1.5,3\n", "aft,mid\n2,1.5\n1.5,3\n", "# invented\n;aft;mid;\naft;2;1,5;\nmid;1,5;3;\n"],
)
def test_the_rows_may_be_a_csv_file(tmp_path, text):
    (tmp_path / "hull.csv").write_text(text)
    matrix = read(tmp_path, "hull.csv", unit="1e-9 m/N").hull_flexibility.matrix
    assert np.array(matrix) * 1e9 == pytest.approx(np.array([[2, 1.5], [1.5, 3]]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("mid,aft\n2,1\n1,3\n", "hull.csv:1: .*same order"),
        ("mid,2,1\naft,1,3\n", "hull.csv:1: .*same order"),
        ("aft,mid\n2,1\n2,3\n", "hull.csv:3: .*not symmetric"),
    ],
)
def test_a_faulty_csv_file_is_refused_at_its_own_line(tmp_path, text, message):
    (tmp_path / "hull.csv").write_text(text)
    with pytest.raises(shaftvib.DeckError, match=message):
        read(tmp_path, "hull.csv")
