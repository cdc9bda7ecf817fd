"""Alignment results as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...solvers.align.analysis import AlignResult
from ...solvers.align.state import BearingState, ConditionState
from ...solvers.align.yard.jack_curve import FittedCurve, Stroke
from . import Document
from .fields import fields, plain

if TYPE_CHECKING:
    from ...solvers.align.optimize.offsets import Optimum
    from ...solvers.align.yard.gap_sag import GapSagResult
    from ...solvers.align.yard.jack import Jack
    from ...solvers.align.yard.measured import FittedReading, Measured

_UNITS = {"strain": "", "moment": "_Nm", "jack_load": "_N", "load": "_N"}


def document(result: AlignResult) -> Document:
    found: Document = {
        "lift_off": result.lift_off,
        "conditions": [_condition(state) for state in result.conditions],
    }
    if influence := result.influence:
        found["influence"] = fields(influence, "step_m bearings") | {"reaction_N": plain(influence.reactions)}
    if result.optimum:
        found["optimum"] = _optimum(result.optimum)
    if result.gap_sag:
        found["gap_sag"] = _gap_sag(result.gap_sag)
    if result.jacks is not None:
        found["jacks"] = [_jack(jack) for jack in result.jacks]
    if result.measured:
        found["measured"] = _measured(result.measured)
    return found


def _optimum(optimum: Optimum) -> Document:
    keys = "name before_m offset_m slope_before_rad slope_rad below_m above_m"
    bearings = [fields(bearing, keys) for bearing in optimum.bearings]
    return fields(optimum, "margin governing unkept") | {"bearings": bearings}


def _gap_sag(opened: GapSagResult) -> Document:
    return {
        "condition": opened.condition,
        "couplings": [
            fields(each, "name x_m diameter_m sag_m gap_m sag_H_m gap_H_m") for each in opened.couplings
        ],
        "supports": [fields(each, "name x_m offset_m load_N temporary") for each in opened.supports],
    }


def _jack(jack: Jack) -> Document:
    curve = {"lift_m": [lift for lift, _ in jack.curve], "load_N": [load for _, load in jack.curve]}
    return fields(jack, "bearing x_m assumed factor bearing_load_N load_N stopped_by lands") | {
        "curve": curve
    }


def _measured(measured: Measured) -> Document:
    keys = "name datum design_offset_m offset_m offset_error_m design_load_N load_N"
    return {
        "condition": measured.condition,
        "bearings": [fields(bearing, keys) for bearing in measured.bearings],
        "readings": [_reading(reading) for reading in measured.readings],
        "jack_curves": [_jack_curve(curve) for curve in measured.curves],
    }


def _reading(reading: FittedReading) -> Document:
    unit = _UNITS[reading.quantity]
    return {
        **fields(reading, "name quantity"),
        f"measured{unit}": reading.measured,
        f"fitted{unit}": reading.fitted,
        f"residual{unit}": reading.measured - reading.fitted,
    }


def _jack_curve(curve: FittedCurve) -> Document:
    found = fields(curve, "bearing x_m assumed factor jack_load_N friction_N bearing_load_N")
    found |= fields(curve, "stiffness_N_m expected_stiffness_N_m")
    return found | {"up": _stroke(curve.up), "down": _stroke(curve.down)}


def _stroke(stroke: Stroke) -> Document:
    points = [
        fields(point, "lift_m load_N") | {"used": stroke.first <= index <= stroke.last}
        for index, point in enumerate(stroke.points)
    ]
    return fields(stroke, "load_N stiffness_N_m scatter_N") | {"points": points}


def _bearing(bearing: BearingState) -> Document:
    keys = "name x_m offset_m reaction_N slope_rad straight_reaction_N reaction_H_N moment_Nm deflection_m"
    found = fields(bearing, f"{keys} slope_H_rad relative_slope_rad pressure_Pa gap_m")
    found["resultant_load_N"] = bearing.load
    found |= fields(bearing, "resultant_pressure_Pa resultant_slope_rad")
    if film := bearing.film:
        found["film"] = fields(film, "eccentricity attitude_rad least_thickness_m peak_pressure_Pa")
        found["film"] |= fields(film, "thinnest_x_m load_centre_m")
    if lining := bearing.lining:
        found["contact"] = fields(lining, "peak_pressure_Pa contact_length_m load_centre_m")
    if len(bearing.points) > 1:
        found["points"] = [
            dict(zip(("x_m", "load_N", "gap_m"), point, strict=True)) for point in bearing.points
        ]
    return found


def _condition(state: ConditionState) -> Document:
    curves = fields(state.curves, "x_m stress_Pa")
    for name, unit in (("deflection", "m"), ("slope", "rad"), ("moment", "Nm"), ("shear", "N")):
        H, V = getattr(state.curves, name).T
        curves |= {f"{name}_V_{unit}": plain(V), f"{name}_H_{unit}": plain(H)}
    totals = fields(state, "max_stress_Pa max_stress_x_m foundation_load_N imbalance")
    if state.web_deflections:
        totals["web_deflections"] = [
            fields(web, "cylinder vertical_m horizontal_m") for web in state.web_deflections
        ]
    if state.flanges:
        keys = "name x_m moment_V_Nm shear_V_N moment_H_Nm shear_H_N used"
        totals["flange_loads"] = [fields(flange, keys) for flange in state.flanges]
    if state.joints:
        totals["joints"] = [fields(joint, "name x_m angle_rad offset_m") for joint in state.joints]
    if any(bearing.film for bearing in state.bearings):
        totals["speed_rad_s"] = state.speed
        totals["lowest_speed_rad_s"] = state.lowest_speed.speed if state.lowest_speed else None
    return {"name": state.name, "bearings": [_bearing(b) for b in state.bearings], **totals, "curves": curves}
