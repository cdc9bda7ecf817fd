"""A bare number among like values that have units. Only the deck's text shows it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache
from math import log10
from typing import Any, NamedTuple

from ..errors import KeyPath
from ..model.base import DeckPart, quantity_kind
from ..model.cross_checks.doubt import Doubt, Grade
from ..model.deck import Deck
from ..model.paths import Node, held_at
from ..model.settings import targets_of
from ..units import split_number, unit_factor

_FAR = log10(500)
_NEAR = log10(5)
_ALIKE_BY_KEY = {"length", "inertia", "mass"}
"""These kinds have values of very different sizes, so only those of one key are alike."""
_UNITLESS = {"ratio", "temperature"}
_SKIPPED_KEYS = {"reference", "set", "rules"}
_MOST_ITEMS = 2000
"""A longer list is a measured curve, whose columns have one unit each."""


class Written(NamedTuple):
    """`size` is in SI, and `unit` is empty for a bare number. `entry` is its place in an operation's `set`."""

    path: KeyPath
    entry: KeyPath
    kind: str
    text: str
    unit: str
    size: float


def quantities(root: Node, deck: Deck) -> list[Written]:
    return [*_values(root, deck, (), (), None), *_settings(root, deck)]


def bare_numbers(root: Node, deck: Deck, units: Mapping[str, str], doubted: set[KeyPath]) -> Iterator[Doubt]:
    """A value that is `doubted` already is no guide to the others."""
    groups: dict[tuple[str, str], list[Written]] = {}
    for each in quantities(root, deck):
        if each.kind not in _UNITLESS:
            groups.setdefault((each.kind, _family(each)), []).append(each)
    for (kind, _), group in groups.items():
        with_unit = [each for each in group if each.unit and each.path not in doubted]
        if not with_unit:
            continue
        default = unit_factor(units[kind], kind) if kind in units else 1.0
        sizes = [each.size for each in with_unit]
        ends = min(sizes), max(sizes)
        factors = {each.unit: unit_factor(each.unit, kind) / default for each in with_unit}
        for each in group:
            if not each.unit and "e" not in each.text.lower():  # an exponent shows that SI is meant
                yield from _doubt(each, factors, *ends)


def _doubt(bare: Written, factors: Mapping[str, float], least: float, most: float) -> Iterator[Doubt]:
    """If it would fit the like values in one of their units. `factors` are those units over its own."""

    def decades_off(size: float) -> float:
        return max(log10(least / size), log10(size / most), 0.0)

    unit = min(factors, key=lambda unit: (decades_off(bare.size * factors[unit]), factors[unit] != 1))
    as_read = decades_off(bare.size)
    with_unit = decades_off(bare.size * factors[unit])
    is_far = as_read > _FAR and with_unit < as_read
    is_either = with_unit <= _NEAR and (as_read > _NEAR or 1 not in factors.values())
    if factors[unit] != 1 and (is_far or is_either):
        message = f"{bare.text} has no unit, but like values are in {unit}; give its unit"
        grade = Grade.CONTRADICTION if is_far else Grade.UNUSUAL
        yield Doubt("bare-number", bare.path, message, grade, entry=bare.entry)


def _family(value: Written) -> str:
    if value.kind not in _ALIKE_BY_KEY:
        return ""
    steps = [step for step in value.path if isinstance(step, str)]
    is_offset = not {"offsets", "wear", "rise", "offset_H"}.isdisjoint(steps)
    return "offset" if is_offset else re.sub("_(H|V|fore)$", "", steps[-1])


def _settings(root: Node, deck: Deck) -> Iterator[Written]:
    for index, operation in enumerate(deck.operations):
        operated = deck.operated(operation.name) if operation.set else deck
        for written, target in targets_of(deck, operation.set).items():
            entry = ("operations", index, "set", written)
            owner = held_at(operated, target[:-1])
            kind = _kind(type(owner), target[-1]) if isinstance(owner, DeckPart) else None
            if node := held_at(root, entry):
                yield from _values(node, held_at(operated, target), target, entry, kind)


@cache
def _kind(part: type[DeckPart], key: str) -> str | None:
    return quantity_kind(part, key) if key in part.model_fields else None


def _values(node: Node, value: Any, path: KeyPath, entry: KeyPath, kind: str | None) -> Iterator[Written]:
    """The quantities in a node, beside the `value` that was read from that node. A zero needs no unit."""
    if isinstance(node.value, str):
        if value and isinstance(value, float) and kind and path[-1] != "speed_ratio":
            yield Written(path, entry, kind, node.value, split_number(node.value)[1], abs(value))
    elif len(node.value) <= _MOST_ITEMS:
        for step, child in node.children.items():
            own = _kind(type(value), step) if isinstance(value, DeckPart) else kind
            if step not in _SKIPPED_KEYS:
                yield from _values(child, held_at(value, (step,)), (*path, step), entry, own)
