"""A tree fitted to the outline of a model: keys in their own spelling, tables in their lists' places."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from ..errors import DeckError, KeyPath, Problem, suggest
from ..model.base import REMARKS, Part, Scalar, fold
from ..model.operation import LoadPoint
from .matrix import read_matrix
from .sheet import read_sheet
from .text import TextFile
from .tree import Node, unfolded


class Outline(NamedTuple):
    """`form` is part, list, table (free keys) or scalar; `inner` is the part's class or the items' type."""

    form: str
    inner: Any = None


@cache
def outline(annotation: Any) -> Outline:
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin in (Union, UnionType):
        return outline(next(argument for argument in arguments if argument is not NoneType))
    if origin is Annotated:
        return Outline("scalar")
    if origin is tuple:
        return Outline("list", arguments[0])
    if origin is dict:
        return Outline("table", arguments[1])
    return (
        Outline("part", annotation)
        if isinstance(annotation, type) and issubclass(annotation, Part)
        else Outline("scalar")
    )


@cache
def keys_of(part: type[Part]) -> dict[str, tuple[str, Any]]:
    """Folded key -> its own spelling and its type."""
    return {REMARKS: (REMARKS, str)} | {
        fold(name): (
            name,
            str if any(isinstance(mark, Scalar) for mark in field.metadata) else field.annotation,
        )
        for name, field in part.model_fields.items()
    }


def unknown_key(name: str, part: type[Part]) -> str:
    if ":" in name:
        return "unknown key; put a space after the colon"
    common = [key for key in part.model_fields if not key[1:].isdigit() or name[1:].isdigit()]
    return f"unknown key; {suggest(name, [*common, REMARKS])}"


def key_name(root: Node, path: KeyPath) -> str:
    """A path as `--set` takes it: list items by their names, or else counted from 1."""
    words = []
    for depth, step in enumerate(path):
        if isinstance(step, int):
            node, exact = find(root, (*path[: depth + 1], "name"))
            words.append(
                node.value[:60] if exact and isinstance(node.value, str) and node.value else str(step + 1)
            )
        else:
            words.append(step[:60])
    return ".".join(words)


def find(root: Node, path: KeyPath) -> tuple[Node, bool]:
    """The node at `path`, or its nearest ancestor; and whether it is the node itself."""
    node = root
    for step in path:
        children: Any = node.value
        if isinstance(children, dict):
            present = step in children
        else:
            present = isinstance(children, list) and isinstance(step, int) and step < len(children)
        if not present:
            return node, False
        node = children[step]
    return node, True


def problem_at(root: Node, path: KeyPath, message: str) -> Problem:
    node = find(root, path)[0]
    return Problem(node.file, node.line, key_name(root, path), message)


def fit(
    node: Node,
    annotation: Any,
    open_file: Callable[[str], TextFile],
    problems: list[Problem],
    path: str = "",
    most: int | None = None,
    bearings: Sequence[str] = (),
) -> Node:
    """A copy of the tree as `annotation` expects it. Unknown keys are reported and left out.

    A CSV file is read no further than the `most` items that its list may have. One that holds a matrix
    may name its rows, as the `bearings` beside it do.
    """
    form, inner = outline(annotation)
    if form == "list" and isinstance(node.value, str) and re.fullmatch(r"\[.*\]", node.value):
        node = unfolded(node)
    if form == "list" and _names_a_file(node, inner):
        try:
            file = open_file(str(node.value))
            if outline(inner).form == "list":
                node = read_matrix(file, bearings)
            else:
                node = read_sheet(file, inner.model_fields, most)
        except DeckError as error:
            if error.problems[0].line is None:
                message = f"must be a list or the path of a CSV file or a sheet, but {error}"
                error = DeckError.at(node.file, node.line, message, path.rstrip("."))
            raise error from None
    if form == "list" and isinstance(node.value, list):
        items = [
            fit(item, inner, open_file, problems, f"{path}{_label(item, i)}.")
            for i, item in enumerate(node.value, 1)
        ]
        return Node(items, node.file, node.line)
    if form not in ("part", "table") or not isinstance(node.value, dict):
        return node
    fitted: dict[str, Node] = {}
    keys = keys_of(inner) if form == "part" else {}
    for name, child in node.value.items():
        known = (name, inner) if form == "table" else keys.get(name) or keys.get(fold(name))
        if known is None:
            problems.append(Problem(child.file, child.line, path + name[:60], unknown_key(name, inner)))
        elif known[0] in fitted:
            message = f"is given twice, first on line {fitted[known[0]].line}; remove the duplicate"
            problems.append(Problem(child.file, child.line, path + known[0], message))
        elif known[1] is str:
            fitted[known[0]] = child
        else:
            longest = _most_items(inner, known[0]) if form == "part" else None
            inner_path = f"{path}{known[0]}."
            fitted[known[0]] = fit(
                child, known[1], open_file, problems, inner_path, longest, _bearings_of(node)
            )
    return Node(fitted, node.file, node.line)


def _bearings_of(part: Node) -> list[str]:
    """The names that a part lists under `bearings`, if it has `rows` for them."""
    keys = {fold(name): child for name, child in part.value.items()} if isinstance(part.value, dict) else {}
    if "rows" not in keys or "bearings" not in keys:
        return []
    listed = unfolded(keys["bearings"]).value
    return [str(item.value).strip() for item in listed] if isinstance(listed, list) else []


def _most_items(part: type[Part], key: str) -> int | None:
    marks = part.model_fields[key].metadata
    return next((mark.max_length for mark in marks if hasattr(mark, "max_length")), None)


def _names_a_file(node: Node, item: Any) -> bool:
    """Text in the place of a list of parts or of a matrix does, but a load may be a word or a number too."""
    if not isinstance(node.value, str) or not node.value or outline(item).form not in ("part", "list"):
        return False
    return item is not LoadPoint or bool(re.search(r"\.[a-z]{3,4}(#|$)", node.value, re.IGNORECASE))


def _label(item: Node, number: int) -> str:
    name = item.value.get("name") if isinstance(item.value, dict) else None
    return name.value[:60] if name and isinstance(name.value, str) and name.value else str(number)
