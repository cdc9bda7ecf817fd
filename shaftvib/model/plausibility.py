"""Values that are possible but far more likely a mistake."""

from __future__ import annotations

from collections.abc import Iterator
from math import isclose, pi
from typing import Any, NamedTuple

from ..errors import KeyPath
from .alignment import Condition
from .deck import Deck
from .engine import Engine
from .faults import ROWS
from .lumped import Row


class Unlikely(NamedTuple):
    """A warning about the key at `path`. `code` is that of its notice."""

    code: str
    path: KeyPath
    message: str


_OVERSPEED = 1.25
_THICKEST_OIL = 0.5
_GREATEST_OFFSET = 0.05
_LEAST_INDICATED = 0.75
_MOST_INDICATED = 100
_STIFFNESS = (1e3, 1e30, "N/m")
_HEAT = (50, 1e6, "W")
_OFFSET = (0.0, _GREATEST_OFFSET, "m")
_USUAL: dict[str, dict[str, tuple[float, float, str]]] = {
    "Material": {
        "E": (1e9, 1.2e12, "Pa"),
        "density": (500, 23e3, "kg/m^3"),
        "tensile_strength": (5e7, 3e9, "Pa"),
        "yield_strength": (5e7, 3e9, "Pa"),
    },
    "Segment": {"diameter": (2e-3, 3, "m"), "diameter_fore": (2e-3, 3, "m"), "length": (0, 150, "m")},
    "Disc": {"diameter": (5e-3, 12, "m"), "thickness": (0, 5, "m"), "mass": (0, 5e5, "kg")},
    "Propeller": {
        "diameter": (0.05, 14, "m"),
        "hub_diameter": (0.01, 5, "m"),
        "mass": (0, 5e5, "kg"),
        "density": (1e3, 2e4, "kg/m^3"),
    },
    "Bearing": {
        **dict.fromkeys(("K_H", "K_V", "K51", "K73"), _STIFFNESS),
        **dict.fromkeys(("offset", "offset_H", "clearance"), _OFFSET),
        **{"length": (0, 5, "m"), "max_pressure": (1e4, 1e9, "Pa")},
        **{"min_film": (1e-6, 1e-3, "m"), "max_contact_pressure": (1e5, 1e9, "Pa")},
        **{"lining_thickness": (1e-4, 0.1, "m"), "lining_modulus": (1e6, 3e11, "Pa")},
    },
    "Joint": {"radial_stiffness": _STIFFNESS},
    "Journal": {"clearance": (1e-6, 5e-3, "m"), "viscosity": (1e-4, 5, "Pa s")},
    "Thermal": {"rise": (0, 0.01, "m"), "height": (0.02, 10, "m")},
    "Thrust": {"stiffness": (1e5, 1e30, "N/m")},
    "Engine": {
        **{"bore": (0.03, 1.5, "m"), "stroke": (0.03, 5, "m"), "power": (1e3, 2e8, "W")},
        **{"mean_indicated_pressure": (1e5, 5e6, "Pa"), "peak_pressure": (1e6, 5e7, "Pa")},
    },
    "Throw": {"length": (0.03, 4, "m"), "journal_diameter": (0.02, 2, "m"), "pin_diameter": (0.02, 2, "m")},
    "Row": {"diameter": (2e-3, 3, "m"), "max_stress": (1e6, 1e9, "Pa"), "max_power_loss": _HEAT},
    "Damper": {"max_power_loss": _HEAT},
    "Criteria": dict.fromkeys(("continuous_stress", "transient_stress", "bending_stress"), (1e6, 1e9, "Pa")),
}


def _parts(deck: Deck) -> Iterator[tuple[KeyPath, Any]]:
    for name, material in deck.materials.items():
        yield ("materials", name), material
    for name in ("segments", "discs", "joints", "bearings", "dampers"):
        for i, part in enumerate(getattr(deck, name)):
            yield (name, i), part
    for i, bearing in enumerate(deck.bearings):
        yield ("bearings", i, "journal"), bearing.journal
        yield ("bearings", i, "thermal"), bearing.thermal
    for name in ("propeller", "thrust", "criteria"):
        yield (name,), getattr(deck, name)
    for i, engine in enumerate(deck.all_engines):
        yield deck.engine_path(i), engine
        yield (*deck.engine_path(i), "throw"), engine.throw
    for i, row in enumerate(deck.rows):
        yield (*ROWS, i), row


def unlikely_values(deck: Deck) -> Iterator[Unlikely]:
    for path, part in _parts(deck):
        for name, (least, most, unit) in _USUAL.get(type(part).__name__, {}).items():
            value = getattr(part, name)
            if value and not least <= abs(value) <= most:
                size = "small" if abs(value) < least else "large"
                message = f"{value:g} {unit} is unusually {size}; check its unit"
                yield Unlikely("unusual-value", (*path, name), message)
    for i, condition in enumerate(deck.conditions):
        for table in ("offsets", "wear"):
            for name, change in getattr(condition, table).items():
                if abs(change) > _GREATEST_OFFSET:
                    message = f"{change:g} m is unusually large; check its unit"
                    yield Unlikely("unusual-value", ("conditions", i, table, name), message)
    yield from _parts_at_joints(deck)
    yield from _unlikely_running(deck)
    if deck.propeller and (deck.speed.rated or 0) * deck.shaft_ratio * (deck.propeller.diameter or 0) > 200:
        message = "puts the propeller's tips above 100 m/s; a bare number is rad/s, not rpm"
        yield Unlikely("unusual-speed", ("speed", "rated"), message)
    for i, segment in enumerate(deck.segments):
        carries = deck.propeller and deck.edges[i] <= deck.propeller.at < deck.edges[i + 1]
        if carries and segment.feature and not segment.feature.startswith("propeller"):
            message = "is a feature of a line shaft, but this segment carries the propeller, so a stricter rule applies"
            yield Unlikely("propeller-shaft-feature", ("segments", i, "feature"), message)


def _parts_at_joints(deck: Deck) -> Iterator[Unlikely]:
    """A part exactly at a joint could be on either side of the joint."""
    if not deck.joints:
        return
    loads = [*deck.loads, *(load for condition in deck.conditions for load in condition.loads)]
    kinds = {
        "a bearing": [bearing.at for bearing in deck.bearings if bearing.at is not None],
        "a disc": [disc.at for disc in deck.discs],
        "the propeller": [deck.propeller.at] if deck.propeller else [],
        "a load": [load.at for load in loads if load.to is None],
        "an unbalance": [unbalance.at for unbalance in deck.unbalance],
    }
    for i, joint in enumerate(deck.joints):
        for kind, places in kinds.items():
            if any(abs(x - joint.at) <= deck.tolerance for x in places):
                message = (
                    f"{kind} is at the same position, and is assumed to be on the joint's aft side; "
                    "move the joint 0.1 mm forward to confirm that, or 0.1 mm aft for the other side"
                )
                yield Unlikely("part-at-joint", ("joints", i, "at"), message)


def is_overspeed(deck: Deck, condition: Condition) -> bool:
    fastest = max(deck.speed.rated or 0.0, deck.speed.max or 0.0) * deck.shaft_ratio
    return bool(fastest) and (condition.speed or 0.0) > _OVERSPEED * fastest


def _unlikely_running(deck: Deck) -> Iterator[Unlikely]:
    """Each of these mistakes would give too thick a film."""
    for i, condition in enumerate(deck.conditions):
        if is_overspeed(deck, condition):
            message = (
                "is far above the shaft's rated speed; give the speed of the shaft itself, with its unit"
            )
            yield Unlikely("unusual-speed", ("conditions", i, "speed"), message)
    for i, bearing in enumerate(deck.bearings):
        film = bearing.finite_film
        if film is None:
            continue
        path = ("bearings", i, "journal")
        if bearing.clearance and not isclose(bearing.clearance, 2 * film.clearance, rel_tol=0.05):
            message = "is radial, and not half the bearing's own clearance, which is diametral; check both"
            yield Unlikely("clearances-disagree", (*path, "clearance"), message)
        if film.viscosity > _THICKEST_OIL:
            message = "is high for an oil at its running temperature; check it"
            yield Unlikely("unusual-value", (*path, "viscosity"), message)
        if bearing.length and (film.length or 0.0) > bearing.length:
            message = "is more than the bearing's length; check both"
            yield Unlikely("film-longer-than-bearing", (*path, "length"), message)


def _indicated_power(deck: Deck, engine: Engine, rows: list[Row]) -> float | None:
    """Mean indicated pressure times the volume that the cylinders sweep a second."""
    if not (
        engine.mean_indicated_pressure and engine.bore and engine.stroke and engine.cycle and deck.speed.rated
    ):
        return None
    ratio = next((row.speed_ratio for row in rows if row.cylinder), deck.shaft_ratio)
    cylinders = engine.cylinders * (1 if engine.v_angle is None else 2)
    cycles = deck.speed.rated * ratio / (pi * engine.cycle)
    return engine.mean_indicated_pressure * pi / 4 * engine.bore**2 * engine.stroke * cylinders * cycles


def unlikely_firing(deck: Deck) -> Iterator[Unlikely]:
    """An engine that is described in a way that fires more cylinders, or more at once, than is likely meant."""
    for index in range(len(deck.all_engines)):
        yield from _unlikely_engine(deck, index)
    has_cylinders = any(engine.cylinders for engine in deck.all_engines)
    if has_cylinders and deck.criteria.drive in ("turbine", "electric"):
        message = "allows thinner shafts than a diesel needs, but the engine has cylinders"
        yield Unlikely("drive-has-cylinders", ("criteria", "drive"), message)


def _unlikely_engine(deck: Deck, index: int) -> Iterator[Unlikely]:
    engine = deck.all_engines[index]
    path = deck.engine_path(index)
    rows = [row for row in deck.rows if deck.engine_of(row) == index]
    indicated = _indicated_power(deck, engine, rows)
    if indicated and engine.power and indicated > _MOST_INDICATED * engine.power:
        yield Unlikely(
            "unusual-power",
            (*path, "power"),
            f"{engine.power:g} W is far less than the {indicated / 1e3:.0f} kW that the cylinders give; check its unit",
        )
    if indicated and engine.power and indicated < _LEAST_INDICATED * engine.power:
        yield Unlikely(
            "pressure-below-power",
            (*path, "mean_indicated_pressure"),
            f"gives {indicated / 1e3:.0f} kW at rated speed, far less than the power of {engine.power / 1e3:.0f} kW, "
            "so the excitation is too small; check it, the sizes and the cylinders' speed",
        )
    if engine.v_angle is not None and any(len(row.cylinder) > 1 for row in rows):
        placed = sum(len(row.cylinder) for row in rows)
        yield Unlikely(
            "second-bank-twice",
            (*path, "v_angle"),
            f"adds a second bank to the {placed} cylinders in the rows, so {2 * placed} cylinders fire; "
            "for a V engine give either v_angle or two cylinders in a row",
        )
    angles = engine.crank_angles
    within_one_turn = len(angles) > 1 and max(angles) - min(angles) < 2 * pi * (1 - 1e-9)
    if engine.cycle == 4 and within_one_turn and not engine.firing_order:
        yield Unlikely(
            "cylinders-fire-in-pairs",
            (*path, "crank_angles"),
            "all lie within one turn of a four-stroke's two, so cylinders with one crank angle fire in pairs "
            "and none fires in the second turn; give firing_order too, or the firing angles up to 720 deg",
        )
