"""Oil films in the running conditions, and the contact on elastic linings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...solvers.align.analysis import AlignResult
from ..table import Cell, Column, Table
from ..units import Units

if TYPE_CHECKING:
    from ...elements.film import FilmState
    from ...elements.lining import LiningState

_PLACES = "Places are from the bearing's aft end."


def _from_aft(support: FilmState | LiningState, x: float) -> float:
    return float(x - support.bore.x[0])


def film_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [
            state.name,
            bearing.name,
            state.speed,
            film.least_thickness,
            _from_aft(film, film.thinnest_x),
            film.peak_pressure,
            _from_aft(film, film.load_centre),
            film.eccentricity,
            film.attitude,
        ]
        for state in result.conditions
        for bearing in state.bearings
        if (film := bearing.film)
    ]
    if not rows:
        return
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
    yield Table("films", "Oil films", columns, rows, notes, anchors=2)


def lining_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [
            state.name,
            bearing.name,
            lining.peak_pressure,
            _from_aft(lining, lining.thinnest_x),
            lining.contact_length,
            _from_aft(lining, lining.load_centre),
        ]
        for state in result.conditions
        for bearing in state.bearings
        if (lining := bearing.lining)
    ]
    if rows:
        columns = [Column("condition"), Column("bearing"), u.column("peak pressure", "pressure", digits=3)]
        columns += [u.column(name, "length", decimals=0) for name in ("at", "contact length", "load acts at")]
        yield Table("contact", "Contact on the linings", columns, rows, [_PLACES], anchors=2)
