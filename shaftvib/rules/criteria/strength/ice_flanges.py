"""Flanges, bolts and pins under the peak torque in ice, and when a blade breaks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....model.deck import Deck
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...needs import engine_power
from ...states.rated import MillingIce
from ...strength.ice_flanges import ice_flange_sizes
from ...verdict import Verdict
from ..torsion.needs import drive_train
from .ice import POLAR, citing


def _size(wanted: str, judge: Judge, state: MillingIce) -> Iterator[Verdict]:
    for size, demand in ice_flange_sizes(state.deck, state.result.events):
        if size == wanted:
            yield demand.verdict(citing(judge, state.deck))


def _has_flanges(deck: Deck) -> bool:
    return bool(deck.flanges)


_FLANGE = partial(
    Criterion,
    discipline=STRENGTH,
    kind="length",
    source=POLAR.at("IACS UR I3, 6.5.1.3 and 6.5.4.3"),
    state=MillingIce,
    needs=(engine_power, drive_train),
    least=True,
)
BOLTS = _FLANGE(
    id="flange.ice-bolts",
    name="bolt diameter in ice",
    limit="Against the peak torque and the blade failure load",
    evaluate=partial(_size, "bolt diameter"),
    figures=("polar_bolt_safety", "baltic_safety"),
    expected=_has_flanges,
)
PINS = _FLANGE(
    id="flange.ice-pins",
    name="pin diameter in ice",
    limit="Against the peak torque",
    evaluate=partial(_size, "pin diameter"),
    figures=("polar_pin_safety", "polar_propeller_pin_safety", "baltic_safety"),
)
THICKNESS = _FLANGE(
    id="flange.ice-thickness",
    name="flange thickness in ice",
    limit="20% of the required diameter; 25% at the propeller in a polar class",
    evaluate=partial(_size, "thickness"),
    figures=("flange_thickness", "polar_propeller_flange"),
)
FILLET = _FLANGE(
    id="flange.ice-fillet",
    name="flange fillet in ice",
    limit="10% of the required diameter, at the propeller in a polar class",
    evaluate=partial(_size, "fillet"),
    figures=("polar_propeller_fillet",),
)
