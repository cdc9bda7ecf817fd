"""Bytes to clean text: the one place that knows encodings and line ends."""

from __future__ import annotations

import codecs
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .. import limits
from ..errors import DeckError, Problem, UsageError
from ..model.encodings import read_encoding
from ..model.table_account import TableAccount
from ..notice import Notice
from ..units import KINDS, unit_factor
from .overwrite_guard import require_not_output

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
_GUESSES = {"cp949": "Korean (code page 949)", "cp1252": "Western (code page 1252)"}
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Encoding(NamedTuple):
    """The `name` that the user gave for files that are not in Unicode, and the `key` with which to give one."""

    name: str | None = None
    key: str = "--encoding"

    @classmethod
    def of_option(cls, name: str | None) -> Encoding:
        try:
            return cls(None if name is None else read_encoding(name))
        except ValueError as error:
            raise UsageError(f"--encoding: {error}") from None

    @property
    def advice(self) -> str:
        return f"name its encoding with {self.key}, such as cp932, gbk or cp1251, or save it as UTF-8"


UNNAMED = Encoding()


@dataclass(frozen=True)
class TextFile:
    """`notices` say what had to be guessed in reading the file. The reader of its format may add more.

    `encoding_hint` says that the encoding was guessed, for an error that may come from a wrong guess.
    Whoever reads the file as a table adds to its `accounts`.
    """

    name: str
    data: bytes
    text: str
    notices: list[Notice]
    encoding_hint: str = ""
    accounts: list[TableAccount] = field(default_factory=list)
    unread_units: list[tuple[str, str, Notice]] = field(default_factory=list)
    """Each kind of quantity whose unit only a title or a note names, with that unit and its warning."""

    @property
    def warnings(self) -> list[str]:
        return list(map(str, self.notices))

    def notice(self, code: str, line: int, message: str) -> Notice:
        """The file's folder is left out, so that a result does not depend on the folder."""
        return Notice(code, "", f"{Path(self.name).name}:{line}: {message}")

    def warn(self, code: str, line: int, message: str) -> None:
        self.notices.append(self.notice(code, line, message))

    def notices_under(self, units: Mapping[str, str]) -> list[Notice]:
        """`units` are those of bare numbers. A unit that was not read does no harm if it is among them."""
        unread = [
            notice
            for kind, unit, notice in self.unread_units
            if unit_factor(unit, kind) != unit_factor(units.get(kind, KINDS[kind][0]), kind)
        ]
        return [*self.notices, *unread]


def read_file(
    path: str | Path, name: str | None = None, most: int = limits.FILE_BYTES, encoding: Encoding = UNNAMED
) -> TextFile:
    """A file, or standard input for `-`. `name` is what errors call it."""
    name = name or name_of(path)
    return decode(read_bytes(path, name, most), name, most, encoding)


def name_of(path: str | Path) -> str:
    return "<stdin>" if str(path) == "-" else str(path)


def read_bytes(path: str | Path, name: str, most: int) -> bytes:
    """Up to one more than `most`, which shows that there are too many."""
    try:
        if str(path) == "-":
            data = _standard_input(most + 1)
        else:
            require_not_output(path)
            with open(path, "rb") as stream:
                data = stream.read(most + 1)
    except FileNotFoundError:
        advice = "`shaftvib init` writes an example" if Path(path).name == "deck.yaml" else "check the path"
        raise DeckError.at(name, None, f"no such file; {advice}") from None
    except (OSError, ValueError) as error:
        raise DeckError.at(
            name, None, f"cannot be read: {getattr(error, 'strerror', None) or error}"
        ) from None
    return data


def _standard_input(size: int) -> bytes:
    if sys.stdin is None:
        raise ValueError("it is closed")
    with suppress(OSError, AttributeError):  # a stream in memory has no descriptor
        require_not_output(sys.stdin.fileno())
    return sys.stdin.buffer.read(size)


def require_size(size: int, name: str, most: int = limits.FILE_BYTES) -> None:
    if size > most:
        raise DeckError.at(name, None, f"is larger than the limit of {most // 2**20} MiB")


def plain_spaces(text: str) -> str:
    return _INVISIBLE.sub("", _SPACES.sub(" ", text))


def decode(data: bytes, name: str, most: int = limits.FILE_BYTES, encoding: Encoding = UNNAMED) -> TextFile:
    """Only JSON may have `most` bytes, where that is more than the usual limit."""
    require_size(len(data), name, most if data.lstrip().startswith(b"{") else limits.FILE_BYTES)
    if data.startswith(WORKBOOK_MARKS):
        message = "is a workbook or an archive, not text; name its sheets in a deck, as bearings: book.xlsx#Bearings"
        raise DeckError.at(name, None, message)
    sure = _unicode(data, encoding.name) or encoding.name
    codec = sure or _guess(data)
    try:
        text = data.decode(codec)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        fault = f"has bytes that are not {codec}" if sure else "is not UTF-8, and its encoding is not known"
        raise DeckError.at(name, line, f"{fault}; {encoding.advice}") from None
    text = re.sub("\r+\n|\r", "\n", plain_spaces(text)).rstrip("\x1a\x00")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise DeckError.at(
            name, line, f"has the control character {ord(control[0]):#04x}; save it as UTF-8 text"
        )
    if sure:
        return TextFile(name, data, text, [])
    guess = f"is not UTF-8 and was read as {_GUESSES[codec]}, which is a guess"
    advice = f"if names look wrong, {encoding.advice}"
    warning = f"{Path(name).name} {guess}"
    if encoding.key == UNNAMED.key:
        notice = Notice("guessed-encoding", "", warning, hint=advice)
    else:
        notice = Notice("guessed-encoding", "encoding", f"{warning}; {advice}")
    return TextFile(name, data, text, [notice], f"{guess}; {advice}")


@contextmanager
def adding_encoding_hints(*groups: Iterable[TextFile]) -> Iterator[None]:
    """An error that quotes foreign letters may be caused by a wrong encoding, so add the guessed encodings to it."""
    try:
        yield
    except DeckError as error:
        if all((each.key + each.message).isascii() for each in error.problems):
            raise
        guessed = [file for files in groups for file in files if file.encoding_hint]
        hints = [Problem(file.name, None, "", file.encoding_hint) for file in guessed]
        raise DeckError([*error.problems, *hints]) from None


def _unicode(data: bytes, named: str | None) -> str | None:
    """The form of Unicode that the bytes themselves show. It counts before the `named` encoding."""
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    head = data[:2000]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return None if named and _may_be_chance(text) else "utf-8"


def _may_be_chance(text: str) -> bool:
    """A few double-byte characters can pass for UTF-8, as stray letters of other alphabets. So can ISO 2022."""
    foreign = re.findall(r"[^\x00-\x7f]", text)
    is_stray = 0 < len(foreign) < 3 and all("\u0100" <= letter <= "\u07ff" for letter in foreign)
    return is_stray or "\x1b" in text


def _guess(data: bytes) -> str:
    """Korean text has its high bytes in pairs from the rows of Hangul and symbols; Western text all but never."""
    unpaired = re.sub(rb"[\xa1-\xc8][\xa1-\xfe]", b"", data)
    high = sum(byte > 127 for byte in data)
    return "cp949" if sum(byte > 127 for byte in unpaired) < 0.3 * high else "cp1252"
