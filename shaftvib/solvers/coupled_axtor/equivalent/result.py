"""A deck whose drive train is one mass-elastic table, and how well that table keeps the modes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....model.base import DeckPart
from ....model.deck import Deck
from ....model.engine import Engine
from ....model.lumped import Row
from ...result import Result
from .rows import OneTable

_KEPT = ("title", "speed", "materials", "modal_damping", "ice_class")
_IN_THE_ROW = ("at", "mass", "Id", "Ip", "thickness", "bore", "material", "entrained_water", "fit")
"""The propeller's keys whose effect its row has taken over, or that need its segment."""
_OF_GEOMETRY = ("throw", "throws", "main_bearings", "max_web_deflection")
_AXIAL_LIMITS = ("free_end_travel", "vibratory_thrust")


@dataclass(frozen=True)
class ModePair:
    """One mode's frequency in the deck and in its table, which may lack it."""

    operation: str
    label: str
    omega: float
    table_omega: float | None

    @property
    def difference(self) -> float | None:
        return None if self.table_omega is None else self.table_omega / self.omega - 1


@dataclass(frozen=True, kw_only=True, eq=False)
class EquivalentResult(Result):
    """`text` is the table as a YAML deck, and `table` that text as it reads back.

    `stiffnesses` are those of the links that have a curve, by their rows' indices, at rated speed and full load.
    """

    analysis = "equivalent"
    text: str
    table: Deck
    stiffnesses: dict[int, float]
    modes: tuple[ModePair, ...]


def table_keys(deck: Deck, frequency: float) -> dict[str, Any]:
    """The keys of a deck that has one table, good up to `frequency`, in place of this one's geometry.

    The deck must have no operations.
    """
    table = OneTable(deck, frequency)
    keys = {name: getattr(deck, name) for name in _KEPT}
    keys["thrust"] = _without(deck.thrust, "at", "follows_speed")
    if deck.propeller and table.propeller:
        keys["propeller"] = _without(deck.propeller, *_IN_THE_ROW).model_copy(
            update={"row": table.propeller, "entrained_water": {}}
        )
    keys["engine"] = _without_geometry(deck.engine) if deck.engine else None
    keys["engines"] = [_without_geometry(engine) for engine in deck.engines]
    keys["mass_elastic"] = {"rows": [Row.model_validate(_stated(row)) for row in table.rows]}
    keys["dampers"] = [_moved(damper, table) for damper in deck.dampers]
    keys["excitations"] = [_moved(excitation, table) for excitation in deck.excitations]
    keys["events"] = [
        event.model_copy(update={"torques": [_moved(torque, table) for torque in event.torques]})
        for event in deck.events
    ]
    keys["criteria"] = _without(deck.criteria, "gear")
    if deck.driven_throws:
        keys["criteria"] = _without(keys["criteria"], *_AXIAL_LIMITS)
    return keys


def losses(deck: Deck) -> list[str]:
    """What a table cannot hold of this deck."""
    found = []
    if deck.segments:
        found.append(
            "Positions, bearings and alignment data are left out: the table serves the drive train alone."
        )
    if deck.driven_throws:
        found.append(
            "The throws lose their bending, their coupling of axial motion with twist, and the cylinders' radial "
            "forces. So the engine excites no axial vibration in the table, and the limits on that are left out."
        )
    water = deck.propeller.entrained_water if deck.propeller else None
    if water and water.method == "schwanecke" and deck.thrust.stiffness is not None:
        found.append("The entrained water loses its coupling of axial motion with twist.")
    connections = [key for key in ("flanges", "fits", "keyways") if getattr(deck, key)]
    connections += ["propeller.fit"] if deck.propeller and deck.propeller.fit else []
    if connections:
        found.append(
            f"These connections are left out, so judge them in the deck itself: {', '.join(connections)}."
        )
    if deck.rules.is_submission:
        found.append("The rule set and the waivers are left out: `check` judges the table under `general`.")
    return found


def _stated(row: dict[str, Any]) -> dict[str, Any]:
    """Without the keys that have their default values."""
    return {key: value for key, value in row.items() if value != Row.model_fields[key].default}


def _without(part: DeckPart, *keys: str) -> Any:
    return type(part).model_construct(
        **{key: getattr(part, key) for key in part.model_fields_set - set(keys)}
    )


def _without_geometry(engine: Engine) -> Engine:
    harmonics = [_without(harmonic, "radial_sin", "radial_cos") for harmonic in engine.harmonics]
    return _without(engine, *_OF_GEOMETRY).model_copy(update={"harmonics": harmonics} if harmonics else {})


def _moved(part: Any, table: OneTable) -> Any:
    """A damper or a load, at the row that stands for its place."""
    return part.model_copy(update={"at": table.renamed[part.at]}) if part.at in table.renamed else part
