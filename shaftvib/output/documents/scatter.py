"""A tolerance study as JSON: the nominal result, with `scatter` added. `passed` is that of the whole study."""

from __future__ import annotations

import numpy as np

from ...model.spread import Spread, SpreadValue
from ...solvers.scatter import Scatter, Scattered
from . import Document, to_json, warning_entries


def document(result: Scatter) -> Document:
    study: Document = {
        "samples": result.samples,
        "unsolved": [
            {"set": result.settings(index), "error": error} for index, error in result.errors.items()
        ],
        "inputs": [_input(each) for each in result.inputs],
        "results": [_result(each) for each in result.results],
        "worst": None if result.worst is None else {"set": result.settings(result.worst)},
    }
    whole = to_json(result.nominal) | warning_entries(result.notices) | {"scatter": study}
    if result.criteria:
        whole["passed"] = result.exit_code == 0
        study["nominal_passed"] = result.nominal.exit_code == 0
        study["failing"] = result.failing
        study["criteria"] = [
            {"name": each.name, "pass_share": each.passed, "fail_share": each.failed}
            for each in result.criteria
        ]
    return whole


def _value(each: SpreadValue) -> Document:
    ends = {"low": each.at(-1), "high": each.at(1)}
    return {"path": each.path, "nominal": each.nominal, "reach": each.reach, **ends}


def _input(spread: Spread) -> Document:
    return {"path": spread.path, "values": [_value(each) for each in spread.values]}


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
