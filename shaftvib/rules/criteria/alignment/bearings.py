"""Bearing loads, slopes and bending, each in the condition where it is worst."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....elements.alignment_limits import gear_wheel
from ....model.plant import Plant
from ....solvers.align.load_envelope import WorstCase
from ...criterion import Criterion, Judge, always
from ...disciplines import ALIGNMENT
from ...needs import supported_shaft
from ...states.aligned import Aligned
from ...verdict import DECK, PRACTICE, Source, Verdict
from .needs import gear_data, known_contact, known_film, top_shells, uncovered_states, weights


def _limits(kind: str, judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """Each of the line's limits of this kind, which the optimiser keeps too."""
    judge = judge.needing(*known_contact(state.line))
    for worst in state.envelope.worst:
        if worst.limit.kind == kind:
            yield _verdict(judge, state, worst)


def _verdict(judge: Judge, state: Aligned, worst: WorstCase) -> Verdict:
    line = state.line
    limit = worst.limit
    judge = judge.of(limit.subject(line.mounts))
    if limit.kind == "film":
        judge = judge.needing(*known_film(line.mounts[limit.bearings[0]]))
    if limit.kind == "slope" and state.envelope.tips_over:
        judge = judge.needing(*top_shells(line))
    where = [worst.case.state.name] if len(line.deck.all_conditions) > 1 else []
    if worst.case.lift_off:
        where.append("with lift-off")
    if breakdown := worst.case.breakdown:
        if limit.kind == "film" and breakdown.bearing != judge.subject:
            return judge.lacks(f"bearings.{breakdown.bearing}", "its film is broken")
        where.append("the film is broken" if limit.kind == "film" else "at rest")
    return judge.decide(worst.kept, worst.value, limit.value, where=", ".join(where), own=limit.own)


def _in_bore(kind: str, aft_key: str, judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """Pressure or slope. The aft bearing has a default limit, which needs that bearing's length."""
    yield from _limits(kind, judge, state)
    line = state.line
    if not state.aft_bearings and getattr(state.deck.criteria, aft_key):
        yield judge.lacks("bearings")
    limited = {limit.bearings[0] for limit in line.limits if limit.kind == kind}
    for index in () if Plant(state.deck).is_generator_set else state.aft_bearings:
        mount = line.mounts[index]
        if index not in limited and not mount.spec.length:
            yield judge.of(mount.name).needing(*known_contact(line)).lacks(f"{mount.key}.length")


def _gear(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    line = state.line
    if state.deck.criteria.gear is None:
        return
    judge = judge.needing(*gear_data(line))
    yield from _limits("gear", judge, state)
    if not any(limit.kind == "gear" for limit in line.limits):
        pair, _ = gear_wheel(line.shaft, line.mounts)
        yield judge.of(" / ".join(line.names[i] for i in pair)).unjudged()


def _conditions(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    for name, need in uncovered_states(state.line):
        yield judge.about(name).needing(need).unjudged()


_OF_THE_LINE = partial(Criterion, discipline=ALIGNMENT, state=Aligned, needs=(supported_shaft, weights))
LEAST_LOAD = _OF_THE_LINE(
    id="bearing.least-load",
    name="least load",
    kind="force",
    source=Source("WinGD; KR Annex 5-12", "seen"),
    limit="Above zero, or `min_load`",
    evaluate=partial(_limits, "min_load"),
    keys=("min_load",),
    least=True,
)
GREATEST_LOAD = _OF_THE_LINE(
    id="bearing.greatest-load",
    name="greatest load",
    kind="force",
    source=DECK,
    limit="`max_load`",
    evaluate=partial(_limits, "max_load"),
    keys=("max_load",),
)
PRESSURE = _OF_THE_LINE(
    id="bearing.pressure",
    name="bearing pressure",
    kind="pressure",
    source=Source("IACS UR M52; ClassNK", "seen"),
    limit="`max_pressure`. In the aft bearing 0.8 MPa, or 0.6 MPa if synthetic",
    evaluate=partial(_in_bore, "pressure", "aft_bearing_pressure"),
    keys=("max_pressure", "aft_bearing_pressure"),
    figures=("aft_bearing_pressure", "synthetic_bearing_pressure"),
)
SLOPE = _OF_THE_LINE(
    id="bearing.slope",
    name="slope in bearing",
    kind="slope",
    source=Source("ClassNK; KR Annex 5-12", "seen", "KR Annex 5-12, 2(3)(E)"),
    limit="`max_slope`. In the aft bearing 0.3 mrad",
    evaluate=partial(_in_bore, "slope", "aft_bearing_slope"),
    keys=("max_slope", "aft_bearing_slope"),
    figures=("aft_bearing_slope",),
)
FILM = _OF_THE_LINE(
    id="bearing.film",
    name="least film",
    kind="length",
    source=Source("KR Annex 5-12-1", "seen", "KR Annex 5-12-1, 3"),
    limit="30 µm, or `min_film`",
    evaluate=partial(_limits, "film"),
    keys=("min_film",),
    figures=("min_film",),
    least=True,
)
CONTACT = _OF_THE_LINE(
    id="bearing.contact-pressure",
    name="contact pressure",
    kind="pressure",
    source=Source("ClassNK", "seen"),
    limit="On an elastic lining 40 MPa, or `max_contact_pressure`",
    evaluate=partial(_limits, "contact"),
    keys=("max_contact_pressure",),
    figures=("max_contact_pressure",),
)
GEAR = _OF_THE_LINE(
    id="gear.load-difference",
    name="gear load difference",
    kind="force",
    source=PRACTICE,
    limit="20% of the weight between the wheel's bearings, or `criteria.gear.max_difference`",
    evaluate=_gear,
    keys=("max_difference",),
    figures=("gear_load_difference",),
)
BENDING = _OF_THE_LINE(
    id="shaft.bending-stress",
    name="bending stress",
    kind="stress",
    source=DECK,
    limit="`criteria.bending_stress`",
    evaluate=partial(_limits, "stress"),
    keys=("bending_stress",),
)
WEB = _OF_THE_LINE(
    id="engine.web-deflection",
    name="web deflection",
    kind="length",
    source=DECK,
    limit="`max_web_deflection`",
    evaluate=partial(_limits, "web"),
    keys=("max_web_deflection",),
)
CONDITIONS = _OF_THE_LINE(
    id="line.conditions",
    name="alignment",
    kind="force",
    source=Source("Lloyd's Register", "seen"),
    limit="The conditions must cover each state that the deck describes",
    evaluate=_conditions,
    needs=(),
    expected=always,
)
