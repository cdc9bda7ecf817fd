"""What is assumed of the propeller. The ranges are common practice, and unchecked."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt

from ...elements.propeller import entrained_water
from ...model.deck import Deck
from ...model.shaft import BladeLoad, EntrainedWater, Propeller
from ...study.bounds import Bound
from ..disciplines import ALIGNMENT, TORSION, WHIRLING
from .trial import Trial, with_propeller

_USUAL_WATER = {TORSION: {"polar": 0.3, "axial": 0.6}, WHIRLING: {"lateral": 0.2, "diametral": 0.6}}
_WATER_ERROR = 0.25
_DAMPING_ERROR = 0.2
_LOW_ARCHER = 25.0
_LEAST_BLADE_LOAD = 0.01
_USUAL_BLADE_LOADS = {"torque": 0.06, "thrust": 0.08}
_GAIN_PER_SHIFT = 2.0
"""The loads follow the square of speed, so a resonance that moves up by 1% grows by 2%."""


def trials(deck: Deck) -> Iterator[Trial]:
    if propeller := deck.propeller:
        for assumption in (_no_water, _schwanecke, _archer, _blade_loads, _immersion):
            yield from assumption(deck, propeller)


def _no_water(deck: Deck, propeller: Propeller) -> Iterator[Trial]:
    """A table's row is taken to include its water."""
    water = propeller.entrained_water
    if water is None or water.method == "schwanecke" or not deck.segments:
        return
    given = {motion: getattr(water, motion) for usual in _USUAL_WATER.values() for motion in usual}
    for discipline, usual in _USUAL_WATER.items():
        absent = {motion: share for motion, share in usual.items() if not given[motion]}
        if discipline == TORSION and deck.thrust.stiffness is None:
            absent.pop("axial", None)
        if absent:
            shares = " and ".join(f"{share:.0%} {motion}" for motion, share in absent.items())
            variant = with_propeller(
                deck, entrained_water=EntrainedWater.model_construct(None, **given | absent)
            )
            text = f"With the usual entrained water ({shares}) instead of none"
            yield Trial(text, ("propeller.entrained_water",), (discipline,), variant)


def _schwanecke(deck: Deck, propeller: Propeller) -> Iterator[Trial]:
    """His water follows the square of the area ratio, and his damping the area ratio itself."""
    damped = propeller.damping == "schwanecke"
    water = propeller.entrained_water
    area = propeller.area_ratio or 0.0
    if water and water.method == "schwanecke":
        shift = _WATER_ERROR / 2 * _share_of_water(deck, propeller)
        for error, word in ((-_WATER_ERROR, "less"), (_WATER_ERROR, "more")):
            scale = sqrt(1 + error)
            text = f"With {_WATER_ERROR:.0%} {word} entrained water than estimated"
            keys: tuple[str, ...] = ("propeller.entrained_water",)
            gain = 1 + shift * _GAIN_PER_SHIFT
            if damped and error < 0:
                text += f" and {1 - scale:.0%} less damping"
                keys += ("propeller.damping",)
                gain /= scale
            variant = with_propeller(deck, area_ratio=area * scale)
            yield Trial(text, keys, (TORSION, WHIRLING), variant, Bound(gain, shift))
    elif damped:
        text = f"With {_DAMPING_ERROR:.0%} less damping of the propeller than estimated"
        variant = with_propeller(deck, area_ratio=area * (1 - _DAMPING_ERROR))
        yield Trial(
            text, ("propeller.damping",), (TORSION, WHIRLING), variant, Bound(1 / (1 - _DAMPING_ERROR))
        )


def _share_of_water(deck: Deck, propeller: Propeller) -> float:
    """In the propeller's mass or inertia, for the motion in which it is greatest."""
    water = entrained_water(deck)
    mass, Id, Ip = propeller.inertias(deck.material(propeller.material).density)
    pairs = ((water.axial, mass), (water.lateral, mass), (water.diametral, Id), (water.polar, Ip))
    return max(added / (added + dry) for added, dry in pairs)


def _archer(deck: Deck, propeller: Propeller) -> Iterator[Trial]:
    if propeller.damping == "archer" and "archer" not in propeller.model_fields_set:
        text = f"With Archer's number at {_LOW_ARCHER:g} instead of {propeller.archer:g}"
        variant = with_propeller(deck, archer=_LOW_ARCHER)
        yield Trial(text, ("propeller.archer",), (TORSION,), variant, Bound(propeller.archer / _LOW_ARCHER))


def _blade_loads(deck: Deck, propeller: Propeller) -> Iterator[Trial]:
    """No wake is so even that it gives less than 1% at blade rate. A load in `excitations` stands for this one."""
    given = [each for each in deck.excitations if deck.is_at_propeller(each.at)]
    applies = {
        "torque": deck.propeller_torque and not any(each.torque for each in given),
        "thrust": deck.thrust.force and deck.thrust.stiffness and not any(each.force for each in given),
    }
    if "excitation" not in propeller.model_fields_set or not propeller.blades:
        return
    at_blade_rate = [load for load in propeller.excitation if load.multiple == 1]
    others = [load for load in propeller.excitation if load.multiple > 1]
    first, *more = at_blade_rate or [BladeLoad.model_construct()]
    for name, usual in _USUAL_BLADE_LOADS.items():
        share = sum(getattr(load, name) for load in at_blade_rate)
        if applies[name] and share < _LEAST_BLADE_LOAD:
            raised = first.model_copy(update={name: usual})
            text = f"With the usual blade-rate {name} of {usual:.0%} instead of {100 * share:.2g}%"
            variant = with_propeller(deck, excitation=(raised, *more, *others))
            yield Trial(text, (f"propeller.excitation.{name}",), (TORSION,), variant)


def _immersion(deck: Deck, propeller: Propeller) -> Iterator[Trial]:
    """By default the propeller hangs in air, which it does in no ship at sea."""
    stated = "immersion" in propeller.model_fields_set
    by_default = [each for each in deck.all_conditions if each.afloat and each.immersion is None]
    if by_default and not stated:
        variant = with_propeller(deck, immersion=1.0)
        yield Trial(
            "With the propeller under water instead of in air",
            ("propeller.immersion",),
            (ALIGNMENT,),
            variant,
        )
