"""The deck's JSON Schema."""

from __future__ import annotations

from typing import Any

from .deck import Deck


def deck_schema() -> dict[str, Any]:
    """With the short forms that the reader takes: a CSV file for a list of parts, and a word for entrained water."""
    schema = Deck.model_json_schema()
    for part in (schema, *schema["$defs"].values()):
        for name, key in part["properties"].items():
            key.pop("title", None)
            if "$ref" in key.get("items", ()):
                key["type"] = ["array", "string"]
            if name == "entrained_water":
                key["anyOf"].insert(1, {"const": "schwanecke"})
            if isinstance(key.get("default"), dict):
                key["default"] = {}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "shaftvib deck"}
