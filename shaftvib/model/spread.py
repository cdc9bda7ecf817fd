"""The values of a deck that a tolerance study spreads, each evenly within its tolerance."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..errors import KeyPath, UsageError
from ..notice import Notice
from ..units import KINDS
from .base import DeckPart, fold, quantity_kind
from .bearings import Bearing
from .coefficients import OTHER_NAME
from .deck import Deck
from .paths import held_at, keys_of, outline
from .settings import targets_of, with_settings
from .tolerance import Width, looks_one_sided, read_deviations
from .wildcards import has_wildcard, path_to, reached_by


@dataclass(frozen=True)
class SpreadValue:
    """One value, at the `path` by which `--set` reaches it. Its numbers are in SI.

    Its range has the `reach` to either side of a middle, which an unequal tolerance moves from `nominal` by `shift`.
    Its `key` is that of the deck, as it is in the `operation` if the value is one that an operation sets.
    The values of one `group` move together.
    """

    group: str
    path: str
    key: KeyPath
    operation: str | None
    nominal: float
    reach: float = 0.0
    shift: float = 0.0

    def at(self, share: float) -> float:
        """From the low end at −1 to the high end at 1."""
        return self.nominal + self.shift + share * self.reach


@dataclass(frozen=True)
class Spread:
    """One input of a study, named by its `path`. Its `values` move together, by one share of their reaches."""

    path: str
    kind: str
    values: tuple[SpreadValue, ...]

    def settings(self, share: float) -> dict[str, str]:
        """Each value at this share of its reach, from −1 to 1, as `--set` takes it."""
        unit = "" if self.kind == "ratio" else KINDS[self.kind][0]
        return {each.path: f"{each.at(share):.9g} {unit}".strip() for each in self.values}


class Spreads(NamedTuple):
    """The `inputs`, and `notices` about values that are not spread as may be expected."""

    inputs: tuple[Spread, ...]
    notices: list[Notice]


def spreads(deck: Deck, widths: Mapping[str, Width], units: Mapping[str, str]) -> Spreads:
    """A later path overrides an earlier one's wildcard. Bare numbers in text are in the `units`."""
    chosen: dict[tuple[str | None, KeyPath], SpreadValue] = {}
    written: dict[tuple[str | None, KeyPath], str] = {}
    notices = []
    for path, width in widths.items():
        try:
            found, missed = _found(deck, path)
            notices += missed
            for each in _with_reaches(found, width, units):
                place = (each.operation, each.key)
                if place in chosen and not has_wildcard(written[place]) and not has_wildcard(path):
                    raise ValueError(f"{written[place]} is the same value; give it once")
                chosen[place] = each
                written[place] = path
        except ValueError as error:
            raise UsageError(f"--scatter {path}={width}: {error.args[0]}") from None
        if looks_one_sided(width):
            text = f"{path}={width} is spread both ways, down as well as up"
            hint = f"for one side only write {path}=0:{width}, or for unequal sides such as -10%:+30%"
            notices.append(Notice("spread-both-ways", path, text, hint))
    groups: dict[str, list[SpreadValue]] = {}
    for each in chosen.values():
        if each.reach:
            groups.setdefault(each.group, []).append(each)
    inputs = tuple(Spread(group, _kind(values[0].key), tuple(values)) for group, values in groups.items())
    if zeros := [each.path for each in chosen.values() if not each.reach]:
        text = f"not spread, since a percentage of zero is zero: {', '.join(zeros)}; give a quantity"
        notices.append(Notice("zero-not-spread", zeros[0], text))
    return Spreads(inputs, notices)


def _found(deck: Deck, path: str) -> tuple[list[SpreadValue], list[Notice]]:
    """The values in the deck and in its operations, and a notice for the values that an operation removes."""
    own = list(_in_deck(deck, path))
    found = list(own)
    notices = []
    for index, operation in enumerate(deck.operations):
        replacing, missed = _in_operation(deck, index, path, own)
        found += replacing
        if missed:
            text = (
                f"NOT SPREAD in '{operation.name}': {', '.join(missed)}, because that operation sets "
                "another key instead; scatter that key too"
            )
            notices.append(Notice("not-spread-in-operation", missed[0], text))
    if not found:
        raise ValueError(f"the deck has no quantity there to spread; {_advice(deck, path)}")
    return found, notices


def _with_reaches(found: list[SpreadValue], width: Width, units: Mapping[str, str]) -> Iterator[SpreadValue]:
    kind = _kind(found[0].key)
    deviations = read_deviations(width, kind, units.get(kind))
    if deviations.relative and not any(each.nominal for each in found):
        raise ValueError(
            f"a percentage of zero spreads nothing; give a quantity, such as 0.1 {KINDS[kind][:2][-1]}"
        )
    for each in found:
        shift, reach = deviations.about(each.nominal)
        yield replace(each, reach=reach, shift=shift)


def _in_deck(deck: Deck, path: str) -> Iterator[SpreadValue]:
    for reached in reached_by(deck, path):
        nominal = _nominal(deck, reached.key)
        if isinstance(nominal, float):
            yield SpreadValue(reached.group, reached.path, reached.key, None, nominal)


def _in_operation(
    deck: Deck, index: int, path: str, own: list[SpreadValue]
) -> tuple[list[SpreadValue], list[str]]:
    """The values that it puts in place of the deck's `own`, and the groups of those for which it has none.

    A further entry of its `set` moves each.
    """
    operation = deck.operations[index]
    if not operation.set:
        return [], []
    operated = with_settings(deck, operation.set)
    replaced = list(targets_of(deck, operation.set).values())
    found: list[SpreadValue] = []
    with suppress(ValueError):  # it may have replaced the item that the path names
        found = list(_in_deck(operated, path))
    groups = {each.group for each in found}
    missed = []
    for each in own:
        if each.group in groups or not _lies_within(each.key, replaced):
            continue
        nominal = _nominal(operated, each.key)
        if not isinstance(nominal, float) or _in_replaced_list(each.key, replaced):
            missed.append(each.group)
        else:  # the same item, under another name
            found.append(replace(each, path=path_to(operated, each.key), nominal=nominal))
    prefix = path_to(deck, ("operations", index, "set"))
    replacing = [
        replace(each, path=f"{prefix}.{each.path}", operation=operation.name)
        for each in found
        if _lies_within(each.key, replaced) or each.nominal != _nominal(deck, each.key)
    ]
    return replacing, list(dict.fromkeys(missed))


def _in_replaced_list(key: KeyPath, replaced: list[KeyPath]) -> bool:
    """Then an item's number does not tell which item it is."""
    return any(_lies_within(key[:depth], replaced) for depth, step in enumerate(key) if isinstance(step, int))


def _lies_within(key: KeyPath, places: list[KeyPath]) -> bool:
    by_other_name = (*key[:-1], OTHER_NAME.get(str(key[-1])))
    return any(place in (key[: len(place)], by_other_name) for place in places)


def _advice(deck: Deck, path: str) -> str:
    """For a path that leads to no quantity."""
    for reached in reached_by(deck, path):
        curve = held_at(deck, (*reached.key[:-1], "stiffness_curve"))
        if str(reached.key[-1]).startswith("stiffness") and curve:
            row = reached.path.rpartition(".")[0]
            return f"for a whole curve write {row}.stiffness_curve.+.stiffness"
        if "set" in reached.key:
            return "name the deck's own key, which is spread in every operation"
    return "name a value that the deck gives, or give this one first"


def _nominal(deck: Deck, target: KeyPath) -> Any:
    """A coefficient may stand under its other name, and a main bearing's value in `main_bearings`."""
    last = target[-1]
    owners = [held_at(deck, target[:-1])]
    if isinstance(owners[0], Bearing) and deck.journal_of(owners[0]) and deck.throw_engine:
        owners.append(deck.throw_engine.main_bearings)
    for owner in owners:
        for name in (last, OTHER_NAME.get(str(last))):
            if isinstance(owner, DeckPart) and name in owner.model_fields_set:
                return getattr(owner, str(name))
    value = held_at(deck, target)
    return 0.0 if value is None and isinstance(owners[0], dict) else value


def _kind(target: KeyPath) -> str:
    """Of the quantity at a key. One that may also be a word or a quotient takes a plain number or a percentage."""
    annotation: Any = Deck
    kind = None
    for step in target:
        form, annotation = outline(annotation, isinstance(step, int))
        if form == "part":
            kind = quantity_kind(annotation, str(step))
            annotation = keys_of(annotation)[fold(str(step))].annotation
    return kind or "ratio"
