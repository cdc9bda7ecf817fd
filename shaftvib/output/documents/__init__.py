"""A result to its JSON document: always SI, with the unit in the key. Each module is named after an analysis."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ...model.figures import RESULT_FORMAT
from ...notice import Notice
from ...solvers.result import Result
from ..dispatch import presenter

Document = dict[str, Any]


def to_json(result: Result) -> Document:
    """The result as plain data, as `--format json` prints it.

    Args:
        result: The result of any analysis.

    Returns:
        Dictionaries and lists. Every value is in SI, and its key names the unit.

    >>> deck = shaftvib.load_deck("decks/ahn-rig.yaml")
    >>> shaftvib.to_json(shaftvib.lateral(deck))["request"]["calculation"]
    'lateral'
    """
    head = {
        "format": RESULT_FORMAT,
        "analysis": result.analysis,
        "backend": result.backend,
        "title": result.title,
        "deck_sha256": result.deck.sha256 if result.deck else None,
        **warning_entries(result.notices),
        "notes": list(result.notes),
    }
    if result.request:
        head["request"] = result.request
    if result.deck and len(result.deck.operations) == 1:
        head["operation"] = result.deck.operation.name
    return head | presenter(__name__, result).document(result)


def warning_entries(notices: Sequence[Notice]) -> Document:
    """The keys `warnings` and `notices`, in the same order. Only a warning includes the command-line hint."""
    return {
        "warnings": [str(notice) for notice in notices],
        "notices": [{"code": each.code, "path": each.path or None, "text": each.text} for each in notices],
    }


def json_text(document: Any) -> str:
    """Indented, but with each list of numbers on one line. Raises FloatingPointError for NaN or infinity."""
    try:
        return _text(document, "") + "\n"
    except ValueError:
        raise FloatingPointError("a result is not finite") from None


def _text(value: Any, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = [
            f"{inner}{json.dumps(name, ensure_ascii=False)}: {_text(item, inner)}"
            for name, item in value.items()
        ]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list | str):
        return "[\n" + ",\n".join(inner + _text(item, inner) for item in value) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
