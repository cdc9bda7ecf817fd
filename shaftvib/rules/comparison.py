"""Our numbers against a reference's, within tolerances."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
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
        tables.setdefault(_table_of(figure), []).append(figure)
    comparisons = []
    hints = []
    for members in tables.values():
        floor = _floor(members)
        rows = [_compared(ours, figure, floor, tolerances) for figure in members]
        comparisons += rows
        if hint := _convention(rows, by_bearing="align" in members[0].path):
            others = " and the rest" if len(members) > 1 else ""
            hints.append(f"{rows[0].name}{others}: {hint}.")
    return comparisons, hints


def _is_influence(figure: Figure) -> bool:
    """Its path then ends in the raised bearing and the one that feels it."""
    return "influence" in figure.path[-3:-2]


def _table_of(figure: Figure) -> tuple[object, ...]:
    """What the figures of one table share: all of the path but the item, which is its last step but one."""
    above = figure.path[:-2]
    if _is_influence(figure):
        return (*above, figure.kind)
    return (*above, figure.path[-1], figure.kind)


def _floor(table: list[Figure]) -> float:
    """The least size of which a relative tolerance is taken. Frequencies and criteria each stand alone."""
    if table[0].kind in ("frequency", "speed", "root") or "check" in table[0].path:
        return 0.0
    return _NEAR_ZERO * max(abs(figure.value) for figure in table)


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
        own = _own_name(step, names, by_rank=before == "modes")
        name = own
        if own is None:
            name = f"no. {step + 1}" if isinstance(step, int) else step
        only_condition = before == "conditions" and own is not None and len(names) == 1
        heading = name in _UNNAMED and before not in _UNNAMED
        if name and not heading and not only_condition:
            words.append(name)
        tree = None if own is None else tree[own]
        before = step
    if _is_influence(figure):
        words[-2:] = [f"{words[-2]} on {words[-1]}"]
    else:
        words[-1] = _without_unit(words[-1])
    if words[0] == "align":
        del words[0]
    return " ".join(words), tree


def _own_name(step: str | int | None, names: list[str], by_rank: bool) -> str | None:
    """The one of our `names` that a step of the reference's path means. A step of None means the first."""
    index = counterpart(step, names, by_rank=by_rank) if isinstance(step, str) else step or 0
    return names[index] if index is not None and index < len(names) else None


def _without_unit(key: str) -> str:
    for unit in ("_rad_s", "_Nm", "_N", "_Pa", "_rad", "_m2", "_m"):
        key = key.removesuffix(unit)
    return key.replace("_", " ")


def _allowed(figure: Figure, floor: float, fallbacks: Sequence[Sequence[Tolerance]], size: float) -> float:
    """The difference that is allowed on a value of this size."""
    alike = {figure.kind, TOLERANCE_KINDS.get(figure.kind)} - {"ratio"}
    size = max(size, floor)
    for tolerances in (figure.tolerances, *fallbacks, DEFAULT):
        fitting = [each for each in tolerances if each.kind in ("ratio", *alike)]
        if fitting:
            break
    amounts = [each.amount * size if each.kind == "ratio" else each.amount for each in fitting]
    return max(*amounts, 1e-12 * size, _NOISE.get(figure.kind, 0.0))


def _convention(rows: list[Comparison], by_bearing: bool) -> str | None:
    """The change of sign, unit or order under which every value would agree best, if there is one."""
    ours = [row.ours for row in rows if row.ours is not None]
    rows = [row for row in rows if row.ours is not None]
    if all(row.passed for row in rows):
        return None
    misfit, words = min(_trials(ours, rows, by_bearing))
    if words and misfit < 0.06:
        return f"the difference looks like {words}"
    pairs = list(zip(ours, rows, strict=True))
    sizes_agree = all(
        abs(abs(value) - abs(row.theirs)) <= max(row.allowed, 0.05 * abs(row.theirs)) for value, row in pairs
    )
    flipped = any(value * row.theirs < 0 for value, row in pairs if not row.passed)
    return "the sizes agree, and some signs are flipped" if sizes_agree and flipped else None


def _trials(ours: list[float], rows: list[Comparison], by_bearing: bool) -> Iterator[tuple[float, str]]:
    """The misfit that each convention would leave, and that convention in words."""
    orders = {"": ours}
    if by_bearing:
        orders["the bearings in reverse order"] = ours[::-1]
    signs = {"": 1, "all signs flipped": -1}
    factors = _likely_factors(rows[0].kind)
    for order, flipped, factor in product(orders, signs, factors):
        misfit = _misfit(orders[order], signs[flipped] * factor, rows)
        if order:
            misfit += 1e-3  # so that a symmetric line keeps its order
        yield misfit, " and ".join(words for words in (flipped, factors[factor], order) if words)


def _likely_factors(kind: str) -> dict[float, str]:
    """Those by which a slip in units would change a value of this kind, either way, each in words."""
    unlikely = ("kgf", "tf", "step") if kind in ("frequency", "speed") else ("Hz", "cpm")
    factors = {1.0: ""}
    for factor, name in _FACTORS.items():
        if not any(word in name for word in unlikely):
            factors |= dict.fromkeys((factor, 1 / factor), f"a factor of {name}")
    return factors


def _misfit(values: list[float], factor: float, rows: list[Comparison]) -> float:
    """The greatest relative difference of the reference from these values times the factor."""
    least = max(0.05 * max(abs(row.theirs) for row in rows), 1e-300)
    return max(
        abs(factor * value - row.theirs) / max(abs(row.theirs), least)
        for value, row in zip(values, rows, strict=True)
    )
