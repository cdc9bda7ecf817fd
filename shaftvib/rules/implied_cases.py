"""Finds each way of running that a part implies and no operation describes, and builds a plausible deck for it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..model.base import fold
from ..model.deck import Deck
from ..model.drive_paths import clutch_of, is_elastic, likeness
from ..model.joints import Joint
from ..model.lumped import Row
from ..model.operation import LoadPoint, SpeedRange, load_at
from ..model.plant import Plant
from ..model.ripple import Ripple
from .machines import names_at
from .operations import runs_at_rated

_NO_LOAD = 0.05
_LIGHT_LOAD = 0.35
"""Shares of rated torque: that of an engine which only idles, and the most that still describes such running."""
_HEAVY_LOAD = 0.75
"""The least share of rated torque that still describes running at full load."""
_ZERO_PITCH = 0.1
"""A propeller's torque, damping and pitch at zero pitch, over those at full pitch."""
_LEAST_TOP = 0.3
"""Of rated speed: the lowest running speed, if the deck gives none."""
_WARM = 0.7
"""The stiffness and the loss factor of warm rubber, over the catalogue's."""
_LEAST_WARM = 0.9
_LEAST_RIPPLE = 0.002
"""An operation or an excitation that changes less than these shares does not describe its case."""
_RIPPLE = {6: "15%", 12: "5%"}
"""Order → share of rated torque: the air-gap ripple of a poor converter."""


@dataclass(frozen=True)
class ImpliedCase:
    """A case of one `kind`, for the `part` of that name. `deck` is the plant in it, if that is worth solving.

    A submission must describe a `required` case, whatever it would give. `keys` would describe it.
    """

    kind: str
    part: str
    deck: Deck | None
    required: bool = False
    misfiring: bool = True
    keys: tuple[str, ...] = ("operations",)


def implied_cases(deck: Deck) -> Iterator[ImpliedCase]:
    """Each is a change of the first operation that runs at full load with the most engines.

    An operation with a failed damper describes only that failure.
    """
    if deck.speed.rated is None:
        return
    operated = [deck.operated(each.name) for each in deck.all_operations]
    sound = [each for each in operated if not any(damper.failed for damper in each.dampers)] or operated
    base = max(sound, key=lambda each: (runs_at_rated(deck, each.operation.name), len(Plant(each).running)))
    for find in (_unchanged, _whole_range, _zero_pitch, _generating, _engines, _warm_couplings, _ripple):
        yield from find(base, sound)
    yield from _failed_dampers(base, operated)


def _run(deck: Deck, **operation: Any) -> Deck:
    return deck.unchecked_copy(operations=(deck.operation.model_copy(update=operation),))


def _at_load(deck: Deck, load: float, **operation: Any) -> Deck:
    return _run(deck, load=(LoadPoint.model_construct(speed=0.0, load=load),), **operation)


def _with_rows(deck: Deck, changes: dict[int, dict[str, Any]]) -> Deck:
    if deck.mass_elastic is None:
        return deck
    rows = tuple(row.model_copy(update=changes.get(index)) for index, row in enumerate(deck.rows))
    return deck.unchecked_copy(mass_elastic=deck.mass_elastic.model_copy(update={"rows": rows}))


def _rated(deck: Deck) -> float:
    return deck.unoperated.speed.require_rated("an implied case")


def _unchanged(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """The deck's own values at full load, if each such operation sets others."""
    given = base.unoperated
    changing = {each.name for each in given.operations if each.set}
    alike = [each.operation.name for each in operated if Plant(each).running == Plant(base).running]
    at_rated = {name for name in alike if runs_at_rated(given, name)}
    if at_rated and at_rated <= changing:
        deck = given.unchecked_copy(operations=(base.operation,)).operated()
        yield ImpliedCase("own values", "", deck, required=True)


def _whole_range(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """The speeds of the deck and of the rule that the operations leave out. A fixed propeller needs them all."""
    given = base.unoperated
    plant = Plant(base)
    if not given.operations or plant.is_generator_set:
        return
    top = given.rules.limits.stress_top * _rated(base)
    ranges = sorted((each.speed.min or 0.0, each.operation.speed.max or top) for each in operated)
    fixed = (given.propeller or given.propeller_row is not None) and not (
        given.propeller and given.propeller.controllable
    )
    lowest = given.speed.min or (given.speed.range()[0] if fixed else ranges[0][0])
    reached = lowest
    for low, high in ranges:
        if low <= reached * (1 + 1e-6):
            reached = max(reached, high)
    if reached < top * (1 - 1e-6):
        whole = _run(base, speed=SpeedRange.model_construct(), load=())
        speed = base.speed.model_copy(update={"min": lowest, "max": None})
        yield ImpliedCase("whole range", "", whole.unchecked_copy(speed=speed))


def _runs_light(deck: Deck) -> bool:
    """Whether near rated speed the propeller, or else a generator set's engine, has little load."""
    rated = _rated(deck)
    speed = min(deck.operation.speed.max or rated, rated)
    plant = Plant(deck)
    flow = plant.propeller_flow
    law = (speed / rated) ** 2
    left = flow.driving * load_at(deck.operation, speed, rated) - flow.taken * law
    return speed >= 0.9 * rated and plant.shaft_turns and left <= _LIGHT_LOAD * law * flow.driving


def _zero_pitch(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    propeller = base.propeller
    if not (propeller and propeller.controllable) or any(map(_runs_light, operated)):
        return
    changes = {
        name: _ZERO_PITCH * value
        for name in ("pitch_ratio", "damping")
        if isinstance(value := getattr(propeller, name), float)
    }
    deck = base.unchecked_copy(propeller=propeller.model_copy(update=changes))
    if (row := base.propeller_row) is not None:
        deck = _with_rows(deck, {row: {"damping": _ZERO_PITCH * base.rows[row].damping}})
    flow = Plant(base).propeller_flow
    load = _ZERO_PITCH + (flow.taken / flow.driving if Plant(base).powered and flow.driving else 0.0)
    speeds = [step / 10 * _rated(base) for step in range(13)]
    curve = [LoadPoint.model_construct(speed=each, load=load * (each / _rated(base)) ** 2) for each in speeds]
    yield ImpliedCase("zero pitch", "", _run(deck, load=tuple(curve)), required=True)


def _generating(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """With no load the gas no longer offsets the moving parts, so some orders grow. The mains add a mode."""
    fires = any(engine.has_gas_data for engine in base.all_engines)
    if not (fires and Plant(base).is_generator_set):
        return
    if not any(map(_runs_light, operated)):
        yield ImpliedCase("no load", "", _at_load(base, _NO_LOAD), required=True)
    if not any(row.ground_stiffness for each in operated for row in each.rows):
        yield ImpliedCase("in parallel", "", None, required=True)


def _engines(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """All engines together, each alone, and each diesel declutched. Of engines that are alike, one stands for all."""
    given = base.unoperated
    engines = given.all_engines
    if given.shaft_row is None or not engines:
        return
    plants = [Plant(each) for each in operated]
    branches = [branch for plant in plants for branch in plant.branches]
    alike = [likeness(given, index) for index in range(len(engines))]
    clutches = [clutch_of(given, index) for index in range(len(engines))]
    names = [() if clutch is None else (given.rows[clutch].name,) for clutch in clutches]
    others_open = tuple(name for name in base.operation.open if (name,) not in names)
    alone = [
        alike[each.engines[0]] for each in branches if len(each.engines) == 1 and each.propeller is not None
    ]
    declutched = [alike[each.engines[0]] for each in branches if each.propeller is None]
    if len(engines) > 1 and not any(len(each.engines) == len(engines) for each in branches):
        yield ImpliedCase("all engines", "", _run(base, running=None, open=others_open))
    for index, engine in enumerate(engines):
        if alike.index(alike[index]) < index:
            continue
        running = (engine.label,)
        if len(engines) > 1 and alike[index] not in alone:
            opened = tuple(name for other, own in enumerate(names) if other != index for name in own)
            deck = _run(base, running=running, open=others_open + opened)
            yield ImpliedCase("one engine", engine.label, deck, required=True)
        has_clutch = any(name in each.open for each in given.operations for name in names[index])
        likely = given.rules.is_submission and given.mass_elastic and given.mass_elastic.has_gears
        if engine.has_gas_data and names[index] and (has_clutch or likely) and alike[index] not in declutched:
            deck = _at_load(base, _NO_LOAD, running=running, open=names[index])
            yield ImpliedCase("declutched", engine.label, deck)


def _failed_dampers(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """With no speed to which the plant is slowed, only a torsional damper's failure is solved.

    Of dampers that are alike, one stands for all."""
    seen = [_unnamed(damper) for each in operated for damper in each.dampers if damper.failed]
    for damper in base.dampers:
        if _unnamed(damper) in seen:
            continue
        seen.append(_unnamed(damper))
        dampers = [each.model_copy(update={"failed": each is damper or each.failed}) for each in base.dampers]
        deck = base.unchecked_copy(dampers=tuple(dampers))
        if damper.speed_if_failed is not None:
            yield ImpliedCase(
                "slowed down", damper.name, _up_to(deck, damper.speed_if_failed), misfiring=False
            )
        else:
            tried = None if damper.type == "axial" else deck
            keys = f"dampers.{damper.name}.speed_if_failed", "operations"
            yield ImpliedCase("failed damper", damper.name, tried, required=True, misfiring=False, keys=keys)


def _up_to(deck: Deck, speed: float) -> Deck:
    """Along the propeller law, and no lower than the lowest running speed."""
    lowest = deck.unoperated.speed.min
    top = max(min(speed, _rated(deck)), lowest or _LEAST_TOP * _rated(deck))
    slowed = _run(deck, speed=SpeedRange.model_construct(max=top), load=())
    return slowed.unchecked_copy(speed=deck.speed.model_copy(update={"min": lowest, "max": top}))


def _unnamed(damper: Any) -> dict[str, Any]:
    return {key: value for key, value in damper if key not in ("name", "at", "failed")}


def _warm_couplings(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    rubber = {index: row for index, row in enumerate(base.rows) if is_elastic(row) and row.loss_factor}
    cold_joints = _cold_joints(base, operated)
    if cold_joints or not all(_is_ever_warm(index, operated) for index in rubber):
        deck = _with_rows(base, {index: _warmed(row) for index, row in rubber.items()}) if rubber else base
        joints = tuple(_warmed_joint(each) if each in cold_joints else each for each in base.joints)
        yield ImpliedCase("warm coupling", "", deck.unchecked_copy(joints=joints), required=True)


def _cold_joints(base: Deck, operated: list[Deck]) -> list[Joint]:
    """The rubber joints that no operation near full load makes softer."""
    loaded = [each.twisting_joints() for each in operated if _top_load(each) >= _HEAVY_LOAD]
    found = []
    for index, cold in base.twisting_joints().items():
        warm = _LEAST_WARM * (cold.torsional_stiffness or 0.0)
        stiffnesses = [joints[index].torsional_stiffness or 0.0 for joints in loaded if index in joints]
        if cold.loss_factor and all(stiffness > warm for stiffness in stiffnesses):
            found.append(cold)
    return found


def _warmed_joint(joint: Joint) -> Joint:
    changes = {key: _WARM * getattr(joint, key) for key in ("torsional_stiffness", "loss_factor")}
    return joint.model_copy(update=changes)


def _is_ever_warm(link: int, operated: list[Deck]) -> bool:
    """Whether an operation near full load makes this coupling softer and no better damped, as warm rubber is."""
    turning = [each for each in operated if link in Plant(each).turning]
    given = operated[0].unoperated.rows
    cold = given[link] if link < len(given) else max((each.rows[link] for each in operated), key=_softest)

    def is_warm(row: Row) -> bool:
        is_softer = _softest(row) <= _LEAST_WARM * _softest(cold)
        return (
            is_softer
            and row.loss_factor <= cold.loss_factor
            and row.relative_damping <= cold.relative_damping
        )

    warm = [each for each in turning if is_warm(each.rows[link])]
    return not turning or any(_top_load(each) >= _HEAVY_LOAD for each in warm)


def _top_load(deck: Deck) -> float:
    rated = _rated(deck)
    return load_at(deck.operation, min(deck.operation.speed.max or rated, rated), rated)


def _softest(row: Row) -> float:
    if row.stiffness_curve:
        return min(point.stiffness for point in row.stiffness_curve)
    return row.stiffness or (1 / row.flexibility if row.flexibility else 0.0)


def _warmed(row: Row) -> dict[str, Any]:
    curve = [point.model_copy(update={"stiffness": _WARM * point.stiffness}) for point in row.stiffness_curve]
    return {
        "stiffness": row.stiffness and _WARM * row.stiffness,
        "flexibility": row.flexibility and row.flexibility / _WARM,
        "stiffness_curve": tuple(curve),
        "loss_factor": _WARM * row.loss_factor,
    }


def _ripple(base: Deck, operated: list[Deck]) -> Iterator[ImpliedCase]:
    """An engine with no cylinders is taken to be a motor, unless the deck names another drive."""
    named = base.criteria.drive if "drive" in base.criteria.model_fields_set else None
    is_hybrid = len(base.engines) > 1 and named == "diesel"
    if Plant(base).is_generator_set or not (named in (None, "electric") or is_hybrid):
        return
    for index, engine in enumerate(base.all_engines):
        deck = next((each for each in (base, *operated) if index in Plant(each).running), None)
        if deck is None or engine.is_reciprocating or not engine.power:
            continue
        if any("ripple" in each.all_engines[index].model_fields_set for each in operated):
            continue
        rows = [deck.rows[row] for row in Plant(deck).drivers.get(index, ())]
        places = {name for row in Plant(deck).drivers.get(index, ()) for name in names_at(deck, row)}
        ratio = rows[0].speed_ratio if rows else 1.0
        torque = engine.power / (_rated(deck) * ratio)
        given = [load for each in operated for load in each.excitations]
        loaded = {fold(load.at) for load in given if abs(load.torque or 0.0) >= _LEAST_RIPPLE * torque}
        if loaded & {*places, "free_end"} or (not rows and loaded - {"propeller"}):
            continue
        ripple = [
            Ripple.model_construct(order=float(order), torque=share) for order, share in _RIPPLE.items()
        ]
        motors = list(deck.all_engines)
        motors[index] = motors[index].model_copy(update={"ripple": tuple(ripple)})
        rippled = (
            deck.unchecked_copy(engines=tuple(motors))
            if deck.engines
            else deck.unchecked_copy(engine=motors[0])
        )
        keys = f"{deck.engine_key(index)}.ripple", "excitations"
        yield ImpliedCase("ripple", engine.label, rippled, required=True, keys=keys)
