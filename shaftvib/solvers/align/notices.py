"""The warnings and notes that go with an alignment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...elements.bearing import Mount
from ...elements.channels import H
from ...elements.implied_conditions import slowest_speed
from ...model.alignment import Condition
from ...model.deck import Deck
from ...notice import Notice
from ...units import GRAVITY, RPM
from .beam.load_sharing import coincident_points
from .line import ShaftLine
from .state import BearingState, ConditionState
from .yard.gap_sag import GapSagResult
from .yard.jack import Jack
from .yard.measured import Measured

NOT_TOUCHING = Notice(
    "influence-with-lift-off",
    "",
    "the influence numbers are for a shaft that touches every support point, but this shaft lifts off",
)


def of_model(line: ShaftLine, optimized: bool) -> Iterator[Notice]:
    for one, other in pairwise(line.mounts):
        if line.deck.tolerance < other.x - one.x < 0.1 * one.diameter:
            text = f"bearings {one.name} and {other.name} are so close that they clamp the shaft; check their positions"
            yield Notice("close-bearings", other.key, text)
    if line.supports.stiffness[:, :2, 2:].any() or line.supports.stiffness[:, 2:, :2].any():
        text = (
            "cross-coupled bearing stiffness joins the two planes; an oil film has no such stiffness at rest"
        )
        yield Notice("cross-coupled-stiffness", "bearings", text)
    for mount in line.mounts:
        yield from _of_bearing(mount)
    yield from _of_hull(line)
    if line.deck.hull and all(each.draught is None for each in line.deck.all_conditions):
        text = "no condition has a draught, so `hull` acts only in `check` and in the optimiser's limits"
        yield Notice("hull-without-draught", "hull", text, "give a condition its `draught`")
    if optimized and line.deck.criteria.gear and not any(limit.kind == "gear" for limit in line.limits):
        text = "the gear wheel's load difference at rest is not known"
        yield Notice("gear-load-unknown", "criteria.gear", text, "`check` says what it needs")


def _of_bearing(mount: Mount) -> Iterator[Notice]:
    if mount.has_oversize_film:
        text = f"bearing {mount.name}: its journal.diameter is more than the shaft's; give the shaft a liner"
        yield Notice("oversize-journal", f"{mount.key}.journal.diameter", text)
    if mount.spec.coefficients and mount.seal:
        text = (
            f"bearing {mount.name} has almost no stiffness at rest, so it is taken as a seal that carries "
            "almost no load; if it is a bearing, add the stiffness at rest to its table"
        )
        yield Notice("taken-as-seal", f"{mount.key}.coefficients", text)
    elif mount.spec.coefficients and mount.resting_stiffness == 0:
        text = f"bearing {mount.name} has no stiffness at rest, but is taken as rigid: the shaft needs its support"
        yield Notice("taken-as-rigid", f"{mount.key}.coefficients", text)


def _of_hull(line: ShaftLine) -> Iterator[Notice]:
    """For the first foot that the shaft's own weight would press down by a tenth of the shaft's diameter."""
    weight = GRAVITY * line.shaft.masses().sum()
    flexibilities = (line.supports.hull**2).sum(axis=1)
    for owner, flexibility in zip(line.supports.owner, flexibilities, strict=True):
        if flexibility * weight > line.mounts[owner].diameter / 10:
            size = f"{flexibility * 1e6:.3g} mm/kN"
            text = f"the hull deflects by {size} under {line.names[owner]}; check hull_flexibility.unit"
            yield Notice("soft-hull", "hull_flexibility.unit", text)
            return


def of_loads(line: ShaftLine, states: Sequence[ConditionState], lift_off: bool) -> Iterator[Notice]:
    for state in states:
        noise = 1e-9 * sum(abs(bearing.reaction) for bearing in state.bearings) + 1e-6
        for mount, bearing in zip(line.mounts, state.bearings, strict=True):
            for notice in _of_reaction(mount, bearing, noise, lift_off):
                yield notice.prefixed(f"bearing {bearing.name} in '{state.name}'")
    noise = 1e-9 * max((bearing.load for state in states for bearing in state.bearings), default=0.0)
    for points in coincident_points(line.supports, line.deck.tolerance):
        one, other = line.supports.owner[points]
        rigid = line.supports.held[points, H].all()
        if rigid and any(abs(state.bearings[one].reaction_H) > noise for state in states):
            text = (
                f"bearings {line.names[one]} and {line.names[other]} stand in one place and both are rigid "
                "horizontally, so each is given an equal share of the side load; give one a K_H"
            )
            yield Notice("shared-load", f"{line.mounts[one].key}.K_H", text)


def _of_reaction(mount: Mount, bearing: BearingState, noise: float, lift_off: bool) -> Iterator[Notice]:
    """The text follows the names of the bearing and the condition. A load below `noise` is rounding."""
    least = min(load for _, load, _ in bearing.points)
    pulls = least < -noise
    on_top_shell = ": the shaft presses on the top shell with {:.4g} kN"
    if bearing.lining and bearing.lining.top_load and not mount.spec.top_shell:
        yield Notice("top-shell-load", mount.key, on_top_shell.format(bearing.lining.top_load / 1e3))
    elif mount.spec.clamped or mount.seal or (pulls and mount.spec.top_shell and mount.spec.points == 1):
        return
    elif lift_off and pulls:
        yield Notice("top-shell-load", mount.key, on_top_shell.format(-least / 1e3))
    elif lift_off and bearing.gap > 0:
        text = f" is unloaded: the shaft lifts off by {bearing.gap * 1e3:.3g} mm"
        yield Notice("unloaded-bearing", mount.key, text)
    elif pulls:
        where, size = ("", bearing.reaction) if bearing.reaction < -noise else (" at a support point", least)
        text = f" has a negative reaction{where} ({size / 1e3:.4g} kN): the shaft would lift off"
        yield Notice("negative-reaction", mount.key, text, "see --lift-off")


def of_given_up_limits(names: Sequence[str]) -> Iterator[Notice]:
    for name in names:
        text = f"no offsets keep the limit on {name}, so that criterion will fail; give that bearing's bore a slope"
        yield Notice("limit-not-kept", "", text)


def of_slow_running(deck: Deck, states: Sequence[ConditionState]) -> Iterator[Notice]:
    """A film is judged only at its condition's speed. A slow one astern does not stand for those ahead."""
    slowest = slowest_speed(deck)
    slow = [state.speed for state in states if state.speed and abs(state.speed) <= 1.01 * slowest]
    if any(speed > 0 for speed in slow):
        return
    found = [(state.name, state.lowest_speed) for state in states if state.lowest_speed]
    found = [(name, lowest) for name, lowest in found if lowest.speed > 0 or not slow]
    name, lowest = max(found, key=lambda pair: abs(pair[1].speed), default=("", None))
    if lowest and 0 < slowest < abs(lowest.speed):
        text = (
            f"with the loads of '{name}', the film of {lowest.bearing} is below its limit under "
            f"{abs(lowest.speed) / RPM:.3g} rpm, and the shaft runs from {slowest / RPM:.3g} rpm; "
            "add a condition at that speed, with its own loads"
        )
        yield Notice("thin-film-at-low-speed", "conditions", text)


def of_support_points(line: ShaftLine, condition: Condition) -> Iterator[Notice]:
    if names := [mount.name for mount in line.mounts if mount.has_distributed_support(bool(condition.speed))]:
        text = (
            "influence numbers, jack tests, gap and sag, and readings are for a shaft at rest on its support points, "
            f"without the film or lining of {', '.join(names)}"
        )
        yield Notice("support-points-only", "", text)


def of_gap_sag(opened: GapSagResult) -> Iterator[Notice]:
    for support in opened.supports:
        if support.load < -1e-6:
            text = f"uncoupled, the shaft lifts off {support.name}, so gap and sag will differ; add a jack-down force"
            yield Notice("uncoupled-lift-off", "gap_sag.jack_down", text)


def of_jacks(jacks: Sequence[Jack]) -> Iterator[Notice]:
    if not jacks:
        text = "no bearing can be jacked: each is clamped, alone, in another's place or has several support points"
        yield Notice("no-jackable-bearing", "bearings", text)
    for jack in jacks:
        if len(jack.curve) < 3:
            why = "it has no load that the jack can take"
            if jack.lands:
                why = f"the shaft lands on {jack.stopped_by} first"
            elif jack.stopped_by:
                why = f"{jack.stopped_by} loses its load first"
            text = f"bearing {jack.bearing} cannot be jacked from {jack.x:g} m: {why}"
            yield Notice("jack-test-incomplete", "", text)


def of_readings(measured: Measured) -> Iterator[Notice]:
    if unknown := [bearing.name for bearing in measured.bearings if bearing.offset is None]:
        text = f"the readings cannot determine the offsets of {', '.join(unknown)}; add gauges or jack loads"
        yield Notice("undetermined-offsets", "", text)
    for curve in measured.curves:
        ratio = curve.stiffness / curve.expected_stiffness
        if abs(ratio - 1) > 0.25:
            text = (
                f"the jack curve of {curve.bearing} is {ratio:.2f} times as stiff as the model's free shaft; "
                "check jack_at, and that the adjacent bearings are still loaded"
            )
            yield Notice("jack-curve-stiffness", "", text)
    if measured.misfit > 5:
        text = "no offsets explain the readings well; check the residuals, the signs and the condition"
        yield Notice("poor-fit", "", text)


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
        notes.append(f"{film} that depends on speed is rigid here; only its support's stiffness is used.")
    if any(case.propeller_moments for case in deck.conditions):
        notes.append(
            "The propeller's moments are shares of rated torque, after KR Annex 5-12-1; "
            "'up' lifts the propeller's end of the shaft."
        )
    if any(mount.spec.lining_modulus for mount in line.mounts):
        notes.append("An elastic lining is a bed of springs in a rigid shell, and only pushes.")
    if line.supports.shared.size:
        notes.append("A shared support gives under the sum of its bearings' loads, and does not tilt.")
    if deck.hull_flexibility:
        notes.append(
            "Offsets are those of the hull without the shaft's load. The hull deflects vertically and does not tilt; "
            "jacks and temporary supports stand on fixed ground."
        )
    if deck.journals:
        notes.append("Each crank throw is an equivalent beam, with a main bearing at each journal.")
    return notes
