"""Roots for a grid of rotors, or the frequencies of a deck's rotor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import inf

import numpy as np

from ... import limits
from ...arrays import FloatArray, IntArray
from ...elements.propeller import water_note
from ...errors import UsageError
from ...model.deck import Deck
from ...notice import Notice
from ..result import Result
from .equation import characteristic_roots, first_roots, mode_shapes
from .rotor import OverhungRotor, read_rotor

Values = float | Sequence[float] | None
_RANGES = {"a": (1e-3, 0.999), "N": (0, 1e4), "P": (0, 1e4), "Q": (1e-6, 1e20)}
_MOST_ROOTS = 60_000
_MOST_SPACINGS = 150


@dataclass(frozen=True)
class OverhungCase:
    """`Q` is None for simple supports. `roots` are the values of pL."""

    a: float
    N: float
    P: float
    Q: float | None
    roots: tuple[float, ...]


@dataclass(frozen=True)
class Spacing:
    """For each mode, the bearing spacing `a` that makes it stiffest, and its root there."""

    N: float
    P: float
    Q: float | None
    a: tuple[float, ...]
    roots: tuple[float, ...]


@dataclass(frozen=True)
class OverhungMode:
    """`critical_speed` is that of forward whirl at once a turn, with the flywheel's gyroscopic moment."""

    label: str
    omega: float
    critical_speed: float


@dataclass(frozen=True, kw_only=True, eq=False)
class OverhungResult(Result):
    """From a deck, the first case is the rotor as given. `shapes` (mode, `x` in L) are those of the first case.

    `chart` holds the roots (spacing, a, mode) at `CHART_SPACINGS` for each of `spacings`.
    """

    analysis = "overhung"
    cases: tuple[OverhungCase, ...]
    spacings: tuple[Spacing, ...]
    chart: FloatArray
    x: FloatArray
    shapes: FloatArray
    rotor: OverhungRotor | None = None
    modes: tuple[OverhungMode, ...] = ()


CHART_SPACINGS = np.linspace(0.01, 0.99, 99)


def overhung(
    deck: Deck | None = None,
    *,
    a: Values = None,
    N: Values = None,
    P: Values = None,
    Q: Values = None,
    modes: int = 3,
) -> OverhungResult:
    """The roots for a deck's rotor, or for every combination of a, N, P and Q.

    As many values of P as of N are taken in pairs. Without Q the supports are simple.
    """
    limits.require_count("the number of modes", modes, limits.OVERHUNG_MODES)
    if deck is not None:
        if any(values is not None for values in (a, N, P, Q)):
            raise UsageError("give either a deck, or --a, --N, --P and --Q")
        return _from_deck(deck, modes)
    if a is None:
        raise UsageError("give the bearing spacing too, such as --a 0.5")
    wheels = _wheels(_values("N", N, 0.0), _values("P", P, 0.0))
    springs = _values("Q", Q, inf)
    spans = _values("a", a, 0.0)
    limits.require_count("the number of roots", len(springs) * len(spans) * len(wheels) * modes, _MOST_ROOTS)
    rows = np.array([(span, *wheel, spring) for spring, span, wheel in product(springs, spans, wheels)])
    kinds = np.array([(*wheel, spring) for spring, wheel in product(springs, wheels)])
    if len(kinds) * modes > _MOST_SPACINGS:
        note = "The stiffest spacings are left out, because the grid is too large."
        return replace(_result(rows, kinds[:0], modes), notes=(note,))
    return _result(rows, kinds, modes)


def _wheels(masses: list[float], inertias: list[float]) -> list[tuple[float, float]]:
    """Pairs of N and P. Of too many combinations, only enough are made to be refused."""
    if len(masses) == len(inertias):
        return list(zip(masses, inertias, strict=True))
    return list(product(masses[: _MOST_ROOTS // len(inertias) + 1], inertias))


def _values(name: str, given: Values, default: float) -> list[float]:
    if given is None:
        return [default]
    values = np.atleast_1d(np.asarray(given, dtype=float)).tolist()
    least, most = _RANGES[name]
    for value in values or [np.nan]:
        if not least <= value <= most:
            raise UsageError(f"{name} must be from {least:g} to {most:g}, not {value:g}")
    return values


def _from_deck(deck: Deck, count: int) -> OverhungResult:
    rotor = read_rotor(deck)
    springs = dict.fromkeys((rotor.Q, inf))
    inertias = dict.fromkeys((rotor.P, 0.0))
    rows = np.array([(rotor.a, rotor.N, P, Q) for Q, P in product(springs, inertias)])
    # Forward whirl at once a turn lowers the flywheel's diametral inertia by its polar one.
    standing_and_whirling = np.array(
        [(rotor.a, rotor.N, P, rotor.Q) for P in (rotor.P, rotor.P - rotor.polar)]
    )
    at_rest, whirling = rotor.scale * first_roots(standing_and_whirling, count) ** 2
    modes = tuple(OverhungMode(f"f{i + 1}", float(at_rest[i]), float(whirling[i])) for i in range(count))
    notices = list(deck.notices)
    if deck.beam != "euler-bernoulli":
        text = f"this equation is for an euler-bernoulli shaft, and the deck's shaft is {deck.beam}"
        notices.append(Notice("beam-theory-ignored", "beam", text, "`lateral` follows the deck"))
    if rotor.damped:
        notices.append(
            Notice("damping-ignored", "", "this equation has no damping, so the deck's damping is left out")
        )
    notes = water_note(deck)
    notes.append(
        "Critical speeds are for forward whirl, with the flywheel's gyroscopic moment."
        if rotor.polar
        else "The flywheel has no Ip, so critical speeds equal the frequencies at rest."
    )
    result = _result(rows, rows[:1, 1:], count)
    return replace(result, deck=deck, notices=tuple(notices), notes=tuple(notes), rotor=rotor, modes=modes)


def _result(rows: FloatArray, kinds: FloatArray, count: int) -> OverhungResult:
    """Each of the `rows` is a case's a, N, P and Q, and each of the `kinds` an N, P and Q whose best a is sought."""
    roots = first_roots(rows, count)
    cases = (
        OverhungCase(a, N, P, None if inf == Q else Q, tuple(own))
        for (a, N, P, Q), own in zip(rows.tolist(), roots.tolist(), strict=True)
    )
    spacings: tuple[Spacing, ...] = ()
    chart = np.zeros((0, len(CHART_SPACINGS), count))
    if len(kinds):
        spacings, chart = _stiffest(kinds, count)
    x, shapes = mode_shapes(rows[0], roots[0])
    return OverhungResult(
        deck=None, backend="overhung", cases=tuple(cases), spacings=spacings, chart=chart, x=x, shapes=shapes
    )


def _stiffest(kinds: FloatArray, count: int) -> tuple[tuple[Spacing, ...], FloatArray]:
    """The chart's highest crests are looked at more closely. Of crests that are equally high, the first counts."""
    rows = np.array([(a, *kind) for kind in kinds for a in CHART_SPACINGS])
    chart = first_roots(rows, count, 24).reshape(len(kinds), -1, count)
    edged = np.pad(chart, ((0, 0), (1, 1), (0, 0)))
    local_maximum = (chart >= edged[:, :-2]) & (chart > edged[:, 2:])
    near_top = chart > 0.99 * chart.max(axis=1, keepdims=True)
    kind, step, mode = np.nonzero(local_maximum & near_top)
    best, heights = _summits(CHART_SPACINGS[step], kinds[kind], mode + 1)
    found = []
    for i, (N, P, Q) in enumerate(kinds.tolist()):
        own = [heights * ((kind == i) & (mode == rank)) for rank in range(count)]
        firsts = [int(np.argmax(each > (1 - 3e-5) * each.max())) for each in own]
        spacings = tuple(best[firsts].round(4).tolist())
        found.append(Spacing(N, P, None if inf == Q else Q, spacings, tuple(heights[firsts].tolist())))
    return tuple(found), chart


def _summits(spacings: FloatArray, kinds: FloatArray, ranks: IntArray) -> tuple[FloatArray, FloatArray]:
    """Near each spacing, the one at which the root of that kind and rank is highest; and that root."""
    steps = np.arange(-6, 7)
    for width in (0.002, 0.0002):
        trial = np.clip(spacings[:, None] + width * steps, 0.01, 0.99)
        cases = np.column_stack([trial.ravel(), kinds.repeat(len(steps), axis=0)])
        roots = characteristic_roots(cases, ranks.repeat(len(steps)), 34).reshape(trial.shape)
        spacings = trial[range(len(trial)), roots.argmax(axis=1)]
    return spacings, roots.max(axis=1)
