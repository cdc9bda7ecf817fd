"""The plant in one operation: which rows turn, who drives, who takes power, and what each link passes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from math import inf

from .description import Description
from .generator import USUAL_POWER_FACTOR
from .operation import Operation
from .tree import RowTree

_GENERATING = 0.5
"""With no propeller, consumers of at least this share of the engines' power are taken to be the whole load."""


@dataclass(frozen=True)
class Flow:
    """The power through a part at rated speed: what the engines behind it give at full load, less what is `taken`."""

    driving: float = 0.0
    taken: float = 0.0

    def __add__(self, other: Flow) -> Flow:
        return Flow(self.driving + other.driving, self.taken + other.taken)

    @property
    def power(self) -> float:
        return abs(self.driving - self.taken)


@dataclass(frozen=True)
class Branch:
    """Rows that closed links join, and the running engines that turn them. `propeller` is its row, if here."""

    rows: frozenset[int]
    engines: tuple[int, ...]
    propeller: int | None

    @property
    def root(self) -> int:
        """The row towards which its flows count."""
        return min(self.rows) if self.propeller is None else self.propeller


class Plant:
    """Engines and rows go by their indices in the deck. A deck that describes no engine still has engine 0."""

    def __init__(self, deck: Description, operation: Operation | None = None) -> None:
        self.deck = deck
        self.operation = operation or deck.operation
        self.whole: RowTree = RowTree(deck.mass_elastic)
        opened = {i for i, row in enumerate(deck.rows) if row.name in self.operation.open}
        self.tree = RowTree(deck.mass_elastic, opened)
        names = self.operation.running
        engines = enumerate(deck.all_engines)
        self.running = [i for i, engine in engines if names is None or engine.label in names] or [0]

    @property
    def powered(self) -> bool:
        """Whether every running engine gives its power. Otherwise each counts as 1 W in the flows."""
        engines = self.deck.all_engines
        return bool(engines) and all(engines[i].power for i in self.running)

    def _power(self, engine: int) -> float:
        return (self.deck.all_engines[engine].power or 1.0) if self.deck.all_engines else 1.0

    def _consumes(self, index: int) -> bool:
        row = self.deck.rows[index]
        return row.power is not None or bool(row.ground_stiffness or row.generator)

    @property
    def generators(self) -> list[int]:
        """The turning rows that have a `generator`."""
        return [index for index in sorted(self.turning) if self.deck.rows[index].generator]

    def rated_power(self, index: int) -> float:
        """Of a consumer, however little an operation takes from it. Zero for any other row."""
        row = self.deck.rows[index]
        given = [each.power or 0.0 for each in (row, *self.deck.unoperated.rows) if each.name == row.name]
        if row.generator and not any(given):
            return min(USUAL_POWER_FACTOR * row.generator.apparent_power, self.deck.engine_power or inf)
        return max(given) or (self.deck.engine_power if row.ground_stiffness else 0.0)

    @cached_property
    def drivers(self) -> dict[int, list[int]]:
        """For each engine that the table places, its rows: one for each cylinder, or those that it drives.

        The only engine of a deck needs no mark if one end of the table is left for it.
        """
        deck = self.deck
        found: dict[int, list[int]] = {}
        for i, row in enumerate(deck.rows):
            if (engine := deck.engine_of(row)) is not None:
                found.setdefault(engine, []).extend(repeat(i, max(len(row.cylinder), 1)))
        if deck.driven_throws and deck.joined_row is not None:
            through_joint = repeat(deck.joined_row, len(deck.driven_throws))
            found.setdefault(deck.throw_engine_index, []).extend(through_joint)
        ends = [row for row in self.whole.ends if row != deck.shaft_row and not self._consumes(row)]
        loaded = deck.shaft_row is not None or any(map(self._consumes, range(len(deck.rows))))
        if not found and len(deck.all_engines) < 2 and len(ends) == 1 and loaded:
            found[0] = ends
        return found

    @cached_property
    def branches(self) -> list[Branch]:
        """The parts that turn. An engine that the table does not place turns the part with the propeller."""
        found = []
        seen: set[int] = set()
        sink = self.deck.shaft_row
        for start in range(len(self.deck.rows)):
            if start in seen:
                continue
            rows = frozenset(self.tree.reach(start))
            seen |= rows
            engines = [
                each for each in self.running if rows.intersection(self.drivers.get(each, [sink or 0]))
            ]
            if engines:
                found.append(Branch(rows, tuple(engines), sink if sink in rows else None))
        return found

    @cached_property
    def turning(self) -> frozenset[int]:
        return frozenset().union(*(branch.rows for branch in self.branches))

    def link_turns(self, link: int) -> bool:
        return link in self.turning and link in self.tree.links

    @property
    def shaft_turns(self) -> bool:
        """Whether the segments and the propeller do."""
        return self.deck.shaft_row is None or self.deck.shaft_row in self.turning

    @property
    def dragged(self) -> list[int]:
        """The engines that do not run, but are turned by the others."""
        stopped = (engine for engine in self.drivers if engine not in self.running)
        return [engine for engine in stopped if self.turning.intersection(self.drivers[engine])]

    def has_load(self, branch: Branch) -> bool:
        return branch.propeller is not None or any(map(self._consumes, branch.rows))

    @cached_property
    def is_generator_set(self) -> bool:
        """A plant with no propeller, whose consumers take what its engines give."""
        deck = self.deck
        if deck.propeller or deck.propeller_row is not None:
            return False
        taken = [row.power for row in deck.rows if row.power is not None]
        if any(row.ground_stiffness or row.generator for row in deck.rows):
            return True
        return bool(taken) and sum(taken) >= _GENERATING * deck.engine_power

    def free_end(self, engine: int | None = None) -> int:
        """The end of the table beyond the most cylinders, of one engine or of all; of equals, the first."""
        rows = self.deck.rows
        sink = self.deck.shaft_row
        own = range(len(rows)) if engine is None else self.drivers.get(engine, ())
        weight = {row: len(rows[row].cylinder) or int(rows[row].engine is not None) for row in own}
        start = len(rows) - 1 if sink is None else sink
        passed = {start: weight.get(start, 0)}
        for left, _, reached in self.whole.walk(start):
            passed[reached] = passed[left] + weight.get(reached, 0)
        ends = [row for row in self.whole.ends if row != sink]
        return max(ends, key=lambda row: passed[row], default=0)

    def engine_nearest(self, *rows: int) -> int:
        """The engine that the fewest links part from these rows; so the one whose crankshaft they belong to."""
        owners = {row: engine for engine, own in self.drivers.items() for row in own}
        steps = dict.fromkeys(rows, 0)
        for left, _, reached in self.whole.walk(rows[0]):
            steps.setdefault(reached, steps[left] + 1)
        nearest = min(owners, key=lambda row: steps[row], default=None)
        return 0 if nearest is None else owners[nearest]

    def share(self, link: int) -> float | None:
        """A link's part of the running engines' power, if the deck shows it."""
        flow = self.flows.get(link)
        return None if flow is None else flow.power / self.whole_flow.power

    def supply(self, branch: Branch) -> Flow:
        """All that a branch's engines give, and all that its consumers take."""
        taken = sum(self.deck.rows[row].power or 0.0 for row in branch.rows)
        return Flow(sum(map(self._power, branch.engines)), taken)

    @property
    def whole_flow(self) -> Flow:
        """All that the running engines give."""
        return Flow(sum(map(self._power, self.running)))

    @property
    def propeller_flow(self) -> Flow:
        """The propeller takes the rest."""
        if self.deck.shaft_row is None:
            return self.whole_flow
        return next((self.supply(each) for each in self.branches if each.propeller is not None), Flow())

    @property
    def installed_power(self) -> float:
        """Of all the engines, running or not."""
        return sum(map(self._power, range(len(self.deck.all_engines)))) or 1.0

    @property
    def propeller_engines(self) -> float:
        """The share of all the engines' power that is there to turn the propeller."""
        return self.propeller_flow.driving / self.installed_power

    def segment_flow(self, index: int) -> Flow | None:
        """Each throw aft of a segment has taken its cylinder's part out of it."""
        deck = self.deck
        if deck.joined_row is None and (deck.rows or not deck.driven_throws):
            return None
        behind = sum(throw < index for throw in deck.driven_throws)
        if not behind or deck.throw_engine_index not in self.running:
            return self.propeller_flow
        cylinders = len(self.drivers.get(deck.throw_engine_index, deck.driven_throws))
        return self.propeller_flow + Flow(-self._power(deck.throw_engine_index) * behind / cylinders)

    @cached_property
    def flows(self) -> dict[int, Flow]:
        """For each turning link whose power the deck shows, by the index of its row."""
        found: dict[int, Flow] = {}
        for branch in self.branches:
            found |= self._flows_in(branch)
        return found

    @cached_property
    def idle_links(self) -> set[int]:
        """Those that turn with no load, since an open clutch has cut off their engine or their consumer."""
        if not self.operation.open:
            return set()
        closed = Plant(self.deck, self.operation.model_copy(update={"open": (), "running": None}))
        return {link for link in closed.flows if link in self.turning and link not in self.flows}

    def flow(self, link: int) -> Flow | None:
        """Through a turning link, if the deck shows it."""
        return Flow() if link in self.idle_links else self.flows.get(link)

    def _flows_in(self, branch: Branch) -> dict[int, Flow]:
        beyond = self.tree.beyond_links(branch.root)
        own = self._row_flows(branch)
        found = {}
        for link, rows in beyond.items():
            sides = [rows] if branch.propeller is not None else [rows, branch.rows - rows]
            if all(not own.keys().isdisjoint(side) for side in sides):
                found[link] = sum((own[row] for row in rows if row in own), Flow())
        return found | self._stated_flows(branch, beyond)

    def _row_flows(self, branch: Branch) -> dict[int, Flow]:
        """What each engine's and consumer's row puts in or takes out. Empty if the balance is not known.

        With no propeller to take the rest, the consumers share all that the engines give.
        """
        rows = self.deck.rows
        supply = self.supply(branch)
        consumers = [row for row in branch.rows if self._consumes(row)]
        balanced = branch.propeller is not None or self.deck.shaft_row is not None or self.is_generator_set
        if not balanced:
            return {}
        own = {row: Flow() for engine in self.dragged for row in self.drivers[engine] if row in branch.rows}
        for engine in branch.engines:
            for row in self.drivers.get(engine, ()):
                own[row] = own.get(row, Flow()) + Flow(self._power(engine) / len(self.drivers[engine]))
        for row in consumers:
            if branch.propeller is None:
                share = (rows[row].power or 0.0) / supply.taken if supply.taken else 1 / len(consumers)
                own[row] = own.get(row, Flow()) + Flow(-share * supply.driving)
            elif rows[row].power is not None:
                own[row] = own.get(row, Flow()) + Flow(0.0, rows[row].power or 0.0)
        return own

    def _stated_flows(self, branch: Branch, beyond: dict[int, set[int]]) -> dict[int, Flow]:
        """A gear's `torque_share` holds for it, and for a branch beyond it that has no cylinders."""
        rows = self.deck.rows
        table = self.deck.mass_elastic
        gears = [link for link in beyond if rows[link].torque_share and table and table.is_gear(link)]
        found = {}
        gears.sort(key=lambda link: -len(beyond[link]))  # so that an inner branch overrides an outer one
        for gear in gears:
            found[gear] = Flow((rows[gear].torque_share or 0.0) * self.supply(branch).driving)
            if branch.propeller is not None and not any(rows[row].cylinder for row in beyond[gear]):
                found |= {link: found[gear] for link in beyond if beyond[link] < beyond[gear]}
        return found
