"""Passing the barred ranges: the time allowed, and the run up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...solvers.transient.result import Passage
from ..table import Cell, Column, Table, percent
from ..units import Units


def with_estimate(title: str, estimate: bool) -> str:
    return f"{title} (ESTIMATE)" if estimate else title


def passage_tables(passages: Sequence[Passage], u: Units) -> Iterator[Table]:
    if not passages:
        sentence = "No barred range was found for shaft stress in normal firing."
        yield Table("allowed", sentence, _allowed_columns(u), [], main=True)
        return
    yield _allowed(passages, u)
    if tried := [passage for passage in passages if passage.power_margin is not None]:
        yield _runs(tried, u)
    if simulated := [passage for passage in passages if passage.run]:
        yield _stresses(simulated, u)


def _range_columns(u: Units) -> list[Column]:
    return [u.column(heading, "speed", decimals=1) for heading in ("from", "to")]


def _allowed_columns(u: Units) -> list[Column]:
    return [
        *_range_columns(u),
        u.column("peak", "speed", decimals=1),
        percent("steady stress over τT", 1, signed=False),
        u.column("allowed time", "time", decimals=1),
    ]


def _allowed(passages: Sequence[Passage], u: Units) -> Table:
    rows: list[list[Cell]] = [
        [each.low, each.high, each.critical, each.stress_ratio, each.allowed_time] for each in passages
    ]
    notes = []
    if any(each.power_margin is None for each in passages):
        notes.append("No run up is simulated: that needs an engine with its power, driving a propeller.")
    estimate = any(each.run and each.run.estimate for each in passages)
    title = with_estimate("Time allowed in each barred range, after IACS UR M88", estimate)
    return Table("allowed", title, _allowed_columns(u), rows, notes, anchors=2, main=True)


def _in_words(passage: Passage) -> str:
    if passage.time is None:
        return "not through"
    return "in time" if passage.time <= passage.allowed_time else "too slow"


def _runs(passages: Sequence[Passage], u: Units) -> Table:
    columns = [
        *_range_columns(u),
        percent("power margin", 1),
        u.column("time", "time", decimals=1),
        u.column("allowed time", "time", decimals=1),
        Column("outcome"),
    ]
    rows: list[list[Cell]] = [
        [each.low, each.high, each.power_margin, each.time, each.allowed_time, _in_words(each)]
        for each in passages
    ]
    notes = []
    if keys := dict.fromkeys(key for each in passages for key in each.estimated):
        notes.append(f"Estimated, since the deck does not give them: {', '.join(keys)}.")
    title = with_estimate("Running up", any(each.estimate for each in passages))
    return Table("passages", title, columns, rows, notes, anchors=2, main=True)


def _stresses(passages: Sequence[Passage], u: Units) -> Table:
    columns = [
        *_range_columns(u),
        Column("section"),
        *(u.column(heading, "stress", digits=4) for heading in ("peak", "steady", "τT")),
        Column("cycles above τC"),
    ]
    rows: list[list[Cell]] = [
        [p.low, p.high, p.section, p.peak_stress, p.steady_stress, p.transient_limit, p.cycles]
        for p in passages
    ]
    title = with_estimate("Vibratory stress on the way", any(each.estimate for each in passages))
    notes = ["In the shaft that comes nearest to its transient limit τT. τC is its continuous limit."]
    return Table("stresses", title, columns, rows, notes, anchors=2, main=True)
