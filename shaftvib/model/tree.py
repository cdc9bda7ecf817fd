"""The rows of a mass-elastic table as a tree. A link has the index of the row that gives it."""

from __future__ import annotations

from collections.abc import Callable, Collection

from .lumped import MassElastic


class RowTree:
    """`links` maps each link to the row at its other end. Those that are `opened` are left out."""

    def __init__(self, table: MassElastic | None, opened: Collection[int] = ()) -> None:
        count = len(table.rows) if table else 0
        targets = {row: table.target(row) for row in range(count) if row not in opened} if table else {}
        self.links: dict[int, int] = {row: other for row, other in targets.items() if other is not None}
        self._neighbours: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        for row, other in self.links.items():
            self._neighbours[row].append((other, row))
            self._neighbours[other].append((row, row))

    @property
    def ends(self) -> list[int]:
        """The rows with one link, or none."""
        return [row for row, neighbours in enumerate(self._neighbours) if len(neighbours) < 2]

    def walk(
        self, start: int, passable: Callable[[int], bool] = lambda link: True
    ) -> list[tuple[int, int, int]]:
        """The steps outward from `start`: the row that is left, the link, and the row that is reached."""
        steps = []
        seen = {start}
        waiting = [start]
        while waiting:
            row = waiting.pop()
            for other, link in self._neighbours[row]:
                if other not in seen and passable(link):
                    steps.append((row, link, other))
                    seen.add(other)
                    waiting.append(other)
        return steps

    def reach(self, start: int, passable: Callable[[int], bool] = lambda link: True) -> set[int]:
        """`start`, and the rows that links lead to from there."""
        return {start, *(reached for _, _, reached in self.walk(start, passable))}

    def beyond_links(self, root: int) -> dict[int, set[int]]:
        """For each link, the rows on its far side from `root`."""
        below: dict[int, set[int]] = {}
        found = {}
        for left, link, reached in reversed(self.walk(root)):
            found[link] = {reached} | below.get(reached, set())
            below.setdefault(left, set()).update(found[link])
        return found
