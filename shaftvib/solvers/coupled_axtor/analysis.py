"""The axial and torsional calculation, with whatever the caller asks for beside the modes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from ...arrays import FloatArray
from ...elements.cylinder import engine_orders
from ...model.deck import Deck
from ...notice import Notice, distinct
from ...units import RPM
from ..result import Result
from .assembly.network import AXIAL, TWIST
from .assembly.parts import Section
from .assembly.train import Train, has_torsional_table, lacks_axial
from .excitation.orders import Order, excited_orders, order_name
from .excitation.running_point import RunningPoint
from .modes.natural import AxtorMode, firing_engines, natural_modes
from .modes.stations import Station, stations_of

if TYPE_CHECKING:
    from ..sweep import Search
    from .forced.result import Forced, SolvedLines
    from .modes.campbell import TorsionalCampbell

_CLOSE = 0.05


@dataclass(frozen=True, kw_only=True, eq=False)
class AxtorResult(Result):
    """Modes by rising frequency, rigid rotation left out.

    `orders` are per turn of the engine, which turns at `engine_ratio` times the deck's speed; `excited` names
    those of every source. `separate` holds the torsional and then the axial modes, each motion taken alone.
    `at_reference` is the forced response again, at the speeds of the reference's forced values.
    """

    analysis = "axtor"
    stations: tuple[Station, ...]
    x: FloatArray
    modes: tuple[AxtorMode, ...]
    has_axial: bool
    orders: FloatArray
    order_names: tuple[str, ...]
    main_orders: tuple[float, ...]
    excited: tuple[Order, ...]
    engine_ratio: float
    has_cranks: bool
    sections: tuple[Section, ...]
    separate: tuple[AxtorMode, ...] | None = None
    forced: Forced | None = None
    at_reference: Forced | None = None
    campbell: TorsionalCampbell | None = None

    @property
    def engine_orders(self) -> list[FloatArray]:
        """For each engine, the orders of its vector sums."""
        return [engine_orders(engine) for engine in self.deck.all_engines] if self.deck else []

    @property
    def title(self) -> str:
        if self.deck and self.deck.operations:
            return f"{self.deck.title}: {self.deck.operation.name}"
        return super().title


def with_campbell(result: AxtorResult, deck: Deck) -> AxtorResult:
    """The result for this operated deck, with the Campbell diagram of its modes."""
    from .modes.campbell import campbell_diagram

    diagram = campbell_diagram(RunningPoint(deck), motions_of(deck), result.modes, result.excited)
    return replace(result, campbell=diagram)


def with_response(
    free: AxtorResult,
    speeds: Search | Sequence[float] | FloatArray,
    misfire: int | str | None = None,
    solved: SolvedLines | None = None,
) -> AxtorResult:
    """The `free` vibration with its forced response, which is uncoupled if it has separate modes.

    The lines may be `solved` already, by a call that differed only in its misfire.
    """
    from .forced.sweep import forced_response

    deck = free.deck
    assert deck is not None
    motions = motions_of(deck)
    lines: list[tuple[int, ...]] = [motions] if free.separate is None else [(motion,) for motion in motions]
    response = forced_response(deck, lines, speeds, misfire, solved)
    notes = tuple(dict.fromkeys([*free.notes, *response.notes]))
    return replace(free, forced=response, notices=distinct(free.notices, response.notices), notes=notes)


def free_vibration(deck: Deck, modes: int = 6, uncoupled: bool = False) -> AxtorResult:
    """The modes of an operated deck."""
    motions = motions_of(deck)
    running = RunningPoint(deck)
    train, found = natural_modes(running, motions, modes)
    separate = None
    if uncoupled:
        separate = tuple(mode for motion in motions for mode in natural_modes(running, (motion,), modes)[1])
    excited = excited_orders(train)
    lead = (firing_engines(train) or train.cranked_engines or train.plant.running)[0]
    orders, order_names = _listed_orders(train, lead, excited)
    return AxtorResult(
        deck=deck,
        backend="coupled-axtor",
        notices=distinct(deck.notices, train.notices, _mode_notices(deck, found)),
        notes=tuple(dict.fromkeys(_notes(running, train))),
        stations=stations_of(train),
        x=np.array([place.x for place in train.parts.curve]),
        modes=tuple(found),
        has_axial=AXIAL in motions,
        orders=orders,
        order_names=order_names,
        main_orders=tuple(each.own for each in excited if each.main and each.engine == lead),
        excited=tuple(excited),
        engine_ratio=next((crank.ratio for crank in train.parts.cranks.get(lead, {}).values()), 1.0),
        has_cranks=bool(firing_engines(train)),
        sections=tuple(train.parts.sections),
        separate=separate,
    )


def _listed_orders(train: Train, lead: int, excited: Sequence[Order]) -> tuple[FloatArray, tuple[str, ...]]:
    """The `lead` engine's orders, or with no cranks those that are excited; and their names."""
    engines = train.deck.all_engines
    orders = engine_orders(engines[lead] if engines else None)
    own_names = {}
    if train.cranked_engines:
        own_names = {each.own: each.name for each in excited if each.engine == lead}
    elif turning := [each.order for each in excited if each.order]:
        orders = np.unique(turning)
    return orders, tuple(own_names.get(order) or order_name(order, excited) for order in orders.tolist())


def motions_of(deck: Deck) -> tuple[int, ...]:
    """The motions for which the deck has the data."""
    if lacks_axial(deck):
        return (TWIST,)
    if not deck.segments and not any(row.Ip for row in deck.rows):
        return (AXIAL,)
    return (TWIST, AXIAL)


def _has_partial_axial_data(deck: Deck) -> bool:
    """Whether the deck lacks exactly one of the thrust block's stiffness and the table's axial links."""
    return has_torsional_table(deck) != (deck.thrust.stiffness is None)


def _notes(running: RunningPoint, train: Train) -> Iterator[str]:
    deck = train.deck
    yield from train.notes
    if (reason := lacks_axial(deck)) and not _has_partial_axial_data(deck):
        yield f"The modes are torsional only: {reason}."
    if not all(joint.torsional_stiffness for joint in deck.joints):
        yield "A joint is rigid in twist and axially; give a coupling that twists its `torsional_stiffness`."
    if train.parts.cranks and deck.journals and not deck.mass_elastic:
        yield "Each throw is a frame held at its journals; plain shafting is held at its bearings."
    if running.following_links:
        rpm = running.reference_speed / RPM
        yield f"The modes are for the couplings' stiffness at the mean torque of {rpm:.4g} rpm."


def _mode_notices(deck: Deck, modes: list[AxtorMode]) -> Iterator[Notice]:
    for one, other in combinations(modes, 2):
        mixed = (one.shares.mixed, other.shares.mixed)
        near = other.omega / one.omega - 1
        blended = near < 4 * _CLOSE and min(mixed) > 0.1
        touching = near < _CLOSE and max(mixed) > 1e-4
        if {one.motion, other.motion} == {"T", "A"} and (blended or touching):
            text = f"modes {one.label} and {other.label} are {near:.1%} apart and coupled"
            yield Notice(
                "coupled-modes", "", f"{text}: separate axial and torsional results are not valid here"
            )
    if _has_partial_axial_data(deck):
        path = "mass_elastic.rows" if has_torsional_table(deck) else "thrust.stiffness"
        yield Notice("torsional-only", path, f"the modes are torsional only: {lacks_axial(deck)}")
    if not modes:
        text = "the drive line is rigid, so it has no modes; give a link a stiffness"
        yield Notice("rigid-drive-line", "", text)
