"""The words in a table that are for its readers: comments, remarks and footnotes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import DeckError
from ...model.base import REMARKS
from ...units.numbers import is_bare
from ...units.parser import is_quantity, is_unit
from ..ledger import Ledger
from ..records import Record, starts_as_number
from .headings import NAME_COLUMNS, Columns, Heading

_MARK = r"\*+\)?|[†‡※]|\(?\d\)|[⁰¹²³⁴-⁹]+[⁾)]?|(?:notes?|remarks?|n\.?b\.?)\s*\d?\s*:"
_NAMED_UNIT = re.compile(r"(?:\bin |[\[(]|(?i:units?|단위|単位|单位)\s*[:=]?\s*)([^\s\d,;:.()\[\]]+)")
_FOOTNOTE = re.compile(rf"(?:{_MARK})\s*[^\W\d].*", re.IGNORECASE | re.DOTALL)


def without_comments(body: Sequence[Record], names_first: bool, ledger: Ledger) -> list[Record]:
    """The rows that hold data. A name may start as a comment does, so a doubtful row gets a warning.

    `names_first` says that the first column holds text, where `# 2 bearing` means number 2.
    """
    kept = []
    for record in body:
        first, *others = record.cells
        quoted_name = names_first and record.starts_quoted and any(others)
        if quoted_name or not record.marked:
            kept.append(record)
            continue
        is_doubtful = names_first and any(map(starts_as_number, others))
        if is_doubtful and re.match(r"# \d", first) and all(map(_is_value, others)):
            kept.append(record)
            message = f"'{first[:60]}' is read as a name; if it is a comment, remove it"
        else:
            ledger.leave_out(record, "comment")
            message = f"'{first[:60]}' is read as a comment; if it is a name, remove the space after #"
        if is_doubtful:
            ledger.file.warn("name-or-comment", record.line, message)
    return kept


def _is_value(cell: str) -> bool:
    """As against the prose of a comment: nothing, a quantity, or a word or two."""
    return len(cell.split()) <= 2 or starts_as_number(cell)


def without_remarks(body: list[Record], names: list[str], delimiter: str, ledger: Ledger) -> list[Record]:
    """With the remarks blanked, and without the rows that held nothing else."""
    columns = [column for column, name in enumerate(names) if name == REMARKS]
    for record in body:
        for column in columns:
            if column >= len(record.cells):
                continue
            if delimiter == "," and column and _is_split_number(*record.cells[column - 1 : column + 1]):
                number = ",".join(record.cells[column - 1 : column + 1])
                message = (
                    f"'{number}' may be one number; write it with a point, or start the remark with a word"
                )
                raise DeckError.at(ledger.file.name, record.line, message, REMARKS)
            ledger.leave_out(record, "remark", [column])
            record.cells[column] = ""
    return [record for record in body if any(record.cells)]


def _is_split_number(before: str, remark: str) -> bool:
    """Whether a decimal comma may have pushed a number's last digits, and its unit, into the remarks."""
    tail = re.fullmatch(r"\d+(?:[eE][-+]?\d+)?\s*(.*)", remark)
    if tail is None or not re.fullmatch(r"[-+−]?\d+", before):
        return False
    return not tail[1] or is_unit(tail[1])


def without_footnotes(body: list[Record], ledger: Ledger) -> list[Record]:
    """Words alone in a row below the table, after a mark such as `*`, `1)` or `Note:`."""
    end = len(body)
    while end > 1 and _is_footnote(body[end - 1]) and sum(map(bool, body[0].cells)) > 1:
        end -= 1
        ledger.leave_out(body[end], "footnote")
    return body[:end]


def _is_footnote(record: Record) -> bool:
    first, *others = filter(None, record.cells)
    return not others and _FOOTNOTE.fullmatch(first) is not None


def without_dashes(body: list[Record], names: list[str], ledger: Ledger) -> list[Record]:
    """A dash in place of a value says that there is none."""
    for record in body:
        for column, (cell, name) in enumerate(zip(record.cells, names, strict=False)):
            if cell in ("-", "–", "—") and name not in NAME_COLUMNS:
                ledger.leave_out(record, "dash", [column])
                record.cells[column] = ""
    return [record for record in body if any(record.cells)]


def note_unread_units(body: list[Record], headings: list[Heading], columns: Columns, ledger: Ledger) -> None:
    """A title or a note such as `offsets in mm` gives no unit to a column of bare numbers, as its writer may think."""
    named = [
        (place, unit) for place, text in ledger.words for unit in _NAMED_UNIT.findall(text) if is_unit(unit)
    ]
    for column, heading in enumerate(headings if named else ()):
        _, kind = columns.key_of(heading)
        if (
            heading.unit
            or not kind
            or not any(is_bare(each.cells[column]) for each in body if each.cells[column:])
        ):
            continue
        for place, unit in [each for each in named if is_quantity(f"1 {each[1]}", kind)][:1]:
            message = f"the unit {unit} in this text is not read; write it in the heading, as {heading.name} [{unit}]"
            ledger.file.unread_units.append((kind, unit, ledger.file.notice("unit-not-read", place, message)))
