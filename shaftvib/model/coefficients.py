"""A bearing's stiffness and damping: the lower-left block of the 8×8 point matrix."""

from typing import Annotated, Self

from pydantic import model_validator

from .base import (
    Damping,
    DeckPart,
    Quantity,
    Speed,
    Stiffness,
    TorsionalDamping,
    TorsionalStiffness,
    fault,
    key,
)

_CrossStiffness = Annotated[float, Quantity("stiffness")]
_CrossRotary = Annotated[float, Quantity("torsional_stiffness")]
_ForcePerSlope = Annotated[float, Quantity("force_per_slope")]
_MomentPerDeflection = Annotated[float, Quantity("moment_per_deflection")]
_CrossDamping = Annotated[float, Quantity("damping")]
_CrossRotaryDamping = Annotated[float, Quantity("torsional_damping")]
_ForcePerSlopeRate = Annotated[float, Quantity("force_per_slope_rate")]
_MomentPerVelocity = Annotated[float, Quantity("moment_per_velocity")]

SYNONYMS = {"K_H": "K51", "K_V": "K73", "C_H": "C51", "C_V": "C73"}
OTHER_NAME = SYNONYMS | {long: short for short, long in SYNONYMS.items()}
_BY_AXES = {"xx": "_H", "xy": "53", "yx": "71", "yy": "_V"}
"""As bearing makers and rotor programs name them, with x as H and y as V: Kxy is force x from deflection y."""


class Coefficients(DeckPart):
    """The bearing acts on the shaft with −K·u − C·u̇. A plane with no direct stiffness is rigid."""

    aliases = {f"{letter}{axes}": f"{letter}{term}" for letter in "KC" for axes, term in _BY_AXES.items()}

    K_H: Stiffness | None = key("Horizontal stiffness, the same as K51; rigid if absent", None)
    K_V: Stiffness | None = key("Vertical stiffness, the same as K73; rigid if absent", None)
    C_H: Damping | None = key("Horizontal damping, the same as C51", None)
    C_V: Damping | None = key("Vertical damping, the same as C73", None)
    K51: Stiffness | None = key("Force H from deflection H", None)
    K52: _ForcePerSlope | None = key("Force H from slope H", None)
    K53: _CrossStiffness | None = key("Force H from deflection V", None)
    K54: _ForcePerSlope | None = key("Force H from slope V", None)
    K61: _MomentPerDeflection | None = key("Moment H from deflection H", None)
    K62: TorsionalStiffness | None = key("Moment H from slope H", None)
    K63: _MomentPerDeflection | None = key("Moment H from deflection V", None)
    K64: _CrossRotary | None = key("Moment H from slope V", None)
    K71: _CrossStiffness | None = key("Force V from deflection H", None)
    K72: _ForcePerSlope | None = key("Force V from slope H", None)
    K73: Stiffness | None = key("Force V from deflection V", None)
    K74: _ForcePerSlope | None = key("Force V from slope V", None)
    K81: _MomentPerDeflection | None = key("Moment V from deflection H", None)
    K82: _CrossRotary | None = key("Moment V from slope H", None)
    K83: _MomentPerDeflection | None = key("Moment V from deflection V", None)
    K84: TorsionalStiffness | None = key("Moment V from slope V", None)
    C51: Damping | None = key("Force H from rate of deflection H", None)
    C52: _ForcePerSlopeRate | None = key("Force H from rate of slope H", None)
    C53: _CrossDamping | None = key("Force H from rate of deflection V", None)
    C54: _ForcePerSlopeRate | None = key("Force H from rate of slope V", None)
    C61: _MomentPerVelocity | None = key("Moment H from rate of deflection H", None)
    C62: TorsionalDamping | None = key("Moment H from rate of slope H", None)
    C63: _MomentPerVelocity | None = key("Moment H from rate of deflection V", None)
    C64: _CrossRotaryDamping | None = key("Moment H from rate of slope V", None)
    C71: _CrossDamping | None = key("Force V from rate of deflection H", None)
    C72: _ForcePerSlopeRate | None = key("Force V from rate of slope H", None)
    C73: Damping | None = key("Force V from rate of deflection V", None)
    C74: _ForcePerSlopeRate | None = key("Force V from rate of slope V", None)
    C81: _MomentPerVelocity | None = key("Moment V from rate of deflection H", None)
    C82: _CrossRotaryDamping | None = key("Moment V from rate of slope H", None)
    C83: _MomentPerVelocity | None = key("Moment V from rate of deflection V", None)
    C84: TorsionalDamping | None = key("Moment V from rate of slope V", None)

    @model_validator(mode="after")
    def _once(self) -> Self:
        for short, long in SYNONYMS.items():
            if getattr(self, short) is not None and getattr(self, long) is not None:
                raise fault(long, f"is the same as {short}; keep one of them")
        return self

    def terms(self) -> dict[str, float]:
        """The coefficients that are given, under their names K51…C84."""
        given = ((name, getattr(self, name)) for name in sorted(self.model_fields_set & _NAMES))
        return {SYNONYMS.get(name, name): value for name, value in given if value is not None}


_NAMES = frozenset(Coefficients.model_fields)


class CoefficientRow(Coefficients):
    """A bearing's coefficients at one speed. It takes every K and C key of a bearing."""

    speed: Speed = key("Shaft speed")
