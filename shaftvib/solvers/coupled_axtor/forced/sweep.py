"""The forced response over speed, with its peaks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from ....arrays import FloatArray
from ....errors import UsageError
from ....model.deck import Deck
from ....notice import Notice
from ...sweep import Search, checked_sweep
from ..assembly.network import AXIAL
from ..assembly.parts import unused_name
from ..excitation.orders import acting_orders
from ..excitation.running_point import RunningPoint
from ..excitation.sources import EngineSource
from .notices import validity_notices
from .resonances import Resonance, resonances, standing_resonances
from .response import Response, Sweep
from .result import Forced, SectionResponse, Signal, SolvedLines
from .search import peaks_of_lines, require_searchable, searched_sweep, sweep_of_lines

_BEYOND_CURVE = 1.1


def forced_response(
    deck: Deck,
    lines: list[tuple[int, ...]],
    wanted: Search | Sequence[float] | FloatArray,
    misfire: int | str | None,
    solved: SolvedLines | None = None,
) -> Forced:
    """`lines` holds the motions of each line that is solved: one coupled line, or one for each motion.

    They may be `solved` already, for the same deck and speeds with another misfire or none.
    """
    speeds = checked_sweep(wanted.even if isinstance(wanted, Search) else wanted)
    top = float(speeds[-1])
    if top == 0:
        raise UsageError("a forced response needs a speed above zero")
    if solved:
        responses = [response.with_misfire(misfire) for response in solved.responses]
        found = solved.resonances
    else:
        if isinstance(wanted, Search):
            require_searchable(deck, lines[0], top)
        responses = [Response(deck, motions, top, misfire) for motions in lines]
        found = [resonances(response, speeds[0], top) for response in responses]
    if isinstance(wanted, Search):
        sweep = searched_sweep(responses, found, wanted)
        running = wanted.running(sweep.speeds)
    else:
        sweep = sweep_of_lines(responses, speeds)
        running = np.ones(len(speeds), dtype=bool)
    forced = _described(responses, found, sweep, misfire)
    return replace(forced, notices=(*forced.notices, *validity_notices(deck, forced, running)))


def _described(
    responses: list[Response], found: list[list[Resonance]], sweep: Sweep, misfire: int | str | None
) -> Forced:
    first = responses[0]
    speeds = sweep.speeds
    deck = first.train.deck
    channels = first.output_matrix
    signal = partial(_signal, first, sweep)
    sliding = AXIAL in responses[-1].train.motions
    has_mean_thrust = sliding and deck.thrust.force and deck.speed.rated
    engines = [engine for response in responses for engine in response.loads.engines]
    acting = acting_orders(first.train, [engine.engine for engine in first.loads.engines])
    every = [resonance for own in found for resonance in own]
    return Forced(
        speeds=speeds,
        orders=first.loads.orders,
        fixed=first.loads.fixed,
        acting=tuple(acting),
        sections=tuple(_sections(first, sweep)),
        twist=signal(channels.twist),
        travel=signal(channels.travel) if sliding else None,
        thrust=signal(channels.thrust) if sliding else None,
        mean_thrust=abs(first.running.thrust(speeds)) if has_mean_thrust else None,
        resonances=tuple(sorted(every, key=attrgetter("speed"))),
        standing=tuple(
            each for line in responses for each in standing_resonances(line, speeds[0], speeds[-1])
        ),
        find_peaks=partial(peaks_of_lines, responses, found, sweep),
        misfire=misfire,
        coupled=len(responses) == 1,
        estimate=any(engine.cylinder.estimated for engine in engines),
        notices=tuple(_notices(first, engines, speeds)),
        notes=tuple(_notes(first, engines)),
        find_masses=partial(_masses, deck, first.train.motions, speeds, misfire),
        solved_lines=SolvedLines(responses, found),
    )


def _sections(response: Response, sweep: Sweep) -> Iterator[SectionResponse]:
    channels = response.output_matrix
    signal = partial(_signal, response, sweep)
    for index, section in enumerate(response.train.parts.sections):
        heat = channels.heat(index)
        yield SectionResponse(
            section=section,
            torque=signal(channels.torque(index)),
            stress=signal(channels.stress(index)) if section.diameter else None,
            mean_torque=response.running.mean_torque(section.flow, section.ratio, sweep.speeds),
            power_loss=None if heat is None else signal(heat),
        )


def _notices(response: Response, engines: list[EngineSource], speeds: FloatArray) -> Iterator[Notice]:
    running = response.running
    yield from response.notices
    yield from _curve_notices(running, speeds)
    for engine in engines:
        yield from engine.notices(running.load(np.clip(speeds, *running.deck.speed.range())))


def _notes(response: Response, engines: list[EngineSource]) -> Iterator[str]:
    yield "All orders together are half the range of the time signal. Stresses are nominal."
    if engines:
        law = "the operation's load" if response.train.deck.operation.load else "the square of speed"
        yield f"Mean indicated pressure, mean torque and thrust follow {law}."
    for engine in engines:
        yield from engine.notes
    if len(response.loads.engines) > 1:
        yield "The engines' phases are unknown, so their amplitudes add in each order, and their ranges in the total."


def _signal(response: Response, sweep: Sweep, channel: int) -> Signal:
    cases = response.loads.cases
    worst = None if cases == [0] else np.array(cases)[sweep.worst[:, channel]]
    return Signal(sweep.total[:, channel], sweep.by_order[..., channel], worst)


def _masses(
    deck: Deck, motions: tuple[int, ...], speeds: FloatArray, misfire: int | str | None
) -> dict[str, Signal]:
    response = Response(deck, motions, float(speeds[-1]), misfire, masses=True)
    sweep = response.sweep(speeds)
    found: dict[str, Signal] = {}
    for index, place in enumerate(response.train.masses):
        name = unused_name(place.name, found)  # a ring, a row and a disc may share one
        found[name] = _signal(response, sweep, response.output_matrix.mass(index))
    return found


def _curve_notices(running: RunningPoint, speeds: FloatArray) -> Iterator[Notice]:
    """A stiffness curve is accepted a little beyond its last point."""
    for index in running.following_links:
        row = running.deck.rows[index]
        in_range = np.clip(speeds, *running.deck.speed.range(high=1.0))
        greatest = float(running.link_torque(index, in_range).max())
        if greatest > _BEYOND_CURVE * row.stiffness_curve[-1].torque:
            text = (
                f"the mean torque in '{row.name}' reaches {greatest / 1e3:.4g} kN m, beyond its stiffness_curve, "
                "so the last stiffness of the curve is used there; add a point"
            )
            yield Notice("beyond-stiffness-curve", f"mass_elastic.rows.{index + 1}.stiffness_curve", text)
