"""The calculations of alignment."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from ..errors import NoSolutionError
from ..notice import Notice
from ..solvers.align import analysis
from ..solvers.align.analysis import AlignResult
from ..solvers.align.line import ShaftLine
from ..solvers.align.load_envelope import LoadEnvelope
from ..solvers.align.risks import Risks, risks
from .core import Calculation, Study, of_solver

align = of_solver(analysis.align, __name__)
influence_numbers = of_solver(analysis.influence_numbers, __name__)


@dataclass(frozen=True, eq=False)
class AlignedLine:
    """The `envelope` holds the worst case for each limit."""

    line: ShaftLine
    envelope: LoadEnvelope


@Calculation
def aligned_line(study: Study) -> AlignedLine:
    """The line in every way in which the shaft may lie."""
    line = analysis.line_of(study.deck)
    return AlignedLine(line, LoadEnvelope(line))


@Calculation
def line_in_conditions(study: Study) -> AlignResult:
    """A condition whose film breaks down is shown at rest."""
    solved = study.solve(aligned_line.request())
    line = solved.line
    breakdowns = solved.envelope.breakdowns
    if not breakdowns:
        return _in_real_contact(line)
    conditions = [each.model_copy(update={"propeller_moments": None}) for each in line.deck.all_conditions]
    conditions = [
        each.model_copy(update={"speed": None}) if each.name in breakdowns else each for each in conditions
    ]
    result = _in_real_contact(analysis.line_of(line.deck.unchecked_copy(conditions=tuple(conditions))))
    causes = [
        Notice(
            "film-breakdown",
            f"bearings.{error.bearing}.journal",
            f"{error}. That condition's other figures are for the shaft at rest",
        )
        for error in breakdowns.values()
    ]
    return replace(result, notices=(*result.notices, *causes))


@Calculation
def alignment_risks(study: Study) -> Risks:
    solved = study.solve(aligned_line.request())
    return risks(solved.line, solved.envelope)


def _in_real_contact(line: ShaftLine) -> AlignResult:
    """The linear model, unless the real contact decides how the shaft lies and the shaft can rest in it."""
    conditions = line.deck.all_conditions
    if line.clearances.seated.any():
        with suppress(NoSolutionError):
            return analysis.aligned(line, conditions, lift_off=True)
    return analysis.aligned(line, conditions, lift_off=False)
