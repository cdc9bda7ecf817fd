"""Variants as JSON."""

from __future__ import annotations

from ...solvers.groups import Variant, Variants, by_operation
from . import Document, to_json


def document(result: Variants) -> Document:
    variants = [_variant(variant) for variant in result.variants]
    solved = next(variant.result for variant in result.variants if variant.result)
    first = next(iter(by_operation(solved).values()))
    return {"analysis": first.analysis, "variants": variants}


def _variant(variant: Variant) -> Document:
    entry: Document = {
        "set": dict(variant.settings),
        "result": to_json(variant.result) if variant.result else None,
    }
    if variant.error:
        entry["error"] = variant.error
    return entry
