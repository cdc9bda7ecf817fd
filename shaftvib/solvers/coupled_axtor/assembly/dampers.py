"""Torsional and axial dampers as part of the drive line."""

from __future__ import annotations

from math import inf

from ....errors import UnsuitableDeckError
from ....model.lumped import Damper
from .network import AXIAL, TWIST, Network, blend
from .parts import Parts, Place, Probe, Section


def add_damper(index: int, damper: Damper, casing: Place, network: Network, parts: Parts) -> list[str]:
    """Puts a damper on its `casing`, and gives the notes on it."""
    notes = []
    if damper.failed:
        state = "left out" if damper.type == "axial" else "seized"
        notes.append(f"Damper '{damper.name}' has failed: it is {state}.")
    if damper.type == "axial" and AXIAL in network.moving and not damper.failed:
        if not casing.axial:
            message = "has no axial link to the thrust block; add axial_stiffness"
            raise UnsuitableDeckError(("dampers", index, "at"), message)
        network.damp(casing.axial, damper.axial_damping)
        network.ground(casing.axial, damper.axial_stiffness)
    if damper.type != "axial" and TWIST in network.moving:
        _add_ring(index, damper, casing, network, parts)
        if not damper.stiffness and not damper.failed:
            notes.append(f"The ring of viscous damper '{damper.name}' stands free in the undamped modes.")
    return notes


def _add_ring(index: int, damper: Damper, casing: Place, network: Network, parts: Parts) -> None:
    ring = Place(damper.name, None, network.freedom(TWIST), {}, casing.ratio)
    across = blend((1, ring.twist), (-1, casing.twist))
    stiffness = inf if damper.failed else damper.stiffness
    strain = network.strain(across, stiffness)
    network.inertia(ring.twist, damper.Ip)
    dashpot = None
    if not damper.failed:
        dashpot = network.damp(across, damper.damping, hysteretic=damper.loss_factor * stiffness)
    section = Section(
        name=damper.name,
        kind="damper",
        path=("dampers", index),
        ratio=casing.ratio,
        max_torque=damper.max_torque,
        max_transient_torque=damper.max_transient_torque,
        max_power_loss=damper.max_power_loss,
    )
    parts.sections.append(section)
    parts.probes.append(Probe(len(parts.sections) - 1, {strain: stiffness}, None, dashpot))
    if stiffness:
        parts.station_links[len(parts.stations)] = parts.probes[-1]
        parts.stations.append(ring)
        parts.links.append((casing, ring))
    else:
        parts.loose_rings.append(ring)
