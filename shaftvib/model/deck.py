"""One shaft line, for every analysis."""

from __future__ import annotations

from functools import cached_property
from typing import Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from ..errors import UnsuitableDeckError
from ..notice import Notice
from .consistency import inconsistencies
from .cross_checks.doubt import Doubt
from .cross_checks.every import doubts_about, warnings_of
from .description import Description
from .paths import key_name
from .table_account import TableAccount
from .usage.unused import unused_keys, unused_messages


class Deck(Description):
    """One shaft line. A command asks only for the parts that it needs.

    `load_deck` and `parse_deck` return one. It cannot be changed, and its attributes are in SI.

    Args:
        **keys: The keys of a deck file, which docs/keys.md lists. A quantity is text with a unit, or a
            number in SI. The key `units` and the names of CSV files work only in `load_deck` and `parse_deck`.

    Raises:
        ValueError: A value is wrong, or the parts do not fit together.

    Example:
        >>> deck = shaftvib.Deck(segments=[{"length": "6500 mm", "diameter": 0.25}])
        >>> deck.length
        6.5
    """

    _doubts: tuple[Doubt, ...] | None = PrivateAttr(None)
    _accounts: tuple[TableAccount, ...] = PrivateAttr(())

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

    def doubting(self, doubts: tuple[Doubt, ...]) -> Self:
        """Record the doubts from reading the deck, some of which only its text shows."""
        self._doubts = doubts
        return self

    def read_from(self, accounts: tuple[TableAccount, ...]) -> Self:
        self._accounts = accounts
        return self

    @property
    def table_accounts(self) -> tuple[TableAccount, ...]:
        """What became of the cells of each CSV file and sheet that the deck names."""
        return self._accounts if self._original is None else self._original.table_accounts

    @cached_property
    def doubts(self) -> tuple[Doubt, ...]:
        """The values that contradict the rest of the deck or physics, or are beyond common practice."""
        if self._original is not None:
            return self._original.doubts
        return doubts_about(self) if self._doubts is None else self._doubts

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings from reading the deck. For a deck that was built in Python, its doubted and unused keys."""
        if self._notices is not None:
            return self._notices
        if self._original is not None:  # a key that is unused in one operation may act in another
            return self._original.notices
        unused = [("unused-key", path, message) for path, message in unused_messages(unused_keys(self))]
        found = []
        for code, path, message in (*warnings_of(self.doubts), *unused):
            key = key_name(self, path)
            found.append(Notice(code, key, f"{self._places.get(path, key)}: {message}" if path else message))
        return tuple(found)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices, as text."""
        return tuple(map(str, self.notices))
