"""What `check` judges beside the line's list of limits. The optimiser keeps each only if its answer would miss it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ....elements.alignment_limits import SLOPE_SIGN, Limit, aft_bearing, hot_at_rest
from ....elements.channels import V_TURN
from ....elements.implied_conditions import slowed
from ..line import ShaftLine


def further_limits(line: ShaftLine) -> Iterator[Limit]:
    """The films at the slowest running speed; and in the aft bearing, the load's place and the sense of the slope.

    The value of a `lever` is half the bearing's length. That of a `rise` only scales its margin.
    """
    deck = line.deck
    for film in (limit for limit in line.limits if limit.kind == "film"):
        if conditions := slowed(deck, film.conditions):
            yield replace(film, conditions=conditions)
    aft = aft_bearing(deck, line.mounts)
    if aft is None or deck.propeller is None:
        return
    mount = line.mounts[aft]
    stiffness, held = mount.static()
    takes_moment = held[V_TURN] or stiffness[V_TURN].any()
    if takes_moment and mount.spec.length:
        yield Limit("lever", (aft,), mount.spec.length / 2, False, line.conditions)
    if SLOPE_SIGN in deck.rules.requires and deck.propeller.at <= mount.x:
        yield Limit("rise", (aft,), deck.rules.limits.aft_bearing_slope, False, hot_at_rest(line.conditions))
