"""Keys, the propeller's cone, liners, and the permissible torque of an elastic coupling."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....model.plant import Plant
from ....model.usage.facts import Facts
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...needs import engine_power, rated_speed
from ...states.base import Ship
from ...states.rated import RatedPower
from ...strength import fittings
from ...strength.fittings import Fitting
from ...verdict import Verdict


def _sizes(fitting: Fitting, judge: Judge, state: RatedPower) -> list[Verdict]:
    if judge.lacking:
        return [judge.unjudged()] if fitting.given(state.deck) else []
    return [demand.verdict(judge) for demand in fitting.demands(Plant(state.deck))]


def _criterion(fitting: Fitting, clause: str, limit: str, *figures: str) -> Criterion:
    return Criterion(
        id=fitting.id,
        name=fitting.name,
        discipline=STRENGTH,
        kind=fitting.kind,
        source=m68.KR.at(clause),
        limit=limit,
        state=RatedPower,
        evaluate=partial(_sizes, fitting),
        figures=figures,
        optional=True,
        needs=(engine_power, rated_speed),
        least=fitting.least,
        expected=fitting.given,
    )


def _liners(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A design deck often leaves its liner out, so only a submission is asked."""
    deck = ship.deck
    places = [seat.centre for seat in Facts(deck).seats] if deck.rules.is_submission else []
    for index, segment in enumerate(deck.segments):
        in_bearing = any(deck.edges[index] <= place <= deck.edges[index + 1] for place in places)
        is_wet = segment.medium in ("sea water", "fresh water")
        if in_bearing and is_wet and deck.material(segment.material).may_rust and not segment.liner:
            text = "A bare steel shaft corrodes in water. Give its liner, or its kind of stainless steel."
            key = deck.segment_key(index)
            yield judge.of(deck.segment_name(index)).ask(
                text, f"{key}.liner", f"materials.{segment.material}.stainless"
            )


TAPER = _criterion(
    fittings.TAPER,
    "KR Pt 5 Ch 3, 204.4",
    "At most 1/10 with a key, and 1/15 without",
    "keyed_taper",
    "keyless_taper",
)
SHEAR_AREA = _criterion(
    fittings.SHEAR_AREA,
    "KR Pt 5 Ch 3, 204.5",
    "d0³/(2.55·dm), times the shaft's yield strength over the key's",
)
KEYWAY_FILLET = _criterion(
    fittings.KEYWAY_FILLET,
    "KR Pt 5 Ch 3, 204.5",
    "1.25% of the cone's large end at the propeller, and elsewhere of the rule diameter",
    "keyway_fillet",
)
KEYWAY_DISTANCE = _criterion(
    fittings.KEYWAY_DISTANCE,
    "KR Pt 5 Ch 3, 204.5",
    "From the cone's large end, 20% of the diameter there",
    "keyway_distance",
)
LINER_THICKNESS = _criterion(
    fittings.LINER,
    "KR Pt 5 Ch 3, 204.3",
    "Bronze: 0.03·dp + 7.5 mm in a bearing, and 0.75 of that elsewhere. Stainless steel: half, and at least 6.5 mm",
)
PERMISSIBLE_TORQUE = _criterion(
    fittings.COUPLING,
    "KR Guidance Pt 5 Ch 3, 406.1",
    "3.07 times the rated torque, in an elastic coupling that drives the propeller",
)
LINER = Criterion(
    id="shaft.corrosion",
    name="protection from water",
    discipline=STRENGTH,
    kind="ratio",
    source=m68.RULE.at("IACS UR M68.1"),
    limit="In a submission, a shaft of carbon steel with no `liner` in a bearing in water is a question",
    state=Ship,
    evaluate=_liners,
)
