"""The extremes of events, of the ice cases and of runs up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...solvers.transient.outcome import Outcome
from ...solvers.transient.result import IceLoad, TransientResult
from ..table import Cell, Column, Table, percent
from ..units import Units
from .history import history_table
from .passage import passage_tables, with_estimate


def parts(result: TransientResult) -> dict[str, TransientResult]:
    """Those that it holds of `passage`, `ice` and the deck's own `events`, each as a result of its own."""
    runs = tuple(passage.run for passage in result.passages or () if passage.run)
    cases = tuple(outcome for outcome in result.events if outcome.case is not None)
    own = tuple(outcome for outcome in result.events if outcome not in (*runs, *cases))
    found = {}
    if result.passages is not None:
        found["passage"] = replace(result, events=runs, ice=None)
    if result.ice:
        found["ice"] = replace(result, events=cases, passages=None)
    if own:
        found["events"] = replace(result, events=own, ice=None, passages=None)
    return found


def tables(result: TransientResult, u: Units) -> Iterator[Table]:
    for part in parts(result).values():
        yield from _part_tables(part, u)
    if any(outcome.history for outcome in result.events):
        yield history_table(result.events, u)


def _part_tables(result: TransientResult, u: Units) -> Iterator[Table]:
    """Of ice cases and runs up, each one's own sections are a detail."""
    own_events = result.ice is None and result.passages is None
    if result.passages is not None:
        yield from passage_tables(result.passages, u)
    if result.ice:
        yield _ice_load(result.ice, u)
    if result.events:
        yield _events(result, u)
    if result.ice:
        yield _worst_cases(result, u)
    for outcome in result.events:
        table = _sections(result, outcome, u)
        yield replace(table, main=own_events, detail=not own_events)


def rests_on_estimate(result: TransientResult, outcomes: Sequence[Outcome]) -> bool:
    """Whether any of them has an estimated cycle, or is a run up on estimated curves."""
    estimated_runs = [passage.run for passage in result.passages or () if passage.estimate]
    return any(outcome.estimate or outcome in estimated_runs for outcome in outcomes)


def _ice_load(ice: IceLoad, u: Units) -> Table:
    columns = [
        Column("ice class"),
        u.column("Qmax", "moment"),
        u.column("bollard speed", "speed", decimals=1),
        Column("turns in ice", decimals=1),
    ]
    rows: list[list[Cell]] = [[ice.ice_class, ice.q_max, ice.bollard_speed, ice.turns]]
    return Table("ice", "Ice torque on the propeller", columns, rows, main=True)


def _events(result: TransientResult, u: Units) -> Table:
    """The operation is named where the deck has several that the events could be in."""
    assert result.deck is not None
    named = any(outcome.operation != result.deck.operation.name for outcome in result.events)
    named = named or len(result.deck.operations) > 1
    astern = any(
        outcome.reverses or -outcome.least_speed > outcome.greatest_speed for outcome in result.events
    )
    speeds = ("start", "drop", "lowest", "highest") if astern else ("start", "drop", "highest")
    columns = [
        Column("event"),
        Column("operation"),
        *(u.column(heading, "speed", decimals=1) for heading in speeds),
        Column("stalls"),
        Column("step", "ms", 1e-3, digits=3, by="each"),
        percent("error", 3, signed=False),
    ]
    rows: list[list[Cell]] = [
        [
            outcome.name,
            outcome.operation if named else "",
            outcome.speed,
            outcome.drop,
            *([outcome.least_speed] if astern else []),
            outcome.greatest_speed,
            "yes" if outcome.stalled else "no",
            outcome.step,
            outcome.error,
        ]
        for outcome in result.events
    ]
    title = with_estimate("Mean speed, and the time step", rests_on_estimate(result, result.events))
    notes = ["The error is what the last halving of the step changed in the extremes."]
    if astern:
        notes.append("A negative speed is astern. The drop counts towards zero speed, and on beyond it.")
    if any(engine.is_reciprocating for engine in result.deck.all_engines):
        notes.append("The speeds include the ripple of the firing pulses, where those act.")
    return Table("events", title, columns, rows, notes, main=True)


def _sections(result: TransientResult, outcome: Outcome, u: Units) -> Table:
    columns = [
        Column("section"),
        *(u.column(heading, "moment") for heading in ("mean at start", "max", "min", "amplitude")),
        u.column("peak stress", "stress", digits=4),
        u.column("maker's limit", "moment"),
    ]
    rows: list[list[Cell]] = [
        [
            e.section.name,
            e.mean_torque,
            e.max_torque,
            e.min_torque,
            e.amplitude,
            e.peak_stress,
            e.section.max_transient_torque,
        ]
        for e in outcome.sections
    ]
    title = with_estimate(f"Torques: {outcome.name}", rests_on_estimate(result, [outcome]))
    return Table("sections", title, columns, rows)


def _worst_cases(result: TransientResult, u: Units) -> Table:
    columns = [
        Column("section"),
        Column("case"),
        u.column("from", "speed", decimals=1),
        u.column("peak torque", "moment"),
        u.column("peak stress", "stress", digits=4),
        u.column("amplitude", "moment"),
    ]
    rows: list[list[Cell]] = []
    for index, (outcome, worst) in enumerate(result.worst_cases):
        amplitude = max(each.sections[index].amplitude for each in result.events)
        rows.append(
            [worst.section.name, outcome.case, outcome.speed, worst.peak_torque, worst.peak_stress, amplitude]
        )
    title = with_estimate("The worst case for each section", rests_on_estimate(result, result.events))
    notes = ["The case is that of the peak torque. The amplitude is the greatest of any case."]
    return Table("worst", title, columns, rows, notes, main=True)
