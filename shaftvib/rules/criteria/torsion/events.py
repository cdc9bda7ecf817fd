"""The peak torques and the speed in each event, and the events that a part implies."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import inf, sqrt

import numpy as np

from ....arrays import FloatArray
from ....model.base import fold
from ....model.deck import Deck
from ....model.events import Event, TorqueHistory
from ....model.plant import Plant
from ....solvers.coupled_axtor.assembly.parts import Section, polar_modulus
from ....solvers.transient.outcome import SectionExtremes
from ....units import RPM
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...machines import Machine, machines, names_at
from ...shaft_limits import stress_limits
from ...states.base import Ship
from ...states.events import InEvent
from ...states.steady import is_rigid, section_key
from ...verdict import MAKER, PRACTICE, Source, Verdict
from ...zones import Zones
from .needs import drive_train

_USUAL_PEAK = 1.5
"""Any coupling or gear bears this multiple of its rated torque. A load up to it is one of normal service."""
_LEAST_YIELD = 0.4
"""No shaft steel yields below this share of its tensile strength."""
_LEAST_SHORT_CIRCUIT = 2.0
"""A short circuit gives more than this multiple of the machine's rated torque."""
_SHORTEST_CIRCUIT = 0.005
"""It does so for this many seconds at least, which is a quarter of a cycle of the mains."""
_SAMPLES = 20_001


def _rated_torque(deck: Deck, ratio: float, power: float | None = None) -> float:
    """At a part's own speed; by default that of all the running engines."""
    return (power or Plant(deck).whole_flow.power) / ((deck.speed.rated or inf) * ratio)


def _is_unusual(deck: Deck, extremes: SectionExtremes) -> bool:
    """A damper carries no mean torque, so it is measured by its limit on vibratory torque if it has one."""
    section = extremes.section
    if section.kind == "damper" and section.max_torque:
        return extremes.peak_torque > section.max_torque
    rated = _rated_torque(deck, section.ratio, section.flow.power if section.flow else None)
    return extremes.peak_torque > _USUAL_PEAK * rated


def _needs_torque_limit(deck: Deck, section: Section) -> bool:
    """A link with no diameter is a coupling, or a shaft that only such a limit can judge."""
    if section.kind == "link":
        return section.diameter is None and not is_rigid(deck, section)
    return section.kind in ("gear", "damper")


def _torques(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    deck = state.deck
    if (outcome := state.outcome) is None:
        return
    unlimited = []
    for extremes in outcome.sections:
        section = extremes.section
        if limit := section.max_transient_torque:
            own = judge.of(section.name)
            yield own.compare(extremes.peak_torque, limit, where=outcome.name, estimate=outcome.estimate)
        elif _needs_torque_limit(deck, section) and (deck.rules.is_submission or _is_unusual(deck, extremes)):
            unlimited.append(extremes)
    if unlimited:
        worst = max(unlimited, key=lambda each: each.peak_torque * each.section.ratio)
        text = f"In '{outcome.name}', '{worst.section.name}' has {worst.peak_torque / 1e3:.4g} kN m."
        keys = [f"{section_key(deck, each.section)}.max_transient_torque" for each in unlimited]
        yield judge.about("parts with no limit").ask(f"{text} What does its maker allow?", *keys)


def _stresses(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """τ ≤ σ0.2/√3. An unknown yield strength lies between 40% and all of the tensile strength."""
    deck = state.deck
    if (outcome := state.outcome) is None:
        return
    for extremes in outcome.sections:
        section = extremes.section
        if (stress := extremes.peak_stress) is None:
            continue
        material = deck.material(section.material)
        highest = (material.yield_strength or material.tensile_strength or inf) / sqrt(3)
        lowest = _LEAST_YIELD * (material.tensile_strength or deck.rules.limits.least_strength) / sqrt(3)
        compare = partial(
            judge.of(section.name).compare, stress, where=outcome.name, estimate=outcome.estimate
        )
        if material.yield_strength or stress > highest:
            yield compare(highest)
        elif stress > lowest:
            text = (
                f"In '{outcome.name}', '{section.name}' has {stress / 1e6:.0f} MPa in shear. Does it yield?"
            )
            key = f"materials.{section.material}.yield_strength"
            yield judge.about(f"shafts of {section.material}").ask(text, key)
        elif material.tensile_strength and not section.is_engine_part:
            yield compare(lowest)


def _transient_limit(deck: Deck, zones: Zones, section: Section) -> float:
    """The greatest τT of any speed, or no limit if the deck does not show it."""
    material = deck.material(section.material)
    if section.is_engine_part or not (section.diameter and material.tensile_strength):
        return inf
    _, transient = stress_limits(zones, section, np.zeros(1))
    return deck.criteria.transient_stress or float(transient[0])


def _fatigue(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """τT is made for a load that comes often, so a rare event may exceed it. A generator's short circuit is rare."""
    if state.outcome is None or state.is_implied or Plant(state.deck).is_generator_set:
        return
    zones = Zones(state.deck)
    ratios = {}
    for extremes in state.outcome.sections:
        section = extremes.section
        if section.diameter:
            stress = extremes.amplitude / polar_modulus(section.diameter, section.bore)
            ratios[section.name] = stress / _transient_limit(state.deck, zones, section)
    if max(ratios.values(), default=0.0) > 1:
        name = max(ratios, key=ratios.__getitem__)
        text = f"The stress in '{name}' swings by {ratios[name]:.0%} of τT. If the event is rare, waive this."
        yield judge.about(state.event.name).ask(text, state.key)


def ungoverned(deck: Deck) -> list[str]:
    """The key of each running engine's governor that is missing."""
    if not deck.all_engines:
        return ["engine.governor"]
    running = Plant(deck).running
    return [f"{deck.engine_key(index)}.governor" for index in running if not deck.all_engines[index].governor]


def _is_held(deck: Deck) -> bool:
    return any(deck.rows[row].ground_stiffness for row in Plant(deck).turning)


def _overspeed(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """Without a governor the engine keeps its torque, so the real speed may be lower."""
    deck = state.deck
    outcome = state.outcome
    rated = deck.unoperated.speed.rated
    if outcome is None or rated is None:
        return
    judge = judge.about(outcome.name)
    limit = deck.rules.limits.overspeed * rated
    is_prescribed = state.event.end_speed is not None
    text = f"The speed reaches {outcome.fastest / rated:.0%} of rated speed"
    if outcome.fastest > limit and (is_prescribed or abs(outcome.speed) > limit or _is_held(deck)):
        yield judge.ask(f"{text}. If the plant is built for that, waive this.", state.key)
    elif outcome.fastest > limit and (keys := ungoverned(deck)):
        yield judge.ask(f"{text}, with no governor to hold it.", *keys)
    elif not is_prescribed:
        yield judge.compare(outcome.fastest, limit)


def _torque_at(given: TorqueHistory, instants: FloatArray) -> FloatArray:
    times = [point.time for point in given.history]
    return np.interp(instants, times, [point.torque for point in given.history], left=0, right=0)


def _greatest_added(event: Event, given: TorqueHistory) -> tuple[float, float]:
    """The size of a history's greatest torque within the event, and the time at which it is first reached."""
    points = [(abs(point.torque), point.time) for point in given.history if point.time < event.duration]
    at_end = _torque_at(given, np.array(event.duration))
    return max([*points, (abs(float(at_end)), event.duration)], key=lambda point: point[0])


def _is_service_load(deck: Deck, event: Event) -> bool:
    """Whether the added torques are of a size that the engines are meant to bear, unlike a blocked propeller."""
    ratios = {row.name: row.speed_ratio for row in deck.rows}
    return all(
        _greatest_added(event, given)[0]
        <= _USUAL_PEAK * _rated_torque(deck, ratios.get(given.at, deck.shaft_ratio))
        for given in event.torques
    )


def _stall(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """A plant that is driven through zero speed has not stalled, unless that overpowers its governors."""
    deck = state.deck
    outcome = state.outcome
    if outcome is None or state.event.end_speed is not None or not outcome.speed:
        return
    judge = judge.about(outcome.name)
    keys = ungoverned(deck)
    if outcome.reverses and keys:
        return
    is_load = _is_service_load(deck, state.event)
    fall = outcome.drop / (deck.speed.rated or abs(outcome.speed))
    is_step = is_load and not state.is_implied and Plant(deck).is_generator_set and not _is_held(deck)
    too_slow = fall > (deck.rules.limits.generator_speed_step if is_step else 0.5)
    if (outcome.stalled or outcome.reverses) and is_load and not keys:
        yield judge.decide(False, where="the plant stalls")
    elif outcome.stalled or too_slow:
        reached = outcome.least_speed if outcome.speed > 0 else outcome.greatest_speed
        finding = "The plant stalls" if outcome.stalled else f"The speed falls to {reached / RPM:.0f} rpm"
        yield judge.ask(f"{finding}. If that is meant, waive this.", *(keys or [state.key]))


def _followed(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """A sudden torque has its greatest effect half a period of the lowest mode later."""
    event = state.event
    judge = judge.about(event.name)
    if state.outcome is None:
        yield judge.ask(f"The event cannot be simulated: {state.refusal}", state.key)
        return
    for given in event.torques:
        greatest = max(abs(point.torque) for point in given.history)
        start = next(point.time for point in given.history if abs(point.torque) == greatest)
        is_ramp = start == given.history[-1].time == event.duration
        needed = start + state.outcome.first_period / 2
        if state.is_implied:  # a short circuit is a blow at the start, and a step is followed far longer
            needed = state.outcome.first_period / 4
        if event.duration < needed and not (is_ramp or state.outcome.stalled):
            text = f"The event ends before the torque has its peak. Follow it for more than {needed:.3g} s."
            yield judge.ask(text, "events" if state.is_implied else f"{state.key}.duration")


def _time_above(event: Event, histories: list[TorqueHistory], torque: float) -> float:
    """How long the size of these torques together is at least `torque`, within the event."""
    times = [point.time for given in histories for point in given.history]
    if not times:
        return 0.0
    instants, step = np.linspace(min(times), min(max(times), event.duration), _SAMPLES, retstep=True)
    total = sum(_torque_at(given, instants) for given in histories)
    return float(step * np.count_nonzero(np.abs(total) >= torque))


def _has_short_circuit(deck: Deck, machine: Machine) -> bool:
    """In service, where the shafts already carry their mean torque."""
    service = deck.rules.limits.barred_below * (deck.speed.rated or 0.0)
    for event in (each for each in deck.events if each.speed is None or abs(each.speed) >= service):
        at_rotor = [each for each in event.torques if _is_rotor(deck, each.at, machine)]
        if _time_above(event, at_rotor, _LEAST_SHORT_CIRCUIT * machine.torque) >= _SHORTEST_CIRCUIT:
            return True
    return False


def _is_rotor(deck: Deck, place: str, machine: Machine) -> bool:
    return place != "propeller" if machine.row is None else fold(place) in names_at(deck, machine.row)


def _short_circuits(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """Under `general`, only a deck that already studies sudden torques is asked."""
    deck = ship.deck
    has_torques = any(event.torques for event in deck.events)
    for machine in machines(Plant(deck)):
        is_asked = deck.rules.is_submission or (machine.certain and has_torques)
        is_described = machine.row is not None and deck.rows[machine.row].generator is not None
        if is_asked and not (is_described or _has_short_circuit(deck, machine)):
            least = _LEAST_SHORT_CIRCUIT * machine.torque / 1e3
            size = f"{least:.3g} kN m or more at its rotor for {1e3 * _SHORTEST_CIRCUIT:g} ms"
            text = f"No event is a short circuit of this {machine.kind}, with {size}."
            keys = [f"mass_elastic.rows.{machine.name}.generator"] if machine.kind == "generator" else []
            yield judge.of(machine.name).ask(text, "events", *keys)


_GOVERNOR = Source("IACS UR M3", "seen", "IACS UR M3.1 and M3.2")
_EVENT = partial(Criterion, discipline=TORSION, state=InEvent, source=PRACTICE, kind="ratio")
TORQUE = _EVENT(
    id="coupling.event-torque",
    name="event torque",
    kind="moment",
    source=MAKER,
    limit="`max_transient_torque` of a coupling, gear or damper",
    evaluate=_torques,
    needs=(drive_train,),
)
STRESS = _EVENT(
    id="shaft.event-stress",
    name="event stress",
    kind="stress",
    limit="`yield_strength`/√3, on the mean and the vibratory stress together",
    evaluate=_stresses,
    needs=(drive_train,),
)
FATIGUE = _EVENT(
    id="shaft.event-fatigue",
    name="event fatigue",
    limit="Half the range of stress above τT is a question",
    evaluate=_fatigue,
)
OVERSPEED = _EVENT(
    id="plant.event-overspeed",
    name="overspeed",
    kind="speed",
    source=_GOVERNOR,
    limit="115% of rated speed",
    evaluate=_overspeed,
    figures=("overspeed",),
)
STALL = _EVENT(
    id="plant.event-stall",
    name="stall",
    limit="No stall. A fall of half the speed is a question, and so is one of 10% in a generator set",
    evaluate=_stall,
    figures=("generator_speed_step",),
)
FOLLOWED = _EVENT(
    id="plant.event-simulated",
    name="simulation",
    limit="The event must be simulated until its torque has had its peak",
    evaluate=_followed,
)
SHORT_CIRCUIT = _EVENT(
    id="plant.short-circuit",
    name="short circuit",
    limit="In a submission, each generator and motor needs such an event, or a `generator`",
    state=Ship,
    evaluate=_short_circuits,
)
