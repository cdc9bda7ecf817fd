"""Axial and torsional results as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.coupled_axtor.modes.natural import AxtorMode
from ...solvers.coupled_axtor.modes.stations import Station
from . import Document
from .fields import fields, plain, rounded
from .torsional_campbell import campbell_document

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, SectionResponse, Signal


def document(result: AxtorResult) -> Document:
    found: Document = {
        "stations": [_station(result, station) for station in result.stations],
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


def _station(result: AxtorResult, station: Station) -> Document:
    return {
        **fields(station, "name x_m"),
        "speed_ratio": station.ratio,
        "Ip_kg_m2": station.inertia,
        "link": None if station.section is None else result.sections[station.section].name,
        "stiffness_Nm_rad": station.stiffness,
    }


def _mode(result: AxtorResult, mode: AxtorMode) -> Document:
    links = list(zip(result.stations, plain(mode.link_torque), strict=True))
    return {
        **fields(mode, "label omega_rad_s axial_m twist_rad"),
        "torsional_share": mode.shares.twist,
        "axial_share": mode.shares.axial,
        "bending_share": mode.shares.bending,
        "nodes": [fields(node, "x_m between share") for node in mode.nodes],
        "resonant_speeds_rad_s": plain(mode.omega / result.orders),
        **(fields(mode, "vector_sums axial_vector_sums") if result.has_cranks else {}),
        "link_torque_Nm": [None if each.section is None else torque for each, torque in links],
        "link_stress_Pa": [torque / each.modulus if each.modulus else None for each, torque in links],
        "engines": [_engine_sums(result, mode, index) for index in mode.engine_sums],
    }


def _engine_sums(result: AxtorResult, mode: AxtorMode, index: int) -> Document:
    assert result.deck is not None
    return {
        "name": result.deck.all_engines[index].label,
        "orders": plain(result.engine_orders[index]),
        "vector_sums": plain(mode.engine_sums[index]),
    }


def _total(signal: Signal | None) -> list[float] | None:
    return plain(signal.total) if signal else None


def _forced(forced: Forced) -> Document:
    peaks = [
        {
            "speed_rad_s": float(forced.speeds[peak.step]),
            "order": peak.order,
            "order_name": forced.order_names[peak.column],
            "mode": peak.mode,
            "section": None if peak.section is None else forced.sections[peak.section].section.name,
        }
        for peak in forced.peaks
    ]
    masses = [_mass(name, twist) for name, twist in forced.masses.items()]
    return {
        **fields(forced, "estimate coupled misfire speeds_rad_s orders"),
        "order_names": forced.order_names,
        **(_fixed(forced) if forced.fixed.any() else {}),
        "sections": [_section(forced, each) for each in forced.sections],
        **({"masses": masses} if masses else {}),
        "free_end_twist_rad": _total(forced.twist),
        "free_end_travel_m": _total(forced.travel),
        "thrust_N": _total(forced.thrust),
        "mean_thrust_N": plain(forced.mean_thrust),
        "peaks": peaks,
        "undamped_resonances": [
            fields(resonance, "speed_rad_s order mode") | {"order_name": forced.order_names[resonance.column]}
            for resonance in forced.unbounded
        ],
    }


def _fixed(forced: Forced) -> Document:
    standing = [
        fields(each, "frequency_rad_s mode gap") | {"order_name": forced.order_names[each.column]}
        for each in forced.standing
    ]
    return {"fixed_frequencies_rad_s": plain(forced.fixed), "standing_resonances": standing}


def _mass(name: str, twist: Signal) -> Document:
    return {
        "name": name,
        "twist_rad": plain(twist.total),
        "misfiring_cylinder": plain(twist.cylinder),
        "by_order": {"twist_rad": rounded(twist.by_order.T)},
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
