"""One shaft line, for every analysis."""

from __future__ import annotations

from functools import cached_property
from typing import Self

from pydantic import ValidationInfo, model_validator

from ..errors import UnsuitableDeckError
from ..notice import Notice
from .consistency import inconsistencies
from .description import Description
from .usage.unused import key_name, unused_keys, unused_messages


class Deck(Description):
    """One shaft line. A command asks only for the parts that it needs."""

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        if not info.context:  # the deck reader asks for them itself, to give each its line
            if self.units:
                raise ValueError(
                    "units: works only in load_deck and parse_deck; here give each value its unit"
                )
            for path, message in inconsistencies(self):
                raise ValueError(str(UnsuitableDeckError(path, message)))
        return self

    @property
    def notices(self) -> tuple[Notice, ...]:
        return tuple(Notice("uncoded", "", warning) for warning in self.warnings)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What reading the deck warned of; for one built in Python, its unused keys."""
        if self._warnings is not None:
            return self._warnings
        if self._original is not None:  # a key that rests in one operation may act in another
            return self._original.warnings
        return tuple(
            f"{self._places.get(path) or key_name(self, path)}: {message}"
            for path, message in unused_messages(unused_keys(self))
        )
