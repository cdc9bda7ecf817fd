"""`--set PATH=VALUE`: one value of a deck changed before it is validated."""

from __future__ import annotations

from collections.abc import Callable

from .. import limits
from ..errors import DeckError, KeyPath, UsageError
from ..model.deck import Deck
from ..model.paths import Node, held_at, key_name, placed, route
from .outline import LONGEST_NAME, Fitted, fit
from .text import TextFile
from .tree import unfolded


def split_assignment(text: str, option: str) -> tuple[str, str]:
    path, equals, value = text.partition("=")
    if not (equals and path.strip() and value.strip()):
        raise UsageError(f"{option} '{text}' must be PATH=VALUE, such as {option} thrust.force=100kN")
    return path.strip(), value.strip()


def assign(root: Node, path: str, value: str, option: str) -> Node:
    """A copy of a deck's tree with `value` at `path`."""
    leaf = unfolded(Node(value, f"{option} {path}", None))
    changed: Node = placed(root, target_of(root, path, option), leaf)
    return changed


def target_of(root: Node, path: str, option: str = "--set") -> KeyPath:
    """The key of a deck that the `option` reaches by this path."""
    try:
        return route(root, Deck, path).target
    except ValueError as error:
        raise DeckError.at(f"{option} {path}", None, str(error)) from None


def fit_settings(root: Node, open_file: Callable[[str], TextFile]) -> Fitted:
    """A copy of a deck's tree in which each value of a `set` is fitted to the key that it is for."""
    operations = held_at(root, ("operations",))
    if not operations or not isinstance(operations.value, list) or len(operations.value) > limits.OPERATIONS:
        return Fitted(root, [])
    problems = []
    for index in range(len(operations.value)):
        place = ("operations", index, "set")
        entries = held_at(root, place)
        if not entries or not isinstance(entries.value, dict):
            continue
        operated = root
        fitted = dict(entries.value)
        for path, entry in entries.value.items():
            try:
                target, annotation = route(operated, Deck, path)
            except ValueError:  # validation reports a path that leads nowhere
                continue
            label = f"{key_name(root, place, LONGEST_NAME)}.{path}."
            value, own_problems = fit(unfolded(entry), annotation, open_file, label)
            problems += own_problems
            fitted[path] = Node(value.value, entry.file, entry.line)
            operated = placed(operated, target, value)
        root = placed(root, place, Node(fitted, entries.file, entries.line))
    return Fitted(root, problems)
