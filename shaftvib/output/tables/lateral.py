"""Lateral modes, critical speeds and response."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ...arrays import FloatArray
from ...elements.channels import ACROSS
from ...model.seats import seats
from ...solvers.groups import BothBackends
from ...solvers.lateral.results import Campbell, LateralResponse, LateralResult, ResponseCase
from ..table import Cell, Column, Table, change, curve_table, percent
from ..units import Units
from .reference import reference_frequencies

_DAMPING = Column("damping ratio", decimals=4)


def tables(result: LateralResult | BothBackends, u: Units) -> Iterator[Table]:
    if isinstance(result, BothBackends):
        elements, matrices = result.results
        assert isinstance(elements, LateralResult) and isinstance(matrices, LateralResult)
        yield _side_by_side(elements, matrices, u)
        for own in (matrices, elements):
            yield from (
                replace(table, title=f"{table.title} ({own.backend})") for table in _other_tables(own, u)
            )
    else:
        yield _modes(result, u)
        yield from _other_tables(result, u)
        elements = result
    if elements.bearings and not elements.whirl_ratio:
        yield _coefficients(elements, u)


def _state(result: LateralResult, u: Units) -> str:
    if result.whirl_ratio:
        return f"at a whirl ratio of {result.whirl_ratio:g}"
    return f"at {u.text(result.speed, 'speed')}" if result.speed else "at rest"


def _modes(result: LateralResult, u: Units) -> Table:
    source, expected, notes = reference_frequencies(result, "lateral")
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
            "unstable" if m.unstable else "",
            m.speed if result.whirl_ratio else None,
            theirs,
            change(m.omega, theirs),
        ]
        for m, theirs in zip(result.modes, expected, strict=True)
    ]
    method = f"{result.backend}, lumped" if result.mass == "lumped" else result.backend
    title = f"Lateral natural frequencies {_state(result, u)} ({method})"
    columns += [u.column(source, "frequency"), percent()]
    return Table("modes", title, columns, rows, notes, main=not (result.campbell or result.response))


def _side_by_side(elements: LateralResult, matrices: LateralResult, u: Units) -> Table:
    source, expected, notes = reference_frequencies(elements, "lateral")
    columns = [Column("mode"), u.column(source, "frequency")]
    columns += [u.column("tmm-sweep", "frequency"), percent("tmm diff.")]
    columns += [u.column("fem-eig", "frequency"), percent("fem diff.")]
    columns += [percent("fem − tmm", 4), Column("stability")]
    rows: list[list[Cell]] = []
    for rank, (mode, theirs) in enumerate(zip(elements.modes, expected, strict=True)):
        other = matrices.modes[rank].omega if rank < len(matrices.modes) else None
        tmm = [other, change(other, theirs)]
        fem = [mode.omega, change(mode.omega, theirs)]
        stability = "unstable" if mode.unstable else ""
        rows.append([mode.label, theirs, *tmm, *fem, change(mode.omega, other), stability])
    title = f"Lateral natural frequencies {_state(elements, u)}, by transfer matrices and finite elements"
    return Table("modes", title, columns, rows, notes, main=True)


def _other_tables(result: LateralResult, u: Units) -> Iterator[Table]:
    if result.campbell:
        yield from _campbell(result.campbell, u)
    if result.response:
        yield from _response(result.response, u)
    curves = [(u.column("x", "position"), result.x)]
    for mode in result.modes:
        for plane, shape in zip("HV", mode.shape[:, ACROSS].T, strict=True):
            for part, numbers in (("", shape.real), (" imag.", shape.imag)):
                if abs(numbers).max() > 1e-6:
                    curves.append((Column(f"{mode.label} {plane}{part}", decimals=4), numbers))
    notes = ["The greatest deflection is 1. An imaginary part leads by a quarter of a cycle."]
    yield curve_table("shapes", "Mode shapes", curves, notes=notes, detail=True)


def _coefficients(result: LateralResult, u: Units) -> Table:
    """The terms between deflections and forces for each bearing, and those with slopes where it has any."""
    columns = [Column("bearing"), Column("terms"), Column("unit")]
    columns += [Column(name, by="each", digits=4) for name in ("HH", "HV", "VH", "VV")]
    rows: list[list[Cell]] = []
    for bearing in result.bearings:
        for letter, matrix, seconds in (("K", bearing.K, ""), ("C", bearing.C, " s")):
            for row, column in product((0, 1), repeat=2):
                block = matrix[row::2, column::2].ravel().tolist()
                if any(block):
                    names = f"{letter}{5 + row}{1 + column} to {letter}{7 + row}{3 + column}"
                    unit = f"{('N', 'N m')[row]}{seconds}/{('m', 'rad')[column]}"
                    rows.append(
                        [
                            bearing.name,
                            names,
                            unit,
                            *("rigid" if np.isinf(each) else each or None for each in block),
                        ]
                    )
    notes = [
        "Without the supports. HV is the force or moment in H for a motion in V, as K53 is. Zeros are left out."
    ]
    assert result.deck is not None
    changes = any(seat.spec.lateral_film or seat.spec.coefficients for seat in seats(result.deck))
    title = f"Bearing coefficients {_state(result, u)}"
    return Table("bearings", title, columns, rows, notes, detail=not (changes and result.speed))


def _stability(diagram: Campbell, u: Units) -> str:
    reach = u.text(diagram.stability_frequency, "hertz")
    if diagram.instability:
        speed, label = diagram.instability
        return f"Mode {label} is unstable from {u.text(speed, 'speed')}. Modes were searched up to {reach}."
    if diagram.passive:
        return f"No mode turns unstable in that range, up to {reach} or above: no bearing feeds a whirl."
    return f"No mode up to {reach} turns unstable in that range."


def _campbell(diagram: Campbell, u: Units) -> Iterator[Table]:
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
    yield Table("criticals", "Critical speeds", columns, rows, notes, main=True)
    speed = u.column("speed", "speed")
    tracks = diagram.tracks
    columns = [speed, *(u.column(track.label, "hertz") for track in tracks)]
    rows = _over_speed(diagram, [track.omega for track in tracks])
    yield Table("campbell", "Frequencies over speed", columns, rows, sampled=True, main=True)
    columns = [speed, *(Column(track.label, decimals=4) for track in tracks)]
    rows = _over_speed(diagram, [track.damping_ratio for track in tracks])
    damped = any(any(ratios) for _, *ratios in rows)
    yield Table(
        "damping", "Damping ratios over speed", columns, rows, sampled=True, main=damped, detail=not damped
    )


def _over_speed(diagram: Campbell, curves: list[FloatArray]) -> list[list[Cell]]:
    """A row for each speed, empty where a mode was not found."""
    values = np.transpose([diagram.speeds, *curves]).tolist()
    return [[None if np.isnan(value) else value for value in row] for row in values]


class Sweep(NamedTuple):
    """The `steps` that a case runs over, and the columns for those, for its loads and for its stress."""

    steps: FloatArray
    axis: Column
    load: Column
    stress: Column


def sweep_of(case: ResponseCase, u: Units) -> Sweep:
    """An order runs over shaft speed. A unit load runs over frequency, and its small results stay in SI."""
    if case.order:
        load = u.column("greatest load", "force")
        return Sweep(case.speeds, u.column("speed", "speed"), load, u.column("bending stress", "stress"))
    axis = u.column("omega", "frequency", by="largest")
    return Sweep(case.frequencies, axis, Column("greatest load", "N"), Column("bending stress", "Pa"))


def _response(response: LateralResponse, u: Units) -> Iterator[Table]:
    for case in response.cases:
        orbit = case.orbit
        loads = case.peak_load
        yield _peaks(response, case, orbit, loads, u)
        yield from _response_curves(response, case, orbit, loads, u)


def _peaks(
    response: LateralResponse, case: ResponseCase, orbit: FloatArray, loads: FloatArray, u: Units
) -> Table:
    steps, axis, load, stress = sweep_of(case, u)
    minor = case.minor_axis
    rows: list[list[Cell]] = []
    for i, name in enumerate(response.points):
        widest = int(orbit[:, i].argmax())
        moved: list[Cell] = [orbit[widest, i], minor[widest, i], steps[widest] if orbit[widest, i] else None]
        carried: list[Cell] = [None, None]
        if i < len(response.bearings):
            heaviest = int(loads[:, i].argmax())
            carried = [loads[heaviest, i], steps[heaviest]]
        rows.append([name, *moved, *carried])
    shells = case.shell_orbit
    for name, i in response.supports:
        widest = int(shells[:, i].argmax())
        step = steps[widest] if shells[widest, i] else None
        rows.append([f"{name} support", shells[widest, i], None, step, None, None])
    worst = int(case.stress.argmax())
    notes = [
        f"Greatest bending stress: {case.stress[worst] / stress.factor:.4g} {stress.unit} at x = "
        f"{case.stress_x[worst]:.4g} m and {steps[worst] / axis.factor:.5g} {axis.unit}.",
        "Amplitudes are an orbit's half axes; the minor one is negative in backward whirl.",
    ]
    at = Column("at", axis.unit, axis.factor)
    amplitude = u.column("greatest amplitude", "amplitude")
    columns = [Column("place"), amplitude, u.column("minor axis", "amplitude", decimals=None), at, load, at]
    return Table("peaks", f"Peaks under {case.name}", columns, rows, notes)


def _response_curves(
    response: LateralResponse, case: ResponseCase, orbit: FloatArray, loads: FloatArray, u: Units
) -> Iterator[Table]:
    """All of them as a detail; and a sample of the largest motions, the heaviest load and the stress."""
    steps, axis, load, stress = sweep_of(case, u)
    moving = np.flatnonzero(orbit.any(axis=0))
    columns = [
        axis,
        *(u.column(response.points[i], "amplitude", by="each", digits=4) for i in moving),
        *(Column(f"{name} load", load.unit, load.factor, by="each", digits=4) for name in response.bearings),
        *(u.column(f"{name} support", "amplitude", by="each", digits=4) for name, _ in response.supports),
        stress,
    ]
    supports = case.shell_orbit[:, [index for _, index in response.supports]]
    values = np.column_stack([steps, orbit[:, moving], loads, supports, case.stress]).tolist()
    whole = Table("response", f"Response to {case.name}", columns, values, main=True, detail=True)
    yield whole
    first_motion = 1
    first_load = first_motion + len(moving)
    largest = np.argsort(-orbit[:, moving].max(axis=0), kind="stable")[:5]
    shown = [0, *sorted(first_motion + largest)]
    if response.bearings and case.order:
        shown.append(first_load + loads.max(axis=0).argmax())
    shown.append(len(columns) - 1)
    yield replace(whole.only(shown), key="sweep", main=False, detail=False, sampled=True)
