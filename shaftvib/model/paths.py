"""Paths such as `bearings.aft.offset`, as `--set`, `--scatter` and an operation's `set` take them.

The functions work on a deck in any form: the nodes of a file, plain data, validated parts, or a mixture.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from ..errors import DeckError, KeyPath, Problem, suggest
from .base import REMARKS, DeckPart, InSI, Scalar, fold
from .bearings import Bearing
from .coefficients import OTHER_NAME
from .faults import no_such
from .operation import Setting
from .shaft import DEFAULT_MATERIALS
from .supports import Support


@dataclass(slots=True)
class Node:
    """A value as it was written, with its place in a file."""

    value: str | list[Node] | dict[str, Node]
    file: str
    line: int | None

    def plain(self, shared: dict[int, list[Any]] | None = None) -> Any:
        """With `shared`, which collects the lists by their identity, nodes that hold one list give one list."""
        if isinstance(self.value, str):
            return self.value
        if isinstance(self.value, dict):
            return {name: node.plain(shared) for name, node in self.value.items()}
        lists = {} if shared is None else shared
        if id(self.value) not in lists:
            lists[id(self.value)] = [node.plain(shared) for node in self.value]
        return lists[id(self.value)]

    def holding(self, value: Any) -> Node:
        """A tree of this plain value, all at this node's place. A node inside the value keeps its own place."""
        if isinstance(value, dict):
            value = {name: self.holding(item) for name, item in value.items()}
        elif isinstance(value, list):
            value = [self.holding(item) for item in value]
        return value if isinstance(value, Node) else Node(value, self.file, self.line)

    @property
    def children(self) -> dict[Any, Node]:
        """By their keys, or by their indices in a list."""
        if isinstance(self.value, str):
            return {}
        return self.value if isinstance(self.value, dict) else dict(enumerate(self.value))

    def get(self, key: str) -> Node | None:
        """The child with this key, in any spelling."""
        return next((child for name, child in self.children.items() if fold(str(name)) == key), None)

    def problem(self, message: str, key: str = "") -> Problem:
        return Problem(self.file, self.line, key, message)

    def error(self, message: str, key: str = "") -> DeckError:
        return DeckError([self.problem(message, key)])


class Outline(NamedTuple):
    """`form` is part, list, table (free keys) or scalar; `inner` is the part's class or the items' type."""

    form: str
    inner: Any = None


@cache
def outline(annotation: Any, listed: bool = False) -> Outline:
    """A key that takes one value or a list has the form of the list only if what it holds is `listed`."""
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin in (Union, UnionType):
        forms = [argument for argument in arguments if argument is not NoneType]
        return outline(forms[-1] if listed else forms[0])
    if origin is Annotated:
        return Outline("scalar")
    if origin is tuple:
        return Outline("list", arguments[0])
    if origin is dict:
        return Outline("table", arguments[1])
    if isinstance(annotation, type) and issubclass(annotation, DeckPart):
        return Outline("part", annotation)
    return Outline("scalar")


class Key(NamedTuple):
    """A key in its own spelling, and the type of its value."""

    name: str
    annotation: Any


@cache
def keys_of(part: type[DeckPart]) -> dict[str, Key]:
    """By their folded names."""
    keys = {REMARKS: Key(REMARKS, str)}
    for name, field in part.model_fields.items():
        is_scalar = any(isinstance(mark, Scalar) for mark in field.metadata)
        keys[fold(name)] = Key(name, str if is_scalar else field.annotation)
    return keys | {fold(alias): keys[fold(name)] for alias, name in part.aliases.items()}


def suggest_key(name: str, part: type[DeckPart]) -> str:
    """The advice for an unknown key. The coefficients K51…C84 are suggested only for a name like theirs."""
    if ":" in name:
        return "put a space after the colon"
    common = [key for key in part.model_fields if not key[1:].isdigit() or name[1:].isdigit()]
    return suggest(name, [*common, REMARKS])


def _content(value: Any) -> Any:
    return value.value if isinstance(value, Node) else value


def _child(parent: Any, step: str | int) -> Any:
    parent = _content(parent)
    if isinstance(parent, DeckPart):
        return getattr(parent, str(step), None)
    if isinstance(parent, dict):
        return parent.get(step)
    if isinstance(parent, tuple | list) and isinstance(step, int) and step < len(parent):
        return parent[step]
    return None


def held_at(data: Any, path: KeyPath) -> Any:
    """What `data` holds at the `path`; None if it holds nothing there."""
    return reduce(_child, path, data)


def item_name(item: Any) -> str:
    """Empty for an item with no name."""
    name = _content(_child(item, "name"))
    return str(name) if isinstance(name, str | int | float) else ""


def key_name(data: Any, path: KeyPath, longest: int | None = None) -> str:
    """A path as `--set` takes it: list items by their names, or else counted from 1.

    For a message, each step can be cut to the `longest` number of characters.
    """
    words = []
    for step in path:
        data = _child(data, step)
        word = item_name(data) or str(step + 1) if isinstance(step, int) else step
        words.append(word[:longest])
    return ".".join(words)


class Route(NamedTuple):
    """The key that a path reaches, and the type of its value."""

    target: KeyPath
    annotation: Any


def route(data: Any, annotation: Any, path: str) -> Route:
    """Where the `path` leads in `data` of this type. The key need not be given yet. Raises ValueError."""
    steps = path.split(".")
    target: list[str | int] = []
    while steps:
        content = _content(data)
        form, annotation = outline(annotation, isinstance(content, tuple | list))
        step: str | int
        if form == "list":
            step, used = _item(content if isinstance(content, tuple | list) else (), annotation, steps)
        elif annotation is Support and isinstance(content, str) and content:
            raise ValueError(f"this support is a name; set supports.{content}.{steps[0]} instead")
        elif form == "part":
            if fold(steps[0]) not in keys_of(annotation):
                raise ValueError(f"unknown key '{steps[0]}'; {suggest_key(steps[0], annotation)}")
            step, annotation = keys_of(annotation)[fold(steps[0])]
            used = 1
        elif form == "table" or isinstance(content, dict | NoneType):
            step, used = _entry(content if isinstance(content, dict) else {}, annotation, steps)
        else:
            raise ValueError(f"the path ends before '{steps[0]}'; remove that part")
        target.append(step)
        data = _child(data, step)
        steps = steps[used:]
    return Route(tuple(target), annotation)


def _item(items: Sequence[Any], kind: Any, steps: list[str]) -> tuple[int, int]:
    """The index of the item that the next steps name, and how many steps that took: a name may hold dots.

    Every item can be named by its number from 1, and a bearing with no name also as B1, B2…
    """
    names = [item_name(item) for item in items]
    if kind is Bearing:
        names = [name or f"B{number}" for number, name in enumerate(names, 1)]
    for used in range(len(steps), 0, -1):
        name = ".".join(steps[:used])
        if name and names.count(name) > 1:
            raise ValueError(f"several items are named '{name}'; use the item's number, from 1")
        if name and name in names:
            return names.index(name), used
    if steps[0].isdecimal() and len(steps[0]) < 9 and 1 <= int(steps[0]) <= len(names):
        return int(steps[0]) - 1, 1
    choices = [name or str(number) for number, name in enumerate(names, 1)]
    raise ValueError(no_such("item", steps[0], choices))


def _entry(entries: Mapping[str, Any], kind: Any, steps: list[str]) -> tuple[str, int]:
    """The name in a table that the next steps give, and how many steps that took. In a `set` it is a whole path.

    `kind` is the type of the entries, or None inside a value that has a reader of its own.
    """
    if Setting in get_args(kind):
        return ".".join(steps), len(steps)
    form = outline(kind).form
    holds_scalars = kind is not None and form == "scalar"
    for used in range(len(steps), 0, -1):
        name = ".".join(steps[:used])
        if name in entries and (not holds_scalars or isinstance(_content(entries[name]), dict)):
            return name, used
    if holds_scalars:
        return ".".join(steps), len(steps)
    if form == "part" and steps[1:] and steps[0] not in DEFAULT_MATERIALS:  # the only table of parts
        raise ValueError(no_such("material", steps[0], [*DEFAULT_MATERIALS, *entries]))
    return steps[0], 1


def placed(data: Any, target: KeyPath, value: Any) -> Any:
    """A copy of `data` with `value` at the `target`. Only the way there is copied, and its parts become mappings."""
    if not target:
        return value
    if isinstance(data, Node):
        return replace(data, value=placed(data.value, target, value))
    step = target[0]
    if isinstance(step, int):
        items = list(data)
        items[step] = placed(items[step], target[1:], value)
        return items
    if isinstance(data, DeckPart):
        data = _opened(data)
    entries = dict(data) if isinstance(data, dict) else {}
    entries.pop(OTHER_NAME.get(step, ""), None)
    absent = Node({}, value.file, None) if isinstance(value, Node) else None
    entries[step] = placed(entries.get(step, absent), target[1:], value)
    return entries


def _opened(part: DeckPart) -> dict[str, Any]:
    """The keys that a part gives, with its numbers marked so that the deck's units do not scale them again."""
    values = {name: getattr(part, name) for name in part.model_fields_set}
    return {name: _in_si(value) for name, value in values.items()}


def _in_si(value: Any) -> Any:
    if isinstance(value, float) and not isinstance(value, InSI):
        return InSI(value)
    if isinstance(value, tuple):
        return tuple(map(_in_si, value))
    return {name: _in_si(item) for name, item in value.items()} if isinstance(value, dict) else value
