"""Shafts and couplings under the peak torque of milling ice."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ....model.deck import Deck
from ....model.events import POLAR_CLASSES
from ....model.plant import Plant
from ....solvers.transient.outcome import Outcome, SectionExtremes, worst_cases
from ...criterion import Criterion, Judge, always
from ...disciplines import STRENGTH
from ...needs import engine_power
from ...operations import runs_at_rated
from ...states.base import Ship
from ...states.rated import MillingIce
from ...states.steady import is_rigid, section_key
from ...verdict import FAIL, PASS, PRACTICE, Need, Source, Verdict
from ...zones import KEYED
from ..torsion.needs import drive_train

_POLAR = Source("IACS UR I3", "seen", "IACS UR I3, 5.6 and 6.5")
_BALTIC = Source("KR guidance for ice", "seen", "KR guidance for ice, 603 to 606")
_NOTCHED = (*KEYED, "radial hole", "longitudinal slot")
_SEARCHED_ABOVE = 0.5
"""Other starting speeds are searched if the rule's cases reach this share of the torque that a part may have."""
_Judging = Callable[[Judge, Deck, Sequence[Outcome]], Iterator[Verdict]]


def least_diameter(torque: float, yield_strength: float, bore_ratio: float, factor: float) -> float:
    """d = 210·[factor·Qpeak / (σ0.2·(1 − (di/d)⁴))]^(1/3), in mm, kN m and MPa."""
    return 0.21 * (factor * (torque / 1e3) / (yield_strength / 1e6) / (1 - bore_ratio**4)) ** (1 / 3)


def _is_polar(deck: Deck) -> bool:
    return deck.unoperated.ice_class in POLAR_CLASSES


def _citing(judge: Judge, deck: Deck) -> Judge:
    return judge.citing(_POLAR if _is_polar(deck) else _BALTIC)


def _peaks(
    judge: Judge, deck: Deck, cases: Sequence[Outcome]
) -> Iterator[tuple[Judge, SectionExtremes, Outcome]]:
    """Each section in its worst case. A crankshaft and a damper are left to the engine's maker."""
    for outcome, extremes in worst_cases(cases):
        if not extremes.section.is_engine_part:
            yield _citing(judge, deck).of(extremes.section.name), extremes, outcome


def _over_the_range(judged: _Judging, judge: Judge, state: MillingIce) -> list[Verdict]:
    """The verdicts in the rule's cases, unless a start from another running speed fails."""
    found = list(judged(judge, state.deck, state.result.events))
    if not any(each.verdict == PASS and _torque_share(each) > _SEARCHED_ABOVE for each in found):
        return found
    searched = judged(judge, state.deck, (*state.result.events, *state.search()))
    pairs = zip(found, searched, strict=True)
    return [worst if worst.verdict == FAIL and own.verdict != FAIL else own for own, worst in pairs]


def _torque_share(verdict: Verdict) -> float:
    """The peak torque over the allowed one. A least diameter follows the cube root of the torque."""
    assert verdict.value is not None and verdict.limit is not None
    return (verdict.limit / verdict.value) ** 3 if verdict.least else verdict.value / verdict.limit


def _torques(every: Judge, deck: Deck, cases: Sequence[Outcome]) -> Iterator[Verdict]:
    share = deck.rules.limits.polar_coupling_share if _is_polar(deck) else 1.0
    for judge, extremes, outcome in _peaks(every, deck, cases):
        section = extremes.section
        if section.max_transient_torque:
            allowed = share * section.max_transient_torque
            yield judge.compare(extremes.peak_torque, allowed, where=outcome.name, estimate=outcome.estimate)
        elif section.is_coupling or section.kind == "gear":
            yield judge.lacks(
                f"{section_key(deck, section)}.max_transient_torque", "the maker's greatest torque"
            )


def _diameters(every: Judge, deck: Deck, cases: Sequence[Outcome]) -> Iterator[Verdict]:
    for judge, extremes, outcome in _peaks(every, deck, cases):
        section = extremes.section
        if section.diameter:
            yield _shaft_verdict(judge, deck, extremes, outcome)
        elif section.kind == "link" and not (section.is_coupling or is_rigid(deck, section)):
            yield judge.lacks(f"{section_key(deck, section)}.diameter")


def _shaft_verdict(judge: Judge, deck: Deck, extremes: SectionExtremes, outcome: Outcome) -> Verdict:
    """A notch whose factor the deck does not give is tried as a plain shaft."""
    section = extremes.section
    assert section.diameter is not None
    strength = deck.material(section.material).yield_strength
    key = section_key(deck, section)
    if strength is None:
        return judge.lacks(f"materials.{section.material}.yield_strength")
    index = int(section.path[-1])
    part = deck.segments[index] if section.path[0] == "segments" else deck.rows[index]
    notch = part.stress_concentration
    if section.feature is None and notch is None:
        judge = judge.needing(Need(f"{key}.feature", "it says whether the shaft has a notch"))
    elif section.feature in _NOTCHED and notch is None:
        judge = judge.needing(Need(f"{key}.stress_concentration", "its feature is a notch"))
    rule = deck.rules.limits
    factor = max(rule.polar_safety, notch or 1.0) if _is_polar(deck) else rule.baltic_safety * (notch or 1.0)
    least = least_diameter(extremes.peak_torque, strength, section.bore / section.diameter, factor)
    return judge.compare(section.diameter, least, where=outcome.name, estimate=outcome.estimate)


def _milling_operations(deck: Deck) -> list[str]:
    names = [each.name for each in deck.all_operations] if deck.ice_class else []
    return [name for name in names if Plant(deck.operated(name)).shaft_turns]


def _rated_case(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The rule's cases start from rated speed and power, so some operation must run there."""
    deck = ship.deck
    if deck.ice_class and not any(runs_at_rated(deck, name) for name in _milling_operations(deck)):
        why = "no operation turns the propeller at rated speed with its engines at full power; add one"
        yield _citing(judge, deck).about("at rated power").lacks("operations", why)


def _keys(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    features = [(deck.segment_name(index), segment.feature) for index, segment in enumerate(deck.segments)]
    features += [(row.name, row.feature) for row in deck.rows]
    for name, feature in features if _is_polar(deck) else ():
        if feature in KEYED:
            yield judge.of(name).decide(False, where=f"{feature}: a polar class allows no key")


def _stall(judge: Judge, state: MillingIce) -> Iterator[Verdict]:
    """The rule's torque may stop a weak engine. The loads after that are not simulated."""
    if stalled := [outcome.name for outcome in state.result.events if outcome.stalled]:
        yield judge.ask(f"The plant stalls in {stalled[0]}. Can it start again in ice?", "waive")


def _not_calculated(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    if _milling_operations(ship.deck):
        why = "the rule asks for it, and shaftvib does not make it"
        yield _citing(judge, ship.deck).lacks("another calculation", why)


DIAMETER = Criterion(
    id="shaft.ice-diameter",
    name="ice diameter",
    discipline=STRENGTH,
    kind="length",
    source=_POLAR,
    limit="The least diameter against yield under the peak torque",
    state=MillingIce,
    evaluate=partial(_over_the_range, _diameters),
    figures=("polar_safety", "baltic_safety"),
    needs=(engine_power, drive_train),
    least=True,
    expected=always,
)
TORQUE = Criterion(
    id="coupling.ice-torque",
    name="ice torque",
    discipline=STRENGTH,
    kind="moment",
    source=_POLAR,
    limit="`max_transient_torque`, or 80% of it in a polar class",
    state=MillingIce,
    evaluate=partial(_over_the_range, _torques),
    figures=("polar_coupling_share",),
    needs=(engine_power, drive_train),
)
STALL = Criterion(
    id="plant.ice-stall",
    name="stall in ice",
    discipline=STRENGTH,
    kind="speed",
    source=PRACTICE,
    limit="A stall is a question",
    state=MillingIce,
    evaluate=_stall,
)
RATED_CASE = replace(
    DIAMETER,
    id="plant.ice-at-rated-power",
    limit="One operation must mill ice at rated speed and power",
    state=Ship,
    evaluate=_rated_case,
)
KEYS = Criterion(
    id="shaft.ice-key",
    name="key in a polar class",
    discipline=STRENGTH,
    kind="ratio",
    source=_POLAR.at("IACS UR I3, 6.5.1.2 and 6.5.4.2"),
    limit="No propeller or coupling may be keyed",
    state=Ship,
    evaluate=_keys,
)
FATIGUE = Criterion(
    id="shaft.ice-fatigue",
    name="ice fatigue",
    discipline=STRENGTH,
    kind="ratio",
    source=_POLAR,
    limit="Not calculated, and so never checked",
    state=Ship,
    evaluate=_not_calculated,
)
BLADE = replace(FATIGUE, id="propeller.ice-blade-strength", name="ice blade strength")
