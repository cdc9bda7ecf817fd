"""A synchronous generator's electrical data, and its maker's limits on the rotor."""

from math import pi
from typing import Annotated

import numpy as np

from ..arrays import FloatArray
from .base import DeckPart, MomentSize, Quantity, Whole, key

USUAL_POWER_FACTOR = 0.8


class Generator(DeckPart):
    """A synchronous generator, whose rotor is this row. `check` simulates its short circuits and load steps."""

    pole_pairs: Annotated[int, Whole(1, 100)] = key("Half the number of poles")
    apparent_power: Annotated[float, Quantity("apparent_power", positive=True)] = key(
        "Rated, such as 1250 kVA"
    )
    subtransient_reactance: Annotated[float, Quantity("ratio", 1e-4, 1, positive=True)] = key(
        "x″d per unit, such as 0.16 or 16%"
    )
    time_constant: Annotated[float, Quantity("time", 1e-4, 1e3, positive=True)] | None = key(
        "The decay of a short circuit's torque; without it the torque does not decay", None
    )
    max_rotor_torque: MomentSize | None = key(
        "Maker's limit on the rotor's vibratory torque in service", None
    )
    max_passing_torque: MomentSize | None = key("The same at any speed, such as in starting", None)
    max_swing: Annotated[float, Quantity("angle", 0, pi / 2, positive=True)] | None = key(
        "Maker's limit on the rotor's swing, as an electrical angle", None
    )
    max_irregularity: Annotated[float, Quantity("ratio", 0, 1, positive=True)] | None = key(
        "Maker's limit on the range of the rotor's speed, over its mean", None
    )

    def short_circuit(self, phases: int, rated: float, speed: float, times: FloatArray) -> FloatArray:
        """The braking torque in the air gap, after a fault of two or three phases at the terminals.

        With Q = S/(Ω·x″d) at the rotor's `rated` speed Ω, and ω = pole pairs · `speed`, three phases give Q·sin ωt.
        Two give Q·(sin ωt − ½·sin 2ωt), if the negative-sequence reactance equals x″d. Both decay as exp(−t/T).
        These are the usual formulas of practice, and no rule gives them.
        """
        angle = self.pole_pairs * speed * times
        wave = np.sin(angle) - (np.sin(2 * angle) / 2 if phases == 2 else 0.0)
        decay = np.exp(-times / (self.time_constant or np.inf))
        return self.apparent_power / (rated * self.subtransient_reactance) * wave * decay
