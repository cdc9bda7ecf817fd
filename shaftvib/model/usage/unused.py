"""The keys that a deck gives and that can affect no result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...errors import KeyPath
from ..base import Part
from ..deck import Deck
from . import bearings, criteria, drive, shaft
from .facts import Facts
from .table import EVERY_KEY, WHOLE, Site, When

_TABLES = (shaft.TABLE, bearings.TABLE, drive.TABLE, criteria.TABLE)
_MOST_ALIKE = 10
"""So many items of one list are named for one key and reason, and the rest are counted."""


@dataclass(frozen=True)
class Unused:
    """The key or the whole part at `path`. `needs` is the key that would make it act."""

    path: KeyPath
    reason: str
    mend: str
    needs: str


def unused_keys(deck: Deck) -> list[Unused]:
    """In the order of the schema. An unused part stands once, for all its keys."""
    return list(_walk(Facts(deck), deck, (), None))


def unused_messages(found: Iterable[Unused]) -> list[tuple[KeyPath, str]]:
    """A message for each key. One that is repeated down a long list is counted after its first few."""
    kinds: dict[tuple[object, ...], list[Unused]] = {}
    for each in found:
        keys = [step for step in each.path if isinstance(step, str)]
        kinds.setdefault((*keys, each.reason), []).append(each)
    messages = []
    for alike in kinds.values():
        unnamed = len(alike) - _MOST_ALIKE
        for number, each in enumerate(alike[:_MOST_ALIKE], 1):
            also = f", here and in {unnamed} more after it" if number == _MOST_ALIKE and unnamed else ""
            messages.append((each.path, f"is unused{also}: {each.reason}; {each.mend}"))
    return messages


def inside(value: Any, step: str | int) -> Any:
    """One step along a path into a deck."""
    return getattr(value, str(step)) if isinstance(value, Part) else value[step]


def key_name(deck: Deck, path: KeyPath) -> str:
    """A path as `--set` takes it: list items by their names, or else counted from 1."""
    words = []
    value: Any = deck
    for step in path:
        value = inside(value, step)
        if isinstance(step, int):
            words.append(getattr(value, "name", None) or str(step + 1))
        else:
            words.append(step)
    return ".".join(words)


@cache
def conditions_of(kind: type[Part]) -> dict[str, list[When]]:
    """Key → all that must hold for it to act. A class's own entry takes the place of its base's."""
    found: dict[str, list[When]] = {}
    for base in reversed(kind.__mro__):
        for table in _TABLES:
            for keys, conditions in table.get(base, {}).items():
                found |= dict.fromkeys(keys.split(), conditions)
    if every := found.pop(EVERY_KEY, None):
        found |= {key: every + found.get(key, []) for key in kind.model_fields}
    return found


@cache
def _defaults(kind: type[Part]) -> dict[str, Any]:
    return {key: field.default for key, field in kind.model_fields.items()}


def given_keys(part: Part) -> Iterator[tuple[str, Any]]:
    """With their values. A zero, a `false` or an empty list that is the default anyway says nothing."""
    given = part.model_fields_set
    for key, default in _defaults(type(part)).items():
        if key in given:
            value = getattr(part, key)
            if value or (value is not None and value != default):
                yield key, value


def _walk(facts: Facts, part: Part, path: KeyPath, parent: Site | None) -> Iterator[Unused]:
    conditions = conditions_of(type(part))
    if WHOLE in conditions and (whole := _unmet(Site(facts, part, path, WHOLE, parent), path)):
        yield whole
        return
    for key, value in given_keys(part):
        if key not in conditions and not isinstance(value, Part | tuple | dict):
            continue
        site = Site(facts, part, path, key, parent)
        if unused := _unmet(site, (*path, key)):
            yield unused
            continue
        for steps, inner in _parts_in(value):
            yield from _walk(facts, inner, (*path, key, *steps), site)


def _parts_in(value: Any) -> Iterator[tuple[KeyPath, Part]]:
    if isinstance(value, Part):
        yield (), value
    elif isinstance(value, tuple | dict):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        yield from (((step,), item) for step, item in items if isinstance(item, Part))


def _unmet(site: Site, path: KeyPath) -> Unused | None:
    """The first of a key's conditions that does not hold."""
    kind: type[Part] = type(site.part)
    for when in conditions_of(kind).get(site.key, ()):
        if not when.holds(site):
            return Unused(path, when.reason, when.mend, _needed_key(site, when))
    return None


def _needed_key(site: Site, when: When) -> str:
    if "{" not in when.needs:
        return when.needs
    aft = site.facts.aft_seat
    return when.needs.format(part=key_name(site.deck, site.path), aft=aft and f"bearings.{aft.name}")
