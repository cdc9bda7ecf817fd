"""The bearings' loads and films for many settings of one line, with bearings that may pull.

On its support points the shaft is linear: R = R₀ + A·δ, with δ the movements of the feet and A the influence numbers.
Only a film or a lining is balanced anew for each setting.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import isfinite

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import mounts
from ...elements.channels import V
from ...elements.film import Film
from ...elements.shaft import Shaft
from ...errors import KeyPath
from ...model.alignment import Condition
from ...model.deck import Deck
from .bedded import BeddedLine
from .carrying import carrying
from .line import ShaftLine
from .loading import Setting, condition_change, deck_setting
from .state import Carried

_OF_A_BEARING = (("offset",), ("offset_H",), ("slope",), ("thermal", "rise"))


def only_moves_feet(key: KeyPath) -> bool:
    """Whether the feet move in proportion to this key's value, and nothing else of the line depends on it."""
    match key:
        case (
            ("bearings", int(), *own)
            | ("engine", "main_bearings", *own)
            | ("engines", int(), "main_bearings", *own)
        ):
            return tuple(own) in _OF_A_BEARING
        case ("conditions" | "hull", int(), "offsets" | "slopes" | "wear", _):
            return True
    return False


def carried_after(
    deck: Deck, condition: str | None, moved: Sequence[Deck], amounts: FloatArray
) -> list[list[Carried] | None]:
    """For each sample, each condition or the one named; None if a film or lining found no balance.

    Each of the `moved` decks differs from `deck` by one movement. `amounts` is (sample, movement), in shares of those.
    """
    line = ShaftLine(deck, resolution=0)
    cases = deck.all_conditions if condition is None else [line.condition(condition)]
    by_movement = [_settings(each) for each in moved]
    by_condition = []
    for case in cases:
        moves = [settings[case.name] - line.setting_in(case) for settings in by_movement]
        by_condition.append(_carried(carrying(line, case), case, moves, amounts))
    samples = [list(each) for each in zip(*by_condition, strict=True)]
    return [sample if all(map(_is_known, sample)) else None for sample in samples]


def _settings(deck: Deck) -> dict[str, Setting]:
    """In each condition."""
    own = mounts(Shaft(deck))
    return {case.name: deck_setting(own) + condition_change(deck, own, case) for case in deck.all_conditions}


def _carried(
    line: ShaftLine, condition: Condition, moves: list[Setting], amounts: FloatArray
) -> list[Carried]:
    solved = line.solve(condition)
    feet = np.stack([line.supports.moved_feet(move) for move in moves], axis=-1)
    films: list[dict[str, float]] = [{} for _ in amounts]
    if isinstance(line, BeddedLine):
        loads, gaps = line.after_moves(solved, feet, amounts.T)
        films = [_least_films(line, own) for own in gaps]
    else:
        loads = solved.statics.reaction[:, [V]] + line.response(feet, solved).reaction[:, V] @ amounts.T
    reactions = (line.members @ loads).T.tolist()
    return [
        Carried(condition.name, dict(zip(line.names, own, strict=True)), least)
        for own, least in zip(reactions, films, strict=True)
    ]


def _least_films(line: BeddedLine, gaps: FloatArray) -> dict[str, float]:
    return {
        line.names[index]: float(bed.bore.thickness(own).min())
        for (index, bed), own in zip(line.beds.items(), gaps, strict=True)
        if isinstance(bed, Film)
    }


def _is_known(carried: Carried) -> bool:
    return all(map(isfinite, carried.reactions.values()))
