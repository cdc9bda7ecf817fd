"""Parts that do not fit the parts beside them, and engines that fire in an unlikely way."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator
from itertools import pairwise
from math import isclose, pi

from ...errors import KeyPath
from ..bearings import Thermal
from ..description import Description
from ..engine import Engine
from ..faults import ROWS
from ..lumped import Row
from ..plant import Plant
from ..shaft import Segment
from ..tree import RowTree
from .doubt import Doubt, Grade
from .scale import Scale

_GREATEST_STEP_UP = 1.4
_GREATEST_FREE_MOMENT = 3.0
"""In cylinder pitches. Three cylinders have 1.7, and more cylinders have less."""
_GREATEST_LOSS_FACTOR = 0.5
"""Rubber has about 0.2. Makers give ψ = 2π times that."""


def unlikely_layout(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    for index in range(len(deck.all_engines)):
        yield from _firing(deck, index)
        if mains := deck.all_engines[index].main_bearings:
            yield from _sinking(mains.thermal, (*deck.engine_path(index), "main_bearings", "thermal"))
    yield from _drive(deck)
    yield from _propeller_shaft(deck)
    yield from _parts_at_joints(deck)
    yield from _bearings(deck)
    yield from _thrust_block(scale)
    yield from _places(deck)
    yield from _open_couplings(scale)
    yield from _thrust_astern(deck)
    yield from _wet_dampers(deck)
    yield from _turned_bores(deck)
    yield from _lubricants(scale)
    yield from _hidden_gears(deck)
    yield from _fast_propeller(deck)
    yield from _loss_factors(deck)


def _drive(deck: Description) -> Iterator[Doubt]:
    has_cylinders = any(engine.cylinders for engine in deck.all_engines)
    if has_cylinders and deck.criteria.drive in ("turbine", "electric"):
        message = "allows thinner shafts than a diesel needs, but the engine has cylinders"
        yield Doubt("drive-has-cylinders", ("criteria", "drive"), message)


def _propeller_shaft(deck: Description) -> Iterator[Doubt]:
    """The check judges such a segment as a propeller shaft, whatever its feature says."""
    for i, segment in enumerate(deck.segments):
        carries = deck.propeller and deck.edges[i] <= deck.propeller.at < deck.edges[i + 1]
        if carries and segment.feature and not segment.feature.startswith("propeller"):
            message = "is a feature of a line shaft, but this segment carries the propeller, so a stricter rule applies"
            yield Doubt("propeller-shaft-feature", ("segments", i, "feature"), message, Grade.UNLIKELY)


def _thrust_block(scale: Scale) -> Iterator[Doubt]:
    """The block stands inside the hull, so forward of the aft bearing. A rig's one bearing may take the thrust too."""
    deck = scale.deck
    block = deck.thrust.at
    if deck.propeller is None or block is None or not deck.segments:
        return
    start = deck.propeller.at
    places = [(abs(each.at - start), each.length or 0.0) for each in deck.bearings if each.at is not None]
    distance, length = min(places, default=(0.0, 0.0))
    if abs(block - start) < distance + length / 2 - deck.tolerance:
        is_outboard = abs(block - start) < distance - length / 2 - deck.tolerance
        message = "does not put the thrust block forward of the aft bearing; check its position and unit"
        grade = Grade.CONTRADICTION if is_outboard else Grade.UNLIKELY
        yield Doubt("thrust-block-outboard", ("thrust", "at"), message, grade)
    elif _is_in_tube(scale.segment_at(block)) and any(place > abs(block - start) for place, _ in places):
        message = "puts the thrust block on the propeller shaft, in the water or the stern tube; check it"
        yield Doubt("thrust-block-outboard", ("thrust", "at"), message, Grade.UNUSUAL)


def _is_in_tube(segment: Segment) -> bool:
    """The oil round any other shaft may be that of a gearbox."""
    is_propeller_shaft = (segment.feature or "").startswith("propeller")
    return segment.medium != "air" and (segment.medium != "oil" or is_propeller_shaft)


def _places(deck: Description) -> Iterator[Doubt]:
    """A propeller overhangs its bearings, and two bearings cannot fill one length of the shaft."""
    placed = sorted((each.at, index) for index, each in enumerate(deck.bearings) if each.at is not None)
    if deck.propeller and placed and placed[0][0] < deck.propeller.at < placed[-1][0]:
        message = "lies between two bearings; check it, unless the propeller has a bearing behind it"
        yield Doubt("values-disagree", ("propeller", "at"), message, Grade.UNUSUAL)
    foremost = max([at for at, _ in placed] + list(deck.journals), default=None)
    for index, flange in enumerate(deck.flange_loads):
        if foremost is not None and placed and not placed[0][0] <= flange.at <= foremost + deck.tolerance:
            message = "is not between two bearings, so the flange carries only an overhung weight; check it"
            yield Doubt("values-disagree", ("flange_loads", index, "at"), message, Grade.UNUSUAL)
    for (aft, first), (fore, second) in pairwise(placed):
        lengths = [deck.bearings[index].length or 0.0 for index in (first, second)]
        if all(lengths) and deck.tolerance < fore - aft < 0.98 * sum(lengths) / 2:
            message = f"makes this bearing overlap '{deck.bearing_names()[second]}'; check both"
            yield Doubt("values-disagree", ("bearings", first, "length"), message, Grade.UNUSUAL)


def _open_couplings(scale: Scale) -> Iterator[Doubt]:
    """A segment at a coupling that is shorter than its own diameter is that coupling's pair of flanges."""
    deck = scale.deck
    for index, coupling in enumerate(deck.gap_sag.couplings if deck.gap_sag and deck.segments else ()):
        segment = scale.segment_at(coupling.at)
        diameter = segment.diameter or 0.0
        if (segment.length or 0.0) < diameter and not isclose(diameter, coupling.diameter, rel_tol=0.2):
            message = f"differs from the {1e3 * diameter:.0f} mm of the flanges' segment there; check both"
            yield Doubt(
                "values-disagree", ("gap_sag", "couplings", index, "diameter"), message, Grade.UNUSUAL
            )


def _thrust_astern(deck: Description) -> Iterator[Doubt]:
    """An operation may set a thrust astern, but the deck's own is that ahead."""
    if deck.propeller and deck.thrust.force < 0 and deck.unoperated.thrust.force < 0:
        message = "is negative, which is astern, so the thrust ahead is never judged; check its sign"
        yield Doubt("unusual-value", ("thrust", "force"), message, Grade.UNUSUAL)


def _wet_dampers(deck: Description) -> Iterator[Doubt]:
    for index, damper in enumerate(deck.dampers):
        if deck.is_at_propeller(damper.at):
            message = "puts a damper on the propeller, in the water; check it"
            yield Doubt("values-disagree", ("dampers", index, "at"), message, Grade.UNUSUAL)


def _free_moment(engine: Engine, rows: list[Row], path: KeyPath) -> Iterator[Doubt]:
    """|Σ z·exp(i·θ)| of the first order in a line of cylinders, with z in cylinder pitches from the middle."""
    if not engine.firing_order or any(len(row.cylinder) > 1 for row in rows):
        return
    middle = (engine.cylinders + 1) / 2
    moment = abs(sum(rect(each - middle, engine.firing_angle(each)) for each in engine.firing_order))
    if moment > _GREATEST_FREE_MOMENT:
        message = f"leaves a first-order free moment of {moment:.1f} cylinder pitches, which no engine has; check it"
        yield Doubt("unusual-value", (*path, "firing_order"), message, Grade.UNUSUAL)


def _turned_bores(deck: Description) -> Iterator[Doubt]:
    """If every condition turns a bore, the bore as it is machined is never judged."""
    for name in deck.conditions[0].slopes if deck.conditions else ():
        turn = min(abs(each.slopes.get(name, 0.0)) for each in deck.conditions)
        if turn > deck.rules.limits.aft_bearing_slope:
            message = (
                f"turns this bore by {1e3 * turn:.3g} mrad or more in every condition; add one as it is built"
            )
            yield Doubt("values-disagree", ("conditions", 0, "slopes", name), message, Grade.UNUSUAL)


def _lubricants(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    for i, bearing in enumerate(deck.bearings if deck.segments else ()):
        medium = None if bearing.at is None else scale.segment_at(bearing.at).medium
        in_water = medium in ("sea water", "fresh water")
        is_metal = "lining" in bearing.model_fields_set and bearing.lining == "white metal"
        if is_metal and (bearing.lubricant == "water" or (in_water and bearing.lubricant is None)):
            message = "is white metal, which cannot run in water; check it and the lubricant"
            yield Doubt("metal-in-water", ("bearings", i, "lining"), message, Grade.UNLIKELY)
        if (bearing.lubricant == "oil" and in_water) or (bearing.lubricant == "water" and medium == "oil"):
            message = (
                f"is {bearing.lubricant}, but the segment in this bearing has the medium {medium}; check both"
            )
            yield Doubt("values-disagree", ("bearings", i, "lubricant"), message, Grade.UNUSUAL)


def _parts_at_joints(deck: Description) -> Iterator[Doubt]:
    """A part exactly at a joint could be on either side of the joint."""
    if not deck.joints:
        return
    loads = [*deck.loads, *(load for condition in deck.conditions for load in condition.loads)]
    kinds = {
        "a bearing": [bearing.at for bearing in deck.bearings if bearing.at is not None],
        "a disc": [disc.at for disc in deck.discs],
        "the propeller": [deck.propeller.at] if deck.propeller else [],
        "a load": [load.at for load in loads if load.to is None],
        "an unbalance": [unbalance.at for unbalance in deck.unbalance],
    }
    for i, joint in enumerate(deck.joints):
        for kind, places in kinds.items():
            if any(abs(x - joint.at) <= deck.tolerance for x in places):
                message = (
                    f"{kind} is at the same position, and is assumed to be on the joint's aft side; "
                    "move the joint 0.1 mm forward to confirm that, or 0.1 mm aft for the other side"
                )
                yield Doubt("part-at-joint", ("joints", i, "at"), message, Grade.UNLIKELY)


def _bearings(deck: Description) -> Iterator[Doubt]:
    for i, bearing in enumerate(deck.bearings):
        place = ("bearings", i)
        heat = bearing.thermal
        if heat and heat.temperature is not None and heat.temperature < heat.ambient and heat.ambient > 35:
            message = "is below ambient, so the bearing sinks when it is hot; check that they are not swapped"
            yield Doubt("unusual-value", (*place, "thermal", "temperature"), message, Grade.UNUSUAL)
        yield from _sinking(heat, (*place, "thermal"))
        film = bearing.finite_film
        if film is None:
            continue
        if bearing.clearance and not isclose(bearing.clearance, 2 * film.clearance, rel_tol=0.05):
            message = "is radial, and not half the bearing's own clearance, which is diametral"
            others = ((*place, "clearance"),)
            yield Doubt("clearances-disagree", (*place, "journal", "clearance"), message, others=others)
        if bearing.length and (film.length or 0.0) > bearing.length:
            message = "is more than the bearing's length"
            others = ((*place, "length"),)
            yield Doubt("film-longer-than-bearing", (*place, "journal", "length"), message, others=others)


def _sinking(heat: Thermal | None, path: KeyPath) -> Iterator[Doubt]:
    if heat and (heat.rise or 0.0) < 0:
        message = "is negative, so the bearing sinks when it is hot; check its sign"
        yield Doubt("unusual-value", (*path, "rise"), message, Grade.UNUSUAL)


def _hidden_gears(deck: Description) -> Iterator[Doubt]:
    """A gear is assumed where the speed ratio changes. In a shaft or a coupling, a ratio was probably left out."""
    rows = deck.rows
    for link, other in RowTree(deck.mass_elastic).links.items():
        row = rows[link]
        is_elastic = row.diameter or row.loss_factor or row.stiffness_curve
        if row.gear or row.speed_ratio == rows[other].speed_ratio or not is_elastic:
            continue
        is_left_out = "speed_ratio" not in row.model_fields_set
        suspect, beside = (link, other) if is_left_out else (other, link)
        is_propeller_shaft = (row.feature or "").startswith("propeller")
        is_crankshaft = row.cylinder and rows[other].cylinder
        speeds_up = other == deck.shaft_row and rows[other].speed_ratio > row.speed_ratio
        grade = Grade.CONTRADICTION if is_propeller_shaft or is_crankshaft or speeds_up else Grade.UNUSUAL
        message = (
            f"is {rows[suspect].speed_ratio:.4g}, and '{rows[beside].name}' has {rows[beside].speed_ratio:.4g}, "
            f"so a gear lies inside the {'shaft' if row.diameter else 'coupling'} between them; "
            f"give both rows the same ratio, or give '{row.name}' gear: true"
        )
        yield Doubt("gear-inside-shaft", (*ROWS, suspect, "speed_ratio"), message, grade)


def _fast_propeller(deck: Description) -> Iterator[Doubt]:
    """A reduction of 5 that is written as 5, and not as 1/5."""
    if deck.propeller is None or deck.shaft_row is None or deck.shaft_ratio <= _GREATEST_STEP_UP:
        return
    driving = [deck.rows[row].speed_ratio for rows in Plant(deck).drivers.values() for row in rows]
    if driving and deck.shaft_ratio > _GREATEST_STEP_UP * max(driving):
        message = (
            "turns the propeller faster than its engine; give the row's speed / rated speed, such as 1/5"
        )
        yield Doubt("unusual-speed", (*ROWS, deck.shaft_row, "speed_ratio"), message)


def _loss_factors(deck: Description) -> Iterator[Doubt]:
    factors: dict[KeyPath, float] = {(*ROWS, i): row.loss_factor for i, row in enumerate(deck.rows)}
    factors |= {("joints", i): joint.loss_factor for i, joint in enumerate(deck.joints)}
    for path, factor in factors.items():
        if factor > _GREATEST_LOSS_FACTOR:
            message = (
                f"{factor:g} is high for a loss factor; if it is the maker's relative damping ψ, "
                f"give ψ/2π = {factor / (2 * pi):.3g}"
            )
            yield Doubt("unusual-value", (*path, "loss_factor"), message, Grade.UNUSUAL)


def _firing(deck: Description, index: int) -> Iterator[Doubt]:
    engine = deck.all_engines[index]
    path = deck.engine_path(index)
    rows = [row for row in deck.rows if deck.engine_of(row) == index]
    if engine.v_angle is not None and any(len(row.cylinder) > 1 for row in rows):
        placed = sum(len(row.cylinder) for row in rows)
        yield Doubt(
            "second-bank-twice",
            (*path, "v_angle"),
            f"adds a second bank to the {placed} cylinders in the rows, so {2 * placed} cylinders fire; "
            "for a V engine give either v_angle or two cylinders in a row",
            Grade.UNLIKELY,
        )
    yield from _free_moment(engine, rows, path)
    angles = engine.crank_angles
    within_one_turn = len(angles) > 1 and max(angles) - min(angles) < 2 * pi * (1 - 1e-9)
    if engine.cycle == 4 and within_one_turn and not engine.firing_order:
        yield Doubt(
            "cylinders-fire-in-pairs",
            (*path, "crank_angles"),
            "all lie within one turn of a four-stroke's two, so cylinders with one crank angle fire in pairs "
            "and none fires in the second turn; give firing_order too, or the firing angles up to 720 deg",
            Grade.UNLIKELY,
        )
