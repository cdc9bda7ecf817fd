"""The deck's JSON Schema, which takes a value if the reader does."""

from __future__ import annotations

import re
from math import isfinite
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from ..units import KINDS
from .base import REMARKS, Choice, DeckPart, Quantity, Whole, WordOrQuantity, fold
from .deck import Deck
from .operation import MOST_LOAD
from .rule_set import RuleSet

Schema = dict[str, Any]
_DIGIT = "[0-9０-９]"
_UNIT_KINDS = (*(kind for kind in KINDS if kind != "ratio"), "torque", "rotational_stiffness")
_TRUTH_WORDS = ("true", "false", "yes", "no", "on", "off", "y", "n", "t", "f", "1", "0")


def _any_spelling(words: tuple[str, ...]) -> Schema:
    """The words in any letter case, and with spaces, hyphens or underscores."""

    def pattern(character: str) -> str:
        if character.isalpha():
            return f"[{character}{character.upper()}]"
        return r"[\s_-]+" if character == "_" else re.escape(character)

    choices = "|".join("".join(map(pattern, fold(word))) for word in words)
    return {"type": "string", "pattern": rf"^\s*({choices})\s*$"}


def _quantity_limits(quantity: Quantity) -> Schema:
    """`units` can scale a bare number, so only its sign is known. A ratio has no unit to scale it."""
    limits: Schema = {"pattern": _DIGIT}
    if quantity.positive:
        limits["exclusiveMinimum"] = 0
    for name, bound in (("minimum", quantity.least), ("maximum", quantity.most)):
        if bound == 0 or (quantity.kind == "ratio" and isfinite(bound)):
            limits[name] = bound
    return limits


class _AsRead(GenerateJsonSchema):
    """Pydantic describes the model; this describes the text that the reader turns into one."""

    def nullable_schema(self, schema: Any) -> Schema:
        """An optional key is left out, and never null."""
        return self.generate_inner(schema["schema"])

    def encode_default(self, default: Any) -> Any:
        if isinstance(default, RuleSet):
            return default.written
        return {} if isinstance(default, DeckPart) else super().encode_default(default)

    def bool_schema(self, schema: Any) -> Schema:
        return {"anyOf": [{"type": "boolean"}, {"enum": [0, 1]}, _any_spelling(_TRUTH_WORDS)]}

    def generate_inner(self, schema: Any) -> Schema:
        described = super().generate_inner(schema)
        if schema.get("type") != "function-plain":
            return described
        scalar = getattr(schema["function"]["function"], "__self__", None)
        if isinstance(scalar, Quantity):
            return described | _quantity_limits(scalar)
        if isinstance(scalar, Choice):
            return {"anyOf": [described, _any_spelling(tuple(scalar.spellings))]}
        if isinstance(scalar, WordOrQuantity):
            return described | {"pattern": f"{_DIGIT}|{_any_spelling(scalar.words)['pattern']}"}
        if isinstance(scalar, Whole):
            return {"anyOf": [described, {"type": "string", "pattern": r"^\s*\+?[0-9]+([.,]00?)?\s*$"}]}
        if described.get("type") == ["string", "number"]:  # text
            return described | {"not": {"type": "string", "pattern": r"^\s*$"}, "maxLength": 500}
        return described


def deck_schema() -> Schema:
    """With the short forms that the reader takes: a CSV file for a table, a word or a name for some parts."""
    schema = Deck.model_json_schema(schema_generator=_AsRead)
    schema["description"] = schema["description"].partition("\n")[0]  # the rest describes the Python class
    for part in (schema, *schema["$defs"].values()):
        part["patternProperties"] = {f"^{REMARKS}$": {"type": ["string", "number"]}}
        for name, key in part["properties"].items():
            key.pop("title", None)
            items = key.get("items", {})
            if "$ref" in items or items.get("type") == "array":
                key["type"] = ["array", "string"]
                key["minLength"] = 1
            if name == "load" and "items" in key:
                key["type"] = ["array", "string", "number"]
                key["minimum"] = 0
                key["maximum"] = MOST_LOAD
            if name in ("running", "open") and "items" in key:
                key["type"] = ["array", "string", "number"]
                key["minLength"] = 1
            if name == "running":
                key["minItems"] = 1
            if name == "units":
                key["propertyNames"] = _any_spelling(_UNIT_KINDS)
                key["patternProperties"] = {"": {"type": "string"}}
            if name == "support":
                key["anyOf"] = [{"$ref": key.pop("$ref")}, {"type": ["string", "integer"], "minLength": 1}]
            if name == "supports" and part is schema:
                key["type"].append("object")
                key["additionalProperties"] = {"$ref": "#/$defs/Support"}
            if name == "entrained_water":
                word = "schwanecke"
                key["anyOf"] = [{"$ref": key.pop("$ref")}, {"const": word}, _any_spelling((word,))]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "shaftvib deck"}
