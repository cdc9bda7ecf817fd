"""A material's values against those that its kind of metal can have."""

from __future__ import annotations

from collections.abc import Iterator

from ..base import fold
from ..description import Description
from ..hubs import hubs
from ..shaft import DEFAULT_MATERIALS, SOFTEST_STEEL, Material
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale
from .sizes import unit_of

_COPPER_WORDS = ("bronze", "brass", "copper", "nibral", "cual", "cu1", "cu2", "cu3", "cu4")
_COPPER_STRENGTHS = {
    "Cu1": (175e6, 440e6),
    "Cu2": (175e6, 440e6),
    "Cu3": (245e6, 590e6),
    "Cu4": (275e6, 630e6),
}
"""The least yield and tensile strengths with which these alloys are usually ordered."""
_CONSTANT = Span(0.75, 0.88, 1.12, 1.3)
_STRENGTH = Span(0.5, 0.9, 1.25, 1.7)
_COPPER = {
    "E": Span(60e9, 90e9, 135e9, SOFTEST_STEEL),
    "expansion": Span(13e-6, 15e-6, 22e-6),
    "yield_strength": Span(0, 0, 450e6, 900e6),
}
_STEEL = {"E": Span(0, 0, 220e9), "expansion": Span(0, 10e-6, 14e-6), "yield_strength": Span(0, 0, 1e9)}
_AUSTENITIC = _STEEL | {"expansion": Span(0, 15e-6, 19e-6)}
_YIELD_RATIO = Span(0, 0, 0.87, 0.97)
_ALLOY_YIELD_RATIO = Span(0, 0, 0.93, 0.98)


def is_copper(name: str) -> bool:
    return any(word in fold(name) for word in _COPPER_WORDS)


def unlikely_materials(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    for name, material in deck.materials.items():
        span = _ALLOY_YIELD_RATIO if material.alloy or material.stainless else _YIELD_RATIO
        path = ("materials", name, "yield_strength")
        is_metal = is_copper(name) or material.E >= SOFTEST_STEEL  # a composite breaks with no yield
        tensile = material.tensile_strength if is_metal else None
        yield from compared(path, material.yield_strength, "Pa", span, tensile, "its tensile_strength")
    names = [name for hub in hubs(deck) for name in (hub.fit.material, hub.shaft_material)]
    names += [deck.propeller.blade.material] if deck.propeller and deck.propeller.blade else []
    for name in dict.fromkeys(names):
        if name in deck.materials:
            yield from _of_its_kind(name, deck.materials[name])
    yield from _liners(deck)


def _of_its_kind(name: str, material: Material) -> Iterator[Doubt]:
    """The values that the deck gives for a hub, the shaft under it, or a blade."""
    if name in _COPPER_STRENGTHS:
        alloy = DEFAULT_MATERIALS[name]
        kind = name
        usual = {"E": alloy.E, "expansion": alloy.expansion, "poisson": alloy.poisson}
        spans = dict.fromkeys(usual, _CONSTANT)
        for key, strength in zip(
            ("yield_strength", "tensile_strength"), _COPPER_STRENGTHS[name], strict=True
        ):
            usual[key] = strength
            spans[key] = _STRENGTH
    elif is_copper(name):
        kind, usual, spans = "a copper alloy", {}, _COPPER
    elif material.E < SOFTEST_STEEL:
        kind, usual = "a metal as soft as bronze", {}
        spans = {key: Span(0, span.low, span.high) for key, span in _COPPER.items() if key != "E"}
    elif material.stainless in ("austenitic", "type 316"):
        kind, usual, spans = "austenitic steel", {}, _AUSTENITIC
    else:
        kind, usual, spans = "steel", {}, _STEEL
    for key, span in spans.items():
        if key in material.model_fields_set:
            path = ("materials", name, key)
            unit = unit_of(Material, key)
            yield from compared(path, getattr(material, key), unit, span, usual.get(key, 1.0), kind)


def _liners(deck: Description) -> Iterator[Doubt]:
    """Stainless steel may be half as thick as bronze."""
    for index, segment in enumerate(deck.segments):
        liner = segment.liner
        if liner is None or liner.kind != "stainless":
            continue
        path = ("segments", index, "liner", "kind")
        material = deck.material(liner.material)
        if is_copper(liner.material) or material.E < SOFTEST_STEEL:
            message = f"is stainless, but its material '{liner.material}' is no steel; check both"
            yield Doubt("values-disagree", path, message)
        elif material.density > 8300:
            message = f"is stainless, but its material '{liner.material}' is as dense as bronze; check both"
            yield Doubt("values-disagree", path, message, Grade.UNUSUAL)
