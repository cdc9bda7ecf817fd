"""One value of a deck changed by its path, as an operation's `set` does."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import takewhile
from typing import Any, TypeVar

from pydantic import ValidationError

from ..errors import KeyPath
from .base import DeckPart
from .faults import fault_in_words
from .operation import Setting
from .paths import key_name, placed, route

P = TypeVar("P", bound=DeckPart)


def with_settings(part: P, settings: dict[str, Setting]) -> P:
    """A copy with each path given its value. Raises ValueError, with the path as its second argument.

    All values go in before any is validated, since one may need another beside it.
    """
    data, targets = _applied(part, settings)
    units = next((setting.units for setting in settings.values() if setting.units), {})
    try:
        return type(part).model_validate(data, context={"units": units})
    except ValidationError as error:
        place, message = fault_in_words(error.errors(include_url=False)[0])
        path = nearest_setting(targets, place) or next(iter(targets))
        if place != targets[path]:
            message = f"with this value, {key_name(data, place)}: {message}"
        raise ValueError(message, path) from None


def targets_of(part: DeckPart, settings: dict[str, Setting]) -> dict[str, KeyPath]:
    """Each path as it was written → the key that it reaches."""
    return _applied(part, settings)[1]


def nearest_setting(targets: Mapping[str, KeyPath], place: KeyPath) -> str | None:
    """The one whose key shares the most steps with `place`, and of equals the last; None if none shares any."""

    def shared_steps(path: str) -> int:
        pairs = zip(targets[path], place, strict=False)
        return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))

    return max(filter(shared_steps, reversed(list(targets))), key=shared_steps, default=None)


def _applied(part: DeckPart, settings: dict[str, Setting]) -> tuple[Any, dict[str, KeyPath]]:
    """The part's keys with every value in its place, and those places."""
    data: Any = part
    targets = {}
    for path, setting in settings.items():
        try:
            targets[path] = route(data, type(part), path).target
        except ValueError as error:
            raise ValueError(str(error), path) from None
        data = placed(data, targets[path], setting.value)
    return data, targets
