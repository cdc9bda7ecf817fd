import pytest
from helpers import example
from known_answers import GROUPS

import shaftvib


@pytest.mark.parametrize("group", GROUPS)
def test_within_tolerance(group):
    cases = list(GROUPS[group]())
    assert cases
    assert [(case.name, case.gaps()) for case in cases if not abs(case.gaps()).max() <= case.allowed] == []


@pytest.mark.parametrize(
    ("name", "analysis", "labels"),
    [
        ("ahn-rig", shaftvib.lateral, "H1 V1 H2 H3"),
        ("m-ship", shaftvib.axtor, "1-T 0-A 2-T 1-A"),
        ("s-ship", shaftvib.axtor, "1-T 0-A 1-A 2-T"),
        ("b-ship", shaftvib.axtor, "1-T 0-A 1-A 2-T"),
    ],
)
def test_labels_are_the_papers(name, analysis, labels):
    assert [mode.label for mode in analysis(example(name), modes=4).modes] == labels.split()
