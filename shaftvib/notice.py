"""A warning, as data. The program decides by a notice's `code`, and never by its words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Notice:
    """`code` is a stable name for the kind of warning, such as `unused-key`.

    `path` is the deck key that the warning is about, as `--set` takes it, or is empty. `text` is whole for a
    reader who has no command line. `hint` adds the command or option that helps, and the report leaves it out.
    """

    code: str
    path: str
    text: str
    hint: str = ""

    def __str__(self) -> str:
        return f"{self.text}; {self.hint}" if self.hint else self.text

    def prefixed(self, words: str) -> Notice:
        """With the case in which it holds before its text, such as "in 'ballast': "."""
        return replace(self, text=words + self.text)


def distinct(*groups: Iterable[Notice]) -> tuple[Notice, ...]:
    """Each notice once, in the order of its first appearance."""
    return tuple(dict.fromkeys(notice for group in groups for notice in group))


def by_case(cases: Mapping[str, Sequence[Notice]]) -> tuple[Notice, ...]:
    """The notices of several named cases. A notice that holds only in some cases is given their names."""
    found = []
    for notice in distinct(*cases.values()):
        names = [f"'{name}'" for name, notices in cases.items() if notice in notices]
        found.append(notice if len(names) == len(cases) else notice.prefixed(f"in {', '.join(names)}: "))
    return tuple(found)
