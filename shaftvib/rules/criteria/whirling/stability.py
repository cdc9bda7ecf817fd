"""The damping of the lateral modes."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi

import numpy as np

from ....solvers.lateral.stability import Stability, stability_frequency
from ....units import RPM
from ...criterion import Criterion, Judge, always
from ...disciplines import WHIRLING
from ...needs import shaft_speed
from ...states.whirling import Whirling, highest_speed, least_damping, shaft_rated
from ...verdict import PRACTICE, Need, Verdict
from .needs import lateral_model


def _stability(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """A passive rotor is stable whatever its masses, so a limit of 0 or less needs neither the masses nor a search."""
    if state.lying.immersion < 1:
        return
    if state.searched:
        yield _searched(judge.needing(*lateral_model(state.deck), *state.unheld), state, *state.searched)
    else:
        speed = shaft_speed(state.deck) if state.support.varying else ()
        yield _proved(judge.needing(*state.unheld, *speed), state)


def _proved(judge: Judge, state: Whirling) -> Verdict:
    """The value only informs: it is the least damping of the diagram's modes, up to `speed.max`."""
    deck = state.deck
    diagram = state.diagram
    own = deck.criteria.least_damping is not None
    limit = least_damping(deck)
    proof = f"passive, so stable up to {_hertz(stability_frequency(deck))} and above"
    top = min(max(deck.shaft_ratio * deck.speed.range()[1], shaft_rated(deck)), diagram.speeds[-1])
    speeds = np.append(diagram.speeds[diagram.speeds < top], top)
    ratios = np.array([np.interp(speeds, diagram.speeds, track.damping_ratio) for track in diagram.tracks])
    if not np.isfinite(ratios).any():
        return judge.decide(True, None, limit, where=proof, own=own)
    track, step = np.unravel_index(np.nanargmin(ratios), ratios.shape)
    least = max(float(ratios[track, step]), 0.0)
    place = f"{diagram.tracks[track].label}, {speeds[step] / RPM:.1f} rpm, least of {len(ratios)} modes"
    return judge.compare(least, limit, where=f"{_where(least, limit, place)}; {proof}", own=own)


def _searched(judge: Judge, state: Whirling, found: Stability, label: str) -> Verdict:
    """Unless the deck sets the frequency, the first modes count even where they lie above that frequency."""
    deck = state.deck
    frequency = stability_frequency(deck)
    least = found.least
    if least is None:
        return judge.lacks("criteria.stability_frequency", f"no mode vibrates below {_hertz(frequency)}")
    if found.reach < frequency:
        why = f"the modes could be searched only up to {_hertz(found.reach)}, not {_hertz(frequency)}"
        judge = judge.needing(Need("criteria.stability_frequency", why))
    limit = least_damping(deck)
    where = _where(least.damping_ratio, limit, f"{label}, {least.speed / RPM:.1f} rpm")
    if found.onset:
        where += f"; unstable from {found.onset.speed / RPM:.1f} rpm"
    where += f"; searched up to {_hertz(min(frequency, found.reach))} and {highest_speed(deck) / RPM:.0f} rpm"
    return judge.compare(least.damping_ratio, limit, where=where, own=deck.criteria.least_damping is not None)


def _where(damping_ratio: float, limit: float, place: str) -> str:
    return "undamped, not unstable" if damping_ratio == 0 and limit <= 0 else place


def _hertz(frequency: float) -> str:
    return f"{frequency / (2 * pi):.5g} Hz"


STABILITY = Criterion(
    id="line.whirl-stability",
    name="whirl damping",
    discipline=WHIRLING,
    kind="ratio",
    source=PRACTICE,
    limit="No lateral mode has negative damping up to 120% of rated speed",
    state=Whirling,
    evaluate=_stability,
    figures=("least_damping", "stable_up_to"),
    keys=("least_damping", "stability_frequency"),
    least=True,
    expected=always,
)
