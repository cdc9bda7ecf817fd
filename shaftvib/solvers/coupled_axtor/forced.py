"""The forced response over speed, with its peaks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import pi

import numpy as np

from ... import limits
from ...arrays import BoolArray, FloatArray, IntArray
from ...errors import UnsuitableDeckError, UsageError
from ...model.deck import Deck
from ...units import RPM
from ..sweep import checked_sweep, within
from .network import AXIAL
from .orders import Order, acting_orders, excited_orders, order_name
from .parts import Section, unused_name
from .peaks import Peak, peaks
from .resonances import Resonance, resonances, speeds_around, summits
from .response import Response, Sweep
from .running import RunningPoint
from .train import Train

_EVEN_STEPS = 101
_REFINEMENTS = 4
_BEYOND_CURVE = 1.1
_ABSURD_PISTON_SPEED = 50.0
"""A mean piston speed in m/s, about four times that of any marine engine."""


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
    """Torque is that at the section's own speed. `stress` needs a diameter, `mean_torque` the power,
    and `power_loss` a damping of the section's own."""

    section: Section
    torque: Signal
    stress: Signal | None
    mean_torque: FloatArray | None
    power_loss: Signal | None = None


@dataclass(frozen=True, eq=False)
class SolvedLines:
    """Each line's response and its resonances, which a misfire does not change."""

    responses: list[Response]
    resonances: list[list[Resonance]]


@dataclass(frozen=True, eq=False)
class Forced:
    """Speeds and orders are those at speed ratio 1. `estimate` marks a result that rests on an estimated cycle.

    `acting` holds the orders again, source by source.
    """

    speeds: FloatArray
    orders: FloatArray
    acting: tuple[Order, ...]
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
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    find_masses: Callable[[], dict[str, Signal]] = dict
    solved_lines: SolvedLines | None = field(default=None, repr=False)

    @cached_property
    def masses(self) -> dict[str, Signal]:
        """The twist of each row, disc, bearing and damper ring, at its own speed. Found when first asked for."""
        return self.find_masses()

    def order_name(self, order: float) -> str:
        """By its source, such as `engine 4.5`."""
        return order_name(order, self.acting)

    @property
    def unbounded(self) -> tuple[Resonance, ...]:
        return tuple(resonance for resonance in self.resonances if resonance.unbounded)


@dataclass(frozen=True, eq=False)
class Search:
    """Speeds to start from: `even` ones, and `marks` that must be among them. Every resonance between is resolved."""

    even: FloatArray
    marks: FloatArray
    running_range: tuple[float, float]

    @classmethod
    def of_deck(cls, deck: Deck) -> Search:
        ends = deck.speed.range()
        return cls(np.linspace(*ends, _EVEN_STEPS), np.zeros(0), ends)

    def running(self, speeds: FloatArray) -> BoolArray:
        """Those at which the plant runs, and does not only pass."""
        return within(speeds, *self.running_range)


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
    if speeds[-1] == 0:
        raise UsageError("a forced response needs a speed above zero")
    if solved:
        responses = [response.with_misfire(misfire) for response in solved.responses]
        found = solved.resonances
    else:
        if isinstance(wanted, Search):
            _require_searchable(deck, lines[0], float(speeds[-1]))
        responses = [Response(deck, motions, float(speeds[-1]), misfire) for motions in lines]
        found = [resonances(response, speeds[0], speeds[-1]) for response in responses]
    sweep = _searched(responses, found, wanted) if isinstance(wanted, Search) else _sweep(responses, speeds)
    return _described(responses, found, sweep, misfire)


def _require_searchable(deck: Deck, motions: tuple[int, ...], top: float) -> None:
    """At a speed in the wrong unit, the shafting has so many waves that a search would take many minutes."""
    train = Train(RunningPoint(deck), motions, 0.0)
    highest = max((each.order for each in excited_orders(train)), default=0.0)
    half_waves = top * highest * train.travel / pi
    strokes = dict(enumerate(engine.stroke or 0.0 for engine in deck.all_engines))
    piston_speeds = [
        top * crank.ratio * strokes.get(engine, 0.0) / pi
        for engine, cranks in train.parts.cranks.items()
        for crank in cranks.values()
    ]
    absurd = max(piston_speeds, default=0.0) > _ABSURD_PISTON_SPEED
    if half_waves > limits.TWIST_WAVES or (absurd and half_waves > 1):
        mend = "check its unit (a bare number is rad/s), or give --speeds"
        raise UnsuitableDeckError(
            ("speed", "rated"), f"is too high to search up to {top / RPM:.0f} rpm; {mend}"
        )


def _searched(responses: list[Response], found: list[list[Resonance]], search: Search) -> Sweep:
    every = [resonance for own in found for resonance in own]
    undamped = np.array([resonance.speed for resonance in every if resonance.unbounded])
    even = _sweep(responses, _merged(search.even, search.marks))
    around = [speeds_around(*line, even, search.marks) for line in zip(responses, found, strict=True)]
    sweep = _extended(responses, even, np.concatenate(around))
    listed = [(sweep.speeds[peak.step], peak.channel) for peak in _peaks(responses, found, sweep)]
    for _ in range(_REFINEMENTS):
        near = [(_highest_near(sweep, speed, channel), channel) for speed, channel in listed]
        guesses = summits(sweep, search.marks, near)
        bounded = (abs(guesses[:, None] / undamped - 1) > 0.05).all(axis=1)
        finer = _extended(responses, sweep, guesses[bounded])
        if finer is sweep:
            break
        sweep = finer
    return sweep


def _extended(responses: list[Response], sweep: Sweep, speeds: FloatArray) -> Sweep:
    more = np.setdiff1d(_merged(sweep.speeds, speeds), sweep.speeds)
    return sweep.joined(_sweep(responses, more)) if len(more) else sweep


def _highest_near(sweep: Sweep, speed: float, channel: int) -> int:
    """The step of this speed, or a higher one that was added beside it."""
    step = int(np.searchsorted(sweep.speeds, speed))
    first = max(step - 2, 0)
    return first + int(sweep.total[first : step + 3, channel].argmax())


def _merged(speeds: FloatArray, more: FloatArray) -> FloatArray:
    """With those of `more` that lie within the range and apart from the others."""
    more = np.sort(more[(more > speeds[0]) & (more < speeds[-1])])
    after = np.searchsorted(speeds, more)
    more = more[np.minimum(speeds[after] - more, more - speeds[after - 1]) > 1e-9 * more]
    return np.union1d(speeds, more[np.diff(more, prepend=0) > 1e-9 * more])


def _sweep(responses: list[Response], speeds: FloatArray) -> Sweep:
    """The first line gives the torques and the twist, and the last the travel and the thrust."""
    first = responses[0]
    if len(speeds) * len(first.loads.orders) * first.gauges.sections > limits.FORCED_VALUES:
        raise UsageError(
            f"speeds × orders × sections exceed the limit of {limits.FORCED_VALUES:,}; give fewer --speeds"
        )
    sweep = first.sweep(speeds)
    if len(responses) > 1:
        axial = responses[1].sweep(speeds)
        sliding = [first.gauges.travel, first.gauges.thrust]
        for name in ("total", "by_order", "worst"):
            getattr(sweep, name)[..., sliding] = getattr(axial, name)[..., sliding]
    return sweep


def _peaks(responses: list[Response], found: list[list[Resonance]], sweep: Sweep) -> list[Peak]:
    listed = [
        peak for response, own in zip(responses, found, strict=True) for peak in peaks(response, own, sweep)
    ]
    return sorted(listed, key=lambda peak: (peak.step, peak.order))


def _described(
    responses: list[Response], found: list[list[Resonance]], sweep: Sweep, misfire: int | str | None
) -> Forced:
    first = responses[0]
    speeds = sweep.speeds
    deck = first.train.deck
    channels = first.gauges
    running = first.running
    signal = partial(_signal, first, sweep)
    sections = [
        SectionResponse(
            section=section,
            torque=signal(channels.torque(i)),
            stress=signal(channels.stress(i)) if section.diameter else None,
            mean_torque=running.mean_torque(section.flow, section.ratio, speeds),
            power_loss=None if (heat := channels.heat(i)) is None else signal(heat),
        )
        for i, section in enumerate(first.train.parts.sections)
    ]
    sliding = AXIAL in responses[-1].train.motions
    has_mean_thrust = sliding and deck.thrust.force and deck.speed.rated
    engines = [engine for response in responses for engine in response.loads.engines]
    warnings = [*first.warnings, *_curve_warnings(running, speeds)]
    notes = ["All orders together are half the range of the time signal. Stresses are nominal."]
    for engine in engines:
        own = f"{deck.all_engines[engine.engine].label}: " if len(deck.engines) > 1 else ""
        loads = running.load(np.clip(speeds, *deck.speed.range()))
        warnings += [
            each if each.startswith("ESTIMATE") else own + each for each in engine.cylinder.warnings(loads)
        ]
        notes += [_load_note(deck), *(own + each for each in engine.cylinder.notes)]
    if len(first.loads.engines) > 1:
        notes.append(
            "The engines' phases are unknown, so their amplitudes add in each order, and their ranges in all."
        )
    return Forced(
        speeds=speeds,
        orders=first.loads.orders,
        acting=tuple(acting_orders(first.train, [engine.engine for engine in first.loads.engines])),
        sections=tuple(sections),
        twist=signal(channels.twist),
        travel=signal(channels.travel) if sliding else None,
        thrust=signal(channels.thrust) if sliding else None,
        mean_thrust=abs(running.thrust(speeds)) if has_mean_thrust else None,
        resonances=tuple(sorted((each for own in found for each in own), key=lambda each: each.speed)),
        peaks=tuple(_peaks(responses, found, sweep)),
        misfire=misfire,
        coupled=len(responses) == 1,
        estimate=any(engine.cylinder.estimated for engine in engines),
        warnings=tuple(warnings),
        notes=tuple(notes),
        find_masses=partial(_masses, deck, first.train.motions, speeds, misfire),
        solved_lines=SolvedLines(responses, found),
    )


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
        found[name] = _signal(response, sweep, response.gauges.mass(index))
    return found


def _load_note(deck: Deck) -> str:
    law = "the operation's load" if deck.operation.load else "the square of speed"
    return f"Mean indicated pressure, mean torque and thrust follow {law}."


def _curve_warnings(running: RunningPoint, speeds: FloatArray) -> list[str]:
    """A little beyond its last point, a stiffness curve still holds well enough."""
    in_range = np.clip(speeds, *running.deck.speed.range(high=1.0)) if running.following_links else speeds
    found = []
    for index in running.following_links:
        row = running.deck.rows[index]
        greatest = float(running.link_torque(index, in_range).max())
        if greatest > _BEYOND_CURVE * row.stiffness_curve[-1].torque:
            found.append(
                f"the mean torque in '{row.name}' reaches {greatest / 1e3:.4g} kN m, beyond its stiffness_curve, "
                "whose last stiffness is held there; add a point"
            )
    return found
