"""The places at which a mode is reported, each with the link that leaves it: the lines of Holzer's table."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

import numpy as np

from ....arrays import FloatArray
from ..assembly.parts import Probe
from ..assembly.train import Train
from .basis import Basis


@dataclass(frozen=True)
class Station:
    """A row of a table, or a damper's ring, has no `x`. It alone has an `inertia`: a shaft's is spread along it.

    Its link is the row's own, the ring's to its casing, or the shaft just forward of it. That link belongs to the
    `section` of this index, and has this torque per stress, its `modulus`. Values are at the station's own speed,
    which is `ratio` times the deck's. A rigid link has no `stiffness`.
    """

    name: str
    x: float | None
    ratio: float = 1.0
    inertia: float | None = None
    section: int | None = None
    stiffness: float | None = None
    modulus: float | None = None


def stations_of(train: Train) -> tuple[Station, ...]:
    mass = train.network.mass()
    stations = []
    for index, place in enumerate(train.parts.stations):
        link = train.parts.station_links.get(index)
        inertia = None
        if place.x is None:
            (freedom,) = place.twist
            inertia = float(mass[freedom, freedom])
        station = Station(
            name=place.name,
            x=place.x,
            ratio=place.ratio,
            inertia=inertia,
            section=link.section if link else None,
            stiffness=_spring(train, link) if link else None,
            modulus=link.modulus if link else None,
        )
        stations.append(station)
    return tuple(stations)


def _spring(train: Train, link: Probe) -> float | None:
    """The stiffness of a link that is one spring, and not a length of shaft."""
    if train.parts.sections[link.section].path[0] == "segments":
        return None
    (stiffness,) = link.elastic.values()
    return None if stiffness == inf else stiffness


def link_torques(train: Train, basis: Basis) -> FloatArray:
    """(station, mode): the torque that each station passes into its link, or zero where it has none.

    It is stiffness · (own twist − that beyond the link), so along a chain it is Holzer's sum of Ip·ω²·twist.
    """
    parts = train.parts
    torques = np.zeros((len(parts.stations), len(basis.shapes)))
    links = parts.station_links
    # A damper's strain counts from the casing to the ring, and any other from the station onwards.
    signs = [1.0 if parts.sections[link.section].kind == "damper" else -1.0 for link in links.values()]
    torques[list(links)] = np.array(signs)[:, None] * basis.forces([link.elastic for link in links.values()])
    return torques
