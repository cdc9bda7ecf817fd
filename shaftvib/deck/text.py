"""Bytes to clean text: the one place that knows encodings and line ends."""

from __future__ import annotations

import codecs
import re
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from .. import limits
from ..errors import DeckError
from .claims import require_unclaimed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u200e\u200f]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


@dataclass(frozen=True)
class TextFile:
    """`warnings` are what reading it had to guess. The reader of its format may add more."""

    name: str
    data: bytes
    text: str
    warnings: list[str]


def read_file(path: str | Path, name: str | None = None, most: int = limits.FILE_BYTES) -> TextFile:
    """A file, or standard input for `-`. `name` is what errors call it."""
    name = name or ("<stdin>" if str(path) == "-" else str(path))
    try:
        if str(path) == "-":
            data = _standard_input(most + 1)
        else:
            require_unclaimed(path)
            with open(path, "rb") as stream:
                data = stream.read(most + 1)
    except FileNotFoundError:
        mend = "`shaftvib init` writes an example" if Path(path).name == "deck.yaml" else "check the path"
        raise DeckError.at(name, None, f"no such file; {mend}") from None
    except (OSError, ValueError) as error:
        raise DeckError.at(
            name, None, f"cannot be read: {getattr(error, 'strerror', None) or error}"
        ) from None
    return decode(data, name, most if data.lstrip().startswith(b"{") else limits.FILE_BYTES)


def _standard_input(size: int) -> bytes:
    if sys.stdin is None:
        raise ValueError("it is closed")
    with suppress(OSError, AttributeError):  # a stream in memory has no descriptor
        require_unclaimed(sys.stdin.fileno())
    return sys.stdin.buffer.read(size)


def decode(data: bytes, name: str, most: int = limits.FILE_BYTES) -> TextFile:
    if len(data) > most:
        raise DeckError.at(name, None, f"is larger than the limit of {most // 2**20} MiB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise DeckError.at(name, None, "is a workbook or an archive, not text; save the sheet as CSV")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise DeckError.at(
            name, line, "has bytes in no encoding that is known here; save it as UTF-8"
        ) from None
    text = re.sub("\r+\n|\r", "\n", _INVISIBLE.sub("", _SPACES.sub(" ", text))).rstrip("\x1a\x00")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise DeckError.at(
            name, line, f"has the control character {ord(control[0]):#04x}; save it as UTF-8 text"
        )
    page = {"cp949": "Korean (code page 949)", "cp1252": "Western (code page 1252)"}.get(encoding)
    warning = f"{Path(name).name} is not UTF-8 and was read as {page}; if names look wrong, save it as UTF-8"
    return TextFile(name, data, text, [warning] if page else [])


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Korean text has its high bytes in pairs from the rows of Hangul and symbols; Western text all but never.
        unpaired = re.sub(rb"[\xa1-\xc8][\xa1-\xfe]", b"", data)
        high = sum(byte > 127 for byte in data)
        return "cp949" if sum(byte > 127 for byte in unpaired) < 0.3 * high else "cp1252"
    return "utf-8"
