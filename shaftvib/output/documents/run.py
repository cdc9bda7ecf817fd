"""Every analysis of one deck as JSON."""

from __future__ import annotations

from ...solvers.groups import Survey
from . import Document, to_json


def document(result: Survey) -> Document:
    results = {name: to_json(own) for name, own in result.results.items()}
    for section in results.get("axtor", {}).get("forced", {}).get("sections", ()):
        del section["by_order"]  # megabytes a deck; `axtor --forced` gives it
    errors = {
        name: {"exit_code": code, "message": message} for name, (code, message) in result.errors.items()
    }
    return {"results": results, "errors": errors}
