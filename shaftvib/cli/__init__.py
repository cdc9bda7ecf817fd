"""The `shaftvib` command. Each module is one command, and imports what it needs only when it runs."""

from __future__ import annotations

import gc
import os
import signal
import sys
from contextlib import suppress
from contextvars import copy_context

from ..errors import ShaftvibError
from .console import respell_streams
from .status import showing_progress
from .streams import tell

INTERNAL_ERROR = 70
INTERRUPTED = 130
CLOSED_PIPE = 141
_MOST_ERRORS = 50


def main() -> None:
    # The matrices are small, and one thread gives the same bytes anywhere.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Plots are undated files, and Matplotlib stops at a value that it cannot use.
    for name in ("MPLBACKEND", "SOURCE_DATE_EPOCH"):
        os.environ.pop(name, None)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # spares a search of every installed package
    respell_streams()
    gc.set_threshold(500_000, 10, 10)  # most objects come from imports, and stay
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    code = run(sys.argv[1:])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, AttributeError):
            with suppress(OSError, AttributeError):  # or Python would try again at exit, and complain
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # spares the exit a search through every object
    sys.exit(code)


def run(arguments: list[str]) -> int:
    """One call of the command, to its exit code."""
    try:
        from .app import application

        with showing_progress(sys.stderr):
            context = copy_context()  # so that the overwrite guard on the outputs ends with the call
            context.run(application(arguments), arguments, prog_name="shaftvib")
    except SystemExit as stop:
        return CLOSED_PIPE if isinstance(stop.__context__, BrokenPipeError) else int(stop.code or 0)
    except KeyboardInterrupt:
        return INTERRUPTED
    except ShaftvibError as error:
        lines = str(error).splitlines()
        tell("error", *lines[:_MOST_ERRORS])
        if len(lines) > _MOST_ERRORS:
            tell("error", f"and {len(lines) - _MOST_ERRORS} more")
        return error.exit_code
    except OSError as error:
        tell("error", f"cannot read or write: {error.strerror or error}")
        return 2
    except Exception as error:
        if os.environ.get("SHAFTVIB_DEBUG"):
            raise
        tell("internal error", f"{error!r}; this is a fault in shaftvib, and SHAFTVIB_DEBUG=1 shows where")
        return INTERNAL_ERROR
    return 0
