"""The sizes that the rules ask of a line, each in the operation that asks the most."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING

from ...errors import MissingKeyError
from ...model.deck import Deck
from ...model.hubs import hubs
from ...model.plant import Plant
from ...solvers.result import Result
from ...study.core import Calculation, Study
from ..criteria.strength.diameter import diameter_verdicts
from ..needs import power_keys
from ..states.rated import RatedPower
from ..verdict import ASKED
from .demand import Demand
from .fits import Sheet, pull_up_sheets
from .fittings import FITTINGS, Fitting
from .flanges import FlangeSizes, rule_flanges

if TYPE_CHECKING:
    from .ice_summary import IceStrength

_NOTES = (
    "The rules' sizes are for rated power and speed. They are judged by `check`.",
    "Propeller blades and their bolts, gear teeth and crankshaft fatigue are their makers' work. "
    "They are outside the scope of this calculation.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class StrengthResult(Result):
    """What the rule set named `rules` asks of the shafts' `diameters` and of their connections."""

    analysis = "strength"
    rules: str
    diameters: tuple[Demand, ...]
    flanges: tuple[FlangeSizes, ...]
    fits: tuple[Sheet, ...]
    fittings: Mapping[Fitting, tuple[Demand, ...]]
    ice: IceStrength | None


@Calculation
def strength(study: Study) -> StrengthResult:
    """The sizes that the deck's rules ask of the shafts and their connections. `check` judges them.

    Args:
        deck: The shaft line, with its engine's power and its rated speed.

    Returns:
        The `diameters`, and the `bolt_diameter`, `thickness` and `fillet` of the `flanges`. Each has its `actual`
        size and the rule's `limit`, in SI. Each of the `fits` has its `pull_ups`, by temperature.
        With an ice class, `ice` holds its `loads`, `sizes` and `fatigue`.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> all(each.actual > each.limit for each in shaftvib.strength(deck).diameters)
    True
    """
    deck = study.deck
    deck.speed.require_rated("the rules' diameter")
    for key in power_keys(deck):
        raise MissingKeyError(tuple(key.split(".")), "the rules' diameter needs it; add it, such as 9000 kW")
    plants = [Plant(state.deck) for state in RatedPower.of_deck(deck)]
    return StrengthResult(
        deck=deck,
        backend="rules",
        notices=deck.notices,
        notes=_NOTES,
        rules=deck.rules.name,
        diameters=_diameters(deck),
        flanges=_flanges(plants),
        fits=pull_up_sheets(study),
        fittings=_fittings(deck, plants),
        ice=_ice(study),
    )


def has_strength(deck: Deck) -> bool:
    """Whether the deck has its rating, and a shaft or a flange that the rules can size."""
    if deck.speed.rated is None or any(power_keys(deck)):
        return False
    return bool(deck.flanges or deck.keyways or hubs(deck) or deck.ice_class) or any(
        each.limit for each in _diameters(deck)
    )


def _ice(study: Study) -> IceStrength | None:
    if study.deck.ice_class is None:
        return None
    from .ice_summary import ice_strength  # it loads the time domain, which is slow

    return ice_strength(study)


def _governing(demands: Iterable[Demand]) -> tuple[Demand, ...]:
    """Of each part, one that is not met, or else one whose limit is not known, or else the greatest."""
    found: dict[str, Demand] = {}
    for demand in demands:
        first = found.setdefault(demand.part, demand)
        found[demand.part] = max(first, demand, key=lambda each: (each.falls_short, each.limit or inf))
    return tuple(found.values())


def _diameters(deck: Deck) -> tuple[Demand, ...]:
    verdicts = [each for each in diameter_verdicts(deck) if each.verdict != ASKED]
    return _governing(
        Demand(each.subject or "shafts", each.value, each.limit, each.lacking, each.source)
        for each in verdicts
    )


def _flanges(plants: list[Plant]) -> tuple[FlangeSizes, ...]:
    found = [flange.sizes() for plant in plants for flange in rule_flanges(plant)]
    bolts = _governing(each.bolt_diameter for each in found)
    thicknesses = _governing(each.thickness for each in found)
    fillets = _governing(each.fillet for each in found)
    return tuple(FlangeSizes(own[0].part, *own) for own in zip(bolts, thicknesses, fillets, strict=True))


def _fittings(deck: Deck, plants: list[Plant]) -> dict[Fitting, tuple[Demand, ...]]:
    applying = [fitting for fitting in FITTINGS if fitting.applies_to(deck)]
    return {own: _governing(each for plant in plants for each in own.demands(plant)) for own in applying}
