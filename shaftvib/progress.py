"""What a long calculation is doing, and how far it is. Any layer may say so here, and only `cli/` shows it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(eq=False)
class Stage:
    """Work of `count` steps, if that is known, of which some are `done`. `name` is that of the step in hand."""

    title: str
    count: int | None = None
    done: int = 0
    name: str = ""


STAGES: ContextVar[list[Stage] | None] = ContextVar("stages", default=None)
"""The stages that have begun and not ended, from the outermost. None if nobody watches."""
WATCHER = "shaftvib progress"
"""The name of the thread that shows them."""


@contextmanager
def stage(title: str, count: int | None = None) -> Iterator[Stage]:
    """The work within it, which may count its own steps in `done`."""
    own = Stage(title, count)
    stages = STAGES.get()
    if stages is None:
        stages = []
    stages.append(own)
    try:
        yield own
    finally:
        stages.remove(own)


def steps(
    items: Iterable[T], title: str, count: int | None = None, name: Callable[[T], str] | None = None
) -> Iterator[T]:
    """The items, as a stage of one step each. Give the `count` of those that have no length."""
    with stage(title, len(items) if isinstance(items, Sized) else count) as own:
        for item in items:
            own.name = name(item) if name else ""
            yield item
            own.done += 1
