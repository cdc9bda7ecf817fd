"""Results as plain named numbers, so that any two can be compared."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from .faults import no_such
from .reference import FORCED_KINDS, Expected, ForcedValue, Reference, Tolerance
from .sampled import Sampled

RESULT_FORMAT = 1
FORCED_KEYS = {"torque": "torque_Nm", "stress": "stress_Pa", "twist": "twist_rad"}
_ORDER_ROUNDING = 1e-3
"""Behind a gear an order is no round number, so a reference may give it to this share."""
Step = str | int | None
"""A step into a result: a key or a name, an item's place from 0, or None for the first item."""


@dataclass(frozen=True)
class Figure:
    """One number of a reference. Ours at the same `path`, times `scale`, is held against it.

    Of a `curve` over speed, `value` is the greatest.
    """

    path: tuple[Step, ...]
    kind: str
    value: float
    tolerances: tuple[Tolerance, ...] = ()
    scale: float = 1.0
    curve: Sampled | None = None


def counterpart(name: str, names: Sequence[str], by_rank: bool = False) -> int | None:
    """The index of `name`: as written, else in another case or spacing if that is clear, else as a rank from 1."""
    if name in names:
        return list(names).index(name)
    if by_rank and re.fullmatch(r"[0-9]{1,6}", name):
        return int(name) - 1 if 1 <= int(name) <= len(names) else None
    folded = [re.sub(r"[\s_-]", "", each.casefold()) for each in (name, *names)]
    return folded.index(folded[0], 1) - 1 if folded.count(folded[0]) == 2 else None


def forced_place(value: ForcedValue, names: Sequence[str], orders: Sequence[float]) -> tuple[int, int | None]:
    """The index of its section or mass, and of its order if it has one. A LookupError says which is unknown."""
    index = counterpart(value.place, names)
    if index is None:
        raise LookupError(no_such("mass" if value.mass else "section", value.place, names))
    if value.order is None:
        return index, None
    gaps = [abs(order / value.order - 1) for order in orders]
    if min(gaps, default=1.0) > _ORDER_ROUNDING:
        known = ", ".join(f"{order:.5g}" for order in orders)
        raise LookupError(
            f"nothing excites order {value.order:g}; per turn of the shaft of speed.rated, the orders are {known}"
        )
    return index, gaps.index(min(gaps))


def reference_figures(reference: Reference) -> Iterator[Figure]:
    def figures(path: tuple[Step, ...], values: dict[str, Expected], key: str, kind: str) -> Iterator[Figure]:
        return (
            Figure((*path, name, key), kind, each.value, each.tolerances) for name, each in values.items()
        )

    if reference.lateral and reference.speed:
        yield Figure(("lateral", "speed_rad_s"), "speed", reference.speed)
    for analysis in ("lateral", "axtor", "overhung"):
        yield from figures((analysis, "modes"), getattr(reference, analysis), "omega_rad_s", "frequency")
    for each in reference.forced:
        for quantity, amplitude in each.amplitudes.items():
            path = ("forced", each.label, FORCED_KEYS[quantity])
            yield Figure(path, FORCED_KINDS[quantity], amplitude.value, amplitude.tolerances)
    if align := reference.align:
        for condition, reactions in ((align.condition, align.reactions), *align.conditions.items()):
            yield from figures(
                ("align", "conditions", condition, "bearings"), reactions, "reaction_N", "force"
            )
        yield from figures(
            ("align", "conditions", align.condition, "bearings"), align.slopes, "slope_rad", "slope"
        )
    if align and (influence := align.influence):
        names: Sequence[Step] = influence.bearings or range(len(influence.rows))
        for raised, row in zip(names, influence.rows, strict=True):
            for name, value in zip(names, row, strict=True):
                yield Figure(
                    ("align", "influence", raised, name),
                    "force",
                    value * (influence.unit or 1),
                    influence.tolerance,
                    influence.step,
                )


def settings_text(settings: Mapping[str, object]) -> str:
    """What a variant is called."""
    return ", ".join(f"{path}={value}" for path, value in settings.items())
