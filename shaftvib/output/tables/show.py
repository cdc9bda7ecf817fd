"""The deck as it was understood."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

from ...model.deck import Deck
from ..table import Cell, Column, Table
from ..units import Units

if TYPE_CHECKING:
    from ...elements.bearing import Mount
    from ...solvers.particulars import Particulars


def _listing(key: str, title: str, entries: list[tuple[str, float | str | None, str]], u: Units) -> Table:
    rows: list[list[Cell]] = [
        [name, value if isinstance(value, str) else u.text(value, kind, 6)]
        for name, value, kind in entries
        if value
    ]
    return Table(key, title, [Column("item"), Column("value")], rows)


def engine_table(deck: Deck, u: Units) -> Table:
    engine = deck.engine
    assert engine is not None
    entries: list[tuple[str, float | str | None, str]] = [
        ("power", engine.power, "power"),
        ("rated speed", deck.speed.rated, "speed"),
        ("strokes a cycle", engine.cycle, ""),
        ("cylinders", engine.cylinders * (1 if engine.v_angle is None else 2), ""),
        ("bore", engine.bore, "length"),
        ("stroke", engine.stroke, "length"),
        ("crank radius / rod length", engine.rod_ratio, ""),
        ("mean indicated pressure", engine.mean_indicated_pressure, "gas_pressure"),
        ("peak pressure", engine.peak_pressure, "gas_pressure"),
        ("reciprocating mass", engine.reciprocating_mass, "mass"),
        ("firing order", "-".join(map(str, engine.firing_order)), ""),
        ("crank angles", ", ".join(u.text(angle, "degrees") for angle in engine.crank_angles), ""),
        ("second bank fires later by", engine.v_angle, "degrees"),
        ("thrust block stiffness", deck.thrust.stiffness, "stiffness"),
    ]
    return _listing("engine", "Engine", entries, u)


def tables(result: Particulars, u: Units) -> Iterator[Table]:
    deck, propeller = result.deck, result.deck.propeller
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
    yield _listing("summary", "Shaft line", entries, u)
    for table in (*_geometry(result, u), _throws(result, u), *_cases(deck, u), *_lumped(deck, u)):
        if table.rows:
            yield table
    if deck.engine:
        yield engine_table(deck, u)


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
    ]
    yield Table(
        "materials",
        "Materials",
        columns,
        [[name, m.E, m.density, m.poisson, m.tensile_strength] for name, m in used.items()],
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


def _throws(result: Particulars, u: Units) -> Table:
    """A column for each kind of throw."""
    kinds: dict[object, list[int]] = {}
    for cylinder, frame in sorted(result.frames.items()):
        kinds.setdefault((frame.throw, frame.torsional_stiffness), []).append(cylinder)
    frames = [result.frames[cylinders[0]] for cylinders in kinds.values()]
    sizes = [
        "length",
        "journal_diameter",
        "journal_bore",
        "pin_diameter",
        "pin_bore",
        "pin_length",
        "web_thickness",
        "web_width",
    ]
    given = dict.fromkeys(sizes, "length") | {"mass": "mass", "Ip": "inertia"}
    derived = {
        "torsional_stiffness": "torsional_stiffness",
        "axial_stiffness": "stiffness",
        "equivalent_diameter": "length",
    }
    rows: list[list[Cell]] = [
        [
            name.replace("_", " "),
            *(u.text(getattr(frame.throw if name in given else frame, name), kind) for frame in frames),
        ]
        for name, kind in (given | derived).items()
    ]
    columns = [
        Column("item"),
        *(Column(f"cylinder {' '.join(map(str, cylinders))}") for cylinders in kinds.values()),
    ]
    return Table(
        "throws",
        "Crank throws",
        columns,
        rows if frames else [],
        ["The stiffnesses are those of one throw alone, free to tilt at its journals."],
    )


def _springs(mount: Mount) -> list[Cell]:
    stiffness, held = mount.static()
    return ["rigid" if held[i] else float(stiffness[i, i]) for i in (0, 2)]


def _also(mount: Mount) -> str:
    spec = mount.spec
    parts = [
        name for name in ("clamped", "ball", "journal", "coefficients", "support") if getattr(spec, name)
    ]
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
        *((condition.name, condition.loads) for condition in deck.conditions),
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
    for c in deck.conditions:
        changes = [
            f"{name} {what} {u.text(value, kind)}"
            for what, kind, table in (
                ("raised", "length", c.offsets),
                ("worn", "length", c.wear),
                ("tilted", "slope", c.slopes),
            )
            for name, value in table.items()
        ]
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


def _lumped(deck: Deck, u: Units) -> Iterator[Table]:
    if table := deck.mass_elastic:
        rows: list[list[Cell]] = []
        for i, row in enumerate(table.rows):
            other = table.target(i)
            stiffness = (
                row.stiffness if row.flexibility is None else 1 / row.flexibility if row.flexibility else inf
            )
            link: list[Cell] = [
                None if other is None else table.rows[other].name,
                "rigid" if stiffness == inf else stiffness,
                row.axial_stiffness,
            ]
            rows.append(
                [
                    row.name,
                    row.Ip,
                    row.mass or None,
                    row.speed_ratio,
                    " ".join(map(str, row.cylinder)),
                    row.at,
                    *link,
                ]
            )
        columns = [
            Column("row"),
            u.column("Ip", "inertia", by="each"),
            u.column("mass", "mass"),
            Column("speed ratio", by="each"),
            Column("cylinder"),
            u.column("at", "position"),
            Column("linked to"),
        ]
        columns += [u.column("stiffness", "torsional_stiffness", by="each"), u.column("axial", "stiffness")]
        notes = [
            "Values are referred to speed ratio 1."
            if table.referred
            else "Values are those at each row's own speed."
        ]
        yield Table("rows", "Mass-elastic table", columns, rows, notes, main=True)
    columns = [
        Column("damper"),
        Column("type"),
        Column("at"),
        u.column("ring Ip", "inertia"),
        u.column("stiffness", "torsional_stiffness"),
        u.column("damping", "torsional_damping"),
        u.column("axial damping", "damping"),
        Column("state"),
    ]
    yield Table(
        "dampers",
        "Dampers",
        columns,
        [
            [
                d.name,
                d.type,
                d.at,
                d.Ip or None,
                d.stiffness or None,
                d.damping or None,
                d.axial_damping or None,
                "failed" * d.failed,
            ]
            for d in deck.dampers
        ],
    )
    columns = [
        Column("excitation at"),
        Column("order", by="each", digits=3),
        u.column("torque", "moment"),
        u.column("force", "force"),
        Column("exponent", decimals=1),
        u.column("phase", "degrees", decimals=1),
    ]
    unbalance = [
        Column("unbalance"),
        u.column("x", "position"),
        Column("amount", "kg m"),
        u.column("phase", "degrees", decimals=1),
    ]
    yield Table(
        "unbalance",
        "Unbalance",
        unbalance,
        [[part.name, part.at, part.amount, part.phase] for part in deck.unbalance],
    )
    yield Table(
        "excitations",
        "Excitations",
        columns,
        [[e.at, e.order, e.torque, e.force, e.exponent, e.phase] for e in deck.excitations],
    )
