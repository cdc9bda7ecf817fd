"""The continuous beam against closed forms, invariants and the stiffness method."""

from math import pi

import numpy as np
import pytest
import stiffness_method
from helpers import DENSITY, SAMPLES, E, G, deck, example, reactions, section, uniform
from pytest import approx

import shaftvib
from shaftvib import align

D = 0.3
AREA, SECOND = section(D)
Q, EI = DENSITY * AREA * G, E * SECOND
WEIGHTLESS = {"steel": {"density": 0}}


def exact(expected):
    return approx(expected, rel=1e-9, abs=1e-9 * float(abs(np.array(expected)).max()))


def on(*places, **keys):
    return [{"name": f"B{i}", "at": at, **keys} for i, at in enumerate(places, 1)]


def test_two_unequal_spans():
    a, b = 3.0, 5.0
    moment = -Q * (a**3 + b**3) / (8 * (a + b))
    ends = Q * a / 2 + moment / a, Q * b / 2 + moment / b
    result = align(uniform(a + b, D, on(0, a, a + b)), influence=1e-3)
    assert reactions(result) == exact([ends[0], Q * (a + b) - sum(ends), ends[1]])
    assert result.influence.reactions[1] == exact(3e-3 * EI / (a * b) ** 2 * np.array([-b, a + b, -a]))
    assert result.condition().max_stress == exact(-moment / (pi * D**3 / 32))


def test_propped_cantilever():
    state = align(uniform(6, D, [{"at": 0, "clamped": True}, {"at": 6}])).condition()
    assert [b.reaction for b in state.bearings] == exact([5 * Q * 6 / 8, 3 * Q * 6 / 8])
    assert (state.bearings[0].moment, state.bearings[1].slope) == (
        exact(Q * 36 / 8),
        exact(Q * 6**3 / (48 * EI)),
    )


def test_curves_of_a_simple_span_with_shear():
    curves = align(uniform(4, D, on(0, 4), "timoshenko")).condition().curves
    x, shear = curves.x, 7.8 / 8.8 * E / 2.6 * AREA
    assert curves.moment[:, 1] == exact(Q * x * (4 - x) / 2)
    assert curves.shear[:, 1] == exact(Q * (2 - x))
    assert curves.deflection[:, 1] == exact(
        -Q * x * (64 - 8 * x**2 + x**3) / (24 * EI) - Q * x * (4 - x) / (2 * shear)
    )


def test_both_planes_have_the_same_signs():
    loads = [{"at": 1, "force_V": -900, "force_H": -900, "moment_V": 300, "moment_H": 300}]
    bearings = align(uniform(4, D, on(0, 4), materials=WEIGHTLESS, loads=loads)).condition().bearings
    assert [b.reaction for b in bearings] == exact([750, 150])
    assert [b.reaction_H for b in bearings] == exact([750, 150])


def test_load_and_disc_exactly_on_a_bearing():
    line = uniform(
        8,
        D,
        on(0, 4, 8, mass=500),
        materials=WEIGHTLESS,
        loads=[{"at": 4, "force_V": -1e3}],
        discs=[{"at": 8, "mass": 10}],
    )
    assert reactions(align(line)) == exact([0, 1e3, 10 * G])


@pytest.mark.parametrize(
    "spring", [{"K_V": 1e7}, {"K_V": 2e7, "support": {"K_V": 2e7}}, {"support": {"K_V": 1e7}}]
)
def test_offset_acts_at_the_foot_of_a_spring(spring):
    line = uniform(8, D, [*on(0, 8), {"at": 4, "offset": 1e-3, **spring}], materials=WEIGHTLESS)
    assert reactions(align(line))[1] == exact(1e-3 / (1e-7 + 8**3 / (48 * EI)))


def test_taper_and_partial_load():
    cone = deck(
        segments=[{"length": 3, "diameter": 0.2, "diameter_fore": 0.4}],
        bearings=on(0, 3),
        loads=[{"at": 0, "to": 1, "distributed_V": -600}],
    )
    weight, centre = (
        DENSITY * G * pi / 4 * (0.04 + 0.08 + 0.16),
        3 * (0.04 + 2 * 0.08 + 3 * 0.16) / (4 * 0.28),
    )
    assert reactions(align(cone)) == exact([weight * (1 - centre / 3) + 500, weight * centre / 3 + 100])


def test_tip_deflection_of_a_tapered_cantilever():
    cone = deck(
        beam="euler-bernoulli",
        materials=WEIGHTLESS,
        segments=[{"length": 3, "diameter": 0.4, "diameter_fore": 0.2}],
        bearings=[{"at": 0, "clamped": True}],
        loads=[{"at": 3, "force_V": 1e4}],
    )
    assert align(cone).condition().curves.deflection[-1, 1] == exact(
        64 * 1e4 * 27 / (3 * pi * E * 0.4**3 * 0.2)
    )


def test_point_load_on_a_long_foundation():
    k = 1e8
    bedded = [{"length": 100, "diameter": D, "foundation": {"K_H": k, "K_V": k}}]
    state = align(
        deck(
            beam="euler-bernoulli", materials=WEIGHTLESS, segments=bedded, loads=[{"at": 50, "force_V": -1e5}]
        )
    ).condition()
    assert state.curves.deflection[:, 1].min() == exact(-1e5 * (k / (4 * EI)) ** 0.25 / (2 * k))
    assert state.foundation_load == exact(1e5)


def test_buoyancy_of_shaft_and_propeller():
    line = deck(
        segments=[
            {"length": 2, "diameter": D, "medium": "sea water"},
            {"length": 3, "diameter": D, "medium": "oil"},
        ],
        bearings=on(1, 5),
        propeller={"mass": 760},
        conditions=[{"name": "dock", "afloat": False}, {"name": "half", "immersion": 0.5}],
    )
    dry = 5 * Q + 760 * G - 900 * G * AREA * 3
    assert [reactions(align(line), name).sum() for name in ("dock", "half")] == exact(
        [dry, dry - 1025 * G * (2 * AREA + 0.05)]
    )


def test_conditions_add_up_their_offsets():
    bearings = on(0, 4, 8)
    bearings[1] |= {"offset": 1e-3, "thermal": {"height": 2, "temperature": 60}}
    hull = [{"draught": 4}, {"draught": 12, "offsets": {"B2": -8e-4}}]
    condition = {"name": "all", "hot": True, "draught": 6, "wear": {"B2": 1e-4}, "offsets": {"B2": 3e-4}}
    offset = 1e-3 + 2 * 40 * 1.15e-5 - 2e-4 - 1e-4 + 3e-4
    result = align(uniform(8, D, bearings, hull=hull, conditions=[condition]))
    assert result.condition().bearings[1].offset == exact(offset)
    assert reactions(result)[1] == exact(5 * Q + 48 * EI * offset / 8**3)


def test_eccentric_thrust_as_size_and_angle():
    ship = example("turbine-ship")
    turned = ship.model_copy(
        update={"loads": [{"at": 0, "moment": "0.1263e8 kgf cm", "angle": "322.85 deg"}]}
    )
    for name in ("reaction", "reaction_H"):
        assert [getattr(b, name) for b in align(turned).condition().bearings] == approx(
            [getattr(b, name) for b in align(ship).condition().bearings], rel=1e-4
        )


def test_negative_reaction_warns_and_lift_off_frees_the_bearing():
    bearings = on(0, 4, 8)
    bearings[1]["offset"] = -0.02
    line = uniform(8, D, bearings)
    assert "negative reaction" in align(line).warnings[0]
    lifted = align(line, lift_off=True)
    assert reactions(lifted) == exact([4 * Q, 0, 4 * Q])
    assert lifted.condition().bearings[1].gap == exact(0.02 - 5 * Q * 8**4 / (384 * EI))
    bearings[1]["clearance"] = 1e-3
    assert reactions(align(uniform(8, D, bearings), lift_off=True))[1] == exact(
        5 * Q - 48 * EI * 0.019 / 8**3
    )


def test_long_bearing_shows_edge_loading_and_slope_boring_evens_it():
    def points(slope):
        bearings = [{"at": 2, "length": 0.6, "points": 5, "K_V": 5e9, "slope": slope}, {"at": 8}]
        state = (
            align(uniform(8, D, bearings, propeller={"mass": 3000}), lift_off=True).condition().bearings[0]
        )
        return state, [load for _, load, _ in state.points]

    level, loads = points(0)
    assert loads[0] > 0 == loads[-1] and sum(loads) == approx(level.reaction)
    assert min(points(1e-3)[1]) > 0 and abs(points(1e-3)[0].relative_slope) < abs(level.relative_slope)


@pytest.mark.parametrize(("point", "x"), [("D/3", 1.6), ("L/4", 1.75), (0.3, 1.8), ("middle", 2.0)])
def test_support_point_and_pressure(point, x):
    bearing = (
        align(uniform(8, D, [{"at": 2, "length": 1, "support_point": point}, {"at": 8}]))
        .condition()
        .bearings[0]
    )
    assert (bearing.x, bearing.pressure) == approx((x, 8 * Q * 4 / (8 - x) / D))


@pytest.mark.parametrize(("bearings", "words"), [(on(1), "two supports"), (on(0, 4, 4), "one place")])
def test_too_few_supports(bearings, words):
    with pytest.raises(shaftvib.NoSolutionError, match=words):
        align(uniform(4, D, bearings))


def test_main_bearings_can_be_named_offset_and_sprung():
    ship = example("m-ship")
    own = ship.model_copy(
        update={"bearings": [*ship.bearings, {"name": "front", "main": 1, "offset": 1e-4, "K_V": 1e9}]}
    )
    last = align(own).condition().bearings[-1]
    assert (last.name, last.x, last.reaction) == (
        "front",
        approx(ship.length),
        approx(1e9 * (1e-4 - last.deflection)),
    )


@pytest.mark.parametrize("seed", range(30))
def test_random_beams(seed):
    data = stiffness_method.random_beam(seed)
    result = align(deck(**data), influence=1e-3)
    loads, slopes = stiffness_method.solve(data)
    bearings, numbers = result.condition().bearings, result.influence.reactions
    assert reactions(result) == approx(loads, abs=1e-7 * abs(loads).max())
    assert [b.slope for b in bearings] == approx(slopes, abs=1e-7 * abs(slopes).max())
    weight = sum(DENSITY * G * section(s["diameter"])[0] * s["length"] for s in data["segments"])
    assert reactions(result).sum() == approx(
        weight - sum(load["force_V"] for load in data["loads"]), rel=1e-9
    )
    assert numbers == exact(numbers.T)
    assert abs(numbers @ np.array([[1, b.x / 20] for b in bearings])).max() < 1e-9 * abs(numbers).max()


@pytest.mark.parametrize("seed", range(15))
def test_lift_off_leaves_no_pull_and_no_overlap(seed):
    data = stiffness_method.random_beam(seed)
    for bearing in data["bearings"]:
        bearing["clearance"] = 0.05
    for b in align(deck(**data), lift_off=True).condition().bearings:
        assert (
            (b.gap == 0 and b.reaction >= -1e-3)
            or (0 < b.gap < 0.05 and b.reaction == 0)
            or (b.gap == 0.05 and b.reaction <= 1e-3)
        )


def test_a_table_with_no_stiffness_at_rest_carries_nothing():
    line = shaftvib.load_deck(SAMPLES / "faults" / "seal.yaml")
    result = align(line, jack=True)
    half = 2 * DENSITY * section(0.1)[0] * G
    assert reactions(result) == exact([half, 0, half])
    assert "taken as a seal" in result.warnings[0]
    assert result.notices[0].code == "taken-as-seal"
    needed = align(line.model_copy(update={"bearings": line.bearings[:2]}))
    assert reactions(needed) == exact([0, 2 * half])
    assert any("taken as rigid" in warning for warning in needed.warnings)


def test_a_side_load_along_the_weight_is_shared_as_the_weight_is():
    """Tilting gravity changes nothing in a round bore: in each plane the line bends by its share of it."""
    bearings = [{"at": 2, "length": 0.6, "points": 7, "K_H": 5e9, "K_V": 5e9}, {"at": 8}]
    loads = [{"at": 0, "force_V": -4e4, "force_H": -2e4}]
    line = uniform(8, D, bearings, materials=WEIGHTLESS, loads=[*loads, {"at": 8, "force_V": -4e4}])
    aft = align(line, lift_off=True).condition().bearings[0]
    assert aft.points[-1][2] > 0
    assert aft.reaction_H == approx(aft.reaction / 2)
    assert aft.slope_H == approx(aft.slope / 2, rel=0.1)
