"""Measured or third-party results, in a deck or in a file of their own."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Self

from pydantic import model_validator

from .. import limits
from ..units import RPM, split_number, to_si, unit_factor
from .base import Custom, DeckPart, InSI, Order, Quantity, Speed, Text, Whole, fault, fold, key

FORMAT_VERSION = 1
TOLERANCE_KINDS = {"speed": "frequency", "pressure": "stress", "angle": "slope"}
"""The kinds of value whose tolerances are read as another kind with the same units."""
FORCED_KINDS = {"torque": "moment", "stress": "stress", "twist": "angle"}


@dataclass(frozen=True)
class Tolerance:
    """A fraction of the reference value if `kind` is `ratio`, else an amount in SI of that kind."""

    amount: float
    kind: str


def read_tolerances(value: Any, info: object = None) -> tuple[Tolerance, ...]:
    """From `2%`, `50 kgf` or a list of such; the widest that applies then counts."""
    found = []
    items = value if isinstance(value, list | tuple) else [value]
    for item in items:
        if isinstance(item, Tolerance):  # read already, as when an operation's `set` changes a key beside it
            found.append(item)
            continue
        number, unit = split_number(str(item))
        if number < 0:
            raise ValueError(f"a tolerance must be zero or more, not {item}")
        if not unit and number >= 0.5:
            raise ValueError(f"'{item}' is ambiguous; write {item}% or give a unit")
        for kind in ("ratio", "force", "frequency", "length", "slope", "moment", "stress"):
            try:
                found.append(Tolerance(to_si(item, kind), kind))
                break
            except ValueError:
                continue
        else:
            raise ValueError(f"'{item}' is not a tolerance; write it like 2%, 50 kgf or 0.1 Hz")
    return tuple(found)


@dataclass(frozen=True)
class Expected:
    """A reference value in SI, with its own tolerances if it has any."""

    value: float
    tolerances: tuple[Tolerance, ...] = ()


def _expected(kind: str, value: Any, info: Any) -> Expected:
    if isinstance(value, Expected):
        return value
    if not isinstance(value, dict):
        return Expected(Quantity(kind).read(value, info))
    value = {fold(name): item for name, item in value.items()}
    if "value" not in value or set(value) - {"value", "tolerance"}:
        raise ValueError("write a quantity, or {value: …, tolerance: …}")
    tolerances = read_tolerances(value.get("tolerance", ()))
    if any(tolerance.kind not in ("ratio", TOLERANCE_KINDS.get(kind, kind)) for tolerance in tolerances):
        raise ValueError(f"its tolerance must be a percentage or a {kind}")
    return Expected(Quantity(kind).read(value["value"], info), tolerances)


def _by_rank(value: Any, info: Any) -> dict[str, Expected]:
    if not isinstance(value, dict | list | tuple):
        raise ValueError("must be modes by label or rank, such as {H1: 9.3 Hz}, or a list from the lowest")
    found = {}
    labelled = value if isinstance(value, dict) else dict(enumerate(value, 1))
    for label, item in labelled.items():
        try:
            found[str(label)] = _expected("frequency", item, info)
        except ValueError as error:
            raise fault(str(label), str(error)) from None
    return found


def _force_unit(value: Any, info: object) -> float:
    return float(value) if isinstance(value, InSI) else unit_factor(str(value), "force")


def _version(value: Any, info: object) -> int:
    version = Whole(1, 10**6).read(value)
    if version > FORMAT_VERSION:
        raise ValueError(
            f"format {version} is newer than this program reads ({FORMAT_VERSION}); upgrade shaftvib"
        )
    return version


def _unit_names(value: Any, info: object = None) -> dict[str, str]:
    if not isinstance(value, dict):
        raise ValueError("must be kinds with their units, such as {length: mm}")
    return dict(value)


_ANY = ["number", "string", "object"]
Version = Annotated[int, Custom(_version, type="integer", minimum=1, maximum=FORMAT_VERSION)]
Units = Annotated[dict[str, str], Custom(_unit_names, type="object")]
_Tolerances = Annotated[tuple[Tolerance, ...], Custom(read_tolerances, type=["number", "string", "array"])]
_Modes = Annotated[dict[str, Expected], Custom(_by_rank, type=["object", "array"])]
_Force = Annotated[Expected, Custom(partial(_expected, "force"), type=_ANY)]
_Slope = Annotated[Expected, Custom(partial(_expected, "slope"), type=_ANY)]
_Torque = Annotated[Expected, Custom(partial(_expected, "moment"), type=_ANY)]
_Stress = Annotated[Expected, Custom(partial(_expected, "stress"), type=_ANY)]
_Twist = Annotated[Expected, Custom(partial(_expected, "angle"), type=_ANY)]


class ForcedValue(DeckPart):
    """A vibratory amplitude at one speed, in normal firing and in the deck's first operation."""

    section: Text | None = key("The section of a torque or stress, as `axtor --forced` names it", None)
    mass: Text | None = key("The row, disc or damper ring of a twist", None)
    speed: Annotated[float, Quantity("speed", 0, 1e6, positive=True)] = key("On the shaft of `speed.rated`")
    order: Order | None = key("Per turn of that shaft; default all orders together", None)
    torque: _Torque | None = key("Vibratory torque", None)
    stress: _Stress | None = key("Vibratory stress", None)
    twist: _Twist | None = key("Angular amplitude", None)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.section and self.mass:
            raise fault("mass", "cannot be combined with `section`; give each an item of its own")
        if not self.amplitudes:
            raise fault("torque", "is missing; give a section's torque or stress, or a mass's twist")
        for quantity, amplitude in self.amplitudes.items():
            place = "mass" if quantity == "twist" else "section"
            if getattr(self, place) is None:
                raise fault(place, f"is missing; name the {place} that has this {quantity}")
            if amplitude.value < 0:
                raise fault(quantity, "is an amplitude, and must be zero or more")
        return self

    @property
    def amplitudes(self) -> dict[str, Expected]:
        """Those that are given, by their keys."""
        return {quantity: given for quantity in FORCED_KINDS if (given := getattr(self, quantity))}

    @property
    def place(self) -> str:
        return self.section or self.mass or ""

    @property
    def label(self) -> str:
        order = "" if self.order is None else f" order {self.order:.8g}"
        return f"{self.place} at {self.speed / RPM:.8g} rpm{order}"


class InfluenceReference(DeckPart):
    """Influence numbers: row i is the change at every bearing when bearing i is raised by `step`."""

    step: Annotated[float, Quantity("length", positive=True)] = key("The rise they are given for")
    unit: Annotated[float, Custom(_force_unit, type="string")] | None = key(
        "Unit of the numbers; default that of forces", None
    )
    bearings: tuple[Text, ...] = key("Names, in the order of the rows; default all, from aft to fore", ())
    rows: tuple[tuple[Annotated[float, Quantity("ratio")], ...], ...] = key("The square table of numbers")
    tolerance: _Tolerances = key("For these numbers", ())

    @model_validator(mode="after")
    def _square(self, info: Any) -> Self:
        size = len(self.bearings or self.rows)
        if not size or len(self.rows) != size or any(len(row) != size for row in self.rows):
            raise fault("rows", "must be square, with one row and one column for each bearing")
        if self.unit is None:
            object.__setattr__(self, "unit", Quantity("force").read(1, info))
        return self


class AlignReference(DeckPart):
    """Alignment results."""

    condition: Text | None = key("The condition that they are for; default the first", None)
    reactions: dict[Text, _Force] = key("Bearing → load", {})
    slopes: dict[Text, _Slope] = key("Bearing → slope of the shaft", {})
    conditions: dict[Text, dict[Text, _Force]] = key("Condition → bearing → load, for more conditions", {})
    influence: InfluenceReference | None = key("Influence numbers", None)


class Reference(DeckPart):
    """Results to compare with. Any value may be written {value: …, tolerance: …}."""

    source: Text = key("Where they come from", "reference")
    tolerance: _Tolerances = key("For `diff`: a percentage, an amount, or a list of both", ())
    lateral: _Modes = key("Mode label or rank → frequency", {})
    speed: Speed = key("Shaft speed of the lateral modes", 0.0)
    axtor: _Modes = key("Mode label or rank → frequency", {})
    overhung: _Modes = key("Mode label or rank → frequency", {})
    align: AlignReference | None = key("Alignment results", None)
    forced: tuple[ForcedValue, ...] = key("Forced torsional results or measurements", (), limits.SWEEP_POINTS)

    @property
    def forced_speeds(self) -> list[float]:
        return sorted({each.speed for each in self.forced})


class ReferenceFile(Reference):
    """A reference in a file of its own, for `diff`."""

    shaftvib: Version = key("Format version", FORMAT_VERSION)
    title: Text | None = key("Title", None)
    units: Units = key("Kind of quantity → unit of its bare numbers", {})
