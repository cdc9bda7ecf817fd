"""How large the ship is at each of its parts: the shaft's diameter, the speed and the torque there."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import pi
from typing import Any

from ...errors import KeyPath
from ..base import DeckPart
from ..description import Description
from ..engine import Engine, Harmonic, PressurePoint
from ..events import TorquePoint
from ..faults import ROWS
from ..plant import Plant
from ..shaft import Segment

USUAL_STRESS = 30e6
"""In a ship's shaft, under the rated torque."""
_THINNEST_SHIP = 0.06
"""A thinner shaft is taken as that of a test rig."""
_NOT_WALKED = {"reference", "operations", "rules", "waive", "project", "units", "hull_flexibility"}
_CURVE_POINTS = (Harmonic, PressurePoint, TorquePoint)


class Scale:
    """A measure is None if the deck does not give it, or if it rests on one of the `doubted` keys."""

    def __init__(self, deck: Description, doubted: Collection[KeyPath] = ()) -> None:
        self.deck = deck
        self.doubted = set(doubted)
        self._doubted_names = {(path[0], path[-1]) for path in doubted}

    @cached_property
    def is_ship(self) -> bool:
        """A test rig or a textbook's rotor is held to physics, but not to the practice of ships."""
        deck = self.deck
        is_driven = bool(deck.propeller or deck.all_engines)
        return is_driven and (self.diameter is None or self.diameter >= _THINNEST_SHIP)

    @cached_property
    def diameter(self) -> float | None:
        """Half the length of the line is no thicker than this."""
        sized = sorted((each.diameter, each.length or 0.0) for each in self.deck.segments if each.diameter)
        remaining = sum(length for _, length in sized) / 2
        for diameter, length in sized:
            remaining -= length
            if remaining <= 0:
                return None if ("segments", "diameter") in self._doubted_names else diameter
        return None

    def segment_at(self, x: float) -> Segment:
        index = bisect_right(self.deck.edges, x) - 1
        return self.deck.segments[min(max(index, 0), len(self.deck.segments) - 1)]

    def diameter_at(self, x: float) -> float | None:
        return self.diameter and (self.segment_at(x).diameter or self.journal_diameter)

    @property
    def journal_diameter(self) -> float | None:
        engine = self.deck.throw_engine
        return engine.throw.journal_diameter if engine and engine.throw else None

    @cached_property
    def rated(self) -> float | None:
        is_doubted = self._doubted_names & {("speed", "rated"), (ROWS[0], "speed_ratio")}
        return None if is_doubted else self.deck.speed.rated

    @cached_property
    def power(self) -> float | None:
        is_doubted = self._doubted_names & {("engine", "power"), ("engines", "power")}
        return None if is_doubted or not self._plant.powered else self.deck.engine_power

    @cached_property
    def _plant(self) -> Plant:
        """With every engine running and every clutch closed."""
        return Plant(self.deck.unchecked_copy(operations=()))

    def torque(self, speed_ratio: float | None) -> float | None:
        """Of all the engines, on a shaft of this speed ratio."""
        return self.power and self.rated and speed_ratio and self.power / (self.rated * speed_ratio)

    @property
    def shaft_ratio(self) -> float | None:
        """Of the segments and the propeller. None if gears lead to them, but no row says which."""
        table = self.deck.mass_elastic
        return None if self.deck.shaft_row is None and table and table.has_gears else self.deck.shaft_ratio

    def link_torque(self, index: int) -> float | None:
        """The mean torque in a row's link at rated power, if the deck shows it."""
        flow = self._plant.flows.get(index)
        if not (flow and self.power and self.rated):
            return None
        return max(flow.driving, flow.power) / (self.rated * self.deck.rows[index].speed_ratio)

    @cached_property
    def propeller_torque(self) -> float | None:
        """From the power; or else what a shaft of this size usually carries."""
        if self.deck.propeller is None and self.deck.propeller_row is None:
            return None
        by_size = self.diameter and self.is_ship and USUAL_STRESS * pi / 16 * self.diameter**3
        return self.torque(self.shaft_ratio) or by_size or None

    @property
    def thrust(self) -> float | None:
        """T ≈ 100·Q^⅔ in SI, since T and Q go with the square and the cube of the size."""
        return self.propeller_torque and 100 * self.propeller_torque ** (2 / 3)

    def sites(self) -> Iterator[Site]:
        """Every part of the deck, but for the points of long curves."""
        return (Site(self, part, path) for path, part in _parts(self.deck, ()))


def _parts(value: Any, path: KeyPath) -> Iterator[tuple[KeyPath, DeckPart]]:
    inner: Any = ()
    if isinstance(value, DeckPart):
        yield path, value
        inner = [item for item in vars(value).items() if item[0] in value.model_fields_set]
    elif isinstance(value, dict):
        inner = value.items()
    elif value and not isinstance(value[0], _CURVE_POINTS):
        inner = enumerate(value)
    for step, item in inner:
        if isinstance(item, DeckPart | tuple | dict) and (path or step not in _NOT_WALKED):
            yield from _parts(item, (*path, step))


@dataclass(frozen=True)
class Site:
    """The `part` at `path`, with the measures of the ship there."""

    scale: Scale
    part: Any
    path: KeyPath

    @property
    def deck(self) -> Description:
        return self.scale.deck

    @cached_property
    def position(self) -> float | None:
        """Of a bearing, also for the parts within that bearing and for a support that it names."""
        owner = self.deck.bearings[int(self.path[1])] if self.path[0] == "bearings" else self.part
        if self.path[0] == "supports":
            carried = (
                each for each in self.deck.bearings if each.support and each.support.name == owner.name
            )
            owner = next(carried, None)
        at = getattr(owner, "at", None)
        return at if isinstance(at, float) and self.deck.segments else None

    @cached_property
    def diameter(self) -> float | None:
        """Of the shaft."""
        if self.position is not None:
            return self.scale.diameter_at(self.position)
        return (
            self.scale.journal_diameter if self.engine or self.path[0] == "bearings" else self.scale.diameter
        )

    @cached_property
    def row(self) -> int | None:
        """The row that the part is, lies in, or is fixed to."""
        if self.path[:2] == ROWS:
            return int(self.path[2])
        if "ripple" in self.path:
            motor = int(self.path[1]) if self.path[0] == "engines" else 0
            return next(iter(Plant(self.deck).drivers.get(motor, ())), None)
        at = getattr(self.part, "at", None)
        if at == "free end" and self.deck.rows:
            return Plant(self.deck).free_end()
        return next((i for i, row in enumerate(self.deck.rows) if row.name == at), None)

    @property
    def speed_ratio(self) -> float | None:
        return self.scale.shaft_ratio if self.row is None else self.deck.rows[self.row].speed_ratio

    @property
    def speed(self) -> float | None:
        return self.scale.rated and self.speed_ratio and self.scale.rated * self.speed_ratio

    @property
    def torque(self) -> float | None:
        """Of all the engines, at the speed of this part."""
        return self.scale.torque(self.speed_ratio)

    @property
    def link_torque(self) -> float | None:
        return None if self.row is None else self.scale.link_torque(self.row)

    @property
    def referral(self) -> float:
        """A row's inertia, stiffness and damping as they are written, over those at the row's own speed."""
        table = self.deck.mass_elastic
        return (self.speed_ratio or 1.0) ** 2 if table and table.referred else 1.0

    @cached_property
    def engine(self) -> Engine | None:
        """That the part lies in, or whose cylinder it is. None if its bore or stroke is doubted."""
        index = None
        if self.path[0] in ("engine", "engines"):
            index = int(self.path[1]) if self.path[0] == "engines" else 0
        elif self.path[:2] == ROWS and getattr(self.part, "cylinder", None):
            index = self.deck.engine_of(self.part)
        if index is None or not self.deck.all_engines:
            return None
        sizes = {(*self.deck.engine_path(index), key) for key in ("bore", "stroke")}
        return None if sizes & self.scale.doubted else self.deck.all_engines[index]
