"""The whirl verdicts, and the searches behind them, against closed forms and invariants."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import (
    BACKENDS,
    DENSITY,
    RPM,
    SAMPLES,
    E,
    deck,
    example,
    omegas,
    section,
    uniform,
    whirling_findings,
)
from pytest import approx

from shaftvib import NoSolutionError, UsageError, campbell, lateral, load_deck, render, unit_response

BLADE, FIRST, DAMPING = "blade-rate whirl margin", "first-order whirl margin", "whirl damping"
L, D, MASS = 4.0, 0.3, 5e3
EI = E * section(D)[1]
STIFFNESS = 48 * EI / L**3
OMEGA = sqrt(STIFFNESS / MASS)
PROPELLER = {"mass": MASS, "Id": 0, "Ip": 0, "blades": 4, "entrained_water": {}}
C = 1e4


def sample(name, settings=None):
    return load_deck(SAMPLES / "faults" / f"{name}.yaml", settings)


def verdicts(line):
    return {verdict.criterion: verdict for verdict in whirling_findings(line)[0]}


def jeffcott(rated, middle=None, propeller=PROPELLER, **keys):
    """A propeller at the middle of a massless shaft, with the frequency OMEGA unless `middle` stiffens it."""
    bearings = [{"at": 0}, {"at": L}]
    if middle:
        direct = {} if "K_H" in middle.get("coefficients", [{}])[0] else {"K_H": 0, "K_V": 0}
        bearings.append({"at": L / 2} | direct | middle)
    keys = {"speed": {"rated": rated}, "materials": {"steel": {"density": 0}}} | keys
    return uniform(L, D, bearings, propeller={"at": L / 2} | propeller, **keys)


def feeding(share):
    """Cross-coupling of this share of what the damping C can take at OMEGA."""
    return {"K53": share * C * OMEGA, "K71": -share * C * OMEGA}


@pytest.mark.parametrize(
    ("share", "outcome"), [(0.79, "pass"), (0.81, "fail"), (1.19, "fail"), (1.21, "pass"), (3, "pass")]
)
def test_blade_rate_margin(share, outcome):
    assert verdicts(jeffcott(OMEGA / 4 / share))[BLADE].verdict == outcome


@pytest.mark.parametrize(("share", "outcome"), [(0.5, "fail"), (1.19, "fail"), (1.21, "pass")])
def test_first_order_margin(share, outcome):
    found = verdicts(jeffcott(OMEGA / share))[FIRST]
    assert (found.verdict, found.value) == (outcome, approx(share - 1, abs=1e-5))


@pytest.mark.parametrize(("share", "outcome"), [(0.98, "pass"), (1.02, "fail")])
def test_stability_is_not_hidden_by_modal_damping(share, outcome):
    line = jeffcott(OMEGA / 8, {"C_H": C, "C_V": C} | feeding(share), modal_damping=0.05)
    assert verdicts(line)[DAMPING].verdict == outcome


@pytest.mark.parametrize(
    ("name", "settings", "key", "given", "margin"),
    [
        ("motor", {}, "propeller.entrained_water", "schwanecke", 0.096),
        ("no-id", {"speed.rated": "150rpm"}, "propeller.Id", 4000, 0.116),
    ],
)
def test_a_margin_does_not_pass_without_the_propellers_inertia(name, settings, key, given, margin):
    found = verdicts(sample(name, settings))
    assert found[BLADE].verdict == "not checked" and key in found[BLADE].needs
    assert found[DAMPING].verdict == "pass"
    complete = verdicts(sample(name, settings | {key: given}))[BLADE]
    assert (complete.verdict, complete.value) == ("fail", approx(margin, abs=1e-3))


@pytest.mark.parametrize(
    ("disc", "needs"),
    [
        ({"mass": 10}, None),
        ({"diameter": 0.5, "thickness": 0.01}, None),
        ({"mass": 10, "Ip": 2}, "discs.wheel.Id"),
        ({"mass": 10, "Id": 2}, "discs.wheel.Ip"),
        ({"Id": 1, "Ip": 2}, "discs.wheel.mass"),
    ],
)
def test_a_disc_is_a_point_mass_or_whole(disc, needs):
    found = verdicts(jeffcott(OMEGA / 10, discs=[{"name": "wheel", "at": 1} | disc]))
    assert (found[BLADE].needs, found[FIRST].needs, found[DAMPING].needs) == (needs, needs, None)


def test_stability_needs_the_inertias_where_a_bearing_feeds_the_whirl():
    dry = PROPELLER | {"entrained_water": {"lateral": 0.1}}
    found = verdicts(jeffcott(OMEGA / 8, {"C_H": C, "C_V": C} | feeding(0.5), dry))[DAMPING]
    assert (found.verdict, found.needs) == ("not checked", "propeller.entrained_water.diametral")


def test_segments_turn_with_the_propellers_row():
    found = verdicts(sample("geared-unjoined"))[BLADE]
    assert (found.verdict, found.value) == ("fail", approx(0.069, abs=1e-3))


@pytest.mark.parametrize(
    ("keys", "needs"),
    [
        ({"speed": {}}, "speed.rated"),
        ({"bearings": []}, "bearings"),
        ({"bearings": [{"at": 0}]}, "bearings"),
        ({"bearings": [{"at": 0}, {"at": L, "K_H": 0}]}, "bearings"),
    ],
)
def test_nothing_passes_without_a_speed_or_bearings_that_hold(keys, needs):
    keys = {"bearings": [{"at": 0}, {"at": L}], "speed": {"rated": 1}} | keys
    line = uniform(L, D, propeller={"at": 2} | PROPELLER, criteria={"least_damping": 0}, **keys)
    assert [(v.verdict, v.needs) for v in verdicts(line).values()] == [("not checked", needs)] * 3


def test_an_undamped_line_is_called_so():
    found = verdicts(example("bulk-carrier"))[DAMPING]
    assert found.verdict == "pass" and "undamped, not unstable" in found.where and "200 Hz" in found.where


@pytest.mark.parametrize(("share", "outcome"), [(0.99, "pass"), (1.01, "fail")])
def test_the_decks_least_damping(share, outcome):
    ratio = C / (2 * MASS * OMEGA)
    found = verdicts(jeffcott(OMEGA / 8, {"C_H": C, "C_V": C}, criteria={"least_damping": share * ratio}))
    assert (found[DAMPING].verdict, found[DAMPING].value) == (outcome, approx(ratio, rel=1e-5))


def test_a_limit_with_no_mode_to_hold_against_it_is_not_checked():
    criteria = {"least_damping": 0.001, "stability_frequency": OMEGA / 2}
    found = verdicts(jeffcott(OMEGA / 8, {"C_H": C, "C_V": C}, criteria=criteria))[DAMPING]
    assert (found.verdict, found.needs) == ("not checked", "criteria.stability_frequency")


def test_a_high_mode_is_found_unstable():
    line = sample("high-mode-unstable")
    found = verdicts(line)[DAMPING]
    assert (found.verdict, found.value) == ("fail", approx(-0.07, abs=1e-3))
    assert "FW5" in found.where and "200 Hz" in found.where
    result = campbell(line, speeds=[50 * RPM, 100 * RPM])
    assert result.campbell.instability[1] == "FW5"
    assert "FW5" in [track.label for track in result.campbell.tracks]


def test_stability_is_claimed_only_as_far_as_it_was_searched():
    line = sample("high-mode-unstable", {"criteria.stability_frequency": "20 Hz"})
    assert "No mode up to 20 Hz turns unstable" in render(campbell(line, speeds=[0, 10]))


def test_instability_beyond_the_margins_search():
    found = verdicts(sample("overspeed"))[DAMPING]
    assert found.verdict == "fail" and "unstable from 1729.6 rpm" in found.where


def test_instability_at_one_row_of_a_table():
    rows = [{"speed": speed} | feeding(share) for speed, share in ((7.30, 0), (7.31, 1.5), (7.32, 0))]
    line = jeffcott(10, {"C_H": C, "C_V": C, "coefficients": rows})
    assert verdicts(line)[DAMPING].verdict == "fail"
    assert campbell(line, speeds=[0, 15], modes=2).campbell.instability[0] == approx(7.3 + 0.01 / 1.5)


def test_flutter_in_a_narrow_band_where_two_modes_meet():
    """With no damping, cross-coupling q is unstable only while the direct stiffnesses differ by less than 2q."""
    q = 1e3
    rows = [{"speed": 0, "K_H": 0, "K_V": 7.31e6}, {"speed": 20, "K_H": 20e6, "K_V": 7.31e6}]
    line = jeffcott(10, {"coefficients": rows, "K53": q, "K71": -q})
    found = verdicts(line)[DAMPING]
    assert (found.verdict, found.value) == ("fail", approx(-q / 2 / (STIFFNESS + 7.31e6), rel=0.01))


def test_a_mode_that_crosses_an_order_line_and_returns_within_a_step():
    """ω² = (k + a·(Ω − Ω₀)) / m meets Ω² at the two roots of a parabola, here 1% apart."""
    first, second = 2.03 * OMEGA, 2.05 * OMEGA

    def row(speed):
        added = MASS * ((first + second) * speed - first * second) - STIFFNESS
        return {"speed": speed, "K_H": added, "K_V": 1e12}

    line = jeffcott(
        2 * OMEGA, {"coefficients": [row(1.5 * OMEGA), row(4 * OMEGA)]}, PROPELLER | {"blades": 1}
    )
    found = campbell(line, modes=2, speeds=[1.5 * OMEGA, 4 * OMEGA], multiples=1).campbell.critical_speeds
    assert [critical.speed for critical in found] == approx([first, second], rel=1e-4)
    assert verdicts(line)[BLADE].value == approx(0.015, abs=1e-4)


def test_a_critical_of_the_tenth_mode_inside_the_margin():
    fifth = (5 * pi / 20) ** 2 * sqrt(EI / (DENSITY * section(D)[0]))
    line = uniform(
        20, D, [{"at": 0}, {"at": 20}], propeller=PROPELLER | {"at": 0}, speed={"rated": fifth / 4 / 1.05}
    )
    found = verdicts(line)[BLADE]
    assert (found.verdict, found.value) == ("fail", approx(0.05, abs=1e-4))


@pytest.mark.parametrize(
    "terms",
    [{"K53": 3e9, "K71": 3e9}, {"K53": 1e12, "K71": 1e12}, {"C53": 1e7, "C71": 1e7}],
    ids=["stiffness", "great stiffness", "damping"],
)
def test_a_deflection_that_grows_without_vibrating_never_passes(terms):
    bearings = [{"at": 0}, *({"at": x, "K_H": 1e9, "K_V": 1e9} | terms for x in (8, 16)), {"at": 24}]
    line = uniform(24, D, bearings, speed={"rated": 1})
    for analysis in (whirling_findings, lateral):
        with pytest.raises(NoSolutionError, match="statically unstable"):
            analysis(line)


def test_a_bearing_that_pushes_less_than_the_shaft_holds_is_stable():
    """The shaft holds STIFFNESS; equal cross terms take their size from it along one diagonal."""
    assert (
        verdicts(jeffcott(1, {"K53": 0.99 * STIFFNESS, "K71": 0.99 * STIFFNESS}))[DAMPING].verdict == "pass"
    )


def test_absurd_speeds_are_refused():
    found = verdicts(example("bulk-carrier", {"speed.rated": 750}))
    assert all(v.verdict == "not checked" and "rad/s" in v.reason for v in found.values())
    with pytest.raises(UsageError, match="too many"):
        campbell(example("friswell-rotor"), speeds=[0, 1e7])


def test_a_critical_has_one_label_whatever_is_asked_for():
    def labels(**options):
        found = campbell(sample("crossing"), **options).campbell.critical_speeds
        return [critical.label for critical in found if critical.speed < 2200 * RPM]

    assert labels() == ["BW2", "FW1"]
    assert labels(speeds=[0, 2200 * RPM], modes=1) == ["BW2", "FW1"]
    assert labels(speeds=np.linspace(1900, 2100, 7) * RPM, modes=10) == ["BW2", "FW1"]


@pytest.mark.parametrize("modes", [3, 12, 40])
def test_a_massless_shaft_has_only_its_discs_modes(modes):
    exact = sqrt(48 * E * section(0.03)[1] / 10)
    assert omegas(lateral(sample("massless"), modes=modes)) == approx([exact] * 2, rel=1e-6)


@pytest.mark.parametrize("backend", BACKENDS)
def test_the_amplitude_under_a_unit_load(backend):
    """The tip receptance of a free beam (Bishop and Johnson)."""
    area, inertia = section(0.06)
    wave = (DENSITY * area * 100**2 / (E * inertia)) ** 0.25
    z = 2 * wave
    exact = (np.cos(z) * np.sinh(z) - np.sin(z) * np.cosh(z)) / (np.cos(z) * np.cosh(z) - 1)
    found = unit_response(sample("free-shaft"), frequencies=[100], at=0, loads=["force_V"], backend=backend)
    assert found.response.points == ("under the load",)
    assert found.response.cases[0].orbit[0, 0] == approx(abs(exact) / (E * inertia * wave**3), rel=1e-5)


def small_ship(seed, cross=None):
    """A deck as plain data, with a blade-rate critical near rated speed and a bearing that feeds the whirl."""
    random = np.random.default_rng(seed)
    cross = random.uniform(0, 1.5e7) if cross is None else cross
    springs = {"K_H": 5e8, "K_V": 5e8, "C_H": 1e5, "C_V": 1e5}
    return {
        "speed": {"rated": random.uniform(12, 30)},
        "segments": [{"length": 6.0, "diameter": 0.3}],
        "propeller": PROPELLER | {"mass": random.uniform(3e3, 6e3), "Id": 1e3, "Ip": 2e3},
        "discs": [{"at": 3.0, "mass": 300}, {"at": 5.0, "mass": random.uniform(100, 900)}],
        "bearings": [{"at": 0.8, "K53": cross, "K71": -cross} | springs, {"at": 6.0} | springs],
        "criteria": {"stability_frequency": "60 Hz"},
    }


@pytest.mark.parametrize("seed", range(3))
def test_the_same_line_told_otherwise_has_the_same_verdicts(seed):
    data = small_ship(seed)
    rated = data["speed"]["rated"]
    expected = verdicts(deck(**data))
    for change in (
        {"segments": [{"length": 2.3, "diameter": 0.3}, {"length": 3.7, "diameter": 0.3}]},
        {"bearings": data["bearings"][::-1], "discs": data["discs"][::-1]},
        {"segments": [{"length": "6000 mm", "diameter": "30 cm"}], "speed": {"rated": f"{rated / RPM} rpm"}},
        {"speed": {"rated": rated, "min": 0.63 * rated, "max": 1.04 * rated}},
    ):
        for name, found in verdicts(deck(**data | change)).items():
            assert found.verdict == expected[name].verdict
            assert found.value == approx(expected[name].value, abs=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_a_tighter_margin_or_more_cross_coupling_turns_no_failure_into_a_pass(seed):
    outcomes = []
    for cross, margin in ((0, 0.001), (5e6, 0.1), (2e7, 0.4), (8e7, 0.95)):
        data = small_ship(seed, cross)
        data["criteria"] |= {"blade_rate_margin": margin}
        outcomes.append(verdicts(deck(**data)))
    for name in (BLADE, DAMPING):
        failed = [found[name].verdict == "fail" for found in outcomes]
        assert failed == sorted(failed) and failed[-1] and not failed[0]
