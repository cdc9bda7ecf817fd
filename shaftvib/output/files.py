"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ..errors import UsageError


def write_file(path: str | Path, data: bytes) -> None:
    """The data go to a file beside it, which then takes its name. A device or a pipe is written to directly."""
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
        mend = (
            "make its folder first"
            if isinstance(error, FileNotFoundError)
            else "check the path and the free space"
        )
        raise UsageError(f"cannot write {path}: {getattr(error, 'strerror', error)}; {mend}") from None
