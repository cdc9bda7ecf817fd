"""Every limit's margin as a function of the bearings' movements, about one state of contact."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.alignment_limits import Limit, conditions_of
from ....elements.channels import IN_V, V_TURN, VERTICAL, V
from ....errors import UnsuitableDeckError
from ..beam.continuous import Statics
from ..beam.loading import BearingSetting
from ..bearings.support_model import support_model
from ..line import LineSolution, ShaftLine
from ..offset_errors import OffsetErrors, limit_vectors, per_metre, thinning

MM = 1e-3
"""The unit of a movement, which keeps the programme well scaled."""


@dataclass(frozen=True, eq=False)
class Margins:
    """One row for each limit, condition and place: margin = `allowed` − used, in shares of the limit.

    `value` (row, plane H or V) changes by `rate` (row, plane, movement) for each mm. What is used is the
    size of that vector where the row is `sized`, and else its V part.
    """

    names: list[str]
    allowed: FloatArray
    value: FloatArray
    rate: FloatArray
    sized: BoolArray

    def vectors(self, amounts: FloatArray) -> FloatArray:
        """After the first movements are made by these amounts."""
        return self.value + self.rate[..., : len(amounts)] @ amounts

    def left(self, amounts: FloatArray) -> FloatArray:
        vectors = self.vectors(amounts)
        return self.allowed - np.where(self.sized, np.hypot(*vectors.T), vectors[:, IN_V])

    def reach(self, amounts: FloatArray, movement: int, sign: int) -> float | None:
        """How far (m) one more movement may go this way until a margin is spent; None if none ever is."""
        vectors = self.vectors(amounts)
        rate = sign * self.rate[..., movement]
        rising = ~self.sized & (rate[:, IN_V] > 1e-9)
        straight = np.maximum(self.left(amounts)[rising], 0) / rate[rising, IN_V]
        # The positive root of |vector + step·rate| = 1.
        moving = self.sized & (np.hypot(*rate.T) > 1e-9)
        square = (rate[moving] ** 2).sum(axis=1)
        along = (vectors[moving] * rate[moving]).sum(axis=1)
        room = np.maximum(1 - (vectors[moving] ** 2).sum(axis=1), 0)
        curved = (np.sqrt(along**2 + square * room) - along) / square
        steps = np.append(straight, curved)
        return float(MM * steps.min()) if len(steps) else None


def margins(
    line: ShaftLine, limits: list[Limit], moves: list[BearingSetting], made: FloatArray, relaxed: bool = False
) -> Margins:
    """About the line's present setting, which the amounts `made` of the first `moves` have led to.

    `relaxed` leaves out all that is not convex: contact, films, flanges, and a least load with a top shell.
    """
    tilts = np.array([move.slope for move in moves]).T
    if relaxed:
        limits = [limit for limit in limits if is_convex(limit)]
    responses: dict[bytes, Statics] = {}
    parts = []
    for condition in conditions_of(limits):
        own = line if relaxed else support_model(line, condition)
        solved = own.settle(condition, own.clearances.linear if relaxed else own.clearances.seated)
        feet = np.stack([own.supports.moved_feet(move) for move in moves], axis=-1)
        contact = solved.loose.tobytes()
        if own is line and contact not in responses:
            responses[contact] = line.response(feet, solved)
        response = responses[contact] if own is line else own.response(feet, solved)
        errors = OffsetErrors.of_deck(own, solved)
        for limit in limits:
            if not any(condition.name == each.name for each in limit.conditions):
                continue
            if limit.is_distributed:
                parts.append(_distributed_rows(own, limit, solved, feet, errors))
                continue
            if limit.kind == "lever":
                parts.append(_lever_row(own, limit, solved, response))
                continue
            if limit.kind == "rise":
                parts.append(_rise_row(own, limit, solved, response, tilts))
                continue
            rate = MM * limit_vectors(own, limit, response, tilts)
            if limit.kind == "flange":
                parts.append(_flange_rows(own, limit, solved, rate, errors))
                continue
            shifts = [errors.shift(limit), -errors.shift(limit)] if errors else [np.zeros(2)]
            parts += [_rows(own, limit, solved, rate, shift) for shift in shifts]
    if not parts and not relaxed:
        raise UnsuitableDeckError(
            ("bearings",), "there is no limit to keep; give a bearing min_load or max_load"
        )
    rate = np.concatenate([np.zeros((0, 2, len(moves))), *(part.rate for part in parts)])
    value = np.concatenate([np.zeros((0, 2)), *(part.value for part in parts)])
    return Margins(
        names=[name for part in parts for name in part.names],
        allowed=np.array([allowed for part in parts for allowed in part.allowed]),
        value=value - rate[..., : len(made)] @ made,
        rate=rate,
        sized=np.array([sized for part in parts for sized in part.sized], dtype=bool),
    )


def is_convex(limit: Limit) -> bool:
    is_curved = limit.is_distributed or limit.kind in ("flange", "rise")
    return not is_curved and (limit.vertical or not limit.least)


def _linear_rows(name: str, allowed: float, used: FloatArray, rates: FloatArray) -> Margins:
    """Each row's `used` changes by its `rates` (row, movement)."""
    upward = np.array([0.0, 1.0])
    count = len(used)
    rate = rates[:, None, :] * upward[:, None]
    return Margins(
        [name] * count, np.full(count, allowed), used[:, None] * upward, rate, np.zeros(count, bool)
    )


def _name(line: ShaftLine, limit: Limit, solved: LineSolution) -> str:
    return f"{limit.name(line.mounts)} in '{solved.condition.name}'"


def _lever_row(line: ShaftLine, limit: Limit, solved: LineSolution, response: Statics) -> Margins:
    """A support's load R and moment M act as R alone at M/R from it. That place must lie in the bearing.

    The margin is R times the distance to each end, over the mean bearing load times half the length.
    """
    (bearing,) = limit.bearings
    mount = line.mounts[bearing]
    from_middle = mount.x - mount.centre
    about_ends = np.array([[from_middle - limit.value, 1], [-from_middle - limit.value, -1]])
    weights = about_ends / (_mean_load(line, solved) * limit.value)
    loads, rates = (
        np.tensordot(line.members[bearing], each.reaction[:, [V, V_TURN]], axes=1)
        for each in (solved.statics, response)
    )
    return _linear_rows(_name(line, limit, solved), 0.0, weights @ loads, MM * weights @ rates)


def _mean_load(line: ShaftLine, solved: LineSolution) -> float:
    return max(abs(float(solved.straight.sum())) / len(line.mounts), 1.0)


def _rise_row(
    line: ShaftLine, limit: Limit, solved: LineSolution, response: Statics, tilts: FloatArray
) -> Margins:
    """The bore's slope against the datum or against the shaft, whichever is greater."""
    at = list(limit.bearings)
    rise = solved.setting.slope[at]
    rate = tilts[at]
    shaft = line.slopes(solved.statics.motion, VERTICAL)[at]
    if shaft[0] < 0:
        rise = rise - shaft
        rate = rate - line.slopes(response.motion, VERTICAL)[at]
    return _linear_rows(_name(line, limit, solved), 0.0, -rise / limit.value, -MM * rate / limit.value)


def _flange_rows(
    line: ShaftLine, limit: Limit, solved: LineSolution, rate: FloatArray, errors: OffsetErrors | None
) -> Margins:
    """One for each tangent of the envelope, with the yard's errors that are worst for that tangent."""
    envelope = line.envelopes[limit.index]
    loads = limit_vectors(line, limit, solved.statics, solved.setting.slope)
    error_rates = errors.rates(limit) if errors else np.zeros((2, 2, 1))
    weights, constants = envelope.tangents(envelope.with_errors(loads, error_rates))
    by_errors = abs(np.tensordot(weights, error_rates, axes=2)).sum(axis=1)
    used = np.tensordot(weights, loads, axes=2) + constants + by_errors
    return _linear_rows(_name(line, limit, solved), 1.0, used, np.tensordot(weights, rate, axes=2))


def _distributed_rows(
    line: ShaftLine, limit: Limit, solved: LineSolution, feet: FloatArray, errors: OffsetErrors | None
) -> Margins:
    """At places along the bore, in shares of the limit. Both limits bound the journal's distance from the centre."""
    (bearing,) = limit.bearings
    thickness = solved.support_states[bearing].thickness - (errors.thinning(bearing) if errors else 0.0)
    rate = MM * thinning(line, bearing, solved, feet)
    share = per_metre(line, bearing) / limit.value
    allowed = -1.0 if limit.least else 1.0
    return _linear_rows(_name(line, limit, solved), allowed, -thickness * share, rate * share)


def _rows(
    line: ShaftLine, limit: Limit, solved: LineSolution, rate: FloatArray, shift: FloatArray
) -> Margins:
    """A least load is measured upward, or along the present load, in shares of the mean bearing load.

    The `shift` is that of the yard's errors."""
    exact = limit_vectors(line, limit, solved.statics, solved.setting.slope)
    value = exact + shift
    count = len(value)
    names = [_name(line, limit, solved)] * count
    if not limit.least:
        return Margins(names, np.ones(count), value / limit.value, rate / limit.value, np.ones(count, bool))
    scale = min(line.mounts[limit.bearings[0]].spec.max_load or np.inf, _mean_load(line, solved))
    size = np.hypot(*exact[0])
    direction = np.array([0.0, 1.0]) if limit.vertical or not size else exact[0] / size
    onto_V = np.array([np.zeros(2), -direction / scale])
    return Margins(
        names, np.array([-limit.value / scale]), value @ onto_V.T, onto_V @ rate, np.zeros(1, bool)
    )
