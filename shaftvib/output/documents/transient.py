"""Events, ice cases and passages as JSON. The histories are left to CSV."""

from __future__ import annotations

from ...solvers.transient.outcome import Outcome, SectionExtremes
from ...solvers.transient.result import Passage, TransientResult
from . import Document
from .fields import fields

_TIMES = "time_s allowed_time_s"


def document(result: TransientResult) -> Document:
    runs = {passage.run: passage for passage in result.passages or ()}
    found: Document = {"events": [_event(outcome, runs.get(outcome)) for outcome in result.events]}
    if result.ice:
        found["ice"] = fields(result.ice, "ice_class q_max_Nm bollard_speed_rad_s turns pulses")
    if result.passages is not None:
        found["passages"] = [passage_entry(passage) for passage in result.passages]
    return found


def _event(outcome: Outcome, passage: Passage | None) -> Document:
    entry = fields(outcome, "name operation speed_rad_s least_speed_rad_s greatest_speed_rad_s")
    entry |= fields(outcome, "duration_s stalled step_s error phases estimate")
    if outcome.case is not None:
        entry["case"] = outcome.case
    if passage:
        entry |= fields(passage, f"{_TIMES} estimate")
    entry["sections"] = [_section(extremes) for extremes in outcome.sections]
    return entry


def _section(extremes: SectionExtremes) -> Document:
    """`torque_Nm` and `stress_Pa` are the peaks, in either sense."""
    return {
        "name": extremes.section.name,
        **fields(extremes, "max_torque_Nm min_torque_Nm mean_torque_Nm amplitude_Nm"),
        "torque_Nm": extremes.peak_torque,
        "stress_Pa": extremes.peak_stress,
    }


def passage_entry(passage: Passage) -> Document:
    entry = fields(passage, f"operation low_rad_s high_rad_s critical_rad_s {_TIMES} stress_ratio")
    entry |= fields(passage, "power_margin section peak_stress_Pa steady_stress_Pa transient_limit_Pa")
    entry |= fields(passage, "cycles estimated estimate")
    entry["event"] = passage.run.name if passage.run else None
    return entry
