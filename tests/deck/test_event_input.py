"""Reading events, histories and ice classes: errors with their lines, likely slips, and unused keys."""

import pytest
from helpers import SAMPLES
from pytest import approx

from shaftvib import DeckError, axtor, limits, load_deck, transient
from shaftvib.deck.loader import DeckSource

DECK = """\
speed: {rated: 100 rpm}
engine: {power: 1 MW}
propeller: {blades: 4, diameter: 2.5 m}
mass_elastic:
  rows:
    - {name: motor, Ip: 900, stiffness: 2e6, relative_damping: 500, diameter: 0.3}
    - {name: propeller, Ip: 300}
events:
  - name: short circuit
    duration: 0.2 s
    torques:
      - at: motor
        history: history.csv
"""
HISTORY = "time (ms), torque (kN m)\n0, 0\n2.5, -300\n40, 0\n"
EVENT = "events.short circuit"
ICE = {"ice_class": "IA", "propeller.hub_diameter": "0.7 m", "propeller.pitch_ratio": 0.8}


@pytest.fixture
def read(write):
    def loaded(settings=None, history=HISTORY):
        write("history.csv", history)
        return load_deck(write("deck.yaml", DECK), settings)

    return loaded


def points(deck):
    return [(point.time, point.torque) for point in deck.events[0].torques[0].history]


def even_history(count):
    return "time (s),torque (kN m)\n" + "".join(f"{i},{i % 7}\n" for i in range(count))


@pytest.mark.parametrize(
    "history",
    [
        HISTORY,
        HISTORY.replace("(", "（").replace(")", "）"),
        "Maker's record\n\nTime;Torque\nms;kNm\n0;0\n2,5;-300\n40;0\n",
        "torque [MN m]\ttime [µs]\n0\t0\n-0.3\t2500\n0\t40000\n",
    ],
)
def test_a_history_is_read_from_csv(read, history):
    deck = read(history=history)
    assert points(deck) == [(0, 0), approx((2.5e-3, -3e5)), approx((0.04, 0))]
    assert deck.warnings == ()


@pytest.mark.parametrize(
    ("row", "words"),
    [("1, 5", "time: falls from 0.0025 s to 0.001 s"), ("3, much", "torque: "), ("3,", "torque: is missing")],
)
def test_an_error_in_a_history_names_its_line(read, row, words):
    with pytest.raises(DeckError, match=f"history.csv:4: {EVENT}.torques.1.history.3.{words}"):
        read(history=HISTORY.replace("40, 0", f"{row}\n40, 0"))


def test_a_history_past_the_limit_is_refused_before_the_rest_is_read(read):
    stray_quote = '"' + "x" * 200_000
    with pytest.raises(DeckError, match=r"history.csv:100003: has more than the limit of 100,000 rows"):
        read(history=even_history(limits.HISTORY_POINTS + 2) + stray_quote)


def test_a_sheet_with_a_row_of_units_and_comments_may_reach_its_limit(read, write):
    rows = "".join(f"# point {i}\n{i + 1},1\n" for i in range(100))
    write("limit.csv", "speed,load\nrpm,-\n" + rows)
    assert len(read({"engine.torque_limit": "limit.csv"}).engine.torque_limit) == 100


def test_the_duration_is_set_by_the_event_s_name_and_has_a_limit(read):
    assert transient(read({f"{EVENT}.duration": "50 ms"})).events[0].duration == approx(0.05)
    with pytest.raises(DeckError, match=r"duration: must be from 0 to 3600 s"):
        read({f"{EVENT}.duration": "61 min"})


def test_a_place_that_names_nothing_is_told_with_its_line(write):
    write("history.csv", HISTORY)
    source = DeckSource.read(write("deck.yaml", DECK.replace("at: motor", "at: moter")))
    with (
        pytest.raises(DeckError, match=r"deck.yaml:12: .*torques.1.at: .*did you mean 'motor'"),
        source.locating(),
    ):
        transient(source.build())


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("pc7", "PC7"),
        ("PC-3", "PC3"),
        ("1a", "IA"),
        ("ia_SUPER", "IA Super"),
        ("1A*", "IA Super"),
        ("1C", "IC"),
    ],
)
def test_the_spellings_of_an_ice_class(read, written, meant):
    assert read({"ice_class": written}).ice_class == meant


def test_an_unknown_ice_class_is_answered_with_the_choices(read):
    with pytest.raises(DeckError, match=r"ice_class: unknown choice 'E3'; use one of PC1, .*IA Super"):
        read({"ice_class": "E3"})


@pytest.mark.parametrize(
    ("settings", "history", "words"),
    [
        ({f"{EVENT}.speed": 100}, HISTORY, "speed: 954.9 rpm is far from the rated 100 rpm"),
        ({f"{EVENT}.end_speed": 100}, HISTORY, "end_speed: 954.9 rpm is far"),
        (
            {"engine.torque_limit": "[{speed: 30, load: 0.5}, {speed: 100, load: 1}]"},
            HISTORY,
            "torque_limit.2.speed: 954.9 rpm is far",
        ),
        ({}, HISTORY.replace("kN m", "MN m"), "3142 times the rated torque"),
        ({}, "time,torque\n0,0\n0.1,-100\n", "reaches only 100 N m"),
        ({}, even_history(50), "runs to 49 s, and the event lasts 0.2 s"),
        (ICE | {"materials.steel.yield_strength": 300}, HISTORY, "300 Pa is unusually small"),
        (ICE | {"propeller.hub_diameter": "0.7 mm"}, HISTORY, "0.7 mm is unusually small"),
    ],
)
def test_a_likely_slip_in_a_unit_is_warned_of(read, settings, history, words):
    (warning,) = read(settings, history).warnings
    assert words in warning


def test_a_hub_in_bare_millimetres_is_refused(read):
    with pytest.raises(DeckError, match="hub_diameter: is above 60% of the diameter"):
        read(ICE | {"propeller.hub_diameter": 700})


@pytest.mark.parametrize(
    "settings",
    [
        {f"{EVENT}.speed": 0},
        {f"{EVENT}.speed": "5 rpm", f"{EVENT}.end_speed": "100 rpm"},
        {f"{EVENT}.end_speed": "5 rpm"},
        {"engine.governor.gain": 10, "modal_damping": "2%"},
        ICE | {"events": "[]", "mass_elastic.rows.motor.max_transient_torque": "1 MN m"},
    ],
)
def test_usual_input_gets_no_warning(read, settings):
    assert read(settings).warnings == ()


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({f"{EVENT}.end_speed": "90 rpm"}, "no event leaves the speed free"),
        ({"mass_elastic.rows.motor.ground_stiffness": 1e5}, "a row's ground_stiffness holds the mean speed"),
    ],
)
def test_a_governor_that_is_reported_as_unused_changes_nothing(read, settings, words):
    governed = read(settings | {"engine.governor.gain": 10})
    (warning,) = governed.warnings
    assert f"engine.governor: is unused: {words}" in warning
    (shaft,) = transient(governed).events[0].sections
    assert shaft.min_torque == approx(transient(read(settings)).events[0].sections[0].min_torque, rel=1e-9)


def test_an_operation_cannot_change_the_propeller_of_the_ice_rule(read):
    (warning,) = read(ICE | {"operations": "[{name: ice, set: {propeller.ducted: true}}]"}).warnings
    assert "set.propeller.ducted: is unused: the ice rule uses the deck's own propeller" in warning


def test_warnings_on_an_engine_s_data_name_that_engine(write):
    text = (SAMPLES / "usage" / "plant.yaml").read_text().replace(" reciprocating_mass: 50,", "")
    warnings = axtor(load_deck(write("plant.yaml", text)), forced=True, speeds=[75.0]).warnings
    for key in ("peak_pressure", "reciprocating_mass"):
        assert any(f"engines.main.{key} is not given" in warning for warning in warnings)
