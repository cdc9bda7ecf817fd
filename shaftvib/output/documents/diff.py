"""A comparison as JSON."""

from __future__ import annotations

from ...rules.comparison import DiffResult
from ...units import KINDS
from . import Document
from .fields import fields


def document(result: DiffResult) -> Document:
    values = [
        fields(each, "name ours theirs allowed passed at_rad_s") | {"unit": KINDS.get(each.kind, "1")[0]}
        for each in result.comparisons
    ]
    return fields(result, "deck_sha256 source hints") | {"passed": result.exit_code == 0, "values": values}
