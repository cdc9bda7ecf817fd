"""The errors a user can cause. Each carries the exit code of the command that meets it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

KeyPath = tuple[str | int, ...]


def numbered_key(path: KeyPath) -> str:
    """As `--set` takes it, with each item of a list given by its number."""
    return ".".join(str(step + 1 if isinstance(step, int) else step) for step in path)


class ShaftvibError(Exception):
    """Base of every error that is the input's fault and not the program's.

    A `hint` names the command or option that helps. The report leaves it out, and shows only the `text`.
    """

    exit_code = 2

    def __init__(self, *args: object, hint: str = "") -> None:
        super().__init__(*args)
        self.hint = hint

    @property
    def text(self) -> str:
        return super().__str__()

    def __str__(self) -> str:
        return f"{self.text}; {self.hint}" if self.hint else self.text


class UsageError(ShaftvibError):
    """A bad option, argument or output file."""


class NoSolutionError(ShaftvibError):
    """A valid deck with no solution: buckled, not supported, or limits that cannot be met."""

    exit_code = 3


class UnsuitableDeckError(ShaftvibError):
    """A valid deck that lacks, or has wrong, what one analysis needs at `path`."""

    lacking = False

    def __init__(self, path: KeyPath, message: str, *, hint: str = "") -> None:
        super().__init__(path, message, hint=hint)
        self.path = path
        self.statement = message

    @property
    def message(self) -> str:
        return f"{self.statement}; {self.hint}" if self.hint else self.statement

    @property
    def key(self) -> str:
        return numbered_key(self.path)

    @property
    def text(self) -> str:
        return f"{self.key}: {self.statement}"


class MissingKeyError(UnsuitableDeckError):
    """The key at `path` is absent, as against wrong. The `cure` says why it is needed, and what to write."""

    lacking = True

    def __init__(self, path: KeyPath, cure: str, *, hint: str = "") -> None:
        super().__init__(path, f"is missing; {cure}", hint=hint)
        self.args = path, cure
        self.cure = cure


@dataclass(frozen=True)
class Problem:
    """One fault in a file. The message says what is wrong and how to mend it."""

    file: str
    line: int | None
    key: str
    message: str

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return ": ".join(part for part in (place, self.key, self.message) if part)


class DeckError(ShaftvibError):
    """Every fault found in a deck, a reference file or a table."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    @classmethod
    def at(cls, file: str, line: int | None, message: str, key: str = "") -> DeckError:
        return cls([Problem(file, line, key, message)])

    @property
    def text(self) -> str:
        return "\n".join(map(str, self.problems))


def suggest(word: str, choices: Iterable[str]) -> str:
    """The mend for an unknown word: its nearest choice, or else the choices."""
    by_folded = {choice.casefold(): choice for choice in choices}
    near = get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.65)
    if near:
        return f"did you mean '{by_folded[near[0]]}'?"
    if not by_folded:
        return "there are none to choose from"
    listed = list(by_folded.values())
    return "use one of " + ", ".join(listed[:24]) + (", ..." if len(listed) > 24 else "")
