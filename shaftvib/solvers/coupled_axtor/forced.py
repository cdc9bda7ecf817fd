"""The forced response over speed, with its peaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ... import limits
from ...arrays import FloatArray, IntArray
from ...errors import UsageError
from ...model.deck import Deck
from ...units import RPM
from ..sweep import checked_sweep, stretches
from .network import AXIAL, TWIST
from .parts import Section
from .resonances import Peak, Resonance, peaks, resonances, speeds_around, summits
from .response import Response, Sweep

_EVEN_STEPS = 101


@dataclass(frozen=True, eq=False)
class Signal:
    """One quantity over speed: half the range of all orders together, and the amplitudes (speed, order).

    With misfiring, `cylinder` is the one that does not fire: the worst at each speed, if all were tried.
    """

    total: FloatArray
    by_order: FloatArray
    cylinder: IntArray | None


@dataclass(frozen=True, eq=False)
class SectionResponse:
    """Torque is that at the section's own speed. `stress` needs a diameter, and `mean_torque` the power."""

    section: Section
    torque: Signal
    stress: Signal | None
    mean_torque: FloatArray | None


@dataclass(frozen=True, eq=False)
class Forced:
    """Speeds and orders are those at speed ratio 1. `estimate` marks a result that rests on an estimated cycle."""

    speeds: FloatArray
    orders: FloatArray
    sections: tuple[SectionResponse, ...]
    twist: Signal
    travel: Signal | None
    thrust: Signal | None
    mean_thrust: FloatArray | None
    resonances: tuple[Resonance, ...]
    peaks: tuple[Peak, ...]
    misfire: int | str | None
    coupled: bool
    estimate: bool

    @property
    def unbounded(self) -> tuple[Resonance, ...]:
        return tuple(resonance for resonance in self.resonances if resonance.unbounded)


def forced_response(
    deck: Deck,
    lines: list[tuple[int, ...]],
    given: Sequence[float] | FloatArray | None,
    misfire: int | str | None,
    warnings: list[str],
    notes: list[str],
) -> Forced:
    """`lines` holds the motions of each line that is solved: one coupled line, or one for each motion."""
    speeds = checked_sweep(np.linspace(*deck.speed.range(), _EVEN_STEPS) if given is None else given)
    if speeds[-1] == 0:
        raise UsageError("a forced response needs a speed above zero")
    responses = [Response(deck, motions, float(speeds[-1]), misfire) for motions in lines]
    orders, sections = responses[0].loads.orders, responses[0].drive.parts.sections
    found = sorted(
        (r for response in responses for r in resonances(response, speeds[0], speeds[-1])),
        key=lambda r: r.speed,
    )
    if given is None:
        speeds = _merged(speeds, speeds_around(found, speeds[1] - speeds[0]))
    if len(speeds) * len(orders) * len(sections) > limits.FORCED_VALUES:
        raise UsageError(
            f"speeds × orders × sections exceed the limit of {limits.FORCED_VALUES:,}; give fewer --speeds"
        )
    sweep = _sweep(responses, speeds)
    tops = peaks(found, speeds, orders, sweep.total, sweep.by_order)
    for _ in range(4 if given is None and not any(r.unbounded for r in found) else 0):
        steps = [(peak.step, channel) for peak, channel in tops] + [
            (step, i) for i, step in enumerate(sweep.total.argmax(axis=0).tolist())
        ]
        more = np.setdiff1d(_merged(speeds, summits(speeds, sweep.total, steps)), speeds)
        if not len(more):
            break
        extra, rank = _sweep(responses, more), np.argsort(np.append(speeds, more))
        speeds = np.append(speeds, more)[rank]
        sweep = Sweep(
            *(
                np.concatenate([getattr(sweep, name), getattr(extra, name)])[rank]
                for name in ("total", "by_order", "worst")
            )
        )
        tops = peaks(found, speeds, orders, sweep.total, sweep.by_order)
    cylinders = np.array([number or 0 for number in responses[0].cases])

    def signal(channel: int) -> Signal:
        return Signal(
            sweep.total[:, channel],
            sweep.by_order[..., channel],
            None if misfire is None else cylinders[sweep.worst[:, channel]],
        )

    rated, power, sliding = (
        deck.speed.rated,
        deck.engine and deck.engine.power,
        any(AXIAL in motions for motions in lines),
    )
    load = (speeds / rated) ** 2 if rated else None
    results = (
        SectionResponse(
            section,
            signal(i),
            signal(len(sections) + i) if section.diameter else None,
            power / rated * section.share / section.ratio * load
            if power and rated and section.share and load is not None
            else None,
        )
        for i, section in enumerate(sections)
    )
    engines = [response.loads.cylinder for response in responses if response.loads.cylinder]
    forced = Forced(
        speeds,
        orders,
        tuple(results),
        signal(-3),
        signal(-2) if sliding else None,
        signal(-1) if sliding else None,
        abs(deck.thrust.force) * load if sliding and deck.thrust.force and load is not None else None,
        tuple(found),
        tuple(peak for peak, _ in tops),
        misfire,
        len(lines) == 1,
        any(engine.estimated for engine in engines),
    )
    for response in responses:
        warnings += response.loads.warnings
    for engine in engines:
        warnings += engine.warnings(load if load is not None else np.ones(1))
    warnings += _warnings(deck, forced, any(TWIST in motions for motions in lines))
    notes.append("All orders together are half the range of the time signal. Stresses are nominal.")
    if engines:
        notes.append("Mean indicated pressure, mean torque and thrust follow the square of speed.")
    return forced


def _merged(speeds: FloatArray, more: FloatArray) -> FloatArray:
    """With those of `more` that lie within the range and apart from the others."""
    more = np.sort(more[(more > speeds[0]) & (more < speeds[-1])])
    after = np.searchsorted(speeds, more)
    more = more[np.minimum(speeds[after] - more, more - speeds[after - 1]) > 1e-9 * more]
    return np.union1d(speeds, more[np.diff(more, prepend=0) > 1e-9 * more])


def _sweep(responses: list[Response], speeds: FloatArray) -> Sweep:
    """The first line gives the torques and the twist, and the last the travel and the thrust."""
    sweep = responses[0].sweep(speeds)
    if len(responses) > 1:
        axial = responses[1].sweep(speeds)
        for name in ("total", "by_order", "worst"):
            getattr(sweep, name)[..., -2:] = getattr(axial, name)[..., -2:]
    return sweep


def _above(speeds: FloatArray, signal: Signal | None, limit: FloatArray | None) -> str:
    """The speeds at which a signal exceeds a limit, in words; empty if there are none."""
    runs = (
        [run[1:] for run in stretches(speeds, signal.total - limit)] if signal and limit is not None else []
    )
    runs = runs if len(runs) <= 4 else [(runs[0][0], runs[-1][1])]
    return ", ".join(
        "–".join(dict.fromkeys(f"{float(f'{speed / RPM:.3g}'):g}" for speed in run)) for run in runs
    )


def _warnings(deck: Deck, forced: Forced, twisting: bool) -> list[str]:
    found = []
    if undamped := dict.fromkeys(resonance.mode for resonance in forced.unbounded):
        found.append(
            f"no damping acts in mode {', '.join(undamped)}: near its resonances the response has no "
            "bound, and the values there mean nothing; give modal_damping or another damping"
        )
    if forced.thrust is None and any(excitation.force for excitation in deck.excitations):
        found.append("the deck has no axial model, so the axial forces in excitations are left out")
    if over := _above(forced.speeds, forced.thrust, forced.mean_thrust):
        found.append(
            f"the vibratory thrust exceeds the mean thrust at {over} rpm: "
            "the collar leaves its pads, and this linear result does not hold there"
        )
    for each in forced.sections if twisting else ():
        if over := _above(forced.speeds, each.torque, each.mean_torque):
            found.append(f"the torque in gear '{each.section.name}' reverses at {over} rpm")
    return found
