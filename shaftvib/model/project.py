"""Whom and what a calculation is for."""

from datetime import date
from typing import Annotated, Any

from .base import Custom, DeckPart, key, read_text


def _read_entry(value: Any, info: object) -> str:
    return read_text(value.isoformat() if isinstance(value, date) else value)


_Entry = Annotated[str, Custom(_read_entry, type=["string", "number"])]


class Project(DeckPart):
    """The report's title block. Each entry is text, and is printed as it was written."""

    ship: _Entry | None = key("The ship's name", None)
    yard_number: _Entry | None = key("The yard's number for it", None)
    client: _Entry | None = key("Whom the calculation is for", None)
    author: _Entry | None = key("Who made it", None)
    revision: _Entry | None = key("Its revision", None)
    date: _Entry | None = key("Its date", None)
