"""The questions about a limit that the deck leaves out.

Under `general` one is asked only for a value beyond common practice, and in a submission always. The figures here
are common practice, and never fail a design.
"""

from __future__ import annotations

from collections.abc import Iterator

from ....elements.bearing import Mount
from ...criterion import Judge
from ...states.aligned import Aligned
from ...verdict import Verdict
from .limits import figure

BENDING_STRESS = 30e6
LOAD_ANGLE = 45.0
"""In degrees from the vertical."""
WEB_DEFLECTION = 2e-4
"""As a share of the stroke."""
JOINT_ANGLE = 2e-3
JOINT_OFFSET = 1e-3
SEAL_OFFSET = 1e-3
_SLOPE = 0.5e-3
_SLOPE_WITHOUT_LENGTH = 1e-3
_SOFT_CONTACT_PRESSURE = 5e6
_OFFSET_ERROR = 0.05e-3
_WORDS = {"min_load": "least load", "max_load": "greatest load", "max_pressure": "greatest pressure"}


def makers_limits(key: str, judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """For the bearings without this key. The aft bearing has the rule's pressure and slope."""
    unlimited = []
    for index, mount in enumerate(state.line.mounts):
        by_rule = key in ("max_pressure", "max_slope") and index in state.aft_bearings
        if by_rule or mount.seal or mount.spec.clamped or getattr(mount.spec, key) is not None:
            continue
        if found := _unusual(key, state, index, mount):
            yield judge.of(mount.name).ask(f"{found} What does its maker allow?", f"{mount.key}.{key}")
        elif mount.spec.length or key in ("min_load", "max_load"):
            unlimited.append(f"{mount.key}.{key}")
    if unlimited and state.deck.rules.is_submission:
        text = f"What {_WORDS.get(key, 'greatest slope')} does the maker of each bearing allow?"
        yield judge.about("makers' limits").ask(text, *dict.fromkeys(unlimited))


def _unusual(key: str, state: Aligned, index: int, mount: Mount) -> str:
    """A sentence about a value beyond practice. A bearing with no length is taken to be one diameter long."""
    spec = mount.spec
    bearings = [case.bearings[index] for case in state.envelope.states]
    load = max(each.load for each in bearings)
    usual_load = state.deck.rules.limits.aft_pressure(spec.lining) * (mount.area or mount.diameter**2)
    overloaded = load > usual_load and spec.max_load is None
    if key == "max_pressure" and mount.area and overloaded:
        return f"{mount.name} has a pressure of {figure('pressure', load / mount.area)}."
    if key == "max_load" and not mount.area and overloaded and index not in state.aft_bearings:
        return (
            f"{mount.name} carries {figure('load', load)} on a shaft of {figure('length', mount.diameter)}."
        )
    slope = max(each.resultant_slope for each in bearings)
    usual_slope = _SLOPE if spec.length else _SLOPE_WITHOUT_LENGTH
    if key == "max_slope" and slope > usual_slope and (spec.length or state.deck.propeller):
        return f"The shaft lies at {figure('slope', slope)} to the bore of {mount.name}."
    return ""


def offset_tolerance(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """Asked for the bearing that the smallest error would unload."""
    if state.deck.criteria.offset_tolerance is not None:
        return
    errors = [(error, index) for index, error in state.risks.unloading_errors.items() if error > 0]
    error, index = min(errors, default=(_OFFSET_ERROR, 0))
    text = "How exactly does the yard set the bearings?"
    if error < _OFFSET_ERROR:
        name = state.line.names[index]
        found = f"Errors of {figure('length', error)} in the offsets would unload {name}."
        yield judge.of(name).ask(f"{found} {text}", "criteria.offset_tolerance")
    elif state.deck.rules.is_submission and len(state.line.rigid_groups) > 2:
        yield judge.about("offset errors").ask(text, "criteria.offset_tolerance")


def soft_linings(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    for worst in state.envelope.worst:
        if worst.limit.kind != "contact" or worst.limit.own:
            continue
        mount = state.line.mounts[worst.limit.bearings[0]]
        if mount.spec.has_soft_lining and (
            worst.value > _SOFT_CONTACT_PRESSURE or state.deck.rules.is_submission
        ):
            text = (
                f"The soft lining of {mount.name} has {figure('contact', worst.value)}, and the default limit is "
                "that of white metal. What does its maker allow?"
            )
            yield judge.of(mount.name).ask(text, f"{mount.key}.max_contact_pressure")
