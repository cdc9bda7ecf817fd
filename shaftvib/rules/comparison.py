"""Our numbers against a reference's, within tolerances."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import pi
from typing import Any

from ..model.figures import Figure, counterpart
from ..model.reference import TOLERANCE_KINDS, Tolerance
from ..model.sampled import Sampled
from ..solvers.result import Result
from ..units import GRAVITY
from .curve_comparison import telling_point

DEFAULT = (Tolerance(0.02, "ratio"),)
_NEAR_ZERO = 0.01
"""A relative tolerance is taken of at least this share of the greatest value of the same table."""
_NOISE = {
    "force": 1e-5,
    "moment": 1e-5,
    "stress": 1e-2,
    "pressure": 1e-2,
    "length": 1e-11,
    "slope": 1e-11,
    "number": 1e-7,
}
_UNNAMED = {
    "conditions",
    "bearings",
    "modes",
    "sections",
    "criteria",
    "cases",
    "couplings",
    "points",
    "variants",
    "result",
}
_FACTORS = {
    GRAVITY: "9.81: kgf and N",
    2 * pi: "2π: Hz and rad/s",
    60: "60: Hz and cpm",
    30 / pi: "60/2π: rad/s and cpm",
    1000: "1000: a prefix, such as kN and N or mm and m",
    1000 * GRAVITY: "9810: tf and N",
    1000 / GRAVITY: "102: kN and kgf",
    10: "10: another influence step, or mm and cm",
}


@dataclass(frozen=True)
class Comparison:
    """`ours` is None where the reference's value has no counterpart, which is a failure.

    Two curves are shown by their greatest values, or else by those at the speed `at`. They are not `whole` if
    their speeds are too unlike to compare the peaks.
    """

    name: str
    kind: str
    ours: float | None
    theirs: float
    allowed: float
    at: float | None = None
    whole: bool = True

    @property
    def passed(self) -> bool:
        return self.ours is not None and abs(self.ours - self.theirs) <= self.allowed


@dataclass(frozen=True, kw_only=True, eq=False)
class DiffResult(Result):
    """`hints` name the conventions that would explain the differences."""

    analysis = "diff"
    subject: str
    deck_sha256: str | None
    source: str
    comparisons: tuple[Comparison, ...]
    hints: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.subject

    @property
    def exit_code(self) -> int:
        return 0 if all(each.passed for each in self.comparisons) else 1


def compare(
    ours: dict[str, Any], figures: Sequence[Figure], tolerances: Sequence[Sequence[Tolerance]]
) -> tuple[list[Comparison], list[str]]:
    """`ours` is a tree of names. A figure's own tolerance counts first, then the first of `tolerances` that applies."""
    tables: dict[tuple[object, ...], list[Figure]] = {}
    for figure in figures:
        table = (
            figure.path[:-2] if "influence" in figure.path[-3:-2] else (*figure.path[:-2], figure.path[-1])
        )
        tables.setdefault((*table, figure.kind), []).append(figure)
    comparisons = []
    hints = []
    for members in tables.values():
        spread = members[0].kind not in ("frequency", "speed", "root") and "check" not in members[0].path
        floor = _NEAR_ZERO * max(abs(figure.value) for figure in members) * spread
        table_rows = [_compared(ours, figure, floor, tolerances) for figure in members]
        comparisons += table_rows
        if hint := _convention(table_rows, "align" in members[0].path):
            hints.append(f"{table_rows[0].name}{' and the rest' * (len(members) > 1)}: {hint}.")
    return comparisons, hints


def _compared(
    ours: dict[str, Any], figure: Figure, floor: float, tolerances: Sequence[Sequence[Tolerance]]
) -> Comparison:
    name, found = _find(ours, figure)
    allowed = partial(_allowed, figure, floor, tolerances)
    if isinstance(found, Sampled):
        if figure.curve:
            point, whole = telling_point(found, figure.curve, allowed)
            return Comparison(name, figure.kind, point.ours, point.theirs, point.allowed, point.speed, whole)
        found = found.greatest
    value = found * figure.scale if isinstance(found, float) else None
    return Comparison(name, figure.kind, value, figure.value, allowed(abs(figure.value)))


def _find(tree: Any, figure: Figure) -> tuple[str, object]:
    """The figure's name in words, and what we have in its place."""
    words = []
    before = None
    for step in figure.path:
        names = list(tree) if isinstance(tree, dict) else []
        index = counterpart(step, names, by_rank=before == "modes") if isinstance(step, str) else step or 0
        found = index is not None and index < len(names)
        name = names[index or 0] if found else f"no. {step + 1}" if isinstance(step, int) else step
        if (
            name
            and (before in _UNNAMED or name not in _UNNAMED)
            and not (before == "conditions" and found and len(names) == 1)
        ):
            words.append(name)
        tree = tree[name] if found else None
        before = step
    if "influence" in figure.path[-3:-2]:
        words[-2:] = [f"{words[-2]} on {words[-1]}"]
    else:
        words[-1] = _without_unit(words[-1])
    return " ".join(words[words[0] == "align" :]), tree


def _without_unit(key: str) -> str:
    for unit in ("_rad_s", "_Nm", "_N", "_Pa", "_rad", "_m"):
        key = key.removesuffix(unit)
    return key.replace("_", " ")


def _allowed(figure: Figure, floor: float, fallbacks: Sequence[Sequence[Tolerance]], size: float) -> float:
    """The difference that is allowed on a value of this size."""
    alike = {figure.kind, TOLERANCE_KINDS.get(figure.kind)} - {"ratio"}
    size = max(size, floor)
    for tolerances in (figure.tolerances, *fallbacks, DEFAULT):
        if amounts := [
            t.amount * size if t.kind == "ratio" else t.amount
            for t in tolerances
            if t.kind in ("ratio", *alike)
        ]:
            break
    return max(*amounts, 1e-12 * size, _NOISE.get(figure.kind, 0.0))


def _convention(rows: list[Comparison], by_bearing: bool) -> str | None:
    """The change of sign, unit or order under which every value would agree best, if there is one."""
    ours = [row.ours for row in rows if row.ours is not None]
    rows = [row for row in rows if row.ours is not None]
    if all(row.passed for row in rows):
        return None
    top = max(abs(row.theirs) for row in rows)

    def misfit(values: list[float], factor: float) -> float:
        gaps = (
            abs(factor * value - row.theirs) / max(abs(row.theirs), 0.05 * top, 1e-300)
            for value, row in zip(values, rows, strict=True)
        )
        return max(gaps)

    factors = {1.0: ""} | {
        each: f"a factor of {name}" for factor, name in _FACTORS.items() for each in (factor, 1 / factor)
    }
    unlikely = ("kgf", "tf", "step") if rows[0].kind in ("frequency", "speed") else ("Hz", "cpm")
    trials = [
        (
            misfit(values, sign * factor) + 1e-3 * bool(order),
            " and ".join(filter(None, [flipped, name, order])),
        )
        for values, order in [(ours, ""), *[(ours[::-1], "the bearings in reverse order")] * by_bearing]
        for sign, flipped in ((1, ""), (-1, "all signs flipped"))
        for factor, name in factors.items()
        if not any(word in name for word in unlikely)
    ]
    best, words = min(trials)
    if words and best < 0.06:
        return f"the difference looks like {words}"
    unsigned = all(
        abs(abs(value) - abs(row.theirs)) <= max(row.allowed, 0.05 * abs(row.theirs))
        for value, row in zip(ours, rows, strict=True)
    )
    return (
        "the sizes agree, and some signs are flipped"
        if unsigned
        and any(value * row.theirs < 0 for value, row in zip(ours, rows, strict=True) if not row.passed)
        else None
    )
