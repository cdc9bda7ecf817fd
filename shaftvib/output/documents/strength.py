"""The rules' sizes as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...rules.strength.analysis import StrengthResult
from ...rules.strength.demand import Demand
from ...rules.strength.fits import Sheet
from ...rules.strength.fittings import Fitting
from . import Document
from .fields import fields

if TYPE_CHECKING:
    from ...rules.strength.ice_summary import IceStrength

_SUFFIXES = {"length": "_m", "area": "_m2", "moment": "_Nm", "ratio": ""}


def document(result: StrengthResult) -> Document:
    return {
        "rules": result.rules,
        "diameters": [_lengths(each.part, diameter=each) for each in result.diameters],
        "fits": [_fit(each) for each in result.fits],
        "flanges": [
            _lengths(
                each.name, bolt_diameter=each.bolt_diameter, thickness=each.thickness, fillet=each.fillet
            )
            for each in result.flanges
        ],
        "fittings": [_fitting(own, each) for own, demands in result.fittings.items() for each in demands],
        **({"ice": _ice(result.ice)} if result.ice else {}),
    }


def _ice(ice: IceStrength) -> Document:
    forces = "backward_force_N forward_force_N blade_failure_N bollard_thrust_N design_thrust_N"
    sizes = [_lengths(f"{part}: {size}", size=demand) for (part, size), demand in ice.sizes.items()]
    fatigue = [
        {"name": each.section.name, **fields(each, "amplitude_Pa mean_Pa miner_sum with_safety")}
        for each in ice.fatigue
    ]
    return {
        **fields(ice, "ice_class least_diameter_m"),
        **fields(ice.loads, f"{forces} cycles"),
        "peak_torques": [{"name": name, "torque_Nm": each} for name, each in ice.peak_torques.items()],
        "sizes": sizes,
        "fatigue": fatigue,
        "needs": list(dict.fromkeys(need.key for need in ice.lacking)),
    }


def _lengths(name: str, **demands: Demand) -> Document:
    """Each size and its least value; and the deck keys without which any of them cannot pass."""
    found: Document = {"name": name}
    for size, demand in demands.items():
        found |= {f"{size}_m": demand.actual, f"least_{size}_m": demand.limit}
    needs = [need.key for demand in demands.values() for need in demand.lacking]
    return found | {"needs": list(dict.fromkeys(needs))}


def _fit(sheet: Sheet) -> Document:
    """The keys of a pull-up follow the order of its fields."""
    keys = ("temperature_C", "least_m", "greatest_m", "force_N", "greatest_force_N", "open_water_m", "ice_m")
    return {
        "name": sheet.name,
        "least_pressure_Pa": sheet.least_pressure,
        "greatest_pressure_Pa": sheet.greatest_pressure,
        "ice_pressure_Pa": sheet.ice_pressure,
        "exists": sheet.exists,
        "pull_ups": [dict(zip(keys, row, strict=True)) for row in sheet.pull_ups],
        "needs": [need.key for need in sheet.needs],
    }


def _fitting(fitting: Fitting, demand: Demand) -> Document:
    suffix = _SUFFIXES[fitting.kind]
    return {
        "name": f"{fitting.name}: {demand.part}",
        "id": fitting.id,
        "part": demand.part,
        f"size{suffix}": demand.actual,
        f"{'least' if fitting.least else 'greatest'}_size{suffix}": demand.limit,
        "needs": list(dict.fromkeys(need.key for need in demand.lacking)),
    }
