"""The ways in which a bearing fails, each in the condition where it is worst."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import atan2, degrees

from ....elements.alignment_limits import LOAD_RESERVE
from ....elements.bearing import Mount
from ....model.plant import Plant
from ....notice import Notice
from ...criterion import Judge
from ...states.aligned import Aligned
from ...verdict import DECK, PRACTICE, Source, Verdict
from . import practice
from .limits import OF_THE_LINE, figure, held_limits
from .needs import known_contact


def _least_load(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("min_load", judge, state)
    yield from practice.makers_limits("min_load", judge, state)
    yield from practice.offset_tolerance(judge, state)


def _greatest_load(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("max_load", judge, state)
    yield from practice.makers_limits("max_load", judge, state)


def _in_bore(kind: str, aft_key: str, judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """Pressure or slope. The aft bearing has a default limit, which needs that bearing's length."""
    yield from held_limits(kind, judge, state)
    yield from practice.makers_limits(f"max_{kind}", judge, state)
    line = state.line
    if not state.aft_bearings and getattr(state.deck.criteria, aft_key):
        yield judge.lacks("bearings")
    limited = {limit.bearings[0] for limit in line.limits if limit.kind == kind}
    for index in () if Plant(state.deck).is_generator_set else state.aft_bearings:
        mount = line.mounts[index]
        if index not in limited and not mount.spec.length:
            yield judge.of(mount.name).needing(*known_contact(line)).lacks(f"{mount.key}.length")


def _slope(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A support that takes a moment M hides the slope. Its load R then acts at M/R, which must lie in the bearing."""
    hidden: dict[str | None, Verdict] = {}
    for index in state.aft_bearings if state.deck.propeller else ():
        mount = state.line.mounts[index]
        own = judge.of(mount.name)
        if where := _load_outside(state, index, mount):
            hidden[mount.name] = own.decide(False, where=where)
        elif mount.spec.clamped:
            text = (
                f"The clamp of {mount.name} hides the shaft's slope. Set it to false, or use several points."
            )
            yield own.ask(text, f"{mount.key}.clamped")
    yield from hidden.values()
    yield from (
        each for each in _in_bore("slope", "aft_bearing_slope", judge, state) if each.part not in hidden
    )


def _load_outside(state: Aligned, index: int, mount: Mount) -> str:
    """Where the load acts, if that is beyond an end of the bearing."""
    for case in state.envelope.states if mount.spec.length else ():
        bearing = case.bearings[index]
        if bearing.moment and bearing.reaction:
            lever = abs(mount.x + bearing.moment / bearing.reaction - mount.centre)
            if lever > (mount.spec.length or 0.0) / 2:
                return f"{case.name}: the load acts outside the bearing, {lever:.2g} m from its middle"
    return ""


def _film(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("film", judge, state)
    if state.thin_film:
        text = state.thin_film.text
        yield judge.about("lowest running speed").ask(f"{text[0].upper()}{text[1:]}.", "conditions.speed")


def _contact(judge: Judge, state: Aligned) -> Iterator[Verdict | Notice]:
    yield from held_limits("contact", judge, state)
    yield from practice.soft_linings(judge, state)
    for worst in state.envelope.overstated:
        mount = state.line.mounts[worst.limit.bearings[0]]
        text = (
            f"bearing {mount.name} is judged by its slope, and not by its contact pressure of "
            f"{figure('contact', worst.value)}: the model's rigid shell overstates that pressure on a metal lining"
        )
        yield Notice("contact-pressure-overstated", f"{mount.key}.lining_modulus", text)


def _side_load(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A plain bearing has its oil grooves and its joint at the sides. A film's own model knows them."""
    for index, mount in enumerate(state.line.mounts):
        spec = mount.spec
        if spec.top_shell or spec.clamped or spec.ball or mount.seal:
            continue
        bearings = [case.bearings[index] for case in state.envelope.states]
        loaded = [each for each in bearings if each.reaction > 0 and not each.film]
        worst = max(loaded, key=lambda each: abs(each.reaction_H) / each.reaction, default=None)
        if worst and degrees(atan2(abs(worst.reaction_H), worst.reaction)) > practice.LOAD_ANGLE:
            sideways = figure("load", abs(worst.reaction_H))
            text = f"{mount.name} carries {sideways} sideways and {figure('load', worst.reaction)} down."
            yield judge.of(mount.name).ask(f"{text} Is it built for that?", f"{mount.key}.top_shell")


LEAST_LOAD = OF_THE_LINE(
    id="bearing.least-load",
    name="least load",
    kind="force",
    source=Source("WinGD; KR Annex 5-12", "seen"),
    limit="Above zero, or `min_load`; with the worst errors of `criteria.offset_tolerance`",
    evaluate=_least_load,
    keys=("min_load", "offset_tolerance"),
    least=True,
)
GREATEST_LOAD = OF_THE_LINE(
    id="bearing.greatest-load",
    name="greatest load",
    kind="force",
    source=DECK,
    limit="`max_load`",
    evaluate=_greatest_load,
    keys=("max_load",),
)
PRESSURE = OF_THE_LINE(
    id="bearing.pressure",
    name="bearing pressure",
    kind="pressure",
    source=Source("IACS UR M52; ClassNK", "seen"),
    limit="`max_pressure`. In the aft bearing 0.8 MPa, or 0.6 MPa if synthetic",
    evaluate=partial(_in_bore, "pressure", "aft_bearing_pressure"),
    keys=("max_pressure", "aft_bearing_pressure"),
    figures=("aft_bearing_pressure", "synthetic_bearing_pressure"),
)
SLOPE = OF_THE_LINE(
    id="bearing.slope",
    name="slope in bearing",
    kind="slope",
    source=Source("ClassNK; KR Annex 5-12", "seen", "KR Annex 5-12, 2(3)(E)"),
    limit="`max_slope`. In the aft bearing 0.3 mrad",
    evaluate=_slope,
    keys=("max_slope", "aft_bearing_slope"),
    figures=("aft_bearing_slope",),
)
FILM = OF_THE_LINE(
    id="bearing.film",
    name="least film",
    kind="length",
    source=Source("KR Annex 5-12-1", "seen", "KR Annex 5-12-1, 3"),
    limit="30 µm, or `min_film`",
    evaluate=_film,
    keys=("min_film",),
    figures=("min_film",),
    least=True,
)
CONTACT = OF_THE_LINE(
    id="bearing.contact-pressure",
    name="contact pressure",
    kind="pressure",
    source=Source("ClassNK", "seen"),
    limit="On an elastic lining 40 MPa, or `max_contact_pressure`",
    evaluate=_contact,
    keys=("max_contact_pressure",),
    figures=("max_contact_pressure",),
)
RESERVE = OF_THE_LINE(
    id=LOAD_RESERVE,
    name="load reserve",
    kind="force",
    source=Source("KR Annex 5-12", "seen", "KR Annex 5-12, 2(2)"),
    limit="80% of `max_load`, and of the load at `max_pressure`",
    evaluate=partial(held_limits, "reserve"),
    figures=("bearing_load_share",),
    optional=True,
)
BINDING = OF_THE_LINE(
    id="bearing.binding",
    name="slope in clearance",
    kind="slope",
    source=PRACTICE,
    limit="The diametral clearance over the length, at which the shaft touches both shells",
    evaluate=partial(held_limits, "binding"),
)
SIDE_LOAD = OF_THE_LINE(
    id="bearing.side-load",
    name="side load",
    kind="force",
    source=PRACTICE,
    limit="A load more than 45° from the vertical is a question, unless the bearing has `top_shell`",
    evaluate=_side_load,
)
