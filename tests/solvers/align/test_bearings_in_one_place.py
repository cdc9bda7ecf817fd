"""Two bearings in one place: each has its own load."""

import json

import numpy as np
import pytest
from helpers import BACKENDS, DENSITY, E, G, omegas, reactions, section, uniform

import shaftvib
from shaftvib.deck.ross import import_ross

L, D = 4.0, 0.2
AREA, SECOND = section(D)
END_LOAD = DENSITY * AREA * G * L / 2
SOFT, STIFF = 1e8, 3e8


def pair(one, other, **keys):
    """Both at the aft end of a span, so that statics alone gives their sum."""
    return uniform(L, D, [{"at": 0} | one, {"at": 0} | other, {"at": L}], **keys)


def test_springs_share_by_stiffness_and_offset():
    rise = 2e-5
    result = shaftvib.align(pair({"K_V": SOFT, "offset": rise}, {"K_V": STIFF}), influence=1e-4)
    height = (SOFT * rise - END_LOAD) / (SOFT + STIFF)
    assert reactions(result) == pytest.approx([SOFT * (rise - height), -STIFF * height, END_LOAD])
    series = 1e-4 * SOFT * STIFF / (SOFT + STIFF)
    expected = series * np.array([[1, -1, 0], [-1, 1, 0], [0, 0, 0]])
    assert result.influence.reactions == pytest.approx(expected, abs=1e-6)
    assert not result.warnings


@pytest.mark.parametrize("order", [1, -1])
def test_a_spring_beside_a_rigid_bearing_carries_what_its_offset_presses(order):
    both = [{"offset": 1e-5}, {"K_V": SOFT, "offset": 3e-5}][::order]
    loads = reactions(shaftvib.align(pair(*both)))[:2][::order]
    assert loads == pytest.approx([END_LOAD - 2e-5 * SOFT, 2e-5 * SOFT])


def test_very_stiff_springs_keep_their_ratio():
    loads = reactions(shaftvib.align(pair({"K_V": 1e15}, {"K_V": 3e15})))
    assert loads == pytest.approx(END_LOAD * np.array([0.25, 0.75, 1]))


def test_either_may_lift_off_and_fails_its_least_load():
    high = pair({}, {"K_V": SOFT, "offset": 1e-3})
    rigid, sprung, _ = shaftvib.align(high, lift_off=True).condition().bearings
    assert (rigid.reaction, sprung.reaction) == pytest.approx((0, END_LOAD))
    assert rigid.gap == pytest.approx(1e-3 - END_LOAD / SOFT)
    criteria = shaftvib.to_json(shaftvib.check(high))["criteria"]
    assert [each["verdict"] for each in criteria].count("fail") == 1
    low = pair({}, {"K_V": SOFT, "offset": -1e-3})
    rigid, sprung, _ = shaftvib.align(low, lift_off=True).condition().bearings
    assert (rigid.reaction, sprung.reaction, sprung.gap) == pytest.approx((END_LOAD, 0, 1e-3))


def test_the_aft_bearings_rule_holds_for_each():
    line = pair({"K_V": SOFT, "length": 0.4}, {"K_V": STIFF, "length": 0.01})
    criteria = shaftvib.to_json(shaftvib.check(line))["criteria"]
    assert [each["verdict"] for each in criteria if "pressure" in each["criterion"]] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("one", "other", "cause"),
    [
        ({}, {}, "rigid vertically"),
        ({"clamped": True}, {"clamped": True, "K_V": SOFT}, "clamped"),
        ({"offset_H": 1e-4}, {"K_V": SOFT}, "rigid horizontally"),
    ],
)
def test_two_rigid_ones_are_refused_with_the_cause(one, other, cause):
    with pytest.raises(shaftvib.NoSolutionError, match=f"one place .* both are {cause}"):
        shaftvib.align(pair(one, other))


def test_a_side_load_is_shared_by_springs_or_else_equally_with_a_warning():
    loads = [{"at": L / 2, "force_H": -800}]
    sprung = shaftvib.align(pair({"K_V": SOFT, "K_H": SOFT}, {"K_H": STIFF}, loads=loads))
    assert [each.reaction_H for each in sprung.condition().bearings] == pytest.approx([100, 300, 400])
    rigid = shaftvib.align(pair({"K_V": SOFT}, {"K_V": STIFF}, loads=loads))
    assert [each.reaction_H for each in rigid.condition().bearings] == pytest.approx([200, 200, 400])
    assert "equal share" in rigid.warnings[0]


def test_they_are_one_support():
    with pytest.raises(shaftvib.NoSolutionError, match="one support"):
        shaftvib.align(uniform(L, D, [{"at": 2, "K_V": SOFT}, {"at": 2, "K_V": STIFF}]))


def test_a_jack_weighs_a_bearing_beside_a_seal_but_not_one_of_a_pair():
    assert [jack.bearing for jack in shaftvib.align(pair({}, {"K_V": SOFT}), jack=True).jacks] == ["B3"]
    jack = shaftvib.align(pair({}, {"K_V": 100}), jack=True).jacks[0]
    assert jack.bearing == "B1"
    assert jack.factor == pytest.approx(1 - jack.x / L, rel=1e-4)


@pytest.mark.parametrize("backend", BACKENDS)
def test_in_lateral_they_act_as_their_sum_and_each_has_its_load(backend):
    def spring(stiffness):
        return {"K_H": stiffness, "K_V": stiffness, "C_H": stiffness / 1e4, "C_V": stiffness / 1e4}

    two = pair(spring(SOFT), spring(STIFF))
    one = uniform(L, D, [{"at": 0} | spring(SOFT + STIFF), {"at": L}])
    modes = [omegas(shaftvib.lateral(line, modes=3, backend=backend)) for line in (two, one)]
    assert modes[0] == pytest.approx(modes[1], rel=2e-5)
    options = {"frequencies": [90.0], "at": 1.0, "loads": ["force_V"], "modes": 1, "backend": backend}
    shared, whole = (shaftvib.unit_response(line, **options).response.cases[0] for line in (two, one))
    assert shared.bearing_load[0, :2, 1] == pytest.approx(whole.bearing_load[0, 0, 1] * np.array([1, 3]) / 4)
    assert "equal share" in shaftvib.unit_response(pair({}, {}), **options).warnings[0]


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_pedestal_beside_a_rigid_bearing_swings_between_both_its_springs(backend):
    mounted = {"K_V": 3e5, "support": {"K_V": 1e5, "mass": 1000}}
    found = shaftvib.lateral(pair({}, mounted), modes=2, backend=backend)
    assert omegas(found) == pytest.approx(
        [20, (np.pi / L) ** 2 * (E * SECOND / DENSITY / AREA) ** 0.5], rel=1e-4
    )


def test_import_keeps_both(tmp_path):
    steel = {"name": "steel", "E": E, "G_s": E / 2.6, "rho": DENSITY}
    rotor = {"ShaftElement_0": {"n": 0, "L": L, "odl": D, "odr": D, "idl": 0, "idr": 0, "material": steel}}
    for tag, node, stiffness in (("inner", 0, SOFT), ("outer", 0, STIFF), ("fore", 1, STIFF)):
        rotor[f"BearingElement_{tag}"] = {"tag": tag, "n": node, "kxx": [stiffness], "kyy": [stiffness]}
    (tmp_path / "rotor.json").write_text(json.dumps(rotor))
    text, _ = import_ross(tmp_path / "rotor.json")
    assert reactions(shaftvib.align(shaftvib.parse_deck(text))) == pytest.approx(
        END_LOAD * np.array([1, 3, 4]) / 4
    )
