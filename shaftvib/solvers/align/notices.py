"""The warnings and notes that go with an alignment."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ...model.alignment import Condition
from ...model.deck import Deck
from ...units import GRAVITY, RPM
from .beam.load_sharing import rigid_sideways
from .line import ShaftLine
from .state import ConditionState
from .yard.gap_sag import GapSagResult
from .yard.jack import Jack
from .yard.measured import Measured


def model_warnings(line: ShaftLine, optimize: bool) -> list[str]:
    found = [
        f"bearings {one.name} and {other.name} are so close that they clamp the shaft; check their positions"
        for one, other in pairwise(line.mounts)
        if line.deck.tolerance < other.x - one.x < 0.1 * one.diameter
    ]
    if line.supports.stiffness[:, :2, 2:].any() or line.supports.stiffness[:, 2:, :2].any():
        found.append(
            "cross-coupled bearing stiffness joins the two planes; a running oil film's does not hold at rest"
        )
    for mount in line.mounts:
        if mount.has_oversize_film:
            found.append(
                f"bearing {mount.name}: its journal.diameter is more than the shaft's; give the shaft a liner"
            )
        if mount.spec.coefficients and mount.seal:
            found.append(
                f"bearing {mount.name} has next to no stiffness at rest, so it is taken as a seal that carries "
                "next to nothing; if it is a bearing, give its table the stiffness at rest"
            )
        elif mount.spec.coefficients and mount.resting_stiffness == 0:
            found.append(
                f"bearing {mount.name} has no stiffness at rest, but is taken as rigid: the shaft needs its support"
            )
    found += hull_warnings(line)
    if optimize and line.deck.criteria.gear and not any(limit.kind == "gear" for limit in line.limits):
        found.append("the gear wheel's load difference at rest is not known; `check` says what it needs")
    return found


def hull_warnings(line: ShaftLine) -> list[str]:
    """For a foot that the shaft's own weight would press down by a tenth of the shaft's diameter."""
    weight = GRAVITY * line.shaft.masses().sum()
    flexibilities = (line.supports.hull**2).sum(axis=1)
    for owner, flexibility in zip(line.supports.owner, flexibilities, strict=True):
        if flexibility * weight > line.mounts[owner].diameter / 10:
            size = f"{flexibility * 1e6:.3g} mm/kN"
            return [f"the hull gives way by {size} under {line.names[owner]}; check hull_flexibility.unit"]
    return []


def load_warnings(line: ShaftLine, states: Sequence[ConditionState], lift_off: bool) -> list[str]:
    found = []
    for state in states:
        noise = 1e-9 * sum(abs(bearing.reaction) for bearing in state.bearings) + 1e-6
        for mount, bearing in zip(line.mounts, state.bearings, strict=True):
            which = f"bearing {bearing.name} in '{state.name}'"
            least = min(load for _, load, _ in bearing.points)
            if bearing.lining and bearing.lining.top_load and not mount.spec.top_shell:
                found.append(
                    f"{which}: the shaft presses on the top shell with {bearing.lining.top_load / 1e3:.4g} kN"
                )
                continue
            meant = mount.spec.top_shell and mount.spec.points == 1 and least < -noise
            if mount.spec.clamped or mount.seal or meant:
                continue
            if lift_off and least < -noise:
                found.append(f"{which}: the shaft presses on the top shell with {-least / 1e3:.4g} kN")
            elif lift_off and bearing.gap > 0:
                found.append(f"{which} is unloaded: the shaft lifts off by {bearing.gap * 1e3:.3g} mm")
            elif least < -noise:
                where = (
                    "a negative reaction"
                    if bearing.reaction < -noise
                    else "a negative reaction at a support point"
                )
                size = bearing.reaction if bearing.reaction < -noise else least
                found.append(
                    f"{which} has {where} ({size / 1e3:.4g} kN): the shaft would lift off; see --lift-off"
                )
    return found


def side_load_warnings(line: ShaftLine, states: Sequence[ConditionState]) -> list[str]:
    noise = 1e-9 * max((bearing.load for state in states for bearing in state.bearings), default=0.0)
    return [
        f"bearings {line.names[one]} and {line.names[other]} stand in one place and both are rigid horizontally, "
        "so each is given an equal share of the side load; give one a K_H"
        for one, other in rigid_sideways(line.supports, line.deck.tolerance)
        if any(abs(state.bearings[one].reaction_H) > noise for state in states)
    ]


def slow_running_warnings(deck: Deck, states: Sequence[ConditionState]) -> list[str]:
    """A film is judged at its condition's speed alone. The running range starts by default at 20% of rated."""
    slowest = deck.shaft_ratio * (deck.speed.min or 0.2 * (deck.speed.rated or 0.0))
    found = [(state.name, state.lowest_speed) for state in states if state.lowest_speed]
    name, lowest = max(found, key=lambda pair: pair[1].speed, default=("", None))
    if lowest is None or not 0 < slowest < lowest.speed:
        return []
    return [
        f"with the loads of '{name}', the film of {lowest.bearing} is below its limit under "
        f"{lowest.speed / RPM:.3g} rpm, and the shaft runs from {slowest / RPM:.3g} rpm; "
        "add a condition at that speed, with its own loads"
    ]


def support_point_warnings(line: ShaftLine, condition: Condition) -> list[str]:
    names = [mount.name for mount in line.mounts if mount.has_bed(bool(condition.speed))]
    what = "influence numbers, jack tests, gap and sag, and readings are for a shaft at rest on its support points"
    return [f"{what}, without the film or lining of {', '.join(names)}"] if names else []


def yard_warnings(
    opened: GapSagResult | None, jacks: Sequence[Jack] | None, measured: Measured | None
) -> list[str]:
    found = [
        f"uncoupled, the shaft lifts off {support.name}, so gap and sag will differ; add a jack-down force"
        for support in (opened.supports if opened else ())
        if support.load < -1e-6
    ]
    for jack in jacks or ():
        if len(jack.curve) < 3:
            why = "it has no load that the jack can take"
            if jack.lands:
                why = f"the shaft lands on {jack.stopped_by} first"
            elif jack.stopped_by:
                why = f"{jack.stopped_by} loses its load first"
            found.append(f"bearing {jack.bearing} cannot be jacked from {jack.x:g} m: {why}")
    if jacks is not None and not jacks:
        found.append(
            "no bearing can be jacked: each is clamped, alone, in another's place or has several support points"
        )
    if measured:
        if unknown := [bearing.name for bearing in measured.bearings if bearing.offset is None]:
            found.append(
                f"the readings cannot determine the offsets of {', '.join(unknown)}; add gauges or jack loads"
            )
        for curve in measured.curves:
            if abs(curve.stiffness / curve.expected_stiffness - 1) > 0.25:
                found.append(
                    f"the jack curve of {curve.bearing} is {curve.stiffness / curve.expected_stiffness:.2f} times as "
                    "stiff as the model's free shaft; check jack_at, and that the neighbours still carry"
                )
        if measured.misfit > 5:
            found.append(
                "no offsets explain the readings well; check the residuals, the signs and the condition"
            )
    return found


def notes(line: ShaftLine, lift_off: bool) -> list[str]:
    deck = line.deck
    notes = ["Bearings only push." if lift_off else "The model is linear: a bearing may pull."]
    if propeller := deck.propeller:
        wet = propeller.immersion or any(condition.immersion for condition in deck.conditions)
        buoyed = f"Buoyancy of the propeller is for metal of {propeller.density:g} kg/m³ in sea water."
        notes.append(buoyed if wet else "No buoyancy was deducted from the propeller's weight.")
    runs = any(case.speed for case in deck.conditions) and any(
        mount.spec.finite_film for mount in line.mounts
    )
    if runs:
        notes.append(
            "In a running condition, finite films carry the shaft: isothermal, and between rigid shells."
        )
    if any(mount.spec.lateral_film or mount.spec.coefficients for mount in line.mounts if not mount.seal):
        film = "Any other oil film" if runs else "An oil film"
        notes.append(f"{film} that depends on speed is rigid here; its support's stiffness counts.")
    if any(case.propeller_moments for case in deck.conditions):
        notes.append(
            "The propeller's moments are shares of rated torque, after KR Annex 5-12-1; "
            "'up' lifts the propeller's end of the shaft."
        )
    if any(mount.spec.lining_modulus for mount in line.mounts):
        notes.append("An elastic lining is a bed of springs in a rigid shell, and only pushes.")
    if deck.hull_flexibility:
        notes.append(
            "Offsets are those of the hull without the shaft's load. It sinks under each bearing, and tilts none; "
            "jacks and temporary supports stand on fixed ground."
        )
    if deck.journals:
        notes.append("Each crank throw is an equivalent beam, with a main bearing at each journal.")
    return notes
