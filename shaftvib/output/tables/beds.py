"""Oil films in the running conditions, and the contact on elastic linings."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.align.analysis import AlignResult
from ...solvers.align.state import BearingState
from ..table import Cell, Column, Table
from ..units import Units

_PLACES = "Places are from the bearing's aft end."


def bed_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    if films := list(_films(result)):
        yield _film_table(result, films, u)
    if linings := list(_linings(result)):
        columns = [
            Column("condition"),
            Column("bearing"),
            u.column("peak pressure", "pressure", digits=3),
            u.column("at", "length", decimals=0),
            u.column("contact length", "length", decimals=0),
            u.column("load acts at", "length", decimals=0),
        ]
        yield Table("contact", "Contact on the linings", columns, linings, [_PLACES], anchors=2)


def _from_aft(bearing: BearingState, x: float) -> float:
    assert bearing.bedding is not None
    return float(x - bearing.bedding.bore.x[0])


def _films(result: AlignResult) -> Iterator[list[Cell]]:
    for state in result.conditions:
        for bearing in state.bearings:
            if film := bearing.film:
                yield [
                    state.name,
                    bearing.name,
                    state.speed,
                    film.least_thickness,
                    _from_aft(bearing, film.thinnest_x),
                    film.peak_pressure,
                    _from_aft(bearing, film.load_centre),
                    film.eccentricity,
                    film.attitude,
                ]


def _film_table(result: AlignResult, rows: list[list[Cell]], u: Units) -> Table:
    columns = [
        Column("condition"),
        Column("bearing"),
        u.column("speed", "speed", decimals=1),
        u.column("least film", "amplitude", decimals=1),
        u.column("at", "length", decimals=0),
        u.column("peak pressure", "pressure", digits=3),
        u.column("load acts at", "length", decimals=0),
        Column("eccentricity", decimals=3),
        u.column("attitude", "degrees", decimals=1),
    ]
    notes = [f"{_PLACES} Eccentricity and attitude are at mid-length."]
    for state in result.conditions:
        if lowest := state.lowest_speed:
            notes.append(
                f"With the loads of '{state.name}', the film of {lowest.bearing} is on its limit "
                f"at {u.text(lowest.speed, 'speed', 3)}."
            )
        elif any(bearing.film for bearing in state.bearings):
            notes.append(
                f"With the loads of '{state.name}', no speed was found at which a film is on its limit."
            )
    return Table("films", "Oil films", columns, rows, notes, anchors=2)


def _linings(result: AlignResult) -> Iterator[list[Cell]]:
    for state in result.conditions:
        for bearing in state.bearings:
            if lining := bearing.lining:
                yield [
                    state.name,
                    bearing.name,
                    lining.peak_pressure,
                    _from_aft(bearing, lining.thinnest_x),
                    lining.contact_length,
                    _from_aft(bearing, lining.load_centre),
                ]
