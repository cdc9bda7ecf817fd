"""Whether the operations cover the ways in which the plant runs, and keep the deck's limits."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....errors import KeyPath
from ....model.deck import Deck
from ....model.paths import held_at, key_name
from ....model.plant import Plant
from ....model.settings import targets_of
from ....units import RPM
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...operations import runs_at_rated
from ...registry import criterion_at, limits_in
from ...states.base import Ship
from ...states.implied import Implied
from ...verdict import PRACTICE, Verdict
from .needs import torsional_model

_CASES = {
    "own values": "at full load in an operation with no `set`",
    "whole range": "at the speeds that no operation covers",
    "zero pitch": "at zero pitch",
    "no load": "with no load",
    "in parallel": "in parallel, where the rotor has a ground_stiffness",
    "all engines": "with all engines together",
    "one engine": "with this engine alone",
    "declutched": "with this engine declutched",
    "failed damper": "with this damper out of action",
    "warm coupling": "with warm couplings, which are softer and damp no more",
    "ripple": "with the torque ripple of a converter",
}
_SET_THE_LIMITS = (
    "tensile_strength",
    "yield_strength",
    "alloy",
    "specially_approved",
    "stainless",
    "smooth_water",
    "slot",
    "hole_diameter",
    "feature",
    "drive",
    "misfiring_restrictions",
)
"""Keys that are no limits, but from which limits follow."""
_STEERAGE = 0.4
"""A ship needs this share of rated speed to navigate."""
_BREAKING = 2.0
"""A plant may be slowed down after a damper fails. So only a stress above τT counts, or this multiple of a limit."""


def _excess(verdict: Verdict) -> float:
    return verdict.value / verdict.limit if verdict.value and verdict.limit else 1.0


def _breaks(verdict: Verdict) -> bool:
    return verdict.id == "shaft.transient-stress" or (
        verdict.kind == "stress" and _excess(verdict) > _BREAKING
    )


def _implied(kinds: tuple[str, ...], judge: Judge, state: Implied) -> Iterator[Verdict]:
    case = state.case
    if case.kind not in kinds:
        return
    failures = [each for each in state.failures if case.kind != "failed damper" or _breaks(each)]
    judge = judge.of(case.part) if case.part else judge.about(case.kind if len(kinds) > 1 else "")
    waiver = " Give `ripple: []` if there is none." if case.kind == "ripple" else ""
    if worst := max(failures, key=_excess, default=None):
        figure = f", with {_excess(worst):.0%} of its limit" if worst.value else ""
        yield judge.ask(f"A trial {_CASES[case.kind]} fails on {worst.name}{figure}.{waiver}", *case.keys)
    elif case.required and state.deck.rules.is_submission:
        yield judge.ask(f"The plant is not calculated {_CASES[case.kind]}.{waiver}", *case.keys)


def _failed_damper(judge: Judge, state: Implied) -> Iterator[Verdict]:
    """The deck's own `speed_if_failed` describes the case, so every limit holds up to that speed."""
    yield from _implied(("failed damper",), judge, state)
    case = state.case
    if case.kind != "slowed down" or case.deck is None:
        return
    judge = judge.of(case.part)
    top = case.deck.speed.max or 0.0
    where = f"up to {top / RPM:.1f} rpm"
    if worst := max(state.failures, key=_excess, default=None):
        yield judge.decide(False, _excess(worst), 1.0, where=f"{worst.name}, {where}")
    elif top < _STEERAGE * (case.deck.speed.rated or 0.0) or Plant(case.deck).is_generator_set:
        text = (
            "With this damper failed, the plant is too slow for its service. If that is accepted, waive this."
        )
        yield judge.ask(text, f"dampers.{case.part}.speed_if_failed")
    else:
        share = top / case.deck.speed.require_rated("a failed damper")
        yield judge.needing(*torsional_model(case.deck)).decide(True, share, where=where)


def _full_load(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    at_rated = [each for each in deck.operations if runs_at_rated(deck, each.name)]
    for engine in deck.all_engines if deck.operations else ():
        if not any(each.running is None or engine.label in each.running for each in at_rated):
            text = "No operation runs this engine at rated speed and full load."
            yield judge.of(engine.label).ask(text, "operations")


def _eased(deck: Deck, operated: Deck) -> Iterator[KeyPath]:
    """The limits that an operation widens, removes, or puts in the place of a default."""
    before, after = (
        {path: held_at(each, path) for path in limits_in(each.unchecked_copy(operations=()))}
        for each in (deck, operated)
    )
    for path in before | after:
        if (
            path not in before
            or path not in after
            or before[path] != after[path]
            and (after[path] < before[path]) == criterion_at(deck, path).least
        ):
            yield path


def _own_limits(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    for operation in deck.operations:
        if not operation.set:
            continue
        operated = deck.operated(operation.name)
        paths = [path for path in targets_of(deck, operation.set).values() if path[-1] in _SET_THE_LIMITS]
        if names := [key_name(deck, path) for path in (*_eased(deck, operated), *paths)]:
            text = f"It is judged by limits of its own: {', '.join(names[:5])}. Does the maker or the society agree?"
            yield judge.about(operation.name).ask(text, f"operations.{operation.name}.set")


_COVERAGE = partial(Criterion, discipline=TORSION, kind="ratio", source=PRACTICE, state=Implied)
_ASKED = "A question if a trial fails"
_REQUIRED = f"{_ASKED}. A submission must describe it"
FULL_LOAD = _COVERAGE(
    id="engine.full-load",
    name="full load",
    limit="A question if no operation runs an engine at rated speed and full load",
    state=Ship,
    evaluate=_full_load,
)
OWN_LIMITS = _COVERAGE(
    id="plant.operation-limits",
    name="limits of an operation",
    limit="A question if an operation eases a limit",
    state=Ship,
    evaluate=_own_limits,
)
RANGE = _COVERAGE(
    id="plant.running-cases",
    name="running case",
    limit="The speeds between and beside the operations, all engines together, and full load with no `set`. "
    f"{_ASKED}. A submission must describe the last",
    evaluate=partial(_implied, ("own values", "whole range", "all engines")),
)
ZERO_PITCH = _COVERAGE(
    id="propeller.zero-pitch",
    name="zero pitch",
    source=m68.RULE,
    limit=f"Of a `controllable` propeller. {_REQUIRED}",
    evaluate=partial(_implied, ("zero pitch",)),
)
GENERATING = _COVERAGE(
    id="generator.running-cases",
    name="generating case",
    limit="A question if a trial with no load fails. A submission must describe that case, and running in parallel",
    evaluate=partial(_implied, ("no load", "in parallel")),
)
ALONE = _COVERAGE(
    id="engine.alone",
    name="one engine alone",
    limit=f"Each of several engines. {_REQUIRED}",
    evaluate=partial(_implied, ("one engine",)),
)
DECLUTCHED = _COVERAGE(
    id="engine.declutched",
    name="declutched",
    limit=f"A diesel that idles behind its open clutch. {_ASKED}",
    evaluate=partial(_implied, ("declutched",)),
)
FAILED_DAMPER = _COVERAGE(
    id="damper.failure",
    name="failed damper",
    limit="Every limit on steady vibration, up to `speed_if_failed`. Without that key, "
    "a question if a seized ring gives τT, or twice another limit on stress. "
    "A submission must describe the failure of each damper",
    evaluate=_failed_damper,
)
WARM = _COVERAGE(
    id="coupling.warm",
    name="warm coupling",
    limit=f"Rubber with 70% of its stiffness and loss factor. {_REQUIRED}",
    evaluate=partial(_implied, ("warm coupling",)),
)
RIPPLE = _COVERAGE(
    id="motor.ripple",
    name="torque ripple",
    limit=f"Of a motor with no `ripple`: 15% of rated torque in order 6, and 5% in order 12. {_REQUIRED}",
    evaluate=partial(_implied, ("ripple",)),
)
