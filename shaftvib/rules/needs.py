"""Requirements that several criteria share. Each gives what a deck lacks of one kind of data."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.deck import Deck
from ..model.description import Description
from ..model.shaft import Disc
from .verdict import Need


def rated_speed(deck: Deck) -> Iterator[Need]:
    if deck.speed.rated is None:
        yield Need("speed.rated")


def power_keys(deck: Deck) -> Iterator[str]:
    """Those of the engines' powers that are missing."""
    if not deck.all_engines:
        yield "engine.power"
    for index, engine in enumerate(deck.all_engines):
        if engine.power is None:
            yield f"{deck.engine_key(index)}.power"


def engine_power(deck: Deck) -> Iterator[Need]:
    return (Need(key) for key in power_keys(deck))


def supported_shaft(deck: Deck) -> Iterator[Need]:
    if not deck.has_supports:
        yield Need("bearings" if deck.segments else "segments")


def shaft_speed(deck: Description) -> Iterator[Need]:
    """Beside a geared table, the segments' speed is that of the row fixed to them, or of the propeller's row."""
    table = deck.mass_elastic
    if deck.segments and table and deck.shaft_row is None and any(row.speed_ratio != 1 for row in table.rows):
        yield Need("propeller.row", "no row of the geared table says how fast the segments turn")


def bodies_on_shaft(deck: Deck) -> Iterator[tuple[str, Disc]]:
    """The propeller and the discs, each with its key."""
    if deck.propeller:
        yield "propeller", deck.propeller
    for number, disc in enumerate(deck.discs, 1):
        yield f"discs.{disc.name or number}", disc


def body_values(key: str, body: Disc, *names: str) -> Iterator[Need]:
    """Those of `mass`, `Id` and `Ip` that a body neither gives nor has from its sizes."""
    for name in names:
        if getattr(body, name) is None and body.thickness is None:
            yield Need(f"{key}.{name}", "a mass or inertia that is left out is not taken as zero")


def entrained_water(deck: Deck, *motions: str) -> Iterator[Need]:
    """The propeller's water in these motions: polar, axial, lateral or diametral."""
    if deck.propeller is None:
        return
    water = deck.propeller.entrained_water
    if water is None:
        yield Need(
            "propeller.entrained_water", "give schwanecke or fractions, or {} if the inertias include it"
        )
        return
    for motion in motions:
        if not water.states(motion):
            yield Need(f"propeller.entrained_water.{motion}", "give this fraction too, 0 if none is meant")
