"""A condition that runs astern on its films."""

import numpy as np
from films import tail_shaft
from helpers import RPM
from pytest import approx

from shaftvib import align, check, lateral


def running(sense, speed=150, **keys):
    return tail_shaft(speed=sense * speed * RPM, loads=[{"at": 0, "force_H": sense * 5e3}], **keys)


def test_astern_is_the_mirror_image_of_ahead():
    ahead, astern = (align(running(sense, journal={"grooves": 2})).condition("running") for sense in (1, -1))
    assert astern.curves.deflection == approx(ahead.curves.deflection * [-1, 1], abs=1e-9)
    one, other = ahead.bearing("aft").film, astern.bearing("aft").film
    assert other.least_thickness == approx(one.least_thickness, rel=1e-5)
    assert other.attitude == approx(-one.attitude, rel=1e-5)
    assert astern.lowest_speed.speed == approx(-ahead.lowest_speed.speed, rel=1e-4)


def test_a_film_that_is_too_thin_astern_fails():
    verdicts = check(running(-1, speed=3), only="alignment").verdicts
    assert [each.verdict for each in verdicts if each.id == "bearing.film"] == ["fail"]


def test_whirling_takes_the_loads_of_the_condition_ahead():
    ahead = {"name": "ahead", "speed": 150 * RPM}
    astern = {"name": "astern", "speed": -100 * RPM, "loads": [{"at": 0, "moment_V": 2e4}]}
    decks = [tail_shaft(conditions=conditions) for conditions in ([ahead], [astern, ahead])]
    alone, both = ([mode.omega for mode in lateral(each, modes=2, speed=15.0).modes] for each in decks)
    assert np.array(both) == approx(alone, rel=1e-5)


def test_far_too_fast_astern_is_doubted():
    fast = running(-1, speed=1500).model_copy(update={"speed": {"rated": 150 * RPM}})
    assert "unusual-speed" in [notice.code for notice in fast.notices]
