"""Verdicts as JSON."""

from __future__ import annotations

from ...rules.check import CheckResult
from ..units import si_unit
from . import Document
from .fields import fields
from .transient import passage_entry


def document(result: CheckResult) -> Document:
    criteria = [
        fields(
            v,
            "id part clause name criterion subject where operation "
            "verdict value limit margin needs reason estimate restricted",
        )
        | {
            "unit": si_unit(v.kind),
            "bound": "lower" if v.least else "upper",
            "source": v.source.name,
            "status": v.source.status,
        }
        for v in result.verdicts
    ]
    barred = [
        fields(each, "low_rad_s high_rad_s critical_rad_s section misfiring cause operation allowed_time_s")
        for each in result.barred
    ]
    return {
        "passed": result.exit_code == 0,
        "strict": result.strict,
        "rules": result.rules,
        "criteria": criteria,
        "questions": [fields(question, "id part needs text") for question in result.questions],
        "barred_ranges": barred,
        "passages": [passage_entry(passage) for passage in result.passages],
    }
