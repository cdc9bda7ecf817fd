"""Least shaft diameters, each for the power and the speed of its own shaft."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ..elements.power_flow import power_shares
from ..model.deck import Deck
from . import m68
from .criterion import Criterion, Judge, Need
from .needs import rated_speed, shaft_speed
from .verdict import FAIL, Verdict


def _power(deck: Deck) -> Iterator[Need]:
    if deck.engine is None or deck.engine.power is None:
        yield Need("engine.power")


DIAMETER = Criterion("least diameter", "length", m68.RULE, (_power, rated_speed), least=True)


@dataclass(frozen=True)
class _Shaft:
    """`share` is its part of the engine's power, or None where the deck does not show it."""

    name: str
    key: str
    diameter: float
    bore: float
    material: str
    feature: str | None
    speed_ratio: float
    share: float | None
    needs: tuple[Need, ...] = ()


def _shafts(deck: Deck) -> Iterator[_Shaft]:
    """Those that are no crankshaft. With no propeller's row to show where the power goes, each passes all of it."""
    speed_needs = tuple(shaft_speed(deck))
    for i, segment in enumerate(deck.segments):
        if not segment.throw and segment.feature != "crankshaft":
            name, key = deck.segment_name(i), f"segments.{segment.name or i + 1}"
            diameter, bore = segment.narrowest
            yield _Shaft(
                name,
                key,
                diameter,
                bore,
                segment.material,
                segment.feature,
                deck.shaft_ratio,
                1.0,
                speed_needs,
            )
    for i, share in power_shares(deck).items():
        row = deck.rows[i]
        if row.diameter and deck.mass_elastic and not deck.mass_elastic.is_crank(i):
            key = f"mass_elastic.rows.{row.name}"
            share = share or (1.0 if deck.shaft_row is None else None)
            yield _Shaft(
                row.name, key, row.diameter, row.bore, row.material, row.feature, row.speed_ratio, share
            )


def diameter_verdicts(deck: Deck) -> list[Verdict]:
    judge = DIAMETER.on(deck)
    shafts = list(_shafts(deck))
    if judge.lacking or not (shafts or any(_false_crankshafts(deck))):
        no_shaft = [] if judge.lacking else [Need("segments", "no shaft has a diameter")]
        return [judge.needing(*no_shaft).unjudged()]
    found = [
        _verdict(deck, judge, shaft) for shaft in shafts if deck.material(shaft.material).tensile_strength
    ]
    for material in dict.fromkeys(shaft.material for shaft in shafts):
        if deck.material(material).tensile_strength is None:
            need = Need(f"materials.{material}.tensile_strength")
            found.append(judge.needing(need).unjudged(f"shafts of {material}"))
    why = "the rule for shafts holds, since it is not joined to the cylinders by crankshaft alone"
    for key, name in _false_crankshafts(deck):
        found.append(judge.needing(Need(f"{key}.feature", why)).unjudged(name))
    return found


def _false_crankshafts(deck: Deck) -> Iterator[tuple[str, str]]:
    """Key and name of each shaft that is called a crankshaft, but has a gear or a line shaft before the cylinders."""
    ratios = {row.speed_ratio for row in deck.rows if row.cylinder}
    for row in deck.rows:
        if row.feature == "crankshaft" and ratios and row.speed_ratio not in ratios:
            yield f"mass_elastic.rows.{row.name}", row.name
    cranked = [bool(segment.throw) or segment.feature == "crankshaft" for segment in deck.segments]
    for is_crank, run in groupby(range(len(cranked)), key=cranked.__getitem__):
        members = list(run)
        has_throws = any(deck.segments[i].throw for i in members)
        meets_table = members[-1] == len(cranked) - 1 and (not ratios or deck.shaft_ratio in ratios)
        if is_crank and not has_throws and not meets_table:
            yield from ((f"segments.{deck.segments[i].name or i + 1}", deck.segment_name(i)) for i in members)


def _verdict(deck: Deck, judge: Judge, shaft: _Shaft) -> Verdict:
    """A shaft of unknown feature is tried as the most lenient, and one of unknown power with the whole."""
    assert deck.engine is not None and deck.engine.power is not None and deck.speed.rated is not None
    judge = judge.needing(*shaft.needs)
    if shaft.feature is None:
        judge = judge.needing(Need(f"{shaft.key}.feature", "it sets the rule's factors"))
    feature, own = shaft.feature or "plain", deck.criteria.diameter_factor
    least = m68.least_diameter(
        deck.engine.power * (shaft.share or 1.0),
        deck.speed.rated * shaft.speed_ratio,
        deck.material(shaft.material),
        feature,
        shaft.bore / shaft.diameter,
        own or m68.drive_factor(deck.criteria.drive, feature),
    )
    verdict = judge.compare(shaft.diameter, least, subject=shaft.name, own=own is not None)
    if shaft.share is None and verdict.verdict == FAIL:
        need = Need(
            "mass_elastic.rows.torque_share", "it is too thin for the whole power; give its gear's share"
        )
        return judge.needing(need).unjudged(shaft.name)
    return verdict
