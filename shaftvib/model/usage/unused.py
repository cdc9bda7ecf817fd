"""The keys that a deck gives and that can affect no result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from ...errors import KeyPath
from ..base import DeckPart, Scalar
from ..description import Description
from ..paths import key_name
from ..settings import targets_of
from . import bearings, criteria, drive, kr, operations, shaft, time_domain
from .facts import Facts
from .table import EVERY_KEY, WHOLE, Site, When

_TABLES = (
    shaft.TABLE,
    bearings.TABLE,
    drive.TABLE,
    criteria.TABLE,
    operations.TABLE,
    time_domain.TABLE,
    kr.TABLE,
)
_MOST_ALIKE = 10
"""So many items of one list are named for one key and reason, and the rest are counted."""


@dataclass(frozen=True)
class Unused:
    """The key or the whole part at `path`. `needs` is the key that would make it act.

    For an entry of a `set`, `target` is the unused key in the deck as it is in that `operation`.
    `met` counts the conditions that did hold.
    """

    path: KeyPath
    reason: str
    advice: str
    needs: str
    met: int = 0
    operation: str | None = None
    target: KeyPath = ()


Found = dict[KeyPath, Unused]


def unused_keys(deck: Description) -> list[Unused]:
    """An unused part stands once, for all its keys. A key that acts in any operation is used."""
    if not deck.operations:
        return list(_found(Facts(deck)).values())
    at_rest = _found(Facts(deck.unchecked_copy(operations=()), at_rest=True))
    in_operations = [_found(Facts(deck.operated(each.name))) for each in deck.operations]
    unused = _unused_in_all(deck, in_operations, at_rest)
    for index, found in enumerate(in_operations):
        unused += _unused_in_operation(deck, index, found)
    return unused


def _found(facts: Facts) -> Found:
    return {each.path: each for each in _walk(facts, facts.deck, (), None)}


def _covering(found: Found, path: KeyPath) -> Unused | None:
    """The report of this key, or of a part that it lies in."""
    outer_paths = (path[:length] for length in range(1, len(path) + 1))
    return next((found[outer] for outer in outer_paths if outer in found), None)


def _unused_in_all(deck: Description, cases: list[Found], at_rest: Found) -> list[Unused]:
    """The deck's own keys, each with the reason of the operation in which it comes nearest to acting."""
    unused = []
    for path in dict.fromkeys(path for found in (*cases, at_rest) for path in found):
        if not all(_covering(found, path) for found in (*cases, at_rest)) or not _is_given(deck, path):
            continue
        reports = [found[path] for found in cases if path in found]
        unused.append(max(reports, key=lambda each: each.met, default=None) or at_rest[path])
    return unused


def _is_given(deck: Description, path: KeyPath) -> bool:
    """Whether the deck itself has the key, and not only a `set`."""
    value: Any = deck
    for step in path:
        if isinstance(value, DeckPart):
            value = dict(given_keys(value))
        elif isinstance(value, tuple):
            value = dict(enumerate(value))
        if not isinstance(value, dict) or step not in value:
            return False
        value = value[step]
    return True


def _unused_in_operation(deck: Description, index: int, found: Found) -> Iterator[Unused]:
    """Its own keys, and the entries of its `set`."""
    operation = deck.operations[index]
    for path, each in found.items():
        if path[0] == "operations":
            yield replace(each, path=("operations", index, *path[2:]))
    for written, target in targets_of(deck, operation.set).items():
        entry = ("operations", index, "set", written)
        if target[0] == "reference":
            yield Unused(entry, "`diff` compares the deck itself", "remove it", "reference")
        elif whole := _covering(found, target):
            yield replace(whole, path=entry, operation=operation.name, target=target)
        else:
            for inner in (each for path, each in found.items() if path[: len(target)] == target):
                name = key_name(deck.operated(operation.name), inner.path)
                reason = f"for {name}, {inner.reason}"
                yield replace(inner, path=entry, reason=reason, operation=operation.name, target=inner.path)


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
            messages.append((each.path, f"is unused{also}: {each.reason}; {each.advice}"))
    return messages


@cache
def conditions_of(kind: type[DeckPart]) -> dict[str, list[When]]:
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
def _defaults(kind: type[DeckPart]) -> dict[str, Any]:
    return {key: field.default for key, field in kind.model_fields.items()}


def given_keys(part: DeckPart) -> Iterator[tuple[str, Any]]:
    """With their values. A zero, a `false` or an empty list that is the default anyway says nothing."""
    given = part.model_fields_set
    for key, default in _defaults(type(part)).items():
        if key in given:
            value = getattr(part, key)
            if value or (value is not None and value != default):
                yield key, value


def _walk(facts: Facts, part: DeckPart, path: KeyPath, parent: Site | None) -> Iterator[Unused]:
    conditions = conditions_of(type(part))
    if WHOLE in conditions and (whole := _unmet(Site(facts, part, path, WHOLE, parent), path)):
        yield whole
        return
    if all(key not in conditions and isinstance(getattr(part, key), float) for key in part.model_fields_set):
        return  # as most segments of a long line
    for key, value in given_keys(part):
        if key not in conditions and not isinstance(value, DeckPart | tuple | dict):
            continue
        site = Site(facts, part, path, key, parent)
        if unused := _unmet(site, (*path, key)):
            yield unused
            continue
        for steps, inner in _parts_in(value):
            yield from _walk(facts, inner, (*path, key, *steps), site)


@cache
def _always_acts(kind: type) -> bool:
    """Whether it has no conditions and holds no parts, so that a long list of its kind needs no walk."""
    if not issubclass(kind, DeckPart):
        return True
    marks = [field.metadata for field in kind.model_fields.values()]
    return not conditions_of(kind) and all(any(isinstance(mark, Scalar) for mark in own) for own in marks)


def _is_plain_list(value: Any) -> bool:
    if not isinstance(value, tuple) or not value:
        return False
    kind: type = type(value[0])
    return _always_acts(kind)


def _parts_in(value: Any) -> Iterator[tuple[KeyPath, DeckPart]]:
    if isinstance(value, DeckPart):
        yield (), value
    elif isinstance(value, tuple | dict) and not _is_plain_list(value):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        yield from (((step,), item) for step, item in items if isinstance(item, DeckPart))


def _unmet(site: Site, path: KeyPath) -> Unused | None:
    """The first of a key's conditions that does not hold."""
    kind: type[DeckPart] = type(site.part)
    for met, when in enumerate(conditions_of(kind).get(site.key, ())):
        if not when.holds(site):
            return Unused(path, when.reason, when.advice, _needed_key(site, when), met)
    return None


def _needed_key(site: Site, when: When) -> str:
    if "{" not in when.needs:
        return when.needs
    aft = site.facts.aft_seat
    part = key_name(site.deck, site.path)
    engine = site.deck.engine_key(site.engine)
    return when.needs.format(part=part, engine=engine, aft=aft and f"bearings.{aft.name}")
