"""Lateral results as JSON."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...solvers.groups import BothBackends
from ...solvers.lateral.labels import LateralMode
from ...solvers.lateral.results import BearingCoefficients, Campbell, LateralResponse, LateralResult
from . import Document, to_json
from .fields import fields, plain, rounded


def document(result: LateralResult | BothBackends) -> Document:
    if isinstance(result, BothBackends):
        first = result.results[0]
        assert isinstance(first, LateralResult)
        return document(first) | {"backends": [to_json(own) for own in result.results]}
    found = fields(result, "speed_rad_s whirl_ratio mass") | {
        "modes": [_mode(mode) for mode in result.modes],
        "x_m": plain(result.x),
        "bearings": [_bearing(bearing) for bearing in result.bearings],
    }
    if result.campbell:
        found |= _campbell(result.campbell)
    if result.response:
        found["response"] = _response(result.response)
    return found


def _mode(mode: LateralMode) -> Document:
    names = ("H", "slope_H", "V", "slope_V")
    shape = {name: plain(values.real) for name, values in zip(names, mode.shape.T, strict=True)}
    shape |= {f"{name}_imag": plain(values.imag) for name, values in zip(names, mode.shape.T, strict=True)}
    return fields(mode, "label omega_rad_s damping_ratio whirl unstable speed_rad_s") | {"shape": shape}


def _bearing(bearing: BearingCoefficients) -> Document:
    """The stiffness of a rigid freedom is None."""
    K = [[None if np.isinf(value) else value for value in row] for row in bearing.K.tolist()]
    return {"name": bearing.name, "K": K, "C": bearing.C.tolist()}


def _campbell(diagram: Campbell) -> Document:
    tracks = [
        {
            "label": track.label,
            "whirl": [whirl or None for whirl in track.whirl],
            "omega_rad_s": _with_gaps(track.omega),
            "damping_ratio": _with_gaps(track.damping_ratio),
        }
        for track in diagram.tracks
    ]
    onset = None
    if diagram.instability:
        speed, label = diagram.instability
        onset = {"speed_rad_s": speed, "label": label}
    return {
        "critical_speeds": [
            fields(c, "order speed_rad_s whirl label damping_ratio margin") for c in diagram.critical_speeds
        ],
        "instability": onset,
        "campbell": fields(diagram, "speeds_rad_s orders stability_frequency_rad_s passive")
        | {"tracks": tracks},
    }


def _with_gaps(values: FloatArray) -> list[float | None]:
    """None at the speeds where a mode was not found."""
    return [None if np.isnan(value) else value for value in plain(values)]


def _response(response: LateralResponse) -> list[Document]:
    cases = []
    for case in response.cases:
        orbit = case.orbit
        minor = case.minor_axis
        loads = case.peak_load
        points = []
        for i, name in enumerate(response.points):
            point = {"name": name, "amplitude_m": rounded(orbit[:, i]), "minor_axis_m": rounded(minor[:, i])}
            for plane, values in zip("HV", case.deflection[:, i].T, strict=True):
                point |= {f"{plane}_m": rounded(abs(values)), f"phase_{plane}_rad": rounded(np.angle(values))}
            if i < len(response.bearings):
                point["load_N"] = rounded(loads[:, i])
            points.append(point)
        shells = case.shell_orbit
        supports = [{"name": name, "amplitude_m": rounded(shells[:, i])} for name, i in response.supports]
        cases.append(
            fields(case, "name order speeds_rad_s frequencies_rad_s stress_Pa stress_x_m")
            | {"points": points, "supports": supports}
        )
    return cases
