"""Named pedestals, and those that several bearings share."""

import numpy as np
import pytest
import yaml
from helpers import BACKENDS, SAMPLES, deck, omegas, reactions, sample, section, uniform

import shaftvib
from shaftvib.deck.ross import import_ross
from shaftvib.errors import DeckError, UnsuitableDeckError
from shaftvib.output.documents import to_json
from shaftvib.rules.assumptions.bearings import trials
from shaftvib.study.core import Study
from shaftvib.study.whirling import orbits

approx = pytest.approx
each_backend = pytest.mark.parametrize("backend", BACKENDS)
FRAME = {"name": "frame", "K_H": 4e7, "K_V": 9e7, "C_H": 3e3, "C_V": 5e3, "mass": 120}
SHAKEN = [{"order": 2, "H": 2e-5, "V": 3e-5, "phase_V": 0.7}]
FILM = {
    "K_H": 6e7,
    "K_V": 8e7,
    "K53": 1e7,
    "K71": -2e6,
    "K52": 1e5,
    "K61": 1e5,
    "K62": 1e5,
    "C_H": 4e4,
    "C_V": 5e4,
}


def line(first, second, frame=FRAME, **keys):
    """Two bearings on one pedestal, with a joint, and a bearing on a pedestal of its own between them."""
    return uniform(
        3,
        0.12,
        [
            {"at": 0.4, "support": "frame", "mass": 8, "motion": SHAKEN} | first,
            {"at": 1.5, "K_H": 3e7, "K_V": 3e7, "support": {"K_V": 5e7, "mass": 20}, "offset": 1e-4},
            {"at": 2.6, "support": "frame", "motion": SHAKEN, "offset_H": 2e-4} | second,
        ],
        beam="timoshenko",
        supports=[frame],
        discs=[{"at": 0, "mass": 60, "Id": 2, "Ip": 4}, {"at": 2.6, "mass": 30}],
        joints=[{"at": 2, "bending_stiffness": 1e6}],
        unbalance=[{"at": 0, "amount": 0.01}, {"at": 2.6, "amount": 0.02}],
        thrust={"force": 2e4},
        modal_damping=0.01,
        **keys,
    )


def answers(model, backend):
    roots = [
        (mode.omega, mode.damping_ratio) for mode in shaftvib.lateral(model, speed=150, backend=backend).modes
    ]
    cases = shaftvib.running_response(model, speeds=[40, 170, 420], backend=backend).response.cases
    amplitudes = [
        each for case in cases for each in (case.deflection, case.shell, case.bearing_load, case.stress)
    ]
    return [*np.transpose(roots), *amplitudes]


def assert_alike(ours, theirs, tolerance):
    for one, other in zip(ours, theirs, strict=True):
        assert abs(one - other).max() <= tolerance * abs(other).max()


@each_backend
def test_a_pedestal_of_one_bearing_has_its_own_amplitude(backend):
    result = shaftvib.running_response(sample("pedestal"), speeds=[100, 200, 300], backend=backend)
    (support,) = to_json(result)["response"][0]["supports"]
    assert support["name"] == "aft"
    assert support["amplitude_m"] == approx([12.92e-6, 277.74e-6, 120.65e-6], abs=0.006e-6)


@each_backend
def test_an_imported_shared_pedestal_has_the_frequencies_of_ross(backend):
    text, lost = import_ross(SAMPLES / "faults" / "shared-pedestal.toml")
    assert not any("link" in each for each in lost)
    found = omegas(shaftvib.lateral(deck(**yaml.safe_load(text)), modes=2, backend=backend))
    assert found == approx([211.32, 228.13], abs=0.006)


@each_backend
def test_a_disc_between_rigid_bearings_on_one_pedestal_is_two_masses(backend):
    shaft = 48 * 206e9 * section(0.1)[1] / 2**3
    model = uniform(
        2,
        0.1,
        [{"at": 0, "support": "frame"}, {"at": 2, "support": "frame"}],
        materials={"steel": {"density": 0, "E": 206e9}},
        discs=[{"at": 1, "mass": 50}],
        unbalance=[{"at": 1, "amount": 0.01}],
        supports=[{"name": "frame", "K_H": 1e7, "K_V": 1e7, "mass": 1000}],
    )
    K = np.array([[shaft, -shaft], [-shaft, shaft + 1e7]])
    M = np.diag([50, 1000])
    roots = np.sqrt(np.sort(np.linalg.eigvals(np.linalg.solve(M, K))))
    assert omegas(shaftvib.lateral(model, backend=backend)) == approx(roots.repeat(2), rel=1e-6)
    speed = 100  # the pedestal's own natural frequency, with no shaft on it
    disc, pedestal = np.linalg.solve(K - speed**2 * M, [0.01 * speed**2, 0])
    (case,) = shaftvib.running_response(model, speeds=[0.9 * speed, speed], backend=backend).response.cases
    assert case.shell_orbit[1] == approx([abs(pedestal)] * 2, rel=1e-5)
    assert case.orbit[1] == approx(np.abs([pedestal, pedestal, disc]), rel=1e-5)
    disc, pedestal = np.linalg.solve(K - (0.9 * speed) ** 2 * M, [0.01 * (0.9 * speed) ** 2, 0])
    assert case.peak_load[0] == approx([abs(shaft * (disc - pedestal)) / 2] * 2, rel=1e-5)


@each_backend
@pytest.mark.parametrize("bearing", [{}, {"K_H": 5e7, "K_V": 7e7, "C_V": 1e4}])
def test_a_symmetric_rotor_moves_as_on_two_halves_of_its_pedestal(backend, bearing):
    half = {key: value / 2 for key, value in FRAME.items() if key != "name"}

    def moved(support, **keys):
        bearings = [{"at": x, "support": support, "motion": SHAKEN} | bearing for x in (0.3, 1.7)]
        model = uniform(2, 0.1, bearings, unbalance=[{"at": 1, "amount": 0.01}], **keys)
        cases = shaftvib.running_response(model, speeds=[90, 500], backend=backend).response.cases
        return [each for case in cases for each in (case.deflection, case.shell, case.bearing_load)]

    assert_alike(moved("frame", supports=[FRAME]), moved(half), 1e-7)


@pytest.mark.parametrize(
    "first, second, frame",
    [
        (FILM, {}, FRAME),
        ({"K_V": 5e7}, {"K_H": 5e7}, FRAME),
        (FILM, FILM, {"name": "frame", "K_V": 9e7, "mass": 120}),
        ({"at": 2.6, "K_H": 1e7, "K_V": 1e7}, {}, FRAME),
        ({"K_H": 1e18, "K_V": 1e18}, FILM, FRAME),
    ],
)
def test_the_backends_agree(first, second, frame):
    model = line(first, second, frame)
    assert_alike(answers(model, "fem-eig"), answers(model, "tmm-sweep"), 2e-4)


def test_a_rigid_bearing_is_the_limit_of_a_stiff_one():
    stiff = {"K_H": 1e14, "K_V": 1e14}
    assert_alike(answers(line({}, {}), "fem-eig"), answers(line(stiff, stiff), "fem-eig"), 2e-4)


def test_the_backends_agree_on_a_long_line_on_one_bed():
    bearings = [{"at": x, "K_H": 2e8, "support": "frame"} for x in range(41)]
    model = uniform(40, 0.1, bearings, supports=[{"name": "frame", "K_H": 1e9, "K_V": 2e9, "mass": 2e3}])
    elements, matrices = (omegas(shaftvib.lateral(model, modes=3, backend=each)) for each in BACKENDS)
    assert elements == approx(matrices, rel=1e-4)


def test_a_shared_spring_sinks_under_the_sum_of_its_loads_in_both_planes():
    """The same line on fixed feet, with each offset less the sum of the two loads over k, has the same loads."""

    def solved(support, V=0.0, H=0.0, **keys):
        moved = {"offset": -V, "offset_H": -H} | support
        bearings = [{"at": 0.5} | moved, {"at": 3, "K_H": 1e8, "K_V": 2e8} | moved, {"at": 5.5}]
        model = uniform(6, 0.2, bearings, loads=[{"at": 0, "force_H": 3e4, "force_V": -2e4}], **keys)
        return np.array([(b.reaction, b.reaction_H) for b in shaftvib.align(model).condition().bearings])

    shared = solved({"support": "frame"}, supports=[FRAME])
    V, H = shared[:2].sum(axis=0) / [FRAME["K_V"], FRAME["K_H"]]
    assert shared == approx(solved({}, V, H), rel=1e-9)
    assert abs(shared - solved({})).max(axis=0).min() > 50


def test_a_named_pedestal_under_one_bearing_is_its_own():
    values = {key: value for key, value in FRAME.items() if key != "name"}
    named, own = (
        uniform(3, 0.1, [{"at": 0, "support": support}, {"at": 1}, {"at": 3}], supports=listed)
        for support, listed in (("frame", [FRAME]), (values, []))
    )
    assert omegas(shaftvib.lateral(named)) == approx(omegas(shaftvib.lateral(own)))
    assert reactions(shaftvib.align(named)) == approx(reactions(shaftvib.align(own)))


def test_rigid_bearings_in_one_place_must_stand_on_one_thing():
    model = uniform(
        2, 0.1, [{"at": 0, "support": "frame"}, {"at": 2, "support": "frame"}, {"at": 2}], supports=[FRAME]
    )
    with pytest.raises(UnsuitableDeckError, match="different supports"):
        shaftvib.lateral(model)


def test_the_orbit_in_a_bearing_is_taken_against_its_pedestal():
    """The film's force is |K + iωC| times that orbit, also where the pedestal moves against the shaft."""
    orbit = Study(sample("pedestal")).solve(orbits.request([700.0]))["aft"]
    assert orbit.radius == approx(orbit.load / abs(2e7 + 700j * 1000), rel=1e-6)


def test_a_given_shared_stiffness_is_not_assumed_but_a_rigid_plane_is():
    def assumed(frame):
        model = uniform(9, 0.3, [{"at": x, "support": "frame"} for x in (1, 5, 8)], supports=[frame])
        return [trial.variant.supports[0] for trial in trials(model)]

    assert not assumed(FRAME)
    (softened,) = assumed({"name": "frame", "K_V": 1e9})
    assert approx((3 * 500e6 * 0.3, 1e9)) == (softened.K_H, softened.K_V)


def test_a_shared_support_may_be_as_heavy_as_a_gearbox_but_its_unit_is_checked():
    def doubted(**values):
        bearings = [{"at": x, "support": "frame"} for x in (1, 5, 8)]
        frame = {"name": "frame", "K_V": 5e9} | values
        model = uniform(9, 0.3, bearings, supports=[frame], propeller={"at": 0, "mass": 3e3})
        return [notice.path for notice in model.notices if "supports" in notice.path]

    assert not doubted(mass=60e3)
    assert doubted(K_V=5e3) == ["supports.frame.K_V"]


TEXT = """segments: [{length: 2 m, diameter: 100 mm}]
bearings:
  - {name: a, at: 0, support: frame}
  - {name: b, at: 2 m, support: frame}
supports:
  - {name: frame, K_V: 50 MN/m}
"""


@pytest.mark.parametrize(
    "old, new, where, words",
    [
        ("2 m, support: frame", "2 m, support: farme", (4, "bearings.b.support"), "frame"),
        (", support: frame", "", (6, "supports.frame"), "no bearing stands on it"),
        ("MN/m}", "MN/m}\n  - {name: frame}", (7, "supports.frame.name"), "twice"),
        ("0, support: frame", "0, support: {name: frame, K_V: 1e8}", (3, "bearings.a.support"), "both"),
        (
            "2 m, support",
            "2 m, motion: [{order: 1, V: 1 mm}], support",
            (4, "bearings.b.motion"),
            "same motion",
        ),
    ],
)
def test_a_fault_in_the_supports_has_its_line(tmp_path, old, new, where, words):
    path = tmp_path / "deck.yaml"
    path.write_text(TEXT.replace(old, new))
    with pytest.raises(DeckError) as error:
        shaftvib.load_deck(path)
    (problem,) = error.value.problems
    assert (problem.line, problem.key) == where and words in problem.message


def test_supports_may_stand_under_their_names_and_are_set_there(tmp_path):
    path = tmp_path / "deck.yaml"
    path.write_text(TEXT.replace("- {name: frame, ", "frame: {"))
    assert shaftvib.load_deck(path, {"supports.frame.K_H": "1 MN/m"}).supports[0].terms() == [
        (1e6, 0, 0),
        (5e7, 0, 0),
    ]
    with pytest.raises(shaftvib.ShaftvibError, match=r"supports\.frame\.K_H"):
        shaftvib.load_deck(path, {"bearings.a.support.K_H": "1 MN/m"})


def test_the_bearings_coefficients_are_those_at_the_speed_without_the_support():
    rows = [{"speed": 100 * n, "K_H": n * 1e7, "K_V": 5e7, "K53": n * 2e6, "C74": n * 10} for n in (1, 3)]
    model = uniform(
        1, 0.1, [{"at": 0, "coefficients": rows, "support": {"K_V": 1e8}}, {"at": 1, "clamped": True}]
    )
    tabled, clamped = to_json(shaftvib.lateral(model, speed=150))["bearings"]
    assert tabled["K"] == [[1.5e7, 0, 3e6, 0], [0] * 4, [0, 0, 5e7, 0], [0] * 4]
    assert tabled["C"] == [[0] * 4, [0] * 4, [0, 0, 0, 15], [0] * 4]
    assert [row[i] for i, row in enumerate(clamped["K"])] == [None] * 4
