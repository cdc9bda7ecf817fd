"""Bearing loads, influence numbers and the shaft's curves, laid out after Tables 4–7 of Moon and Jeon."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...model.figures import counterpart
from ...solvers.align.analysis import AlignResult, Influence
from ...solvers.align.state import ConditionState
from ..table import Cell, Column, Table, change, percent
from ..units import Units
from .beds import bed_tables
from .webs import web_tables
from .yard import yard_tables


def tables(result: AlignResult, u: Units) -> Iterator[Table]:
    states = result.conditions
    if result.optimum:
        yield from _optimum(result, u)
    for state in states:
        yield _bearings(result, state, u)
        yield from _against_reference(result, state, u)
        yield from _support_points(state, u)
    if len(states) > 1:
        loads: list[list[Cell]] = [
            [b.name, *(state.bearings[i].reaction for state in states)]
            for i, b in enumerate(states[0].bearings)
        ]
        yield Table(
            "conditions",
            "Bearing loads in all conditions",
            [Column("bearing"), *_alike([u.column(state.name, "force") for state in states], loads)],
            loads,
        )
    yield from web_tables(result, u)
    yield from bed_tables(result, u)
    yield _flat(result, u)
    if result.influence:
        yield from _influence(result, result.influence, u)
    for count, state in enumerate(states):
        yield from _curves(result, state, u, first=not count)
    yield from yard_tables(result, u)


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


def _alike(columns: list[Column], rows: list[list[Cell]]) -> list[Column]:
    """The same decimals in every column of one quantity."""
    largest = (
        max((abs(cell) for row in rows for cell in row if isinstance(cell, float)), default=0)
        / columns[0].factor
        if columns
        else 0
    )
    decimals = int(np.clip(4 - np.floor(np.log10(largest or 1)), 0, 9))
    return [Column(column.heading, column.unit, column.factor, decimals=decimals) for column in columns]


def _bearings(result: AlignResult, state: ConditionState, u: Units) -> Table:
    bearings = state.bearings
    noise = 1e-9 * sum(abs(b.reaction) for b in bearings)
    sideways, clamped = (
        any(abs(getattr(b, name)) > noise for b in bearings) for name in ("reaction_H", "moment")
    )
    askew = any(abs(b.slope_H) > 1e-9 for b in bearings)
    rows: list[list[Cell]] = [
        [
            b.name,
            b.x,
            b.offset,
            b.straight_reaction,
            b.reaction,
            b.reaction_H if sideways else None,
            b.load if sideways else None,
            b.moment if clamped else None,
            b.resultant_pressure,
            b.relative_slope,
            b.resultant_slope if askew else None,
            b.gap if result.lift_off else None,
        ]
        for b in bearings
    ]
    forces = _alike(
        [u.column(name, "force") for name in ("straight line", "reaction", "reaction H", "resultant")],
        [row[3:7] for row in rows],
    )
    columns = [
        Column("bearing"),
        u.column("x", "position"),
        u.column("offset", "length", decimals=3),
        *forces,
        u.column("moment", "moment"),
    ]
    columns += [
        u.column("pressure", "pressure", digits=3),
        u.column("slope to bore", "slope", decimals=3),
        u.column("resultant slope", "slope", decimals=3),
        u.column("gap", "length"),
    ]
    total = f"Sum of reactions {u.text(sum(b.reaction for b in bearings), 'force', 6)}"
    if state.foundation_load:
        total += f", and {u.text(state.foundation_load, 'force', 6)} on foundations"
    notes = [
        f"{total}; forces and moments balance.",
        f"Greatest bending stress {u.text(state.max_stress, 'stress', 4)} at x = {state.max_stress_x:.5g} m.",
    ]
    return Table("bearings", f"Bearing loads, {state.name}", columns, rows, notes)


def _flat(result: AlignResult, u: Units) -> Table:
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
            rows.append(
                [
                    bearing,
                    "no such bearing" if ours is None else ours,
                    theirs.value,
                    change(ours, theirs.value),
                ]
            )
        if rows:
            columns = [
                Column("bearing"),
                u.column(name, kind),
                u.column(deck.reference.source, kind),
                percent(),
            ]
            yield Table(
                "reference", f"{name.capitalize()}s beside the reference, {state.name}", columns, rows
            )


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
    names = influence.bearings
    step = u.text(influence.step, "length")

    def square(title: str, values: list[list[float]], labels: list[str], notes: list[str]) -> Table:
        rows: list[list[Cell]] = [[name, *row] for name, row in zip(labels, values, strict=True)]
        return Table(
            "influence",
            title,
            [Column("raised"), *_alike([u.column(name, "force") for name in labels], rows)],
            rows,
            notes,
            main=True,
        )

    notes = ["Each row is the change at every bearing when that one is raised."]
    yield square(
        f"Influence numbers for {step}",
        influence.reactions.tolist(),
        list(names),
        notes + ["They are those of the linear model."] * result.lift_off,
    )
    reference = result.deck and result.deck.reference
    if reference and reference.align and (theirs := reference.align.influence):
        labels = list(theirs.bearings or names)
        order = [index for name in labels if (index := counterpart(name, names)) is not None]
        if len(order) != len(theirs.rows):
            yield Table(
                "influence",
                "The reference's influence numbers",
                [],
                [],
                ["They are for other bearings than these."],
            )
            return
        values = np.array(theirs.rows) * (theirs.unit or 1) * influence.step / theirs.step
        yield square(f"Influence numbers for {step}, {reference.source}", values.tolist(), labels, [])
        ours = influence.reactions[np.ix_(order, order)]
        rows: list[list[Cell]] = [
            [name, *map(change, one.tolist(), two.tolist())]
            for name, one, two in zip(labels, ours, values, strict=True)
        ]
        yield Table(
            "influence",
            f"Difference from {reference.source}",
            [Column("raised"), *map(percent, labels)],
            rows,
        )


def _curves(result: AlignResult, state: ConditionState, u: Units, first: bool) -> Iterator[Table]:
    curves = state.curves
    deck = result.deck
    assert deck is not None
    columns = [u.column("x", "position")]
    values = [curves.x]
    sideways = abs(curves.deflection[:, 0]).max() > 1e-9 * abs(curves.deflection).max()
    for plane, suffix in ((1, ""), (0, " H")) if sideways else ((1, ""),):
        for name, kind in (
            ("deflection", "length"),
            ("slope", "slope"),
            ("moment", "moment"),
            ("shear", "force"),
        ):
            columns.append(u.column(name + suffix, kind))
            values.append(getattr(curves, name)[:, plane])
    columns.insert(5, u.column("bending stress", "stress", digits=4))
    values.insert(5, curves.stress)
    rows = np.transpose(values)
    title = f"Along the shaft, {state.name}"
    yield Table("curves", title, columns, rows.tolist(), detail=True)
    if first:
        marks = np.array(
            [*(deck.edges if len(deck.edges) < 60 else (0, deck.length)), *(b.x for b in state.bearings)]
        )
        marks = np.append(
            marks,
            (marks[-len(state.bearings) :][1:] + marks[-len(state.bearings) :][:-1]) / 2
            if 1 < len(state.bearings) < 9
            else [],
        )
        kept = abs(curves.x[:, None] - marks).min(axis=1) <= 2 * deck.tolerance
        yield Table(
            "stations",
            title,
            columns,
            rows[kept].tolist(),
            ["A place stands twice where a value jumps: aft of it, then forward."],
        )
