"""The axial and torsional calculation, with whatever the caller asks for beside the modes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...elements.cylinder import engine_orders
from ...errors import UsageError
from ...model.deck import Deck
from ...units import RPM
from ..result import Result
from .assembly.network import AXIAL, TWIST
from .assembly.parts import Section
from .assembly.train import Train, lacks_axial
from .excitation.orders import Order, excited_orders, order_name
from .excitation.running_point import RunningPoint
from .modes.natural import AxtorMode, firing_engines, natural_modes
from .modes.stations import Station, stations_of

if TYPE_CHECKING:
    from .forced.result import Forced, SolvedLines
    from .forced.search import Search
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
    def title(self) -> str:
        if self.deck and self.deck.operations:
            return f"{self.deck.title}: {self.deck.operation.name}"
        return super().title


def axtor(
    deck: Deck,
    *,
    modes: int = 6,
    uncoupled: bool = False,
    forced: bool = False,
    speeds: Sequence[float] | FloatArray | None = None,
    misfire: int | str | None = None,
    operation: str | None = None,
    campbell: bool = False,
) -> AxtorResult:
    """The first coupled axial and torsional modes, and with `forced` the steady response over `speeds` (rad/s).

    `uncoupled` adds the modes of each motion alone, and makes the forced response uncoupled too.
    `misfire` is a cylinder's number, or "all" for the worst one at each speed. `operation` names one of the deck's,
    by default the first. `campbell` adds the modes over speed, and their critical speeds.
    """
    limits.require_count("the number of modes", modes, limits.MODES)
    if not forced and (speeds is not None or misfire is not None):
        raise UsageError("speeds and misfiring belong to the forced response; add --forced")
    deck = deck.operated(operation)
    result = free_vibration(deck, modes, uncoupled)
    if forced:
        from .forced.search import Search

        result = with_response(result, Search.of_deck(deck) if speeds is None else speeds, misfire)
    if forced and misfire is None and deck.reference and deck.forced_reference:
        again = with_response(result, deck.reference.forced_speeds)
        result = replace(result, at_reference=again.forced)
    return with_campbell(result, deck) if campbell else result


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
    warnings = [*free.warnings, *_forced_warnings(deck, response, speeds)]
    notes = [*free.notes, *response.notes]
    return replace(
        free, forced=response, notices=tuple(dict.fromkeys(warnings)), notes=tuple(dict.fromkeys(notes))
    )


def free_vibration(deck: Deck, modes: int = 6, uncoupled: bool = False) -> AxtorResult:
    """The modes of an operated deck."""
    motions = motions_of(deck)
    running = RunningPoint(deck)
    train, found = natural_modes(running, motions, modes)
    warnings, notes = _remarks(running, train, found)
    separate = _separate_modes(running, motions, modes) if uncoupled else None
    excited = excited_orders(train)
    lead = _lead_engine(train)
    orders, order_names = _listed_orders(train, lead, excited)
    return AxtorResult(
        deck=deck,
        backend="coupled-axtor",
        notices=tuple(dict.fromkeys(warnings)),
        notes=tuple(dict.fromkeys(notes)),
        stations=stations_of(train),
        x=np.array([place.x for place in train.parts.curve]),
        modes=tuple(found),
        has_axial=AXIAL in motions,
        orders=orders,
        order_names=order_names,
        main_orders=tuple(each.own for each in excited if each.main and each.engine == lead),
        excited=tuple(excited),
        engine_ratio=_engine_ratio(train, lead),
        has_cranks=bool(firing_engines(train)),
        sections=tuple(train.parts.sections),
        separate=separate,
    )


def _separate_modes(running: RunningPoint, motions: tuple[int, ...], count: int) -> tuple[AxtorMode, ...]:
    found = []
    for motion in motions:
        _, modes = natural_modes(running, (motion,), count)
        found += modes
    return tuple(found)


def _forced_warnings(
    deck: Deck, response: Forced, speeds: Search | Sequence[float] | FloatArray
) -> list[str]:
    from .forced.notices import cautions
    from .forced.search import Search

    in_range = np.ones(len(response.speeds), dtype=bool)
    if isinstance(speeds, Search):
        in_range = speeds.running(response.speeds)
    return [*response.warnings, *cautions(deck, response, in_range)]


def _cranked_engines(train: Train) -> list[int]:
    return [index for index in train.plant.running if index in train.parts.cranks]


def _lead_engine(train: Train) -> int:
    """The one whose orders the tables follow: the first that fires, or has cranks, or runs."""
    return (firing_engines(train) or _cranked_engines(train) or train.plant.running)[0]


def _engine_ratio(train: Train, engine: int) -> float:
    """Its speed over the deck's; 1 if it has no cranks."""
    cranks = train.parts.cranks.get(engine, {})
    return next((crank.ratio for crank in cranks.values()), 1.0)


def _listed_orders(train: Train, lead: int, excited: Sequence[Order]) -> tuple[FloatArray, tuple[str, ...]]:
    """The `lead` engine's orders, or with no cranks those that are excited; and their names."""
    engines = train.deck.all_engines
    orders = engine_orders(engines[lead] if engines else None)
    own_names = {}
    if _cranked_engines(train):
        own_names = {each.own: each.name for each in excited if each.engine == lead}
    elif excited:
        orders = np.unique([each.order for each in excited])
    return orders, tuple(own_names.get(order) or order_name(order, excited) for order in orders.tolist())


def motions_of(deck: Deck) -> tuple[int, ...]:
    """Those that the deck has the data for."""
    if lacks_axial(deck):
        return (TWIST,)
    if not deck.segments and not any(row.Ip for row in deck.rows):
        return (AXIAL,)
    return (TWIST, AXIAL)


def _remarks(running: RunningPoint, train: Train, modes: list[AxtorMode]) -> tuple[list[str], list[str]]:
    """The warnings and the notes on the modes."""
    deck = train.deck
    warnings = [*deck.warnings, *train.warnings, *_close_pairs(modes)]
    notes = list(train.notes)
    reason = lacks_axial(deck)
    if reason and (deck.thrust.stiffness is None or "clutch" in reason) and "table" in reason:
        notes.append(f"The modes are torsional only: {reason}.")
    elif reason:
        warnings.append(f"the modes are torsional only: {reason}")
    if deck.joints:
        notes.append(
            "A joint is rigid in twist and axially; a coupling that twists is a link of `mass_elastic`."
        )
    if not modes:
        warnings.append("the drive line is rigid, so it has no modes; give a link a stiffness")
    if train.parts.cranks and deck.journals and not deck.mass_elastic:
        notes.append("Each throw is a frame held at its journals; plain shafting is held at its bearings.")
    if running.following_links:
        rpm = running.reference_speed / RPM
        notes.append(f"The modes are for the couplings' stiffness at the mean torque of {rpm:.4g} rpm.")
    return warnings, notes


def _close_pairs(modes: list[AxtorMode]) -> list[str]:
    found = []
    for one, other in combinations(modes, 2):
        mixed = (one.shares.mixed, other.shares.mixed)
        near = other.omega / one.omega - 1
        blended = near < 4 * _CLOSE and min(mixed) > 0.1
        touching = near < _CLOSE and max(mixed) > 1e-4
        if {one.motion, other.motion} == {"T", "A"} and (blended or touching):
            found.append(
                f"modes {one.label} and {other.label} are {near:.1%} apart and coupled: "
                "separate axial and torsional results mislead here"
            )
    return found
