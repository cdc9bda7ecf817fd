"""What a drive train's result says of each mass, as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.coupled_axtor.modes.natural import AxtorMode
from ...solvers.coupled_axtor.modes.stations import Station
from . import Document
from .fields import plain, rounded

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced


def station_entry(result: AxtorResult, station: Station) -> Document:
    return {
        "name": station.name,
        "x_m": station.x,
        "speed_ratio": station.ratio,
        "Ip_kg_m2": station.inertia,
        "link": None if station.section is None else result.sections[station.section].name,
        "stiffness_Nm_rad": station.stiffness,
    }


def holzer_entries(result: AxtorResult, mode: AxtorMode) -> Document:
    """One torque and stress a station, and the vector sums of each engine."""
    assert result.deck is not None
    links = list(zip(result.stations, plain(mode.link_torque), strict=True))
    engines = []
    for index, sums in mode.engine_sums.items():
        name = result.deck.all_engines[index].label
        engines.append(
            {"name": name, "orders": plain(result.engine_orders[index]), "vector_sums": plain(sums)}
        )
    return {
        "link_torque_Nm": [None if station.section is None else torque for station, torque in links],
        "link_stress_Pa": [
            torque / station.modulus if station.modulus else None for station, torque in links
        ],
        "engines": engines,
    }


def mass_entries(forced: Forced) -> list[Document]:
    return [
        {
            "name": name,
            "twist_rad": plain(signal.total),
            "misfiring_cylinder": plain(signal.cylinder),
            "by_order": {"twist_rad": rounded(signal.by_order.T)},
        }
        for name, signal in forced.masses.items()
    ]
