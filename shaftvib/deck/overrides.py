"""`--set PATH=VALUE`: one value of a deck changed before it is validated."""

from __future__ import annotations

from typing import Any

from ..errors import DeckError, Problem, UsageError, suggest
from ..model.base import fold
from ..model.bearings import Bearing
from ..model.settings import OTHER_NAME, item_named
from .outline import keys_of, outline, unknown_key
from .tree import Node, parse_yaml


def split_assignment(text: str, option: str) -> tuple[str, str]:
    path, equals, value = text.partition("=")
    if not (equals and path.strip() and value.strip()):
        raise UsageError(f"{option} '{text}' must be PATH=VALUE, such as {option} thrust.force=100kN")
    return path.strip(), value.strip()


def assign(root: Node, model: Any, path: str, value: str, option: str) -> Node:
    """A copy of the tree with `value` at `path`. Only the nodes along the path are copied."""
    source = f"{option} {path}"
    problems: list[Problem] = []
    leaf = (
        _relabel(parse_yaml(value, source, problems))
        if value[:1] in ("[", "{")
        else Node(value, source, None)
    )
    if problems:
        raise DeckError(problems)
    return _assign(root, model, path.split("."), leaf)


def _relabel(node: Node) -> Node:
    node.line = None
    if not isinstance(node.value, str):
        for child in node.value.values() if isinstance(node.value, dict) else node.value:
            _relabel(child)
    return node


def _assign(node: Node, annotation: Any, steps: list[str], leaf: Node) -> Node:
    if not steps:
        return leaf
    form, inner = outline(annotation)
    if form == "list":
        items = list(node.value) if isinstance(node.value, list) else []
        index, used = _item(items, steps, leaf.file, "B" if inner is Bearing else "")
        items[index] = _assign(items[index], inner, steps[used:], leaf)
        return Node(items, node.file, node.line)
    if form == "scalar" and not isinstance(node.value, dict):
        raise DeckError.at(leaf.file, None, f"the path ends before '{steps[0]}'; remove that part")
    entries = dict(node.value) if isinstance(node.value, dict) else {}
    name, used = steps[0], 1
    if form == "part":
        if fold(name) not in keys_of(inner):
            raise DeckError.at(leaf.file, None, unknown_key(name, inner), name)
        name, inner = keys_of(inner)[fold(name)]
        entries.pop(OTHER_NAME.get(name, ""), None)
    else:
        used = next((n for n in range(len(steps), 0, -1) if ".".join(steps[:n]) in entries), 1)
        name = ".".join(steps[:used])
        if getattr(inner, "__name__", "") == "Material" and name not in (*entries, "steel") and steps[used:]:
            raise DeckError.at(
                leaf.file, None, f"there is no material '{name}'; {suggest(name, ['steel', *entries])}"
            )
    entries[name] = _assign(entries.get(name, Node({}, leaf.file, None)), inner, steps[used:], leaf)
    return Node(entries, node.file, node.line)


def _item(items: list[Node], steps: list[str], source: str, prefix: str) -> tuple[int, int]:
    """An item with no name answers to its number, and to that number after `prefix`."""
    named = [item.value.get("name") if isinstance(item.value, dict) else None for item in items]
    names = [
        node.value if node and isinstance(node.value, str) else prefix and f"{prefix}{i}"
        for i, node in enumerate(named, 1)
    ]
    try:
        return item_named(names, steps)
    except ValueError as error:
        raise DeckError.at(source, None, str(error)) from None
