"""Every analysis that a deck supports."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from ..errors import ShaftvibError, UnsuitableDeckError
from ..model.deck import Deck
from ..rules.check import check
from ..solvers.align.analysis import align
from ..solvers.coupled_axtor.analysis import axtor
from ..solvers.groups import Survey
from ..solvers.lateral.campbell import campbell
from ..solvers.lateral.modes import lateral
from ..solvers.lateral.response import has_running_loads, running_response
from ..solvers.overhung.analysis import overhung
from ..solvers.overhung.rotor import read_rotor
from ..solvers.result import Result
from .guard import guarded

INFLUENCE_STEP = 1e-4


def survey(deck: Deck, *, with_check: bool = False, thorough: bool = False) -> Survey:
    """One that fails does not stop the others. `thorough` adds the lateral response and the best offsets."""
    results: dict[str, Result] = {}
    errors: dict[str, tuple[int, str]] = {}
    for name, analysis in _supported(deck, with_check, thorough):
        try:
            with guarded():
                results[name] = analysis(deck)
        except ShaftvibError as error:
            errors[name] = error.exit_code, str(error)
    warnings = dict.fromkeys(
        [*deck.warnings, *(warning for result in results.values() for warning in result.warnings)]
    )
    return Survey(deck=deck, backend="all", warnings=tuple(warnings), results=results, errors=errors)


def _supported(
    deck: Deck, with_check: bool, thorough: bool
) -> Iterator[tuple[str, Callable[[Deck], Result]]]:
    propeller, ranged = deck.propeller, deck.speed.rated is not None or deck.speed.max is not None
    twisted = bool(deck.mass_elastic or deck.engine or deck.excitations or deck.thrust.stiffness is not None)
    twisted |= any(
        disc.Ip or disc.thickness for disc in (*deck.discs, *[propeller] * bool(propeller)) if disc
    )
    if with_check:
        yield "check", check
    if deck.has_supports or (deck.segments and not deck.mass_elastic):
        yield "lateral", campbell if ranged and propeller and propeller.blades else lateral
        if thorough and ranged and has_running_loads(deck):
            yield "response", running_response
    if deck.has_supports:
        jack = any(bearing.jack_at is not None for bearing in deck.bearings)
        yield "align", partial(align, influence=INFLUENCE_STEP, gap_sag=deck.gap_sag is not None, jack=jack)
        if thorough and any(bearing.adjust for bearing in deck.bearings):
            yield "optimize", partial(align, optimize=True)
    if twisted:
        yield "axtor", _axtor
    with suppress(UnsuitableDeckError):
        read_rotor(deck)
        yield "overhung", overhung


def _axtor(deck: Deck) -> Result:
    """With the forced response, if the deck has the loads and the damping for one."""
    rows = deck.mass_elastic.rows if deck.mass_elastic else ()
    parts = (*rows, *deck.discs, deck.propeller, deck.engine and deck.engine.throw)
    if (
        deck.modal_damping
        or deck.dampers
        or any(
            getattr(part, name, 0)
            for part in parts
            for name in ("damping", "relative_damping", "loss_factor")
        )
    ):
        try:
            return axtor(deck, forced=True)
        except UnsuitableDeckError as error:
            if not error.lacking:
                raise
    return axtor(deck)
