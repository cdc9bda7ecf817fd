"""Every analysis of one deck as JSON."""

from __future__ import annotations

from ...solvers.groups import BatchResult
from . import Document, to_json


def document(result: BatchResult) -> Document:
    results = {name: to_json(own) for name, own in result.results.items()}
    drive = results.get("axtor", {})
    _drop_orders(drive)
    for entry in drive.get("operations", ()):
        _drop_orders(entry["result"])
        if misfiring := result.misfiring.get(entry["name"]):
            entry["misfiring"] = to_json(misfiring)
            _drop_orders(entry["misfiring"])
    errors = {
        name: {"exit_code": code, "message": message} for name, (code, message) in result.errors.items()
    }
    return {"results": results, "errors": errors}


def _drop_orders(drive: Document) -> None:
    """They take megabytes a deck; `axtor --forced` gives them."""
    for section in drive.get("forced", {}).get("sections", ()):
        section.pop("by_order", None)
