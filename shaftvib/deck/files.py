"""The other files that users write: references and the yard's readings."""

from __future__ import annotations

from pathlib import Path

from ..errors import DeckError
from ..model.deck import Deck
from ..model.faults import Fault, unknown_name
from ..model.readings import Reading, Readings
from ..model.reference import Reference, ReferenceFile
from .grid import Grid
from .loader import DeckSource
from .outline import problem_at
from .reference_sheet import COLUMNS, reference_tree
from .sheet import Columns, read_sheet
from .tables import read_table
from .text import UNNAMED, Encoding, TextFile, adding_encoding_hints
from .tree import parse_yaml
from .validation import validated_file


def read_reference(file: TextFile, folder: Path, encoding: Encoding = UNNAMED) -> Reference:
    """From YAML, from CSV, from a sheet, or from the `reference` of a deck."""
    with adding_encoding_hints([file]):
        if isinstance(file, Grid) or Path(file.name).suffix.lower() in (".csv", ".tsv", ".txt"):
            root, problems = reference_tree(read_sheet(file, Columns(COLUMNS)), Path(file.name).name)
        else:
            problems = []
            root = parse_yaml(file.text, file.name, problems)
        if not isinstance(root.value, dict):
            raise root.error(
                "is not a reference; write keys such as align:, or give a CSV file the ending .csv"
            )
        if root.get("segments") or root.get("mass_elastic"):
            return own_reference(DeckSource(file, folder, encoding).build(), file.name)
        reference, _ = validated_file(root, ReferenceFile, problems)
        return reference


def own_reference(deck: Deck, name: str) -> Reference:
    if deck.reference is None:
        raise DeckError.at(name, None, "is missing; add it, or name a reference file", "reference")
    return deck.reference


def load_readings(path: str | Path, deck: Deck, *, encoding: str | None = None) -> tuple[Reading, ...]:
    r"""Read the yard's strain-gauge readings and jack loads, for `align`.

    Args:
        path: A CSV file, or a sheet such as `yard.xlsx#Readings`, with one reading in each row. A number
            with no unit in its cell or its heading is in the deck's `units`, or else in SI.
        deck: The shaft line that was measured. Bearing names and gauge positions are checked against it.
        encoding: The encoding of a file that is not in Unicode; by default the deck's `encoding`.

    Returns:
        One reading for each row: `at` and `lift` in m, `strain` in m/m, `moment` in N m, and `jack_load`
        and `load` in N. A value that the row does not give is None.

    Raises:
        DeckError: The file has errors. All are listed, each with its line or cell.

    Example:
        >>> import pathlib, tempfile
        >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     file = pathlib.Path(folder, "readings.csv")
        ...     _ = file.write_text("bearing,jack_load [kN]\nline shaft,31.5\n")
        ...     readings = shaftvib.load_readings(file, deck)
        >>> readings[0].jack_load
        31500.0
    """
    return read_readings(read_table(path, encoding=Encoding.of_option(encoding or deck.encoding)), deck)


def read_readings(file: TextFile, deck: Deck) -> tuple[Reading, ...]:
    with adding_encoding_hints([file]):
        sheet = read_sheet(file, Columns.of(Reading))
        found, root = validated_file(sheet.holding({"readings": sheet}), Readings, units=deck.units)
        faults: list[Fault] = []
        names = deck.bearing_names()
        for i, reading in enumerate(found.readings):
            faults += unknown_name(("readings", i, "bearing"), reading.bearing, "bearing", names)
            if reading.at is not None and not -deck.tolerance <= reading.at <= deck.length + deck.tolerance:
                message = (
                    f"{reading.at:g} m is off the shaft, which ends at {deck.length:g} m; check its unit"
                )
                faults.append((("readings", i, "at"), message))
        if faults:
            raise DeckError(problem_at(root, *fault) for fault in faults)
        return found.readings
