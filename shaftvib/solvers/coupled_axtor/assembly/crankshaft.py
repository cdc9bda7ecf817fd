"""The crank throws as part of the drive line: each a frame between two journals, which may also tilt."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import FloatArray
from ....elements.throw import frame_of
from ....model.deck import Deck
from .network import BENDING, Form, Network, blend
from .parts import Crank, Probe, polar_modulus

_FORE_TWIST = 5
_FRAME_STRAINS = [4, _FORE_TWIST, 2, 3, 6, 7]
"""The frame's freedoms that act as its stretch, its twist and its four slopes, with the aft journal standing still."""


@dataclass(frozen=True)
class JournalNode:
    """Its freedoms. Each of its two `slopes` is also a strain, and `slope_strains` holds their indices."""

    axial: Form
    twist: Form
    slopes: tuple[Form, ...]
    slope_strains: tuple[int, ...]

    @property
    def freedoms(self) -> list[Form]:
        """In the order of the frame."""
        return [self.axial, self.twist, *self.slopes]


def add_journal(network: Network, axial: Form, twist: Form) -> JournalNode:
    """Lets a node of the shaft tilt in both planes."""
    slopes = (network.freedom(BENDING), network.freedom(BENDING))
    return JournalNode(axial, twist, slopes, tuple(network.strain(slope) for slope in slopes))


def add_throw(
    network: Network, deck: Deck, segment: int, section: int, aft: JournalNode, fore: JournalNode
) -> tuple[Probe, Crank]:
    """Joins two journals by the throw of this segment. Gives the probe of its `section`, and its crank."""
    engine = deck.throw_engine
    cylinder = deck.segments[segment].throw
    assert engine is not None and engine.stroke is not None and cylinder is not None
    frame = frame_of(deck, segment)
    throw = frame.throw
    stiffness, pin_loads = frame.turned(-engine.firing_angle(cylinder))
    for journal in (aft, fore):
        network.inertia(journal.axial, throw.mass / 2)
        network.inertia(journal.twist, throw.Ip / 2)
        for slope in journal.slopes:
            network.inertia(slope, throw.Ip / 4)
        network.damp(journal.twist, throw.damping / 2)

    stretch = blend((1, fore.axial), (-1, aft.axial))
    twist = blend((1, fore.twist), (-1, aft.twist))
    strains = [network.strain(stretch), network.strain(twist), *aft.slope_strains, *fore.slope_strains]
    network.couple(strains, stiffness[np.ix_(_FRAME_STRAINS, _FRAME_STRAINS)])
    dashpot = network.damp(twist, throw.relative_damping)

    torque = dict(zip(strains, stiffness[_FORE_TWIST, _FRAME_STRAINS].tolist(), strict=True))
    modulus = min(
        polar_modulus(throw.journal_diameter, throw.journal_bore),
        polar_modulus(throw.pin_diameter, throw.pin_bore),
    )
    outward, along = (_on_journals(loads, aft, fore) for loads in pin_loads.T)
    crank = Crank(
        twist=blend((0.5, aft.twist), (0.5, fore.twist)),
        stretch=stretch,
        torque=blend((2 / engine.stroke, along)),
        radial=blend((-1, outward)),
        ratio=deck.shaft_ratio,
    )
    return Probe(section, torque, modulus, dashpot), crank


def _on_journals(loads: FloatArray, aft: JournalNode, fore: JournalNode) -> Form:
    """Loads on the frame's eight freedoms, as loads on the network's."""
    return blend(*zip(loads.tolist(), aft.freedoms + fore.freedoms, strict=True))
