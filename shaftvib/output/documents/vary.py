"""Variants as JSON."""

from __future__ import annotations

from ...solvers.groups import Variants, by_operation
from . import Document, to_json


def document(result: Variants) -> Document:
    variants = [
        {"set": dict(v.settings), "result": v.result and to_json(v.result)}
        | ({"error": v.error} if v.error else {})
        for v in result.variants
    ]
    solved = next(variant.result for variant in result.variants if variant.result)
    first = next(iter(by_operation(solved).values()))
    return {"analysis": first.analysis, "variants": variants}
