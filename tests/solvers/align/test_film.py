"""The finite oil film and the elastic lining: published tables, limits, derivatives and equilibrium."""

from math import degrees, pi, radians, sqrt

import numpy as np
import pytest
from films import CLEARANCE, DIAMETER, LOAD, VISCOSITY, carried, sommerfeld_speed, tail_shaft
from helpers import BACKENDS, DECKS, RPM, alignment_findings, deck, omegas, reactions
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from shaftvib import NoSolutionError, align, check, lateral
from shaftvib.elements.bearing_stiffness import short_bearing
from shaftvib.elements.bore import STATIONS, Bore
from shaftvib.elements.film import ANGLES, PLACES, Film
from shaftvib.elements.lining import Lining
from shaftvib.solvers.lateral.notices import rotor_notices
from shaftvib.solvers.lateral.setup import prepare


@pytest.mark.parametrize(
    ("tilt", "expected"), [(0, (0.675, 0.325, 53.6, 2.31, 0)), (0.4, (0.661, 0.205, 54.1, 2.57, 0.053))]
)
def test_a_stern_tube_s_proportions_straight_and_tilted(tilt, expected):
    state = carried(2, 0.05, tilt)
    length = 2 * DIAMETER
    moment = np.hypot(*state.bore.stations @ state.forces) / (LOAD * length)
    peak = state.pressure.max() * length * DIAMETER / LOAD
    found = (state.eccentricity, state.thickness.min() / CLEARANCE, degrees(state.attitude), peak, moment)
    assert found == approx(expected, rel=4e-3, abs=6e-4)


def test_the_grooved_bearing_of_someya():
    state = carried(1, 0.131, groove_width=radians(15))
    stiffness, damping = state.coefficients(0.0)[:, ::2, ::2] * CLEARANCE / LOAD
    damping *= sommerfeld_speed(1, 0.131)
    found = (stiffness[1, 1], -stiffness[1, 0], stiffness[0, 0], damping[1, 1], -damping[0, 1], damping[0, 0])
    assert state.eccentricity == approx(0.6, abs=0.02)
    assert found == approx((3.19, 3.06, 1.77, 6.69, 1.82, 1.74), rel=0.3)


def test_a_very_short_film_is_ocvirk_s():
    ratio, sommerfeld = 0.01, 1200
    speed = sommerfeld_speed(ratio, sommerfeld)
    eccentricity, *expected = short_bearing(DIAMETER, ratio * DIAMETER, CLEARANCE, VISCOSITY, LOAD, speed)
    state = carried(ratio, sommerfeld, refined=4)
    assert state.eccentricity == approx(eccentricity, rel=1e-3)
    assert state.coefficients(0.0)[:, ::2, ::2] == approx(np.array(expected), rel=0.03)


@pytest.mark.parametrize("width", [15, 20, 44])
def test_the_middle_of_a_very_long_grooved_film_is_the_plane_wedge_of_reynolds(width):
    """Its pressure starts at the groove, and ends with no gradient."""
    bore = Bore(0.0, 40 * DIAMETER, DIAMETER, CLEARANCE, PLACES)
    state = Film(bore, VISCOSITY, radians(width), 4 * ANGLES).state(
        bore.gaps_at(np.array([0, -0.6 * CLEARANCE])), 100.0
    )
    start = pi + radians(width / 2)

    def pressure(angle, end):
        def gradient(at):
            return 0.6 * (np.sin(at) - np.sin(end)) / (1 + 0.6 * np.sin(at)) ** 3

        return 6 * VISCOSITY * 100 * (DIAMETER / 2 / CLEARANCE) ** 2 * quad(gradient, start, angle)[0]

    end = brentq(lambda angle: pressure(angle, angle), 1.51 * pi, 1.99 * pi)
    assert state.pressure[:, PLACES // 2].max() == approx(pressure(3 * pi - end, end), rel=2e-3)


def test_the_least_film_converges_with_the_square_of_the_mesh():
    coarse, middle, fine = (carried(2, 0.05, 0.4, refined=each).thickness.min() for each in (0.5, 1, 2))
    assert 3 < (coarse - middle) / (middle - fine) < 6
    assert middle == approx(fine, rel=3e-3)


def test_the_coefficients_are_the_derivatives_of_the_force():
    """Seen from a frame that whirls with the journal, the speed is less by twice that rate."""
    speed, state = sommerfeld_speed(2, 0.05), carried(2, 0.05, 0.4)
    film = Film(state.bore, VISCOSITY, 0.0)
    motions = state.bore.rigid_motions(0.03)

    def force(gaps, at=speed):
        return motions.T @ film.state(gaps, at, state).forces.ravel()

    stiffness, damping = state.coefficients(0.03)
    for column, motion in zip(stiffness.T, motions.T, strict=True):
        step = 1e-6 * CLEARANCE * motion.reshape(STATIONS, 2)
        assert column == approx(
            (force(state.gaps - step) - force(state.gaps + step)) / (2e-6 * CLEARANCE), rel=1e-4
        )
    sideways, sideways_slope, upward, upward_slope = np.linalg.lstsq(
        motions, (state.gaps - [0, CLEARANCE]).ravel()
    )[0]
    whirling = np.array([-upward, -upward_slope, sideways, sideways_slope])
    assert damping @ whirling == approx(
        force(state.gaps) - force(state.gaps, speed - 2), rel=2e-3, abs=1e-7 * LOAD
    )
    assert damping == approx(damping.T, rel=2e-2) and abs(stiffness).min() > 0


def test_a_lining_s_load_is_the_integral_of_its_pressure_and_its_stiffness_the_derivative():
    bore = Bore(0.0, 0.2, DIAMETER, CLEARANCE, 41)
    lining, depth = Lining(bore, 1e11), 0.3 * CLEARANCE
    state = lining.state(np.tile([0.0, -depth], (STATIONS, 1)))

    def upward(angle):
        return 1e11 * max((CLEARANCE + depth) * np.cos(angle) - CLEARANCE, 0) * np.cos(angle) * DIAMETER / 2

    assert state.forces.sum(axis=0) == approx([0, 0.2 * quad(upward, -1, 1, limit=200)[0]], rel=1e-6)
    step = 1e-11 * np.random.default_rng(1).normal(size=(STATIONS, 2))
    change = state.forces - lining.state(state.gaps + step).forces
    assert change.ravel() == approx(state.stiffness @ step.ravel(), rel=1e-4)


def aft(line, condition="running", **options):
    return align(line, **options).condition(condition).bearing("aft")


def test_a_stiff_even_rotor_runs_as_the_single_film_does():
    journal = {"theory": "finite", "clearance": CLEARANCE, "viscosity": VISCOSITY}
    rotor = deck(
        materials={"steel": {"E": 1e18, "density": 0}},
        segments=[{"length": 1, "diameter": DIAMETER}],
        bearings=[{"at": at, "length": DIAMETER, "journal": journal} for at in (0.1, 0.9)],
        loads=[{"at": 0.5, "force_V": -2 * LOAD}],
        conditions=[{"name": "running", "speed": sommerfeld_speed(1, 0.121)}],
    )
    alone = carried(1, 0.121)
    for bearing in align(rotor).condition().bearings:
        assert (bearing.bedding.eccentricity, bearing.bedding.attitude) == approx(
            (alone.eccentricity, alone.attitude), rel=1e-4
        )
        assert bearing.deflection == approx(
            CLEARANCE * (1 - alone.eccentricity * np.cos(alone.attitude)), rel=1e-4
        )


@pytest.mark.parametrize(
    "keys", [{}, {"support": {"K_H": 1e9, "K_V": 2e9}}, {"aft_slope": {"length": 0.2, "extra": 3e-4}}]
)
def test_the_film_s_pressure_balances_the_shaft_in_force_and_moment(keys):
    """The other bearings and the loads are taken from the result, and the film from its pressure alone."""
    loads = [{"at": 0, "force_H": 8e3, "moment_V": -4e4, "moment_H": 1e4}]
    state = align(tail_shaft(keys, loads=loads)).condition("running")
    film = state.bearing("aft").bedding
    normals = np.column_stack([np.cos(film.angles), np.sin(film.angles)])
    per_length = -0.2 * 2 * pi / ANGLES * film.pressure.T @ normals
    forces = [
        *(film.bore.weights[:, None] * per_length),
        [8e3, -7e3 * 9.80665],
        [0, -12 * pi * 0.04 * 7850 * 9.80665],
    ]
    places = [*film.bore.x, 0, 6]
    for bearing in state.bearings[1:]:
        forces.append([bearing.reaction_H, bearing.reaction])
        places.append(bearing.x)
    assert np.sum(forces, axis=0) == approx([0, 0], abs=0.5)
    assert np.array(places) @ forces + [1e4, -4e4] == approx([0, 0], abs=0.5)


def test_a_pedestal_s_sinking_equals_a_lower_offset():
    sprung = aft(tail_shaft({"support": {"K_V": 1e9}}))
    lowered = aft(tail_shaft({"offset": -sprung.reaction / 1e9}))
    assert lowered.bedding.thickness == approx(sprung.bedding.thickness, rel=1e-4)


def test_slope_boring_thickens_the_film_and_moves_the_load_forward():
    level, bored = (aft(tail_shaft({"slope": slope})) for slope in (0, 3e-4))
    assert bored.bedding.thickness.min() > level.bedding.thickness.min()
    assert level.bedding.thickness.argmin() == 0
    assert level.bedding.load_centre < bored.bedding.load_centre


def test_at_the_lowest_speed_the_film_is_on_its_limit():
    lowest = align(tail_shaft()).condition("running").lowest_speed
    assert lowest.bearing == "aft" and lowest.speed < 150 * RPM
    assert aft(tail_shaft(speed=lowest.speed)).bedding.thickness.min() == approx(30e-6, rel=2e-3)


def test_a_bearing_that_lifts_off_beside_a_film_is_as_if_it_were_not_there():
    line = tail_shaft(fore={"offset": -3e-3})
    without = tail_shaft(fore={"K_V": 0})
    assert aft(line, lift_off=True).bedding.thickness == approx(aft(without).bedding.thickness, rel=1e-4)


def verdict(line, name):
    return next(each for each in alignment_findings(line)[0] if each.name == name)


def test_a_thin_film_fails_and_a_broken_one_is_no_number():
    lowest = align(tail_shaft()).condition("running").lowest_speed.speed
    assert verdict(tail_shaft(speed=1.05 * lowest), "least film: aft").verdict == "pass"
    assert verdict(tail_shaft(speed=0.95 * lowest), "least film: aft").verdict == "fail"
    crawling = tail_shaft(speed=0.5 * RPM)
    with pytest.raises(
        NoSolutionError, match=r"film of bearing aft cannot carry its load at 0\.5 rpm in 'running'"
    ):
        align(crawling)
    broken = verdict(crawling, "least film: aft")
    assert (broken.verdict, broken.value) == ("fail", 0) and "broken" in broken.where


def test_the_default_slope_limit_gives_way_only_where_a_film_or_a_lining_is_judged():
    assert verdict(tail_shaft(), "slope in bearing: aft").where == "at rest"
    lined = tail_shaft({"lining_thickness": 0.02, "lining_modulus": 6e8, "max_contact_pressure": 2e7})
    names = [each.name for each in check(lined).verdicts]
    assert "contact pressure: aft" in names and "slope in bearing: aft" not in names


def test_an_even_contact_has_the_pressure_of_a_shallow_arc():
    """For a slight impression δ, the load per length is (4/3)·k·R·δ·√(2δ/c)."""
    lined = {"length": 0.1, "clearance": 2e-3, "lining_thickness": 0.002, "lining_modulus": 5e10}
    rotor = deck(
        materials={"steel": {"E": 1e20, "density": 0}},
        segments=[{"length": 1, "diameter": 0.1}],
        bearings=[{"at": at} | lined for at in (0.1, 0.9)],
        loads=[{"at": 0.5, "force_V": -2e4}],
    )
    depth = (1e5 / (4 / 3 * 2.5e13 * 0.05 * sqrt(2 / 1e-3))) ** (2 / 3)
    assert align(rotor).condition().bearings[0].bedding.pressure == approx(2.5e13 * depth, rel=2e-3)


def test_edge_contact_on_a_hard_lining_fails_until_the_bore_is_sloped():
    lined = {"lining_thickness": 0.015, "lining_modulus": 5e10, "max_contact_pressure": 4e7}
    level = aft(tail_shaft(lined | {"slope": 0}), "at rest").bedding
    assert level.pressure.argmax() == 0 and level.contact_length < 0.3
    assert verdict(tail_shaft(lined | {"slope": 0}), "contact pressure: aft").verdict == "fail"
    assert verdict(tail_shaft(lined | {"slope": 2.5e-4}), "contact pressure: aft").verdict == "pass"


def test_the_optimiser_keeps_the_film_that_the_deck_s_offsets_do_not():
    line = tail_shaft(
        {"min_film": 2.2e-4, "max_slope": 1e-3}, fore={"offset": 6e-4, "adjust": {"min": -1e-3, "max": 1e-3}}
    )
    assert aft(line).bedding.thickness.min() < 2.2e-4
    assert aft(line, optimize=True).bedding.thickness.min() > 2.2e-4


@pytest.mark.parametrize("backend", BACKENDS)
def test_whirling_on_a_film_is_that_on_its_thirty_two_coefficients(backend):
    line = tail_shaft()
    matrices = aft(line).bedding.coefficients(1.1)
    terms = {
        f"{kind}{row + 5}{column + 1}": matrix[row, column]
        for kind, matrix in zip("KC", matrices, strict=True)
        for row, column in np.ndindex(4, 4)
    }
    given = tail_shaft({"journal": None} | terms)
    found, expected = (
        omegas(lateral(each, speed=150 * RPM, modes=4, backend=backend)) for each in (line, given)
    )
    assert found == approx(expected, rel=2e-3)


def test_a_film_for_alignment_alone_leaves_whirling_to_the_given_springs():
    springs = {"K_H": 1e9, "K_V": 2e9}
    line = tail_shaft(springs, journal={"lateral": False})
    plain = tail_shaft(springs | {"journal": None})
    assert omegas(lateral(line, speed=15)) == approx(omegas(lateral(plain, speed=15)))
    assert reactions(align(line), "at rest") == approx(reactions(align(plain), "at rest"))
    assert aft(line).bedding.thickness == approx(aft(tail_shaft({"support": springs})).bedding.thickness)


def test_whirling_says_where_the_film_does_not_carry():
    with pytest.raises(NoSolutionError, match="cannot carry"):
        lateral(tail_shaft(), speed=0.5 * RPM)
    notices = rotor_notices(prepare(tail_shaft(), "fem-eig", "consistent", 2).rotor, [0, 200 * RPM])
    assert any(each.code == "film-breakdown" and "not carried by oil" in each.text for each in notices)


def test_the_rule_s_moments_add_three_conditions_and_the_upward_one_lifts_the_propeller():
    sea = {"name": "sea", "propeller_moments": "single screw"}
    ready = tail_shaft().model_copy(
        update={"engine": {"power": 3e6}, "speed": {"rated": 15}, "conditions": [sea]}
    )
    plain, up, down, turning = align(ready).conditions
    assert [each.name for each in (up, down, turning)] == [
        "sea, 30% up, ahead",
        "sea, 5% down, ahead",
        "sea, 30% down, turning",
    ]
    assert turning.curves.deflection[0, 1] < plain.curves.deflection[0, 1] < up.curves.deflection[0, 1]
    assert up.curves.moment[0, 1] == approx(0.3 * 2e5)
    assert "turning" in verdict(ready, "slope in bearing: aft").where
    with pytest.raises(ValueError, match="rated torque"):
        tail_shaft(conditions=[{"name": "sea", "propeller_moments": "twin screw"}])


def test_the_command_gives_the_example_ship_s_film(cli):
    document = cli("align", DECKS / "bulk-carrier.yaml", "--condition", "running", "--format", "json").json
    (running,) = document["conditions"]
    film = running["bearings"][0]["film"]
    assert 30e-6 < film["least_thickness_m"] <= 0.45e-3 * (1 - film["eccentricity"])
    assert (
        film["peak_pressure_Pa"] > running["bearings"][0]["pressure_Pa"] and 0 < film["attitude_rad"] < pi / 2
    )
    assert running["lowest_speed_rad_s"] < running["speed_rad_s"] and "film" not in running["bearings"][1]


def test_a_shaft_wedged_between_the_shells_fails_and_has_the_pressure_of_both():
    wedged = tail_shaft(
        {"lining_thickness": 0.02, "lining_modulus": 6e8, "slope": -2.5e-3}, journal={"clearance": 2e-4}
    )
    wedged = wedged.model_copy(update={"conditions": [{"name": "at rest"}]})
    bearing = aft(wedged, "at rest")
    assert bearing.lining.top_load > 0 and 0.69 < bearing.lining.load_centre < 1.51
    assert bearing.resultant_pressure == approx(
        (bearing.reaction + 2 * bearing.lining.top_load) / bearing.area
    )
    assert verdict(wedged, "least load: aft").value == approx(-bearing.lining.top_load)


@pytest.mark.parametrize(
    ("speeds", "missing"), [([None], "running"), ([15], "at rest"), ([None, 150], "running")]
)
def test_a_film_wants_a_condition_at_rest_and_one_at_a_speed_of_the_shaft(speeds, missing):
    conditions = [{"name": f"at {speed}", "speed": speed} for speed in speeds]
    line = tail_shaft().model_copy(update={"conditions": conditions, "speed": {"rated": 15}})
    assert verdict(line, f"alignment: {missing}").verdict == "not checked"


def test_a_film_that_is_too_thin_within_the_running_range_or_too_wide_for_its_shaft_is_told():
    slow = tail_shaft().model_copy(update={"speed": {"rated": 15, "min": 0.2}})
    assert any("below its limit under" in warning for warning in align(slow).warnings)
    assert verdict(tail_shaft(journal={"diameter": 0.6}), "least film: aft").verdict == "not checked"
