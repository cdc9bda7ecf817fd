"""A generator's rotor. No rule that was read limits its vibration, so common practice only raises a question."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....arrays import FloatArray
from ....model.plant import Plant
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.steady import SteadyResponse
from ...verdict import PRACTICE, Verdict

_IN_SERVICE = 2.0
_IN_PASSING = 6.0
"""The rotor's vibratory torque over its rated torque."""
_FIELD_SWING = 0.25
"""The swing of the torque between the rotor and the mains, over rated torque."""
_IRREGULARITY = 75
"""The rotor's speed may swing by one part in so many, from least to greatest."""


def _motion(case: SteadyResponse, index: int) -> tuple[FloatArray, FloatArray]:
    """The rotor's vibratory torque J·ω²·a over speed, and its swing a over speed and order.

    At an end of the table both follow from the torque in its one link, and no more need be solved.
    """
    forced = case.forced
    row = case.deck.rows[index]
    table = case.deck.mass_elastic
    assert table is not None
    referring = row.speed_ratio**2 if table.referred else 1.0
    inertia = row.Ip / referring * forced.frequencies**2
    links = [link for link, other in Plant(case.deck).tree.links.items() if index in (link, other)]
    beside = [
        each
        for each in forced.sections
        if each.section.path[:2] == ("mass_elastic", "rows") and each.section.path[2] in links
    ]
    if len(beside) == 1 and row.at is None and not row.ground_stiffness:
        torque = beside[0].torque
        gearing = beside[0].section.ratio / row.speed_ratio
        return gearing * torque.total, gearing * torque.by_order / inertia
    swing = forced.masses[row.name].by_order
    return (inertia * swing).sum(axis=1), swing


def _rotors(judge: Judge, case: SteadyResponse) -> Iterator[Verdict]:
    deck = case.deck
    for index in sorted(Plant(deck).turning):
        row = deck.rows[index]
        given = next((each.power for each in deck.unoperated.rows if each.name == row.name), None)
        power = max(given or 0.0, row.power or 0.0) or (deck.engine_power if row.ground_stiffness else 0.0)
        if power and row.Ip:
            for excess in _excesses(case, index, power / (case.speeds.rated * row.speed_ratio)):
                text = f"{excess} If its maker accepts that, a waiver answers this."
                yield judge.of(row.name).ask(text, f"mass_elastic.rows.{row.name}.generator")


def _excesses(case: SteadyResponse, index: int, rated: float) -> Iterator[str]:
    """The cyclic irregularity is 2·Σ order·a. It is a limit of a generator set in normal firing."""
    torque, swing = _motion(case, index)
    firing = "With a cylinder misfiring the" if case.misfiring else "The"
    in_service = case.running & case.between(case.speeds.service, case.speeds.rule_top)
    for among, limit in ((in_service, _IN_SERVICE), (case.between(0.0, case.speeds.high), _IN_PASSING)):
        share = torque[among].max(initial=0.0) / rated
        if share > limit:
            yield f"{firing} rotor vibrates with {share:.1f} times its rated torque, and {limit:g} is usual."
    field = case.deck.rows[index].ground_stiffness * swing[in_service].sum(axis=1).max(initial=0.0) / rated
    if field > _FIELD_SWING:
        yield f"{firing} rotor swings against the mains with {field:.0%} of its rated torque."
    orders = (case.forced.orders + case.forced.fixed / case.speeds.rated) / case.deck.rows[index].speed_ratio
    irregularity = 2 * np.interp(case.speeds.rated, case.forced.speeds, swing @ orders)
    if case.generating and not case.misfiring and irregularity > 1 / _IRREGULARITY:
        yield f"The rotor's cyclic irregularity is 1/{1 / irregularity:.0f}, and 1/{_IRREGULARITY} is usual."


ROTOR = Criterion(
    id="generator.vibration",
    name="rotor vibration",
    discipline=TORSION,
    kind="moment",
    source=PRACTICE,
    limit="A question above 2 times rated torque in service, 6 in passing, or 0.25 against the mains; "
    "or in normal firing above a cyclic irregularity of 1/75",
    state=SteadyResponse,
    evaluate=_rotors,
)
