"""A generator's rotor. No rule that was read limits its vibration, so the limits are the maker's or practice.

Practice fails only a row that has a `generator`, and only in normal firing. Otherwise it raises a question.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import inf, pi, radians

import numpy as np

from ....arrays import BoolArray
from ....elements.disc import bodies
from ....model.deck import Deck
from ....model.faults import ROWS
from ....model.plant import Plant
from ....solvers.coupled_axtor.forced.result import Signal
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.steady import Curve, Firing, SteadyResponse
from ...verdict import PRACTICE, Verdict
from .needs import torsional_model

_IN_SERVICE = 2.0
_IN_PASSING = 6.0
"""The rotor's vibratory torque over its rated torque."""
_SERVICE_FROM = 0.95
"""A generator set keeps the first of those from this share of rated speed."""
_FIELD_SWING = 0.25
"""The swing of the torque between the rotor and the mains, over rated torque."""
_SWING = radians(3.5)
"""An electrical angle, for running in parallel."""
_IRREGULARITY = 1 / 75
"""The range of the rotor's speed over its mean."""
_LEAST_IMPEDANCE = 0.2
"""Below this share of its spring to ground, a rotor swings with so little torque that its link does not show it."""


@dataclass(frozen=True)
class _Rotor:
    """The row `index` in one response."""

    case: SteadyResponse
    index: int

    @property
    def name(self) -> str:
        return self.case.deck.rows[self.index].name

    @property
    def key(self) -> str:
        return f"mass_elastic.rows.{self.name}.generator"

    @property
    def rated_torque(self) -> float:
        deck = self.case.deck
        return Plant(deck).rated_power(self.index) / (
            self.case.speeds.rated * deck.rows[self.index].speed_ratio
        )

    @property
    def referral(self) -> float:
        """The row's values as they are written, over those at its own speed."""
        table = self.case.deck.mass_elastic
        return self.case.deck.rows[self.index].speed_ratio ** 2 if table and table.referred else 1.0

    @cached_property
    def inertia(self) -> float:
        """With the discs that stand where the row is fixed to the shaft."""
        deck = self.case.deck
        row = deck.rows[self.index]
        discs = (
            []
            if row.at is None
            else [each for each in bodies(deck) if abs(each.x - row.at) <= deck.tolerance]
        )
        return row.Ip / self.referral + sum(each.Ip for each in discs)

    @cached_property
    def link_torque(self) -> Signal | None:
        """In the one link of a rotor at an end of the table, at the rotor's speed."""
        row = self.case.deck.rows[self.index]
        links = [(*ROWS, pair[0]) for pair in Plant(self.case.deck).tree.links.items() if self.index in pair]
        beside = [each for each in self.case.forced.sections if each.section.path in links]
        if len(links) == len(beside) == 1 and row.at is None:
            return _scaled(beside[0].torque, beside[0].section.ratio / row.speed_ratio)
        return None

    @cached_property
    def swing(self) -> Signal:
        """The angle a, with its orders added.

        At an end of the table the link's torque is |k − J·ω² + i·c·ω|·a, and no more need be solved.
        """
        forced = self.case.forced
        row = self.case.deck.rows[self.index]
        omega = forced.frequencies
        spring = row.ground_stiffness / self.referral
        impedance = np.hypot(spring - self.inertia * omega**2, row.damping / self.referral * omega)
        source = self.link_torque
        if source and impedance.min() > _LEAST_IMPEDANCE * spring:
            angles = source.by_order / impedance
        else:
            source = forced.masses[row.name]
            angles = source.by_order
        return replace(source, total=angles.sum(axis=1), by_order=angles)

    @cached_property
    def torque(self) -> Signal:
        """J·ω²·a. That is the torque in the link of a free end; elsewhere the orders are added."""
        if self.link_torque and not self.case.deck.rows[self.index].ground_stiffness:
            return self.link_torque
        torques = self.inertia * self.case.forced.frequencies**2 * self.swing.by_order
        return replace(self.swing, total=torques.sum(axis=1), by_order=torques)

    @property
    def in_service(self) -> BoolArray:
        case = self.case
        return case.running & case.between(case.speeds.service, case.speeds.rule_top)

    @property
    def on_load(self) -> BoolArray:
        """Those speeds of service at which it generates. A set of variable speed does so in all its range."""
        case = self.case
        rated = case.speeds.rated
        if case.generating and case.speeds.low >= case.deck.rules.limits.generator_lowest * rated:
            return self.in_service & case.between(min(_SERVICE_FROM * rated, case.speeds.high), inf)
        return self.in_service

    @property
    def irregularity(self) -> float:
        """2·Σ order·a, at the speed of the operation that is nearest to rated speed."""
        speeds = self.case.speeds
        forced = self.case.forced
        speed = min(max(speeds.rated, speeds.low), speeds.high)
        orders = (forced.orders + forced.fixed / speed) / self.case.deck.rows[self.index].speed_ratio
        return float(2 * np.interp(speed, forced.speeds, self.swing.by_order @ orders))


def _scaled(signal: Signal, factor: float) -> Signal:
    return replace(signal, total=factor * signal.total, by_order=factor * signal.by_order)


def _limited(
    judge: Judge, rotor: _Rotor, signal: Signal, usual: float, key: str, among: BoolArray
) -> Iterator[Curve | Verdict]:
    """By the generator's `key`, which holds in all the running range too; or else by the `usual` limit."""
    case = rotor.case
    judge = judge.of(rotor.name)
    if own := getattr(case.deck.rows[rotor.index].generator, key):
        yield case.curve(judge, signal, own, among | case.between(case.speeds.low, case.speeds.high))
    elif among.any() and not case.misfiring:
        yield case.curve(judge, signal, usual, among, own=False)
    elif (share := signal.total[among].max(initial=0.0) / usual) > 1:
        text = f"With a cylinder misfiring the {judge.criterion.name} is {share:.0%} of the usual limit."
        yield judge.ask(f"{text} What does the maker allow?", f"{rotor.key}.{key}")


def _described(case: SteadyResponse) -> list[_Rotor]:
    """The turning rotors that have a `generator` and an inertia."""
    rotors = (_Rotor(case, index) for index in Plant(case.deck).generators)
    return [rotor for rotor in rotors if rotor.inertia]


def _torque_in_service(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    plant = Plant(case.deck)
    for index in sorted(plant.turning):
        row = case.deck.rows[index]
        rotor = _Rotor(case, index)
        if row.generator and rotor.inertia:
            usual = _IN_SERVICE * rotor.rated_torque
            yield from _limited(judge, rotor, rotor.torque, usual, "max_rotor_torque", rotor.on_load)
        elif row.generator:
            yield judge.of(row.name).lacks(f"mass_elastic.rows.{row.name}.Ip", "the rotor's inertia")
        elif row.Ip and plant.rated_power(index):
            for excess in _excesses(rotor):
                yield judge.of(row.name).ask(f"{excess} If it is a generator, give its data.", rotor.key)


def _excesses(rotor: _Rotor) -> Iterator[str]:
    """Of a consumer with no `generator`, which may be a pump."""
    case = rotor.case
    firing = "With a cylinder misfiring the" if case.misfiring else "The"
    for among, limit in ((rotor.in_service, _IN_SERVICE), (case.between(0.0, case.speeds.high), _IN_PASSING)):
        share = rotor.torque.total[among].max(initial=0.0) / rotor.rated_torque
        if share > limit:
            yield f"{firing} rotor vibrates with {share:.1f} times its rated torque, and {limit:g} is usual."
    spring = case.deck.rows[rotor.index].ground_stiffness
    field = spring * rotor.swing.total[rotor.in_service].max(initial=0.0) / rotor.rated_torque
    if field > _FIELD_SWING:
        yield f"{firing} rotor swings against the mains with {field:.0%} of its rated torque."
    if case.generating and not case.misfiring and rotor.irregularity > _IRREGULARITY:
        yield f"The rotor's cyclic irregularity is 1/{1 / rotor.irregularity:.0f}, and 1/75 is usual."


def _torque_in_passing(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    for rotor in _described(case):
        usual = _IN_PASSING * rotor.rated_torque
        among = case.between(0.0, case.speeds.high)
        yield from _limited(judge, rotor, rotor.torque, usual, "max_passing_torque", among)


def _swing(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """Pole pairs times the rotor's angle. A shaft generator that the mains do not hold may feed a converter.

    Where the sum of the orders is above the limit, they are put together with their phases.
    """
    for rotor in _described(case):
        row = case.deck.rows[rotor.index]
        assert row.generator is not None
        if case.generating or row.ground_stiffness or row.generator.max_swing:
            swing = _scaled(rotor.swing, row.generator.pole_pairs)
            if swing.total[case.running].max(initial=0.0) > (row.generator.max_swing or _SWING):
                swing = _scaled(case.forced.masses[row.name], row.generator.pole_pairs)
            yield from _limited(judge, rotor, swing, _SWING, "max_swing", rotor.on_load)


def _usual_irregularity(deck: Deck, rated: float) -> float:
    """With more than two cylinders: the firings in a second over 1500, but from 1/150 to 1/75."""
    firings = [inf]
    for index, rows in Plant(deck).drivers.items():
        cycle = deck.all_engines[index].cycle if deck.all_engines else None
        if cycle and len(rows) > 2:
            firings.append(len(rows) * rated * deck.rows[rows[0]].speed_ratio / (pi * cycle))
    return min(max(min(firings) / 1500, _IRREGULARITY / 2), _IRREGULARITY)


def _irregularity(judge: Judge, case: Firing) -> Iterator[Verdict]:
    for rotor in _described(case):
        generator = case.deck.rows[rotor.index].generator
        own = generator.max_irregularity if generator else None
        if own or case.generating:
            limit = own or _usual_irregularity(case.deck, case.speeds.rated)
            where = f"1/{1 / rotor.irregularity:.0f}" if rotor.irregularity else ""
            yield judge.of(rotor.name).compare(
                rotor.irregularity, limit, where=where, own=bool(own), estimate=case.forced.estimate
            )


def _has_generator(deck: Deck) -> bool:
    return bool(Plant(deck).generators)


_OF_A_ROTOR = partial(
    Criterion, discipline=TORSION, source=PRACTICE, state=SteadyResponse, needs=(torsional_model,)
)
ROTOR = _OF_A_ROTOR(
    id="generator.vibration",
    name="rotor torque",
    kind="moment",
    limit="`max_rotor_torque`, or 2 times rated torque, in service. A consumer with no `generator` gets a question",
    evaluate=_torque_in_service,
    keys=("max_rotor_torque",),
    expected=_has_generator,
)
PASSING = _OF_A_ROTOR(
    id="generator.passing-torque",
    name="rotor torque in passing",
    kind="moment",
    limit="`max_passing_torque`, or 6 times rated torque, at every speed",
    evaluate=_torque_in_passing,
    keys=("max_passing_torque",),
)
SWING = _OF_A_ROTOR(
    id="generator.swing",
    name="electrical swing",
    kind="angle",
    limit="`max_swing`; or 3.5 electrical degrees, in a generator set or on the mains",
    evaluate=_swing,
    keys=("max_swing",),
)
IRREGULARITY = _OF_A_ROTOR(
    id="generator.irregularity",
    name="cyclic irregularity",
    kind="ratio",
    limit="`max_irregularity`; or in a generator set 1/75, and down to 1/150 below 20 firings in a second",
    state=Firing,
    evaluate=_irregularity,
    keys=("max_irregularity",),
)
