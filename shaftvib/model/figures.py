"""Results as plain named numbers, so that any two can be compared."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from .reference import Expected, Reference, Tolerance

RESULT_FORMAT = 1
Step = str | int | None
"""A step into a result: a key or a name, an item's place from 0, or None for the first item."""


@dataclass(frozen=True)
class Figure:
    """One number of a reference. Ours at the same `path`, times `scale`, is held against it."""

    path: tuple[Step, ...]
    kind: str
    value: float
    tolerances: tuple[Tolerance, ...] = ()
    scale: float = 1.0


def counterpart(name: str, names: Sequence[str], by_rank: bool = False) -> int | None:
    """The index of `name`: as written, else in another case or spacing if that is clear, else as a rank from 1."""
    if name in names:
        return list(names).index(name)
    if by_rank and re.fullmatch(r"[0-9]{1,6}", name):
        return int(name) - 1 if 1 <= int(name) <= len(names) else None
    folded = [re.sub(r"[\s_-]", "", each.casefold()) for each in (name, *names)]
    return folded.index(folded[0], 1) - 1 if folded.count(folded[0]) == 2 else None


def reference_figures(reference: Reference) -> Iterator[Figure]:
    def figures(path: tuple[Step, ...], values: dict[str, Expected], key: str, kind: str) -> Iterator[Figure]:
        return (
            Figure((*path, name, key), kind, each.value, each.tolerances) for name, each in values.items()
        )

    if reference.lateral and reference.speed:
        yield Figure(("lateral", "speed_rad_s"), "speed", reference.speed)
    for analysis in ("lateral", "axtor", "overhung"):
        yield from figures((analysis, "modes"), getattr(reference, analysis), "omega_rad_s", "frequency")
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
