"""The name of a text encoding, as users write it."""

from __future__ import annotations

import codecs
import re
from typing import Annotated, Any

from .base import Custom, read_text

_AS_WINDOWS_SAVES = {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}
"""Windows adds characters to these standards, and its files go by their names all the same."""
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "charmap"}


def read_encoding(value: Any, info: object = None) -> str:
    """Python's name for it."""
    written = read_text(value)
    spelling = re.sub(r"^(?:windows|cp)[ _-]?(?=\d)", "cp", written.casefold())
    try:
        name = codecs.lookup(spelling.replace("cp31j", "cp932")).name
        "a".encode(name)  # a codec such as base64 takes no text
    except (LookupError, ValueError):
        name = None
    if name is None or name in _NOT_FOR_FILES:
        raise ValueError(
            f"unknown encoding '{written[:60]}'; use one such as cp932, gbk, cp949, cp1251 or cp1252"
        )
    return _AS_WINDOWS_SAVES.get(name, name)


EncodingName = Annotated[str, Custom(read_encoding, type=["string", "number"])]
