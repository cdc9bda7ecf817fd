"""The axial and torsional calculation, with whatever the caller asks for beside the modes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...elements.cylinder import engine_orders
from ...errors import UsageError
from ...model.deck import Deck
from ..result import Result
from .drive import lacks_axial
from .modes import AxtorMode, natural_modes
from .network import AXIAL, TWIST

if TYPE_CHECKING:
    from .forced import Forced

_CLOSE = 0.05


@dataclass(frozen=True)
class Station:
    """A row of a table, or a damper's ring, has no `x`."""

    name: str
    x: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class AxtorResult(Result):
    """Modes by rising frequency, rigid rotation left out.

    `orders` are per turn of the engine, which turns at `engine_ratio` times the deck's speed. `separate` holds
    the torsional and then the axial modes, each motion taken alone.
    """

    analysis = "axtor"
    stations: tuple[Station, ...]
    x: FloatArray
    modes: tuple[AxtorMode, ...]
    has_axial: bool
    orders: FloatArray
    main_orders: tuple[float, ...]
    engine_ratio: float
    has_cranks: bool
    separate: tuple[AxtorMode, ...] | None = None
    forced: Forced | None = None


def axtor(
    deck: Deck,
    *,
    modes: int = 6,
    uncoupled: bool = False,
    forced: bool = False,
    speeds: Sequence[float] | FloatArray | None = None,
    misfire: int | str | None = None,
) -> AxtorResult:
    """The first coupled axial and torsional modes, and with `forced` the steady response over `speeds` (rad/s).

    `uncoupled` adds the modes of each motion alone, and makes the forced response uncoupled too.
    `misfire` is a cylinder's number, or "all" for the worst one at each speed.
    """
    limits.require_count("the number of modes", modes, limits.MODES)
    if not forced and (speeds is not None or misfire is not None):
        raise UsageError("speeds and misfiring belong to the forced response; add --forced")
    engine, reason = deck.engine, lacks_axial(deck)
    motions: tuple[int, ...] = (TWIST,) if reason else (TWIST, AXIAL)
    if (
        not reason
        and not deck.segments
        and deck.mass_elastic
        and not any(row.Ip for row in deck.mass_elastic.rows)
    ):
        motions = (AXIAL,)
    orders = engine_orders(engine)
    drive, found = natural_modes(deck, motions, modes, orders)
    warnings, notes = [*deck.warnings, *drive.warnings, *_close_pairs(found)], list(drive.notes)
    if reason and deck.thrust.stiffness is None and "table" in reason:
        notes.append(f"The modes are torsional only: {reason}.")
    elif reason:
        warnings.append(f"the modes are torsional only: {reason}")
    if not found:
        warnings.append("the drive line is rigid, so it has no modes; give a link a stiffness")
    if drive.parts.cranks and deck.journals and engine and not deck.mass_elastic:
        notes.append("Each throw is a frame held at its journals; plain shafting is held at its bearings.")
    separate = None
    if uncoupled:
        separate = tuple(
            mode for motion in motions for mode in natural_modes(deck, (motion,), modes, orders)[1]
        )
    response = None
    if forced:
        from .forced import forced_response

        response = forced_response(
            deck,
            [(motion,) for motion in motions] if uncoupled else [motions],
            speeds,
            misfire,
            warnings,
            notes,
        )
    cranks = list(drive.parts.cranks.values())
    return AxtorResult(
        deck=deck,
        backend="coupled-axtor",
        warnings=tuple(dict.fromkeys(warnings)),
        notes=tuple(dict.fromkeys(notes)),
        stations=tuple(Station(place.name, place.x) for place in drive.parts.stations),
        x=np.array([place.x for place in drive.parts.curve]),
        modes=tuple(found),
        has_axial=AXIAL in motions,
        orders=orders,
        main_orders=_main_orders(deck, orders),
        engine_ratio=cranks[0].ratio if cranks else 1.0,
        has_cranks=bool(cranks and engine and engine.cylinders),
        separate=separate,
        forced=response,
    )


def _main_orders(deck: Deck, orders: FloatArray) -> tuple[float, ...]:
    """Those in which all cylinders of a bank act together, with even firing."""
    engine = deck.engine
    if engine is None or not engine.cylinders:
        return ()
    return tuple(
        order for order in orders.tolist() if order * (engine.cycle or 2) / 2 % engine.cylinders == 0
    )


def _close_pairs(modes: list[AxtorMode]) -> list[str]:
    found = []
    for one, other in combinations(modes, 2):
        mixed = max(min(mode.shares[:2]) for mode in (one, other))
        near = other.omega / one.omega - 1
        blended = near < 4 * _CLOSE and min(one.shares[:2] + other.shares[:2]) > 0.1
        if {one.motion, other.motion} == {"T", "A"} and (blended or (near < _CLOSE and mixed > 1e-4)):
            found.append(
                f"modes {one.label} and {other.label} are {near:.1%} apart and coupled: "
                "separate axial and torsional results mislead here"
            )
    return found
