"""A tree fitted to the outline of a model: keys in their own spelling, tables in their lists' places."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..errors import DeckError, KeyPath, Problem
from ..model.base import DeckPart, fold
from ..model.operation import LoadPoint
from ..model.paths import Key, Node, Outline, held_at, key_name, keys_of, outline, suggest_key
from ..model.supports import NamedSupport
from .matrix import read_matrix
from .sheet import Columns, read_sheet
from .text import TextFile
from .tree import unfolded

LONGEST_NAME = 60
"""A message quotes at most this many characters of a name."""
_LIST_OR_FILE = re.compile(r"^\[.*\]$|\.[a-z]{3,4}(#|$)", re.IGNORECASE)


def problem_at(root: Node, path: KeyPath, message: str) -> Problem:
    """A key that is not given is reported at the line of the nearest key above it."""
    nodes = (held_at(root, path[:depth]) for depth in range(len(path), -1, -1))
    node = next(filter(None, nodes))
    return node.problem(message, key_name(root, path, LONGEST_NAME))


class Fitted(NamedTuple):
    node: Node
    problems: list[Problem]


def fit(node: Node, annotation: Any, open_file: Callable[[str], TextFile], path: str = "") -> Fitted:
    """A copy of the tree as `annotation` expects it. Unknown keys are left out, and reported among the problems."""
    fitting = _Fitting(open_file, [])
    return Fitted(fitting.fitted(node, annotation, path), fitting.problems)


@dataclass(frozen=True)
class _Fitting:
    open_file: Callable[[str], TextFile]
    problems: list[Problem]
    lists: dict[Hashable, tuple[object, Node]] = field(default_factory=dict)
    """Each list that was fitted, so that many keys can share one. Its source is kept, so that its id stays its own."""

    def fitted(
        self, node: Node, annotation: Any, path: str, most: int | None = None, bearings: Sequence[str] = ()
    ) -> Node:
        """A CSV file is read no further than the `most` items that its list may have.

        One that holds a matrix may name its rows, as the `bearings` beside it do.
        """
        shape = outline(annotation, _is_listed(node))
        if shape.form == "list":
            return self._list(node, shape.inner, path, most, bearings)
        if shape.form in ("part", "table"):
            return self._mapping(node, shape, path)
        return node

    def _list(self, node: Node, item: Any, path: str, most: int | None, bearings: Sequence[str]) -> Node:
        if isinstance(node.value, str) and re.fullmatch(r"\[.*\]", node.value):
            node = unfolded(node)
        if item is NamedSupport:
            node = _listed_by_name(node)
        if _names_a_file(node, item):
            with _blaming(node, path):
                source: TextFile | list[Node] = self.open_file(str(node.value))
        elif isinstance(node.value, list):
            source = node.value
        else:
            return node
        key = (id(source), item, most, *bearings)
        if key not in self.lists:
            with _blaming(node, path):
                rows = _table(source, item, most, bearings) if isinstance(source, TextFile) else node
            items = [
                self.fitted(each, item, f"{path}{key_name(rows, (i,), LONGEST_NAME)}.")
                for i, each in rows.children.items()
            ]
            self.lists[key] = source, Node(items, rows.file, rows.line)
        _, fitted = self.lists[key]
        return fitted if isinstance(source, TextFile) else Node(fitted.value, node.file, node.line)

    def _mapping(self, node: Node, shape: Outline, path: str) -> Node:
        if not isinstance(node.value, dict):
            return node
        is_part = shape.form == "part"
        keys = keys_of(shape.inner) if is_part else {}
        fitted: dict[str, Node] = {}
        for name, child in node.value.items():
            key = (keys.get(name) or keys.get(fold(name))) if is_part else Key(name, shape.inner)
            if key is None:
                message = f"unknown key; {suggest_key(name, shape.inner)}"
                self.problems.append(child.problem(message, path + name[:LONGEST_NAME]))
            elif key.name in fitted:
                message = f"is given twice, first on line {fitted[key.name].line}; remove the duplicate"
                self.problems.append(child.problem(message, path + key.name))
            elif key.annotation is str:
                fitted[key.name] = child
            else:
                most = _most_items(shape.inner, key.name) if is_part else None
                inner_path = f"{path}{key.name}."
                fitted[key.name] = self.fitted(child, key.annotation, inner_path, most, _bearings_of(node))
        return Node(fitted, node.file, node.line)


def _listed_by_name(node: Node) -> Node:
    """Parts that stand under their names, as materials do, become a list of parts with a `name`."""
    parts = node.children
    if not isinstance(node.value, dict) or not all(isinstance(part.value, dict) for part in parts.values()):
        return node
    return node.holding([part.holding(part.children | {"name": name}) for name, part in parts.items()])


def _table(file: TextFile, item: Any, most: int | None, bearings: Sequence[str]) -> Node:
    if outline(item).form == "list":
        return read_matrix(file, bearings)
    return read_sheet(file, Columns.of(item), most)


@contextmanager
def _blaming(node: Node, path: str) -> Iterator[None]:
    """An error about a whole file is reported at the node that names the file."""
    try:
        yield
    except DeckError as error:
        if error.problems[0].line is None:
            message = f"must be a list or the path of a CSV file or a sheet, but {error}"
            error = node.error(message, path.rstrip("."))
        raise error from None


def _bearings_of(part: Node) -> list[str]:
    """The names that a part lists under `bearings`, if it has `rows` for them."""
    bearings = part.get("rows") and part.get("bearings")
    listed = unfolded(bearings).value if bearings else None
    return [str(item.value).strip() for item in listed] if isinstance(listed, list) else []


def _most_items(part: type[DeckPart], key: str) -> int | None:
    marks = part.model_fields[key].metadata
    return next((mark.max_length for mark in marks if hasattr(mark, "max_length")), None)


def _names_a_file(node: Node, item: Any) -> bool:
    """Text in the place of a list of parts or of a matrix does, but a load may be a word or a number too."""
    if not isinstance(node.value, str) or not node.value or outline(item).form not in ("part", "list"):
        return False
    return item is not LoadPoint or _is_listed(node)


def _is_listed(node: Node) -> bool:
    """Whether it is a list, or text that holds a list or names a file."""
    if isinstance(node.value, str):
        return bool(_LIST_OR_FILE.search(node.value))
    return isinstance(node.value, list)
