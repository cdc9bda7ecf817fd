"""One analysis over a fixed Sobol sample of a deck's tolerances."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import ceil, log2

import numpy as np

from .. import limits
from ..arrays import FloatArray
from ..errors import NoSolutionError
from ..model.deck import Deck
from ..model.spread import spreads
from ..model.tolerance import Width
from ..notice import Notice
from ..rules.verdict import FAIL, PASS
from ..solvers.result import Analysis, Result
from ..solvers.scatter import PassShare, Scatter, Scattered, differ
from ..study.core import Memory, remembering
from .cluster import connected
from .samples import Sample, solved_samples, summary

SAMPLES = 256
_SEED = 1
_SAMPLES_FOR_EACH = 4
"""With fewer for each input, a plane through the results may name a cause that is none."""


def scatter(
    deck: Deck,
    analysis: Analysis,
    widths: Mapping[str, Width],
    *,
    samples: int = SAMPLES,
    units: Mapping[str, str] | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    progress: Callable[[Iterable[Sample], int], Iterable[Sample]] = lambda found, count: found,
) -> Scatter:
    """Run one analysis on samples of a deck, in which some values are spread evenly within their tolerances.

    Args:
        deck: The nominal design.
        analysis: A function from a deck to a result, such as `shaftvib.align` or `shaftvib.check`.
        widths: For each path, the tolerance to either side: text such as "0.1 mm" or "10%", or a number in SI.
            An unequal one is text such as "-10%:+30%", or a pair such as (-1e-4, 3e-4).
            In a path, `*` spreads each item alone, and `+` moves all items together.
        samples: The number of samples. They are the same in every run.
        units: The unit of a bare number in text, by its kind, such as {"length": "mm"}. The default is SI.
        jobs: The number of worker processes. The default is that of the caller's `joblib.parallel_config`.
        cluster: The address of a Dask scheduler, whose workers then take the place of `jobs`.
        progress: Wraps the samples as they are solved, as a progress bar does. It also receives their number.

    Returns:
        The `nominal` result; `results`, each with its `values` in SI; the share of the samples that pass each of
        the `criteria`; and the `errors` of the samples with no solution.

    Raises:
        NoSolutionError: No sample has a solution.

    Example:
        >>> deck = shaftvib.load_deck("decks/ahn-rig.yaml")
        >>> study = shaftvib.scatter(deck, shaftvib.lateral, {"thrust.force": "50 kgf"}, samples=8)
        >>> lowest = study.results[0]
        >>> lowest.name, round(lowest.nominal, 1), len(lowest.values)
        ('H1', 58.9, 8)
    """
    limits.require_count("--samples", samples, limits.SAMPLES)
    inputs, unspread = spreads(deck, widths, units or {})
    limits.require_count("the number of scattered values", len(inputs), limits.SCATTERED_VALUES)
    with connected(cluster) as workers:
        memory = Memory()
        with remembering(memory):
            nominal = analysis(deck)
        places = sobol_places(samples, len(inputs))
        solving = solved_samples(deck, analysis, inputs, places, memory, jobs, workers)
        found = list(progress(solving, samples))
    errors = {index: sample.error for index, sample in enumerate(found) if sample.error}
    if len(errors) == samples:
        raise NoSolutionError(f"no sample has a solution; in the first, {errors[0]}")
    results = tuple(_scattered(summary(nominal), found, places))
    criteria = tuple(_pass_shares(found))
    chief = [each for each in results if each.chief and each.moves]
    worst, because = _least_margin(found, results) if criteria else _farthest(chief or results)
    notices = [*unspread, *_optimum_notices(nominal), *_sample_notices(found, results, len(inputs))]
    return Scatter(
        deck=deck,
        backend=nominal.backend,
        notices=(*nominal.notices, *notices),
        notes=nominal.notes,
        nominal=nominal,
        inputs=inputs,
        places=places,
        results=results,
        criteria=criteria,
        failing=sum(sample.failed for sample in found),
        killed=sum(sample.killed for sample in found),
        errors=errors,
        worst=worst,
        worst_because=because,
    )


def sobol_places(samples: int, inputs: int) -> FloatArray:
    """(sample, input), from −1 to 1: Sobol's sequence, scrambled, with each point in the middle of its cell.

    Unscrambled, it starts with all inputs at their lowest, which is far out in the tail of their sum. In Owen's
    nested scramble each binary digit is flipped or not, by a draw that belongs to the digits before it. The first
    input needs none. NumPy keeps the draws of `RandomState` the same in all its versions.
    """
    from scipy.stats import qmc

    power = ceil(log2(samples))
    points = qmc.Sobol(inputs, scramble=False).random_base2(power)[:samples]
    cells = (points * 2**power).astype(np.int32)
    random = np.random.RandomState(_SEED)
    scrambled = cells.copy()
    for digit in range(power):
        flips = random.randint(2, size=(2**digit, inputs), dtype=np.int32)
        flips[:, 0] = 0
        before = cells >> (power - digit)
        scrambled ^= np.take_along_axis(flips, before, axis=0) << (power - digit - 1)
    return (2 * scrambled + 1) / 2**power - 1


def _scattered(nominal: Sample, found: Sequence[Sample], places: FloatArray) -> Iterator[Scattered]:
    """Those of a group stand together, though some may first appear in a late sample."""
    keys = list(dict.fromkeys(key for sample in (nominal, *found) for key in sample.numbers))
    groups = list(dict.fromkeys(key.group for key in keys))
    for key in sorted(keys, key=lambda key: groups.index(key.group)):
        values = np.array([sample.numbers.get(key, np.nan) for sample in found])
        if np.isfinite(values).any():
            yield Scattered(
                group=key.group,
                name=key.name,
                kind=key.kind,
                chief=key.chief,
                nominal=nominal.numbers.get(key),
                values=values,
                shares=_shares(values, places),
            )


def _shares(values: FloatArray, places: FloatArray) -> FloatArray:
    """bᵢ²·var(xᵢ) / var(y), from the least-squares plane y = a + Σ bᵢ·xᵢ. Zero where the samples are too few."""
    known = np.isfinite(values)
    values = values[known]
    places = places[known]
    if len(values) < _SAMPLES_FOR_EACH * places.shape[1] or not differ(values):
        return np.zeros(places.shape[1])
    slopes = np.linalg.lstsq(places - places.mean(axis=0), values - values.mean(), rcond=None)[0]
    return np.minimum(slopes**2 * places.var(axis=0) / values.var(), 1.0)


def _pass_shares(found: Sequence[Sample]) -> Iterator[PassShare]:
    """Parts that share a name pass only together."""
    passes: Counter[str] = Counter()
    failures: Counter[str] = Counter()
    for sample in found:
        unpassed = {name for name, verdict in sample.verdicts if verdict != PASS}
        passes.update({name for name, _ in sample.verdicts} - unpassed)
        failures.update({name for name, verdict in sample.verdicts if verdict == FAIL})
    for name in dict.fromkeys(name for sample in found for name, _ in sample.verdicts):
        yield PassShare(name, passes[name] / len(found), failures[name] / len(found))


def _least_margin(found: Sequence[Sample], results: Sequence[Scattered]) -> tuple[int | None, str]:
    """Of those that fail most criteria, the one with the least room in a criterion that the inputs move."""
    rooms = np.array([_room(each) for each in results if each.moves]).reshape(-1, len(found))
    least_room = np.nan_to_num(rooms, nan=np.inf).min(axis=0, initial=np.inf)
    failures = [sum(verdict == FAIL for _, verdict in sample.verdicts) for sample in found]
    solved = [index for index, sample in enumerate(found) if sample.error is None]
    worst = min(solved, key=lambda index: (-failures[index], least_room[index]))
    return worst, "it fails the most criteria" if failures[worst] else "it has the smallest margin that moves"


def _room(result: Scattered) -> FloatArray:
    """A margin as it is, and a load that must stay above zero as a share of its greatest."""
    return result.values if result.kind == "ratio" else result.values / np.nanmax(abs(result.values))


def _farthest(results: Sequence[Scattered]) -> tuple[int | None, str]:
    """The sample in which a number moves most, against the greatest of its group."""
    sizes: dict[str, float] = {}
    for each in results:
        sizes[each.group] = max(sizes.get(each.group, 0.0), float(np.nanmax(abs(each.values))))
    moves = [
        (np.nan_to_num(abs(each.values - each.nominal)) / sizes[each.group], each)
        for each in results
        if each.nominal is not None and sizes[each.group]
    ]
    if not moves:
        return None, ""
    shares, moved = max(moves, key=lambda pair: pair[0].max())
    return int(shares.argmax()), f"it moves '{moved.name}' farthest ({moved.group})"


def _optimum_notices(nominal: Result) -> Iterator[Notice]:
    if getattr(nominal, "optimum", None):
        text = "each sample is optimised anew, which undoes any scatter of what may be adjusted"
        hint = "for the line as built, save the optimum with --write-deck and scatter that deck"
        yield Notice("optimised-samples", "", text, hint)


def _sample_notices(found: Sequence[Sample], results: Sequence[Scattered], inputs: int) -> Iterator[Notice]:
    errors = [sample.error for sample in found if sample.error]
    solved = len(found) - len(errors)
    if errors:
        text = f"{len(errors)} of {len(found)} samples have no solution; in the first, {errors[0]}"
        yield Notice("no-solution", "", text)
    if solved < _SAMPLES_FOR_EACH * inputs:
        text = (
            f"{solved} solved samples are too few for {inputs} values: they show no causes, and may miss most of "
            "the spread and its failures"
        )
        yield Notice("few-samples", "", text, hint="raise --samples")
    elif results and not any(each.moves for each in results):
        yield Notice("no-spread", "", "the scattered values change none of these results")
