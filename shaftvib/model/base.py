"""What every part of a deck is made of: quantities, names and choices that read themselves from text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import inf, pi
from typing import Annotated, Any, ClassVar, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError, core_schema

from ..errors import KeyPath, suggest
from ..units import KINDS, split_number, to_si

REMARKS = "remarks"
"""The key that every part takes and none keeps, so that it can reach no result."""


class DeckPart(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    aliases: ClassVar[Mapping[str, str]] = {}
    """Another name under which a file may give a key → that key."""
    key_across: ClassVar[str] = ""
    """In a table with the engine's loads across, the key of a column that names only its load."""

    @model_validator(mode="before")
    @classmethod
    def _without_remarks(cls, given: Any) -> Any:
        if not isinstance(given, dict) or REMARKS not in given:
            return given
        if isinstance(given[REMARKS], dict | list):
            raise fault(REMARKS, "must be text; put it in quotes, and check the indentation below it")
        return {name: value for name, value in given.items() if name != REMARKS}


def key(description: str, default: Any = ..., most: int | None = None) -> Any:
    """A deck key. The description goes to the JSON Schema and the deck reference."""
    return Field(default, description=description, max_length=most)


def fault(at: str | KeyPath, message: str) -> PydanticCustomError:
    """An error that a part finds among its own keys, reported at the key `at`, or at a path from there."""
    path = (at,) if isinstance(at, str) else at
    return PydanticCustomError("fault", "{message}", {"at": path, "message": message})


class Scalar:
    """Marks a value that is read by `read`, from text or from a Python value."""

    def read(self, value: Any, info: core_schema.ValidationInfo) -> Any:
        raise NotImplementedError

    def schema(self) -> dict[str, Any]:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.schema()


class InSI(float):
    """A number that has been read already, so that a deck's `units` do not apply to it."""


class DefaultUnits(dict[str, str]):
    """Kind of quantity → the unit of its bare numbers. `applied` collects the kinds of which one was read."""

    def __init__(self, units: Mapping[str, str]) -> None:
        super().__init__(units)
        self.applied: set[str] = set()


@dataclass(frozen=True)
class Quantity(Scalar):
    kind: str
    least: float = -inf
    most: float = inf
    positive: bool = False

    def read(self, value: Any, info: core_schema.ValidationInfo) -> float:
        units = info.context["units"] if info.context and not isinstance(value, InSI) else {}
        number = to_si(value, self.kind, units.get(self.kind))
        if self.kind in units and isinstance(units, DefaultUnits) and self.kind not in units.applied:
            _, own_unit = split_number(str(value))
            if not own_unit:
                units.applied.add(self.kind)
        if self.positive and number <= 0:
            raise ValueError(f"must be greater than zero, not {value}")
        if self.least <= number <= self.most:
            return number
        if self.least == 0 and number < 0:
            raise ValueError(f"must be zero or more, not {value}")
        if self.kind == "ratio":
            raise ValueError(f"must be from {self.least:g} to {self.most:g}, not {value}")
        si, *others = KINDS[self.kind]
        advice = f"; a bare number is in {si}, so give the unit, such as {others[0]}" if others else ""
        raise ValueError(
            f"must be from {self.least:.4g} to {self.most:.4g} {si}, not {number:g} {si}{advice}"
        )

    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"], "x-kind": self.kind, "x-unit": KINDS[self.kind][0]}


def quantity_kind(part: type[DeckPart], name: str) -> str | None:
    """The kind of quantity that a key holds, at any depth of its type."""
    field = part.model_fields[name]
    return _marked_kind([field.annotation, *field.metadata])


def _marked_kind(marks: Iterable[Any]) -> str | None:
    kinds = (mark.kind if isinstance(mark, Quantity) else _marked_kind(get_args(mark)) for mark in marks)
    return next(filter(None, kinds), None)


@dataclass(frozen=True)
class Whole(Scalar):
    least: int
    most: int

    def read(self, value: Any, info: object = None) -> int:
        match = re.fullmatch(r"\+?(\d{1,9})(?:[.,]0{1,2})?", str(value).strip())
        if match is None or not self.least <= int(match[1]) <= self.most:
            raise ValueError(f"must be a whole number from {self.least} to {self.most}, not {value}")
        return int(match[1])

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": self.least, "maximum": self.most}


class Choice(Scalar):
    """One of a few words, in any letter case and with spaces, hyphens or underscores.

    `synonyms` maps other spellings to the words.
    """

    def __init__(self, *words: str, synonyms: Mapping[str, str] | None = None) -> None:
        self.words = words
        self.spellings = {word: word for word in words} | dict(synonyms or {})

    def read(self, value: Any, info: object = None) -> str:
        for spelling, word in self.spellings.items():
            if fold(spelling) == fold(str(value)):
                return word
        raise ValueError(f"unknown choice '{value}'; {suggest(str(value), self.words)}")

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.words)}


class Custom(Scalar):
    """A value with a reader of its own. `kind` is the kind of quantity of the numbers that it may give."""

    def __init__(
        self, read: Callable[[Any, core_schema.ValidationInfo], Any], kind: str | None = None, **schema: Any
    ) -> None:
        self._read = read
        self._schema = schema
        self.kind = kind

    def read(self, value: Any, info: core_schema.ValidationInfo) -> Any:
        return self._read(value, info)

    def schema(self) -> dict[str, Any]:
        return dict(self._schema)


class WordOrQuantity(Custom):
    """One of the `words`, or a quantity of this `kind` that is not negative."""

    def __init__(self, kind: str, *words: str) -> None:
        super().__init__(Quantity(kind, 0).read, kind, type=["number", "string"])
        self.words = words

    def read(self, value: Any, info: core_schema.ValidationInfo) -> Any:
        if isinstance(value, str) and value.strip()[:1].isalpha():
            return Choice(*self.words).read(value.replace(" ", ""))
        return super().read(value, info)


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """A key or choice without the differences that carry no meaning: letter case and width, and separators."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", word).strip().casefold())


def read_text(value: Any, info: object = None) -> str:
    """One line of text. Control characters would act on a terminal, so they become spaces."""
    if not isinstance(value, str | int | float):
        raise ValueError("must be text; put it in quotes")
    text = str(value)
    if not (text.isascii() and text.isprintable()):
        unsafe = ("Cc", "Cs", "Cn", "Zl", "Zp")
        text = "".join(
            " " if unicodedata.category(c) in unsafe else c for c in unicodedata.normalize("NFC", text)
        )
    if not 0 < len(text.strip()) <= 500:
        raise ValueError("must be text of 1 to 500 characters")
    return text.strip()


Text = Annotated[str, Custom(read_text, type=["string", "number"])]
Position = Annotated[float, Quantity("length", -1e5, 1e5)]
Offset = Annotated[float, Quantity("length", -100, 100)]
Size = Annotated[float, Quantity("length", 1e-7, 1e5, positive=True)]
Gap = Annotated[float, Quantity("length", 0, 1e5)]
Mass = Annotated[float, Quantity("mass", 0)]
Inertia = Annotated[float, Quantity("inertia", 0)]
Density = Annotated[float, Quantity("density", 0)]
Force = Annotated[float, Quantity("force")]
ForceSize = Annotated[float, Quantity("force", positive=True)]
Moment = Annotated[float, Quantity("moment")]
MomentSize = Annotated[float, Quantity("moment", positive=True)]
Stiffness = Annotated[float, Quantity("stiffness", 0)]
Damping = Annotated[float, Quantity("damping", 0)]
TorsionalStiffness = Annotated[float, Quantity("torsional_stiffness", 0)]
TorsionalDamping = Annotated[float, Quantity("torsional_damping", 0)]
Stress = Annotated[float, Quantity("stress", positive=True)]
Pressure = Annotated[float, Quantity("pressure")]
PressureSize = Annotated[float, Quantity("pressure", positive=True)]
Speed = Annotated[float, Quantity("speed", 0, 1e6)]
Angle = Annotated[float, Quantity("angle", -4.001 * pi, 4.001 * pi)]
Slope = Annotated[float, Quantity("slope", -0.05, 0.05)]
SlopeSize = Annotated[float, Quantity("slope", 0, 0.1, positive=True)]
Fraction = Annotated[float, Quantity("ratio", 0, 1)]
Factor = Annotated[float, Quantity("ratio", 1e-6, 1e6, positive=True)]
Order = Annotated[float, Quantity("ratio", 0.01, 1000, positive=True)]
Frequency = Annotated[float, Quantity("frequency", 0.01, 1e6, positive=True)]
Exponent = Annotated[float, Quantity("ratio", -6, 6)]
Cylinder = Annotated[int, Whole(1, 48)]
