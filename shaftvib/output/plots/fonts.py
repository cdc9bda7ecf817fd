"""Fonts for users' text, which may be in any script."""

from __future__ import annotations

from functools import cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

BASE = "DejaVu Sans"
_LIKELY = ("nanumgothic.", "malgun.", "notosans", "gothic")


@cache
def _characters(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
        return frozenset(
            font.get_charmap() if font.scalable and "last" not in font.family_name.lower() else ()
        )
    except (OSError, RuntimeError, ValueError):
        return frozenset()


def fonts_for(text: str) -> tuple[dict[str, str], list[str]]:
    """Family -> file for the installed fonts that together cover `text`, and a warning if they cannot."""
    fonts = {BASE: str(font_manager.findfont(BASE))}
    missing = {ord(c) for c in text if not c.isspace()} - _characters(fonts[BASE])

    if not missing:
        return fonts, []
    for path in sorted(font_manager.findSystemFonts(), key=_rank):
        if missing & _characters(path):
            missing -= _characters(path)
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
