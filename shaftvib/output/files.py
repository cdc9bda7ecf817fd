"""Writing a file whole or not at all."""

from __future__ import annotations

import errno
import os
import re
import shutil
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from uuid import uuid4

from ..errors import UsageError

WINDOWS = os.name == "nt"


def is_read_only(path: str | Path) -> bool:
    """By its mode too, since the system lets an administrator write anything."""
    return not (os.stat(path).st_mode & 0o222 and os.access(path, os.W_OK))


def _windows_forbids(path: str | Path) -> bool:
    """A colon would hide the data in a stream of another file, and a name such as con.csv is a device's."""
    name = PureWindowsPath(path).name
    return bool(
        re.search(r'[<>:"|?*\x00-\x1f]|^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *\.', name, re.IGNORECASE)
    )


def _is_device(path: str | Path) -> bool:
    """Or a pipe. Its mode tells nothing: Windows gives NUL no permissions at all."""
    return os.path.exists(path) and not os.path.isfile(path)


def _is_too_long(path: str | Path) -> bool:
    try:
        os.stat(path)
    except OSError as error:
        return error.errno == errno.ENAMETOOLONG
    return False


def require_writable(path: str | Path) -> None:
    """Refuses a file that is read-only or has no place, so that a caller can find that out before its work."""
    if "\0" in str(path):
        raise UsageError(f"cannot write {path}: no file can have this name; choose another")
    if WINDOWS and _windows_forbids(path):
        raise UsageError(f"cannot write {path}: Windows allows no file of this name; choose another")
    if os.path.isdir(path):
        raise UsageError(f"cannot write {path}: it is a folder; name a file")
    if _is_device(path):
        return
    if _is_too_long(path):
        raise UsageError(f"cannot write {path}: the name is too long for this disk; choose a shorter one")
    if os.path.exists(path) and is_read_only(path):
        raise UsageError(f"cannot write {path}: it is read-only; make it writable, or choose another name")
    folder = os.path.dirname(os.path.realpath(path))
    if not os.path.isdir(folder):
        raise UsageError(f"cannot write {path}: there is no such folder; make its folder first")
    if not os.access(folder, os.W_OK):
        raise UsageError(f"cannot write {path}: its folder is read-only; choose another")


def write_file(path: str | Path, data: bytes) -> None:
    """The data go to a file beside it, which then takes its name. A device or a pipe is written to directly."""
    require_writable(path)
    try:
        if _is_device(path):
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{uuid4().hex[:12]}.part")  # the target's name may be the longest allowed
        try:
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise UsageError(f"cannot write {path}: {reason}; {_advice(error)}") from None


def _advice(error: Exception) -> str:
    if isinstance(error, FileNotFoundError):
        return "make its folder first"
    if WINDOWS and isinstance(error, PermissionError):  # a file that is open cannot be replaced there
        return "close it in any program that has it open, or choose another name"
    return "check the path and the free space"
