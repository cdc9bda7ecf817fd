"""A series of decks solves again only what its changes reach, and gives what separate runs give."""

from collections import Counter
from functools import partial

import pytest

import shaftvib
from shaftvib import to_json
from shaftvib.study.core import Study

SHIP = """
speed: {rated: 300 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
segments: [{name: shaft, length: 9 m, diameter: 250 mm, feature: integral flange}]
propeller: {at: 0, mass: 900 kg, Id: 150, Ip: 300, blades: 4, damping: archer, excitation: [{torque: 4%}]}
discs: [{name: motor, at: 9 m, mass: 500 kg, Ip: 80}]
engine: {power: 900 kW}
bearings:
  - {name: aft, at: 0.7 m, length: 500 mm, K_H: 1 GN/m, K_V: 1 GN/m}
  - {name: fore, at: 3.5 m, length: 250 mm, K_H: 1 GN/m, K_V: 1 GN/m}
  - {name: middle, at: 6 m, length: 250 mm, K_H: 1 GN/m, K_V: 1 GN/m}
  - {name: last, at: 8.5 m, length: 250 mm, K_H: 1 GN/m, K_V: 1 GN/m}
modal_damping: 2%
"""
FILM = "journal: {theory: short, clearance: 0.4 mm, viscosity: 50 mPa s}"


@pytest.fixture
def runs(monkeypatch):
    """How often each calculation is run."""
    counts = Counter()
    run = Study._run

    def counted(study, request):
        counts[request.calculation.__name__] += 1
        return run(study, request)

    monkeypatch.setattr(Study, "_run", counted)
    return counts


@pytest.mark.parametrize("ending", ["", "rules: iacs"])
def test_each_sample_is_judged_as_by_a_check_of_its_own(ending, runs):
    deck = shaftvib.parse_deck(SHIP + ending)
    widths = {"bearings.*.offset": "1 mm"}
    study = shaftvib.scatter(deck, shaftvib.check, widths, samples=4)
    shared = runs.copy()
    runs.clear()
    results = []

    def separately(sample):
        results.append(Study(sample).solve(shaftvib.check.request()))
        return results[-1]

    assert to_json(study) == to_json(shaftvib.scatter(deck, separately, widths, samples=4))
    assert {bool(each.count("fail")) for each in results} == {True, False}
    assert any("lifted off" in verdict.name + verdict.where for each in results for verdict in each.verdicts)
    for name in ("forced_response", "campbell"):
        assert 0 < 2 * shared[name] < runs[name]


@pytest.mark.parametrize(
    ("path", "values"),
    [
        ("bearings.fore.offset", ["0 mm", "0.05 mm", "90 mm"]),
        ("criteria.continuous_stress", ["30 MPa", "0.1 MPa"]),
    ],
)
def test_each_variant_is_what_a_check_of_its_own_gives(path, values, tmp_path):
    file = tmp_path / "ship.yaml"
    file.write_text(SHIP)
    for variant in shaftvib.vary(file, shaftvib.check, {path: values}).variants:
        result = variant.result
        assert to_json(result) == to_json(shaftvib.check(result.deck))
        assert result.firing.deck.bearings == result.whirling.deck.bearings == result.deck.bearings


def test_whirling_on_a_film_follows_the_offsets(tmp_path):
    file = tmp_path / "ship.yaml"
    file.write_text(SHIP.replace("K_H: 1 GN/m, K_V: 1 GN/m", FILM, 1))
    study = shaftvib.vary(
        file, partial(shaftvib.lateral, speed=30.0), {"bearings.fore.offset": ["0 mm", "1 mm"]}
    )
    first, second = (each.result.modes[0].omega for each in study.variants)
    assert first != pytest.approx(second, rel=1e-4)
