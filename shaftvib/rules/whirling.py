"""The distance of the critical speeds from rated speed, and stability."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

import numpy as np

from ..errors import UsageError
from ..model.deck import Deck
from ..solvers.lateral.campbell import campbell
from ..solvers.lateral.names import ModeNames
from ..solvers.lateral.notices import rotor_notices
from ..solvers.lateral.results import Campbell, CriticalSpeed, LateralResult
from ..solvers.lateral.setup import prepare, require_upright
from ..solvers.lateral.speed_sweep import SpeedSweep
from ..solvers.lateral.stability import search_stability, stability_frequency
from ..solvers.spectrum import Backend
from ..units import RPM
from . import needs
from .criterion import Criterion, Judge, Need
from .verdict import PRACTICE, Source, Verdict

MARGIN = 0.2
_MODES = 6
_OVERSPEED = 1.2
_LEAST_FILM_SPEED = 0.05


def _blades(deck: Deck) -> Iterator[Need]:
    if deck.propeller is None or deck.propeller.blades is None:
        yield Need("propeller.blades")


def _inertias(deck: Deck) -> Iterator[Need]:
    """The bodies' mass, Id and Ip, and the propeller's water. A disc with a mass alone is a point mass."""
    for key, body in needs.bodies_on_shaft(deck):
        point_mass = body is not deck.propeller and body.Id is None and body.Ip is None
        if not point_mass:
            yield from needs.body_values(key, body, "mass", "Id", "Ip")
    yield from needs.entrained_water(deck, "lateral", "diametral")


_TO_SOLVE = (needs.supported_shaft, needs.rated_speed)
_FOR_FREQUENCIES = (*_TO_SOLVE, needs.shaft_speed, _inertias)
BLADE_RATE = Criterion(
    "blade-rate whirl margin",
    "ratio",
    Source("KR Annex 5-12-1", "seen"),
    (*_FOR_FREQUENCIES, _blades),
    least=True,
)
FIRST_ORDER = Criterion("first-order whirl margin", "ratio", PRACTICE, _FOR_FREQUENCIES, least=True)
STABILITY = Criterion("whirl damping", "ratio", PRACTICE, _FOR_FREQUENCIES, least=True)
_CRITERIA = (BLADE_RATE, FIRST_ORDER, STABILITY)


def whirling_findings(deck: Deck) -> tuple[list[Verdict], LateralResult | None]:
    """The whirl verdicts, and the Campbell diagram that the margins were drawn from."""
    if lacking := tuple(need for requirement in _TO_SOLVE for need in requirement(deck)):
        return [Judge(criterion, lacking).unjudged() for criterion in _CRITERIA], None
    if deck.modal_damping:  # it stands for losses in torsion, and must not hide an unstable whirl
        deck = deck.unchecked_copy(modal_damping=0.0)
    try:
        return _findings(deck)
    except UsageError as refusal:
        need = Need("speed.rated", str(refusal))
        return [Judge(criterion, (need,)).unjudged() for criterion in _CRITERIA], None


def _findings(deck: Deck) -> tuple[list[Verdict], LateralResult]:
    criteria = deck.criteria
    widest = max(criteria.blade_rate_margin or 0.0, criteria.first_order_margin or 0.0, 2 * MARGIN)
    top = (1.1 + widest) * _rated(deck)
    speeds = np.linspace(_lowest_speed(deck), top, 16)
    result = campbell(deck, modes=_MODES, speeds=speeds, speed=top, multiples=1, stable_up_to=0.0)
    diagram = result.campbell
    assert diagram is not None
    solver = prepare(deck, "fem-eig", "consistent", _MODES)
    unheld = tuple(_holding_bearings(solver))
    blades = deck.propeller.blades if deck.propeller else None
    verdicts = [
        _margin(BLADE_RATE.on(deck).needing(*unheld), diagram, blades, criteria.blade_rate_margin),
        _margin(FIRST_ORDER.on(deck).needing(*unheld), diagram, 1, criteria.first_order_margin),
        _stability(solver, diagram, unheld),
    ]
    warnings = rotor_notices(solver.rotor, [_lowest_speed(deck), _highest_speed(deck)])
    return verdicts, replace(result, notices=tuple(dict.fromkeys([*result.warnings, *warnings])))


def _rated(deck: Deck) -> float:
    """Of the segments, like every speed here."""
    return deck.shaft_ratio * deck.speed.require_rated("a whirl criterion")


def _lowest_speed(deck: Deck) -> float:
    """Rest, unless there is an oil film, which needs some speed."""
    mains = deck.throw_engine.main_bearings if deck.throw_engine else None
    if not any(bearing and bearing.lateral_film for bearing in (*deck.bearings, mains)):
        return 0.0
    lowest = _LEAST_FILM_SPEED * _rated(deck)
    return min(lowest, deck.shaft_ratio * deck.speed.min) if deck.speed.min else lowest


def _highest_speed(deck: Deck) -> float:
    """The end of the running range. A low `speed.max` does not shorten the search for instability."""
    return max(_OVERSPEED * _rated(deck), deck.shaft_ratio * deck.speed.range()[1])


def _holding_bearings(solver: Backend) -> Iterator[Need]:
    """A shaft that can move as a rigid body has modes at zero frequency, which no search counts."""
    rotor = solver.rotor
    speeds = rotor.corners(_LEAST_FILM_SPEED * _rated(rotor.deck), _highest_speed(rotor.deck))
    if not all(rotor.running(speed).supported for speed in speeds):
        yield Need("bearings", "they do not hold the shaft in both planes")


def _margin(judge: Judge, diagram: Campbell, order: int | None, own_limit: float | None) -> Verdict:
    """Forward and backward criticals count alike. A first-order one must lie above rated speed."""
    own = own_limit is not None
    limit = MARGIN if own_limit is None else own_limit

    def margin(critical: CriticalSpeed) -> float:
        assert critical.margin is not None
        return critical.margin if judge.criterion is FIRST_ORDER else abs(critical.margin)

    criticals = [critical for critical in diagram.critical_speeds if critical.order == order]
    if not criticals:
        where = f"no critical up to {diagram.speeds[-1] / RPM:.0f} rpm"
        return judge.decide(True, None, limit, where=where, own=own)
    worst = min(criticals, key=margin)
    return judge.compare(margin(worst), limit, where=_place(worst.label, worst.speed), own=own)


def _stability(solver: Backend, diagram: Campbell, unheld: tuple[Need, ...]) -> Verdict:
    """A passive rotor is stable whatever its masses, so a limit of 0 or less needs neither them nor a search."""
    rotor = solver.rotor
    deck = rotor.deck
    low = _lowest_speed(deck)
    high = _highest_speed(deck)
    require_upright(solver, high)
    if (deck.criteria.least_damping or 0.0) > 0 or not rotor.passive_between(low, high):
        return _searched_stability(STABILITY.on(deck).needing(*unheld), solver, low, high)
    judge = Judge(STABILITY, unheld)
    if rotor.varying:
        judge = judge.needing(*needs.shaft_speed(deck))
    return _proved_stability(judge, deck, diagram)


def _proved_stability(judge: Judge, deck: Deck, diagram: Campbell) -> Verdict:
    """The value only informs: it is the least damping of the diagram's modes, up to `speed.max`."""
    own = deck.criteria.least_damping is not None
    limit = deck.criteria.least_damping or 0.0
    proof = f"passive, so stable up to {_hertz(stability_frequency(deck))} and above"
    top = min(max(deck.shaft_ratio * deck.speed.range()[1], _rated(deck)), diagram.speeds[-1])
    speeds = np.append(diagram.speeds[diagram.speeds < top], top)
    ratios = np.array([np.interp(speeds, diagram.speeds, track.damping_ratio) for track in diagram.tracks])
    if not np.isfinite(ratios).any():
        return judge.decide(True, None, limit, where=proof, own=own)
    track, step = np.unravel_index(np.nanargmin(ratios), ratios.shape)
    least = max(float(ratios[track, step]), 0.0)
    place = f"{_place(diagram.tracks[track].label, speeds[step])}, least of {len(ratios)} modes"
    return judge.compare(least, limit, where=f"{_state(least, limit, place)}; {proof}", own=own)


def _searched_stability(judge: Judge, solver: Backend, low: float, high: float) -> Verdict:
    """Unless the deck sets the frequency, the first modes count even where they lie above it."""
    deck = solver.rotor.deck
    frequency = stability_frequency(deck)
    modes = _MODES if deck.criteria.stability_frequency is None else 0
    sweep = SpeedSweep(solver, low, high, _MODES, frequency=frequency)
    found = search_stability(sweep, modes, frequency)
    if found.least is None:
        why = f"no mode vibrates below {_hertz(frequency)}"
        return judge.needing(Need("criteria.stability_frequency", why)).unjudged()
    if found.reach < frequency:
        why = f"the modes could be searched only up to {_hertz(found.reach)}, not {_hertz(frequency)}"
        judge = judge.needing(Need("criteria.stability_frequency", why))
    limit = deck.criteria.least_damping or 0.0
    names = ModeNames(sweep)
    least = found.least
    where = _state(least.damping_ratio, limit, _place(names.at(least.speed)[least.row], least.speed))
    if found.onset:
        where += f"; unstable from {found.onset.speed / RPM:.1f} rpm"
    where += f"; searched up to {_hertz(min(frequency, found.reach))} and {high / RPM:.0f} rpm"
    return judge.compare(least.damping_ratio, limit, where=where, own=deck.criteria.least_damping is not None)


def _state(damping_ratio: float, limit: float, place: str) -> str:
    return "undamped, not unstable" if damping_ratio == 0 and limit <= 0 else place


def _place(label: str, speed: float) -> str:
    return f"{label}, {speed / RPM:.1f} rpm"


def _hertz(frequency: float) -> str:
    return f"{frequency / (2 * pi):.5g} Hz"
