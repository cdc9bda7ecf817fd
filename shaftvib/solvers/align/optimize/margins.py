"""Every limit's margin as a function of the bearings' movements, about one state of contact."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.alignment_limits import Limit, conditions_of
from ....elements.channels import ACROSS, HORIZONTAL, IN_H, IN_V, TURNS, VERTICAL
from ....elements.lining import Lining
from ....errors import UnsuitableDeckError
from ..beam.continuous import Statics
from ..beam.loading import BearingSetting
from ..bearings.distributed_support import DistributedSupportLine
from ..bearings.support_model import support_model
from ..line import LineSolution, ShaftLine
from ..webs import web_vector

MM = 1e-3
"""The unit of a movement, which keeps the programme well scaled."""
_DISTRIBUTED = ("film", "contact")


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

    `relaxed` leaves out all that is not convex: contact, films, and the least load of a bearing with a top shell.
    """
    tilts = np.array([move.slope for move in moves]).T
    if relaxed:
        limits = [limit for limit in limits if _is_convex(limit)]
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
        for limit in limits:
            if not any(condition.name == each.name for each in limit.conditions):
                continue
            if limit.kind in _DISTRIBUTED:
                parts.append(_distributed_rows(own, limit, solved, feet))
            else:
                parts.append(_rows(own, limit, solved, MM * _vectors(own, limit, response, tilts)))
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


def _is_convex(limit: Limit) -> bool:
    return limit.kind not in _DISTRIBUTED and (limit.vertical or not limit.least)


def _distributed_rows(line: ShaftLine, limit: Limit, solved: LineSolution, feet: FloatArray) -> Margins:
    """At places along the bore, in shares of the limit. Both limits bound the journal's distance from the centre."""
    assert isinstance(line, DistributedSupportLine)
    (bearing,) = limit.bearings
    state = solved.support_states[bearing]
    support = line.distributed[bearing]
    gaps = line.response_and_gaps(feet, solved)[1][list(line.distributed).index(bearing)]
    outward = state.offsets / np.maximum(np.hypot(*state.offsets.T), 1e-30)[:, None]
    thinning = MM * np.einsum("pa,ps,sam->pm", outward, state.bore.shapes, gaps)
    per_metre = (support.winkler_modulus if isinstance(support, Lining) else 1.0) / limit.value
    count = len(thinning)
    upward = np.array([0.0, per_metre])
    return Margins(
        names=[f"{limit.name(line.mounts)} in '{solved.condition.name}'"] * count,
        allowed=np.full(count, -1.0 if limit.least else 1.0),
        value=-state.thickness[:, None] * upward,
        rate=thinning[:, None, :] * upward[:, None],
        sized=np.zeros(count, bool),
    )


def _rows(line: ShaftLine, limit: Limit, solved: LineSolution, rate: FloatArray) -> Margins:
    """A least load is measured upward, or along the present load, in shares of the mean bearing load."""
    value = _vectors(line, limit, solved.statics, solved.setting.slope)
    count = len(value)
    names = [f"{limit.name(line.mounts)} in '{solved.condition.name}'"] * count
    if not limit.least:
        return Margins(names, np.ones(count), value / limit.value, rate / limit.value, np.ones(count, bool))
    mean_load = max(abs(float(solved.straight.sum())) / len(line.mounts), 1.0)
    scale = min(line.mounts[limit.bearings[0]].spec.max_load or np.inf, mean_load)
    size = np.hypot(*value[0])
    direction = np.array([0.0, 1.0]) if limit.vertical or not size else value[0] / size
    onto_V = np.array([np.zeros(2), -direction / scale])
    return Margins(
        names, np.array([-limit.value / scale]), value @ onto_V.T, onto_V @ rate, np.zeros(1, bool)
    )


def _vectors(line: ShaftLine, limit: Limit, statics: Statics, bores: FloatArray) -> FloatArray:
    """(place, plane H or V, …) of the quantity that a limit bounds. Only a stress has several places."""
    at = list(limit.bearings)
    if limit.kind == "stress":
        moments = np.concatenate([statics.fore[:-1, TURNS], statics.aft[1:, TURNS]])
        return (moments.T / line.shaft.end_moduli(line.beam.x).T.ravel()).T
    if limit.kind == "web":
        return web_vector(line.beam, statics, limit.cylinder)[None]
    if limit.kind == "slope":
        sideways = line.slopes(statics.motion, HORIZONTAL)
        vertical = line.slopes(statics.motion, VERTICAL) - bores
        return np.stack([sideways[at], vertical[at]], axis=1)
    loads = np.tensordot(line.members[at], statics.reaction[:, ACROSS], axes=1)
    if limit.kind == "pressure":
        return loads / line.mounts[at[0]].area
    if limit.kind == "gear" and limit.vertical:
        loads[:, IN_H] = 0
    return loads[:1] - loads[1:] if limit.kind == "gear" else loads
