"""The deck as it was understood."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

from ...model.deck import Deck
from ..table import Cell, Column, Table
from ..units import Units
from .drive import engine_tables, listing, lumped_tables, throw_table
from .events import time_tables
from .plant import plant_tables

if TYPE_CHECKING:
    from ...elements.bearing import Mount
    from ...solvers.particulars import Particulars


def tables(result: Particulars, u: Units) -> Iterator[Table]:
    deck = result.deck
    propeller = result.deck.propeller
    entries: list[tuple[str, float | str | None, str]] = [
        ("total length", deck.length, "position"),
        ("mass of the shaft", sum(result.segment_masses), "mass"),
        ("total mass", result.mass, "mass"),
        ("beam theory", deck.beam if deck.segments else None, ""),
        ("rated speed", deck.speed.rated, "speed"),
        ("thrust", deck.thrust.force, "force"),
        ("thrust block at", deck.thrust.at, "position"),
        ("propeller diameter", propeller.diameter if propeller else None, "position"),
        ("blades", propeller.blades if propeller else None, ""),
        ("propeller damping", propeller.damping if propeller else None, "torsional_damping"),
        ("modal damping", deck.modal_damping, "ratio"),
    ]
    yield listing("summary", "Shaft line", entries, u)
    for table in (
        *_geometry(result, u),
        _joints(result, u),
        throw_table(result, u),
        *_cases(deck, u),
        *lumped_tables(deck, u),
    ):
        if table.rows:
            yield table
    yield from engine_tables(deck, u)
    yield from (table for table in plant_tables(result, u) if table.rows)
    yield from (table for table in time_tables(deck, u) if table.rows)


def _geometry(result: Particulars, u: Units) -> Iterator[Table]:
    deck = result.deck
    sizes = [u.column(name, "length", decimals=1) for name in ("diameter", "fore diameter", "bore")]
    columns = [
        Column("segment"),
        u.column("from", "position"),
        u.column("to", "position"),
        *sizes,
        Column("material"),
        u.column("mass", "mass"),
        Column("on"),
        u.column("liner", "length", decimals=1),
        Column("liner material"),
    ]
    rows: list[list[Cell]] = [
        [
            deck.segment_name(i),
            *deck.edges[i : i + 2],
            s.diameter,
            s.diameter_fore,
            s.bore or None,
            s.material,
            result.segment_masses[i],
            "foundation" if s.foundation else "",
            s.liner.thickness if s.liner else None,
            s.liner.material if s.liner else "",
        ]
        for i, s in enumerate(deck.segments)
    ]
    yield Table("segments", "Segments", columns, rows, main=True)
    used = {
        name: deck.material(name)
        for name in [*(segment.material for segment in deck.segments), *deck.materials]
    }
    columns = [
        Column("material"),
        u.column("E", "modulus"),
        u.column("density", "density"),
        Column("Poisson", decimals=3),
        u.column("tensile strength", "stress", digits=4),
        u.column("yield strength", "stress", digits=4),
    ]
    yield Table(
        "materials",
        "Materials",
        columns,
        [[name, m.E, m.density, m.poisson, m.tensile_strength, m.yield_strength] for name, m in used.items()],
    )
    columns = [
        Column("disc"),
        u.column("x", "position"),
        u.column("mass", "mass"),
        u.column("Id", "inertia"),
        u.column("Ip", "inertia"),
    ]
    yield Table("discs", "Discs", columns, [list(body[:5]) for body in result.bodies])
    columns = [
        Column("bearing"),
        u.column("support at", "position"),
        u.column("length", "length", decimals=0),
        u.column("offset", "length", decimals=3),
    ]
    columns += [u.column(name, "stiffness", by="each") for name in ("K_H", "K_V")] + [
        u.column("mass", "mass"),
        Column("also"),
    ]
    rows = [
        [m.name, m.x, m.spec.length, m.spec.offset, *_springs(m), m.spec.mass or None, _also(m)]
        for m in result.mounts
    ]
    yield Table(
        "bearings", "Bearings", columns, rows, ["K_H and K_V are static values, with any support in series."]
    )
    yield _foot_motion(result, u)


def _foot_motion(result: Particulars, u: Units) -> Table:
    columns = [
        Column("bearing"),
        Column("order", decimals=2),
        u.column("H", "amplitude"),
        u.column("V", "amplitude"),
        u.column("phase", "degrees", decimals=1),
        u.column("lead of V", "degrees", decimals=1),
        Column("exponent", decimals=1),
    ]
    rows: list[list[Cell]] = [
        [mount.name, each.order, each.H, each.V, each.phase, each.phase_V, each.exponent]
        for mount in result.mounts
        for each in mount.spec.motion
    ]
    return Table("motion", "Motion of the bearings' feet", columns, rows)


def _joints(result: Particulars, u: Units) -> Table:
    columns = [
        Column("joint"),
        u.column("x", "position"),
        u.column("bending stiffness", "torsional_stiffness", by="each"),
        u.column("radial stiffness", "stiffness", by="each"),
    ]
    rows: list[list[Cell]] = [
        [joint.name, joint.x, joint.bending or "hinge", "rigid" if joint.radial == inf else joint.radial]
        for joint in result.joints
    ]
    return Table("joints", "Joints", columns, rows, ["A joint is rigid in twist and axially."])


def _springs(mount: Mount) -> list[Cell]:
    stiffness, held = mount.static()
    return ["rigid" if held[i] else float(stiffness[i, i]) for i in (0, 2)]


def _also(mount: Mount) -> str:
    spec = mount.spec
    parts = [
        name for name in ("clamped", "ball", "journal", "coefficients", "support") if getattr(spec, name)
    ]
    if spec.finite_film:
        parts[parts.index("journal")] = "finite film"
    if spec.lining_modulus:
        parts.append("elastic lining")
    if spec.aft_slope:
        parts.append("double slope")
    return " ".join(parts + sorted(spec.terms().keys() - {"K51", "K73"}))


def _cases(deck: Deck, u: Units) -> Iterator[Table]:
    kinds = {
        "force_V": "force",
        "force_H": "force",
        "moment_V": "moment",
        "moment_H": "moment",
        "moment": "moment",
        "eccentricity": "length",
        "angle": "degrees",
        "to": "position",
    }
    rows: list[list[Cell]] = []
    for case, loads in [
        ("all", deck.loads),
        *((condition.name, condition.loads) for condition in deck.all_conditions),
    ]:
        for load in loads:
            sizes = [
                f"{name} {u.text(value, kind)}"
                for name, kind in kinds.items()
                if (value := getattr(load, name))
            ]
            sizes += [
                f"{name} {u.text(value, 'force')}/m"
                for name in ("distributed_V", "distributed_H")
                if (value := getattr(load, name))
            ]
            rows.append([load.name or "load", case, load.at, ", ".join(sizes)])
    yield Table(
        "loads",
        "Static loads",
        [Column("load"), Column("condition"), u.column("x", "position"), Column("size")],
        rows,
    )
    rows = []
    for c in deck.all_conditions if deck.conditions else ():
        changes = [
            f"{name} {what} {u.text(value, kind)}"
            for what, kind, table in (
                ("raised", "length", c.offsets),
                ("worn", "length", c.wear),
                ("tilted", "slope", c.slopes),
            )
            for name, value in table.items()
        ]
        if c.speed:
            changes.append(f"runs at {u.text(c.speed, 'speed')}")
        immersion = (
            deck.propeller.immersion * c.afloat if deck.propeller and c.immersion is None else c.immersion
        )
        rows.append(
            [
                c.name,
                "hot" if c.hot else "cold",
                c.draught,
                immersion,
                ", ".join(changes + ["not afloat"] * (not c.afloat)),
            ]
        )
    columns = [
        Column("condition"),
        Column("state"),
        u.column("draught", "position", digits=3),
        u.column("propeller immersion", "ratio", decimals=0),
        Column("changes"),
    ]
    yield Table("conditions", "Conditions", columns, rows)
