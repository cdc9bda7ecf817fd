"""All the doubts about a deck, each slip once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ...errors import KeyPath
from ..description import Description
from ..paths import key_name
from ..settings import nearest_setting, targets_of
from .doubt import Doubt, Grade
from .flanges import unlikely_flanges
from .gas import unlikely_gas
from .hubs import unlikely_hubs
from .layout import unlikely_layout
from .materials import unlikely_materials
from .proportions import out_of_proportion
from .rating import unlikely_rating
from .running import unlikely_running
from .scale import Scale
from .sizes import unusual_sizes

_STAGES = (
    (unusual_sizes, unlikely_layout),
    (unlikely_rating,),
    (unlikely_running, unlikely_gas, unlikely_hubs, unlikely_flanges, unlikely_materials, out_of_proportion),
)
"""No value is held against one that an earlier stage found to be wrong."""
_MOST_WARNINGS = 20


def doubts_about(
    deck: Description, in_text: Callable[[set[KeyPath]], Iterable[Doubt]] | None = None
) -> tuple[Doubt, ...]:
    """The gravest come first. `in_text` is told the doubted keys, and finds what only the text shows."""
    own = _in_one_operation(deck)
    found = [*own, *_in_settings(deck, own)]
    if in_text:
        found = _once([*found, *in_text({doubt.path for doubt in found})])
    return tuple(_naming_others(deck, doubt) for doubt in found)


def warnings_of(doubts: Iterable[Doubt]) -> list[tuple[str, KeyPath, str]]:
    """The code, key and message of each warning. Those after the first few are counted, with no key."""
    found = [(each.code, each.written_at, each.message) for each in doubts if each.grade < Grade.UNUSUAL]
    if len(found) > _MOST_WARNINGS:
        more = f"{len(found) - _MOST_WARNINGS} more values are unusual"
        found[_MOST_WARNINGS:] = [("more-unusual-values", (), more)]
    return found


def _in_one_operation(deck: Description) -> list[Doubt]:
    found: list[Doubt] = []
    for stage in _STAGES:
        scale = Scale(
            deck, [key for doubt in found if doubt.grade == Grade.CONTRADICTION for key in doubt.keys]
        )
        found += [doubt for check in stage for doubt in check(scale)]
    return _once(found)


def _once(doubts: list[Doubt]) -> list[Doubt]:
    """A doubt is left out if one that is as grave already explains it. Those about one key are the most exact."""
    explained: set[tuple[KeyPath, KeyPath]] = set()
    kept = []
    for doubt in sorted(doubts, key=lambda doubt: (doubt.grade, bool(doubt.others))):
        outer = (key[:length] for key in doubt.keys for length in range(1, len(key) + 1))
        if explained.isdisjoint((doubt.entry[:2], key) for key in outer):
            explained.add((doubt.entry[:2], doubt.path))
            kept.append(doubt)
    return kept


def _in_settings(deck: Description, own: list[Doubt]) -> Iterator[Doubt]:
    """What an operation's `set` makes doubtful, reported at the nearest entry of the `set`."""
    known = {(doubt.path, doubt.grade) for doubt in own}
    for index, operation in enumerate(deck.operations):
        if not operation.set:
            continue
        operated = deck.operated(operation.name)
        targets = targets_of(deck, operation.set)
        for doubt in _in_one_operation(operated):
            is_set = doubt.path in targets.values() and doubt not in own
            is_narrowed = doubt.path[0] == "operations" or doubt.path in (("speed", "min"), ("speed", "max"))
            if not is_set and (is_narrowed or (doubt.path, doubt.grade) in known):
                continue
            nearest = (nearest_setting(targets, key) for key in doubt.keys)
            written = next(filter(None, nearest), next(iter(targets)))
            message = doubt.message
            if doubt.path != targets[written]:
                message = f"with this value, {key_name(operated, doubt.path)} {message}"
            yield replace(doubt, message=message, entry=("operations", index, "set", written))


def _naming_others(deck: Description, doubt: Doubt) -> Doubt:
    if not doubt.others:
        return doubt
    names = ", ".join(key_name(deck, key) for key in doubt.others)
    return replace(doubt, message=f"{doubt.message}; also check {names}")
