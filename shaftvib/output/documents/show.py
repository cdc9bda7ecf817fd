"""The deck as it was understood, as JSON."""

from __future__ import annotations

from math import inf

from ...elements.bearing import Mount, Pedestal, pedestals
from ...elements.joint import Springs
from ...model.engine import Engine
from ...model.events import Event
from ...model.implied_events import implied_events
from ...model.operation import Operation
from ...solvers.particulars import Particulars
from . import Document
from .fields import fields


def document(result: Particulars) -> Document:
    deck = result.deck
    return {
        **fields(deck, "beam length_m"),
        **fields(result, "mass_kg"),
        "segments": [_segment(result, index) for index in range(len(deck.segments))],
        "discs": [fields(body, "name x_m mass_kg Id_kg_m2 Ip_kg_m2") for body in result.bodies],
        "joints": [_joint(joint) for joint in result.joints],
        "bearings": [_bearing(mount) for mount in result.mounts],
        "supports": [_support(pedestal, result.mounts) for pedestal in pedestals(result.mounts)],
        "rows": [fields(row, "name Ip_kg_m2 mass_kg speed_ratio") for row in deck.rows],
        "conditions": [condition.name for condition in deck.all_conditions],
        "engines": [_engine(engine) for engine in deck.all_engines],
        "operations": [_operation(result, operation) for operation in deck.all_operations],
        "ice_class": deck.ice_class,
        "events": [_event(event) for event in deck.events],
        "implied_events": [_event(event) for event in implied_events(deck.operated())],
        "tables": [
            account._asdict() | {"left_out": [row._asdict() for row in account.left_out]}
            for account in deck.table_accounts
        ],
    }


def _segment(result: Particulars, index: int) -> Document:
    deck = result.deck
    segment = deck.segments[index]
    return {
        "name": deck.segment_name(index),
        "from_m": deck.edges[index],
        "to_m": deck.edges[index + 1],
        "mass_kg": result.segment_masses[index],
        **fields(segment, "diameter_m diameter_fore_m bore_m material throw"),
        "liner": fields(segment.liner, "thickness_m material") if segment.liner else None,
    }


def _bearing(mount: Mount) -> Document:
    spring_H, spring_V = mount.static_springs()
    return {
        **fields(mount, "name x_m"),
        **fields(mount.spec, "offset_m length_m mass_kg clamped"),
        "K_H_N_m": spring_H,
        "K_V_N_m": spring_V,
        "motion": [
            fields(each, "order H_m V_m phase_rad phase_V_rad exponent") for each in mount.spec.motion
        ],
    }


def _support(pedestal: Pedestal, mounts: tuple[Mount, ...]) -> Document:
    found: Document = {"name": pedestal.name, "bearings": [mounts[index].name for index in pedestal.bearings]}
    for plane, (stiffness, damping, mass) in zip("HV", pedestal.spec.terms(), strict=True):
        found |= {f"K_{plane}_N_m": stiffness or None, f"C_{plane}_N_s_m": damping, f"mass_{plane}_kg": mass}
    return found


def _joint(joint: Springs) -> Document:
    return {
        **fields(joint, "name x_m"),
        "bending_stiffness_Nm_rad": joint.bending,
        "radial_stiffness_N_m": None if joint.radial == inf else joint.radial,
        "torsional_stiffness_Nm_rad": None if joint.torsional == inf else joint.torsional,
    }


def _engine(engine: Engine) -> Document:
    return {
        "name": engine.label,
        **fields(engine, "power_W cycle cylinders"),
        "torque_limit": [fields(point, "speed_rad_s load") for point in engine.torque_limit],
        "governor": fields(engine.governor, "gain integral_time_s") if engine.governor else None,
    }


def _event(event: Event) -> Document:
    torques = [{"at": torque.at, "points": len(torque.history)} for torque in event.torques]
    return fields(event, "name operation speed_rad_s end_speed_rad_s duration_s") | {"torques": torques}


def _operation(result: Particulars, operation: Operation) -> Document:
    deck = result.deck.operated(operation.name)
    powers = result.link_powers[operation.name]
    return {
        "name": operation.name,
        **fields(deck.speed, "min_rad_s max_rad_s"),
        "load": [fields(point, "speed_rad_s load") for point in operation.load],
        "running": list(operation.running or [engine.label for engine in deck.all_engines]),
        "open": list(operation.open),
        "set": list(operation.set),
        "links": [{"name": deck.rows[link].name, "power_W": power} for link, power in powers.items()],
    }
