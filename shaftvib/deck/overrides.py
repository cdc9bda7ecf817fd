"""`--set PATH=VALUE`: one value of a deck changed before it is validated."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, get_args

from .. import limits
from ..errors import DeckError, KeyPath, UsageError, suggest
from ..model.base import fold
from ..model.bearings import Bearing
from ..model.deck import Deck
from ..model.operation import Setting
from ..model.settings import OTHER_NAME, item_named
from .outline import Fitted, find, fit, key_name, keys_of, outline, unknown_key
from .text import TextFile
from .tree import Node, unfolded


def split_assignment(text: str, option: str) -> tuple[str, str]:
    path, equals, value = text.partition("=")
    if not (equals and path.strip() and value.strip()):
        raise UsageError(f"{option} '{text}' must be PATH=VALUE, such as {option} thrust.force=100kN")
    return path.strip(), value.strip()


class _Route(NamedTuple):
    """The key that a path reaches, and the type of its value."""

    target: KeyPath
    annotation: Any


def assign(root: Node, model: Any, path: str, value: str, option: str) -> Node:
    """A copy of the tree with `value` at `path`. Only the nodes along the path are copied."""
    source = f"{option} {path}"
    leaf = unfolded(Node(value, source, None))
    route = _route(root, model, path.split("."), source)
    return _placed(root, route.target, leaf)


def target_of(root: Node, path: str) -> KeyPath:
    """The key of a deck that `--set` reaches by this path."""
    return _route(root, Deck, path.split("."), f"--set {path}").target


def fit_settings(root: Node, open_file: Callable[[str], TextFile]) -> Fitted:
    """A copy of a deck's tree in which each value of a `set` is fitted to the key that it is for."""
    listed, _ = find(root, ("operations",))
    operations = listed.value
    if not isinstance(operations, list) or len(operations) > limits.OPERATIONS:
        return Fitted(root, [])
    problems = []
    for index in range(len(operations)):
        place = ("operations", index, "set")
        entries, exact = find(root, place)
        if not exact or not isinstance(entries.value, dict):
            continue
        operated = root
        fitted = dict(entries.value)
        for path, entry in entries.value.items():
            try:
                route = _route(operated, Deck, path.split("."), entry.file)
            except DeckError:  # the model tells of a path that leads nowhere
                continue
            label = f"{key_name(root, place)}.{path}."
            value, own_problems = fit(unfolded(entry), route.annotation, open_file, label)
            problems += own_problems
            fitted[path] = Node(value.value, entry.file, entry.line)
            operated = _placed(operated, route.target, value)
        root = _placed(root, place, Node(fitted, entries.file, entries.line))
    return Fitted(root, problems)


def _route(node: Node, annotation: Any, steps: list[str], source: str) -> _Route:
    if not steps:
        return _Route((), annotation)
    form, inner = outline(annotation)
    entries = node.value if isinstance(node.value, dict) else {}
    step: str | int
    if form == "list":
        items = node.value if isinstance(node.value, list) else []
        step, used = _item(items, steps, source, "B" if inner is Bearing else "")
    elif form == "part":
        if fold(steps[0]) not in keys_of(inner):
            raise DeckError.at(source, None, unknown_key(steps[0], inner), steps[0])
        step, inner = keys_of(inner)[fold(steps[0])]
        used = 1
    elif form == "table" or isinstance(node.value, dict):
        step, used = _entry(entries, inner, steps, source)
    else:
        raise DeckError.at(source, None, f"the path ends before '{steps[0]}'; remove that part")
    child, exact = find(node, (step,))
    rest = _route(child if exact else Node({}, source, None), inner, steps[used:], source)
    return _Route((step, *rest.target), rest.annotation)


def _entry(entries: dict[str, Node], inner: Any, steps: list[str], source: str) -> tuple[str, int]:
    """The name in a table that the next steps give, and how many steps that took. In a `set` it is a whole path."""
    if Setting in get_args(inner):
        return ".".join(steps), len(steps)
    used = next((n for n in range(len(steps), 0, -1) if ".".join(steps[:n]) in entries), 1)
    name = ".".join(steps[:used])
    if getattr(inner, "__name__", "") == "Material" and name not in (*entries, "steel") and steps[used:]:
        raise DeckError.at(
            source, None, f"there is no material '{name}'; {suggest(name, ['steel', *entries])}"
        )
    return name, used


def _placed(node: Node, target: KeyPath, leaf: Node) -> Node:
    if not target:
        return leaf
    step = target[0]
    if isinstance(step, int):
        assert isinstance(node.value, list)
        items = list(node.value)
        items[step] = _placed(items[step], target[1:], leaf)
        return Node(items, node.file, node.line)
    entries = dict(node.value) if isinstance(node.value, dict) else {}
    entries.pop(OTHER_NAME.get(step, ""), None)
    entries[step] = _placed(entries.get(step, Node({}, leaf.file, None)), target[1:], leaf)
    return Node(entries, node.file, node.line)


def _item(items: list[Node], steps: list[str], source: str, prefix: str) -> tuple[int, int]:
    """An item with no name answers to its number, and to that number after `prefix`."""
    names = []
    for number, item in enumerate(items, 1):
        name = item.value.get("name") if isinstance(item.value, dict) else None
        if name and isinstance(name.value, str):
            names.append(name.value)
        else:
            names.append(f"{prefix}{number}" if prefix else "")
    try:
        return item_named(names, steps)
    except ValueError as error:
        raise DeckError.at(source, None, str(error)) from None
