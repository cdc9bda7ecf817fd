"""All sources together, as amplitudes of a few load patterns over speed and line.

Sources whose phases stay fixed against each other form a group, and a line is one order of one group.
Different groups meet in every phase, so their amplitudes add in each order and their ranges in the total.
Loads at fixed frequencies form groups of their own.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ....arrays import ComplexArray, FloatArray, IntArray
from ....errors import UnsuitableDeckError, UsageError
from ....model.plant import Plant
from ..assembly.network import Form
from ..forced.synthesis import common_cycles
from .cardan import CardanSource
from .sources import EngineSource, ExcitationSource, GivenSource

_SAME_ORDER = 1e-9
Group = list[ExcitationSource]


def distinct(orders: FloatArray) -> FloatArray:
    """In rising order, each once, and without 0."""
    ranked = np.sort(orders)
    return ranked[np.diff(ranked, prepend=0) > _SAME_ORDER * ranked]


def places_of(orders: FloatArray, among: FloatArray) -> IntArray:
    """The index of each order `among` distinct ones."""
    return np.searchsorted(among, orders * (1 + 2 * _SAME_ORDER), side="right") - 1


def _as_slice(places: list[int]) -> slice | None:
    """If they follow each other."""
    first = min(places, default=0)
    return slice(first, first + len(places)) if places == list(range(first, first + len(places))) else None


def _rates(source: ExcitationSource) -> FloatArray:
    """Its orders, or else its fixed frequency."""
    return source.orders + source.frequency


def _rates_of(group: Group) -> FloatArray:
    return distinct(np.concatenate([_rates(source) for source in group]))


def _joined(groups: list[Group], may_join: Callable[[Group, Group], bool]) -> list[Group]:
    """Each group joins the first one before it with which it repeats in a common period."""
    found: list[Group] = []
    for group in groups:
        for earlier in found:
            if may_join(earlier, group) and common_cycles(_rates_of(earlier + group)) is not None:
                earlier += group
                break
        else:
            found.append(list(group))
    return found


def highest_frequency(sources: list[ExcitationSource], speed: float) -> float:
    return max((float(source.orders.max()) * speed + source.frequency for source in sources), default=0.0)


def phase_groups(sources: list[ExcitationSource], plant: Plant) -> list[Group]:
    """Sources on one shaft are joined first, so that a load from beyond a gear never parts them.

    The phase between two engines is unknown, so where several turn one branch, each stands alone. A motor brings
    the loads that are given at its rows.
    """
    owners = {source: _owner(source, plant) if len(plant.running) > 1 else None for source in sources}

    def together(one: Group, other: Group) -> bool:
        return owners[one[0]] == owners[other[0]] and bool(one[0].frequency) == bool(other[0].frequency)

    singles = [[source] for source in sources]
    on_one_shaft = _joined(
        singles, lambda one, other: together(one, other) and one[0].ratio == other[0].ratio
    )
    return _joined(on_one_shaft, together)


def _owner(source: ExcitationSource, plant: Plant) -> int | None:
    """The engine that a source belongs to, if any."""
    if isinstance(source, EngineSource):
        return source.engine
    row = source.row if isinstance(source, CardanSource) else plant.deck.shaft_row
    if isinstance(source, GivenSource):
        if source.motor is not None:
            return source.motor
        row = next((i for i, each in enumerate(plant.deck.rows) if each.name == source.at), row)
        for engine, rows in plant.drivers.items():
            if row in rows:
                return engine
    alone = [branch for branch in plant.branches if row in branch.rows and len(branch.engines) == 1]
    return alone[0].engines[0] if alone else None


@dataclass(frozen=True, eq=False)
class LineGroup:
    """A group's `sources` and its `lines`.

    A misfire changes only its own engine's group, so the cases bring each group a few `variants`: the cylinder
    that misfires in it, or 0 for none.
    """

    sources: Group
    lines: slice
    variants: list[int]
    variant_of_case: IntArray


class Loads:
    """`orders` are the distinct ones, per turn at speed ratio 1, and `lines` the order of each line.

    The fixed frequencies come first among the `orders`, each with the order 0 and its place in `fixed`. Among the
    `lines` they stand for themselves. `joints` holds each universal joint with its line.

    `cases` holds the cylinder that misfires in each case, counted
    from 1 through the running engines in turn, or a single 0 for normal firing.
    """

    def __init__(self, sources: list[ExcitationSource], plant: Plant, misfire: int | str | None) -> None:
        self.engines = [source for source in sources if isinstance(source, EngineSource)]
        self.cases = self._cases(misfire)
        self.patterns: list[Form] = []
        self.groups: list[LineGroup] = []
        self.lines: FloatArray = np.zeros(0)
        self._places: dict[ExcitationSource, tuple[list[int], list[int]]] = {}
        self.joints: list[tuple[CardanSource, int]] = []
        is_fixed: list[bool] = []
        for group in phase_groups(sources, plant):
            orders = _rates_of(group)
            is_fixed += [bool(group[0].frequency)] * len(orders)
            for source in group:
                lines = places_of(_rates(source), orders)
                if isinstance(source, CardanSource):
                    self.joints.append((source, len(self.lines) + int(lines[0])))
                self._places[source] = lines.tolist(), [self._column(each) for each in source.patterns]
            self.groups.append(self._line_group(group, slice(len(self.lines), len(self.lines) + len(orders))))
            self.lines = np.append(self.lines, orders)
        fixed = distinct(self.lines * is_fixed)
        orders = distinct(self.lines * np.logical_not(is_fixed))
        self.orders = np.append(np.zeros(len(fixed)), orders)
        self.fixed = np.append(fixed, np.zeros(len(orders)))
        self.order_of_line = np.where(
            is_fixed, places_of(self.lines, fixed), len(fixed) + places_of(self.lines, orders)
        )

    def frequencies(self, speeds: FloatArray) -> FloatArray:
        """(speed, order)"""
        return np.outer(speeds, self.orders) + self.fixed

    def line_frequencies(self, speeds: FloatArray, lines: IntArray) -> FloatArray:
        """Of one line at each speed."""
        orders = self.order_of_line[lines]
        return speeds * self.orders[orders] + self.fixed[orders]

    def are_alike(self, one: LineGroup, other: LineGroup) -> bool:
        """Whether each is one engine alone, with the same loads in each variant."""
        first, second, *more = *one.sources, *other.sources
        if more or not (isinstance(first, EngineSource) and isinstance(second, EngineSource)):
            return False
        offset = self._cylinders(second).start - self._cylinders(first).start
        return first.is_like(second) and other.variants == [each and each + offset for each in one.variants]

    def on_patterns(self, source: ExcitationSource, sizes: ComplexArray) -> ComplexArray:
        """(pattern), from the `sizes` on the source's own patterns."""
        found = np.zeros(len(self.patterns), dtype=complex)
        np.add.at(found, self._places[source][1], sizes)
        return found

    def _cylinders(self, source: ExcitationSource) -> range:
        """The numbers that its cylinders have among the cases."""
        first = 1
        for engine in self.engines:
            if engine is source:
                return range(first, first + engine.cylinders)
            first += engine.cylinders
        return range(0)

    def _line_group(self, sources: Group, lines: slice) -> LineGroup:
        own = {number for source in sources for number in self._cylinders(source)}
        seen = [case if case in own else 0 for case in self.cases]
        variants, variant_of_case = np.unique(seen, return_inverse=True)
        return LineGroup(sources, lines, variants.tolist(), variant_of_case)

    def _column(self, pattern: Form) -> int:
        if pattern not in self.patterns:
            self.patterns.append(pattern)
        return self.patterns.index(pattern)

    def _cases(self, misfire: int | str | None) -> list[int]:
        if misfire is None:
            return [0]
        count = sum(engine.cylinders for engine in self.engines)
        if not count:
            message = "has no firing cylinders, so none can misfire"
            raise UnsuitableDeckError(("engine",), message, hint="leave out --misfire")
        if misfire == "all":
            return list(range(1, count + 1))
        if not isinstance(misfire, int) or not 1 <= misfire <= count:
            raise UsageError(f"the misfiring cylinder must be from 1 to {count}, or all, not {misfire}")
        return [misfire]

    def amplitudes(self, speeds: FloatArray, group: LineGroup) -> ComplexArray:
        """(variant, speed, line of the group, pattern)"""
        normal = np.zeros((1, len(speeds), len(self.lines[group.lines]), len(self.patterns)), dtype=complex)
        for source in group.sources:
            self._add(normal, source, source.amplitudes(speeds)[None])
        found = np.repeat(normal, len(group.variants), axis=0)
        for engine in self.engines:
            numbers = self._cylinders(engine)
            own = [i for i, number in enumerate(group.variants) if number in numbers]
            if own:
                change = engine.misfiring(speeds, [numbers.index(group.variants[i]) for i in own])
                self._add(found[own[0] : own[-1] + 1], engine, change)
        return found

    def _add(self, total: ComplexArray, source: ExcitationSource, amplitudes: ComplexArray) -> None:
        """Two of a source's patterns or orders may be one, and are then added one at a time."""
        lines, columns = self._places[source]
        if (own_lines := _as_slice(lines)) and (own_columns := _as_slice(columns)):
            total[:, :, own_lines, own_columns] += amplitudes
            return
        if len(set(lines)) == len(lines) and len(set(columns)) == len(columns):
            total[:, :, np.array(lines)[:, None], columns] += amplitudes
            return
        for order, line in enumerate(lines):
            for pattern, column in enumerate(columns):
                total[:, :, line, column] += amplitudes[:, :, order, pattern]
