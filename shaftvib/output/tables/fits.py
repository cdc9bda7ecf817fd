"""The fits as they were given, and the yard's pull-up sheets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...model.deck import Deck
from ...model.hubs import hubs
from ...rules.strength.fit_loads import carries_thrust
from ...rules.strength.fits import COLD, Sheet
from ..table import Cell, Column, Table
from ..units import Units


def fit_data(deck: Deck, u: Units) -> Table:
    sizes = [u.column(name, "length", decimals=1) for name in ("diameter", "hub", "length")]
    columns = [Column("fit"), *sizes, Column("taper"), Column("material")]
    columns += [u.column("actual", "length", decimals=3), Column("fitted at", "°C", decimals=1)]
    rows: list[list[Cell]] = []
    for hub in hubs(deck):
        fit = hub.fit
        taper = f"1/{fit.travel:.4g}" if fit.taper else "none"
        rows.append(
            [
                hub.name,
                fit.diameter,
                fit.outer_diameter,
                fit.length,
                taper,
                fit.material,
                fit.actual,
                fit.temperature,
            ]
        )
    return Table("fits", "Shrink fits", columns, rows)


def fit_tables(sheets: Sequence[Sheet], u: Units) -> Iterator[Table]:
    if sheets:
        yield _pressures(sheets, u)
    yield from (_pull_ups(sheet, u) for sheet in sheets if sheet.pull_ups)


def length_name(sheet: Sheet) -> str:
    return "pull-up" if sheet.fit.taper else "interference"


def _pressures(sheets: Sequence[Sheet], u: Units) -> Table:
    names = ("least", "least for ice", "greatest")
    columns = [
        Column("fit"),
        *(u.column(name, "stress", decimals=2) for name in names),
        Column("a fit exists"),
    ]
    words = {True: "yes", False: "NO", None: "unknown"}
    rows: list[list[Cell]] = [
        [each.name, each.least_pressure, each.ice_pressure, each.greatest_pressure, words[each.exists]]
        for each in sheets
    ]
    notes = ["The least pressure must hold up to 35 °C, and the greatest down to 0 °C."]
    notes += [
        f"{each.name}: see `{need.key}`; {need.why or 'give it'}." for each in sheets for need in each.needs
    ]
    return Table("fits", "Shrink fits: contact pressure", columns, rows, notes, main=True)


def _pull_ups(sheet: Sheet, u: Units) -> Table:
    lengths = [u.column(name, "length", decimals=3) for name in ("open water", "ice", "least", "greatest")]
    forces = [u.column(name, "force", decimals=0) for name in ("least force", "greatest force")]
    rows: list[list[Cell]] = [
        [
            row.temperature,
            row.ice and row.open_water,
            row.ice,
            row.least,
            row.greatest,
            row.force,
            row.greatest_force,
        ]
        for row in sheet.pull_ups
    ]
    columns = [Column("fitted at", "°C", decimals=0), *lengths, *forces]
    title = f"{length_name(sheet).capitalize()} of {sheet.name}"
    return Table("pull-up", title, columns, rows, list(_notes(sheet, u)), main=True).filled()


def _notes(sheet: Sheet, u: Units) -> Iterator[str]:
    fit = sheet.fit
    cold = sheet.at(COLD)
    if cold.greatest and sheet.exists is False:
        needs = {"in open water": cold.open_water, "in ice": cold.ice or 0.0}
        slips = [
            f"{u.text(need, 'length', 4)} {where}" for where, need in needs.items() if need > cold.greatest
        ]
        yield (
            f"NO FIT EXISTS. Fitted at 0 °C, the hub needs {' and '.join(slips)} not to slip, but its stress allows "
            f"only {u.text(cold.greatest, 'length', 4)}. Make it longer, thicker or stronger."
        )
    if sheet.lacks_ice:
        yield "DO NOT USE: the ship has an ice class, and these figures are for open water only."
    if fit.actual:
        when = "" if fit.temperature is None else f" at {fit.temperature:.3g} °C"
        yield f"The actual {length_name(sheet)} is {u.text(fit.actual, 'length')}{when}."
        rows = sheet.pull_ups if fit.temperature is None else [sheet.at(fit.temperature)]
        if not any(row.least <= fit.actual <= (row.greatest or fit.actual) for row in rows):
            yield "It lies OUTSIDE these limits."
    if not sheet.deck.thrust.force and carries_thrust(sheet.deck, sheet.hub):
        yield "The thrust is the rule's estimate from the pitch, since the deck gives no `thrust.force`."
    if fit.taper:
        reading = (
            "" if sheet.hub.is_propeller else " For a coupling, it is our use of the propeller's formula."
        )
        yield f"Each force pushes the hub to that pull-up.{reading}"
    if sheet.expansion:
        yield "The greatest value above 0 °C is our reading of the rule."
