"""What excites the train: an engine, the propeller, a given load or a universal joint.

Each source keeps the phases of its orders. An amplitude a stands for Re(a·e^(i·(order·θ + frequency·t))).
Orders are per turn at speed ratio 1.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from ....arrays import ComplexArray, FloatArray
from ....elements.cylinder import ESTIMATED_PRESSURE, RADIAL, TANGENTIAL, CylinderLoads
from ....errors import MissingKeyError, UnsuitableDeckError
from ....model.cardans import universal_joints
from ....model.shaft import Propeller
from ....notice import Notice
from ..assembly.network import AXIAL, TWIST, Form
from ..assembly.parts import Place
from ..assembly.train import Train
from .cardan import CardanSource
from .given import GivenLoad, given_loads
from .running_point import RunningPoint


class ExcitationSource(Protocol):
    """It turns at `ratio` times the deck's speed, and acts through a few load `patterns`.

    One with a fixed `frequency` has the single order 0. All others have the frequency 0.
    """

    ratio: float
    frequency: float
    orders: FloatArray
    patterns: list[Form]

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        """(speed, order, pattern)"""


def _sine(phase: float) -> complex:
    """The amplitude of sin(order·θ + phase)."""
    return -1j * np.exp(1j * phase)


class EngineSource:
    """Gas and inertia loads on each crank. A V engine's second bank is numbered after the first."""

    frequency = 0.0

    def __init__(self, index: int, train: Train, running: RunningPoint, misfiring: bool) -> None:
        engine = train.deck.all_engines[index]
        cranks = train.parts.cranks[index]
        path = train.deck.engine_path(index)
        if not engine.cylinders:
            raise MissingKeyError((*path, "firing_order"), "the engine's excitation needs it")
        radial = AXIAL in train.motions and any(crank.radial for crank in cranks.values())
        self.cylinder = CylinderLoads(engine, radial, misfiring, train.deck.engine_key(index), path)
        self.engine = index
        self._prefix = f"{engine.label}: " if len(train.deck.engines) > 1 else ""
        running.rated_speed("the engine's excitation")
        self._running = running
        self._directions = [TANGENTIAL] if TWIST in train.motions else []
        if radial:
            self._directions.append(RADIAL)
        numbers = sorted(cranks)
        self.patterns = [
            cranks[number].radial if direction == RADIAL else cranks[number].torque
            for number in numbers
            for direction in self._directions
        ]
        self.ratio = cranks[numbers[0]].ratio
        self.orders = self.cylinder.orders * self.ratio
        lags = np.array([engine.firing_angle(number) for number in numbers])
        banks = np.array([lags] if engine.v_angle is None else [lags, lags + engine.v_angle])
        self._phases = np.exp(-1j * self.cylinder.orders[:, None] * banks[:, None])  # (bank, order, crank)
        self.cylinders = banks.size

    def is_like(self, other: EngineSource) -> bool:
        """Whether it puts the same loads on its own cranks at every speed."""
        engines = [dict(each.cylinder.engine) | {"name": None} for each in (self, other)]
        return (
            engines[0] == engines[1]
            and (self.ratio, self._directions) == (other.ratio, other._directions)
            and np.array_equal(self._phases, other._phases)
        )

    def notices(self, loads: FloatArray) -> Iterator[Notice]:
        """At these shares of rated load. All engines share one notice of an estimated pressure."""
        for notice in self.cylinder.notices(loads):
            yield notice if notice.code == ESTIMATED_PRESSURE else notice.prefixed(self._prefix)

    @property
    def notes(self) -> list[str]:
        return [self._prefix + note for note in self.cylinder.notes]

    def _one_cylinder(self, loads: FloatArray, speeds: FloatArray, firing: bool = True) -> ComplexArray:
        """(speed, order, direction)"""
        return self.cylinder.at(loads, speeds * self.ratio, firing)[..., self._directions]

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        return self.at_load(self._running.load(speeds), speeds)

    def at_load(self, loads: FloatArray, speeds: FloatArray) -> ComplexArray:
        """The amplitudes at these pairs of load and speed, which need not be the running point's."""
        on_cranks = self._one_cylinder(loads, speeds)[:, :, None] * self._phases.sum(axis=0)[..., None]
        return on_cranks.reshape(len(speeds), len(self.orders), len(self.patterns))

    def misfiring(self, speeds: FloatArray, cylinders: list[int]) -> ComplexArray:
        """(cylinder, speed, order, pattern): the change when that cylinder, counted from 0, does not fire."""
        loads = self._running.load(speeds)
        lost = self._one_cylinder(loads, speeds, firing=False) - self._one_cylinder(loads, speeds)
        cranks = self._phases.shape[-1]
        change = np.zeros((len(cylinders), *lost.shape[:2], cranks, lost.shape[-1]), dtype=complex)
        for case, cylinder in enumerate(cylinders):
            bank, crank = divmod(cylinder, cranks)
            change[case, :, :, crank] = lost * self._phases[bank, :, crank, None]
        return change.reshape(*change.shape[:3], len(self.patterns))


class PropellerSource:
    """Shares of the mean torque and thrust, at blade rate and its multiples."""

    frequency = 0.0

    def __init__(self, propeller: Propeller, place: Place, train: Train, running: RunningPoint) -> None:
        assert propeller.blades is not None
        self._loads = [load for load in propeller.excitation if load.torque or load.thrust]
        if any(load.torque for load in self._loads):
            running.require_power("the propeller's excitation")
        self._rated = running.rated_speed("the propeller's excitation")
        self._running = running
        self._motions = train.motions
        self.ratio = place.ratio
        self.orders = np.array([load.multiple * propeller.blades * place.ratio for load in self._loads])
        self.patterns = [place.twist, place.axial]

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        found = np.zeros((len(speeds), len(self._loads), 2), dtype=complex)
        for i, load in enumerate(self._loads):
            # The mean loads bring the square of speed themselves, on the propeller law.
            wave = _sine(load.phase) * (speeds / self._rated) ** (load.exponent - 2)
            if load.torque and TWIST in self._motions:
                found[:, i, 0] = -load.torque * self._running.propeller_torque(speeds) * wave
            if load.thrust and AXIAL in self._motions:
                found[:, i, 1] = load.thrust * self._running.thrust(speeds) * wave
        return found


class GivenSource:
    """A given load: amplitude · (speed / rated)^exponent · sin(order·θ + phase)."""

    def __init__(self, load: GivenLoad, train: Train, running: RunningPoint) -> None:
        excitation = load.excitation
        place = load.place
        if excitation.force and AXIAL in train.motions and not place.axial:
            message = "acts on a row with no axial link; add axial_stiffness"
            raise UnsuitableDeckError((*load.path, "force"), message)
        self.at = place.name
        self.motor = load.motor
        self._exponent = excitation.exponent
        self._rated = running.rated_speed("an excitation that follows speed") if excitation.exponent else 1.0
        self.ratio = place.ratio
        self.orders = np.array([(excitation.order or 0.0) * place.ratio])
        self.frequency = excitation.frequency or 0.0
        self.patterns = []
        sizes = []
        loads = ((excitation.torque, place.twist, TWIST), (excitation.force, place.axial, AXIAL))
        for size, pattern, motion in loads:
            if size is not None:
                self.patterns.append(pattern)
                sizes.append(size if motion in train.motions else 0.0)
        self._at_rated = _sine(excitation.phase) * np.array(sizes)

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        return ((speeds / self._rated) ** self._exponent)[:, None, None] * self._at_rated


def sources_of(
    train: Train, running: RunningPoint, misfiring: bool
) -> tuple[list[ExcitationSource], list[Notice]]:
    """The running engines, the propeller, given loads and joints; and a notice for each part that excites nothing."""
    deck = train.deck
    propeller = deck.propeller
    others: list[ExcitationSource] = []
    notices = []
    blade_loads = propeller.excitation if propeller else ()
    if propeller and train.propeller and any(load.torque or load.thrust for load in blade_loads):
        others.append(PropellerSource(propeller, train.propeller, train, running))
    if AXIAL in train.motions and any(load.thrust for load in blade_loads) and not deck.thrust.force:
        text = "the blade-rate thrust is a share of thrust.force, which is not given, so it excites nothing"
        notices.append(Notice("no-mean-thrust", "thrust.force", text))
    others += [GivenSource(load, train, running) for load in given_loads(train, sized=True)]
    joints = [joint for joint in universal_joints(deck) if train.plant.link_turns(joint.row)]
    others += [CardanSource(joint, train, running) for joint in joints]
    engines: list[ExcitationSource] = []
    for index in running.plant.running:
        engine = deck.all_engines[index] if deck.all_engines else None
        key = deck.engine_key(index)
        if index in train.parts.cranks and engine and (engine.has_gas_data or not others):
            engines.append(EngineSource(index, train, running, misfiring))
        elif index in train.parts.cranks:
            mend = f"give {key}.mean_indicated_pressure, harmonics or pressure_curves"
            notices.append(Notice("no-gas-excitation", key, f"the cylinders excite nothing: {mend}"))
        elif engine and engine.is_reciprocating:
            text = f"the {key} excites nothing: give the rows their cylinder, or the segments their throw"
            notices.append(Notice("no-cranks", key, text))
    for index in running.plant.dragged:
        name = deck.all_engines[index].label
        text = f"'{name}' does not run but is clutched in, and is assumed to excite nothing; add its clutch to open"
        notices.append(Notice("dragged-engine", deck.engine_key(index), text))
    if not engines and not others:
        cure = "a forced response needs it, an engine with cylinders or a ripple, or propeller.excitation"
        raise MissingKeyError(("excitations",), cure)
    return engines + others, notices
