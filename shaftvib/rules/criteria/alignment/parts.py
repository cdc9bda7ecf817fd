"""The shaft in bending, and the gear wheel, the crank webs and the seals on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import hypot

import numpy as np

from ....elements.alignment_limits import Limit, gear_wheel
from ....elements.channels import IN_H
from ....elements.gear_wheel import Wheel
from ....model.base import fold
from ....model.deck import Deck
from ....model.plant import Plant
from ....model.shaft import Disc
from ....units import GRAVITY
from ...criterion import Judge
from ...machines import machines, names_at
from ...states.aligned import Aligned
from ...verdict import DECK, MAKER, PRACTICE, Verdict
from . import practice
from .limits import OF_THE_LINE, figure, held_limits
from .needs import gear_data

_WHEEL_SPAN = 6
"""A gear wheel's bearings stand within this many diameters of each other."""
_MOST_DIFFERENCE = 0.6
"""With this share of the weight as their difference, one bearing of a wheel carries four times the other's load."""


def _bending(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("stress", judge, state)
    deck = state.deck
    stress = max(case.max_stress for case in state.envelope.states)
    if deck.criteria.bending_stress is None and (
        stress > practice.BENDING_STRESS or deck.rules.is_submission
    ):
        text = f"The static bending stress is {figure('stress', stress)}. What is allowed?"
        yield judge.ask(text, "criteria.bending_stress")


def _webs(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("web", judge, state)
    deck = state.deck
    engine = deck.throw_engine
    webs = [web.resultant for case in state.envelope.states for web in case.web_deflections]
    if not webs or engine is None or engine.max_web_deflection:
        return
    if max(webs) > practice.WEB_DEFLECTION * (engine.stroke or 0.0) or deck.rules.is_submission:
        text = f"The crank webs deflect by {figure('web', max(webs))}. What does the engine's maker allow?"
        yield judge.ask(text, f"{deck.engine_key(deck.throw_engine_index)}.max_web_deflection")


def _gear(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    line = state.line
    gear = state.deck.criteria.gear
    yield from _unnamed_gear(judge, state)
    if gear is None:
        return
    judge = judge.needing(*gear_data(line))
    yield from held_limits("gear", judge, state)
    pair, wheel = gear_wheel(line.shaft, line.mounts)
    judge = judge.of(" / ".join(line.names[i] for i in pair))
    limit = next((each for each in line.limits if each.kind == "gear"), None)
    if limit is None:
        yield judge.unjudged()
        return
    hot = tuple(each for each in line.conditions if each.hot and wheel.at_rest(each))
    if hot:
        worst = state.envelope.worst_of(replace(limit, conditions=hot))
        if not worst.kept:
            text = f"In '{worst.case.state.name}' the loads differ by {figure('load', worst.value)}."
            yield judge.ask(f"{text} Does the limit not hold there?", "criteria.gear.conditions")
    if gear.max_difference is not None:
        yield from _lenient_gear_limit(judge, state, limit, wheel)
    if gear.max_difference is None and state.deck.rules.is_submission:
        yield judge.ask("What load difference does the gear's maker allow?", "criteria.gear.max_difference")


def _lenient_gear_limit(judge: Judge, state: Aligned, limit: Limit, wheel: Wheel) -> Iterator[Verdict]:
    """At rest the two bearings share the wheel's weight, so a limit above that weight judges nothing."""
    resting = tuple(each for each in state.line.conditions if wheel.at_rest(each))
    weight = wheel.weight()
    if not resting or not weight:
        return
    worst = state.envelope.worst_of(replace(limit, conditions=resting))
    if worst.kept and worst.value > _MOST_DIFFERENCE * weight:
        text = (
            f"In '{worst.case.state.name}' the loads differ by {figure('load', worst.value)}, which is "
            f"{worst.value / weight:.0%} of the weight between them. Does the gear's maker allow that?"
        )
        yield judge.ask(text, "waive")


def _unnamed_gear(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A disc between two close bearings that is most of the weight there may be a gear wheel."""
    deck = state.deck
    named = set(deck.criteria.gear.bearings) if deck.criteria.gear else set()
    for (index, aft), (_, fore) in pairwise(enumerate(state.line.mounts)):
        if named >= {aft.name, fore.name}:
            continue
        discs = [disc for disc in deck.discs if aft.x < disc.at < fore.x]
        masses = [disc.inertias(deck.material(disc.material).density)[0] for disc in discs]
        if (
            not discs
            or aft.seal
            or fore.seal
            or fore.x - aft.x > _WHEEL_SPAN * max(aft.diameter, fore.diameter)
        ):
            continue
        weight = Wheel(state.line.shaft, aft.x, fore.x).weight()
        in_engine = any(abs(fore.centre - x) <= deck.tolerance for x in deck.journals)
        if in_engine or _is_rotor(deck, discs) or GRAVITY * sum(masses) <= weight / 3:
            continue
        pairs = [case.bearings[index : index + 2] for case in state.envelope.states]
        difference = max(hypot(a.reaction - b.reaction, a.reaction_H - b.reaction_H) for a, b in pairs)
        allowed = deck.rules.limits.gear_load_difference * weight
        if difference > allowed or deck.rules.is_submission:
            text = (
                f"Is the disc between {aft.name} and {fore.name} a gear wheel? Their loads differ by "
                f"{figure('load', difference)}, and {figure('load', allowed)} would be allowed."
            )
            yield judge.of(f"{aft.name} / {fore.name}").ask(text, "criteria.gear")


def _is_rotor(deck: Deck, discs: list[Disc]) -> bool:
    """A motor's row is fixed at one of these discs, and turns it with no gear."""
    rows = [each.row for each in machines(Plant(deck)) if each.row is not None]
    rotors = {name for row in rows for name in names_at(deck, row)}
    return any(disc.name and fold(disc.name) in rotors for disc in discs)


def _seals(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A seal's load is its stiffness times the shaft's offset in it, so `max_load` limits that offset."""
    for index, mount in enumerate(state.line.mounts):
        if not mount.seal or mount.spec.max_load is not None:
            continue
        offset = 0.0
        for case in state.envelope.states:
            sideways = (
                np.interp(mount.x, case.curves.x, case.curves.deflection[:, IN_H]) - mount.spec.offset_H
            )
            offset = max(
                offset, hypot(sideways, case.bearings[index].deflection - case.bearings[index].offset)
            )
        if offset > practice.SEAL_OFFSET or state.deck.rules.is_submission:
            text = f"The shaft lies {figure('length', offset)} off the centre of the seal {mount.name}."
            yield judge.of(mount.name).ask(f"{text} What load does its maker allow?", f"{mount.key}.max_load")


GEAR = OF_THE_LINE(
    id="gear.load-difference",
    name="gear load difference",
    kind="force",
    source=PRACTICE,
    limit="20% of the weight between its bearings, or `criteria.gear.max_difference`. Over 60% is a question",
    evaluate=_gear,
    keys=("max_difference",),
    figures=("gear_load_difference",),
)
BENDING = OF_THE_LINE(
    id="shaft.bending-stress",
    name="bending stress",
    kind="stress",
    source=DECK,
    limit="`criteria.bending_stress`",
    evaluate=_bending,
    keys=("bending_stress",),
)
WEB = OF_THE_LINE(
    id="engine.web-deflection",
    name="web deflection",
    kind="length",
    source=DECK,
    limit="`max_web_deflection`",
    evaluate=_webs,
    keys=("max_web_deflection",),
)
SEAL = OF_THE_LINE(
    id="seal.offset",
    name="offset in seal",
    kind="length",
    source=MAKER,
    limit="More than 1 mm is a question, unless the seal has a `max_load`",
    evaluate=_seals,
)
