"""Every analysis that a deck supports."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from operator import itemgetter

from ..errors import MissingKeyError, ShaftvibError, UnsuitableDeckError
from ..model.deck import Deck
from ..model.plant import Plant
from ..notice import distinct
from ..progress import steps
from ..rules.check import CheckResult, check
from ..rules.operations import operation_steps
from ..rules.strength.analysis import has_strength, strength
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.groups import BatchResult, Operations, by_operation
from ..solvers.overhung.rotor import read_rotor
from ..solvers.result import Result
from ..study.alignment import align
from ..study.core import Study
from ..study.lateral import lateral
from ..study.overhung import overhung_modes
from ..study.torsion import axtor
from ..study.whirling import campbell
from .guard import guarded
from .operations import grouped
from .transient import all_in_time

INFLUENCE_STEP = 1e-4


@contextmanager
def attempt(name: str, errors: dict[str, ShaftvibError]) -> Iterator[None]:
    """An analysis that fails is noted, and does not stop the others."""
    try:
        with guarded():
            yield
    except ShaftvibError as error:
        errors.setdefault(name, error)


def all_analyses(deck: Deck, *, with_check: bool = False) -> BatchResult:
    study = Study(deck)
    results: dict[str, Result] = {}
    errors: dict[str, ShaftvibError] = {}
    misfiring: dict[str, Result] = {}
    for name, analysis in steps(list(_supported(deck, with_check)), "analysis", name=itemgetter(0)):
        with attempt(name, errors):
            results[name] = analysis(study)
    if "axtor" in results:
        with attempt("axtor", errors):
            misfiring = _misfiring(study, results["axtor"], results.get("check"))
        results["axtor"] = _without_masses(results["axtor"])
    with attempt("transient", errors):
        if simulated := all_in_time(study, estimates=False):
            results["transient"] = simulated
    return BatchResult(
        deck=deck,
        backend="all",
        notices=distinct(deck.notices, *(result.notices for result in results.values())),
        results=results,
        errors={name: (error.exit_code, str(error)) for name, error in errors.items()},
        misfiring={name: _without_masses(own) for name, own in misfiring.items()},
    )


def _without_masses(result: Result) -> Result:
    """Showing the masses' twists would solve the response a second time."""
    if isinstance(result, Operations):
        return replace(result, results={name: _without_masses(own) for name, own in result.results.items()})
    if isinstance(result, AxtorResult) and result.forced:
        return replace(result, forced=replace(result.forced, find_masses=dict))
    return result


def _in_each_operation(study: Study, analysis: Callable[[Study], Result]) -> Result:
    deck = study.deck
    if not deck.operations:
        return analysis(study)
    return grouped(deck, {name: analysis(study.operated(name)) for name in operation_steps(deck)})


def drive_train(study: Study) -> Result:
    return _in_each_operation(study, _axtor)


def _axtor(study: Study) -> AxtorResult:
    """With the forced response and the Campbell diagram, as far as the deck has the data for them."""
    forced = False
    if _is_damped(study.deck):
        with suppress(MissingKeyError):
            forced = study.solve(axtor.request(forced=True)).forced is not None
    with suppress(MissingKeyError):
        return study.solve(axtor.request(forced=forced, campbell=True))
    return study.solve(axtor.request(forced=forced))


def _misfiring(study: Study, firing: Result, checked: Result | None) -> dict[str, Result]:
    """The check's responses with a cylinder misfiring; with no check, those of each named operation that fires."""
    if isinstance(checked, CheckResult):
        return {name: own.misfiring for name, own in checked.operations.items() if own.misfiring}
    found: dict[str, Result] = {}
    for name, own in by_operation(firing).items():
        if name and isinstance(own, AxtorResult) and own.forced and _fires(study.deck.operated(name)):
            found[name] = study.solve(axtor.request(forced=True, misfire="all", operation=name))
    return found


def _fires(deck: Deck) -> bool:
    """Whether a running engine has cylinders of a known size."""
    running = Plant(deck).running
    engines = [engine for index, engine in enumerate(deck.all_engines) if index in running]
    return any(engine.cylinders and engine.bore for engine in engines)


def _supported(deck: Deck, with_check: bool) -> Iterator[tuple[str, Callable[[Study], Result]]]:
    if with_check:
        yield "check", lambda study: study.solve(check.request())
    if can_whirl(deck):
        yield "lateral", lambda study: _in_each_operation(study, whirling)
    if deck.has_supports:
        yield "align", for_the_yard
    if twists(deck):
        yield "axtor", drive_train
    if is_overhung(deck):
        yield "overhung", lambda study: study.solve(overhung_modes.request())
    if has_strength(deck):
        yield "strength", lambda study: study.solve(strength.request())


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


def whirling(study: Study) -> Result:
    """The lateral modes, with a Campbell diagram if there is a blade rate."""
    return study.solve(campbell.request() if _has_blade_rate(study.deck) else lateral.request())


def for_the_yard(study: Study, condition: str | None = None, lift_off: bool = False) -> AlignResult:
    """The alignment with its influence numbers, and the gap, sag and jack loads that the deck has the data for."""
    deck = study.deck
    request = align.request(
        condition=condition,
        lift_off=lift_off,
        influence=INFLUENCE_STEP,
        gap_sag=deck.gap_sag is not None,
        jack=any(bearing.jack_at is not None for bearing in deck.bearings),
    )
    return study.solve(request)


def _is_damped(deck: Deck) -> bool:
    if deck.modal_damping or deck.dampers:
        return True
    parts = (
        *deck.rows,
        *deck.discs,
        *deck.joints,
        deck.propeller,
        *(engine.throw for engine in deck.all_engines),
    )
    return any(
        getattr(part, name, 0) for part in parts for name in ("damping", "relative_damping", "loss_factor")
    )
