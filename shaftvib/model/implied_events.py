"""The events that a row's `generator` implies: its short circuits, and a generator set's steps in load."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, inf, pi
from typing import Any, TypeVar

import numpy as np

from .description import Description
from .events import Event, TorqueHistory, TorquePoint
from .generator import Generator
from .operation import LoadPoint
from .plant import Plant

_FAULT_TIME = 0.3
"""Seconds. The fault lasts to the end, since a torque that is cut off would give a second blow."""
_MOST_CYCLES = 250
_POINTS_OF_CYCLE = 72
"""Straight lines between so many points lose 0.06% of the first harmonic, and 0.25% of the second."""
_DIED_OUT = 9
"""After so many time constants, a ten-thousandth of the torque is left."""
_STEPS = {"load step to 50%": (0.0, 0.5), "load step to 100%": (0.5, 1.0), "full load thrown off": (1.0, 0.0)}
"""The usual steps of IACS UR M3.2, as shares of the generators' rated power."""
_AFTER_RECOVERY = 1.2
"""A step is followed for this multiple of the time in which the speed must recover."""

SomeDeck = TypeVar("SomeDeck", bound=Description)


class ImpliedEvent(Event):
    """The generators in these `rows` are cut off from the mains. A step takes the engines' load between two `loads`."""

    rows: tuple[int, ...]
    loads: tuple[float, float] | None = None

    @property
    def note(self) -> str:
        """What a reader of its result must know."""
        if self.loads:
            return (
                "In a step of load the set runs alone, and has no firing pulses. "
                "Its engines give at once the torque that their governors ask."
            )
        return (
            "A short circuit's torque is from the usual formula, and is added to the running load. "
            "It decays only if the generator has a time_constant."
        )

    def plant_in(self, deck: SomeDeck) -> SomeDeck:
        """The operated deck as this event finds it."""
        assert deck.mass_elastic is not None
        rows = list(deck.rows)
        for index in self.rows:
            rows[index] = rows[index].model_copy(update={"ground_stiffness": 0.0})
        changes: dict[str, Any] = {"mass_elastic": deck.mass_elastic.model_copy(update={"rows": tuple(rows)})}
        if self.loads:
            load = (LoadPoint.model_construct(speed=0.0, load=self.loads[0]),)
            changes["operations"] = (deck.operation.model_copy(update={"load": load}),)
        return deck.unchecked_copy(**changes)


def starting_speed(deck: Description) -> float:
    """Of an event that gives none: rated speed, within the operation's range."""
    own = deck.operation.speed
    return min(max(deck.speed.rated or 0.0, own.min or 0.0), own.max or inf)


def events_of(deck: Description) -> tuple[Event, ...]:
    """All the events of the deck, and then those that its present operation implies."""
    return (*deck.events, *implied_events(deck))


def implied_events(deck: Description) -> list[ImpliedEvent]:
    """In the operation of an operated deck. No event of the deck's own takes the place of one."""
    if not (deck.speed.rated and any(row.generator for row in deck.rows)):
        return []
    plant = Plant(deck)
    taken = {event.name for event in deck.events}
    return [
        event.model_copy(update={"name": f"{event.name} (implied)"}) if event.name in taken else event
        for event in (*_short_circuits(plant), *_load_steps(plant))
    ]


def _event(plant: Plant, **keys: Any) -> ImpliedEvent:
    return ImpliedEvent.model_construct(
        operation=plant.operation.name, speed=starting_speed(plant.deck), **keys
    )


def _short_circuits(plant: Plant) -> Iterator[ImpliedEvent]:
    """The torque is added to the running load, which stands for the losses in the windings."""
    deck = plant.deck
    several = sum(row.generator is not None for row in deck.rows) > 1
    for index in plant.generators:
        row = deck.rows[index]
        assert row.generator is not None
        rated = (deck.unoperated.speed.rated or deck.speed.rated or 0.0) * row.speed_ratio
        speed = starting_speed(deck) * row.speed_ratio
        for phases, word in ((2, "two"), (3, "three")):
            duration, history = _fault(row.generator, phases, rated, speed)
            name = f"{word}-phase short circuit" + (f" of {row.name}" if several else "")
            torques = (TorqueHistory.model_construct(at=row.name, history=history),)
            yield _event(plant, name=name, duration=duration, torques=torques, rows=(index,))


@lru_cache(maxsize=16)
def _fault(
    generator: Generator, phases: int, rated: float, speed: float
) -> tuple[float, tuple[TorquePoint, ...]]:
    """How long a short circuit is followed, and its torque."""
    period = 2 * pi / (generator.pole_pairs * speed)
    decay = generator.time_constant or inf
    duration = period * min(ceil(_FAULT_TIME / period - 1e-9), _MOST_CYCLES)
    lasting = min(duration, _DIED_OUT * decay)
    step = min(period, 2 * pi * decay) / _POINTS_OF_CYCLE
    times = step * np.arange(round(lasting / step) + 1)
    torques = -generator.short_circuit(phases, rated, speed, times)
    points = zip(times.tolist(), torques.tolist(), strict=True)
    return duration, tuple(TorquePoint.model_construct(time=time, torque=torque) for time, torque in points)


def takes_load_steps(plant: Plant) -> bool:
    """A generator set does. Of the operations with the same engines and clutches, the first stands for all."""
    if not (plant.generators and plant.is_generator_set):
        return False
    given = plant.deck.unoperated
    plants = (Plant(given.operated(each.name)) for each in given.all_operations)
    first = next((each for each in plants if _line_up(each) == _line_up(plant)), plant)
    return first.operation.name == plant.operation.name


def _line_up(plant: Plant) -> object:
    engines = plant.deck.all_engines
    controls = [(engines[index].governor, engines[index].torque_limit) for index in plant.running if engines]
    return plant.running, plant.turning, controls


def _load_steps(plant: Plant) -> Iterator[ImpliedEvent]:
    """With no governor, or no power, nothing shows how an engine answers."""
    deck = plant.deck
    governed = plant.powered and all(deck.all_engines[index].governor for index in plant.running)
    if not (governed and takes_load_steps(plant)):
        return
    powers = {index: plant.rated_power(index) for index in plant.generators}
    supply = plant.whole_flow.power
    full = min(sum(powers.values()) / supply, 1.0)
    duration = _AFTER_RECOVERY * deck.rules.limits.generator_recovery_time
    for name, (before, after) in _STEPS.items():
        torques = []
        for index, power in powers.items():
            row = deck.rows[index]
            shed = (before - after) * full * supply * power / sum(powers.values())
            torque = shed / ((deck.speed.rated or inf) * row.speed_ratio)
            history = tuple(TorquePoint.model_construct(time=time, torque=torque) for time in (0.0, duration))
            torques.append(TorqueHistory.model_construct(at=row.name, history=history))
        loads = (before * full, after * full)
        yield _event(
            plant, name=name, duration=duration, torques=tuple(torques), rows=tuple(powers), loads=loads
        )
