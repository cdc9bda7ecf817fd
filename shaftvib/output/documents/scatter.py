"""A tolerance study as JSON: the nominal result, with `scatter` added."""

from __future__ import annotations

import numpy as np

from ...solvers.scatter import Scatter, Scattered
from . import Document, to_json


def document(result: Scatter) -> Document:
    study: Document = {
        "samples": result.samples,
        "unsolved": [
            {"set": result.settings(index), "error": error} for index, error in result.errors.items()
        ],
        "inputs": [
            {"path": each.path, "nominal": each.nominal, "reach": each.reach} for each in result.inputs
        ],
        "results": [_result(each) for each in result.results],
        "worst": None if result.worst is None else {"set": result.settings(result.worst)},
    }
    if result.criteria:
        study["failing"] = result.failing
        study["criteria"] = [
            {"name": each.name, "pass_share": each.passed, "fail_share": each.failed}
            for each in result.criteria
        ]
    return to_json(result.nominal) | {"warnings": list(result.warnings), "scatter": study}


def _result(each: Scattered) -> Document:
    values = each.values[np.isfinite(each.values)]
    return {
        "group": each.group,
        "name": each.name,
        "nominal": each.nominal,
        "samples": len(values),
        "least": float(values.min()),
        "mean": float(values.mean()),
        "greatest": float(values.max()),
        "standard_deviation": float(values.std()),
        "variance_shares": each.shares.round(6).tolist(),
    }
