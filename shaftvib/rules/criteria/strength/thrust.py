"""The shafts between the propeller and the thrust block, as columns under the thrust."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from math import inf, pi, sqrt

from ....model.deck import Deck
from ....model.usage.facts import Facts
from ....solvers.coupled_axtor.assembly.parts import polar_modulus
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...states.rated import RatedPower
from ...verdict import PRACTICE, Verdict

_USUAL_STRESS = 40e6
"""The thrust of a ship gives about 5 to 15 MPa."""
_BUCKLING_SAFETY = 2.0


def _loaded(deck: Deck) -> tuple[float, float]:
    """From the propeller to the block."""
    block = deck.length if deck.thrust.at is None else deck.thrust.at
    start, end = sorted((deck.propeller.at if deck.propeller else 0.0, block))
    return start, end


def _segments(deck: Deck, start: float, end: float) -> list[int]:
    overlaps = [min(fore, end) - max(aft, start) for aft, fore in pairwise(deck.edges)]
    return [
        i for i, overlap in enumerate(overlaps) if overlap > deck.tolerance and not deck.segments[i].throw
    ]


def _stress(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """√(σ² + 3τ²) under the thrust and the rated torque."""
    deck = state.deck
    given = deck.unoperated
    if deck.rules.is_submission and deck.propeller and deck.segments and not given.thrust.force:
        yield judge.ask("The propeller gives no thrust, so nothing is judged under it.", "thrust.force")
    for index in _segments(deck, *_loaded(deck)) if deck.thrust.force else ():
        segment = deck.segments[index]
        diameter, bore = segment.narrowest
        axial = abs(deck.thrust.force) / (pi / 4 * (diameter**2 - bore**2))
        if axial <= _USUAL_STRESS:
            continue
        stress = sqrt(axial**2 + 3 * ((deck.propeller_torque or 0.0) / polar_modulus(diameter, bore)) ** 2)
        material = deck.material(segment.material)
        strength = material.yield_strength or material.tensile_strength or inf
        if stress > strength:
            yield judge.of(deck.segment_name(index)).compare(stress, strength)
        else:
            text = f"The thrust gives {axial / 1e6:.0f} MPa in '{deck.segment_name(index)}', far more than usual."
            yield judge.ask(f"{text} If that is right, waive this.", "thrust.force")


def _buckling(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """Euler's π²·E·I/L² of each span: at least that of its weakest section with pinned ends, and at most four
    times that of its stiffest section."""
    deck = state.deck
    thrust = deck.thrust.force
    if thrust <= 0 or any(segment.foundation for segment in deck.segments):
        return
    start, end = _loaded(deck)
    for aft, fore in pairwise(sorted(Facts(deck).seats, key=lambda seat: seat.centre)):
        low = max(aft.centre, start)
        high = min(fore.centre, end)
        rigidities = [each for index in _segments(deck, low, high) for each in _rigidities(deck, index)]
        if not rigidities:
            continue
        pinned = pi**2 * min(rigidities) / ((high - low) * (fore.centre - aft.centre))
        clamped = 4 * pi**2 * max(rigidities) / (high - low) ** 2
        own = judge.about(f"{aft.name} to {fore.name}")
        if thrust > clamped:
            yield own.compare(thrust, clamped)
        elif _BUCKLING_SAFETY * thrust > pinned:
            text = f"The thrust is {thrust / pinned:.0%} of this span's buckling load with pinned ends."
            yield own.ask(f"{text} Add a bearing, or waive this.", "bearings")


def _rigidities(deck: Deck, index: int) -> list[float]:
    """E·I at both ends of a segment."""
    segment = deck.segments[index]
    ends = [segment.narrowest, (max(segment.diameter or 0.0, segment.diameter_fore or 0.0), segment.bore)]
    return [deck.material(segment.material).E * pi / 64 * (outer**4 - inner**4) for outer, inner in ends]


_THRUST = partial(Criterion, discipline=STRENGTH, source=PRACTICE, state=RatedPower)
STRESS = _THRUST(
    id="shaft.thrust-stress",
    name="stress under thrust",
    kind="stress",
    limit="No yield under thrust and torque. Above 40 MPa of axial stress, a question. A submission needs a thrust",
    evaluate=_stress,
)
BUCKLING = _THRUST(
    id="shaft.buckling",
    name="buckling",
    kind="force",
    limit="Euler's load of each span with clamped ends. Half of that with pinned ends is a question",
    evaluate=_buckling,
)
