"""Shafts and elastic couplings under all the ice loads of the ship's life."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ....model.ice import FatigueFactors
from ....solvers.coupled_axtor.assembly.parts import Section
from ...criterion import Criterion, Judge, always
from ...disciplines import STRENGTH
from ...needs import engine_power
from ...states.rated import MillingIce
from ...states.steady import section_key
from ...strength.ice_fatigue import Fatigue, exceeded_share, fatigued_shafts, shaft_fatigue
from ...strength.ice_loads import cycle_needs, ice_loads, is_polar
from ...strength.ice_shafts import NOTCHED, shaft_part
from ...verdict import FAIL, Need, Verdict
from ..torsion.needs import drive_train
from .ice import POLAR, citing

_POLISHED = FatigueFactors.model_construct(high_cycle=1.0, low_cycle=1.0)
_WORST_HIGH_CYCLE = 4.0
_WORST_LOW_CYCLE = 2.0
"""By practice, no shaft has greater factors than these times its stress concentration."""


def _shafts(judge: Judge, state: MillingIce) -> Iterator[Verdict]:
    for index, section in fatigued_shafts(state.result.events):
        yield from _shaft(citing(judge, state.deck).of(section.name), state, index, section)


def _shaft(judge: Judge, state: MillingIce, index: int, section: Section) -> Iterator[Verdict]:
    """With no factors, it fails if even a polished shaft would, and passes if even the worst shaft would."""
    deck = state.deck
    part = shaft_part(deck, section)
    key = section_key(deck, section)
    summed = partial(shaft_fatigue, deck, state.result.events, index)
    found = summed(part.fatigue_factors or _POLISHED)
    if found is None:
        steel = deck.material(section.material)
        names = [name for name in ("yield_strength", "tensile_strength") if getattr(steel, name) is None]
        yield judge.needing(*(Need(f"materials.{section.material}.{name}") for name in names)).unjudged()
    elif part.fatigue_factors:
        yield _verdict(judge, found)
        if found.miner_sum <= 1 < found.with_safety:
            text = (
                f"Miner's sum is {found.with_safety:.3g} with a safety of {deck.rules.limits.ice_fatigue_safety:g} "
                "on the stress. The rule leaves open whether that safety applies. If it does not, waive this."
            )
            yield judge.ask(text, f"{key}.diameter")
    else:
        notch = part.stress_concentration or 1.0
        factors = {"high_cycle": _WORST_HIGH_CYCLE * notch, "low_cycle": _WORST_LOW_CYCLE * notch}
        worst = summed(FatigueFactors.model_construct(None, **factors))
        is_known = part.stress_concentration or part.feature not in (None, *NOTCHED)
        if worst and is_known and worst.with_safety <= 1:
            yield _verdict(judge, worst)
        else:
            need = Need(f"{key}.fatigue_factors", "the rule leaves the factors for notch and size open")
            yield _verdict(judge.needing(need), found)


def _verdict(judge: Judge, found: Fatigue) -> Verdict:
    factors = f"KH {found.factors.high_cycle:g}, KL {found.factors.low_cycle:g}"
    where = f"{found.case.name}; {factors}"
    return judge.compare(found.miner_sum, 1.0, where=where, estimate=found.case.estimate)


def _coupling(key: str, times: float, load: str, judge: Judge, state: MillingIce) -> Iterator[Verdict]:
    """1.5·Q·(1 − log x/log N) against the maker's limit `key` for x cycles, where Q is the greatest `load`.

    The Baltic rule gives that safety but no formula, so there an excess is a question.
    """
    deck = state.deck
    cases = state.result.events
    cycles = ice_loads(deck).cycles
    assert cycles is not None
    for index, each in enumerate(cases[0].sections):
        section = each.section
        if not section.is_coupling or section.is_engine_part:
            continue
        parts = deck.joints if section.path[0] == "joints" else deck.rows
        part = parts[int(section.path[-1])]
        if getattr(part, "clutch", None) and not section.elastic:
            continue
        own = citing(judge, deck).of(section.name)
        place = f"{section_key(deck, section)}.{key}"
        limit = getattr(part, key)
        if limit is None:
            yield own.lacks(place, f"the maker's limit for {times:,.0f} cycles")
            continue
        case = max(cases, key=lambda case: getattr(case.sections[index], load))
        safety = deck.rules.limits.ice_fatigue_safety
        torque = safety * getattr(case.sections[index], load) * exceeded_share(times, cycles)
        verdict = own.compare(torque, limit, where=case.name, estimate=case.estimate)
        if verdict.verdict == FAIL and not is_polar(deck):
            text = (
                f"By the formula of the polar classes, the ice torque is {torque / limit:.0%} of its {key}."
            )
            verdict = own.ask(text, place)
        yield verdict


SHAFT = Criterion(
    id="shaft.ice-fatigue",
    name="ice fatigue",
    discipline=STRENGTH,
    kind="ratio",
    source=POLAR.at("IACS UR I3, 6.2 and 6.5.2.3"),
    limit="Miner's sum of 1, by our reading. A sum above 1 only with 1.5 on the stress is a question",
    state=MillingIce,
    evaluate=_shafts,
    figures=("ice_fatigue_safety",),
    needs=(engine_power, drive_train, cycle_needs),
    expected=always,
)
COUPLING_PEAK = replace(
    SHAFT,
    id="coupling.ice-repeated-torque",
    name="repeated ice torque",
    kind="moment",
    source=POLAR.at("IACS UR I3, 6.5.7"),
    limit="`max_transient_torque`, on 1.5 times the peak torque that is exceeded 50,000 times",
    evaluate=partial(_coupling, "max_transient_torque", 5e4, "peak_torque"),
    expected=None,
)
COUPLING_VIBRATION = replace(
    COUPLING_PEAK,
    id="coupling.ice-vibratory-torque",
    name="vibratory ice torque",
    limit="`max_torque`, on 1.5 times the peak torque that is exceeded a million times",
    evaluate=partial(_coupling, "max_torque", 1e6, "peak_torque"),
)
COUPLING_RANGE = replace(
    COUPLING_PEAK,
    id="coupling.ice-torque-range",
    name="ice torque range",
    limit="`max_torque_range`, on 1.5 times the amplitude that is exceeded 50,000 times",
    evaluate=partial(_coupling, "max_torque_range", 5e4, "amplitude"),
    keys=("max_torque_range",),
)
