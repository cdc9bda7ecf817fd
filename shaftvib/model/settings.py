"""One value of a deck changed by its path, as an operation's `set` does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from ..errors import suggest
from .base import InSI, Part, fold
from .coefficients import SYNONYMS
from .operation import Setting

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
    data: Any = part
    units: Mapping[str, str] = {}
    for path, setting in settings.items():
        try:
            data = _assigned(data, type(part), path.split("."), setting.value)
        except ValueError as error:
            raise ValueError(str(error), path) from None
        units = setting.units
    try:
        return type(part).model_validate(data, context={"units": units})
    except ValidationError as error:
        raise ValueError(*_explained(error, list(settings))) from None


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


def _kind_of_part(annotation: Any) -> type[Part] | None:
    """The kind of part that a key holds: by itself, or as the items of a list or table."""
    if isinstance(annotation, type) and issubclass(annotation, Part):
        return annotation
    return next(filter(None, map(_kind_of_part, get_args(annotation))), None)


def _assigned(current: Any, kind: type[Part], steps: list[str], value: Any) -> Any:
    """The keys of the part `current`, which may be absent or opened already, with `value` at the `steps`."""
    if not steps:
        return value
    keys = {fold(name): name for name in kind.model_fields}
    if fold(steps[0]) not in keys:
        raise ValueError(f"unknown key '{steps[0]}'; {suggest(steps[0], kind.model_fields)}")
    name = keys[fold(steps[0])]
    entries = (
        _opened(current) if isinstance(current, Part) else dict(current if isinstance(current, dict) else {})
    )
    entries.pop(OTHER_NAME.get(name, ""), None)
    field = kind.model_fields[name]
    inner = _kind_of_part(field.annotation)
    held = entries.get(name, field.default)
    if not steps[1:]:
        entries[name] = value
    elif isinstance(held, tuple | list):
        entries[name] = _assigned_item(list(held), inner, steps[1:], value)
    elif isinstance(field.default, dict):
        entries[name] = _assigned_entry(dict(held), inner, steps[1:], value)
    elif inner:
        entries[name] = _assigned(held, inner, steps[1:], value)
    else:
        raise ValueError(f"the path ends before '{steps[1]}'; remove that part")
    return entries


def _assigned_item(items: list[Any], kind: type[Part] | None, steps: list[str], value: Any) -> list[Any]:
    given = [item.get("name") if isinstance(item, dict) else getattr(item, "name", None) for item in items]
    prefix = "B" if kind and kind.__name__ == "Bearing" else ""
    names = [name or (prefix and f"{prefix}{number}") for number, name in enumerate(given, 1)]
    index, used = item_named(names, steps)
    items[index] = _inside(items[index], kind, steps[used:], value)
    return items


def _assigned_entry(
    entries: dict[str, Any], kind: type[Part] | None, steps: list[str], value: Any
) -> dict[str, Any]:
    used = next((count for count in range(len(steps), 0, -1) if ".".join(steps[:count]) in entries), 1)
    name = ".".join(steps[:used])
    if kind and name not in (*entries, "steel"):
        raise ValueError(f"there is no '{name}'; {suggest(name, ['steel', *entries])}")
    entries[name] = _inside(entries.get(name), kind, steps[used:], value)
    return entries


def _inside(current: Any, kind: type[Part] | None, steps: list[str], value: Any) -> Any:
    if steps and kind is None:
        raise ValueError(f"the path ends before '{steps[0]}'; remove that part")
    return _assigned(current, kind, steps, value) if kind else value


def _explained(error: ValidationError, paths: list[str]) -> tuple[str, str]:
    """The first fault in words, and the path that has most keys in common with its place."""
    detail = error.errors(include_url=False)[0]
    context = detail.get("ctx", {})
    place = [str(step) for step in detail["loc"] if isinstance(step, str)] + [context.get("at", "")]
    message = context.get("message") or str(context.get("error", detail["msg"]))
    if detail["type"] == "extra_forbidden":
        message = f"unknown key '{detail['loc'][-1]}'"
    elif detail["type"] == "missing":
        message = f"{detail['loc'][-1]} is missing; add it"
    elif "at" in context:
        message = f"{context['at']} {message}"
    folded = set(map(fold, place))
    return message, max(paths, key=lambda path: len(folded & set(map(fold, path.split(".")))))
