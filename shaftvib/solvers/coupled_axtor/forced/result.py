"""What a forced response gives."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ....arrays import FloatArray, IntArray
from ....notice import Notice
from ..assembly.parts import Section
from ..excitation.orders import Order, order_name
from .peaks import Peak
from .resonances import Resonance, StandingResonance
from .response import Response


@dataclass(frozen=True, eq=False)
class Signal:
    """One quantity over speed: half the range of all orders together, and the amplitudes (speed, order).

    With misfiring, `cylinder` is the one that does not fire: the worst at each speed, if all were tried.
    """

    total: FloatArray
    by_order: FloatArray
    cylinder: IntArray | None


@dataclass(frozen=True, eq=False)
class SectionResponse:
    """Torque is that at the section's own speed. `stress` needs a diameter, `mean_torque` the power,
    and `power_loss` a damping of the section's own."""

    section: Section
    torque: Signal
    stress: Signal | None
    mean_torque: FloatArray | None
    power_loss: Signal | None = None


@dataclass(frozen=True, eq=False)
class SolvedLines:
    """Each line's response and its resonances, which a misfire does not change."""

    responses: list[Response]
    resonances: list[list[Resonance]]


@dataclass(frozen=True, eq=False)
class Forced:
    """Speeds and orders are those at speed ratio 1. `estimate` marks a result that depends on an estimated cycle.

    `acting` holds the orders again, source by source. A load at a fixed frequency has the order 0, and that
    frequency stands at the same place in `fixed`.
    """

    speeds: FloatArray
    orders: FloatArray
    fixed: FloatArray
    acting: tuple[Order, ...]
    sections: tuple[SectionResponse, ...]
    twist: Signal
    travel: Signal | None
    thrust: Signal | None
    mean_thrust: FloatArray | None
    resonances: tuple[Resonance, ...]
    standing: tuple[StandingResonance, ...]
    find_peaks: Callable[[], list[Peak]]
    misfire: int | str | None
    coupled: bool
    estimate: bool
    notices: tuple[Notice, ...] = ()
    notes: tuple[str, ...] = ()
    find_masses: Callable[[], dict[str, Signal]] = dict
    solved_lines: SolvedLines | None = field(default=None, repr=False)

    @cached_property
    def peaks(self) -> tuple[Peak, ...]:
        """Found when first asked for, since no criterion reads them."""
        return tuple(self.find_peaks())

    @cached_property
    def masses(self) -> dict[str, Signal]:
        """The twist of each row, disc, bearing and damper ring, at its own speed. Found when first asked for."""
        return self.find_masses()

    def order_name(self, order: float) -> str:
        """By its source, such as `engine 4.5`."""
        return order_name(order, self.acting)

    @cached_property
    def order_names(self) -> list[str]:
        """Of each of the `orders`."""
        pairs = zip(self.orders.tolist(), self.fixed.tolist(), strict=True)
        return [order_name(order, self.acting, frequency) for order, frequency in pairs]

    @property
    def frequencies(self) -> FloatArray:
        """(speed, order)"""
        return np.outer(self.speeds, self.orders) + self.fixed

    @property
    def unbounded(self) -> tuple[Resonance, ...]:
        return tuple(resonance for resonance in self.resonances if resonance.unbounded)
