"""Fonts for users' text, which may be in any script."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

BASE = "DejaVu Sans"
_LIKELY = ("nanumgothic.", "malgun.", "notosans", "gothic")
_INKLESS = ("Cf", "Mn")
"""The categories of joiners, variation selectors and the like."""


@cache
def _characters(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
        return frozenset(
            font.get_charmap() if font.scalable and "last" not in font.family_name.lower() else ()
        )
    except (OSError, RuntimeError, ValueError):
        return frozenset()


def _drawn(path: str, characters: set[int]) -> set[int]:
    """Some fonts list letters that they leave blank, as NanumSquare does with all kanji."""
    drawn = set()
    with suppress(OSError, RuntimeError, ValueError):
        font = FT2Font(path)
        for character in characters:
            font.load_char(character)
            outline, _ = font.get_path()
            if len(outline) or unicodedata.category(chr(character)) in _INKLESS:
                drawn.add(character)
    return drawn


def faces_of(fonts: Mapping[str, str]) -> Iterator[str]:
    """The files of these families, bold and italic too, that lie in the folders of the given files."""
    folders = sorted({str(Path(path).parent) for path in fonts.values()})
    for path in sorted(font_manager.findSystemFonts(folders)):
        with suppress(OSError, RuntimeError, ValueError):
            if FT2Font(path).family_name in fonts:
                yield path


def fonts_for(text: str) -> tuple[dict[str, str], list[str]]:
    """Family -> file for the installed fonts that together cover `text`, and a warning if they cannot."""
    fonts = {BASE: str(font_manager.findfont(BASE))}
    missing = {ord(c) for c in text if not c.isspace()} - _characters(fonts[BASE])

    if not missing:
        return fonts, []
    installed = sorted(font_manager.findSystemFonts(), key=_rank)
    for allow_blanks in (False, True):  # a font with blanks would hide the letters of those after it
        for path in installed:
            listed = missing & _characters(path)
            drawn = _drawn(path, listed) if listed else listed
            if drawn and (allow_blanks or drawn == listed):
                missing -= drawn
                font_manager.fontManager.addfont(path)
                fonts.setdefault(FT2Font(path).family_name, path)
            if not missing:
                return fonts, []
    shown = "".join(map(chr, sorted(missing)[:12]))
    advice = "install one, such as Noto Sans CJK"
    return fonts, [f"no installed font has the characters {shown}, so they may show as boxes; {advice}"]


def _rank(path: str) -> tuple[bool, int, str]:
    """Regular faces come first, and among them the families that are likely to serve."""
    name = path.lower()
    likely = next((i for i, word in enumerate(_LIKELY) if word in name), len(_LIKELY))
    return "bold" in name, likely, path
