"""The orders that the plant's sources excite, each named by its source."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import pi

from ....elements.cylinder import engine_orders
from ....model.cardans import universal_joints
from ..assembly.train import Train
from .given import given_loads

_SAME = 1e-9


@dataclass(frozen=True)
class Order:
    """`own` is per turn of its source, and `order` per turn at speed ratio 1.

    In a `main` order all cylinders of a bank act together, with even firing. `engine` is the index of the
    engine whose order it is. A load at a fixed `frequency` has the order 0.
    """

    name: str
    own: float
    order: float
    main: bool = False
    engine: int | None = None
    frequency: float = 0.0


def excited_orders(train: Train) -> list[Order]:
    """Blade rate counts whether or not the deck gives its size, and so do all of an engine's orders."""
    propeller = train.deck.propeller
    multiples = [load.multiple for load in propeller.excitation] if propeller else []
    return _orders(train, train.plant.running, [1, *multiples])


def acting_orders(train: Train, engines: Iterable[int]) -> list[Order]:
    """Those of a forced response: of the `engines` that excite it, and of the other loads that have a size."""
    propeller = train.deck.propeller
    loads = propeller.excitation if propeller else ()
    return _orders(train, engines, [load.multiple for load in loads if load.torque or load.thrust])


def _orders(train: Train, engines: Iterable[int], blade_multiples: list[int]) -> list[Order]:
    deck = train.deck
    found = [order for index in engines for order in _engine_orders(train, index)]
    propeller = deck.propeller
    if propeller and propeller.blades and train.plant.shaft_turns:
        for multiple in sorted(blade_multiples):
            own = multiple * propeller.blades
            found.append(Order(f"blade ×{multiple}", own, own * deck.shaft_ratio))
    for load in given_loads(train, sized=False):
        if order := load.excitation.order:
            found.append(Order(f"{load.name} {order:g}", order, order * load.place.ratio))
        elif frequency := load.excitation.frequency:
            found.append(Order(f"{load.name} {frequency / (2 * pi):g} Hz", 0.0, 0.0, frequency=frequency))
    for joint in universal_joints(deck):
        if train.plant.link_turns(joint.row):
            found.append(Order("cardan 2", 2, 2 * deck.rows[joint.row].speed_ratio))
    return list(dict.fromkeys(found))


def _engine_orders(train: Train, index: int) -> list[Order]:
    engines = train.deck.all_engines
    engine = engines[index] if engines else None
    cranks = list(train.parts.cranks.get(index, {}).values())
    if not cranks and not (engine and engine.cylinders):
        return []
    name = engine.label if engine and len(engines) > 1 else "engine"
    ratio = cranks[0].ratio if cranks else 1.0
    given = [harmonic.order for harmonic in engine.harmonics] if engine else []
    return [
        Order(f"{name} {own:g}", own, own * ratio, bool(engine and engine.is_main_order(own)), index)
        for own in sorted({*engine_orders(engine).tolist(), *given})
    ]


def coinciding(order: float, excited: Iterable[Order], frequency: float = 0.0) -> list[Order]:
    """Those that come to this order at speed ratio 1, or that have this fixed frequency."""
    near = 2 * _SAME * (order + frequency)
    return [each for each in excited if abs(each.order - order) + abs(each.frequency - frequency) < near]


def order_name(order: float, excited: Iterable[Order], frequency: float = 0.0) -> str:
    """Of the sources that have this order, the first two."""
    names = [each.name for each in coinciding(order, excited, frequency)]
    if len(names) > 2:
        names[2:] = ["…"]
    return ", ".join(names) or f"{order:.5g}"
