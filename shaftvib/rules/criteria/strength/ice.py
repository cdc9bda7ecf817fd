"""Shafts and couplings under the peak torque of milling ice."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ....model.deck import Deck
from ....model.plant import Plant
from ....solvers.transient.outcome import Outcome, SectionExtremes, worst_cases
from ...criterion import Criterion, Judge, always
from ...disciplines import STRENGTH
from ...needs import engine_power
from ...operations import runs_at_rated
from ...states.base import Ship
from ...states.rated import MillingIce
from ...states.steady import is_rigid, section_key
from ...strength.ice_loads import is_polar
from ...strength.ice_shafts import twisted_shaft
from ...verdict import FAIL, PASS, PRACTICE, Source, Verdict
from ...zones import KEYED
from ..torsion.needs import drive_train

POLAR = Source("IACS UR I3", "seen", "IACS UR I3, 5.6 and 6.5")
_BALTIC = Source("KR guidance for ice", "seen", "KR guidance for ice, 603 to 606")
_SEARCHED_ABOVE = 0.5
"""Other starting speeds are searched if the rule's cases reach this share of the torque that a part may have."""
_Judging = Callable[[Judge, Deck, Sequence[Outcome]], Iterator[Verdict]]


def citing(judge: Judge, deck: Deck) -> Judge:
    return judge if is_polar(deck) else judge.citing(_BALTIC)


def _peaks(
    judge: Judge, deck: Deck, cases: Sequence[Outcome]
) -> Iterator[tuple[Judge, SectionExtremes, Outcome]]:
    """Each section in its worst case. A crankshaft and a damper are left to the engine's maker."""
    for outcome, extremes in worst_cases(cases):
        if not extremes.section.is_engine_part:
            yield citing(judge, deck).of(extremes.section.name), extremes, outcome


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
    share = deck.rules.limits.polar_coupling_share if is_polar(deck) else 1.0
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
            verdict = twisted_shaft(deck, extremes).verdict(judge)
            yield (
                verdict
                if verdict.value is None
                else replace(verdict, where=outcome.name, estimate=outcome.estimate)
            )
        elif section.kind == "link" and not (section.is_coupling or is_rigid(deck, section)):
            yield judge.lacks(f"{section_key(deck, section)}.diameter")


def _clutches(key: str, share: float, every: Judge, state: MillingIce) -> Iterator[Verdict]:
    """A clutch is a link that gives its slipping torques, or that some operation opens."""
    deck = state.deck
    opened = {name for operation in deck.unoperated.operations for name in operation.open}
    for judge, extremes, outcome in _peaks(every, deck, state.result.events):
        section = extremes.section
        row = deck.rows[int(section.path[-1])] if section.path[0] == "mass_elastic" else None
        if row and row.clutch:
            least = share * deck.rules.limits.ice_clutch_safety * extremes.peak_torque
            yield judge.compare(
                getattr(row.clutch, key), least, where=outcome.name, estimate=outcome.estimate
            )
        elif row and row.name in opened:
            yield judge.lacks(f"{section_key(deck, section)}.clutch", "the torques at which it slips")


def milling_operations(deck: Deck) -> list[str]:
    names = [each.name for each in deck.all_operations] if deck.ice_class else []
    return [name for name in names if Plant(deck.operated(name)).shaft_turns]


def _rated_case(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The rule's cases start from rated speed and power, so some operation must run there."""
    deck = ship.deck
    if deck.ice_class and not any(runs_at_rated(deck, name) for name in milling_operations(deck)):
        why = "no operation turns the propeller at rated speed with its engines at full power; add one"
        yield citing(judge, deck).about("at rated power").lacks("operations", why)


def _keys(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    features = [(deck.segment_name(index), segment.feature) for index, segment in enumerate(deck.segments)]
    features += [(row.name, row.feature) for row in deck.rows]
    for name, feature in features if is_polar(deck) else ():
        if feature in KEYED:
            yield judge.of(name).decide(False, where=f"{feature}: a polar class allows no key")


def _stall(judge: Judge, state: MillingIce) -> Iterator[Verdict]:
    """The rule's torque may stop a weak engine. The loads after that are not simulated."""
    if stalled := [outcome.name for outcome in state.result.events if outcome.stalled]:
        yield judge.ask(f"The plant stalls in {stalled[0]}. Can it start again in ice?", "waive")


DIAMETER = Criterion(
    id="shaft.ice-diameter",
    name="ice diameter",
    discipline=STRENGTH,
    kind="length",
    source=POLAR,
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
    source=POLAR,
    limit="`max_transient_torque`, or 80% of it in a polar class",
    state=MillingIce,
    evaluate=partial(_over_the_range, _torques),
    figures=("polar_coupling_share",),
    needs=(engine_power, drive_train),
)
CLUTCH = replace(
    TORQUE,
    id="coupling.ice-clutch-static",
    name="static clutch torque in ice",
    source=POLAR.at("IACS UR I3, 6.5.6"),
    limit="1.3 times the peak torque",
    evaluate=partial(_clutches, "static_torque", 1.0),
    figures=("ice_clutch_safety",),
    least=True,
)
SLIPPING_CLUTCH = replace(
    CLUTCH,
    id="coupling.ice-clutch-dynamic",
    name="dynamic clutch torque in ice",
    limit="Two thirds of the least static torque",
    evaluate=partial(_clutches, "dynamic_torque", 2 / 3),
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
    source=POLAR.at("IACS UR I3, 6.5.1.2 and 6.5.4.2"),
    limit="No propeller or coupling may be keyed",
    state=Ship,
    evaluate=_keys,
)
