"""Whether the rule's formula and factors fit a shaft: its steel, its bore, and what the deck calls it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import inf, pi

import numpy as np

from ....model.lumped import Row
from ....model.notches import HOLE, SLOT
from ....model.plant import Plant
from ....model.shaft import Segment
from ....model.usage.facts import Facts
from ... import kr, m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH, TORSION
from ...needs import engine_power, rated_speed
from ...shaft_limits import stress_limits
from ...states.rated import RatedPower
from ...states.steady import Firing
from ...strength.shafts import RuleShaft, all_shafts, line_shafts, propeller_link
from ...verdict import Need, Verdict
from ...zones import FORWARD, PROPELLER_ENDS, Zones

_THIN_WALL = 0.9
"""With a bore beyond this share of the diameter, the wall may buckle."""
_LONGEST_CRANK_END = 10
"""In diameters."""


def _steel(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    deck = state.deck
    plant = Plant(deck)
    least = deck.rules.limits.least_strength
    for name in dict.fromkeys(
        shaft.part.material for shaft in line_shafts(plant) if not plant.is_generator_set
    ):
        if (strength := deck.material(name).tensile_strength or inf) < least:
            yield judge.about(f"shafts of {name}").compare(strength, least)


def _steel_near_limit(judge: Judge, case: Firing) -> Iterator[Verdict]:
    """The rule gives no number for "near". It is taken as the share of τT from which a trial needs strain gauges."""
    deck = case.deck
    limits = deck.rules.limits
    for each in () if case.generating else case.forced.sections:
        section = each.section
        material = deck.material(section.material)
        is_weak = (material.tensile_strength or inf) < limits.least_strength_near_limit
        if not (is_weak and each.stress and section.diameter) or section.is_engine_part:
            continue
        _, transient = stress_limits(case.zones, section, case.forced.speeds / case.speeds.rated)
        ratios = each.stress.total / transient
        ratio = np.max(ratios, where=case.between(0.0, case.speeds.stress_top), initial=0.0)
        if ratio > limits.gauged_above:
            least = limits.least_strength_near_limit / 1e6
            text = (
                f"'{section.name}' reaches {ratio:.0%} of τT, and near τT the rule asks for {least:.0f} MPa."
            )
            key = f"materials.{section.material}.tensile_strength"
            yield judge.about(f"shafts of {section.material}").ask(text, key)


def _bores(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    for shaft in line_shafts(Plant(state.deck)):
        ratio = max(place.bore / place.diameter for place in shaft.places)
        greatest = kr.SLOT_BORE if shaft.part.feature == SLOT else _THIN_WALL
        if ratio >= greatest:
            text = (
                f"The bore is {ratio:.0%} of the diameter, and the formulas hold only below {greatest:.0%}."
            )
            yield judge.of(shaft.name).ask(text, f"{shaft.key}.bore")


def _holes(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """dh ≤ 0.3·d0, where d0 is the least diameter of the shaft with its hole."""
    deck = state.deck
    plant = Plant(deck)
    for shaft in line_shafts(plant):
        if shaft.part.feature != HOLE:
            continue
        own = judge.of(shaft.name).needing(*shaft.needs)
        if shaft.part.hole_diameter is None:
            own = own.needing(
                Need(f"{shaft.key}.hole_diameter", "the rule's factors hold only for a small hole")
            )
        if deck.material(shaft.part.material).tensile_strength is None:
            own = own.needing(Need(f"materials.{shaft.part.material}.tensile_strength"))
        if own.lacking:
            yield own.unjudged()
        else:
            least = min(shaft.sizes(plant))
            yield own.compare(shaft.part.hole_diameter or 0.0, deck.rules.limits.radial_hole * least)


def _features(judge: Judge, state: RatedPower) -> Iterator[Verdict]:
    """A shaft that may lie in a stricter zone than its `feature` says."""
    deck = state.deck
    plant = Plant(deck)
    if any(engine_power(deck)) or any(rated_speed(deck)):
        return
    zones = Zones(deck)
    bearings = sorted(zones.distance(seat.centre) for seat in Facts(deck).seats)
    second = bearings[1] if zones.exist and len(bearings) > 1 else 0.0
    for shaft in all_shafts(plant):
        own = judge.of(shaft.name)
        if shaft.crank:
            yield from _crankshaft(own, plant, shaft)
        elif isinstance(shaft.part, Segment):
            yield from _segment(own, plant, shaft, zones, second)
    yield from _at_propeller(judge, plant)


def _segment(judge: Judge, plant: Plant, shaft: RuleShaft, zones: Zones, second: float) -> Iterator[Verdict]:
    """The stern tube may reach as far as the `second` bearing."""
    deck = plant.deck
    if shaft.part.feature is None or shaft.is_thin(plant):
        return
    start, end = zones.span(shaft.index)
    may_be_in_tube = start < second - deck.tolerance and "medium" not in shaft.part.model_fields_set
    if may_be_in_tube and shaft.having(FORWARD).is_thin(plant):
        least = 1e3 * shaft.having(FORWARD).sizes(plant)[1]
        text = f"It begins aft of the second bearing. If it runs in the stern tube, it needs {least:.0f} mm."
        yield judge.ask(text, f"{shaft.key}.medium")
    collar = shaft.having("thrust shaft")
    has_collar = deck.thrust.at is not None and start < zones.distance(deck.thrust.at) < end
    if has_collar and collar.is_thin(plant):
        text = f"It carries the thrust block, and at a thrust collar it needs {1e3 * collar.sizes(plant)[1]:.0f} mm."
        yield judge.ask(text, f"{shaft.key}.feature")


def _at_propeller(judge: Judge, plant: Plant) -> Iterator[Verdict]:
    """One link may stand for several shafts, so its diameter need not be that of the propeller shaft."""
    link = propeller_link(plant)
    if link is None or link not in plant.turning:
        return
    row = plant.deck.rows[link]
    key = f"mass_elastic.rows.{row.name}"
    judge = judge.of(row.name)
    if row.diameter and row.feature and row.feature not in PROPELLER_ENDS:
        text = f"The link at the propeller is '{row.feature}', but a propeller shaft has stricter factors."
        yield judge.ask(text, f"{key}.feature")
    elif not row.diameter and not plant.deck.segments and (row.max_torque or row.flexibility == 0):
        yield judge.ask("No link is the propeller shaft, so that shaft is not judged.", f"{key}.diameter")


def _crankshaft(judge: Judge, plant: Plant, shaft: RuleShaft) -> Iterator[Verdict]:
    """A real crankshaft is short outside its cylinders, and thicker than the rule asks of a line shaft."""
    deck = plant.deck
    part = shaft.part
    if isinstance(part, Row):
        other = deck.rows[plant.whole.links[shaft.index]]
        if (part.cylinder and other.cylinder) or plant.flow(shaft.index) is None:
            return
        rigidity = deck.material(part.material).G * pi / 32 * ((part.diameter or 0.0) ** 4 - part.bore**4)
        referred = part.speed_ratio**2 if deck.mass_elastic and deck.mass_elastic.referred else 1.0
        length = rigidity * referred * (1 / part.stiffness if part.stiffness else part.flexibility or 0.0)
    else:
        throws = [index for index, segment in enumerate(deck.segments) if segment.throw]
        if shaft.index > min(throws, default=inf) or (plant.is_generator_set and not throws):
            return
        length = part.length or 0.0 if throws or deck.joined_row is not None else 0.0
    actual, least = shaft.sizes(plant)
    if actual < least:
        finding = f"is thinner than the {1e3 * least:.0f} mm of a line shaft"
    elif length > _LONGEST_CRANK_END * actual:
        finding = f"is {length:.3g} m long, like a line shaft"
    else:
        return
    yield judge.ask(
        f"It counts as crankshaft, but {finding}. What kind of shaft is it?", f"{shaft.key}.feature"
    )


_SCOPE = partial(Criterion, discipline=STRENGTH, kind="ratio", state=RatedPower)
STEEL = _SCOPE(
    id="shaft.tensile-strength",
    name="tensile strength",
    kind="stress",
    source=m68.KR.at("KR Pt 5 Ch 3, 202"),
    limit="400 MPa or more in a propulsion shaft. Only a failure is shown",
    evaluate=_steel,
    figures=("least_strength",),
    least=True,
)
STEEL_NEAR_LIMIT = _SCOPE(
    id="shaft.tensile-strength-near-limit",
    name="tensile strength near τT",
    discipline=TORSION,
    source=STEEL.source,
    limit="Less than 500 MPa is a question, if the stress exceeds 85% of τT",
    state=Firing,
    evaluate=_steel_near_limit,
    figures=("least_strength_near_limit",),
)
BORE = _SCOPE(
    id="shaft.bore",
    name="bore",
    source=m68.KR.at("KR Pt 5 Ch 3, 203"),
    limit="A bore from 70% of the diameter at a slot is a question; by practice, so is any from 90%",
    evaluate=_bores,
)
RADIAL_HOLE = _SCOPE(
    id="shaft.radial-hole",
    name="radial hole",
    kind="length",
    source=BORE.source,
    limit="KR only: a `hole_diameter` of at most 0.3 times the shaft's least diameter",
    evaluate=_holes,
    figures=("radial_hole",),
    needs=(engine_power, rated_speed),
    optional=True,
)
FEATURE = _SCOPE(
    id="shaft.feature",
    name="design feature",
    source=m68.KR.at("KR Pt 5 Ch 3, 203 and 204"),
    limit="A shaft that may be of a stricter kind than its `feature` is a question",
    evaluate=_features,
)
