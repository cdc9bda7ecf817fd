"""The deck's reference values beside ours."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...model.deck import Deck
from ...model.figures import counterpart, forced_place
from ...model.reference import FORCED_KINDS, ForcedValue
from ..table import Cell, Column, Table, change, percent
from ..units import Units

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, Signal


def reference_frequencies(result: Any, key: str) -> tuple[str, list[float | None], list[str]]:
    """The reference's source, its frequency under `key` for each mode, and a note on those that match no mode."""
    labels = [mode.label for mode in result.modes]
    values: list[float | None] = [None] * len(labels)
    reference = result.deck.reference if result.deck else None
    if reference is None or (key == "lateral" and not _is_at_speed(result, reference.speed)):
        return "", values, []
    unmatched = []
    for name, expected in getattr(reference, key).items():
        if (index := counterpart(name, labels, by_rank=True)) is None:
            unmatched.append(name)
        else:
            values[index] = expected.value
    note = f"The reference also has {', '.join(unmatched)}, which is not among these modes."
    return reference.source, values, [note] if unmatched else []


def _is_at_speed(lateral: Any, speed: float) -> bool:
    return not lateral.whirl_ratio and abs(speed - lateral.speed) <= 1e-9 * speed


def counterpart_signal(forced: Forced, value: ForcedValue, quantity: str) -> tuple[Signal, int | None]:
    """Our signal for a reference's value, and the index of its order. A LookupError says why there is none."""
    orders = forced.orders.tolist()
    if value.mass:
        index, order = forced_place(value, list(forced.masses), orders)
        return list(forced.masses.values())[index], order
    index, order = forced_place(value, [each.section.name for each in forced.sections], orders)
    signal = getattr(forced.sections[index], quantity)
    if signal is None:
        raise LookupError(f"the section '{value.place}' has no diameter, and so no {quantity}")
    return signal, order


def forced_comparison(deck: Deck, forced: Forced, u: Units) -> Table:
    """`forced` is the response at the reference's own speeds."""
    assert deck.reference is not None
    steps = {speed: step for step, speed in enumerate(forced.speeds.tolist())}
    rows: list[list[Cell]] = []
    notes = []
    for value in deck.forced_reference:
        for quantity, theirs in value.amplitudes.items():
            kind = FORCED_KINDS[quantity]
            ours = None
            try:
                signal, order = counterpart_signal(forced, value, quantity)
            except LookupError as error:
                notes.append(f"Missing: {error.args[0].rstrip('.')}")
            else:
                curve = signal.total if order is None else signal.by_order[:, order]
                ours = float(curve[steps[value.speed]])
            rows.append(
                [
                    f"{value.place} {quantity}",
                    value.speed,
                    "all" if value.order is None else f"{value.order:g}",
                    "missing" if ours is None else u.value(ours, kind),
                    u.value(theirs.value, kind),
                    u.symbol(kind),
                    change(ours, theirs.value),
                ]
            )
    columns = [
        Column("quantity"),
        u.column("speed", "speed"),
        Column("order"),
        Column("ours", by="each", digits=4),
        Column("theirs", by="each", digits=4),
        Column("unit"),
        percent("diff."),
    ]
    title = f"Forced response beside {deck.reference.source}"
    return Table("reference", title, columns, rows, list(dict.fromkeys(notes)), anchors=3)
