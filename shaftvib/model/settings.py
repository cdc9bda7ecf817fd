"""One value of a deck changed by its path, as an operation's `set` does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from ..errors import KeyPath, suggest
from .base import InSI, Part, Scalar, fold
from .coefficients import SYNONYMS
from .operation import Setting
from .wording import fault_in_words

P = TypeVar("P", bound=Part)
OTHER_NAME = SYNONYMS | {long: short for short, long in SYNONYMS.items()}


def item_named(names: Sequence[str], steps: Sequence[str]) -> tuple[int, int]:
    """The index of the item that the next steps name, and how many steps that took: a name may hold dots.

    Every item answers to its number from 1, and one with no name has an empty one in `names`.
    """
    for used in range(len(steps), 0, -1):
        name = ".".join(steps[:used])
        if name and names.count(name) > 1:
            raise ValueError(f"several items are named '{name}'; use the item's number, from 1")
        if name and name in names:
            return names.index(name), used
    if steps[0].isdecimal() and len(steps[0]) < 9 and 1 <= int(steps[0]) <= len(names):
        return int(steps[0]) - 1, 1
    choices = [name or str(number) for number, name in enumerate(names, 1)]
    raise ValueError(f"there is no item '{steps[0]}'; {suggest(steps[0], choices)}")


def with_settings(part: P, settings: dict[str, Setting]) -> P:
    """A copy with each path given its value. Raises ValueError, with the path as its second argument.

    All values go in before any is validated, since one may need another beside it.
    """
    data, targets = _applied(part, settings)
    units = next((setting.units for setting in settings.values() if setting.units), {})
    try:
        return type(part).model_validate(data, context={"units": units})
    except ValidationError as error:
        place, message = _first_fault(error)
        path = nearest_setting(targets, place) or next(iter(targets))
        if place != targets[path]:
            message = f"with this value, {place_name(data, place)}: {message}"
        raise ValueError(message, path) from None


def targets_of(part: Part, settings: dict[str, Setting]) -> dict[str, KeyPath]:
    """Each path as it was written → the key that it reaches."""
    return _applied(part, settings)[1]


def nearest_setting(targets: Mapping[str, KeyPath], place: KeyPath) -> str | None:
    """The one whose key shares the most steps with `place`, and of equals the last; None if none shares any."""

    def shared_steps(path: str) -> int:
        pairs = zip(targets[path], place, strict=False)
        return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))

    return max(filter(shared_steps, reversed(list(targets))), key=shared_steps, default=None)


def _applied(part: Part, settings: dict[str, Setting]) -> tuple[Any, dict[str, KeyPath]]:
    """The part's keys with every value in its place, and those places."""
    data: Any = part
    targets = {}
    for path, setting in settings.items():
        try:
            targets[path] = _route(data, type(part), path.split("."))
        except ValueError as error:
            raise ValueError(str(error), path) from None
        data = _placed(data, targets[path], setting.value)
    return data, targets


def _opened(part: Part) -> dict[str, Any]:
    """The keys that a part gives, with its numbers marked so that the deck's units do not scale them again."""
    values = {name: getattr(part, name) for name in part.model_fields_set}
    return {name: _in_si(value) for name, value in values.items()}


def _in_si(value: Any) -> Any:
    if isinstance(value, float):
        return InSI(value)
    if isinstance(value, tuple):
        return tuple(map(_in_si, value))
    return {name: _in_si(item) for name, item in value.items()} if isinstance(value, dict) else value


def kind_of_part(annotation: Any) -> type[Part] | None:
    """The kind of part that a key holds: by itself, or as the items of a list or table."""
    if isinstance(annotation, type) and issubclass(annotation, Part):
        return annotation
    return next(filter(None, map(kind_of_part, get_args(annotation))), None)


def held_at(current: Any, step: str | int) -> Any:
    """What a part, a table or a list holds at one step; None if it holds nothing there."""
    if isinstance(current, Part):
        return getattr(current, str(step), None)
    if isinstance(current, dict):
        return current.get(step)
    if isinstance(current, tuple | list) and isinstance(step, int) and step < len(current):
        return current[step]
    return None


def _route(current: Any, kind: type[Part] | None, steps: list[str]) -> KeyPath:
    """Where the `steps` lead from the part `current`, which may be absent or opened already."""
    if not steps:
        return ()
    if kind is None:
        raise ValueError(f"the path ends before '{steps[0]}'; remove that part")
    keys = {fold(name): name for name in kind.model_fields}
    if fold(steps[0]) not in keys:
        raise ValueError(f"unknown key '{steps[0]}'; {suggest(steps[0], kind.model_fields)}")
    name = keys[fold(steps[0])]
    field = kind.model_fields[name]
    inner = kind_of_part(field.annotation)
    held = held_at(current, name)
    rest = steps[1:]
    if not rest or any(isinstance(mark, Scalar) for mark in field.metadata):
        return (name, *_route(held, None, rest))
    step: str | int
    if isinstance(held, tuple | list) or isinstance(field.default, tuple):
        step, used = _item(held if isinstance(held, tuple | list) else (), inner, rest)
    elif isinstance(field.default, dict):
        step, used = _entry(held if isinstance(held, dict) else {}, inner, rest)
    else:
        return (name, *_route(held, inner, rest))
    return (name, step, *_route(held_at(held, step), inner, rest[used:]))


def _item(items: Sequence[Any], kind: type[Part] | None, steps: list[str]) -> tuple[int, int]:
    prefix = "B" if kind and kind.__name__ == "Bearing" else ""
    given = [held_at(item, "name") for item in items]
    names = [name or (prefix and f"{prefix}{number}") for number, name in enumerate(given, 1)]
    return item_named([str(name) for name in names], steps)


def _entry(entries: dict[str, Any], kind: type[Part] | None, steps: list[str]) -> tuple[str, int]:
    """The name in a table that the next steps give, and how many steps that took."""
    if kind is None:
        return ".".join(steps), len(steps)
    used = next((count for count in range(len(steps), 0, -1) if ".".join(steps[:count]) in entries), 1)
    name = ".".join(steps[:used])
    if steps[used:] and name not in (*entries, "steel"):
        raise ValueError(f"there is no '{name}'; {suggest(name, ['steel', *entries])}")
    return name, used


def _placed(current: Any, target: KeyPath, value: Any) -> Any:
    """A copy of `current` with `value` at the `target`. The parts along the way are opened."""
    if not target:
        return value
    step = target[0]
    if isinstance(step, int):
        items = list(current)
        items[step] = _placed(items[step], target[1:], value)
        return items
    if isinstance(current, Part):
        current = _opened(current)
    entries = dict(current) if isinstance(current, dict) else {}
    entries.pop(OTHER_NAME.get(step, ""), None)
    entries[step] = _placed(entries.get(step), target[1:], value)
    return entries


def place_name(data: Any, place: KeyPath) -> str:
    """As `--set` takes it."""
    words = []
    for step in place:
        data = held_at(data, step)
        words.append(str(held_at(data, "name") or step + 1) if isinstance(step, int) else step)
    return ".".join(words)


def _first_fault(error: ValidationError) -> tuple[KeyPath, str]:
    return fault_in_words(error.errors(include_url=False)[0])
