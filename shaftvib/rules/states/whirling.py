"""The rotor over its range of speeds. Every speed here is that of the segments."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...errors import UsageError
from ...model.deck import Deck
from ...model.plant import Plant
from ...notice import distinct
from ...solvers.lateral.results import Campbell, LateralResult
from ...solvers.lateral.stability import Stability, stability_frequency
from ...study.core import Study
from ...study.whirling import MODES, RotorSupport, campbell, rotor_support, stability
from ..needs import rated_speed, supported_shaft
from ..operations import bending_decks
from ..verdict import Need
from .base import State, Unsolved

_LEAST_FILM_SPEED = 0.05
"""A share of rated speed."""
_DIAGRAM_STEPS = 16


@dataclass(frozen=True, kw_only=True, eq=False)
class Whirling(State):
    """`searched` is the least damping and the label of its mode. A passive rotor may need no search."""

    title = "whirling, from rest to overspeed"
    result: LateralResult
    diagram: Campbell
    support: RotorSupport
    searched: tuple[Stability, str] | None

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        """A generator set is not asked for a shaft line."""
        for name, deck in bending_decks(study.deck).items():
            if not deck.has_supports and Plant(deck).is_generator_set:
                continue
            lacking = (*supported_shaft(deck), *rated_speed(deck))
            try:
                yield (
                    Unsolved(deck=deck, operation=name, lacking=lacking)
                    if lacking
                    else cls.of(study.of(deck), name)
                )
            except UsageError as refusal:
                yield Unsolved(deck=deck, operation=name, lacking=(Need("speed.rated", refusal.text),))

    @classmethod
    def of(cls, study: Study, operation: str) -> Self:
        if study.deck.modal_damping:  # it stands for losses in torsion, and must not hide an unstable whirl
            study = study.of(study.deck.unchecked_copy(modal_damping=0.0))
        deck = study.deck
        low = lowest_speed(deck)
        high = highest_speed(deck)
        top = _diagram_top(deck)
        speeds = np.linspace(low, top, _DIAGRAM_STEPS)
        result = study.solve(
            campbell.request(modes=MODES, speeds=speeds, speed=top, multiples=1, stable_up_to=0.0)
        )
        assert result.campbell is not None
        support = study.solve(rotor_support.request(low, high, _LEAST_FILM_SPEED * shaft_rated(deck)))
        searched = None
        if least_damping(deck) > 0 or not support.passive:
            modes = MODES if deck.criteria.stability_frequency is None else 0
            searched = study.solve(stability.request(low, high, modes, stability_frequency(deck)))
        notices = distinct(result.notices, support.notices)
        return cls(
            deck=deck,
            operation=operation,
            notices=notices,
            result=replace(result, notices=notices),
            diagram=result.campbell,
            support=support,
            searched=searched,
        )

    @property
    def unheld(self) -> tuple[Need, ...]:
        """A shaft that can move as a rigid body has modes at zero frequency, which no search counts."""
        return () if self.support.held else (Need("bearings", "they do not hold the shaft in both planes"),)


def shaft_rated(deck: Deck) -> float:
    return deck.shaft_ratio * deck.speed.require_rated("a whirl criterion")


def least_damping(deck: Deck) -> float:
    own = deck.criteria.least_damping
    return deck.rules.limits.least_damping if own is None else own


def lowest_speed(deck: Deck) -> float:
    """Rest, unless there is an oil film, which needs some speed."""
    mains = deck.throw_engine.main_bearings if deck.throw_engine else None
    if not any(bearing and bearing.lateral_film for bearing in (*deck.bearings, mains)):
        return 0.0
    lowest = _LEAST_FILM_SPEED * shaft_rated(deck)
    return min(lowest, deck.shaft_ratio * deck.speed.min) if deck.speed.min else lowest


def highest_speed(deck: Deck) -> float:
    """The end of the running range. A low `speed.max` does not shorten the search for instability."""
    overspeed = deck.rules.limits.stable_up_to * shaft_rated(deck)
    return max(overspeed, deck.shaft_ratio * deck.speed.range()[1])


def _diagram_top(deck: Deck) -> float:
    """The diagram reaches beyond every margin, so that it also shows the nearest critical speed outside them."""
    own = deck.criteria
    rule = deck.rules.limits
    margins = (
        own.blade_rate_margin,
        own.first_order_margin,
        2 * rule.blade_rate_margin,
        2 * rule.first_order_margin,
    )
    return (1.1 + max(margin or 0.0 for margin in margins)) * shaft_rated(deck)
