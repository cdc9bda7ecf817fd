"""A fault in a deck is a key and a message: the common faults, and pydantic's errors in the user's terms."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from ..errors import KeyPath, suggest

Fault = tuple[KeyPath, str]
Faults = Iterator[Fault]
ROWS = ("mass_elastic", "rows")


def no_such(what: str, name: str, known: Iterable[str]) -> str:
    return f"there is no {what} '{name}'; {suggest(name, known)}"


def unknown_name(path: KeyPath, name: str | None, what: str, known: Collection[str]) -> Faults:
    if name is not None and name not in known:
        yield path, no_such(what, name, known)


def repeated_names(path: KeyPath, names: Iterable[object], key: str = "name") -> Faults:
    """The `names` are the values of one `key` in the list at `path`."""
    seen = set()
    for i, name in enumerate(names):
        if name is not None and name in seen:
            yield (*path, i, key), f"'{name}' is used twice; give each item a different {key}"
        seen.add(name)


def fault_in_words(detail: Mapping[str, Any]) -> Fault:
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
