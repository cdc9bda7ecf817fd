"""The shaft and the thrust bearing under the forces that ice puts on a blade."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...states.base import Ship
from ...strength.ice_loads import blade_needs, ice_loads, thrust_needs
from ...strength.ice_shafts import bent_shafts
from ...verdict import Verdict
from .ice import POLAR, citing, milling_operations


def _blade_failure(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    if not milling_operations(deck):
        return
    judge = citing(judge, deck)
    load = ice_loads(deck).blade_failure
    if load is None:
        yield judge.unjudged()
        return
    for shaft in bent_shafts(deck, load):
        where = f"{shaft.share:.0%} of the moment" if shaft.least else ""
        yield replace(shaft.demand.verdict(judge), where=where)
    if not deck.segments:
        yield judge.lacks("segments", "a table does not show the shafts between the three aft bearings")


def _thrust(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The bearing must hold both loads. Only a submission is asked for its limit."""
    deck = ship.deck
    if not milling_operations(deck):
        return
    judge = citing(judge, deck)
    loads = ice_loads(deck)
    limit = deck.thrust.max_force
    named = {"design thrust": loads.design_thrust, "blade failure load": loads.blade_failure}
    known = {name: load for name, load in named.items() if load}
    if limit is None:
        if deck.rules.is_submission:
            yield judge.lacks("thrust.max_force", "the maker's limit of the thrust bearing")
    elif known:
        name = max(known, key=known.__getitem__)
        yield judge.compare(known[name], limit, where=name)
    else:
        yield judge.unjudged()


def _outside_the_scope(judge: Judge, ship: Ship) -> tuple[Verdict, ...]:
    return ()


BLADE_FAILURE = Criterion(
    id="shaft.ice-blade-failure",
    name="diameter for blade failure",
    discipline=STRENGTH,
    kind="length",
    source=POLAR.at("IACS UR I3, 5.4 and 6.5.2.1"),
    limit="No yield under the load that breaks a blade, as far as the third bearing",
    state=Ship,
    evaluate=_blade_failure,
    needs=(blade_needs,),
    least=True,
)
THRUST = Criterion(
    id="bearing.ice-thrust",
    name="thrust in ice",
    discipline=STRENGTH,
    kind="force",
    source=POLAR.at("IACS UR I3, 5.5 and 6.5.9"),
    limit="`thrust.max_force`, on the design thrust and on the blade failure load. A submission needs it",
    state=Ship,
    evaluate=_thrust,
    keys=("max_force",),
    needs=(thrust_needs, blade_needs),
)
BLADE = Criterion(
    id="propeller.ice-blade-strength",
    name="ice blade strength",
    discipline=STRENGTH,
    kind="ratio",
    source=POLAR,
    limit="Outside the scope: it is the work of the propeller's maker, and gets no verdict",
    state=Ship,
    evaluate=_outside_the_scope,
)
