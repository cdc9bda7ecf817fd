"""Text for a console whose encoding lacks some of its characters."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

RESPELL = "shaftvib.respell"
"""The name of the error handler, for `str.encode`."""

_SPELLINGS = {
    "−": "-", "–": "-", "—": "-", "─": "-", "·": "*", "×": "x", "µ": "u", "μ": "u", "²": "^2", "³": "^3",
    "⁴": "^4", "°": " deg", "±": "+/-", "≤": "<=", "≥": ">=", "→": "->", "ζ": "zeta", "ω": "omega", "π": "pi",
    "τ": "tau",
}  # fmt: skip


def _in_ascii(character: str) -> str:
    """Its usual spelling, or its letter without the accent, or else a question mark."""
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLINGS.get(character) or bare or "?"


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(map(_in_ascii, lacking)), error.end


codecs.register_error(RESPELL, _respell)


def respell_streams() -> None:
    """After this, no help or message can fail to be encoded."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=RESPELL)
