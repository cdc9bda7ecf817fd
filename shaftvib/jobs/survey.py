"""Every analysis that a deck supports."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from ..errors import ShaftvibError, UnsuitableDeckError
from ..model.deck import Deck
from ..model.plant import Plant
from ..rules.check import CheckResult, check
from ..solvers.align.analysis import AlignResult, align
from ..solvers.coupled_axtor.analysis import AxtorResult, axtor, with_campbell
from ..solvers.groups import BatchResult, Operations, by_operation
from ..solvers.lateral.campbell import campbell
from ..solvers.lateral.modes import lateral
from ..solvers.overhung.analysis import overhung
from ..solvers.overhung.rotor import read_rotor
from ..solvers.result import Analysis, Result
from .guard import guarded
from .operations import grouped, in_operation
from .time_domain import in_time

INFLUENCE_STEP = 1e-4


def survey(deck: Deck, *, with_check: bool = False) -> BatchResult:
    """One that fails does not stop the others."""
    results: dict[str, Result] = {}
    errors: dict[str, tuple[int, str]] = {}
    misfiring: dict[str, Result] = {}
    for name, analysis in _supported(deck, with_check):
        try:
            with guarded():
                if name == "axtor":
                    results[name] = drive_train(deck, results.get("check"))
                    misfiring = _misfiring(deck, results[name], results.get("check"))
                else:
                    results[name] = analysis(deck)
        except ShaftvibError as error:
            errors[name] = error.exit_code, str(error)
    if "axtor" in results:
        results["axtor"] = _without_masses(results["axtor"])
    checked = results.get("check")
    if not isinstance(checked, CheckResult):
        checked = None
    try:
        with guarded():
            if followed := in_time(deck, checked, estimates=False):
                results["transient"] = followed
    except ShaftvibError as error:
        errors["transient"] = error.exit_code, str(error)
    warnings = dict.fromkeys(
        [*deck.warnings, *(warning for result in results.values() for warning in result.warnings)]
    )
    return BatchResult(
        deck=deck,
        backend="all",
        notices=tuple(warnings),
        results=results,
        errors=errors,
        misfiring={name: _without_masses(own) for name, own in misfiring.items()},
    )


def _without_masses(result: Result) -> Result:
    """Showing the masses' twists would solve the response a second time."""
    if isinstance(result, Operations):
        return replace(result, results={name: _without_masses(own) for name, own in result.results.items()})
    if isinstance(result, AxtorResult) and result.forced:
        return replace(result, forced=replace(result.forced, find_masses=dict))
    return result


def drive_train(deck: Deck, checked: Result | None) -> Result:
    """The drive train in every operation. What the check has solved for one is taken from it."""
    if not deck.operations:
        return _with_campbell(_axtor(deck), deck)
    findings = checked.operations if isinstance(checked, CheckResult) else {}
    results: dict[str, Result] = {}
    for operation in deck.operations:
        solved = findings[operation.name].firing if findings else None
        operated = deck.operated(operation.name)
        results[operation.name] = _with_campbell(solved or _axtor(operated), operated)
    return grouped(deck, results)


def _with_campbell(result: AxtorResult, deck: Deck) -> AxtorResult:
    """If the deck has the speeds and the orders for a diagram."""
    try:
        return with_campbell(result, deck)
    except UnsuitableDeckError as error:
        if not error.lacking:
            raise
    return result


def _misfiring(deck: Deck, firing: Result, checked: Result | None) -> dict[str, Result]:
    """The check's responses with a cylinder out; with no check, those of each named operation that fires."""
    if isinstance(checked, CheckResult):
        return {name: own.misfiring for name, own in checked.operations.items() if own.misfiring}
    found: dict[str, Result] = {}
    for name, own in by_operation(firing).items():
        if name and isinstance(own, AxtorResult) and own.forced and _fires(deck.operated(name)):
            found[name] = axtor(deck, forced=True, misfire="all", operation=name)
    return found


def _fires(deck: Deck) -> bool:
    """Whether a running engine has cylinders of a known size."""
    running = Plant(deck).running
    engines = [engine for index, engine in enumerate(deck.all_engines) if index in running]
    return any(engine.cylinders and engine.bore for engine in engines)


def _in_each(analysis: Analysis, deck: Deck) -> Result:
    return in_operation(analysis, "all" if deck.operations else None, deck)


def _supported(deck: Deck, with_check: bool) -> Iterator[tuple[str, Callable[[Deck], Result]]]:
    if with_check:
        yield "check", check
    if can_whirl(deck):
        yield "lateral", partial(_in_each, campbell if _has_blade_rate(deck) else lateral)
    if deck.has_supports:
        yield "align", for_the_yard
    if twists(deck):
        yield "axtor", _axtor
    if is_overhung(deck):
        yield "overhung", overhung


def has_speeds(deck: Deck) -> bool:
    return deck.speed.rated is not None or deck.speed.max is not None


def _has_blade_rate(deck: Deck) -> bool:
    return bool(has_speeds(deck) and deck.propeller and deck.propeller.blades)


def can_whirl(deck: Deck) -> bool:
    return bool(deck.has_supports or (deck.segments and not deck.mass_elastic))


def twists(deck: Deck) -> bool:
    """Whether the deck says anything of a drive train."""
    if deck.mass_elastic or deck.all_engines or deck.excitations or deck.thrust.stiffness is not None:
        return True
    return any(disc.Ip or disc.thickness for disc in (*deck.discs, deck.propeller) if disc)


def is_overhung(deck: Deck) -> bool:
    try:
        read_rotor(deck)
    except UnsuitableDeckError:
        return False
    return True


def whirling(deck: Deck) -> Result:
    """The lateral modes, with a Campbell diagram if there is a blade rate."""
    return campbell(deck) if _has_blade_rate(deck) else lateral(deck)


def for_the_yard(deck: Deck, condition: str | None = None, lift_off: bool = False) -> AlignResult:
    """The alignment with its influence numbers, and the gap, sag and jack loads that the deck has the data for."""
    return align(
        deck,
        condition=condition,
        lift_off=lift_off,
        influence=INFLUENCE_STEP,
        gap_sag=deck.gap_sag is not None,
        jack=any(bearing.jack_at is not None for bearing in deck.bearings),
    )


def _is_damped(deck: Deck) -> bool:
    if deck.modal_damping or deck.dampers:
        return True
    parts = (*deck.rows, *deck.discs, deck.propeller, *(engine.throw for engine in deck.all_engines))
    return any(
        getattr(part, name, 0) for part in parts for name in ("damping", "relative_damping", "loss_factor")
    )


def _axtor(deck: Deck) -> AxtorResult:
    """With the forced response, if the deck has the loads and the damping for one."""
    if _is_damped(deck):
        try:
            return axtor(deck, forced=True)
        except UnsuitableDeckError as error:
            if not error.lacking:
                raise
    return axtor(deck)
