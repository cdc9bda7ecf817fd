"""Lateral modes, critical speeds and response."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...solvers.groups import BothBackends
from ...solvers.lateral.results import Campbell, LateralResult, Response
from ..table import Cell, Column, Table, change, percent
from ..units import Units
from .reference import beside

_DAMPING = Column("damping ratio", decimals=4)


def tables(result: LateralResult | BothBackends, u: Units) -> Iterator[Table]:
    if isinstance(result, BothBackends):
        elements, matrices = result.results
        assert isinstance(elements, LateralResult) and isinstance(matrices, LateralResult)
        yield _side_by_side(elements, matrices, u)
        for own in (matrices, elements):
            yield from _further(own, u, f" ({own.backend})")
    else:
        yield _modes(result, u)
        yield from _further(result, u, "")


def _state(result: LateralResult, u: Units) -> str:
    if result.whirl_ratio:
        return f"at a whirl ratio of {result.whirl_ratio:g}"
    return f"at {u.text(result.speed, 'speed')}" if result.speed else "at rest"


def _reference(result: LateralResult) -> tuple[str, list[float | None], list[str]]:
    reference = result.deck.reference if result.deck else None
    applies = (
        reference and not result.whirl_ratio and abs(reference.speed - result.speed) <= 1e-9 * reference.speed
    )
    values, notes = beside(
        [mode.label for mode in result.modes], reference.lateral if reference and applies else {}
    )
    return reference.source if reference else "", values, notes


def _modes(result: LateralResult, u: Units) -> Table:
    source, expected, notes = _reference(result)
    columns = [
        Column("mode"),
        Column("whirl"),
        *u.frequency_columns(),
        _DAMPING,
        Column("stability"),
        u.column("speed", "speed"),
    ]
    rows: list[list[Cell]] = [
        [
            m.label,
            m.whirl,
            m.omega,
            m.omega,
            m.omega,
            m.damping_ratio,
            "unstable" * m.unstable,
            m.speed if result.whirl_ratio else None,
            theirs,
            change(m.omega, theirs),
        ]
        for m, theirs in zip(result.modes, expected, strict=True)
    ]
    title = (
        f"Lateral natural frequencies {_state(result, u)} "
        f"({result.backend}{', lumped' * (result.mass == 'lumped')})"
    )
    return Table(
        "modes",
        title,
        [*columns, u.column(source, "frequency"), percent()],
        rows,
        notes,
        main=not (result.campbell or result.response),
    )


def _side_by_side(elements: LateralResult, matrices: LateralResult, u: Units) -> Table:
    source, expected, notes = _reference(elements)
    columns = [Column("mode"), u.column(source, "frequency")]
    columns += [
        u.column("tmm-sweep", "frequency"),
        percent("tmm diff."),
        u.column("fem-eig", "frequency"),
        percent("fem diff."),
    ]
    rows: list[list[Cell]] = []
    for rank, (mode, theirs) in enumerate(zip(elements.modes, expected, strict=True)):
        other = matrices.modes[rank].omega if rank < len(matrices.modes) else None
        rows.append(
            [
                mode.label,
                theirs,
                other,
                change(other, theirs),
                mode.omega,
                change(mode.omega, theirs),
                change(mode.omega, other),
                "unstable" * mode.unstable,
            ]
        )
    title = f"Lateral natural frequencies {_state(elements, u)}, by transfer matrices and finite elements"
    return Table(
        "modes", title, [*columns, percent("fem − tmm", 4), Column("stability")], rows, notes, main=True
    )


def _further(result: LateralResult, u: Units, suffix: str) -> Iterator[Table]:
    if result.campbell:
        yield from _campbell(result.campbell, u, suffix)
    if result.response:
        yield from _response(result.response, u, suffix)
    columns = [u.column("x", "position")]
    values = [result.x]
    for mode in result.modes:
        for plane, shape in zip("HV", mode.shape[:, ::2].T, strict=True):
            for part, numbers in (("", shape.real), (" imag.", shape.imag)):
                if abs(numbers).max() > 1e-6:
                    columns.append(Column(f"{mode.label} {plane}{part}", decimals=4))
                    values.append(numbers)
    notes = ["The greatest deflection is 1. An imaginary part leads by a quarter of a cycle."]
    yield Table("shapes", f"Mode shapes{suffix}", columns, np.transpose(values).tolist(), notes, detail=True)


def _stability(diagram: Campbell, u: Units) -> str:
    reach = u.text(diagram.stability_frequency, "hertz")
    if diagram.instability:
        speed, label = diagram.instability
        return f"Mode {label} is unstable from {u.text(speed, 'speed')}. Modes were searched up to {reach}."
    if diagram.passive:
        return f"No mode turns unstable in that range, up to {reach} or above: no bearing feeds a whirl."
    return f"No mode up to {reach} turns unstable in that range."


def _campbell(diagram: Campbell, u: Units, suffix: str) -> Iterator[Table]:
    columns = [
        Column("order"),
        Column("mode"),
        Column("whirl"),
        u.column("speed", "speed"),
        u.column("frequency", "hertz"),
        _DAMPING,
        percent("from rated", 1),
    ]
    rows: list[list[Cell]] = [
        [c.order, c.label, c.whirl, c.speed, c.speed * c.order, c.damping_ratio, c.margin]
        for c in diagram.critical_speeds
    ]
    searched = (
        f"{'Searched' if rows else 'None'} from {u.text(diagram.speeds[0], 'speed')} to "
        f"{u.text(diagram.speeds[-1], 'speed')}"
    )
    notes = [f"{searched}, in order {', '.join(map(str, diagram.orders))}.", _stability(diagram, u)]
    yield Table("criticals", f"Critical speeds{suffix}", columns, rows, notes, main=True)
    for key, title, name in (
        ("campbell", "Frequencies", "omega"),
        ("damping", "Damping ratios", "damping_ratio"),
    ):
        values = np.transpose([diagram.speeds, *(getattr(track, name) for track in diagram.tracks)]).tolist()
        columns = [
            u.column(track.label, "hertz") if name == "omega" else Column(track.label, decimals=4)
            for track in diagram.tracks
        ]
        cells: list[list[Cell]] = [[None if np.isnan(value) else value for value in row] for row in values]
        undamped = name != "omega" and not any(value for row in cells for value in row[1:])
        yield Table(
            key,
            f"{title} over speed{suffix}",
            [u.column("speed", "speed"), *columns],
            cells,
            sampled=True,
            main=not undamped,
            detail=undamped,
        )


def _response(response: Response, u: Units, suffix: str) -> Iterator[Table]:
    for case in response.cases:
        sweep, axis = (
            (case.speeds, u.column("speed", "speed"))
            if case.order
            else (case.frequencies, u.column("omega", "frequency", by="largest"))
        )
        orbit = case.orbit
        minor = case.minor_axis
        loads = case.peak_load
        load = u.column("greatest load", "force") if case.order else Column("greatest load", "N")
        stress = u.column("bending stress", "stress") if case.order else Column("bending stress", "Pa")
        rows: list[list[Cell]] = []
        for i, name in enumerate(response.points):
            step = int(orbit[:, i].argmax())
            heaviest = int(loads[:, i].argmax()) if i < len(response.bearings) else None
            carried: list[Cell] = [None, None] if heaviest is None else [loads[heaviest, i], sweep[heaviest]]
            rows.append(
                [name, orbit[step, i], minor[step, i], sweep[step] if orbit[step, i] else None, *carried]
            )
        at = Column("at", axis.unit, axis.factor)
        step = int(case.stress.argmax())
        notes = [
            f"Greatest bending stress: {case.stress[step] / stress.factor:.4g} {stress.unit} at x = "
            f"{case.stress_x[step]:.4g} m and {sweep[step] / axis.factor:.5g} {axis.unit}.",
            "Amplitudes are an orbit's half axes; the minor one is negative in backward whirl.",
        ]
        columns = [
            Column("place"),
            u.column("greatest amplitude", "amplitude"),
            u.column("minor axis", "amplitude", decimals=None),
            at,
            load,
            at,
        ]
        yield Table("peaks", f"Peaks under {case.name}{suffix}", columns, rows, notes)
        moving = np.flatnonzero(orbit.any(axis=0))
        columns = [axis, *(u.column(response.points[i], "amplitude", by="each", digits=4) for i in moving)]
        columns += [
            Column(f"{name} load", load.unit, load.factor, by="each", digits=4) for name in response.bearings
        ]
        values = np.column_stack([sweep, orbit[:, moving], loads, case.stress]).tolist()
        whole = Table(
            "response", f"Response to {case.name}{suffix}", [*columns, stress], values, main=True, detail=True
        )
        yield whole
        largest = sorted(1 + np.argsort(-orbit[:, moving].max(axis=0), kind="stable")[:5])
        loaded = [1 + len(moving) + loads.max(axis=0).argmax()] if response.bearings and case.order else []
        yield replace(
            whole.only([0, *largest, *loaded, -1]), key="sweep", main=False, detail=False, sampled=True
        )
