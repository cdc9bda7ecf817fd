"""All that `strength` shows of the ice rules, each part in the operation that asks the most."""

from __future__ import annotations

from dataclasses import dataclass

from ...solvers.transient.outcome import worst_cases
from ...study.core import Study
from ..states.base import Unsolved
from ..states.rated import MillingIce
from ..verdict import Need
from .demand import Demand
from .ice_fatigue import Fatigue, fatigued_shafts, shaft_fatigue
from .ice_flanges import ice_flange_sizes
from .ice_loads import IceLoads, blade_needs, ice_loads, peak_torque_needs, thrust_needs
from .ice_shafts import bent_shafts, shaft_part, twisted_shaft


@dataclass(frozen=True)
class IceStrength:
    """`least_diameter` is that for a blade's failure, at the aft bearing. `sizes` are by part and size.

    `fatigue` holds the shafts that give their factors. `lacking` is what the loads or the ice cases need.
    `peak_torques` are the Qpeak of the shafts and couplings, in the rule's cases.
    """

    ice_class: str
    loads: IceLoads
    least_diameter: float | None
    sizes: dict[tuple[str, str], Demand]
    fatigue: tuple[Fatigue, ...]
    lacking: tuple[Need, ...]
    peak_torques: dict[str, float]


def ice_strength(study: Study) -> IceStrength:
    deck = study.deck
    assert deck.ice_class is not None
    loads = ice_loads(deck)
    bent = bent_shafts(deck, loads.blade_failure) if loads.blade_failure else []
    demands = [("diameter, for blade failure", each.demand) for each in bent]
    sums = []
    lacking = [*thrust_needs(deck), *blade_needs(deck), *peak_torque_needs(deck)]
    torques: dict[str, float] = {}
    for state in MillingIce.each(study):
        if isinstance(state, Unsolved):
            lacking += state.lacking
            continue
        cases = state.result.events
        peaks = [extremes for _, extremes in worst_cases(cases)]
        for each in peaks:
            if not each.section.is_engine_part:
                torques[each.section.name] = max(torques.get(each.section.name, 0.0), each.peak_torque)
        for index, section in fatigued_shafts(cases):
            demands.append(("diameter, for the peak torque", twisted_shaft(state.deck, peaks[index])))
            if factors := shaft_part(state.deck, section).fatigue_factors:
                sums.append(shaft_fatigue(state.deck, cases, index, factors))
        demands += ice_flange_sizes(state.deck, cases)
    sizes: dict[tuple[str, str], Demand] = {}
    for size, demand in demands:
        first = sizes.setdefault((demand.part, size), demand)
        sizes[demand.part, size] = max(first, demand, key=lambda each: each.limit or 0.0)
    fatigue: dict[str, Fatigue] = {}
    for found in filter(None, sums):
        name = found.section.name
        fatigue[name] = max(fatigue.get(name, found), found, key=lambda each: each.severity)
    least = max((each.least for each in bent if each.at_aft_bearing and each.least), default=None)
    needs = {need.key: need for need in lacking}
    return IceStrength(
        deck.ice_class, loads, least, sizes, tuple(fatigue.values()), tuple(needs.values()), torques
    )
