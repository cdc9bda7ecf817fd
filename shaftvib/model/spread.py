"""The values of a deck that a tolerance study spreads, each evenly to either side of its own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, get_args

from ..errors import KeyPath, UsageError
from ..units import KINDS, to_si
from .base import Part, Quantity
from .bearings import Bearing
from .deck import Deck
from .operation import Setting
from .settings import OTHER_NAME, held_at, kind_of_part, place_name, targets_of


@dataclass(frozen=True)
class Spread:
    """One value, at the `path` by which `--set` reaches its `key`. `nominal` and `reach` are in SI."""

    path: str
    kind: str
    nominal: float
    reach: float
    key: KeyPath

    def text(self, share: float) -> str:
        """The value at this share of its reach, from −1 to 1, as a deck would give it."""
        unit = "" if self.kind == "ratio" else KINDS[self.kind][0]
        return f"{self.nominal + share * self.reach:.9g} {unit}".strip()


def spreads(deck: Deck, widths: Mapping[str, str], units: Mapping[str, str]) -> list[Spread]:
    """`widths` maps a path to a percentage or a quantity. A `*` stands for every item that has the value."""
    found: dict[KeyPath, Spread] = {}
    for path, width in widths.items():
        try:
            own = {spread.key: spread for spread in _spreads(deck, path, width, units)}
        except ValueError as error:
            raise UsageError(f"--scatter {path}={width}: {error.args[0]}") from None
        found |= own  # a later path overrides an earlier `*`
    return list(found.values())


def _spreads(deck: Deck, path: str, width: str, units: Mapping[str, str]) -> Iterator[Spread]:
    valued = []
    for concrete in _each_item(deck, path.split(".")):
        target = _target(deck, concrete)
        nominal = _nominal(deck, target)
        if isinstance(nominal, float):
            valued.append((target, concrete, nominal))
    if not valued:
        raise ValueError("the deck has no quantity there to spread; give it a value first")
    kind = _kind(valued[0][0])
    relative = width.strip().endswith("%")
    size = to_si(width, "ratio") if relative else to_si(width, kind, units.get(kind))
    if size <= 0 or (relative and size >= 1):
        raise ValueError("the spread must be above zero, and a percentage below 100%")
    if relative and not any(nominal for *_, nominal in valued):
        raise ValueError(
            f"a percentage of zero spreads nothing; give a quantity, such as 0.1 {KINDS[kind][:2][-1]}"
        )
    for target, concrete, nominal in valued:
        reach = size * abs(nominal) if relative else size
        if reach:
            yield Spread(_by_names(deck, target, concrete), kind, nominal, reach, target)


def _target(deck: Deck, path: str) -> KeyPath:
    return targets_of(deck, {path: Setting(0.0, {})})[path]


def _each_item(deck: Deck, steps: list[str]) -> Iterator[str]:
    """The path once for each item that its stars stand for."""
    if "*" not in steps:
        yield ".".join(steps)
        return
    star = steps.index("*")
    items = reduce(held_at, _target(deck, ".".join(steps[:star])), deck) if star else None
    if not isinstance(items, tuple | dict):
        raise ValueError("* stands for the items of a list or table, as in bearings.*.offset")
    names: Iterable[object] = items if isinstance(items, dict) else range(1, len(items) + 1)
    for name in names:
        yield from _each_item(deck, [*steps[:star], str(name), *steps[star + 1 :]])


def _by_names(deck: Deck, target: KeyPath, by_numbers: str) -> str:
    """With the items' names, unless two share one."""
    named = place_name(deck, target)
    try:
        return named if _target(deck, named) == target else by_numbers
    except ValueError:
        return by_numbers


def _nominal(deck: Deck, target: KeyPath) -> Any:
    """A coefficient may stand under its other name, and a main bearing's value in `main_bearings`."""
    *outer, last = target
    owners = [reduce(held_at, outer, deck)]
    if isinstance(owners[0], Bearing) and deck.journal_of(owners[0]) and deck.throw_engine:
        owners.append(deck.throw_engine.main_bearings)
    for owner in owners:
        for name in (last, OTHER_NAME.get(str(last))):
            if isinstance(owner, Part) and name in owner.model_fields_set:
                return getattr(owner, str(name))
    value = held_at(owners[0], last)
    return 0.0 if value is None and isinstance(owners[0], dict) else value


def _kind(target: KeyPath) -> str:
    """Of the quantity at a key. One that may also be a word or a quotient takes a plain number or a percentage."""
    part: type[Part] | None = Deck
    marks: list[Any] = []
    in_table = False
    for step in target:
        if part is None or isinstance(step, int) or in_table:
            in_table = False
            continue
        field = part.model_fields[step]
        marks = [*field.metadata, field.annotation]
        part = kind_of_part(field.annotation)
        in_table = isinstance(field.default, dict)
    quantity = _quantity_among(marks)
    return quantity.kind if quantity else "ratio"


def _quantity_among(marks: Iterable[Any]) -> Quantity | None:
    for mark in marks:
        found = mark if isinstance(mark, Quantity) else _quantity_among(get_args(mark))
        if found:
            return found
    return None
