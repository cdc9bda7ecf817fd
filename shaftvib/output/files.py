"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path, PureWindowsPath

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


def require_writable(path: str | Path) -> None:
    """Refuses a file that is read-only or has no place, so that a caller can find that out before its work."""
    if "\0" in str(path):
        raise UsageError(f"cannot write {path}: no file can have this name; choose another")
    if WINDOWS and _windows_forbids(path):
        raise UsageError(f"cannot write {path}: Windows allows no file of this name; choose another")
    if os.path.isdir(path):
        raise UsageError(f"cannot write {path}: it is a folder; name a file")
    if os.path.exists(path) and is_read_only(path):
        raise UsageError(f"cannot write {path}: it is read-only; make it writable, or choose another name")
    if os.path.exists(path) and not os.path.isfile(path):
        return
    folder = os.path.dirname(os.path.realpath(path))
    if not os.path.isdir(folder):
        raise UsageError(f"cannot write {path}: there is no such folder; make its folder first")
    if not os.access(folder, os.W_OK):
        raise UsageError(f"cannot write {path}: its folder is read-only; choose another")


def write_file(path: str | Path, data: bytes) -> None:
    """The data go to a file beside it, which then takes its name. A device or a pipe is written to directly."""
    require_writable(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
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
