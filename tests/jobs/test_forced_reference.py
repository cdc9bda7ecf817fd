"""Forced values as a reference, and whole curves in `diff`, on two masses whose response has a closed form."""

import json
from pathlib import Path

import pytest
from helpers import SAMPLES
from pytest import approx

import shaftvib
from shaftvib.output.plots.reference import reference_plots
from shaftvib.output.units import Units

DECK = """
speed: {rated: 100, min: 20, max: 110}
mass_elastic:
  rows:
    - {name: motor, Ip: 10, stiffness: 2e5, relative_damping: 40, diameter: 0.1}
    - {name: load, Ip: 10}
excitations: [{at: motor, order: 3, torque: 1000, exponent: 0}]
"""
MODULUS = 3.141592653589793 * 0.1**3 / 16


def link(speed):
    return 2e5 + 40j * 3 * speed


def torque(speed):
    return abs(500 * link(speed) / (link(speed) - 5 * (3 * speed) ** 2))


def twist_of_load(speed):
    return torque(speed) / (10 * (3 * speed) ** 2)


def reference(*items):
    return json.dumps({"source": "trial", "tolerance": "0.001%", "forced": items})


@pytest.fixture(autouse=True)
def _deck(write, _in_empty_folder):
    write("deck.yaml", DECK)


@pytest.fixture
def save(cli):
    def saved(name, *options):
        assert cli("axtor", "--forced", "-o", name, *options).code == 0
        return name

    return saved


TRIAL = [
    {"section": "motor", "speed": 66.123, "order": 3, "torque": torque(66.123)},
    {"section": "Motor", "speed": 150, "stress": torque(150) / MODULUS},
    {
        "mass": "load",
        "speed": 41.5,
        "order": 3,
        "twist": {"value": twist_of_load(41.5), "tolerance": "1e-6 deg"},
    },
]


def test_values_are_compared_at_their_own_speeds(cli, write):
    write("trial.yaml", reference(*TRIAL))
    done = cli("diff", "deck.yaml", "trial.yaml", "--format", "json")
    assert done.code == 0 and len(done.json["values"]) == 3
    stiffer = cli("diff", "deck.yaml", "trial.yaml", "--set", "mass_elastic.rows.motor.stiffness=2.01e5")
    assert stiffer.code == 1 and "0 of 3" in stiffer.out


@pytest.mark.parametrize(
    ("change", "words"), [({"section": "moter"}, "no section 'moter'"), ({"order": 4}, "excites order 4")]
)
def test_an_unknown_section_or_order_fails(cli, write, change, words):
    text = reference(TRIAL[0], TRIAL[0] | change)
    done = cli("diff", "deck.yaml", write("trial.yaml", text))
    assert done.code == 1 and "1 of 2" in done.out and words in done.err
    shown = cli("axtor", write("own.yaml", f"{DECK}reference: {text}"), "--forced", "--table", "reference")
    assert "missing" in shown.out and words in shown.out


@pytest.mark.parametrize(
    ("item", "words"),
    [
        ({"section": "motor"}, "torque: is missing"),
        ({"torque": 1}, "section: is missing"),
        ({"section": "motor", "twist": 1}, "mass: is missing"),
        ({"section": "motor", "stress": -1}, "zero or more"),
    ],
)
def test_an_incomplete_value_is_refused(cli, write, item, words):
    done = cli("diff", "deck.yaml", write("trial.yaml", reference({"speed": 50} | item)))
    assert done.code == 2 and words in done.err


def test_a_sheet_of_forced_values(cli, write):
    rows = f"motor,60,3,{torque(60) / 1e3},0.01%\nmotor,70,,{torque(70) / 1e3 * 1.01},0.01%\n"
    write("trial.csv", f"section,speed,order,torque [kN m],tolerance\n{rows}")
    values = cli("diff", "deck.yaml", "trial.csv", "--format", "json").json["values"]
    assert [each["passed"] for each in values] == [True, False]


def test_a_saved_result_must_hold_the_speeds(cli, write, save):
    write("trial.yaml", reference(*TRIAL))
    assert cli("diff", save("a.json", "--speeds", "41.5,66.123,150"), "trial.yaml").code == 0
    done = cli("diff", save("b.json", "--speeds", "20:110:10"), "trial.yaml")
    assert done.code == 1 and done.out.count("missing") == 3 and "lacks some" in done.err


def test_values_are_shown_and_drawn_beside_ours(cli, write):
    from matplotlib.figure import Figure

    write("deck.yaml", f"{DECK}reference: {reference(*TRIAL)}")
    rows = cli("axtor", "--forced", "--table", "reference", "--format", "csv").out.splitlines()[1:]
    assert [float(row.split(",")[-1]) for row in rows] == approx([0, 0, 0], abs=1e-4)
    result = shaftvib.axtor(shaftvib.load_deck("deck.yaml"), forced=True)
    (plot,) = reference_plots(result.deck, result.forced, Units())
    figure = Figure()
    plot.draw(figure)
    assert figure.axes[0].lines[1].get_ydata() == approx([torque(66.123) / 1e3])


def test_values_belong_to_the_first_operation(cli, write):
    write("deck.yaml", f"{DECK}operations: [{{name: a}}, {{name: b}}]\nreference: {reference(*TRIAL)}")
    shown = cli("axtor", "--forced", "--operation", "all").out
    assert "a: Forced response beside" in shown and "b: Forced response beside" not in shown


GRIDS = [[], *(["--speeds", grid] for grid in ("20:110:901", "20:110:46", "21:109:200"))]


def test_other_speeds_pass_and_a_moved_peak_fails(cli, save):
    """Scaling stiffness by 1.02² and damping by 1.02 moves the peak by 2%, and keeps its height."""
    moved = ["--set", "mass_elastic.rows.motor.stiffness=208080"]
    moved += ["--set", "mass_elastic.rows.motor.relative_damping=40.8"]
    save("moved.json", *moved)
    names = [save(f"{rank}.json", *grid) for rank, grid in enumerate(GRIDS)]
    for theirs in names:
        assert [shaftvib.diff(ours, theirs).exit_code for ours in names] == [0] * len(names)
        values = cli("diff", "moved.json", theirs, "--tolerance", "3%", "--format", "json").json["values"]
        failed = {each["name"]: each for each in values if not each["passed"]}
        assert "axtor forced motor torque" in failed and not any("omega" in name for name in failed)
    assert failed["axtor forced motor torque"]["at_rad_s"] == approx(200 / 3, rel=0.06)


def test_a_peak_beyond_our_speeds_fails(cli, save):
    done = cli("diff", save("low.json", "--speeds", "20:50:31"), save("all.json"))
    assert done.code == 1 and "different speeds" in done.err


@pytest.mark.parametrize(
    ("deck", "part", "key"),
    [
        ("film", "film", "least_thickness_m"),
        ("film", "contact", "contact_length_m"),
        ("throws", "web_deflections", "vertical_m"),
    ],
)
def test_films_contact_and_webs_are_compared_where_both_have_them(cli, write, deck, part, key):
    assert cli("align", SAMPLES / "usage" / f"{deck}.yaml", "-o", "a.json").code == 0
    text = Path("a.json").read_text(encoding="utf-8")
    doubled = json.loads(text, object_hook=lambda own: own | {key: 2 * own[key]} if key in own else own)
    lacking = json.loads(text, object_hook=lambda own: {name: own[name] for name in own if name != part})
    write("doubled.json", json.dumps(doubled))
    write("lacking.json", json.dumps(lacking))
    assert cli("diff", "a.json", "a.json").code == cli("diff", "a.json", "lacking.json").code == 0
    assert cli("diff", "doubled.json", "a.json").code == 1
    done = cli("diff", "lacking.json", "a.json")
    assert done.code == 0 and f"only the reference has {part}" in done.err
