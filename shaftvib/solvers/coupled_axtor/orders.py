"""The orders that the plant's sources excite, each named by its source."""

from __future__ import annotations

from dataclasses import dataclass

from ...elements.cylinder import engine_orders
from .train import Train

_SAME = 1e-9


@dataclass(frozen=True)
class Order:
    """`own` is per turn of its source, and `order` per turn at speed ratio 1.

    In a `main` order all cylinders of a bank act together, with even firing. `engine` is the index of the
    engine whose order it is.
    """

    name: str
    own: float
    order: float
    main: bool = False
    engine: int | None = None


def excited_orders(train: Train) -> list[Order]:
    """Blade rate counts whether or not the deck gives its size, and so do all of an engine's orders."""
    deck, found = train.deck, []
    for index in train.plant.running:
        found += _engine_orders(train, index)
    propeller = deck.propeller
    if propeller and propeller.blades and train.plant.shaft_turns:
        for multiple in sorted({1, *(load.multiple for load in propeller.excitation)}):
            own = multiple * propeller.blades
            found.append(Order(f"blade ×{multiple}", own, own * deck.shaft_ratio))
    for excitation in deck.excitations:
        if place := train.lookup(excitation.at):
            name = f"{excitation.name or excitation.at} {excitation.order:g}"
            found.append(Order(name, excitation.order, excitation.order * place.ratio))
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


def order_name(order: float, excited: list[Order] | tuple[Order, ...]) -> str:
    """Of the sources that have this order, the first two."""
    names = [each.name for each in excited if abs(each.order / order - 1) < 2 * _SAME]
    return ", ".join(names[:2]) + (", …" if len(names) > 2 else "") or f"{order:.5g}"
