"""One value of a YAML text changed, with every other character left in its place.

A value is plain data: text, or lists and mappings of it. Keys match in any spelling that a deck accepts.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from ..errors import KeyPath
from ..model.base import fold
from ..model.coefficients import OTHER_NAME
from .spans import Span, spans
from .tree import parse_yaml

_NEEDS_NO_QUOTES = re.compile(r"(?:[\w./]|[-+][\w.])[\w ./%^*()+-]*(?<! )")


def value_at(data: Any, path: KeyPath) -> Any:
    """None if there is none."""
    for step in path:
        if isinstance(data, dict):
            data = data.get(_spelling(list(data), str(step)))
        elif isinstance(data, list) and isinstance(step, int) and step < len(data):
            data = data[step]
        else:
            return None
    return data


def data_of(text: str) -> Any:
    """With its aliases and merges resolved."""
    return parse_yaml(text, "<text>", []).plain()


def with_value(text: str, path: KeyPath, value: Any) -> str:
    """The text with `value` at `path`, which may name a new key, or the item after a list's last.

    Whatever shared the old value through an anchor is given that value as its own. A new key in an anchored
    mapping does reach those that merge it.
    """
    wanted = _placed(data_of(text), path, value)
    text = _edited(text, path, value)
    restored = set()
    while (changed := next(_differences(wanted, data_of(text)), None)) and changed not in restored:
        restored.add(changed)
        text = _edited(text, changed, value_at(wanted, changed))
    return text


def _spelling(keys: list[str], key: str) -> str:
    """The one of the `keys` that means this key, or else the key itself."""
    if key in keys:
        return key
    meanings = (fold(key), fold(OTHER_NAME.get(key, key)))
    return next((each for each in keys if fold(each) in meanings), key)


def _placed(data: Any, path: KeyPath, value: Any) -> Any:
    if not path:
        return value
    step = path[0]
    child = _placed(value_at(data, (step,)), path[1:], value)
    if isinstance(step, int):
        items = data or []
        return [*items[:step], child, *items[step + 1 :]]
    entries = data or {}
    return entries | {_spelling(list(entries), step): child}


def _differences(wanted: Any, found: Any, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The paths of the `wanted` values that are not `found`."""
    if isinstance(wanted, dict) and isinstance(found, dict):
        for key, child in wanted.items():
            yield from _differences(child, value_at(found, (key,)), (*path, key))
    elif isinstance(wanted, list) and isinstance(found, list) and len(wanted) == len(found):
        for index, child in enumerate(wanted):
            yield from _differences(child, found[index], (*path, index))
    elif wanted != found:
        yield path


def _edited(text: str, path: KeyPath, value: Any) -> str:
    """Follows the path as far as the text spells it out, and writes the rest there."""
    data = data_of(text)
    parent = spans(text)
    for depth, step in enumerate(path, 1):
        old = value_at(data, path[:depth])
        new = _placed(old, path[depth:], value)
        index = _index(parent, step)
        if index is None:
            return _appended(text, parent, step, new)
        child = parent.children[index]
        if depth < len(path) and child.kind == "alias" and isinstance(old, dict):
            merging = f"{{<<: {text[child.start : child.end]}}}"
            return _edited(text[: child.start] + merging + text[child.end :], path, value)
        if depth == len(path) or child.kind in ("alias", "scalar"):
            return _replaced(text, parent, index, new)
        parent = child
    return text


def _index(parent: Span, step: str | int) -> int | None:
    if isinstance(step, int):
        return step if step < len(parent.children) else None
    keys = [key.text for key in parent.keys]
    own = _spelling(keys, step)
    return keys.index(own) if own in keys else None


def _replaced(text: str, parent: Span, index: int, value: Any) -> str:
    """An anchor stays. A table in place of a file's name gets a line for each row."""
    child = parent.children[index]
    anchor = f"&{child.anchor} " if child.anchor else ""
    if not parent.keys or parent.flow:
        return text[: child.start] + anchor + _flow(value) + text[child.end :]
    key = parent.keys[index]
    if child.kind == "scalar" and isinstance(value, list) and value and isinstance(value[0], dict):
        indent = " " * (_column(text, key.start) + 2)
        rows = "".join(f"\n{indent}- {_flow(row)}" for row in value)
        line_end = _line_end(text, child.end)
        head = (text[: child.start] + anchor).rstrip(" ")
        return head + text[child.end : line_end] + rows + text[line_end:]
    if child.kind in ("list", "mapping") and not child.flow:
        return f"{text[: key.end]}: {anchor}{_flow(value)}{text[child.end :]}"
    return text[: child.start] + anchor + _flow(value) + text[child.end :]


def _appended(text: str, parent: Span, step: str | int, value: Any) -> str:
    """After the last entry or item, in its style."""
    entry = _flow(value) if isinstance(step, int) else f"{_flow(step)}: {_flow(value)}"
    if parent.flow and parent.children:
        place = parent.children[-1].end
        return f"{text[:place]}, {entry}{text[place:]}"
    if parent.flow:
        place = parent.end - 1
        return text[:place] + entry + text[place:]
    if parent.keys:
        lead = " " * _column(text, parent.keys[0].start)
    else:
        lead = re.findall(r"(?m)^ *-(?=\s)", text[: parent.children[0].start + 1])[-1] + " "
    place = _line_end(text, parent.end)
    return f"{text[:place]}\n{lead}{entry}{text[place:]}"


def _column(text: str, place: int) -> int:
    return place - text.rfind("\n", 0, place) - 1


def _line_end(text: str, place: int) -> int:
    return (text + "\n").index("\n", place)


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(child)}" for key, child in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    return value if _NEEDS_NO_QUOTES.fullmatch(value) else json.dumps(value, ensure_ascii=False)
