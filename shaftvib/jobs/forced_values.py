"""Our forced response at the speeds and orders of a reference."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..deck.saved import damaged, sampled
from ..model.figures import FORCED_KEYS, forced_place
from ..model.reference import ForcedValue
from ..notice import Notice, distinct

_MAX_UNCERTAINTY = 0.002
"""The relative uncertainty allowed in a value that is interpolated between the speeds of a saved result."""


def forced_numbers(
    document: dict[str, Any], wanted: Sequence[ForcedValue], file: str
) -> tuple[dict[str, Any], tuple[Notice, ...]]:
    """From a result as JSON: each value under its label, None if it has no counterpart, and the reasons for that."""
    tree: dict[str, Any] = {}
    reasons = []
    for each in wanted:
        for quantity in each.amplitudes:
            value = None
            try:
                value = _value(_normal_response(document), each, quantity)
            except _NoCounterpartError as error:
                reasons.append(Notice("no-counterpart", "", *error.args))
            except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
                raise damaged(file, error) from None
            tree.setdefault(each.label, {})[FORCED_KEYS[quantity]] = value
    return {"forced": tree}, distinct(reasons)


class _NoCounterpartError(Exception):
    """Its argument says why the result has no value to compare."""


def _normal_response(document: dict[str, Any]) -> dict[str, Any]:
    forced = document.get("results", {}).get("axtor", document).get("forced")
    if not forced:
        raise _NoCounterpartError("the result has no forced response")
    if forced.get("misfire") is not None:
        raise _NoCounterpartError(
            "the result is for misfiring, and the reference's forced values are for normal firing"
        )
    return forced


def _value(forced: dict[str, Any], wanted: ForcedValue, quantity: str) -> float:
    items = forced.get("masses", []) if wanted.mass else forced["sections"]
    try:
        index, order = forced_place(wanted, [item["name"] for item in items], forced["orders"])
    except LookupError as error:
        raise _NoCounterpartError(error.args[0]) from None
    item = items[index]
    key = FORCED_KEYS[quantity]
    if item[key] is None:
        raise _NoCounterpartError(f"the section '{item['name']}' has no diameter, and so no {quantity}")
    if order is not None and "by_order" not in item:
        raise _NoCounterpartError("the saved result holds no single orders; compare the deck itself")
    values = item[key] if order is None else item["by_order"][key][order]
    found = sampled(forced["speeds_rad_s"], values).at(wanted.speed)
    if found.doubt > _MAX_UNCERTAINTY * found.value:
        raise _NoCounterpartError(
            "the saved result lacks some of the reference's speeds; compare the deck itself"
        )
    return found.value
