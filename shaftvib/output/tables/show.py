"""The deck as it was understood."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

from ...elements.bearing import Mount, pedestals
from ...model.alignment import Condition, Load
from ...model.deck import Deck
from ..table import Cell, Column, Table
from ..units import Units
from .accounts import account_tables
from .connections import connection_tables
from .drive import engine_tables, listing, lumped_tables, throw_table
from .events import time_tables
from .fits import fit_data
from .flanges import envelope_table
from .notches import notch_table
from .plant import plant_tables

if TYPE_CHECKING:
    from ...model.shaft import Material
    from ...solvers.particulars import Particulars


_JOINT_KINDS = {
    "relative_damping": "torsional_damping",
    "max_angle": "slope",
    "max_offset": "length",
    "max_torque": "moment",
    "max_mean_torque": "moment",
    "max_transient_torque": "moment",
    "permissible_torque": "moment",
    "max_power_loss": "power",
}
_LOAD_KINDS = {
    "force_V": "force",
    "force_H": "force",
    "moment_V": "moment",
    "moment_H": "moment",
    "moment": "moment",
    "eccentricity": "length",
    "angle": "degrees",
    "to": "position",
}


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
        ("service", "smooth water" if deck.criteria.smooth_water else None, ""),
        ("modal damping", deck.modal_damping, "ratio"),
    ]
    yield listing("summary", "Shaft line", entries, u)
    parts = [
        _segments(result, u),
        _materials(deck, u),
        notch_table(deck, u),
        _discs(result, u),
        _bearings(result, u),
        _supports(result, u),
        _foot_motion(result, u),
        _joints(result, u),
        fit_data(deck, u).filled(),
        *connection_tables(deck, u),
        throw_table(result, u),
        _loads(deck, u),
        _conditions(deck, u),
        envelope_table(deck, u),
        *lumped_tables(deck, u),
        *engine_tables(deck, u),
        *plant_tables(result, u),
        *time_tables(deck, u),
        *account_tables(deck),
    ]
    yield from (table for table in parts if table.rows)


def _segments(result: Particulars, u: Units) -> Table:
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
        Column("liner kind"),
        Column("gear shaft"),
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
            s.liner.kind if s.liner else "",
            s.gear_shaft,
        ]
        for i, s in enumerate(deck.segments)
    ]
    return Table("segments", "Segments", columns, rows, main=True)


def _materials(deck: Deck, u: Units) -> Table:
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
        Column("kind"),
    ]
    rows: list[list[Cell]] = [
        [name, m.E, m.density, m.poisson, m.tensile_strength, m.yield_strength, _kind(m)]
        for name, m in used.items()
    ]
    return Table("materials", "Materials", columns, rows)


def _kind(material: Material) -> str:
    kinds = [
        material.stainless and f"{material.stainless} stainless",
        material.specially_approved and "specially approved alloy",
    ]
    return ", ".join(kind for kind in kinds if kind)


def _discs(result: Particulars, u: Units) -> Table:
    columns = [
        Column("disc"),
        u.column("x", "position"),
        u.column("mass", "mass"),
        u.column("Id", "inertia"),
        u.column("Ip", "inertia"),
    ]
    rows: list[list[Cell]] = [[body.name, body.x, body.mass, body.Id, body.Ip] for body in result.bodies]
    return Table("discs", "Discs", columns, rows)


def _bearings(result: Particulars, u: Units) -> Table:
    columns = [
        Column("bearing"),
        u.column("support at", "position"),
        u.column("length", "length", decimals=0),
        u.column("offset", "length", decimals=3),
        u.column("K_H", "stiffness", by="each"),
        u.column("K_V", "stiffness", by="each"),
        u.column("mass", "mass"),
        Column("also"),
    ]
    rows: list[list[Cell]] = []
    for mount in result.mounts:
        spec = mount.spec
        springs: list[Cell] = ["rigid" if spring is None else spring for spring in mount.static_springs()]
        rows.append(
            [mount.name, mount.x, spec.length, spec.offset, *springs, spec.mass or None, _also(mount)]
        )
    notes = ["K_H and K_V are static values, with any support in series that is not shared."]
    return Table("bearings", "Bearings", columns, rows, notes)


def _supports(result: Particulars, u: Units) -> Table:
    columns = [Column("support"), Column("under"), Column("plane")]
    columns += [
        u.column("K", "stiffness", by="each"),
        u.column("C", "damping", by="each"),
        u.column("mass", "mass"),
    ]
    rows: list[list[Cell]] = []
    for pedestal in pedestals(result.mounts):
        under = ", ".join(result.mounts[index].name for index in pedestal.bearings)
        for plane, (stiffness, damping, mass) in zip("HV", pedestal.spec.terms(), strict=True):
            rows.append([pedestal.name, under, plane, stiffness or "rigid", damping or None, mass or None])
    return Table("supports", "Supports", columns, rows)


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
        u.column("torsional stiffness", "torsional_stiffness", by="each"),
        Column("loss factor"),
        *(u.column(key.replace("_", " "), kind) for key, kind in _JOINT_KINDS.items()),
    ]
    given = dict(zip(result.deck.joint_names(), result.deck.joints, strict=True))
    rows: list[list[Cell]] = []
    for springs in result.joints:
        joint = given[springs.name]
        radial = "rigid" if springs.radial == inf else springs.radial
        stiffnesses = [springs.bending or "hinge", radial, joint.torsional_stiffness]
        others = [getattr(joint, key) or None for key in ("loss_factor", *_JOINT_KINDS)]
        rows.append([springs.name, springs.x, *stiffnesses, *others])
    note = "A joint is rigid axially, and in twist unless it has a torsional stiffness."
    return Table("joints", "Joints", columns, rows, [note])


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


def _loads(deck: Deck, u: Units) -> Table:
    rows: list[list[Cell]] = [[load.name or "load", "all", load.at, _sizes(load, u)] for load in deck.loads]
    for condition in deck.all_conditions:
        rows += [[load.name or "load", condition.name, load.at, _sizes(load, u)] for load in condition.loads]
    columns = [Column("load"), Column("condition"), u.column("x", "position"), Column("size")]
    return Table("loads", "Static loads", columns, rows)


def _sizes(load: Load, u: Units) -> str:
    sizes = []
    for name, kind in _LOAD_KINDS.items():
        if value := getattr(load, name):
            sizes.append(f"{name} {u.text(value, kind)}")
    for name in ("distributed_V", "distributed_H"):
        if value := getattr(load, name):
            sizes.append(f"{name} {u.text(value, 'force')}/m")
    return ", ".join(sizes)


def _conditions(deck: Deck, u: Units) -> Table:
    """Empty if the deck lists none."""
    columns = [
        Column("condition"),
        Column("state"),
        u.column("draught", "position", digits=3),
        u.column("propeller immersion", "ratio", decimals=0),
        Column("changes"),
    ]
    listed = deck.all_conditions if deck.conditions else ()
    rows: list[list[Cell]] = []
    for condition in listed:
        immersion = condition.immersion
        if immersion is None and deck.propeller:
            immersion = deck.propeller.immersion if condition.afloat else 0.0
        state = "hot" if condition.hot else "cold"
        rows.append([condition.name, state, condition.draught, immersion, _changes(condition, u)])
    return Table("conditions", "Conditions", columns, rows)


def _changes(condition: Condition, u: Units) -> str:
    changes = [f"{name} raised {u.text(value, 'length')}" for name, value in condition.offsets.items()]
    changes += [f"{name} worn {u.text(value, 'length')}" for name, value in condition.wear.items()]
    changes += [f"{name} tilted {u.text(value, 'slope')}" for name, value in condition.slopes.items()]
    if condition.speed:
        changes.append(f"runs at {u.text(condition.speed, 'speed')}")
    if not condition.afloat:
        changes.append("not afloat")
    return ", ".join(changes)
