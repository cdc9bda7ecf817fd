"""One line on a terminal, which shows the progress of a long call and leaves no trace."""

from __future__ import annotations

import os
import threading
import time
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TextIO

from ..progress import STAGES, WATCHER, Stage

QUIET_SECONDS = 1.0
"""A call that ends sooner shows nothing."""
_REDRAW_SECONDS = 0.2
_BAR = 10
_USUAL_COLUMNS = 80
_ECHO = len("^C")
"""The terminal shows Ctrl-C after the line, and that is removed too."""


def status_text(stages: Sequence[Stage], seconds: float, columns: int) -> str:
    """The bar is that of the outermost stage with several steps. Where room lacks, outer stages are left out."""
    counted = next((each for each in stages if (each.count or 0) > 1), None)
    text = f"{seconds:.0f} s "
    if counted and counted.count:
        filled = min(_BAR * counted.done // counted.count, _BAR)
        text += f"[{'#' * filled:-<{_BAR}}] "
    parts = list(filter(None, map(_described, stages)))
    while len(parts) > 1 and _width(text + " > ".join(parts)) > columns:
        del parts[0]
    text += " > ".join(parts)
    text = "".join(c if c.isprintable() else " " for c in text)[:columns]
    while _width(text) > columns:
        text = text[:-1]
    return text


def _described(stage: Stage) -> str:
    """A single step is not counted."""
    if stage.count in (0, 1):
        return stage.name
    text = stage.title
    if stage.count:
        text += f" {min(stage.done + 1, stage.count)}/{stage.count}"
    elif stage.done:
        text += f" {stage.done + 1}"
    return f"{text}: {stage.name}" if stage.name else text


def _width(text: str) -> int:
    """In columns, at most."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


class _Line:
    """It is written over with a carriage return and spaces, which every terminal knows."""

    def __init__(self, terminal: TextIO) -> None:
        self.stages: list[Stage] = []
        self.lock = threading.RLock()
        self.ended = threading.Event()
        self._terminal = terminal
        self._shown = ""

    def follow(self) -> None:
        """Runs in a thread of its own, so the seconds count on during a long step."""
        start = time.monotonic()
        pause = QUIET_SECONDS
        while not self.ended.wait(pause):
            pause = _REDRAW_SECONDS
            with self.lock:
                stages = [] if self.ended.is_set() else list(self.stages)
                self.show(status_text(stages, time.monotonic() - start, self._columns()) if stages else "")

    def show(self, text: str) -> None:
        encoding = self._terminal.encoding or "utf-8"
        text = text.encode(encoding, "replace").decode(encoding)  # a respelling could be too long
        if text == self._shown:
            return
        blanks = " " * (min(_width(self._shown), self._columns()) + _ECHO - _width(text))
        self._shown = text
        with suppress(OSError, ValueError):
            self._terminal.write(f"\r{text}{blanks}\r{text}" if text else f"\r{blanks}\r")
            self._terminal.flush()

    def _columns(self) -> int:
        """Those that the text may fill. A line that wraps cannot be written over."""
        columns = 0
        with suppress(OSError, ValueError):
            columns = os.get_terminal_size(self._terminal.fileno()).columns
        return max((columns or _USUAL_COLUMNS) - _ECHO - 1, 0)


_LINE: ContextVar[_Line | None] = ContextVar("line", default=None)


@contextmanager
def showing_progress(stream: TextIO | None) -> Iterator[None]:
    """Of the work within it, if the stream is a terminal."""
    if not (stream and stream.isatty()):
        yield
        return
    line = _Line(stream)
    stages_before = STAGES.set(line.stages)
    line_before = _LINE.set(line)
    try:
        threading.Thread(target=line.follow, name=WATCHER, daemon=True).start()
        yield
    finally:
        line.ended.set()
        with line.lock:
            line.show("")
        _LINE.reset(line_before)
        STAGES.reset(stages_before)


@contextmanager
def status_hidden() -> Iterator[None]:
    """For any other writing to the terminal."""
    line = _LINE.get()
    if line is None:
        yield
        return
    with line.lock:
        line.show("")
        yield
