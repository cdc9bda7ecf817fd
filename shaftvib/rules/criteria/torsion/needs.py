"""What a forced response must have had before it can pass anything."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ....model.deck import Deck
from ....model.engine import Engine, Harmonic
from ....model.plant import Plant
from ....solvers.coupled_axtor.assembly.train import lacks_axial
from ...needs import bodies_on_shaft, body_values, entrained_water, rated_speed
from ...verdict import Need


def _cranked_engines(deck: Deck) -> set[int]:
    """Those that have cranks in the drive train for their cylinders to act on."""
    in_table = {deck.engine_of(row) or 0 for row in deck.rows if row.cylinder}
    return in_table | ({deck.throw_engine_index} if deck.driven_throws else set())


def _running(deck: Deck) -> list[Engine]:
    return [deck.all_engines[index] for index in Plant(deck).running if deck.all_engines]


def _geometry_end(deck: Deck) -> float:
    """How far forward the segments and discs are part of the drive train."""
    return -1.0 if deck.drive_end is None else deck.drive_end + deck.tolerance


def engine_loads(deck: Deck) -> Iterator[Need]:
    cranked = _cranked_engines(deck)
    placing = "mass_elastic.rows.cylinder" if deck.rows else "segments.throw"
    for index in Plant(deck).running:
        engine = deck.all_engines[index] if deck.all_engines else None
        if index in cranked:
            yield from _gas_and_inertia(engine, deck.engine_key(index))
        elif engine and engine.is_reciprocating:
            yield Need(placing, "the engine's cylinders act nowhere, so they excite nothing")
    if not cranked and not deck.excitations:
        features = [row.feature for row in deck.rows] + [segment.feature for segment in deck.segments]
        diesel = "drive" in deck.criteria.model_fields_set and deck.criteria.drive == "diesel"
        if diesel or "crankshaft" in features:
            yield Need(placing, "a diesel's cylinders must excite the line")


def _gas_and_inertia(engine: Engine | None, key: str) -> Iterator[Need]:
    if engine is None or not engine.has_gas_data:
        yield Need(f"{key}.mean_indicated_pressure", "without it or harmonics the cylinders excite nothing")
    elif engine.harmonics and not any(_excites_main_order(engine, each) for each in engine.harmonics):
        yield Need(f"{key}.harmonics", "no main order is given; list every order up to 12 or more")
    elif engine.reciprocating_mass is None:
        yield Need(
            f"{key}.reciprocating_mass", "the moving parts excite too; 0 if the harmonics include them"
        )


def _excites_main_order(engine: Engine, harmonic: Harmonic) -> bool:
    return engine.is_main_order(harmonic.order) and bool(harmonic.amplitude or harmonic.sin or harmonic.cos)


def _blade_load(deck: Deck, share: str, given: str) -> Iterator[Need]:
    """The propeller's `share` at blade rate, unless `excitations` puts a `given` load on it."""
    propeller = deck.propeller
    if propeller is None:
        return
    if any(deck.is_at_propeller(each.at) and getattr(each, given) is not None for each in deck.excitations):
        return
    at_blade_rate = [load for load in propeller.excitation if load.multiple == 1]
    if "excitation" not in propeller.model_fields_set:
        yield Need("propeller.excitation", f"give the blade-rate {share}, or [] if none is meant")
    elif propeller.excitation and not any(share in load.model_fields_set for load in at_blade_rate):
        yield Need(f"propeller.excitation.{share}", f"give the blade-rate {share} too, 0 if none is meant")


def _row_values(deck: Deck, name: str, rows: Iterable[int]) -> Iterator[Need]:
    """The `Ip` or `mass` of those rows, but for one that only marks a place on the shaft or the propeller."""
    for index in rows:
        row = deck.rows[index]
        marks_place = row.at is not None or (index == deck.propeller_row and deck.propeller is not None)
        if name not in row.model_fields_set and not marks_place:
            yield Need(f"mass_elastic.rows.{row.name}.{name}", "give it, 0 if none is meant")


def _free_rows(deck: Deck) -> list[int]:
    """All but those at a gear or a rigid link, whose inertia a maker may lump with the other end's."""
    table = deck.mass_elastic
    lumped = set()
    for index, row in enumerate(deck.rows):
        if table and (table.is_gear(index) or row.flexibility == 0):
            lumped |= {index, table.target(index)}
    return [index for index, row in enumerate(deck.rows) if index not in lumped or row.cylinder]


def _inertias(deck: Deck, name: str, motion: str) -> Iterator[Need]:
    """The `Ip` or `mass` of each body in the drive train, and the propeller's water. A table's row includes that."""
    end = _geometry_end(deck)
    for key, body in bodies_on_shaft(deck) if deck.segments else ():
        if body.at <= end:
            yield from body_values(key, body, name)
            if body is deck.propeller:
                yield from entrained_water(deck, motion)
    if deck.propeller and not deck.segments and deck.propeller_row is not None:
        if not getattr(deck.rows[deck.propeller_row], name):
            yield from body_values("propeller", deck.propeller, name)
        if getattr(deck.propeller, name) or deck.propeller.entrained_water:
            yield from entrained_water(deck, motion)


def drive_train(deck: Deck) -> Iterator[Need]:
    """The train itself and its engines, whatever else may excite it."""
    yield from rated_speed(deck)
    yield from engine_loads(deck)
    yield from _inertias(deck, "Ip", "polar")
    yield from _row_values(deck, "Ip", _free_rows(deck))


def torsional_model(deck: Deck) -> Iterator[Need]:
    yield from drive_train(deck)
    yield from _blade_load(deck, "torque", "torque")
    blades = deck.propeller.excitation if deck.propeller else ()
    given = [load.torque for load in blades] + [load.torque for load in deck.excitations]
    given += [ripple.amplitude(1.0) for motor in _running(deck) for ripple in motor.ripple]
    given += [row.cardan.angle for row in deck.rows if row.cardan]
    if not any(given) and not _cranked_engines(deck):
        yield Need("excitations", "no torque excites the line")


def axial_model(deck: Deck) -> Iterator[Need]:
    if reason := lacks_axial(deck):
        yield Need(
            "thrust.stiffness" if deck.thrust.stiffness is None else "mass_elastic.rows.axial_stiffness",
            reason,
        )
        return
    yield from rated_speed(deck)
    yield from engine_loads(deck)
    yield from _blade_load(deck, "thrust", "force")
    yield from _inertias(deck, "mass", "axial")
    yield from _row_values(deck, "mass", (i for i, row in enumerate(deck.rows) if row.axial_stiffness))
    shares = deck.propeller.excitation if deck.propeller else ()
    if any(load.thrust for load in shares) and "force" not in deck.thrust.model_fields_set:
        yield Need("thrust.force", "the blade-rate thrust is a share of it")
    forces = any(each.force is not None for each in deck.excitations)
    if any(row.cylinder for row in deck.rows) and not forces:
        yield Need("excitations.force", "a table's cylinders give no axial force; add the maker's")


def _thinner_than_table(deck: Deck) -> dict[str, Need]:
    """Where the table is used alone, its links stand for the segments, but not for one thinner than all of them."""
    sizes = [row.diameter for row in deck.rows if row.diameter and row.speed_ratio == deck.shaft_ratio]
    need = Need(
        "mass_elastic.rows.diameter", "torsion takes the table alone, and every link there is thicker"
    )
    return {
        deck.segment_name(index): need
        for index, segment in enumerate(deck.segments)
        if segment.feature not in (None, "crankshaft")
        and max(segment.diameter or 0.0, segment.diameter_fore or 0.0) < 0.98 * min(sizes, default=0.0)
    }


def shafts_left_out(deck: Deck) -> dict[str, Need]:
    """The rule's shafts forward of the row that is fixed to the segments, if no sized link can stand for them."""
    table = deck.mass_elastic
    if table is None:
        return {}
    if deck.joined_row is None:
        return _thinner_than_table(deck)
    for index, row in enumerate(deck.rows):
        if row.diameter and row.speed_ratio == deck.shaft_ratio and not table.is_crank(index):
            return {}
    need = Need(
        f"mass_elastic.rows.{deck.rows[deck.joined_row].name}.at",
        "the shaft forward of this position is left out",
    )
    start = _geometry_end(deck) - 2 * deck.tolerance
    return {
        deck.segment_name(index): need
        for index, segment in enumerate(deck.segments)
        if deck.edges[index] >= start and segment.feature not in (None, "crankshaft")
    }
