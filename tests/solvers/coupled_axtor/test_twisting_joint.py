"""A joint that twists, against the closed form and the same coupling as a link of a table."""

from pathlib import Path

import pytest
from helpers import deck
from pytest import approx

from shaftvib import axtor, check, equivalent, load_deck, transient

SAMPLES = Path(__file__).parents[2] / "samples"
LIMITS = {"max_torque": 3e3, "max_transient_torque": 2e4, "max_power_loss": 500}
RUN = {
    "speed": {"rated": 15},
    "excitations": [{"at": "pump", "order": 4, "torque": 1e3}],
    "events": [
        {
            "name": "blow",
            "duration": 0.3,
            "torques": [{"at": "pump", "history": [{"time": 0, "torque": 0}, {"time": 0.01, "torque": 5e3}]}],
        }
    ],
}


def with_joint(**keys):
    """The shaft is nearly rigid."""
    return deck(
        materials={"steel": {"density": 0}},
        segments=[{"length": 0.4, "diameter": 0.8}],
        discs=[{"name": "pump", "at": 0, "Ip": 300}, {"name": "rotor", "at": 0.4, "Ip": 100}],
        joints=[
            {"name": "coupling", "at": 0.3, "bending_stiffness": 1e6, "torsional_stiffness": 2e5, **keys}
        ],
        **RUN,
    )


def with_link(**keys):
    rows = [{"name": "coupling", "Ip": 100, "stiffness": 2e5, **keys}, {"name": "pump", "Ip": 300}]
    return deck(mass_elastic={"rows": rows}, **RUN)


def test_two_masses_on_a_shaft_and_a_joint():
    line = load_deck(SAMPLES / "faults/joint-twist.yaml")
    assert axtor(line).modes[0].omega == approx(50.056, abs=5e-4)
    assert equivalent(line).modes[0].table_omega == approx(50.056, abs=5e-4)


def test_its_equivalent_table_keeps_the_coupling():
    rows = equivalent(with_joint(loss_factor=0.2, **LIMITS)).table.rows
    (row,) = [each for each in rows if each.max_torque]
    assert (row.stiffness, row.loss_factor, row.diameter) == (approx(2e5), 0.2, None)


@pytest.mark.parametrize("limits", [{}, LIMITS])
def test_it_is_judged_as_a_link_is(limits):
    def judged(line):
        verdicts = [each for each in check(line, only="torsion").verdicts if each.part == "coupling"]
        return {(each.id, each.verdict): each.value or 0.0 for each in verdicts}

    found = judged(with_joint(loss_factor=0.2, **limits))
    assert ("coupling.vibratory-torque", "pass" if limits else "not checked") in found
    assert found == approx(judged(with_link(loss_factor=0.2, **limits)), rel=2e-3)


def test_an_event_loads_it_as_it_loads_a_link():
    def peak(line):
        sections = transient(line).events[0].sections
        return next(each.peak_torque for each in sections if each.section.name == "coupling")

    assert peak(with_joint(loss_factor=0.2)) == approx(peak(with_link(loss_factor=0.2)), rel=2e-3)
