"""Variants as JSON."""

from __future__ import annotations

from ...solvers.groups import Variants
from . import Document, to_json


def document(result: Variants) -> Document:
    variants = [
        {"set": dict(v.settings), "result": v.result and to_json(v.result)}
        | ({"error": v.error} if v.error else {})
        for v in result.variants
    ]
    return {"analysis": next(v.result.analysis for v in result.variants if v.result), "variants": variants}
