"""Fatigue under the ice rule's load spectrum (IACS UR I3, 6.2 and 6.5). In SI."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log, sqrt

import numpy as np

from ...arrays import FloatArray
from ...model.deck import Deck
from ...model.ice import FatigueFactors
from ...solvers.coupled_axtor.assembly.parts import Section, polar_modulus
from ...solvers.transient.outcome import Outcome
from .ice_loads import ice_loads

_KNEE_CYCLES = (1e4, 3e6, 1e9)
_BLOCKS = 10
"""The fewest that the rule allows. More blocks give a smaller sum."""
_FLATTEST = 0.999
_LEAST_LIFE = 1.0
"""In cycles."""
_NO_DAMAGE = 1e-9
Knees = tuple[float, float, float]


def exceeded_share(times: float, cycles: float) -> float:
    """1 − log x/log N: the share of the greatest amplitude that is exceeded x times in N cycles (6.2)."""
    return max(1 - log(times) / log(cycles), 0.0) if cycles > 1 else 0.0


def load_blocks(cycles: float, blocks: int = _BLOCKS) -> tuple[FloatArray, FloatArray]:
    """Block i has the share 1 − (i − 1)/b of the greatest amplitude, and N^(i/b) − N^((i−1)/b) cycles (6.2)."""
    steps = np.arange(blocks) / blocks
    return 1 - steps, np.diff(cycles ** (steps + 1 / blocks), prepend=0.0)


def knees(yield_strength: float, tensile_strength: float, mean: float, factors: FatigueFactors) -> Knees:
    """The shear amplitudes that a shaft may have for 10⁴, 3·10⁶ and 10⁹ cycles (6.5.2.3 and 6.5.2.4).

    They are min(σ0.2, 0.7·σu)/√3 with a safety of 1.25, and τF = (0.436·σ0.2 + 77 MPa)/√3 with 1.6 and 1.8.
    Our reading: the factors divide them, the `mean` stress comes off the first, and none lies above the one before.
    """
    upper = min(yield_strength, 0.7 * tensile_strength) / sqrt(3) / factors.low_cycle / 1.25 - mean
    upper = max(upper, 1.0)
    endurance = (0.436 * yield_strength + 77e6) / sqrt(3) / factors.high_cycle
    lower = min(endurance / 1.6, _FLATTEST * upper)
    return upper, lower, min(endurance / 1.8, _FLATTEST * lower)


def miner_sum(amplitude: float, strengths: Knees, cycles: float, blocks: int = _BLOCKS) -> float:
    """Σ n/N over the blocks. Our reading: straight lines on log axes join the knees, and run on beyond them."""
    shares, counts = load_blocks(cycles, blocks)
    levels = np.log(strengths)
    lives = np.log(_KNEE_CYCLES)
    steep, flat = np.diff(lives) / np.diff(levels)
    above = np.log(np.maximum(shares * amplitude, 1e-300)) - levels[1]
    log_life = lives[1] + above * np.where(above > 0, steep, flat)
    total = float(counts @ np.exp(-np.maximum(log_life, log(_LEAST_LIFE))))
    return total if total > _NO_DAMAGE else 0.0


@dataclass(frozen=True)
class Fatigue:
    """A shaft in the ice `case` that harms it most. `with_safety` has the rule's further safety on the stress."""

    section: Section
    case: Outcome
    amplitude: float
    mean: float
    factors: FatigueFactors
    miner_sum: float
    with_safety: float

    @property
    def severity(self) -> tuple[bool, bool, float, float]:
        return self.miner_sum > 1, self.with_safety > 1, self.miner_sum, self.amplitude


def fatigued_shafts(cases: Sequence[Outcome]) -> Iterator[tuple[int, Section]]:
    """Each with its place among the sections. A crankshaft is left to the engine's maker."""
    for index, each in enumerate(cases[0].sections):
        if each.section.diameter and not each.section.is_engine_part:
            yield index, each.section


def shaft_fatigue(
    deck: Deck, cases: Sequence[Outcome], index: int, factors: FatigueFactors
) -> Fatigue | None:
    """Of the section at `index`, if the deck gives its strengths. The mean is the peak less the amplitude."""
    section = cases[0].sections[index].section
    steel = deck.material(section.material)
    cycles = ice_loads(deck).cycles
    if not (cycles and section.diameter and steel.yield_strength and steel.tensile_strength):
        return None
    modulus = polar_modulus(section.diameter, section.bore)
    safety = deck.rules.limits.ice_fatigue_safety
    found = []
    for case in cases:
        extremes = case.sections[index]
        amplitude = extremes.amplitude / modulus
        mean = abs(extremes.peak_torque - extremes.amplitude) / modulus
        strengths = knees(steel.yield_strength, steel.tensile_strength, mean, factors)
        plain = miner_sum(amplitude, strengths, cycles)
        with_safety = miner_sum(safety * amplitude, strengths, cycles)
        found.append(Fatigue(section, case, amplitude, mean, factors, plain, with_safety))
    return max(found, key=lambda each: each.severity)
