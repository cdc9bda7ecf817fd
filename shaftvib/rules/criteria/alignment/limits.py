"""The verdicts on the line's list of limits, which the optimiser keeps too."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....solvers.align.load_envelope import WorstCase
from ...criterion import Criterion, Judge
from ...disciplines import ALIGNMENT
from ...needs import supported_shaft
from ...states.aligned import Aligned
from ...verdict import Verdict
from .needs import known_contact, known_film, top_shells, weights

OF_THE_LINE = partial(Criterion, discipline=ALIGNMENT, state=Aligned, needs=(supported_shaft, weights))
_UNITS = {
    **dict.fromkeys(("pressure", "contact", "stress"), (1e6, "MPa")),
    **dict.fromkeys(("slope", "binding", "joint_angle"), (1e-3, "mrad")),
    **dict.fromkeys(("web", "length", "joint_offset"), (1e-3, "mm")),
    "film": (1e-6, "µm"),
    "moment": (1e3, "kN m"),
    "flange": (1e-2, "%"),
}


def figure(kind: str, value: float) -> str:
    """A value of a limit's `kind`, for a question. Any other kind is a load."""
    size, unit = _UNITS.get(kind, (1e3, "kN"))
    return f"{float(f'{value / size:.3g}'):g} {unit}"


def held_limits(kind: str, judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """Each limit of this kind."""
    judge = judge.needing(*known_contact(state.line))
    for worst in state.envelope.worst:
        limit = worst.limit
        if limit.kind != kind:
            continue
        own = judge.of(limit.subject(state.line.mounts))
        yield _verdict(own, state, worst)


def _verdict(judge: Judge, state: Aligned, worst: WorstCase) -> Verdict:
    line = state.line
    limit = worst.limit
    if limit.kind == "film":
        judge = judge.needing(*known_film(line.mounts[limit.bearings[0]]))
    if limit.kind == "slope" and state.envelope.tips_over:
        judge = judge.needing(*top_shells(line))
    where = [worst.case.state.name] if len(line.conditions) > 1 else []
    if limit.kind == "flange":
        flange = worst.case.state.flanges[limit.index]
        moment, shear = flange.envelope.point(flange.loads)
        where.append(f"{figure('moment', moment)} and {figure('load', shear)}")
    if worst.case.lift_off:
        where.append("with lift-off")
    if worst.case.errors:
        where.append("with the worst offset errors")
    if breakdown := worst.case.breakdown:
        if limit.kind == "film" and breakdown.bearing != judge.subject:
            return judge.lacks(f"bearings.{breakdown.bearing}", "its film is broken")
        where.append("the film is broken" if limit.kind == "film" else "at rest")
    if (
        worst.kept
        and limit.instead_of
        and not limit.instead_of.own
        and limit.bearings[0] in state.aft_bearings
    ):
        slope = state.envelope.worst_of(limit.instead_of)
        if not slope.kept:
            where.append(f"in place of the slope of {figure('slope', slope.value)}")
    return judge.decide(worst.kept, worst.value, limit.value, where=", ".join(where), own=limit.own)
