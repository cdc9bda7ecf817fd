"""The cell metadata of the sheets of an Excel 97-2003 workbook, from its BIFF8 records ([MS-XLS])."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from io import BytesIO
from itertools import accumulate, pairwise
from struct import iter_unpack, unpack, unpack_from

from .cell_metadata import UNSAVED, CellMetadata, Facts, OtherFormatError, Style, error_fault
from .compound_file import HAS_PASSWORD, TOO_OLD, workbook_stream
from .number_format import BUILT_IN, GENERAL
from .rich_text import Font, Run

_FORMULA = 0x006
_END = 0x00A
_PASSWORD = 0x02F
_FONT = 0x031
_CONTINUE = 0x03C
_COLUMNS = 0x07D
_SHEET = 0x085
_SEVERAL_NUMBERS = 0x0BD
_STYLE = 0x0E0
_STRINGS = 0x0FC
_STRING_CELL = 0x0FD
_TRUTH_OR_ERROR = 0x205
_ROW = 0x208
_FORMAT = 0x41E
_SHARED_FORMULA = 0x4BC
_BEGIN = 0x809
_TABLES = (0x872, 0x878)
_CELLS = (_FORMULA, _STRING_CELL, _TRUTH_OR_ERROR, 0x203, 0x204, 0x27E)
_BIFF8 = b"\x00\x06"
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_LAST_COLUMN = 255
_SUM = re.compile(
    rb"""(?P<subtotal>\x1e[\x09\x6d]\x00)?  # the number 9 or 109
    (?:[\x25\x45\x65] | (?P<shared>[\x2d\x4d\x6d])) .{4} (?P<column>.)(?P<flags>.) (?P=column).  # a range
    (?(subtotal) [\x22\x42\x62]\x02\x58\x01 | (?:\x19\x10.. | [\x22\x42\x62]\x01\x04\x00))  # the function""",
    re.VERBOSE | re.DOTALL,
)
"""The tokens of SUM or SUBTOTAL over a range of one column. The function comes last."""

_RichString = tuple[bytes, list[tuple[int, Font]]]
"""Its text in UTF-16, and the character at which each font starts."""


def xls_metadata(data: bytes) -> dict[str, CellMetadata]:
    """By the sheets' names, in their order."""
    stream = workbook_stream(data)
    codes = dict(BUILT_IN)
    fonts: dict[int, Font] = {}
    numbers = []
    starts = {}
    string_records = []
    continued = 0
    for kind, body in _records(stream, 0):
        continued = continued if kind == _CONTINUE else kind
        if kind == _PASSWORD:
            raise OtherFormatError(HAS_PASSWORD)
        if kind == _BEGIN and not body.startswith(_BIFF8):
            raise OtherFormatError(TOO_OLD)
        if kind == _FORMAT:
            number, length = unpack_from("<HH", body)
            codes[number] = _text(body[4:], length)
        elif kind == _FONT:
            number = len(fonts) + (len(fonts) >= 4)  # no font has the number 4
            fonts[number] = Font(is_raised=body[8] != 0, is_struck=bool(body[2] & 0x08))
        elif kind == _STYLE:
            numbers.append(unpack_from("<HH", body))
        elif kind == _SHEET:
            starts[_text(body[7:], body[6])] = unpack_from("<I", body)[0]
        elif continued == _STRINGS:
            string_records.append(body)
    styles = [Style(codes.get(code, GENERAL), fonts.get(font, Font())) for font, code in numbers]
    strings = _rich_strings(string_records, fonts)
    return {
        name: _metadata(list(_records(stream, start)), dict(enumerate(styles)), strings)
        for name, start in starts.items()
    }


def _metadata(
    records: list[tuple[int, bytes]], styles: dict[int, Style], strings: dict[int, _RichString]
) -> CellMetadata:
    metadata = CellMetadata(totals=_totals(records))
    hidden_rows, hidden_columns = _hidden(records)
    shared = {
        body[:4]: following[10:]
        for (kind, body), (next_kind, following) in pairwise(records)
        if (kind, next_kind) == (_FORMULA, _SHARED_FORMULA)
    }
    for kind, body in _cells(records):
        row, column, number = unpack_from("<HHH", body)
        style = styles.get(number, Style())
        string = strings.get(unpack_from("<I", body, 6)[0]) if kind == _STRING_CELL else None
        facts = Facts(
            style,
            _runs(string, style.font) if string else (),
            _fault(kind, body[6:14]),
            kind == _FORMULA and _adds_up(body[22:], column, shared),
            row in hidden_rows or column in hidden_columns,
        )
        metadata.add((row + 1, column), facts)
    return metadata


def _cells(records: list[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    """A record for each cell. It starts with the row, the column and the style."""
    for kind, body in records:
        if kind == _SEVERAL_NUMBERS:
            for column, (rest,) in enumerate(iter_unpack("6s", body[4:-2]), unpack_from("<H", body, 2)[0]):
                yield kind, body[:2] + column.to_bytes(2, "little") + rest
        elif kind in _CELLS:
            yield kind, body


def _hidden(records: list[tuple[int, bytes]]) -> tuple[set[int], set[int]]:
    """The rows and the columns, both from 0."""
    rows = set()
    columns: set[int] = set()
    for kind, body in records:
        if kind == _ROW:
            row, height, flags = unpack_from("<H4xH4xB", body)
            if flags & 0x20 or (height < 60 and flags & 0x40):  # hidden; set by hand to under 3 points
                rows.add(row)
        elif kind == _COLUMNS:
            first, last, width, flags = unpack_from("<HHH2xB", body)
            if flags & 0x01 or width == 0:
                columns.update(range(first, min(last, _LAST_COLUMN) + 1))
    return rows, columns


def _totals(records: list[tuple[int, bytes]]) -> dict[int, list[range]]:
    totals: dict[int, list[range]] = {}
    for kind, body in records:
        if kind in _TABLES:
            ranges, bottom, left, right = unpack_from("<H8xHHH", body, 19)
            if ranges == 1 and unpack_from("<I", body, 47)[0] == 1:  # the count of total rows
                totals.setdefault(bottom + 1, []).append(range(left, right + 1))
    return totals


def _adds_up(tokens: bytes, column: int, shared: dict[bytes, bytes]) -> bool:
    """A formula that is filled over several cells points to the first, and counts its columns from its own."""
    match = _SUM.fullmatch(shared.get(tokens[1:], b"") if tokens[:1] == b"\x01" else tokens)
    if match is None:
        return False
    is_relative = match["shared"] and match["flags"][0] & 0x40
    return match["column"][0] == (0 if is_relative else column)


def _rich_strings(records: list[bytes], fonts: dict[int, Font]) -> dict[int, _RichString]:
    """By their numbers among all the strings. Characters that run on into a record start with their width again."""
    ends = list(accumulate(map(len, records)))
    stream = BytesIO(b"".join(records))
    stream.seek(8)
    strings = {}
    for number in range(unpack_from("<I", records[0], 4)[0] if records else 0):
        if stream.tell() + 3 > ends[-1]:
            break
        length, flags = unpack("<HB", stream.read(3))
        changes = int.from_bytes(stream.read(2 if flags & 0x08 else 0), "little")
        phonetic = int.from_bytes(stream.read(4 if flags & 0x04 else 0), "little")
        text = b""
        while len(text) < 2 * length:
            end = ends[bisect_left(ends, stream.tell())]
            if end == stream.tell():
                flags = stream.read(1)[0]
                continue
            width = 1 + (flags & 0x01)
            piece = stream.read(min((length - len(text) // 2) * width, end - stream.tell()))
            text += piece if width == 2 else piece.decode("latin-1").encode("utf-16-le")
        if changes:
            starts = iter_unpack("<HH", stream.read(4 * changes))
            strings[number] = (text, [(start, fonts.get(font, Font())) for start, font in starts])
        stream.read(phonetic)
    return strings


def _runs(string: _RichString, first: Font) -> tuple[Run, ...]:
    text, changes = string
    spans = pairwise([(0, first), *changes, (len(text), first)])
    return tuple(
        Run(text[2 * start : 2 * stop].decode("utf-16-le", errors="replace"), font)
        for (start, font), (stop, _) in spans
    )


def _fault(kind: int, value: bytes) -> str:
    """A formula that was never solved is saved as one that gives empty text, so neither is taken."""
    if kind == _TRUTH_OR_ERROR and value[1]:
        return error_fault(_ERRORS.get(value[0], ""))
    if kind != _FORMULA or value[6:] != b"\xff\xff":
        return ""
    return {2: error_fault(_ERRORS.get(value[2], "")), 3: UNSAVED}.get(value[0], "")


def _text(flagged: bytes, length: int) -> str:
    """The first byte says whether a character takes two bytes or one."""
    if flagged[0] & 1:
        return flagged[1 : 1 + 2 * length].decode("utf-16-le", errors="replace")
    return flagged[1 : 1 + length].decode("latin-1")


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """The kind and body of each, up to the end of the part that begins at `start`. A chart is a part within it."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, start)
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            depth -= 1
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size
