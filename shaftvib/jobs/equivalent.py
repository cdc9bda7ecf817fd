"""A deck to its equivalent mass-elastic table, which is read back and compared with it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from textwrap import wrap
from typing import Any

from .. import limits
from ..deck.loader import parse_deck
from ..deck.writer import deck_text, settings_between, written
from ..errors import DeckError, KeyPath, UnsuitableDeckError
from ..model.deck import Deck
from ..model.reference import FORMAT_VERSION
from ..model.settings import with_settings
from ..model.usage.unused import unused_keys
from ..notice import Notice
from ..solvers.coupled_axtor.equivalent.result import EquivalentResult, ModePair, losses, table_keys
from ..solvers.coupled_axtor.excitation.running_point import RunningPoint
from ..solvers.coupled_axtor.modes.natural import AxtorMode
from ..study.torsion import axtor

_CLOSE = 0.02
"""A mode that differs by more is warned of."""
_PRUNED = ("materials", "thrust", "propeller", "criteria", "operations")
"""These may hold keys that served only whirling or alignment."""


def equivalent(deck: Deck, *, modes: int = 6) -> EquivalentResult:
    """Turn the drive train into one table of lumped masses and springs, as an engine maker asks for it.

    Args:
        deck: A deck with shaft segments, a mass-elastic table, or both.
        modes: The number of modes, in every operation, for which the shafts are cut finely enough.

    Returns:
        `text`, the table as a YAML deck; `table`, that text as a `Deck`; and `modes`, each with the deck's
        `omega` and the table's `table_omega` in rad/s.

    Example:
        >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
        >>> first = shaftvib.equivalent(deck, modes=2).modes[0]
        >>> first.label, abs(first.table_omega / first.omega - 1) < 0.01
        ('1-T', True)
    """
    results = {each.name: axtor(deck, modes=modes, operation=each.name) for each in deck.all_operations}
    wanted = {name: [mode for mode in own.modes if mode.motion != "B"] for name, own in results.items()}
    frequency = max((mode.omega for own in wanted.values() for mode in own), default=0.0)
    data = _pruned(_written_deck(deck, frequency))
    table = _read_back(data)
    pairs = [pair for name, own in wanted.items() for pair in _pairs(name, own, table)]
    notes = _notes(deck, table, pairs)
    comments = [line for note in notes for line in wrap(note, 110)]
    return EquivalentResult(
        deck=deck,
        backend="coupled-axtor",
        notices=(*deck.notices, *_far_modes(pairs, len(wanted) > 1)),
        notes=tuple(notes),
        text=deck_text(
            data, ["An equivalent mass-elastic table, written by `shaftvib equivalent`.", *comments]
        ),
        table=table,
        stiffnesses=RunningPoint(table.unchecked_copy(operations=())).stiffnesses(),
        modes=tuple(pairs),
    )


def _written_deck(deck: Deck, frequency: float) -> dict[str, Any]:
    """Each operation's `set` is found anew, as the difference that it makes to the table."""

    def alone(own: Deck) -> dict[str, Any]:
        keys = table_keys(own.unchecked_copy(operations=()), frequency)
        if len(keys["mass_elastic"]["rows"]) > limits.TABLE_ROWS:
            mend = "ask for fewer --modes, or merge segments and discs"
            raise UnsuitableDeckError(("segments",), f"need more than {limits.TABLE_ROWS} rows; {mend}")
        return {key: value for key, value in written(keys).items() if value is not None}

    base = alone(deck)
    operations = []
    for operation in deck.operations:
        entry = written(operation.model_copy(update={"set": {}}))
        del entry["set"]
        if operation.set:
            changed = with_settings(deck, operation.set)
            entry["set"] = dict(settings_between(base, alone(changed)))
        operations.append({key: value for key, value in entry.items() if value})
    data = {"shaftvib": FORMAT_VERSION, **base, "operations": operations}
    return {key: value for key, value in data.items() if value}


def _read_back(data: dict[str, Any]) -> Deck:
    return parse_deck(deck_text(data, ()))


def _pruned(data: dict[str, Any]) -> dict[str, Any]:
    """Without the keys that act on nothing in a table, unless the deck cannot be read without them."""
    paths = [each.path for each in unused_keys(_read_back(data)) if each.path[0] in _PRUNED]
    for path in paths:
        if isinstance(path[-1], str):
            with suppress(DeckError, KeyError):
                smaller = _without(data, path)
                _read_back(smaller)
                data = smaller
    return {key: value for key, value in data.items() if value}


def _without(data: dict[str, Any], path: KeyPath) -> dict[str, Any]:
    copy = deepcopy(data)
    holder: Any = copy
    for step in path[:-1]:
        holder = holder[step]
    del holder[path[-1]]
    return copy


def _pairs(operation: str, modes: list[AxtorMode], table: Deck) -> list[ModePair]:
    """Some more of the table's modes are found, since modes of two motions may change places."""
    count = min(len(modes) + 2, limits.MODES)
    own = {mode.label: mode.omega for mode in axtor(table, modes=count, operation=operation).modes}
    return [ModePair(operation, mode.label, mode.omega, own.get(mode.label)) for mode in modes]


def _far_modes(pairs: list[ModePair], several_operations: bool) -> Iterator[Notice]:
    for pair in pairs:
        name = f"mode {pair.label} of '{pair.operation}'" if several_operations else f"mode {pair.label}"
        if pair.difference is None:
            yield Notice("mode-not-in-table", "", f"the table lacks {name}")
        elif abs(pair.difference) > _CLOSE:
            text = f"{name} differs by {pair.difference:+.1%} in the table; use the deck itself for it"
            yield Notice("mode-differs-in-table", "", text)


def _notes(deck: Deck, table: Deck, pairs: list[ModePair]) -> list[str]:
    notes = [
        "Values are those at each row's own speed. A row's link leads to the next row, or to that in `to`."
    ]
    if deck.drive_end is None:
        notes.append("The deck's drive train is a table already, so no shaft was lumped.")
    if table.propeller:
        notes.append(_water_note(deck, table.propeller.row))
    for motion, word in (("T", "torsional"), ("A", "axial")):
        differences = [abs(p.difference) for p in pairs if p.label[-1] == motion and p.difference is not None]
        if differences:
            last = max((p.label for p in pairs if p.label[-1] == motion), key=lambda label: int(label[:-2]))
            notes.append(f"Up to {last}, the {word} modes are within {max(differences):.2%} of the deck's.")
    return notes + losses(deck)


def _water_note(deck: Deck, row: str | None) -> str:
    water = deck.propeller.entrained_water if deck.propeller else None
    added = deck.drive_end is not None or not deck.segments
    if water and water.model_fields_set and added:
        return f"Row '{row}' includes the propeller's entrained water: do not add it again."
    return f"Row '{row}' has the propeller as the deck gives it: no entrained water was added."
