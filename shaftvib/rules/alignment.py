"""Bearing loads, slopes and bending, each in the condition where it is worst."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from ..elements.alignment_limits import aft_bearing, gear_wheel
from ..errors import NoSolutionError
from ..model.deck import Deck
from ..solvers.align.analysis import AlignResult, aligned, line_of
from ..solvers.align.bearings.film_breakdown import FilmBreakdown
from ..solvers.align.line import ShaftLine
from ..solvers.align.load_envelope import LoadEnvelope, WorstCase
from .alignment_needs import gear_data, known_contact, known_film, top_shells, uncovered_states, weights
from .bearing_length import LENGTH, length_verdict
from .criterion import Criterion, Judge, Need
from .needs import supported_shaft
from .verdict import DECK, PRACTICE, Source, Verdict

_LOADED = Source("WinGD; KR Annex 5-12", "seen")
_NEEDS = (supported_shaft, weights)
_ALIGNMENT = Criterion("alignment", "force", _LOADED, (supported_shaft,))
_STATES = Criterion("alignment", "force", Source("Lloyd's Register", "seen"))
_CRITERIA = {
    "min_load": Criterion("least load", "force", _LOADED, _NEEDS, least=True),
    "max_load": Criterion("greatest load", "force", DECK, _NEEDS),
    "pressure": Criterion("bearing pressure", "pressure", Source("IACS UR M52; ClassNK", "seen"), _NEEDS),
    "slope": Criterion("slope in bearing", "slope", Source("ClassNK; KR Annex 5-12", "seen"), _NEEDS),
    "film": Criterion("least film", "length", Source("KR Annex 5-12-1", "seen"), _NEEDS, least=True),
    "contact": Criterion("contact pressure", "pressure", Source("ClassNK", "seen"), _NEEDS),
    "gear": Criterion("gear load difference", "force", PRACTICE, _NEEDS),
    "stress": Criterion("bending stress", "stress", DECK, _NEEDS),
    "web": Criterion("web deflection", "length", DECK, _NEEDS),
}
"""By the kind of their limits."""


def alignment_findings(deck: Deck) -> tuple[list[Verdict], AlignResult | None]:
    """The verdicts on alignment, and the line in each condition, if the deck has a line that can be solved."""
    if not deck.has_supports:
        return _without_supports(deck), None
    line = line_of(deck)
    demands = LoadEnvelope(line)
    in_order = sorted(demands.worst, key=lambda demand: list(_CRITERIA).index(demand.limit.kind))
    verdicts = [_verdict(line, demands, demand) for demand in in_order]
    verdicts += _aft_bearing_verdicts(line, demands)
    verdicts += _unapplied_gear_limit(line)
    verdicts += [_STATES.on(deck).needing(need).unjudged(state) for state, need in uncovered_states(line)]
    return verdicts, _shown(line, demands.breakdowns)


def _shown(line: ShaftLine, broken: Mapping[str, FilmBreakdown]) -> AlignResult:
    """A condition whose film is broken is shown at rest."""
    if not broken:
        return _aligned(line)
    written_out = [each.model_copy(update={"propeller_moments": None}) for each in line.deck.all_conditions]
    conditions = [
        each.model_copy(update={"speed": None}) if each.name in broken else each for each in written_out
    ]
    result = _aligned(line_of(line.deck.unchecked_copy(conditions=tuple(conditions))))
    causes = [
        f"{error}. That condition's other figures are for the shaft at rest" for error in broken.values()
    ]
    return replace(result, notices=(*result.warnings, *causes))


def _aligned(line: ShaftLine) -> AlignResult:
    """The linear model, unless the real contact decides how the shaft lies and there is a state of rest in it."""
    conditions = line.deck.all_conditions
    if line.clearances.seated.any():
        with suppress(NoSolutionError):
            return aligned(line, conditions, lift_off=True)
    return aligned(line, conditions, lift_off=False)


def _judge(line: ShaftLine, kind: str) -> Judge:
    judge = _CRITERIA[kind].on(line.deck).needing(*known_contact(line))
    return judge.needing(*gear_data(line)) if kind == "gear" else judge


def _verdict(line: ShaftLine, demands: LoadEnvelope, demand: WorstCase) -> Verdict:
    limit = demand.limit
    judge = _judge(line, limit.kind)
    if limit.kind == "film":
        judge = judge.needing(*known_film(line.mounts[limit.bearings[0]]))
    if limit.kind == "slope" and demands.tips_over:
        judge = judge.needing(*top_shells(line))
    where = [demand.case.state.name] if len(line.deck.all_conditions) > 1 else []
    if demand.case.lift_off:
        where.append("with lift-off")
    subject = limit.subject(line.mounts)
    if broken := demand.case.breakdown:
        if limit.kind == "film" and broken.bearing != subject:
            return judge.needing(Need(f"bearings.{broken.bearing}", "its film is broken")).unjudged(subject)
        where.append("the film is broken" if limit.kind == "film" else "at rest")
    return judge.decide(
        demand.kept, demand.value, limit.value, subject=subject, where=", ".join(where), own=limit.own
    )


def _aft_bearing_verdicts(line: ShaftLine, demands: LoadEnvelope) -> Iterator[Verdict]:
    """Its length, and those of its other criteria that want a length."""
    deck = line.deck
    aft = aft_bearing(deck, line.mounts)
    if aft is None:
        for criterion in _given_for_aft_bearing(deck):
            yield criterion.on(deck).needing(Need("bearings")).unjudged()
        return
    for index, mount in enumerate(line.mounts):
        if not mount.seal and abs(mount.x - line.mounts[aft].x) <= deck.tolerance:
            yield from _stern_verdicts(line, demands, index)


def _stern_verdicts(line: ShaftLine, demands: LoadEnvelope, aft: int) -> Iterator[Verdict]:
    """For the aft bearing, or one of several in its place."""
    deck = line.deck
    mount = line.mounts[aft]
    applied = {limit.kind for limit in line.limits if limit.bearings == (aft,)}
    for kind in ("pressure", "slope"):
        if kind not in applied and not mount.spec.length:
            yield _judge(line, kind).needing(Need(f"{mount.key}.length")).unjudged(mount.name)
    pressure = demands.greatest_pressure(aft) if mount.area else 0.0
    doubts = [*weights(deck), *known_contact(line), *(need for _, need in uncovered_states(line))]
    yield length_verdict(line.shaft, mount, pressure, doubts)


def _given_for_aft_bearing(deck: Deck) -> Iterator[Criterion]:
    if deck.criteria.aft_bearing_pressure:
        yield _CRITERIA["pressure"]
    if deck.criteria.aft_bearing_slope:
        yield _CRITERIA["slope"]
    if deck.criteria.aft_bearing_length:
        yield LENGTH


def _unapplied_gear_limit(line: ShaftLine) -> Iterator[Verdict]:
    if line.deck.criteria.gear and not any(limit.kind == "gear" for limit in line.limits):
        pair, _ = gear_wheel(line.shaft, line.mounts)
        yield _judge(line, "gear").unjudged(" / ".join(line.names[i] for i in pair))


def _without_supports(deck: Deck) -> list[Verdict]:
    """Alignment as a whole, and each limit that the deck gives."""
    criteria = [_ALIGNMENT, *_given_for_aft_bearing(deck)]
    if deck.criteria.bending_stress:
        criteria.append(_CRITERIA["stress"])
    return [criterion.on(deck).unjudged() for criterion in criteria]
