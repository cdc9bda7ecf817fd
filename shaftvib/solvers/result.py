"""What every result has."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

from ..model.deck import Deck
from ..notice import Notice


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """`notices` need the user's attention; `notes` say what was assumed. All values are in SI.

    `request` says which calculation gave the result, and with which options.
    """

    analysis: ClassVar[str]
    deck: Deck | None
    backend: str
    notices: tuple[Notice, ...] = ()
    notes: tuple[str, ...] = ()
    request: dict[str, Any] | None = None

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices, as text."""
        return tuple(map(str, self.notices))

    @property
    def title(self) -> str:
        return self.deck.title if self.deck else "Overhung rotor"

    @property
    def exit_code(self) -> int:
        """That of the command which prints this result."""
        return 0


Analysis = Callable[[Deck], Result]
