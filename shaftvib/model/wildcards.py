"""A path with wildcards, as the paths of `--set` that it stands for."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..errors import KeyPath
from .base import DeckPart
from .paths import held_at, route

EACH = "*"
"""Every item, each by itself."""
TOGETHER = "+"
"""Every item, all as one."""


class Reached(NamedTuple):
    """One `path` and its `key`. Those that go together share a `group`, which is their path with each `+` kept."""

    path: str
    key: KeyPath
    group: str


def has_wildcard(path: str) -> bool:
    return bool({EACH, TOGETHER}.intersection(path.split(".")))


def reached_by(deck: DeckPart, path: str) -> Iterator[Reached]:
    """Raises ValueError if the path leads nowhere."""
    for steps, group in _expanded(deck, [], [], path.split(".")):
        key = _key_of(deck, ".".join(steps))
        own = path_to(deck, key)
        yield Reached(own, key, ".".join(group) if TOGETHER in group else own)


def path_to(deck: DeckPart, key: KeyPath) -> str:
    words: list[str] = []
    for step in key:
        words.append(_word_for_item(deck, ".".join(words), step) if isinstance(step, int) else step)
    return ".".join(words)


def _word_for_item(deck: DeckPart, list_path: str, index: int) -> str:
    """Its name, or else its number. Neither will do if another item bears it as a name."""
    list_key = _key_of(deck, list_path)
    name = held_at(deck, (*list_key, index, "name"))
    number = index + 1
    for word in (name, str(number), f"B{number}"):
        if word and _reaches(deck, f"{list_path}.{word}", (*list_key, index)):
            return str(word)
    raise ValueError(f"no path reaches item {number} of {list_path}; give it a name of its own")


def _expanded(
    deck: DeckPart, done: list[str], group: list[str], rest: list[str]
) -> Iterator[tuple[list[str], list[str]]]:
    """The steps of each path, and those of its group."""
    if not rest:
        yield done, group
        return
    step = rest[0]
    words = _words_for_items(deck, done, step) if step in (EACH, TOGETHER) else [step]
    for word in words:
        in_group = TOGETHER if step == TOGETHER else word
        yield from _expanded(deck, [*done, word], [*group, in_group], rest[1:])


def _words_for_items(deck: DeckPart, steps: list[str], wildcard: str) -> list[str]:
    path = ".".join(steps)
    items = held_at(deck, _key_of(deck, path)) if steps else None
    if isinstance(items, dict):
        return list(items)
    if isinstance(items, tuple):
        return [_word_for_item(deck, path, index) for index in range(len(items))]
    raise ValueError(f"{wildcard} stands for the items of a list or table, as in bearings.{wildcard}.offset")


def _key_of(deck: DeckPart, path: str) -> KeyPath:
    return route(deck, type(deck), path).target


def _reaches(deck: DeckPart, path: str, key: KeyPath) -> bool:
    """As `--set` reads it, which ends a path at its first `=`."""
    try:
        return "=" not in path and _key_of(deck, path) == key
    except ValueError:
        return False
