"""The files that a call is going to write. `read_file` refuses each of them, so no input is ever overwritten."""

from __future__ import annotations

import os
import stat
from collections.abc import Hashable, Mapping
from contextvars import ContextVar
from pathlib import Path

from ..errors import UsageError

Outputs = Mapping[Hashable, str]
"""A file's identity -> the name by which the call is to write it."""

OUTPUTS: ContextVar[Outputs] = ContextVar("outputs")


class OverwriteError(UsageError):
    """An output that is also an input, or another output."""


def _identity(file: str | Path | int) -> Hashable | None:
    """What all names of a file share, links included. None for a device or a pipe, which keeps no content."""
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        status = None
    if status and not stat.S_ISREG(status.st_mode):
        return None
    if status and status.st_ino:
        return status.st_dev, status.st_ino
    if isinstance(file, int) or "\0" in str(file):
        return None
    return os.path.normcase(os.path.realpath(file))


def register_output(path: str | Path) -> None:
    """Marks an output, for the rest of the current context. Two outputs cannot share a file."""
    outputs = OUTPUTS.get({})
    identity = _identity(path)
    if identity in outputs:
        raise OverwriteError(f"{path} is another output too, and would be overwritten; choose another name")
    if identity is not None:
        OUTPUTS.set({**outputs, identity: str(path)})


def require_not_output(file: str | Path | int) -> None:
    """Refuses an input, given by its path or descriptor, that is also an output."""
    output = OUTPUTS.get({}).get(_identity(file))
    if output is not None:
        raise OverwriteError(
            f"{output} is an input, and would be overwritten; choose another name for the output"
        )
