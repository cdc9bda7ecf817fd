"""Least shaft diameters, each for the power and the speed of its own shaft."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from ....model.deck import Deck
from ....model.plant import Flow, Plant
from ....notice import Notice
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...needs import engine_power, rated_speed, shaft_speed
from ...states.base import Ship
from ...states.rated import RatedPower
from ...verdict import FAIL, PASS, Need, Verdict


@dataclass(frozen=True)
class _Shaft:
    """`flow` is the power through it, or None where the deck does not show it."""

    name: str
    key: str
    diameter: float
    bore: float
    material: str
    feature: str | None
    speed_ratio: float
    flow: Flow | None
    needs: tuple[Need, ...] = ()


def _shafts(plant: Plant) -> Iterator[_Shaft]:
    """Those that turn, pass power and are no crankshaft. In a generator set, only those with a `feature`."""
    for shaft in (*_segments(plant), *_links(plant)):
        idle = shaft.flow is not None and not shaft.flow.power
        if not idle and (shaft.feature or not plant.is_generator_set):
            yield shaft


def _segments(plant: Plant) -> Iterator[_Shaft]:
    deck = plant.deck
    if not plant.shaft_turns:
        return
    needs = tuple(shaft_speed(deck))
    for i, segment in enumerate(deck.segments):
        if not segment.throw and segment.feature != "crankshaft":
            name = deck.segment_name(i)
            key = f"segments.{segment.name or i + 1}"
            diameter, bore = segment.narrowest
            flow = plant.propeller_flow
            yield _Shaft(
                name, key, diameter, bore, segment.material, segment.feature, deck.shaft_ratio, flow, needs
            )


def _links(plant: Plant) -> Iterator[_Shaft]:
    """With no propeller's row to show where the power goes, each passes all of it."""
    deck = plant.deck
    unknown = plant.whole_flow if deck.shaft_row is None else None
    for i in plant.tree.links:
        row = deck.rows[i]
        if i in plant.turning and row.diameter and deck.mass_elastic and not deck.mass_elastic.is_crank(i):
            key = f"mass_elastic.rows.{row.name}"
            flow = plant.flow(i) or unknown
            yield _Shaft(
                row.name, key, row.diameter, row.bore, row.material, row.feature, row.speed_ratio, flow
            )


def _diameters(judge: Judge, state: RatedPower) -> list[Verdict]:
    deck = state.deck
    plant = Plant(deck)
    shafts = list(_shafts(plant))
    if not shafts and (plant.is_generator_set or deck.operation.open):
        return []
    if judge.lacking or not (shafts or any(_false_crankshafts(deck))):
        no_shaft = [] if judge.lacking else [Need("segments", "no shaft has a diameter")]
        return [judge.needing(*no_shaft).unjudged()]
    found = [
        _verdict(plant, judge, shaft) for shaft in shafts if deck.material(shaft.material).tensile_strength
    ]
    for material in dict.fromkeys(shaft.material for shaft in shafts):
        if deck.material(material).tensile_strength is None:
            found.append(judge.about(f"shafts of {material}").lacks(f"materials.{material}.tensile_strength"))
    why = "the rule for shafts holds, since it is not joined to the cylinders by crankshaft alone"
    for key, name in _false_crankshafts(deck):
        found.append(judge.of(name).lacks(f"{key}.feature", why))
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


def _verdict(plant: Plant, judge: Judge, shaft: _Shaft) -> Verdict:
    """A shaft of unknown feature is tried as the most lenient, and one of unknown power with the whole."""
    deck = plant.deck
    assert deck.speed.rated is not None
    judge = judge.of(shaft.name).needing(*shaft.needs)
    if shaft.feature is None:
        judge = judge.needing(Need(f"{shaft.key}.feature", "it sets the rule's factors"))
    feature = shaft.feature or "plain"
    own = deck.criteria.diameter_factor
    least = m68.least_diameter(
        (shaft.flow or plant.whole_flow).power,
        deck.speed.rated * shaft.speed_ratio,
        deck.material(shaft.material),
        feature,
        shaft.bore / shaft.diameter,
        own or m68.drive_factor(deck.criteria.drive, feature, deck.rules),
        deck.rules,
    )
    verdict = judge.compare(shaft.diameter, least, own=own is not None)
    if shaft.flow is None and verdict.verdict == FAIL:
        need = Need(
            "mass_elastic.rows.torque_share",
            "it is too thin for the whole power; give its gear's share, or its consumer's power",
        )
        return judge.needing(need).unjudged()
    return verdict


def _whole_power(judge: Judge, ship: Ship) -> Iterator[Notice]:
    """A shaft that is thick enough only because no operation gives it the whole power."""
    deck = ship.deck
    if deck.mass_elastic is None or Plant(deck).is_generator_set:
        return
    if not deck.operations and not any(row.power for row in deck.rows):
        return
    rows = [row.model_copy(update={"power": 0.0}) if row.power else row for row in deck.rows]
    table = deck.mass_elastic.model_copy(update={"rows": tuple(rows)})
    unloaded = _verdicts_of(deck.unchecked_copy(mass_elastic=table, operations=()))
    operated = _verdicts_of(deck)
    passed = {each.name for each in operated} - {each.name for each in operated if each.verdict != PASS}
    if thin := [each.subject for each in unloaded if each.verdict == FAIL and each.name in passed]:
        names = ", ".join(thin[:5])
        text = (
            f"with every engine running and any consumers off, {names} would be too thin; add that operation"
        )
        yield Notice("whole-power-not-judged", "operations", text)


def _verdicts_of(deck: Deck) -> list[Verdict]:
    return [each for state in RatedPower.of_deck(deck) for each in _diameters(DIAMETER.on(state.deck), state)]


DIAMETER = Criterion(
    id="shaft.diameter",
    name="least diameter",
    discipline=STRENGTH,
    kind="length",
    source=m68.RULE.at("KR Pt 5 Ch 3, 202 to 205"),
    limit="The rule's least diameter for the shaft's own power and speed",
    state=RatedPower,
    evaluate=_diameters,
    keys=("diameter_factor",),
    figures=(
        "diameter_factor",
        "smooth_drive_factor",
        "free_bore",
        "carbon_strength",
        "alloy_strength",
        "fatigue_strength",
        "features",
    ),
    needs=(engine_power, rated_speed),
    least=True,
)
WHOLE_POWER = replace(
    DIAMETER,
    id="shaft.diameter-at-whole-power",
    name="least diameter at the whole power",
    limit="The same, with every engine running and every consumer off",
    state=Ship,
    evaluate=_whole_power,
    keys=(),
)
