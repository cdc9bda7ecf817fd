"""Given vibration of the structure under a bearing."""

from typing import Annotated, Self

from pydantic import model_validator

from .base import Angle, DeckPart, Order, Quantity, fault, key

_Amplitude = Annotated[float, Quantity("length", -1, 1)]


class FootMotion(DeckPart):
    """One harmonic of a bearing's foot, for `lateral --response`: amplitude · cos(order·θ + phase)."""

    order: Order = key("Cycles per turn of the shaft")
    H: _Amplitude = key("Horizontal amplitude", 0.0)
    V: _Amplitude = key("Vertical amplitude", 0.0)
    phase: Angle = key("Phase, against the other feet's motion in this order", 0.0)
    phase_V: Angle = key("Lead of V over H", 0.0)
    exponent: Annotated[float, Quantity("ratio", 0, 6)] = key(
        "Power of speed / rated speed; 0 keeps the amplitudes at every speed", 0.0
    )

    @model_validator(mode="after")
    def _has_amplitude(self) -> Self:
        if not self.model_fields_set & {"H", "V"}:
            raise fault("V", "is missing; give an amplitude in H or V, such as V: 0.05 mm")
        return self
