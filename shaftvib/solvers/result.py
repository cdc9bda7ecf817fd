"""What every result has."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from ..model.deck import Deck


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """`warnings` need the user's attention; `notes` say what was assumed. All values are in SI."""

    analysis: ClassVar[str]
    deck: Deck | None
    backend: str
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return self.deck.title if self.deck else "Overhung rotor"

    @property
    def exit_code(self) -> int:
        """That of the command which prints this result."""
        return 0


Analysis = Callable[[Deck], Result]
