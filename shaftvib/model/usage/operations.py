"""When the keys of an operation act. Each is judged on the deck in that operation."""

from __future__ import annotations

from ..operation import Operation
from .table import Site, UsageTable, When


def _load_acts(s: Site) -> bool:
    """Through the gas pressure, a mean torque or the mean thrust."""
    facts = s.facts
    has_mean_torque = facts.loaded_in_time or (facts.plant.powered and facts.excited)
    has_blade_loads = any(map(facts.blade_load_drives, facts.blade_loads))
    return facts.firing or facts.has_curves or has_mean_torque or has_blade_loads


def _speed_acts(s: Site) -> bool:
    """In a sweep of whirling or of the response, in a Campbell table, which needs an order, or as a start in time."""
    deck = s.deck
    has_blades = deck.propeller is not None and deck.propeller.blades is not None
    has_orders = has_blades or any(engine.is_reciprocating for engine in deck.all_engines)
    starts = s.facts.milling or any(event.speed is None for event in s.facts.events)
    return bool(deck.segments) or s.facts.excited or s.facts.has_curves or has_orders or starts


_LOADED = When(
    _load_acts,
    "no cylinder fires, and no result depends on a mean torque",
    "give the engine its power and an excitation, or remove it",
    "excitations",
)
_SWEPT = When(
    _speed_acts, "nothing in the deck depends on speed", "give an excitation, or remove it", "excitations"
)
_CHOICE = When(lambda s: len(s.deck.engines) > 1, "the only engine always runs", "remove it", "engines")

TABLE: UsageTable = {Operation: {"load": [_LOADED], "speed": [_SWEPT], "running": [_CHOICE]}}
