"""The stream that holds an xls workbook, out of the compound file around it ([MS-CFB])."""

from __future__ import annotations

from collections.abc import Sequence
from struct import iter_unpack, unpack_from

from .cell_metadata import OtherFormatError

HAS_PASSWORD = "has a password; save a copy without one"
TOO_OLD = "is older than Excel 97; save it again as xlsx"
_NO_SECTOR = 0xFFFFFFFA
_SMALL_SECTOR = 64
_SMALL_STREAM = 4096


def workbook_stream(data: bytes) -> bytes:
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
    if "encryptedpackage" in named:
        raise OtherFormatError(HAS_PASSWORD)
    if "workbook" not in named and "book" in named:
        raise OtherFormatError(TOO_OLD)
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
