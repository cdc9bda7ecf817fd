"""A deck to its report."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from ..errors import UsageError
from ..model.deck import Deck
from ..output.files import require_writable, write_file
from ..output.report.content import content
from ..output.report.document import Content, figure_of
from ..output.report.html import html_report
from ..output.report.pdf import pdf_report, typesetter
from ..output.units import Units
from ..progress import Stage, stage
from .second_core import on_two_cores
from .submission import submission


def write_report(
    deck: Deck, path: str | Path, units: str = "si", only: str | None = None
) -> tuple[list[str], int]:
    """Write the verdicts and every analysis of a deck as one report.

    Args:
        deck: The design.
        path: The file to write. Its name ends in .html, or in .pdf, which needs the extra `pdf`.
        units: "si" or "technical".
        only: One discipline to cover: "alignment", "whirling", "torsion" or "strength". The default is all.

    Returns:
        The report's warnings, and the worst exit code of an analysis that could not be done. A criterion that
        fails is a verdict in the report, and leaves that code at 0.

    Example:
        >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
        >>> warnings, exit_code = shaftvib.write_report(deck, "report.html", only="alignment")
        >>> exit_code
        0
    """
    ending = Path(path).suffix.lower()
    if ending not in (".html", ".htm", ".pdf"):
        raise UsageError(f"{path}: a report's name must end in .html or .pdf")
    require_writable(path)
    if ending == ".pdf":
        typesetter()
    with stage("report", 3) as reporting:
        made, code = _written(deck, Units(units), only, reporting)
        reporting.done += 1
        with stage("typesetting"):
            data, lacking = pdf_report(made) if ending == ".pdf" else (html_report(made), [])
    write_file(path, data)
    return list(dict.fromkeys(made.warnings + lacking)), code


def _written(deck: Deck, u: Units, only: str | None, reporting: Stage) -> tuple[Content, int]:
    """The results are let go here, before the typesetter needs the memory."""
    results = submission(deck, only)
    reporting.done += 1
    codes = [code for name, (code, _) in results.errors.items() if name != "optimize"]
    return content(results, u, partial(on_two_cores, figure_of, title="figure")), max(codes, default=0)
