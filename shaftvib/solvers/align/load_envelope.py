"""The load envelope: for each limit, the worst value in any of that limit's conditions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import hypot

from ...arrays import FloatArray
from ...elements.alignment_limits import SLOPES, Limit, conditions_of, rigid_groups
from ...elements.channels import V
from ...errors import NoSolutionError
from ...model.alignment import Condition
from .bearings.film_breakdown import FilmBreakdown
from .bearings.support_model import support_model
from .line import LineSolution, ShaftLine
from .offset_errors import OffsetErrors
from .state import ConditionState, describe

_ROUNDING = 1e-9


@dataclass(frozen=True)
class ContactCase:
    """One way in which the shaft may lie in a condition. With `lift_off`, the shaft has lifted off a bearing.

    With a film `breakdown`, the state is that of the shaft at rest."""

    state: ConditionState
    line: ShaftLine
    solved: LineSolution
    errors: OffsetErrors | None
    lift_off: bool = False
    breakdown: FilmBreakdown | None = None

    @classmethod
    def of(cls, line: ShaftLine, solved: LineSolution, lift_off: bool = False) -> ContactCase:
        return cls(describe(line, solved), line, solved, OffsetErrors.of_deck(line, solved), lift_off)


@dataclass(frozen=True)
class WorstCase:
    limit: Limit
    value: float
    case: ContactCase

    @property
    def kept(self) -> bool:
        """A value that equals its limit within rounding keeps the limit. By default a bearing must carry some load."""
        limit = self.limit
        if limit.kind == "min_load" and not limit.own:
            return self.value > _ROUNDING * sum(bearing.load for bearing in self.case.state.bearings)
        if limit.kind == "binding":
            return self.value < limit.value * (1 - 1e3 * _ROUNDING)
        room = self.value - limit.value if limit.least else limit.value - self.value
        return room >= -_ROUNDING * abs(limit.value)


class LoadEnvelope:
    """The line at its present setting, held against its limits.

    A long bearing is always in its real contact. A bearing that would have to pull is taken both ways: holding
    the shaft, as its top shell would with no play, and letting it go, which moves load to the others.
    `tips_over` says that with the bearings letting go there was no state of rest.
    Each value is that with the worst errors that `criteria.offset_tolerance` allows.
    """

    def __init__(self, line: ShaftLine, limits: Sequence[Limit] | None = None) -> None:
        self._line = line
        self.tips_over = False
        conditions = conditions_of(list(line.limits if limits is None else limits))
        if limits is None:
            limits = line.limits
            conditions += [each for each in line.conditions if each not in conditions]
        self._cases = {condition.name: self._solve(condition) for condition in conditions}
        self.worst: list[WorstCase] = []
        self.overstated: list[WorstCase] = []
        for limit in limits:
            self._hold(limit)

    def _hold(self, limit: Limit) -> None:
        """An overstated value above its limit proves nothing, so the limit on slope decides."""
        worst = self.worst_of(limit)
        if limit.overstates and limit.instead_of and not worst.kept:
            slope = self.worst_of(limit.instead_of)
            if not slope.limit.own:
                self.worst.append(slope)
            if slope.kept:
                self.overstated.append(worst)
                return
        self.worst.append(worst)

    @property
    def states(self) -> list[ConditionState]:
        """Each way in which the shaft may lie, in each of the line's conditions."""
        return [case.state for condition in self._line.conditions for case in self._cases[condition.name]]

    def unloading_errors(self) -> dict[int, float]:
        """For each bearing that must carry: the least error in the offsets that unloads it, if any error does."""
        line = self._line
        groups = rigid_groups(line.deck, line.mounts, guess=True)
        errors: dict[int, OffsetErrors] = {}
        found = {}
        for worst in self.worst:
            case = worst.case
            if worst.limit.kind == "min_load" and worst.limit.vertical and worst.limit.value >= 0:
                own = errors.setdefault(id(case), OffsetErrors(case.line, case.solved, groups, 1.0))
                if rate := own.worsening(worst.limit):
                    found[worst.limit.bearings[0]] = worst.value / rate
        return found

    @property
    def breakdowns(self) -> dict[str, FilmBreakdown]:
        """The conditions, by name, in which a film breaks down."""
        return {name: cases[0].breakdown for name, cases in self._cases.items() if cases[0].breakdown}

    def greatest_pressure(self, bearing: int) -> float:
        return self.worst_of(Limit("pressure", (bearing,), 0.0, False, self._line.conditions)).value

    def worst_of(self, limit: Limit) -> WorstCase:
        """Of values that differ only by rounding, the first."""
        cases = [case for condition in limit.conditions for case in self._cases[condition.name]]
        found = [WorstCase(limit, _with_errors(limit, case), case) for case in cases]
        values = [each.value for each in found]
        worst = min(values) if limit.least else max(values)
        return next(each for each in found if abs(each.value - worst) <= 1e-12 * abs(worst))

    def _solve(self, condition: Condition) -> list[ContactCase]:
        try:
            return self._cases_on(support_model(self._line, condition), condition)
        except FilmBreakdown as error:
            stopped = self._solve(condition.model_copy(update={"speed": None}))
            return [replace(case, breakdown=error) for case in stopped]

    def _cases_on(self, line: ShaftLine, condition: Condition) -> list[ContactCase]:
        seated = self._settled(line, condition, line.clearances.seated)
        if seated is None:
            return [ContactCase.of(line, line.solve(condition))]
        cases = [ContactCase.of(line, seated)]
        pairs = list(zip(line.mounts, cases[0].state.bearings, strict=True))
        if any(bearing.gap > 0 and not mount.spec.top_shell for mount, bearing in pairs):
            cases.append(ContactCase.of(line, line.solve(condition)))
        pulling = (seated.statics.reaction[:, V] < 0) & (line.clearances.allowed > seated.gaps)
        if pulling.any() and (lifted := self._settled(line, condition, line.clearances.allowed)):
            cases.append(ContactCase.of(line, lifted, lift_off=True))
        return cases

    def _settled(self, line: ShaftLine, condition: Condition, clearance: FloatArray) -> LineSolution | None:
        try:
            return line.settle(condition, clearance)
        except FilmBreakdown:
            raise
        except NoSolutionError:
            self.tips_over = True
            return None


def _with_errors(limit: Limit, case: ContactCase) -> float:
    value = _value(limit, case)
    if case.errors is None or (limit.is_distributed and limit.bearings[0] not in case.solved.support_states):
        return value
    worst = value + case.errors.worsening(limit) * (-1 if limit.least else 1)
    is_resultant = limit.kind == "min_load" and not limit.vertical  # its size cannot fall below zero
    return max(worst, 0.0) if is_resultant else worst


def _value(limit: Limit, case: ContactCase) -> float:
    """After one film has broken down, the thickness of every film is taken as zero."""
    state = case.state
    if limit.kind == "stress":
        return state.max_stress
    if limit.kind == "web":
        return next(web.resultant for web in state.web_deflections if web.cylinder == limit.cylinder)
    if limit.kind == "flange":
        return state.flanges[limit.index].used
    if limit.kind == "joint_angle":
        return state.joints[limit.index].angle
    if limit.kind == "joint_offset":
        return state.joints[limit.index].offset
    bearing = state.bearings[limit.bearings[0]]
    if limit.kind == "film":
        return bearing.film.least_thickness if bearing.film else 0.0
    if limit.kind == "contact":
        assert bearing.lining is not None
        return bearing.lining.peak_pressure
    if limit.kind == "gear":
        other = state.bearings[limit.bearings[1]]
        return hypot(bearing.reaction_H - other.reaction_H, bearing.reaction - other.reaction)
    if limit.kind in SLOPES:
        return bearing.resultant_slope
    if limit.kind == "pressure":
        return bearing.resultant_pressure or 0.0
    if limit.least and limit.vertical and bearing.lining and bearing.lining.top_load:
        return -bearing.lining.top_load
    return bearing.reaction if limit.vertical else bearing.load
