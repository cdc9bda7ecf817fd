"""The bearings' loads, slopes and films for many settings of one line, with bearings that may pull.

On its support points the shaft is linear: R = R₀ + A·δ, with δ the movements of the feet and A the influence numbers.
Only a film or a lining is balanced anew for each setting.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import FloatArray
from ....elements.bearing import mounts
from ....elements.channels import VERTICAL, V
from ....elements.film import Film
from ....elements.shaft import Shaft
from ....errors import KeyPath
from ....model.alignment import Condition
from ....model.deck import Deck
from ....progress import steps
from ..beam.loading import BearingSetting, condition_change, deck_setting
from ..bearings.distributed_support import DistributedSupportLine
from ..bearings.support_model import support_model
from ..line import ShaftLine
from ..state import Reactions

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


def reactions_after(
    deck: Deck, condition: str | None, moved: Sequence[Deck], amounts: FloatArray
) -> list[list[Reactions] | None]:
    """For each sample, each condition or the one named; None if a film or lining found no balance.

    Each of the `moved` decks differs from `deck` by one movement. `amounts` is (sample, movement), in shares of those.
    """
    line = ShaftLine(deck, resolution=0)
    cases = deck.all_conditions if condition is None else [line.condition(condition)]
    by_movement = [_settings(each) for each in moved]
    by_condition = []
    for case in steps(cases, "condition", name=lambda case: case.name):
        moves = [settings[case.name] - line.setting_in(case) for settings in by_movement]
        by_condition.append(_in_condition(support_model(line, case), case, moves, amounts))
    samples = zip(*by_condition, strict=True)
    return [None if None in sample else list(sample) for sample in samples]


def _settings(deck: Deck) -> dict[str, BearingSetting]:
    """In each condition."""
    own = mounts(Shaft(deck))
    return {case.name: deck_setting(own) + condition_change(deck, own, case) for case in deck.all_conditions}


def _in_condition(
    line: ShaftLine, condition: Condition, moves: list[BearingSetting], amounts: FloatArray
) -> list[Reactions | None]:
    solved = line.solve(condition)
    unit_feet = np.stack([line.supports.moved_feet(move) for move in moves], axis=-1)
    feet = unit_feet @ amounts.T
    films: list[dict[str, float]] = [{} for _ in amounts]
    if isinstance(line, DistributedSupportLine):
        in_bores, gaps = line.after_moves(solved, unit_feet, amounts.T)
        feet += in_bores
        films = [_least_films(line, own) for own in gaps]
    balanced = np.isfinite(feet).all(axis=(0, 1))
    change = line.contact.response(np.nan_to_num(feet), solved.loose)
    reactions = line.members @ (solved.statics.reaction[:, [V]] + change.reaction[:, V])
    shaft_slopes = line.slopes(solved.statics.motion[..., None] + change.motion, VERTICAL).T
    bore_slopes = solved.setting.slope + amounts @ np.array([move.slope for move in moves])
    slopes = shaft_slopes - bore_slopes
    found: list[Reactions | None] = [None] * len(amounts)
    for sample in np.flatnonzero(balanced):
        loads = dict(zip(line.names, reactions[:, sample].tolist(), strict=True))
        pairs = zip(line.mounts, slopes[sample].tolist(), strict=True)
        in_long_bearings = {mount.name: slope for mount, slope in pairs if mount.area}
        found[sample] = Reactions(condition.name, loads, films[sample], in_long_bearings)
    return found


def _least_films(line: DistributedSupportLine, gaps: FloatArray) -> dict[str, float]:
    return {
        line.names[index]: float(support.bore.thickness(own).min())
        for (index, support), own in zip(line.distributed.items(), gaps, strict=True)
        if isinstance(support, Film)
    }
