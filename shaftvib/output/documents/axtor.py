"""Axial and torsional results as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.coupled_axtor.modes.natural import AxtorMode
from . import Document
from .fields import fields, plain, rounded
from .masses import holzer_entries, mass_entries, station_entry
from .torsional_campbell import campbell_document

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, SectionResponse, Signal


def document(result: AxtorResult) -> Document:
    found: Document = {
        "stations": [station_entry(result, station) for station in result.stations],
        "modes": [_mode(result, mode) for mode in result.modes],
    }
    if result.separate is not None:
        found["uncoupled"] = [fields(mode, "label omega_rad_s") for mode in result.separate]
    if result.campbell:
        found |= campbell_document(result.campbell)
    found |= fields(result, "orders main_orders order_names")
    if result.deck:
        found["title"] = result.deck.title  # the operation has a key of its own
    if result.forced:
        found["forced"] = _forced(result.forced)
    return found


def _mode(result: AxtorResult, mode: AxtorMode) -> Document:
    return {
        **fields(mode, "label omega_rad_s axial_m twist_rad"),
        "torsional_share": mode.shares.twist,
        "axial_share": mode.shares.axial,
        "bending_share": mode.shares.bending,
        "nodes": [fields(node, "x_m between share") for node in mode.nodes],
        "resonant_speeds_rad_s": plain(mode.omega / result.orders),
        **(fields(mode, "vector_sums axial_vector_sums") if result.has_cranks else {}),
        **holzer_entries(result, mode),
    }


def _total(signal: Signal | None) -> list[float] | None:
    return plain(signal.total) if signal else None


def _forced(forced: Forced) -> Document:
    peaks = [
        {
            "speed_rad_s": float(forced.speeds[peak.step]),
            "order": peak.order,
            "order_name": forced.order_name(peak.order),
            "mode": peak.mode,
            "section": None if peak.section is None else forced.sections[peak.section].section.name,
        }
        for peak in forced.peaks
    ]
    return {
        **fields(forced, "estimate coupled misfire speeds_rad_s orders"),
        "order_names": [forced.order_name(order) for order in forced.orders],
        "sections": [_section(forced, each) for each in forced.sections],
        **({"masses": mass_entries(forced)} if forced.masses else {}),
        "free_end_twist_rad": _total(forced.twist),
        "free_end_travel_m": _total(forced.travel),
        "thrust_N": _total(forced.thrust),
        "mean_thrust_N": plain(forced.mean_thrust),
        "peaks": peaks,
        "undamped_resonances": [
            fields(resonance, "speed_rad_s order mode") | {"order_name": forced.order_name(resonance.order)}
            for resonance in forced.unbounded
        ],
    }


def _section(forced: Forced, response: SectionResponse) -> Document:
    stress = response.stress
    return {
        "name": response.section.name,
        "speed_ratio": response.section.ratio,
        "torque_Nm": _total(response.torque),
        "stress_Pa": _total(stress),
        "mean_torque_Nm": plain(response.mean_torque),
        "power_loss_W": _total(response.power_loss) or [0.0] * len(forced.speeds),
        "misfiring_cylinder": plain(response.torque.cylinder),
        "by_order": {
            "torque_Nm": rounded(response.torque.by_order.T),
            "stress_Pa": rounded(stress.by_order.T) if stress else None,
        },
    }
