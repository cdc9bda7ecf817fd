"""Results go to standard output, and everything else to standard error."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..deck.overwrite_guard import register_output, require_not_output
from ..errors import UsageError
from .console import RESPELL
from .status import status_hidden


def tell(kind: str, *lines: str) -> None:
    """Control characters from a file or its name would act on the terminal, so they become spaces."""
    with status_hidden(), suppress(OSError, AttributeError):
        for line in lines:
            sys.stderr.write("".join(c if c.isprintable() else " " for c in f"{kind}: {line}") + "\n")
        sys.stderr.flush()


def wants_colour() -> bool:
    return (
        bool(sys.stdout and sys.stdout.isatty())
        and not os.environ.get("NO_COLOR")
        and os.environ.get("TERM") != "dumb"
        and not _is_old_windows_console()
    )


def _is_old_windows_console() -> bool:
    """It would print the codes of colours as text."""
    if os.name != "nt":
        return False
    from rich.console import detect_legacy_windows

    return detect_legacy_windows()


def _encoded(content: str | bytes, encoding: str, errors: str) -> bytes:
    return content if isinstance(content, bytes) else content.encode(encoding, errors)


@status_hidden()
def emit(content: str | bytes, output: Path | None) -> None:
    """Text goes in UTF-8, except to a terminal that has another encoding."""
    if output is not None and str(output) != "-":
        from ..output.files import write_file

        write_file(output, _encoded(content, "utf-8", "replace"))
        return
    if sys.stdout is None:
        raise UsageError("standard output is closed; give --output")
    try:
        encoding = sys.stdout.encoding if sys.stdout.isatty() else "utf-8"
        data = memoryview(_encoded(content, encoding, RESPELL))
        while data:  # unbuffered output may take only a part
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        if os.name == "nt" and error.errno == errno.EINVAL:  # how Windows reports a closed pipe
            raise BrokenPipeError(errno.EPIPE, error.strerror) from None
        raise UsageError(f"cannot write the output: {error.strerror}") from None


def guard_outputs(inputs: Iterable[str | Path | None], outputs: Iterable[Path | None]) -> None:
    """Checks before any work that no output overwrites an input. A further input is checked when it is read."""
    from ..output.files import require_writable

    files = [path for path in outputs if path and str(path) != "-"]
    for file in files:
        register_output(file)
    for path in inputs:
        if path and str(path) != "-":
            require_not_output(path)
    for file in files:
        require_writable(file)
