"""The loads at the flanges, and the misalignment of the joints."""

from __future__ import annotations

from collections.abc import Iterator

from ...elements.flange_envelope import FlangeEnvelope
from ...model.deck import Deck
from ...solvers.align.analysis import AlignResult
from ..table import Cell, Column, Table
from ..units import Units

_SIGNS = (
    "A moment is positive where the shaft sags, and a shear where the shaft aft of the flange pushes it up. "
    "The share that is used runs from 0 at the envelope's centre to 100% on its edge."
)


def _meaning(name: str, envelope: FlangeEnvelope) -> str:
    what = "the sizes, both planes together" if envelope.sizes else "the vertical loads, with their signs"
    return f"The envelope of {name} limits {what}."


def flange_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    found = [(state.name, flange) for state in result.conditions for flange in state.flanges]
    if not found:
        return
    sideways = any(abs(flange.loads[:, 0]).max() > 1e-9 * abs(flange.loads).max() for _, flange in found)
    rows: list[list[Cell]] = []
    for condition, flange in found:
        horizontal = [flange.moment_H, flange.shear_H] if sideways else [None, None]
        rows.append([condition, flange.name, flange.moment_V, flange.shear_V, *horizontal, flange.used])
    columns = [Column("condition"), Column("flange")]
    for plane in ("", " H"):
        columns += [
            u.column(f"moment{plane}", "moment", digits=4),
            u.column(f"shear{plane}", "force", digits=4),
        ]
    columns.append(u.column("envelope used", "ratio", decimals=1))
    notes = [_SIGNS, *(_meaning(each.name, each.envelope) for each in result.conditions[0].flanges)]
    yield Table("flanges", "Loads at the flanges", columns, rows, notes, anchors=2)


def joint_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    assert result.deck is not None
    rows: list[list[Cell]] = [
        [state.name, joint.name, joint.angle, given.max_angle, joint.offset, given.max_offset]
        for state in result.conditions
        for joint, given in zip(state.joints, result.deck.joints, strict=True)
    ]
    if rows:
        columns = [Column("condition"), Column("joint")]
        for name, kind in (("angle", "slope"), ("offset", "length")):
            columns += [u.column(heading, kind, decimals=3) for heading in (name, f"max {name}")]
        notes = ["Between the joint's sides, both planes together."]
        yield Table("joints", "Misalignment of the joints", columns, rows, notes, anchors=2)


def envelope_table(deck: Deck, u: Units) -> Table:
    """As `show` gives them."""
    rows: list[list[Cell]] = [
        [flange.name, flange.at, corner.moment, corner.shear]
        for flange in deck.flange_loads
        for corner in flange.envelope
    ]
    columns = [
        Column("flange"),
        u.column("x", "position"),
        u.column("moment", "moment"),
        u.column("shear", "force"),
    ]
    notes = [_meaning(flange.name, FlangeEnvelope(flange)) for flange in deck.flange_loads]
    return Table("flanges", "Envelopes of the flange loads", columns, rows, notes)
