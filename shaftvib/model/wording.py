"""Pydantic's errors in the user's terms."""

from collections.abc import Mapping
from typing import Any

from ..errors import KeyPath


def fault_in_words(detail: Mapping[str, Any]) -> tuple[KeyPath, str]:
    """The place of one of pydantic's errors, and what is wrong there."""
    path = tuple(step for step in detail["loc"] if step != "[key]")
    kind = detail["type"]
    context = detail.get("ctx", {})
    if kind == "fault":
        return (*path, *context["at"]), context["message"]
    if kind == "extra_forbidden":
        return path, "unknown key; check its spelling in docs/keys.md"
    if kind == "missing":
        return path, "is missing; add it"
    if detail["input"] == "":
        return path, "has no value; give one, or remove the key"
    if kind == "value_error":
        return path, str(context["error"])[:400]
    if kind == "too_long":
        return path, f"has more than the limit of {context['max_length']:,} items"
    if kind.startswith("bool"):
        return path, "must be true or false"
    if kind == "tuple_type":
        return path, "must be a list; start each item with '- '"
    if kind in ("model_type", "dict_type"):
        return path, "must be keys with values, such as {key: value}"
    return path, detail["msg"]
