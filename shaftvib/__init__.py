"""Whirling, alignment, and axial and torsional vibration of ship propulsion shafting.

The names in `__all__` are the public API; everything else is private. All values are in SI. Each name is
imported when it is first used, so that starting the command costs little.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.1.0"

if TYPE_CHECKING:
    from .deck.files import load_readings
    from .deck.loader import load_deck, parse_deck
    from .errors import DeckError, NoSolutionError, ShaftvibError, UnsuitableDeckError, UsageError
    from .jobs.diff import diff
    from .jobs.equivalent import equivalent
    from .jobs.report import write_report
    from .jobs.scatter import scatter
    from .jobs.transient import transient
    from .jobs.vary import vary
    from .model.deck import Deck
    from .output.documents import to_json
    from .output.plots import save_plot
    from .output.render import render
    from .rules.check import check
    from .rules.strength.analysis import strength
    from .study.alignment import align, influence_numbers
    from .study.lateral import lateral
    from .study.overhung import overhung
    from .study.torsion import axtor
    from .study.whirling import campbell, running_response, unit_response

_MODULES = {
    "deck.files": "load_readings",
    "deck.loader": "load_deck parse_deck",
    "errors": "DeckError NoSolutionError ShaftvibError UnsuitableDeckError UsageError",
    "jobs.diff": "diff",
    "jobs.equivalent": "equivalent",
    "jobs.report": "write_report",
    "jobs.scatter": "scatter",
    "jobs.transient": "transient",
    "jobs.vary": "vary",
    "model.deck": "Deck",
    "output.documents": "to_json",
    "output.plots": "save_plot",
    "output.render": "render",
    "rules.check": "check",
    "rules.strength.analysis": "strength",
    "study.alignment": "align influence_numbers",
    "study.lateral": "lateral",
    "study.overhung": "overhung",
    "study.torsion": "axtor",
    "study.whirling": "campbell running_response unit_response",
}
__all__ = [
    "Deck", "DeckError", "NoSolutionError", "ShaftvibError", "UnsuitableDeckError", "UsageError", "align",
    "axtor", "campbell", "check", "diff", "equivalent", "influence_numbers", "lateral", "load_deck",
    "load_readings", "overhung", "parse_deck", "render", "running_response", "save_plot", "scatter", "strength",
    "to_json", "transient", "unit_response", "vary", "write_report",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module 'shaftvib' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
