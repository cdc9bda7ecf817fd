"""A bearing as the solvers will see it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..bearings import BearingType
from ..coefficients import SYNONYMS

_SOURCES = {"ball", "journal", "coefficients"}
_OTHER_NAME = SYNONYMS | {long: short for short, long in SYNONYMS.items()}


@dataclass(frozen=True)
class Seat:
    """One bearing on the shaft: its `own` keys, and at a crankshaft journal the `common` ones for the rest."""

    name: str
    x: float
    own: BearingType | None
    common: BearingType | None

    def inherits(self, key: str) -> bool:
        """Whether this key is taken from `engine.main_bearings`."""
        if self.common is None or self.own is None:
            return self.common is not None
        given = self.own.model_fields_set
        if key in given or _OTHER_NAME.get(key) in given:
            return False
        if key not in _SOURCES and key[0] not in "KC":
            return True
        replaces_source = self.own.terms() and _SOURCES & self.common.model_fields_set
        return not (_SOURCES & given or replaces_source)

    def get(self, key: str) -> Any:
        return getattr(self.common if self.inherits(key) else self.own, key, None)

    def is_rigid(self, plane: str) -> bool:
        """Whether the bearing itself, apart from its support, has no direct stiffness in H or in V."""
        short = f"K_{plane}"
        if self.get("ball") or getattr(self.get("journal"), "lateral", False):
            return False
        if any(SYNONYMS[short] in row.terms() for row in (self.get("coefficients") or ())[:1]):
            return False
        return self.get(short) is None and self.get(SYNONYMS[short]) is None

    @property
    def resting_stiffness(self) -> float | None:
        """The vertical one, as a constant or at a table's lowest speed; None if it is given in neither way."""
        rows = self.get("coefficients")
        tabled = rows[0].terms().get("K73") if rows else None
        given = [value for value in (self.get("K_V"), self.get("K73"), tabled) if value is not None]
        return given[0] if given else None

    def moves(self, plane: str) -> bool:
        """Whether the shaft can move here in H or in V."""
        return not self.is_rigid(plane) or getattr(self.get("support"), f"K_{plane}", None) is not None
