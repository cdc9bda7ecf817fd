"""Where the mean torques act on the train, and which way round each section counts."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...model.deck import Deck
from ..coupled_axtor.assembly.network import Form, blend
from ..coupled_axtor.assembly.parts import Place, Section
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.excitation.running_point import RunningPoint


class BollardPull(RunningPoint):
    """The propeller would take the installed power at the speed `absorbing`, and the engines' load balances it.

    The propeller's damping, its blade-rate loads and the thrust all follow from that load.
    """

    def __init__(self, deck: Deck, absorbing: float) -> None:
        super().__init__(deck)
        self._absorbing = absorbing

    def load(self, speeds: FloatArray) -> FloatArray:
        rated = self.rated_speed("a run up")
        flow = self.plant.propeller_flow
        at_rated = self.plant.installed_power * (rated / self._absorbing) ** 3 + flow.taken
        return at_rated / self.plant.whole_flow.power * (speeds / rated) ** 2


def engine_pattern(train: Train, engine: int) -> Form:
    """The loads from a referred torque of 1: on its cranks, on the rows that it drives, or else on its rotor."""
    cranks = list(train.parts.cranks.get(engine, {}).values())
    if cranks:
        return blend(*((1 / len(cranks) / crank.ratio, crank.torque) for crank in cranks))
    places = train.rotors(engine)
    return blend(*((1 / len(places) / place.ratio, place.twist) for place in places))


def load_place(train: Train) -> Place:
    """Where the power that no consumer takes leaves: the propeller, or else the end that is not the free one."""
    deck = train.deck
    if train.propeller:
        return train.propeller
    if deck.drive_end is not None:
        return train.parts.stations[0]
    return train.parts.named[deck.rows[_sink(train)].name]


def _sink(train: Train) -> int:
    plant = train.plant
    sink = train.deck.shaft_row
    if sink is not None and sink in plant.turning:
        return sink
    consumers = [row for row in sorted(plant.turning) if train.deck.rows[row].power] or plant.generators
    ends = [row for row in plant.tree.ends if row in plant.turning and row != plant.free_end()]
    return (consumers or ends or sorted(plant.turning))[-1]


def resisting_torques(
    train: Train, running: RunningPoint, speeds: FloatArray
) -> list[tuple[Place, FloatArray]]:
    """The propeller's and each consumer's referred torque at the running point, over these speeds."""
    plant = running.plant
    deck = train.deck
    if not plant.powered or deck.speed.rated is None:
        return []
    given = running.signed_torque(plant.whole_flow, speeds)
    powers = {row: deck.rows[row].power or 0.0 for row in sorted(plant.turning) if deck.rows[row].power}
    places = [train.parts.named[deck.rows[row].name] for row in powers]
    has_propeller = deck.shaft_row is not None and plant.shaft_turns
    if powers and not has_propeller and (plant.is_generator_set or deck.shaft_row is not None):
        torques = [given * power / sum(powers.values()) for power in powers.values()]
        return list(zip(places, torques, strict=True))
    torques = [power / deck.speed.rated * (speeds / deck.speed.rated) ** 2 for power in powers.values()]
    return [(load_place(train), given - sum(torques)), *zip(places, torques, strict=True)]


def section_signs(train: Train) -> FloatArray:
    """+1 or −1 for each section, such that its torque is positive as it is when driving ahead."""
    plant = train.plant
    beyond = plant.tree.beyond_links(_sink(train)) if train.deck.rows else {}
    return np.array([_sign(train, section, beyond) for section in train.parts.sections])


def _sign(train: Train, section: Section, beyond: dict[int, set[int]]) -> float:
    """A link's strain is its far end's twist less its own row's, and a segment's is fore less aft."""
    if section.path[0] != "mass_elastic":
        return 1.0
    link = int(section.path[-1])
    drivers = train.plant.drivers
    towards_load = -1.0 if link in beyond[link] else 1.0
    driven = any(beyond[link].intersection(rows) for rows in drivers.values())
    consuming = any(train.deck.rows[row].power for row in beyond[link]) or bool(drivers and section.flow)
    return -towards_load if consuming and not driven else towards_load
