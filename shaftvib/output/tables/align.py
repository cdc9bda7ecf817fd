"""Bearing loads, influence numbers and the shaft's curves, laid out after Tables 4–7 of Moon and Jeon."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...arrays import FloatArray
from ...elements.channels import IN_H, IN_V
from ...model.deck import Deck
from ...model.figures import counterpart
from ...model.reference import InfluenceReference
from ...solvers.align.analysis import AlignResult, Influence
from ...solvers.align.state import ConditionState
from ..table import Cell, Column, Table, change, percent
from ..units import Units
from .films import film_tables, lining_tables
from .flanges import flange_tables, joint_tables
from .webs import web_tables
from .yard import yard_tables

CURVE_KINDS = {"deflection": "length", "slope": "slope", "moment": "moment", "shear": "force"}


def tables(result: AlignResult, u: Units) -> Iterator[Table]:
    states = result.conditions
    if result.optimum:
        yield from _optimum(result, u)
    for state in states:
        yield _bearings(result, state, u)
        yield from _against_reference(result, state, u)
        yield from _support_points(state, u)
    if len(states) > 1:
        yield _all_conditions(states, u)
    yield from web_tables(result, u)
    yield from flange_tables(result, u)
    yield from joint_tables(result, u)
    yield from film_tables(result, u)
    yield from lining_tables(result, u)
    yield _all_loads(result, u)
    if result.influence:
        yield from _influence(result, result.influence, u)
    for count, state in enumerate(states):
        yield from _curves(result, state, u, first=not count)
    yield from yard_tables(result, u)


def _all_conditions(states: Sequence[ConditionState], u: Units) -> Table:
    rows: list[list[Cell]] = [
        [bearing.name, *(state.bearings[i].reaction for state in states)]
        for i, bearing in enumerate(states[0].bearings)
    ]
    columns = _with_same_decimals([u.column(state.name, "force") for state in states], rows)
    return Table("conditions", "Bearing loads in all conditions", [Column("bearing"), *columns], rows)


def _optimum(result: AlignResult, u: Units) -> Iterator[Table]:
    optimum = result.optimum
    assert optimum is not None
    headings = ("before", "offset", "change", "may be lower by", "may be higher by")
    columns = [Column("bearing"), *(u.column(name, "length") for name in headings)]
    rows: list[list[Cell]] = [
        [b.name, b.before, b.offset, b.offset - b.before, b.below, b.above] for b in optimum.bearings
    ]
    notes = [
        f"The smallest margin is {optimum.margin:.1%}, set by: "
        f"{'; '.join(optimum.governing) or 'the adjust ranges'}.",
        "A tolerance holds for one bearing's error alone. All else is at these offsets.",
    ]
    yield Table("offsets", "Optimised offsets", columns, rows, notes)
    tilted = [b for b in optimum.bearings if abs(b.slope - b.slope_before) > 1e-9]
    if tilted:
        headings_of_slopes = ("before", "slope", "change")
        columns = [Column("bearing"), *(u.column(name, "slope", decimals=4) for name in headings_of_slopes)]
        rows = [[b.name, b.slope_before, b.slope, b.slope - b.slope_before] for b in tilted]
        notes = ["Each slope belongs with its offset. A group's bores tilt with it."]
        yield Table("offsets", "New bore slopes", columns, rows, notes)


def _with_same_decimals(columns: list[Column], rows: list[list[Cell]]) -> list[Column]:
    """The same decimals in every column of one quantity."""
    if not columns:
        return []
    sizes = [abs(cell) for row in rows for cell in row if isinstance(cell, float)]
    largest = max(sizes, default=0) / columns[0].factor
    decimals = int(np.clip(4 - np.floor(np.log10(largest or 1)), 0, 9))
    return [Column(column.heading, column.unit, column.factor, decimals=decimals) for column in columns]


def _bearings(result: AlignResult, state: ConditionState, u: Units) -> Table:
    """What is only rounding in every bearing is left empty, and so out of the table."""
    bearings = state.bearings
    noise = 1e-9 * sum(abs(b.reaction) for b in bearings)
    sideways = any(abs(b.reaction_H) > noise for b in bearings)
    clamped = any(abs(b.moment) > noise for b in bearings)
    skewed = any(abs(b.slope_H) > 1e-9 for b in bearings)
    forces: list[list[Cell]] = [
        [b.straight_reaction, b.reaction, b.reaction_H if sideways else None, b.load if sideways else None]
        for b in bearings
    ]
    rows: list[list[Cell]] = []
    for b, own_forces in zip(bearings, forces, strict=True):
        moment = b.moment if clamped else None
        slopes = [b.relative_slope, b.resultant_slope if skewed else None]
        gap = b.gap if result.lift_off else None
        rows.append([b.name, b.x, b.offset, *own_forces, moment, b.resultant_pressure, *slopes, gap])
    force_names = ("straight line", "reaction", "reaction H", "resultant")
    columns = [
        Column("bearing"),
        u.column("x", "position"),
        u.column("offset", "length", decimals=3),
        *_with_same_decimals([u.column(name, "force") for name in force_names], forces),
        u.column("moment", "moment"),
        u.column("pressure", "pressure", digits=3),
        u.column("slope to bore", "slope", decimals=3),
        u.column("resultant slope", "slope", decimals=3),
        u.column("gap", "length"),
    ]
    return Table("bearings", f"Bearing loads, {state.name}", columns, rows, _totals(state, u))


def _totals(state: ConditionState, u: Units) -> list[str]:
    total = f"Sum of reactions {u.text(sum(b.reaction for b in state.bearings), 'force', 6)}"
    if state.foundation_load:
        total += f", and {u.text(state.foundation_load, 'force', 6)} on foundations"
    return [
        f"{total}; forces and moments balance.",
        f"Greatest bending stress {u.text(state.max_stress, 'stress', 4)} at x = {state.max_stress_x:.5g} m.",
    ]


def _all_loads(result: AlignResult, u: Units) -> Table:
    kinds = {
        "x": "position",
        "offset": "length",
        "reaction": "force",
        "straight_reaction": "force",
        "reaction_H": "force",
        "pressure": "pressure",
        "slope": "slope",
        "relative_slope": "slope",
        "load": "force",
        "resultant_pressure": "pressure",
        "resultant_slope": "slope",
    }
    rows: list[list[Cell]] = [
        [state.name, b.name, *(getattr(b, name) for name in kinds)]
        for state in result.conditions
        for b in state.bearings
    ]
    columns = [
        Column("condition"),
        Column("bearing"),
        *(u.column(name.replace("_", " "), kind) for name, kind in kinds.items()),
    ]
    return Table("loads", "Bearing loads", columns, rows, anchors=2, main=True, detail=True)


def _against_reference(result: AlignResult, state: ConditionState, u: Units) -> Iterator[Table]:
    deck = result.deck
    if not (deck and deck.reference and (reference := deck.reference.align)):
        return
    own = (reference.condition or deck.all_conditions[0].name) == state.name
    reactions = {**(reference.reactions if own else {}), **reference.conditions.get(state.name, {})}
    for name, kind, expected in (
        ("reaction", "force", reactions),
        ("slope", "slope", reference.slopes if own else {}),
    ):
        rows: list[list[Cell]] = []
        for bearing, theirs in expected.items():
            index = counterpart(bearing, [b.name for b in state.bearings])
            ours = None if index is None else getattr(state.bearings[index], name)
            shown = "no such bearing" if ours is None else ours
            rows.append([bearing, shown, theirs.value, change(ours, theirs.value)])
        if rows:
            title = f"{name.capitalize()}s beside the reference, {state.name}"
            columns = [u.column(heading, kind) for heading in (name, deck.reference.source)]
            yield Table("reference", title, [Column("bearing"), *columns, percent()], rows)


def _support_points(state: ConditionState, u: Units) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [b.name, x, load, gap] for b in state.bearings if len(b.points) > 1 for x, load, gap in b.points
    ]
    if rows:
        columns = [
            Column("bearing"),
            u.column("x", "position"),
            u.column("load", "force"),
            u.column("gap", "length"),
        ]
        yield Table("points", f"Along the long bearings, {state.name}", columns, rows)


def _influence(result: AlignResult, influence: Influence, u: Units) -> Iterator[Table]:
    notes = ["Each row is the change at every bearing when that one is raised."]
    if result.lift_off:
        notes.append("They are those of the linear model.")
    title = f"Influence numbers for {u.text(influence.step, 'length')}"
    yield _influence_table(title, influence.bearings, influence.reactions, notes, u)
    reference = result.deck.reference if result.deck else None
    if reference and reference.align and reference.align.influence:
        yield from _reference_influence(title, influence, reference.align.influence, reference.source, u)


def _influence_table(
    title: str, names: Sequence[str], values: FloatArray, notes: list[str], u: Units
) -> Table:
    rows: list[list[Cell]] = [[name, *row] for name, row in zip(names, values.tolist(), strict=True)]
    columns = _with_same_decimals([u.column(name, "force") for name in names], rows)
    return Table("influence", title, [Column("raised"), *columns], rows, notes, main=True)


def _reference_influence(
    title: str, influence: Influence, theirs: InfluenceReference, source: str, u: Units
) -> Iterator[Table]:
    """Scaled to our step, and then our difference from it."""
    names = theirs.bearings or influence.bearings
    order = [index for name in names if (index := counterpart(name, influence.bearings)) is not None]
    if len(order) != len(theirs.rows):
        note = "They are for other bearings than these."
        yield Table("influence", "The reference's influence numbers", [], [], [note])
        return
    values = np.array(theirs.rows) * (theirs.unit or 1) * influence.step / theirs.step
    yield _influence_table(f"{title}, {source}", names, values, [], u)
    ours = influence.reactions[np.ix_(order, order)]
    rows: list[list[Cell]] = [
        [name, *map(change, own.tolist(), other.tolist())]
        for name, own, other in zip(names, ours, values, strict=True)
    ]
    yield Table("influence", f"Difference from {source}", [Column("raised"), *map(percent, names)], rows)


def _curves(result: AlignResult, state: ConditionState, u: Units, first: bool) -> Iterator[Table]:
    """Every point as a detail. The `first` condition has a short table too."""
    curves = state.curves
    deck = result.deck
    assert deck is not None
    columns = [
        u.column("x", "position"),
        *(u.column(name, kind) for name, kind in CURVE_KINDS.items()),
        u.column("bending stress", "stress", digits=4),
    ]
    values = [curves.x, *(getattr(curves, name)[:, IN_V] for name in CURVE_KINDS), curves.stress]
    if abs(curves.deflection[:, IN_H]).max() > 1e-9 * abs(curves.deflection).max():
        columns += [u.column(f"{name} H", kind) for name, kind in CURVE_KINDS.items()]
        values += [getattr(curves, name)[:, IN_H] for name in CURVE_KINDS]
    rows = np.transpose(values)
    title = f"Along the shaft, {state.name}"
    yield Table("curves", title, columns, rows.tolist(), detail=True)
    if first:
        kept = abs(curves.x[:, None] - _stations(deck, state)).min(axis=1) <= 2 * deck.tolerance
        note = "A place stands twice where a value jumps: aft of it, then forward."
        yield Table("stations", title, columns, rows[kept].tolist(), [note])


def _stations(deck: Deck, state: ConditionState) -> list[float]:
    """The bearings and the ends; and, unless there are many, the ends of segments and the middles of spans."""
    bearings = [bearing.x for bearing in state.bearings]
    edges = deck.edges if len(deck.edges) < 60 else (0, deck.length)
    middles = [(aft + fore) / 2 for aft, fore in pairwise(bearings)] if len(bearings) < 9 else []
    return [*edges, *bearings, *middles]
