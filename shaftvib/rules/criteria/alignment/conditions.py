"""Whether the conditions cover the ship's life, and the sense of the aft bearing's slope in service."""

from __future__ import annotations

from collections.abc import Iterator
from math import hypot

from ....elements import alignment_limits
from ....elements.alignment_limits import hot_at_rest
from ....elements.implied_conditions import PART_IMMERSION, immersion_in
from ....model.alignment import Condition
from ....model.deck import Deck
from ...criterion import Judge, always
from ...states.aligned import Aligned
from ...verdict import Source, Verdict
from .limits import OF_THE_LINE, figure
from .needs import uncovered_states

_ROUNDING = 1e-9
_LEAST_MOVE = 1e-5
_LEAST_WEAR = 5e-5
_LEAST_MOMENT = 0.01
"""A hull deflection or a wear in m, or a moment over rated torque, that is smaller does not describe its state."""


def _conditions(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    for name, need in uncovered_states(state.line):
        yield judge.about(name).needing(need).unjudged()
    yield from _implied(judge, state)
    deck = state.deck
    if deck.propeller is None:
        return
    diameter = _aft_diameter(state)
    if diameter > deck.rules.limits.alignment_diameter + _ROUNDING and not _has_hull(deck):
        text = f"A shaft of {figure('length', diameter)} is stiff. How does the hull move its bearings?"
        yield judge.about("hull deflection").ask(text, "hull")
    if deck.rules.is_submission:
        yield from _in_service(judge, deck)


def _implied(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """One question for each kind of state, with the first limit that this state would exceed."""
    for implied, exceeded in state.risks.exceeded:
        text = "No state of rest was found"
        for worst in exceeded[:1]:
            limit = worst.limit
            text = (
                f"In '{worst.case.state.name}', {limit.name(state.line.mounts)} would be "
                f"{figure(limit.kind, worst.value)}, and the limit is {figure(limit.kind, limit.value)}"
            )
        yield judge.about(implied.name).ask(f"{text}. Add that state as the ship has it.", implied.key)


def _aft_diameter(state: Aligned) -> float:
    return max((state.line.mounts[index].diameter for index in state.aft_bearings), default=0.0)


def _has_hull(deck: Deck) -> bool:
    moves = [value for each in deck.hull for value in each.offsets.values()]
    moves += [value for each in deck.all_conditions for value in each.offsets.values()]
    turns = [value for each in deck.hull for value in each.slopes.values()]
    return any(abs(move) >= _LEAST_MOVE for move in moves) or any(turns)


def _in_service(judge: Judge, deck: Deck) -> Iterator[Verdict]:
    """The conditions that a submission must have beside hot and cold."""
    conditions = deck.all_conditions
    immersions = [immersion_in(deck, each) for each in conditions]
    if min(immersions) > (1 + PART_IMMERSION) / 2 or max(immersions) < 1:
        text = "Add conditions with the propeller partly and fully immersed."
        yield judge.about("immersion").ask(text, "conditions.immersion")
    if not any(_has_moment(deck, each) for each in conditions if not each.is_astern):
        text = "Add a condition with the bending moment of the running propeller."
        yield judge.about("propeller moment").ask(text, "conditions.propeller_moments", "conditions.loads")
    if not any(wear >= _LEAST_WEAR for each in conditions for wear in each.wear.values()):
        yield judge.about("wear").ask("Add a condition with the aft bearing worn.", "conditions.wear")


def _has_moment(deck: Deck, condition: Condition) -> bool:
    """At the propeller, or anywhere aft of its bearing's middle; a tooth force's moment does not count."""
    assert deck.propeller is not None
    at = deck.propeller.at
    reach = min((abs(each.at - at) for each in deck.bearings if each.at is not None), default=0.0)
    near = [load for load in (*deck.loads, *condition.loads) if abs(load.at - at) <= reach]
    thrust = deck.unoperated.thrust.force
    moments = [
        hypot(load.moment_V, load.moment_H) + abs(load.moment or (load.eccentricity or 0.0) * thrust)
        for load in near
    ]
    return max(moments, default=0.0) > _LEAST_MOMENT * (deck.propeller_torque or 0.0)


def _required(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A condition with `offsets` of its own is taken to hold a draught's deflection."""
    deck = state.deck
    if deck.propeller is None:
        return
    conditions = deck.all_conditions
    hot = [each for each in conditions if each.hot and each.afloat and not (each.wear or each.speed)]
    if all(each.hot or each.speed or each.wear for each in conditions):
        yield judge.about("cold").ask("Add a cold condition, in dock or just launched.", "conditions")
    if not hot:
        yield judge.about("hot").ask("Add a hot condition, afloat and at rest.", "conditions.hot")
    elif not _rises(state) and not any(each.offsets for each in hot):
        text = "No bearing rises in the hot conditions. How far do those of the engine or the gear rise?"
        yield judge.about("hot").ask(text, f"{state.line.mounts[-1].key}.thermal")
    draughts = {(each.draught, *sorted(each.offsets.items())) for each in hot}
    large = _aft_diameter(state) >= deck.rules.limits.alignment_diameter - _ROUNDING
    needed = large or _has_hull(deck) or _has_one_tube_bearing(state)
    if needed and (len(draughts) < 2 or not _has_hull(deck)):
        text = "Add two hot conditions at rest, with the hull's deflection: in ballast, and laden."
        yield judge.about("ballast and laden").ask(
            text, "conditions.draught", *([] if deck.hull and _has_hull(deck) else ["hull"])
        )


def _rises(state: Aligned) -> bool:
    return any(mount.spec.thermal and mount.spec.thermal.lift for mount in state.line.mounts)


def _has_one_tube_bearing(state: Aligned) -> bool:
    """Whether no second bearing carries the segments that are marked as the propeller shaft."""
    deck = state.deck
    marked = [i for i, each in enumerate(deck.segments) if (each.feature or "").startswith("propeller")]
    if not marked:
        return False
    places = {mount.x for mount in state.line.mounts if not mount.seal}
    return sum(deck.edges[marked[0]] <= x <= deck.edges[marked[-1] + 1] for x in places) < 2


def _slope_sign(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """The rule leaves open whether the bore rises against the datum or against the shaft. Either one passes."""
    deck = state.deck
    service = {each.name for each in hot_at_rest(state.line.conditions)}
    cases = [case for case in state.envelope.states if case.name in service]
    for index in state.aft_bearings:
        mount = state.line.mounts[index]
        if deck.propeller is None or deck.propeller.at > mount.x:
            continue
        rises = []
        for case in cases:
            bearing = case.bearings[index]
            bore = bearing.slope - bearing.relative_slope
            rises.append((round(max(bore, -bearing.relative_slope), 12), case.name))
        rise, name = min(rises)
        yield judge.of(mount.name).compare(rise, 0.0, where=name)


CONDITIONS = OF_THE_LINE(
    id="line.conditions",
    name="alignment",
    kind="force",
    source=Source("Lloyd's Register", "seen"),
    limit="The conditions must cover each state that the deck describes or implies",
    evaluate=_conditions,
    needs=(),
    expected=always,
)
REQUIRED = OF_THE_LINE(
    id="line.required-conditions",
    name="required conditions",
    kind="force",
    source=Source("KR Annex 5-12", "seen", "KR Annex 5-12, 1 and 2"),
    limit="Cold and hot, at rest. Hot in ballast and laden, "
    "from a shaft of 400 mm or with no forward stern tube bearing",
    evaluate=_required,
    figures=("alignment_diameter",),
    optional=True,
)
SLOPE_SIGN = OF_THE_LINE(
    id=alignment_limits.SLOPE_SIGN,
    name="rise of the bore",
    kind="slope",
    source=Source("KR Annex 5-12", "seen", "KR Annex 5-12, 2(3)(E)"),
    limit="Hot and at rest, the aft bearing's bore does not fall forward against both the datum and the shaft",
    evaluate=_slope_sign,
    least=True,
    optional=True,
)
