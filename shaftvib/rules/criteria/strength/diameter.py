"""Least shaft diameters, each for the power and the speed of its own shaft."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from math import inf

from ....model.deck import Deck
from ....model.plant import Plant
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...needs import engine_power, rated_speed
from ...operations import with_greatest_torque
from ...shaft_limits import out_of_range
from ...states.base import Ship
from ...states.rated import RatedPower
from ...strength.shafts import RuleShaft, line_shafts
from ...verdict import ASKED, FAIL, PASS, Need, Verdict

_GEARS = m68.KR.at("KR Pt 5 Ch 3, 404 and 405")
_MACHINES = m68.KR.at("KR Pt 6 Ch 1, 303")
_STAINLESS = m68.KR.at("KR Guidance Pt 5 Ch 3, 204.1")
_SHORT_OVERLOAD = 1.1
"""An engine may give this share of its rated torque for a short time, as on trial."""


def _diameters(judge: Judge, state: RatedPower) -> list[Verdict]:
    deck = state.deck
    plant = Plant(deck)
    found = []
    every = line_shafts(plant)
    if not judge.lacking:
        found += [each for shaft in every if shaft.machine for each in _machine_verdicts(plant, judge, shaft)]
    shafts = [shaft for shaft in every if shaft.part.feature or not plant.is_generator_set]
    if not shafts and (plant.is_generator_set or deck.operation.open):
        return found
    if judge.lacking or not (shafts or any(_false_crankshafts(deck))):
        no_shaft = [] if judge.lacking else [Need("segments", "no shaft has a diameter")]
        return [judge.needing(*no_shaft).unjudged()]
    as_machine = {each.subject: each for each in found if each.limit}
    for shaft in shafts:
        if deck.material(shaft.part.material).tensile_strength:
            verdict = _verdict(plant, judge, shaft)
            other = as_machine.get(shaft.name)
            if other is None or (other.verdict == PASS and (verdict.limit or inf) > (other.limit or 0.0)):
                found = [*(each for each in found if each is not other), verdict]
    for material in dict.fromkeys(shaft.part.material for shaft in shafts):
        if deck.material(material).tensile_strength is None:
            found.append(judge.about(f"shafts of {material}").lacks(f"materials.{material}.tensile_strength"))
    why = "the rule for shafts holds, since it is not joined to the cylinders by crankshaft alone"
    for key, name in _false_crankshafts(deck):
        found.append(judge.of(name).lacks(f"{key}.feature", why))
    return found


def _machine_verdicts(plant: Plant, judge: Judge, shaft: RuleShaft) -> Iterator[Verdict]:
    """F depends on the machine's bearings, which the deck does not show. Below the lower F the shaft fails."""
    deck = plant.deck
    limits = deck.rules.limits
    machine = shaft.machine
    assert machine is not None
    judge = judge.citing(_MACHINES).of(shaft.name)
    diesel = any(deck.all_engines[engine].is_reciprocating for engine in plant.running)
    addition = limits.diesel_machine_addition if diesel and deck.criteria.drive != "slip coupling" else 0.0
    own = deck.criteria.diameter_factor if plant.is_generator_set else None
    lenient = own or limits.machine_factor + addition
    strict = own or limits.overhung_machine_factor + addition
    plain = shaft.having("plain")
    has_strength = deck.material(shaft.part.material).tensile_strength is not None
    if machine.certain and (has_strength or plain.is_thin(plant, lenient)):
        yield judge.compare(*plain.sizes(plant, lenient), own=own is not None)
    if plain.is_thin(plant, strict if machine.certain else lenient):
        sizes = [f"{1e3 * plain.sizes(plant, factor)[1]:.0f} mm" for factor in (lenient, strict)]
        text = (
            f"A {machine.kind}'s shaft needs {sizes[0]} with a bearing on each side, and {sizes[1]} without. "
            "If this shaft needs no more than it has, waive this."
        )
        yield judge.ask(
            text, "criteria.diameter_factor" if plant.is_generator_set else f"{shaft.key}.diameter"
        )
    elif not has_strength and machine.certain and deck.rules.is_submission:
        key = f"materials.{shaft.part.material}.tensile_strength"
        yield judge.ask(f"How strong is the {machine.kind}'s shaft?", key)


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
            yield from ((deck.segment_key(i), deck.segment_name(i)) for i in members)


def _verdict(plant: Plant, judge: Judge, shaft: RuleShaft) -> Verdict:
    """A shaft of unknown feature is tried as the most lenient, and one of unknown power with the whole."""
    deck = plant.deck
    features = {place.feature for place in shaft.places}
    judge = judge.of(shaft.name).needing(*shaft.needs, *out_of_range(deck, shaft.part, shaft.key, features))
    if shaft.part.feature is None:
        judge = judge.needing(Need(f"{shaft.key}.feature", "it sets the rule's factors"))
    if shaft.part.gear_shaft:
        judge = judge.citing(_GEARS)
    sizes = shaft.sizes(plant)
    by_zone = sizes != shaft.having(shaft.part.feature or "plain").sizes(plant)
    own = deck.criteria.diameter_factor is not None
    if any(m68.stainless_factors(deck.material(shaft.part.material), each, deck.rules) for each in features):
        judge = judge.citing(_STAINLESS)
        own = False
    verdict = judge.compare(*sizes, own=own, where="as a propeller shaft" if by_zone else "")
    if shaft.flow is None and verdict.verdict == FAIL:
        need = Need(
            "mass_elastic.rows.torque_share",
            "it is too thin for the whole power; give its gear's share, or its consumer's power",
        )
        return judge.needing(need).unjudged()
    return verdict


def _whole_power(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A shaft that is thick enough only because no operation gives it the whole power."""
    deck = ship.deck
    if not (deck.operations or any(row.power for row in deck.rows)):
        return
    variants = [deck.unchecked_copy(operations=())]
    if deck.mass_elastic and not Plant(deck).is_generator_set:
        rows = [row.model_copy(update={"power": 0.0}) if row.power else row for row in deck.rows]
        table = deck.mass_elastic.model_copy(update={"rows": tuple(rows)})
        variants.append(deck.unchecked_copy(mass_elastic=table, operations=()))
    known = {each.name for each in diameter_verdicts(deck) if each.verdict not in (PASS, ASKED)}
    for variant, consumers in zip(variants, ("on", "off"), strict=False):
        for each in diameter_verdicts(variant):
            if each.verdict == FAIL and each.name not in known:
                text = f"With every engine running and any consumers {consumers}, {_shortfall(each)}."
                yield judge.of(each.subject).ask(f"{text} Add that operation, or waive this.", "operations")


def _shortfall(verdict: Verdict) -> str:
    return f"it needs {1e3 * (verdict.limit or 0.0):.0f} mm and has {1e3 * (verdict.value or 0.0):.0f} mm"


def _overload(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The rule sizes a shaft for its greatest continuous torque. A short overload is allowed."""
    for operation in ship.deck.operations:
        deck, share = with_greatest_torque(ship.deck, operation.name)
        if share <= 1 + 1e-6:
            continue
        where = f"'{operation.name}' runs at {share:.0%} of rated torque"
        known = {each.name for each in diameter_verdicts(ship.deck) if each.verdict == FAIL}
        for each in _diameters(DIAMETER.on(deck), RatedPower(deck=deck, operation=operation.name)):
            if each.verdict != FAIL or each.name in known:
                continue
            own = judge.of(each.subject)
            if share > _SHORT_OVERLOAD + 1e-6:
                yield own.decide(False, each.value, each.limit, where=where)
            else:
                text = (
                    f"Operation {where}, where {_shortfall(each)}. If that is a short overload, waive this."
                )
                yield own.ask(text, f"operations.{operation.name}.load")


def diameter_verdicts(deck: Deck) -> list[Verdict]:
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
        "smooth_water_factor",
        "smooth_water_share",
        "approved_strength",
        "hardened_stainless",
        "austenitic_stainless",
        "type_316_diameter",
        "zone_by_own_steel",
        "free_bore",
        "carbon_strength",
        "alloy_strength",
        "fatigue_strength",
        "features",
        "propeller_zone",
        "water_propeller_zone",
        "machine_factor",
        "overhung_machine_factor",
        "diesel_machine_addition",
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
OVERLOAD = replace(
    WHOLE_POWER,
    id="shaft.diameter-at-overload",
    name="least diameter at overload",
    limit="The same, at the greatest torque of an operation. Up to 110% of rated torque it is a question",
    evaluate=_overload,
)
