"""The deck as it was understood: what `show` prints."""

from __future__ import annotations

from dataclasses import dataclass

from ..elements.bearing import Mount, mounts
from ..elements.disc import Body, bodies
from ..elements.joint import Springs, joints
from ..elements.propeller import water_note
from ..elements.shaft import Shaft
from ..elements.throw import Frame, frame_of
from ..model.deck import Deck
from ..model.plant import Plant
from .result import Result

CONVENTIONS = (
    "x runs from the aft end; V is up and H is horizontal. Positive speed turns from +H towards +V.",
    "Positive speed is ahead, so +H is port for a right-handed propeller, and starboard for a left-handed one.",
    "A slope is dw/dx, and an applied moment is positive where it increases that slope.",
    "Offsets and reactions are positive up. A bending moment is positive where the shaft sags.",
    "Thrust is positive ahead, and compresses the shaft from the propeller to the block.",
    "A bearing acts on the shaft with −K·u − C·du/dt. A plane with no direct stiffness is rigid.",
    "Hz, cpm and rpm count cycles: 1 Hz = 2π rad/s. g = 9.80665 m/s².",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Particulars(Result):
    analysis = "show"
    deck: Deck
    segment_masses: tuple[float, ...]
    bodies: tuple[Body, ...]
    mounts: tuple[Mount, ...]
    joints: tuple[Springs, ...]
    frames: dict[int, Frame]
    link_powers: dict[str, dict[int, float]]

    @property
    def mass(self) -> float:
        """Of the segments, the discs and the dry propeller."""
        return sum(self.segment_masses) + sum(body.mass for body in self.bodies)


def particulars(deck: Deck) -> Particulars:
    shaft = Shaft(deck) if deck.segments else None
    return Particulars(
        deck=deck,
        backend="deck",
        notices=deck.notices,
        notes=(*water_note(deck), *CONVENTIONS),
        segment_masses=tuple(shaft.masses().tolist()) if shaft else (),
        bodies=tuple(bodies(deck)) if shaft else (),
        mounts=tuple(mounts(shaft)) if shaft else (),
        joints=tuple(joints(deck)),
        frames={s.throw: frame_of(deck, i) for i, s in enumerate(deck.segments) if s.throw},
        link_powers={each.name: _link_powers(deck.operated(each.name)) for each in deck.all_operations},
    )


def _link_powers(deck: Deck) -> dict[int, float]:
    """What each link passes at rated speed and full load, by its row's index, where the deck shows it."""
    plant = Plant(deck)
    if not deck.rows or not plant.powered:
        return {}
    flows = {link: plant.flow(link) for link in range(len(deck.rows))}
    return {link: flow.power for link, flow in flows.items() if flow is not None}
