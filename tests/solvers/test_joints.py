"""Flexible couplings and hinges."""

import json
from math import pi, sqrt

import numpy as np
import pytest
from helpers import BACKENDS, DENSITY, SAMPLES, E, G, installed, omegas, reactions, section, uniform
from pytest import approx

import shaftvib
from shaftvib.deck.ross import import_ross
from shaftvib.errors import DeckError, NoSolutionError, UnsuitableDeckError
from shaftvib.solvers.lateral.response import unit_response

AREA, SECOND = section(0.2)
EI = E * SECOND
WEIGHT = DENSITY * AREA * G
MASSLESS = {"steel": {"density": 0}}


def line(places, joints, length=10, **keys):
    bearings = [place if isinstance(place, dict) else {"at": place} for place in places]
    return uniform(length, 0.2, bearings, joints=joints, **keys)


def hinge(at):
    return {"at": at, "bending_stiffness": 0}


def gerber(**keys):
    """A span from 6 to 10 m hangs on the overhang of one from 0 to 5 m."""
    return line([0, 5, 10], [hinge(6)], **keys)


def sides(curves, x):
    aft, fore = np.flatnonzero(curves.x == x)
    return aft, fore


def test_a_hinged_beam_has_the_loads_of_statics_whatever_its_offsets():
    middle = WEIGHT * (6 * 3 + 2 * 6) / 5
    result = shaftvib.align(line([0, {"at": 5, "offset": 0.003}, 10], [hinge(6)]), influence=1e-3)
    assert reactions(result) == approx([8 * WEIGHT - middle, middle, 2 * WEIGHT], rel=1e-10)
    assert abs(result.influence.reactions).max() < 1e-6


def test_curves_jump_by_force_over_stiffness():
    joint = {"at": 1, "bending_stiffness": 3e6, "radial_stiffness": 4e7}
    loads = [{"at": 3, "force_V": -1000, "force_H": 500}]
    deck = line([{"at": 0, "clamped": True}], [joint], 3, loads=loads, materials=MASSLESS)
    curves = shaftvib.align(deck).condition().curves
    aft, fore = sides(curves, 1)
    force = np.array([500, -1000])
    assert curves.deflection[fore] - curves.deflection[aft] == approx(force / 4e7)
    assert curves.slope[fore] - curves.slope[aft] == approx(2 * force / 3e6)
    assert curves.deflection[-1] == approx(force * (9 / EI + 4 / 3e6 + 1 / 4e7))


@pytest.mark.parametrize(
    ("places", "joints"),
    [([0, 10], [hinge(6)]), ([0, 2, 4], [hinge(6)]), ([0, 5, 10], [hinge(6) | {"radial_stiffness": 0}])],
)
def test_a_mechanism_is_named(places, joints):
    deck = line(places, joints)
    with pytest.raises(NoSolutionError, match=r"mechanism.*joint J1"):
        shaftvib.align(deck)
    results = [shaftvib.lateral(deck, backend=backend) for backend in BACKENDS]
    assert all("mechanism" in " ".join(result.warnings) for result in results)
    assert omegas(results[0]) == approx(omegas(results[1]), rel=1e-4)


def test_a_foundation_holds_a_hinged_part():
    segments = [{"length": 6, "diameter": 0.2}, {"length": 4, "diameter": 0.2}]
    segments[1]["foundation"] = {"K_H": 1e7, "K_V": 1e7}
    state = shaftvib.align(line([0], [hinge(6)]).model_copy(update={"segments": segments})).condition()
    assert state.bearings[0].reaction == approx(3 * WEIGHT)


def test_lift_off_across_a_hinge_leaves_the_hinged_beam():
    deck = line([0, 5, {"at": 8, "offset": -0.02}, 10], [hinge(6)])
    aft, middle, fore = reactions(shaftvib.align(gerber()))
    assert reactions(shaftvib.align(deck, lift_off=True)) == approx([aft, middle, 0, fore])


def test_a_jack_stays_on_its_side_of_a_hinge_and_has_the_factor_of_statics():
    deck = line([0, 5, 10], [hinge(5.05)])
    aft, middle, fore = shaftvib.align(deck, jack=True).jacks
    assert middle.x < 5
    assert middle.factor == approx(middle.x / 5)
    assert fore.factor == approx((fore.x - 5.05) / 4.95)
    assert shaftvib.align(line([0, 4, 10], [hinge(4)]), jack=True).jacks[1].x < 4
    with pytest.raises(UnsuitableDeckError, match="beyond joint J1"):
        shaftvib.align(line([0, 5, {"at": 10, "jack_at": 5.5}], [hinge(6)]), jack=True)


def test_gap_and_sag_open_a_joint_at_the_coupling_and_keep_one_elsewhere():
    def opened(joints):
        couplings = [{"name": "flange", "at": 5, "diameter": 0.4}]
        deck = line([0, 3, 7, 10], joints, gap_sag={"couplings": couplings})
        return shaftvib.align(deck, gap_sag=True).gap_sag.couplings[0]

    plain = opened([])
    assert opened([hinge(5)]).sag == approx(plain.sag, abs=1e-12)
    assert opened([{"at": 4, "bending_stiffness": 1e6}]).sag - plain.sag == approx(-WEIGHT / 2 / 1e6)
    with pytest.raises(NoSolutionError, match=r"uncoupled shaft from 0 to 5 m is a mechanism"):
        opened([hinge(4)])


def test_the_optimiser_keeps_its_limit_across_a_joint():
    middle = {"at": 5, "adjust": {"min": -0.02, "max": 0.02}, "max_load": 9000}
    deck = line([0, middle, 10], [{"at": 6, "bending_stiffness": 5e6}])
    assert reactions(shaftvib.align(deck))[1] > 9000
    best = shaftvib.align(deck, optimize=True).condition().bearings[1]
    again = line([0, {"at": 5, "offset": best.offset}, 10], deck.joints)
    assert 0 < reactions(shaftvib.align(again))[1] <= 9000


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_hinge_on_a_bearing_leaves_two_simple_spans(backend):
    result = shaftvib.lateral(line([0, 4, 10], [hinge(4)]), modes=8, backend=backend)
    waves = sorted(n * pi / span for span in (4, 6) for n in (1, 2))
    assert omegas(result)[::2] == approx(np.square(waves) * sqrt(EI / (DENSITY * AREA)), rel=5e-5)
    assert abs(result.modes[0].shape[result.x <= 4]).max() < 1e-6


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_disc_on_a_jointed_cantilever(backend):
    joint = {"at": 1, "bending_stiffness": 3e6, "radial_stiffness": 4e7}
    deck = line([{"at": 0, "clamped": True}], [joint], 3, discs=[{"at": 3, "mass": 50}], materials=MASSLESS)
    flexibility = 9 / EI + 4 / 3e6 + 1 / 4e7
    assert omegas(shaftvib.lateral(deck, modes=2, backend=backend)) == approx((50 * flexibility) ** -0.5)


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_column_buckles_at_its_joint(backend):
    """Two pinned halves, a spring k between them: μ·tan(μ·L/2) = 2k/EI, with μ² = P/EI."""
    wave = 0.2
    joint = {"at": 5, "bending_stiffness": EI * wave * np.tan(5 * wave) / 2}

    def modes(share):
        deck = line([0, 10], [joint], thrust={"force": share * wave**2 * EI})
        return shaftvib.lateral(deck, modes=2, backend=backend).modes

    assert modes(0.999)[0].omega < 0.04 * modes(0)[0].omega
    with pytest.raises(NoSolutionError, match="buckles"):
        modes(1.001)


@pytest.mark.parametrize("backend", BACKENDS)
def test_spin_does_not_hide_the_buckling_of_a_hinged_overhang(backend):
    disc = {"at": 0, "mass": 200, "Id": 10, "Ip": 20}
    deck = line([2, 6, 8.5], [hinge(0.5)], discs=[disc], thrust={"force": 1e5})
    with pytest.raises(NoSolutionError, match="buckles"):
        shaftvib.lateral(deck, speed=100, backend=backend)


def busy(joints):
    """With all that meets a joint's equations: thrust, spin, damping, and parts at its place."""
    bearings = [{"at": x, "K_H": 2e8, "K_V": 4e8, "C_H": 2e4, "C_V": 2e4} for x in (0.5, 4, 7, 10)]
    discs = [{"at": x, "mass": 300, "Id": 20, "Ip": 40} for x in (0, 4, 6)]
    return line(bearings, joints, beam="timoshenko", discs=discs, thrust={"force": 8e5})


@pytest.mark.parametrize("bending", [0, 4e6])
@pytest.mark.parametrize("radial", [None, 2e7])
def test_both_backends_agree_across_joints(bending, radial):
    springs = {"radial_stiffness": radial} if radial else {}
    deck = busy(
        [{"at": 4, "bending_stiffness": bending} | springs, {"at": 8, "bending_stiffness": 1e7} | springs]
    )
    one, other = (shaftvib.lateral(deck, speed=150, backend=backend) for backend in BACKENDS)
    assert omegas(one) == approx(omegas(other), rel=5e-5)
    assert one.modes[0].shape == approx(other.modes[0].shape, abs=1e-3)
    options = {"frequencies": [20, 90, 300], "at": 4, "loads": ["moment_V"], "speed": 150}
    one, other = (unit_response(deck, backend=backend, **options).response.cases[0] for backend in BACKENDS)
    for name in ("deflection", "bearing_load", "stress"):
        expected = getattr(other, name)
        assert getattr(one, name) == approx(expected, abs=1e-3 * abs(expected).max())


def test_campbell_diagrams_agree_across_a_joint():
    deck = busy([hinge(5) | {"radial_stiffness": 2e7}])
    one, other = (
        shaftvib.campbell(deck, speeds=[0, 100, 200], modes=4, backend=backend).campbell
        for backend in BACKENDS
    )
    assert one.critical_speeds
    assert [each.speed for each in one.critical_speeds] == approx(
        [each.speed for each in other.critical_speeds], rel=1e-4
    )


@pytest.mark.parametrize("stiffness", [1e16, 1e24])
def test_a_very_stiff_joint_is_none(stiffness):
    stiff = busy([{"at": 5, "bending_stiffness": stiffness, "radial_stiffness": stiffness}])
    assert reactions(shaftvib.align(stiff)) == approx(reactions(shaftvib.align(busy([]))), rel=1e-7)
    expected = omegas(shaftvib.lateral(busy([]), backend="tmm-sweep"))
    for backend in BACKENDS:
        assert omegas(shaftvib.lateral(stiff, backend=backend)) == approx(expected, rel=2e-5)


def test_a_part_at_a_joint_is_on_its_aft_side_and_the_user_is_told():
    text = {"segments": [{"length": 10, "diameter": 0.2}], "bearings": [{"at": x} for x in (0, 5, 8, 10)]}
    parted = hinge(5) | {"radial_stiffness": 0}
    deck = shaftvib.parse_deck(json.dumps(text | {"joints": [parted]}))
    assert "aft side" in " ".join(deck.warnings)
    assert reactions(shaftvib.align(deck))[:2] == approx([2.5 * WEIGHT] * 2)


@pytest.mark.parametrize(
    ("joints", "message"),
    [([hinge(0)], "end of the shaft"), ([hinge(11)], "off the shaft"), ([hinge(3)] * 2, "another joint")],
)
def test_a_misplaced_joint_is_refused(joints, message):
    with pytest.raises(DeckError, match=message):
        shaftvib.parse_deck(json.dumps({"segments": [{"length": 10, "diameter": 0.2}], "joints": joints}))


def test_a_joint_may_not_part_a_long_bearing():
    with pytest.raises(UnsuitableDeckError, match="within bearing B2"):
        shaftvib.align(line([0, {"at": 5, "length": 1, "points": 3}, 10], [hinge(5.2)]))


def test_axtor_takes_a_joint_as_rigid_and_overhung_refuses_it():
    jointed = shaftvib.axtor(gerber())
    assert omegas(jointed) == approx(omegas(shaftvib.axtor(line([0, 5, 10], []))))
    assert "rigid in twist" in " ".join(jointed.notes)
    with pytest.raises(UnsuitableDeckError, match="has a joint"):
        shaftvib.overhung(line([0, 7], [{"at": 3, "bending_stiffness": 1e6}]))


def test_a_joint_changes_how_the_shafting_holds_a_journal():
    """A span pinned at its far end has the end stiffness 1 / (L/3EI + (a/L)²/k + 1/(radial·L²))."""
    from shaftvib.elements.bearing import mounts
    from shaftvib.elements.shaft import Shaft
    from shaftvib.solvers.coupled_axtor.assembly.journal_tilt import journal_stiffness

    shaft = Shaft(line([0, 10], [{"at": 6, "bending_stiffness": 1e6, "radial_stiffness": 1e5}]))
    found = journal_stiffness(shaft, mounts(shaft), np.array([10.0]), 10)
    assert found.item() == approx(1 / (10 / (3 * EI) + 0.36 / 1e6 + 1 / 1e7))


def test_the_command_shows_a_joint_and_ends_a_mechanism_with_3(tmp_path):
    path = SAMPLES / "usage" / "joints.yaml"
    shown = installed("show", path, "--plot", tmp_path / "line.png")
    assert "Joints" in shown.out and "coupling" in shown.out
    slack = ("--set", "joints.coupling.bending_stiffness=0", "--set", "joints.coupling.radial_stiffness=0")
    done = installed("align", path, *slack)
    assert done.code == 3 and "joint coupling" in done.err


ROSS_FREQUENCIES = [185.892, 234.576, 523.032, 575.621, 642.98, 728.305]
"""Of samples/ross/coupling.toml at 300 rad/s, from ROSS 3.1.0."""


def test_a_ross_coupling_is_imported():
    text, lost = import_ross(SAMPLES / "ross" / "coupling.toml")
    assert omegas(shaftvib.lateral(shaftvib.parse_deck(text), speed=300)) == approx(
        ROSS_FREQUENCIES, rel=1e-3
    )
    assert shaftvib.parse_deck(text).joints[0].torsional_stiffness == 1e6
    assert "kt_z" in " ".join(lost) and "length L" in " ".join(lost)
