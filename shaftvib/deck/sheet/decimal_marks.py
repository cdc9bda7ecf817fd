"""Whether a comma in a table's text parts decimals or thousands."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...errors import DeckError
from ..records import Record

_NUMBER = re.compile(
    r"(?:\d+\s*/\s*)?(?P<digits>[-+−]?[\d.,]*\d)(?P<rest>(?:[eE][-+]?\d+)?(?:\s*[^\d.,\s-].*)?)"
)
"""A number and what follows it. Of a quotient such as 1/5,048, the number is the divisor."""
_THREE_AFTER = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")


class _Unclear(NamedTuple):
    """A cell whose number has three digits after its only mark, which may part decimals or thousands."""

    record: Record
    column: int
    match: re.Match[str]


def settle_decimal_marks(body: list[Record], numeric: list[bool], delimiter: str, file: str) -> None:
    """Read `1,200` and `1.200` by the decimal mark that the rest of the sheet's text uses."""
    marks, unclear = _decimal_marks(body, numeric)
    only_commas = bool(unclear) and all("," in each.match["digits"] for each in unclear)
    if not marks and only_commas and delimiter == ";":
        marks = {","}
    comma_likely = "," in marks or (not marks and delimiter == ";")
    for record, column, match in unclear:
        digits = match["digits"]
        dividend = match.string[: match.start("digits")]
        if marks == {","} and "," in digits:
            record.cells[column] = dividend + digits.replace(",", ".") + match["rest"]
        elif "." in digits and not dividend and comma_likely:
            message = (
                f"the point in '{digits}' is ambiguous here; write {digits.replace('.', '')} or {digits}0"
            )
            raise DeckError.at(file, record.place(column), message)


def _decimal_marks(body: list[Record], numeric: list[bool]) -> tuple[set[str], list[_Unclear]]:
    """The marks that surely part decimals, and the cells that leave it open."""
    marks = set()
    unclear = []
    for record in body:
        for column, cell in enumerate(record.cells[: len(numeric)]):
            if column in record.origins and record.origins[column].is_number:
                continue
            if numeric[column] and (match := _NUMBER.fullmatch(cell)):
                digits = match["digits"]
                if _THREE_AFTER.fullmatch(digits) and not match["rest"].startswith(("e", "E")):
                    unclear.append(_Unclear(record, column, match))
                elif digits.count(",") == 1 or digits.count(".") == 1:
                    marks.add(max(",.", key=digits.rfind))
    return marks, unclear
