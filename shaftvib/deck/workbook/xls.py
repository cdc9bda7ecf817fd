"""The cell metadata of the sheets of an Excel 97-2003 workbook: BIFF8 records, in a stream of a compound file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from .cell_metadata import PERCENT_FORMATS, UNSAVED, CellMetadata, error_fault, format_unit

_FORMULA = 0x006
_END = 0x00A
_PASSWORD = 0x02F
_SHEET = 0x085
_SEVERAL_NUMBERS = 0x0BD
_STYLE = 0x0E0
_TRUTH_OR_ERROR = 0x205
_FORMAT = 0x41E
_BEGIN = 0x809
_OTHER_CELLS = (0x0FD, 0x203, 0x204, 0x27E)
_BIFF8 = b"\x00\x06"
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_NO_SECTOR = 0xFFFFFFFA
_SMALL_SECTOR = 64
_SMALL_STREAM = 4096


def xls_metadata(data: bytes) -> dict[str, CellMetadata]:
    """By the sheets' names, in their order."""
    stream = _workbook_stream(data)
    codes = dict(PERCENT_FORMATS)
    styles = []
    starts = {}
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD or (kind == _BEGIN and not body.startswith(_BIFF8)):
            raise ValueError("it has a password, or is older than Excel 97")
        if kind == _FORMAT:
            number, length = unpack_from("<HH", body)
            codes[number] = _text(body[4:], length)
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
        elif kind == _SHEET:
            starts[_text(body[7:], body[6])] = unpack_from("<I", body)[0]
    units = {style: format_unit(codes.get(number, "")) for style, number in enumerate(styles)}
    return {name: _metadata(stream, start, units) for name, start in starts.items()}


def _metadata(stream: bytes, start: int, units: dict[int, str]) -> CellMetadata:
    metadata = CellMetadata()
    for kind, body in _records(stream, start):
        if kind == _SEVERAL_NUMBERS:
            row, first = unpack_from("<HH", body)
            for column, (style,) in enumerate(iter_unpack("<H4x", body[4:-2]), first):
                metadata.add((row + 1, column), unit=units.get(style, ""))
        elif kind in (_FORMULA, _TRUTH_OR_ERROR, *_OTHER_CELLS):
            row, column, style = unpack_from("<HHH", body)
            metadata.add((row + 1, column), _fault(kind, body[6:14]), units.get(style, ""))
    return metadata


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


def _workbook_stream(data: bytes) -> bytes:
    """A compound file is cut into sectors, and a table links each to the next of its stream."""
    size = {9: 512, 12: 4096}[data[30]]
    sectors = _cut(data[size:], size)
    directory_start, small_table_start, index_sector = unpack_from("<I8xI4xI", data, 48)
    index = _numbers(data[76:512])
    for _ in sectors:
        if index_sector >= _NO_SECTOR:
            break
        *more, index_sector = _numbers(sectors[index_sector])
        index += more
    table = _numbers(b"".join(sectors[each] for each in index[: len(sectors)] if each < _NO_SECTOR))
    entries = _cut(_chain(sectors, table, directory_start), 128)
    named = {
        entry[:64].decode("utf-16-le", errors="replace").partition("\0")[0].lower(): entry
        for entry in entries
    }
    start, length = unpack_from("<II", named["workbook"], 116)
    if length >= _SMALL_STREAM:
        return _chain(sectors, table, start)
    small_sectors = _cut(_chain(sectors, table, unpack_from("<I", entries[0], 116)[0]), _SMALL_SECTOR)
    return _chain(small_sectors, _numbers(_chain(sectors, table, small_table_start)), start)


def _cut(data: bytes, size: int) -> list[bytes]:
    return [data[start : start + size] for start in range(0, len(data), size)]


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data)]


def _chain(sectors: Sequence[bytes], table: Sequence[int], sector: int) -> bytes:
    found: list[bytes] = []
    while sector < _NO_SECTOR:
        if len(found) > len(sectors):
            raise ValueError("its sectors run in a circle")
        found.append(sectors[sector])
        sector = table[sector]
    return b"".join(found)
