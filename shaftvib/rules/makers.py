"""The makers' limits on vibration, which the deck gives. All hold in normal firing, at every speed of the sweep."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray
from ..model.deck import Deck
from ..solvers.coupled_axtor.forced import Forced
from ..units import RPM
from .verdict import DECK, Source, Verdict, judge, not_checked

MAKER = Source("maker", "deck")


def maker_verdicts(deck: Deck, forced: Forced) -> list[Verdict]:
    criteria, found = deck.criteria, []

    def worst(criterion: str, name: str, values: FloatArray, limit: FloatArray | float, kind: str) -> None:
        limits = np.broadcast_to(limit, values.shape)
        step = int((values / np.maximum(limits, 1e-100)).argmax())
        found.append(
            judge(criterion, name, values[step], limits[step], kind, DECK).at(
                f"{forced.speeds[step] / RPM:.1f} rpm"
            )
        )

    cranks = [each for each in forced.sections if each.section.feature == "crankshaft"]
    for each in forced.sections:
        section = each.section
        if section.max_torque:
            worst("vibratory torque", section.name, each.torque.total, section.max_torque, "moment")
        if section.max_stress and each.stress is None:
            found.append(
                not_checked(
                    "vibratory stress", section.name, MAKER, f"mass_elastic.rows.{section.name}.diameter"
                )
            )
        elif section.max_stress and each.stress and section.feature != "crankshaft":
            worst("vibratory stress", section.name, each.stress.total, section.max_stress, "stress")
        if section.kind == "gear" and criteria.gear_torque_ratio and each.mean_torque is not None:
            worst(
                "gear torque reversal",
                section.name,
                each.torque.total,
                criteria.gear_torque_ratio * each.mean_torque,
                "moment",
            )
        elif section.kind == "gear":
            key = "engine.power" if section.share else f"mass_elastic.rows.{section.name}.torque_share"
            found.append(
                not_checked(
                    "gear torque reversal",
                    section.name,
                    MAKER,
                    key if criteria.gear_torque_ratio else "criteria.gear_torque_ratio",
                )
            )
    limited = [
        (each.stress.total, each.section.max_stress, each.section.name)
        for each in cranks
        if each.stress and each.section.max_stress
    ]
    if limited:
        stress, limit, name = max(limited, key=lambda each: each[0].max() / each[1])
        worst("crankshaft stress", name, stress, limit, "stress")
    if any(not each.section.max_stress for each in cranks):
        found.append(not_checked("crankshaft stress", "", MAKER, "engine.max_stress"))
    if criteria.free_end_twist:
        worst("free-end twist", "", forced.twist.total, abs(criteria.free_end_twist), "angle")

    needs = "thrust.stiffness" if forced.thrust is None else "modal_damping" if forced.unbounded else None
    axial = (
        ("free-end travel", "free_end_travel", forced.travel, "length"),
        ("vibratory thrust", "vibratory_thrust", forced.thrust, "force"),
    )
    for criterion, key, signal, kind in axial:
        if (allowed := getattr(criteria, key)) and signal and not needs:
            worst(criterion, "", signal.total, allowed, kind)
        elif allowed or cranks:
            found.append(not_checked(criterion, "", MAKER, needs or f"criteria.{key}"))
    return [verdict.resting_on(forced.estimate) for verdict in found]


def unjudged_maker_limits(deck: Deck, needs: str) -> list[Verdict]:
    """The limits that the deck gives, when there is no response to hold against them."""
    rows = deck.mass_elastic.rows if deck.mass_elastic else ()
    given = {
        "crankshaft stress": deck.engine and deck.engine.max_stress,
        "vibratory stress": any(s.max_stress for s in deck.segments) or any(row.max_stress for row in rows),
        "vibratory torque": any(row.max_torque for row in rows) or any(d.max_torque for d in deck.dampers),
        "gear torque reversal": any(row.gear or row.speed_ratio != rows[0].speed_ratio for row in rows),
        "free-end twist": deck.criteria.free_end_twist,
        "free-end travel": deck.criteria.free_end_travel,
        "vibratory thrust": deck.criteria.vibratory_thrust,
    }
    return [not_checked(criterion, "", MAKER, needs) for criterion, limit in given.items() if limit]
