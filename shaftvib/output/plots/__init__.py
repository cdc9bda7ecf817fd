"""A result to its pictures. Each module is named after an analysis. Only this package imports Matplotlib."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import UsageError
from ...solvers.result import Result
from ..dispatch import presenter
from ..files import write_file
from ..units import Units

if TYPE_CHECKING:
    from .canvas import Plot

try:
    import_module("matplotlib")
except UnicodeDecodeError:
    raise UsageError(
        "Matplotlib cannot read its matplotlibrc file; save that as UTF-8, or remove it"
    ) from None


def plots_of(result: Result, units: Units) -> list[Plot]:
    return list(presenter(__name__, result).plots(result, units))


def save_plot(result: Result, path: str | Path, units: str = "si") -> list[str]:
    """Draw a result to a file.

    Args:
        result: The result of any analysis but `diff`.
        path: The file to write. Its name ends in .svg, .png or .pdf.
        units: "si" or "technical".

    Returns:
        Any warnings, such as that of a missing font.

    Example:
        >>> result = shaftvib.lateral(shaftvib.load_deck("decks/ahn-rig.yaml"), modes=2)
        >>> shaftvib.save_plot(result, "modes.svg")
        []
    """
    from .canvas import picture

    format = Path(path).suffix.lower()[1:]
    if format not in ("svg", "png", "pdf"):
        raise UsageError(f"{path}: a plot's name must end in .svg, .png or .pdf")
    plots = [] if result.analysis == "diff" else plots_of(result, Units(units))
    if not plots:
        raise UsageError("this result has nothing to draw; leave out --plot")
    data, warnings = picture(plots, format, result.title)
    write_file(path, data)
    return warnings
