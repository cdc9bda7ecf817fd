"""The example decks that come with the package."""

from __future__ import annotations

from pathlib import Path

from ..errors import UsageError
from ..model.faults import no_such
from .text import read_file

_PACKAGE = Path(__file__).parents[1]


def examples() -> dict[str, Path]:
    """A wheel carries them inside the package, and a checkout beside it."""
    folder = _PACKAGE / "decks" if (_PACKAGE / "decks").is_dir() else _PACKAGE.parent / "decks"
    return {path.stem: path for path in sorted(folder.glob("*.yaml")) if "." not in path.stem}


def example(name: str) -> bytes:
    known = examples()
    if name.removesuffix(".yaml") not in known:
        raise UsageError(no_such("example", name, known))
    return read_file(known[name.removesuffix(".yaml")]).data
