"""The rotor over its range of speeds. Every speed here is that of the segments."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from ...errors import NoSolutionError, UnsuitableDeckError, UsageError
from ...model.cardans import bends_the_shaft
from ...model.deck import Deck
from ...model.plant import Plant
from ...notice import distinct
from ...solvers.lateral.results import Campbell, CriticalSpeed, LateralResult
from ...solvers.lateral.stability import Stability, stability_frequency
from ...study.core import Study
from ...study.whirling import (
    MODES,
    Contact,
    Orbit,
    RotorSupport,
    campbell,
    contacts,
    orbits,
    other_criticals,
    rotor_support,
    stability,
)
from ..needs import rated_speed, supported_shaft
from ..operations import bending_decks, bending_operations
from ..verdict import Need
from .base import State, Unsolved
from .lying import Lying, floating_cases, immersion_cases
from .service import ServiceSpeeds, running_top, service_speeds

_LEAST_FILM_SPEED = 0.05
"""A share of rated speed."""
_DIAGRAM_STEPS = 16
CARDAN_MARGIN = 0.2
_NEAR = 0.15
"""The orders other than 1 and blade rate are searched this far from the speeds of service."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Whirling(State):
    """The rotor as it is `lying`, and the speeds of `service` of its operations.

    `searched` is the least damping and the label of its mode. A passive rotor may need no search.
    `static_loads` holds each bearing's least and greatest load.
    """

    title = "whirling, from rest to overspeed, in each contact"
    result: LateralResult
    diagram: Campbell
    support: RotorSupport
    searched: tuple[Stability, str] | None
    lying: Lying
    service: Sequence[ServiceSpeeds]
    other_criticals: Sequence[CriticalSpeed]
    orbits: Mapping[str, Orbit] = field(default_factory=dict)
    static_loads: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        """A generator set is not asked for a shaft line."""
        for name, deck in bending_decks(study.deck).items():
            if not deck.has_supports and Plant(deck).is_generator_set:
                continue
            if lacking := (*supported_shaft(deck), *rated_speed(deck)):
                yield Unsolved(deck=deck, operation=name, lacking=lacking)
                continue
            service = list(service_speeds(study.deck, bending_operations(study.deck, name)))
            try:
                yield from cls._as_it_lies(study.of(deck), name, service)
            except UsageError as refusal:
                yield Unsolved(deck=deck, operation=name, lacking=(Need("speed.rated", refusal.text),))

    @classmethod
    def _as_it_lies(
        cls, study: Study, operation: str, service: list[ServiceSpeeds]
    ) -> Iterator[Self | Unsolved]:
        """On all its bearings and fully immersed; and then as each condition changes that."""
        deck = study.deck
        whole = cls.of(study, operation, service, Lying())
        touching = study.solve(contacts.request())
        yield whole._with_response(study, touching) if deck.unbalance and whole.support.held else whole
        cases = list(floating_cases(deck, touching))
        if whole.diagram.critical_speeds:  # less water only raises them
            cases += immersion_cases(deck)
        for lying in dict.fromkeys(cases):
            speeds = (
                [ServiceSpeeds("the ship", "conditions", lying.speed, lying.speed)]
                if lying.speed
                else service
            )
            try:
                yield replace(cls.of(study.of(lying.applied_to(deck)), operation, speeds, lying), notices=())
            except (NoSolutionError, UnsuitableDeckError):
                need = Need("bearings", f"whirling has no solution with the shaft {lying.text}")
                yield Unsolved(deck=deck, operation=operation, lacking=(need,))

    @classmethod
    def of(cls, study: Study, operation: str, service: list[ServiceSpeeds], lying: Lying) -> Self:
        if study.deck.modal_damping:  # it stands for losses in torsion, and must not hide an unstable whirl
            study = study.of(study.deck.unchecked_copy(modal_damping=0.0))
        deck = study.deck
        low = lowest_speed(deck)
        high = highest_speed(deck)
        top = _diagram_top(deck, service)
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
        ends = [shaft_rated(deck), *(end for each in service for end in (each.low, each.high))]
        reach = CARDAN_MARGIN if bends_the_shaft(deck) else _NEAR
        near = (1 - reach) * min(ends), (1 + reach) * max(ends)
        return cls(
            deck=deck,
            operation=operation,
            notices=notices,
            result=replace(result, notices=notices),
            diagram=result.campbell,
            support=support,
            searched=searched,
            lying=lying,
            service=service,
            other_criticals=study.solve(other_criticals.request(result.campbell.orders, *near)),
        )

    def _with_response(self, study: Study, touching: Sequence[Contact]) -> Self:
        """At the speeds of service, and at the top of the running range, where an unbalance is greatest."""
        speeds = {shaft_rated(self.deck), running_top(self.deck), *(each.high for each in self.service)}
        cases = [contact.loads for contact in touching]
        loads = {name: [case[name] for case in cases] for name in (cases[0] if cases else ())}
        return replace(
            self,
            orbits=study.solve(orbits.request(sorted(speeds))),
            static_loads={name: (min(own), max(own)) for name, own in loads.items()},
        )

    def criticals(self, order: float) -> list[CriticalSpeed]:
        """Of order 1, or of blade rate."""
        return [critical for critical in self.diagram.critical_speeds if critical.order == order]

    @property
    def clear_up_to(self) -> float:
        """A critical speed above this speed keeps every margin."""
        own = self.deck.criteria
        rule = self.deck.rules.limits
        margins = (
            own.blade_rate_margin or rule.blade_rate_margin,
            own.first_order_margin or rule.first_order_margin,
        )
        highest = max([shaft_rated(self.deck), *(each.high for each in self.service)])
        return max((1 + max(margins)) * highest, running_top(self.deck))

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


def _diagram_top(deck: Deck, service: Sequence[ServiceSpeeds]) -> float:
    """The diagram reaches beyond every margin, so that it also shows the nearest critical speed outside them."""
    own = deck.criteria
    rule = deck.rules.limits
    margins = (
        own.blade_rate_margin,
        own.first_order_margin,
        2 * rule.blade_rate_margin,
        2 * rule.first_order_margin,
    )
    widest = max(margin or 0.0 for margin in margins)
    beyond_service = [(1 + widest) * each.high for each in service]
    return max((1.1 + widest) * shaft_rated(deck), running_top(deck), *beyond_service)
