"""Torques that follow from the other loads: the drive of a ramp in speed, and the drag of vibration."""

from __future__ import annotations

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray
from ..coupled_axtor.assembly.network import Form
from .modal import ModalTrain
from .motion import TrainLoad, TrainMotion
from .stepping import Balance

DRIVE = 0
WHOLE_TRAIN = 1


class Reserve(TrainLoad):
    """The first two patterns of every run, through which a balance acts: the engines, and the train as one body."""

    responsive = False

    def __init__(self, drive: Form, whole_train: Form) -> None:
        self.patterns = [drive, whole_train]

    def forces(self, motion: TrainMotion) -> FloatArray:
        return np.zeros((2, len(motion.times)))


class Driven(Balance):
    """The engines give whatever the other slow loads leave wanting for the `accelerating` torque.

    `driving` is each pattern's referred torque per force; zero for a harmonic load, which only vibrates the train.
    """

    def __init__(self, driving: FloatArray, accelerating: float) -> None:
        self._driving = driving
        self._accelerating = accelerating

    def corrected(self, forces: FloatArray, motion: TrainMotion, roots: ComplexArray) -> FloatArray:
        forces[DRIVE] = self._accelerating - self._driving @ forces
        forces[WHOLE_TRAIN] = -self._accelerating
        return forces


class VibrationDrag(Balance):
    """The power that the `harmonic` loads put into vibration comes out of the rotation, and slows a run up."""

    def __init__(self, modal: ModalTrain, harmonic: BoolArray) -> None:
        self._harmonic = harmonic
        self._velocities = modal.velocities[harmonic]

    def corrected(self, forces: FloatArray, motion: TrainMotion, roots: ComplexArray) -> FloatArray:
        power = (forces[self._harmonic] * (self._velocities @ roots).real).sum(axis=0)
        forces[WHOLE_TRAIN] = -power / np.maximum(motion.speed, 1e-6)
        return forces
