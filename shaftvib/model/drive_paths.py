"""The links of a table between an engine and the propeller, and where that engine's clutch is."""

from __future__ import annotations

from .description import Description
from .lumped import Row
from .plant import Plant


def is_elastic(row: Row) -> bool:
    """Whether its link is an elastic coupling."""
    return row.diameter is None and bool(row.loss_factor or row.stiffness_curve or row.max_power_loss)


def own_links(deck: Description, engine: int) -> list[int]:
    """From the engine towards the propeller, the links that carry no other engine's power."""
    if deck.shaft_row is None:
        return []
    plant = Plant(deck)
    own = set(plant.drivers.get(engine, ()))
    others = {row for index, rows in plant.drivers.items() if index != engine for row in rows}
    beyond = plant.whole.beyond_links(deck.shaft_row)
    links = [link for link, rows in beyond.items() if own and own <= rows and not others & rows]
    return sorted(links, key=lambda link: len(beyond[link]))


def clutch_of(deck: Description, engine: int) -> int | None:
    """The link that an operation opens. Otherwise a guess: the link after the elastic coupling, or the first gear."""
    links = own_links(deck, engine)
    table = deck.mass_elastic
    opened = [link for link in links if any(deck.rows[link].name in each.open for each in deck.operations)]
    after_coupling = [
        link for before, link in zip(links, links[1:], strict=False) if is_elastic(deck.rows[before])
    ]
    gears = [link for link in links if table and table.is_gear(link)]
    return next(iter(opened + after_coupling + gears), None)


def likeness(deck: Description, engine: int) -> object:
    """All that an engine and its own rows are, but for their names. It is equal for twins."""
    rows = [*Plant(deck).drivers.get(engine, ()), *own_links(deck, engine)]
    parts = [deck.all_engines[engine], *(deck.rows[row] for row in rows)]
    return [{key: value for key, value in part if key not in ("name", "engine", "to")} for part in parts]
