"""The keys of a deck, and what follows from them directly. `deck` adds the checks between its parts."""

from __future__ import annotations

from functools import cached_property
from hashlib import sha256
from itertools import accumulate
from typing import Annotated, Any, Self

from pydantic import PrivateAttr, model_validator

from .. import limits
from ..errors import KeyPath, MissingKeyError, UsageError, suggest
from ..notice import Notice
from .alignment import Condition, GapSag, HullDeflection, Load
from .base import (
    Choice,
    Damping,
    DeckPart,
    Force,
    ForceSize,
    Fraction,
    Position,
    Quantity,
    Speed,
    Text,
    fault,
    fold,
    key,
)
from .bearings import Bearing
from .connections import Flange, Keyway
from .criteria import Criteria
from .encodings import EncodingName
from .engine import Engine
from .events import Event, IceClass
from .fits import CouplingFit
from .flanges import FlangeLoads
from .hull import HullFlexibility
from .joints import Joint
from .lumped import Damper, Excitation, MassElastic, Row
from .operation import DESIGN, Operation, SpeedRange
from .project import Project
from .propeller_moments import with_moments
from .reference import FORMAT_VERSION, ForcedValue, Reference, Units, Version
from .rule_set import GENERAL, Rules, Waiver
from .settings import with_settings
from .shaft import DEFAULT_MATERIALS, Disc, Material, Propeller, Segment, Unbalance
from .supports import NamedSupport

JOURNAL_REACH = 1e-3
"""A bearing within this distance (m) of a crankshaft journal is that journal's main bearing."""


class Thrust(DeckPart):
    """The propeller's thrust and the block that takes it."""

    force: Force = key("Positive ahead, which compresses the shaft from the propeller to the block", 0.0)
    at: Position | None = key("The thrust block; default the fore end", None)
    stiffness: Annotated[float, Quantity("stiffness", 0)] | None = key("Axial stiffness of the block", None)
    damping: Damping = key("Axial damping of the block", 0.0)
    max_force: ForceSize | None = key("Maker's limit on the block's greatest load", None)
    follows_speed: bool = key(
        "In lateral vibration, `force` holds at rated speed and follows its square", False
    )


class Speeds(DeckPart):
    """Shaft speeds."""

    rated: Annotated[float, Quantity("speed", 1e-3, 1e6, positive=True)] | None = key("Rated speed", None)
    min: Speed | None = key("Start of the sweeps; default 20% of rated, or 0 for a Campbell diagram", None)
    max: Speed | None = key("End of the sweeps; default 120% of rated, or 150% for a Campbell diagram", None)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.max is not None and self.max <= (self.min or 0):
            raise fault("max", "must be above min, and above zero")
        return self

    def narrowed(self, own: SpeedRange) -> Speeds:
        """With an operation's own ends, which may be one speed. An end that it leaves gives way to the other."""
        low = self.min if own.min is None else own.min
        high = self.max if own.max is None else own.max
        if low is not None and high is not None and low > high:
            low = high = high if own.min is None else low
        ends = {"rated": self.rated, "min": low, "max": high}
        given: dict[str, Any] = {name: value for name, value in ends.items() if value is not None}
        return Speeds.model_construct(**given)

    def require_rated(self, needed_by: str) -> float:
        if self.rated is None:
            raise MissingKeyError(("speed", "rated"), f"{needed_by} needs it: add speed: {{rated: 100 rpm}}")
        return self.rated

    def range(self, low: float = 0.2, high: float = 1.2) -> tuple[float, float]:
        """The ends of a sweep; `low` and `high` are the shares of rated speed that stand in for missing ones."""
        if self.max is not None:
            end = self.max
        elif self.rated is not None:
            end = high * max(self.rated, self.min or 0)
        else:
            raise MissingKeyError(("speed", "rated"), "add speed: {rated: 100 rpm}")
        return low * min(self.rated or end, end) if self.min is None else self.min, end


class Description(DeckPart):
    """All that a deck says."""

    shaftvib: Version = key("Format version", FORMAT_VERSION)
    title: Text = key("Title", "Shaft line")
    project: Project | None = key("The report's title block", None)
    units: Units = key("Kind of quantity → unit of its bare numbers", {})
    encoding: EncodingName | None = key("Of its CSV files that are not in Unicode, such as cp932", None)
    beam: Annotated[str, Choice("timoshenko", "rayleigh", "euler-bernoulli")] = key(
        "Beam theory", "timoshenko"
    )
    materials: dict[Text, Material] = key("Name → material; `steel` and `Cu1` to `Cu4` exist by default", {})
    segments: tuple[Segment, ...] = key("Aft to fore, end to end", (), limits.SEGMENTS)
    discs: tuple[Disc, ...] = key("Discs", (), limits.LIST_ITEMS)
    joints: tuple[Joint, ...] = key("Flexible couplings and hinges", (), limits.JOINTS)
    flanges: tuple[Flange, ...] = key("Bolted flanges", (), 100)
    fits: tuple[CouplingFit, ...] = key("Shrunk couplings", (), 100)
    keyways: tuple[Keyway, ...] = key("Keys and their keyways", (), 100)
    propeller: Propeller | None = key("The propeller", None)
    bearings: tuple[Bearing, ...] = key("Bearings", (), limits.BEARINGS)
    supports: tuple[NamedSupport, ...] = key("Named pedestals, which bearings may share", (), limits.BEARINGS)
    thrust: Thrust = key("Thrust and thrust block", Thrust.model_construct())
    speed: Speeds = key("Speeds", Speeds.model_construct())
    unbalance: tuple[Unbalance, ...] = key("Unbalances", (), 1000)
    loads: tuple[Load, ...] = key("Static loads, in every condition", (), limits.LIST_ITEMS)
    conditions: tuple[Condition, ...] = key("Alignment cases; default one, `design`", (), limits.CONDITIONS)
    hull: tuple[HullDeflection, ...] = key("Hull deflection by draught", (), 100)
    hull_flexibility: HullFlexibility | None = key("How the bearings' loads deflect the hull", None)
    flange_loads: tuple[FlangeLoads, ...] = key(
        "The makers' limits at an engine's or a gear's flange", (), 20
    )
    gap_sag: GapSag | None = key("The uncoupled line", None)
    engine: Engine | None = key("The engine", None)
    engines: tuple[Engine, ...] = key("Several engines, in place of `engine`", (), limits.ENGINES)
    mass_elastic: MassElastic | None = key("A maker's lumped table", None)
    dampers: tuple[Damper, ...] = key("Torsional and axial dampers", (), 20)
    excitations: tuple[Excitation, ...] = key(
        "More harmonic loads for the axial and torsional response", (), 500
    )
    modal_damping: Fraction = key("Ratio of critical damping, added in every elastic mode", 0.0)
    operations: tuple[Operation, ...] = key(
        "Ways to run the plant; default one, `design`", (), limits.OPERATIONS
    )
    events: tuple[Event, ...] = key("Events to simulate in the time domain", (), limits.EVENTS)
    ice_class: IceClass | None = key("For the ice load cases and their criteria", None)
    rules: Rules = key("`general`, `IACS`, `KR`, or the path of a rule file", GENERAL)
    waive: tuple[Waiver, ...] = key("Criteria that need not be checked", (), limits.LIST_ITEMS)
    criteria: Criteria = key("Limits", Criteria.model_construct())
    reference: Reference | None = key("Results to compare with", None)

    _sha256: str = PrivateAttr("")
    _notices: tuple[Notice, ...] | None = PrivateAttr(None)
    _places: dict[KeyPath, str] = PrivateAttr({})
    _original: Any = PrivateAttr(None)

    def model_copy(self, *, update: Any = None, deep: bool = False) -> Self:
        """A changed copy, validated afresh so that nothing derived from the old values is kept."""
        values = {name: getattr(self, name) for name in self.model_fields_set} | dict(update or {})
        copy = self.model_validate(values | {"units": {}})
        copy._places = self._places
        return copy

    def stamp(self, digest: str, notices: tuple[Notice, ...] | None, places: dict[KeyPath, str]) -> Self:
        """Record the hash of the text that this deck was read from, and the warnings from reading it.

        `places` gives file, line and name of the unused keys, so that a copy warns of them in the same words.
        """
        self._sha256 = digest
        self._notices = notices
        self._places = places
        return self

    @property
    def sha256(self) -> str:
        return self._sha256 or sha256(repr(self).encode()).hexdigest()

    def material(self, name: str) -> Material:
        return self._materials.get(name) or DEFAULT_MATERIALS["steel"]

    @cached_property
    def _materials(self) -> dict[str, Material]:
        """The deck's values over the default ones. A shaft's own material is steel where the deck is silent."""
        found = DEFAULT_MATERIALS | self.materials
        shafts = {each.material for each in self.segments} | {each.material for each in self.rows}
        for name in (self.materials.keys() & DEFAULT_MATERIALS.keys()) - shafts:
            own = self.materials[name]
            given = {key: getattr(own, key) for key in own.model_fields_set}
            found[name] = DEFAULT_MATERIALS[name].model_copy(update=given)
        return found

    @cached_property
    def edges(self) -> tuple[float, ...]:
        """Positions of the segments' ends, from 0 to the length of the line."""
        engine = self.throw_engine or Engine.model_construct()
        lengths = (s.length or engine.throw_of(s.throw or 0).length or 0.0 for s in self.segments)
        return tuple(accumulate(lengths, initial=0.0))

    @property
    def length(self) -> float:
        return self.edges[-1]

    @property
    def tolerance(self) -> float:
        """Positions closer than this are one place."""
        return 1e-8 * self.length

    @cached_property
    def journals(self) -> tuple[float, ...]:
        """Positions of the crankshaft journals, from the fore end."""
        ends = {i + side for i, s in enumerate(self.segments) if s.throw for side in (0, 1)}
        return tuple(self.edges[i] for i in sorted(ends, reverse=True))

    def journal_of(self, bearing: Bearing) -> int | None:
        """The number of the journal that a bearing stands at, if any."""
        if bearing.at is None:
            return bearing.main
        return next((n for n, x in enumerate(self.journals, 1) if abs(x - bearing.at) <= JOURNAL_REACH), None)

    def bearing_names(self) -> list[str]:
        """Names of the listed bearings, then of the main bearings that none of them replaces."""
        numbers = [self.journal_of(bearing) for bearing in self.bearings]
        listed = [
            b.name or (f"MB{n}" if n else f"B{i}")
            for i, (b, n) in enumerate(zip(self.bearings, numbers, strict=True), 1)
        ]
        return listed + [f"MB{n}" for n in range(1, len(self.journals) + 1) if n not in numbers]

    def twisting_joints(self) -> dict[int, Joint]:
        """Those with a torsional stiffness that lie in the drive line, by their indices."""
        end = min(self.drive_end or 0.0, self.length) - 2 * self.tolerance
        return {i: each for i, each in enumerate(self.joints) if each.torsional_stiffness and each.at < end}

    def joint_names(self) -> list[str]:
        return [joint.name or f"J{number}" for number, joint in enumerate(self.joints, 1)]

    @property
    def has_supports(self) -> bool:
        """Whether there is a shaft, and anything that carries it."""
        return bool(self.segments and (self.bearings or any(s.throw or s.foundation for s in self.segments)))

    def segment_key(self, index: int) -> str:
        """As `--set` takes it."""
        return f"segments.{self.segments[index].name or index + 1}"

    def shaft_names(self) -> list[str]:
        """Of the segments and links that have a diameter."""
        segments = [self.segment_name(i) for i, segment in enumerate(self.segments) if segment.diameter]
        return [*segments, *(row.name for row in self.rows if row.diameter and row.twists)]

    def shaft_named(self, name: str) -> Segment | Row | None:
        segments = (each for i, each in enumerate(self.segments) if self.segment_name(i) == name)
        rows = (row for row in self.rows if row.name == name)
        return next((each for parts in (segments, rows) for each in parts if each.diameter), None)

    def is_at_propeller(self, place: str) -> bool:
        """Whether the `at` of a damper or an excitation names the propeller."""
        names = [self.propeller.name, self.propeller.row] if self.propeller else []
        return fold(place) in {"propeller", *(fold(name) for name in names if name)}

    def segment_name(self, index: int) -> str:
        segment = self.segments[index]
        return segment.name or (f"throw {segment.throw}" if segment.throw else f"segment {index + 1}")

    @cached_property
    def all_conditions(self) -> tuple[Condition, ...]:
        """With those that `propeller_moments` adds."""
        found = tuple(each for condition in self.conditions for each in self._with_moments(condition))
        return found or (Condition.model_construct(name="design"),)

    def _with_moments(self, condition: Condition) -> list[Condition]:
        if self.propeller is None or self.propeller_torque is None:
            return [condition]
        at_aft_end = self.propeller.at <= self.length / 2
        return with_moments(condition, self.propeller_torque, self.propeller.at, at_aft_end)

    @property
    def propeller_torque(self) -> float | None:
        """At rated speed, from all the engines."""
        if not (self.all_engines and all(engine.power for engine in self.all_engines) and self.speed.rated):
            return None
        return self.engine_power / (self.speed.rated * self.shaft_ratio)

    @property
    def rows(self) -> tuple[Row, ...]:
        """Of the mass-elastic table, if there is one."""
        return self.mass_elastic.rows if self.mass_elastic else ()

    @property
    def joined_row(self) -> int | None:
        """The row that is fixed to the segments."""
        return next((i for i, row in enumerate(self.rows) if row.at is not None), None)

    @property
    def propeller_row(self) -> int | None:
        """The row that stands for the propeller, where the table is used alone."""
        names = [row.name for row in self.rows]
        if self.propeller and self.propeller.row:
            return names.index(self.propeller.row) if self.propeller.row in names else None
        return next((i for i, name in enumerate(names) if name.casefold() == "propeller"), None)

    @property
    def shaft_row(self) -> int | None:
        """The row that turns with the segments and the propeller."""
        return self.propeller_row if self.joined_row is None else self.joined_row

    @property
    def shaft_ratio(self) -> float:
        """Speed of the segments and the propeller over `speed.rated`."""
        return 1.0 if self.shaft_row is None else self.rows[self.shaft_row].speed_ratio

    @property
    def all_engines(self) -> tuple[Engine, ...]:
        return self.engines or ((self.engine,) if self.engine else ())

    @property
    def engine_power(self) -> float:
        """The sum of the powers that the engines give."""
        return sum(engine.power or 0.0 for engine in self.all_engines)

    def engine_path(self, index: int) -> KeyPath:
        return ("engines", index) if self.engines else ("engine",)

    def engine_key(self, index: int) -> str:
        """As `--set` takes it."""
        return f"engines.{self.engines[index].name}" if self.engines else "engine"

    def engine_of(self, row: Row) -> int | None:
        """The index of the engine that drives a row. Cylinders need not name the only engine that has any."""
        engines = self.all_engines
        if row.engine is not None:
            return next((i for i, engine in enumerate(engines) if engine.label == row.engine), None)
        if not row.cylinder:
            return None
        diesels = (
            [i for i, engine in enumerate(engines) if engine.is_reciprocating] if len(engines) > 1 else [0]
        )
        return diesels[0] if len(diesels) == 1 else None

    @property
    def throw_engine_index(self) -> int:
        """Of the engine whose crank throws the segments may hold."""
        return next((i for i, engine in enumerate(self.engines) if engine.throw), 0)

    @property
    def throw_engine(self) -> Engine | None:
        return self.all_engines[self.throw_engine_index] if self.all_engines else None

    @property
    def drive_end(self) -> float | None:
        """How far forward the segments are part of the drive train; None if a table is used alone."""
        if not self.rows:
            return self.length
        return None if self.joined_row is None else self.rows[self.joined_row].at

    @cached_property
    def driven_throws(self) -> tuple[int, ...]:
        """The indices of the segments that are throws, and part of the drive train."""
        end = -1.0 if self.drive_end is None else self.drive_end + self.tolerance
        return tuple(
            i for i, segment in enumerate(self.segments) if segment.throw and self.edges[i + 1] <= end
        )

    @property
    def all_operations(self) -> tuple[Operation, ...]:
        return self.operations or (DESIGN,)

    @property
    def operation(self) -> Operation:
        """The first, which for an `operated` deck is the only one."""
        return self.all_operations[0]

    @property
    def unoperated(self) -> Self:
        """The deck as it was given, without an operation's `set` values."""
        return self._original or self

    @property
    def forced_reference(self) -> tuple[ForcedValue, ...]:
        """The reference's forced values, which hold for the first operation alone."""
        first = self.operation.name == self.unoperated.operation.name
        return self.reference.forced if self.reference and first else ()

    def operated(self, name: str | None = None) -> Self:
        """The deck in one operation, by default its first: with that one's `set` values and speeds in place."""
        operations = {operation.name: operation for operation in self.all_operations}
        if name is not None and name not in operations:
            raise UsageError(f"there is no operation '{name}'; {suggest(name, operations)}")
        if not self.operations:
            return self
        operation = self.operation if name is None else operations[name]
        changed = with_settings(self, operation.set) if operation.set else self
        alone = (operation.model_copy(update={"set": {}}),)
        operated = changed.unchecked_copy(operations=alone, speed=changed.speed.narrowed(operation.speed))
        operated._original = self.unoperated
        return operated.stamp(self.sha256, self._notices, self._places)

    def unchecked_copy(self, **update: Any) -> Self:
        """A changed copy for the program's own use, whose parts are known to fit together."""
        values = {key: getattr(self, key) for key in type(self).model_fields}
        copy = type(self).model_construct(self.model_fields_set | update.keys(), **(values | update))
        copy._original = self.unoperated
        return copy.stamp(self._sha256, self._notices, self._places)
