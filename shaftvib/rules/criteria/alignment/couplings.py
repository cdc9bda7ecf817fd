"""The misalignment of the joints, and the loads at an engine's or a gear's flange."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....elements.channels import IN_H
from ....model.deck import Deck
from ...criterion import Judge
from ...states.aligned import Aligned
from ...verdict import MAKER, Source, Verdict
from . import practice
from .limits import OF_THE_LINE, figure, held_limits

_SIDEWAYS = 0.25
"""A horizontal load above this share of an envelope's width is no longer small beside the vertical limits."""


def _joints(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    yield from held_limits("joint_angle", judge, state)
    of_length = replace(judge, criterion=replace(judge.criterion, kind="length"))
    for verdict in held_limits("joint_offset", of_length, state):
        yield replace(verdict, subject=f"{verdict.subject} offset")
    yield from _unlimited_joints(judge, state)


def _unlimited_joints(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A joint that is radially rigid has no offset to limit."""
    deck = state.deck
    always = deck.rules.is_submission
    for index, (name, joint) in enumerate(zip(deck.joint_names(), deck.joints, strict=True)):
        angle = max(case.joints[index].angle for case in state.envelope.states)
        offset = max(case.joints[index].offset for case in state.envelope.states)
        figures = {}
        if joint.max_angle is None and (always or angle > practice.JOINT_ANGLE):
            figures["max_angle"] = figure("slope", angle)
        may_shift = joint.radial_stiffness is not None
        if joint.max_offset is None and may_shift and (always or offset > practice.JOINT_OFFSET):
            figures["max_offset"] = figure("length", offset)
        if figures:
            text = f"Does the maker of {name} allow {' and '.join(figures.values())}?"
            yield judge.of(name).ask(text, *(f"joints.{joint.name or index + 1}.{key}" for key in figures))


def _flanges(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    deck = state.deck
    yield from held_limits("flange", judge, state)
    if deck.propeller and not deck.flange_loads:
        text = "What shear and moment does the maker allow at the engine's or the gear's flange?"
        yield judge.ask(text, "flange_loads")
    for index, (flange, envelope) in enumerate(zip(deck.flange_loads, state.line.envelopes, strict=True)):
        sideways = np.array([case.flanges[index].loads[:, IN_H] for case in state.envelope.states])
        moment, shear = greatest = abs(sideways).max(axis=0)
        if not envelope.sizes and (greatest > _SIDEWAYS * np.ptp(envelope.corners, axis=0)).any():
            text = (
                f"Its envelope limits the vertical loads, but {flange.name} also carries {figure('moment', moment)} "
                f"and {figure('load', shear)} horizontally. If the maker allows that, waive this."
            )
            yield judge.of(flange.name).ask(text, f"flange_loads.{flange.name}.envelope")


def _has_envelopes(deck: Deck) -> bool:
    return bool(deck.flange_loads)


JOINT = OF_THE_LINE(
    id="joint.misalignment",
    name="joint misalignment",
    kind="slope",
    source=MAKER,
    limit="`max_angle` and `max_offset` between its sides. Without them, more than 2 mrad or 1 mm is a question",
    evaluate=_joints,
    keys=("max_angle", "max_offset"),
)
FLANGE = OF_THE_LINE(
    id="engine.flange-loads",
    name="flange loads",
    kind="ratio",
    source=Source("KR Annex 5-12", "seen", "KR Annex 5-12, 2(3)(C) and (D)"),
    limit="Moment and shear lie within the maker's envelope in `flange_loads`, which is judged under any rules",
    evaluate=_flanges,
    expected=_has_envelopes,
    optional=True,
)
