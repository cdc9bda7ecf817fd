"""The torque ripple that a converter gives a motor."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from .base import Custom, DeckPart, Exponent, Frequency, Order, Quantity, fault, key


def require_one_rate(order: float | None, frequency: float | None) -> None:
    if order is None and frequency is None:
        raise fault("order", "is missing; give an order, or a frequency that does not follow the speed")
    if order is not None and frequency is not None:
        raise fault("frequency", "cannot be combined with order; keep one of them")


def _torque_or_share(value: Any, info: Any) -> float | str:
    """A share stays text, such as 5%, so that it is never taken for N m."""
    if isinstance(value, str) and value.strip().endswith(("%", "％")):
        share = Quantity("ratio", 0).read(value, info)
        if share > 2:
            raise ValueError(f"must be at most 200% of the rated torque, not {value}")
        return f"{100 * share:.12g}%"
    return Quantity("moment", 0).read(value, info)


class Ripple(DeckPart):
    """One harmonic of a motor's air-gap torque: torque · (speed / rated)^exponent · sin(order·θ)."""

    order: Order | None = key("Cycles per turn of the rotor: the electrical order times the pole pairs", None)
    frequency: Frequency | None = key("In place of `order`, if it does not follow the speed", None)
    torque: Annotated[float | str, Custom(_torque_or_share, "moment", type=["number", "string"])] = key(
        "Amplitude; or with %, a share of the motor's rated torque. A bare number is a torque"
    )
    exponent: Exponent = key("Power of speed / rated speed; 2 follows the propeller's torque", 0.0)

    @model_validator(mode="after")
    def _one_rate(self) -> Self:
        require_one_rate(self.order, self.frequency)
        return self

    @property
    def is_share(self) -> bool:
        return isinstance(self.torque, str)

    def amplitude(self, rated_torque: float) -> float:
        """At rated speed."""
        if isinstance(self.torque, str):
            return float(self.torque.removesuffix("%")) / 100 * rated_torque
        return self.torque
