"""Changes one key of a deck at a time, and sees whether any result follows. It knows nothing of model/usage."""

import json
from copy import deepcopy
from dataclasses import dataclass
from functools import partial, reduce
from operator import getitem
from pathlib import Path

import numpy as np

import shaftvib
from shaftvib.elements.ice import deck_torque
from shaftvib.model.base import DeckPart
from shaftvib.model.paths import outline
from shaftvib.model.reference import Expected
from shaftvib.rules.strength.ice_loads import ice_loads

STEP = 1.02
OTHER_VALUES = {
    "Deck.beam": ["timoshenko", "euler-bernoulli"],
    "Segment.material": ["steel"],
    "Segment.medium": ["oil", "fresh water"],
    "Segment.feature": ["radial hole"],
    "Material.stainless": ["precipitation hardened"],
    "Slot.end_radius": [0.01],
    "Segment.gear_shaft": ["quill"],
    "Row.gear_shaft": ["pinion"],
    "Flange.shaft": ["tail"],
    "Keyway.shaft": ["line"],
    "Liner.kind": ["stainless"],
    "Liner.material": ["steel"],
    "Disc.material": ["steel"],
    "Fit.material": ["steel"],
    "CouplingFit.material": ["steel"],
    "CouplingFit.shaft": ["tail"],
    "Propeller.row": ["pump"],
    "Propeller.damping": [100.0],
    "BearingType.support_point": ["L/4"],
    "BearingType.lining": ["white metal"],
    "BearingType.lubricant": ["oil"],
    "Journal.condition": ["cold", "hot"],
    "Journal.grooves": [0, 2],
    "Condition.propeller_moments": ["twin screw"],
    "Adjust.min": [0.019],
    "Adjust.max": [-0.019],
    "SlopeRange.min": [9e-4],
    "SlopeRange.max": [-9e-4],
    "Adjust.group": ["other"],
    "HullFlexibility.bearings": [["mid", "aft"]],
    "HullFlexibility.unit": ["um/kN"],
    "GapSag.condition": ["hot"],
    "Engine.cycle": [4],
    "Engine.firing_order": ["2-1", "1-3-2"],
    "Harmonic.order": [3],
    "Row.to": ["crank"],
    "Operation.running": [["main", "motor"]],
    "Operation.open": [["pump", "rotor"]],
    "Operation.set": [{}],
    "Row.material": ["steel"],
    "Row.feature": ["radial hole"],
    "Excitation.at": ["propeller"],
    "Damper.at": ["propeller", "flywheel"],
    "GearWheel.bearings": [["mid", "gear aft"]],
    "GearWheel.conditions": [["hot"]],
    "Blade.material": ["Cu4"],
    "IceService.location": ["pulling"],
    "Flange.tightening": ["torque"],
    "Deck.ice_class": ["IB"],
    "Event.operation": ["light"],
    "TorqueHistory.at": ["propeller", "free end"],
    "Criteria.drive": ["diesel"],
    "Reference.tolerance": ["7%"],
    "ForcedValue.section": ["front"],
    "ForcedValue.mass": ["crank"],
    "ForcedValue.order": [6],
    "AlignReference.condition": ["hot"],
    "InfluenceReference.unit": ["N"],
    "InfluenceReference.bearings": [["mid", "aft"]],
    "InfluenceReference.tolerance": ["7%"],
}
"""For the keys that cannot be changed by a small step: the values to try."""


def schema_name(kind, key):
    """Such as `Disc.mass`, after the class that declares the key."""
    owner = next(base for base in kind.__mro__ if key in base.__annotations__)
    return f"{owner.__name__.replace('Description', 'Deck')}.{key}"


def schema_keys(kind=shaftvib.Deck):
    """Name → kind of part and key, for every key that a deck may hold."""
    found = {}
    for key, field in kind.model_fields.items():
        found[schema_name(kind, key)] = kind, key
        shape = outline(field.annotation)
        if shape.form in ("list", "table"):
            shape = outline(shape.inner)
        if shape.form == "part":
            found = schema_keys(shape.inner) | found
    return found


@dataclass(frozen=True)
class Given:
    """A key in a deck. One that `holds_parts` acts through the keys inside it."""

    name: str
    path: tuple
    value: object
    holds_parts: bool


def given_keys(part, path=()):
    for key in sorted(part.model_fields_set):
        value = getattr(part, key)
        inner = {(): value}
        if isinstance(value, tuple):
            inner = {(index,): item for index, item in enumerate(value)}
        if isinstance(value, dict):
            inner = {(name,): item for name, item in value.items()}
        parts = {steps: item for steps, item in inner.items() if isinstance(item, DeckPart)}
        yield Given(schema_name(type(part), key), (*path, key), value, bool(parts) or value == ())
        for steps, item in parts.items():
            yield from given_keys(item, (*path, key, *steps))


def _stepped(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + 1
    if isinstance(value, float):
        return value * STEP or 1e-6
    if isinstance(value, Expected):
        return _stepped(value.value)
    if isinstance(value, dict):
        return {name: _stepped(item) for name, item in value.items()}
    assert isinstance(value, tuple), f"give OTHER_VALUES another value for {value!r}"
    return [_stepped(item) for item in value]


def changed(data, given):
    """The deck's data with another value for one key, or None if no other value makes a valid deck."""
    *outer, key = given.path
    for value in OTHER_VALUES.get(given.name) or [_stepped(given.value)]:
        other = deepcopy(data)
        reduce(getitem, outer, other)[key] = value
        try:
            shaftvib.Deck.model_validate(other)
        except ValueError:
            continue
        if other != data:
            return other
    return None


def _numbers(analysis, data):
    """Without what only echoes the deck, and rounded so that noise is no change."""
    document = shaftvib.to_json(analysis(shaftvib.Deck.model_validate(data)))
    echoes = ("deck_sha256", "warnings", "notices", "notes")
    kept = {name: value for name, value in document.items() if name not in echoes}
    return json.loads(
        json.dumps(kept), parse_float=lambda text: f"{float(text):.9e}", object_hook=_without_echoes
    )


def _without_echoes(entries):
    return {
        name: value
        for name, value in entries.items()
        if name not in ("order_name", "order_names", "stiffness_Nm_rad")
    }


def _compared(data):
    if "reference" not in data:
        return []
    Path("deck.yaml").write_text(json.dumps(data))
    return [each for each in shaftvib.diff("deck.yaml").comparisons if each.ours is not None]


def _verdicts(data):
    """One that is not checked counts by its criterion alone, since its words may quote an unused key."""
    document = _numbers(shaftvib.check, data)
    unjudged = [each for each in document["criteria"] if each["verdict"] == "not checked"]
    return {
        "judged": [each for each in document["criteria"] if each not in unjudged],
        "not checked": {each["criterion"] for each in unjudged},
        "barred": document["barred_ranges"],
    }


def _in_time(data, **options):
    """The extremes and the passages. Torques are rounded against the greatest, so that noise is no change."""
    result = shaftvib.transient(shaftvib.Deck.model_validate(data), **options)
    found = [(each.power_margin, each.time) for each in result.passages or ()]
    for event in result.events or ():
        torques = np.array([(each.max_torque, each.min_torque) for each in event.sections])
        greatest = abs(torques).max() or 1.0
        found.append([f"{value:.9e}" for value in (greatest, event.least_speed, event.duration)])
        found.append([f"{each.peak_stress or 0:.6e}" for each in event.sections])
        found.append((torques / greatest).round(9).tolist())
    return found


def _passages(data):
    """Only for a deck with a key for them, since a run up is slow."""
    text = json.dumps(data)
    has_key = any(key in text for key in ("torque_limit", "bollard_speed", "light_running_margin"))
    return _in_time(data, passage=True) if has_key else None


def _strength(data):
    """In ice only the loads, since the cases are slow."""
    if "ice_class" in data:
        return ice_loads(shaftvib.Deck.model_validate(data))
    return _numbers(shaftvib.strength, data)


_SPEEDS = [9.0, 14.0]
ANALYSES = {
    "ice torque": lambda data: deck_torque(shaftvib.Deck.model_validate(data)),
    "strength": _strength,
    "align": partial(_numbers, shaftvib.align),
    "axtor": partial(_numbers, partial(shaftvib.axtor, modes=3)),
    "forced": partial(_numbers, partial(shaftvib.axtor, modes=1, forced=True, speeds=_SPEEDS)),
    "events": _in_time,
    "ice": partial(_in_time, ice=True),
    "passages": _passages,
    "lateral": partial(_numbers, partial(shaftvib.lateral, modes=2, speed=20.0)),
    "response": partial(_numbers, partial(shaftvib.running_response, modes=1, speeds=_SPEEDS)),
    "lift-off": partial(_numbers, partial(shaftvib.align, lift_off=True, jack=True)),
    "gap and sag": partial(_numbers, partial(shaftvib.align, gap_sag=True)),
    "optimize": partial(_numbers, partial(shaftvib.align, optimize=True)),
    "misfire": partial(_numbers, partial(shaftvib.axtor, modes=1, forced=True, speeds=_SPEEDS, misfire=1)),
    "overhung": partial(_numbers, shaftvib.overhung),
    "diff": _compared,
    "sweep": partial(_numbers, partial(shaftvib.running_response, modes=1)),
    "forced sweep": partial(_numbers, partial(shaftvib.axtor, modes=1, forced=True)),
    "check": _verdicts,
}
"""The quickest first."""


class Results:
    """Those of one deck, each found when it is first asked for. An analysis that cannot be run gives None."""

    def __init__(self, data):
        self.data = data
        self._found = {}

    def of(self, analysis):
        if analysis not in self._found:
            try:
                self._found[analysis] = ANALYSES[analysis](self.data)
            except shaftvib.ShaftvibError:
                self._found[analysis] = None
        return self._found[analysis]

    def first_to_differ(self, other_data, analyses=ANALYSES):
        """The first analysis that can be run on this deck, and gives something else for the other."""
        other = Results(other_data)
        possible = (name for name in analyses if self.of(name) is not None)
        return next((name for name in possible if other.of(name) != self.of(name)), None)
