"""Shafts and couplings under the peak torque of milling ice."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..errors import UnsuitableDeckError
from ..model.deck import Deck
from ..model.events import POLAR_CLASSES
from ..model.plant import Plant
from ..solvers.transient.ice import IceCases
from ..solvers.transient.outcome import SectionExtremes, worst_cases
from ..solvers.transient.result import TransientResult
from .criterion import Criterion, Judge, Need
from .needs import engine_power
from .operations import runs_at_rated
from .verdict import Source, Verdict
from .vibration.curves import is_rigid, section_key
from .vibration.needs import drive_train

_POLAR = Source("IACS UR I3", "seen")
_BALTIC = Source("KR guidance for ice", "seen")
DIAMETER = Criterion("ice diameter", "length", _POLAR, (engine_power, drive_train), least=True)
TORQUE = Criterion("ice torque", "moment", _POLAR, (engine_power, drive_train))
_BEYOND = ("ice fatigue", "ice blade strength", "ice capacity of fits")
_POLAR_SAFETY = 1.5
_BALTIC_SAFETY = 1.3
_POLAR_COUPLING_SHARE = 0.8
_NOTCHED = ("tapered keyway", "cylindrical keyway", "radial hole", "longitudinal slot", "propeller keyed")


def least_diameter(torque: float, yield_strength: float, bore_ratio: float, factor: float) -> float:
    """d = 210·[factor·Qpeak / (σ0.2·(1 − (di/d)⁴))]^(1/3), in mm, kN m and MPa."""
    return 0.21 * (factor * (torque / 1e3) / (yield_strength / 1e6) / (1 - bore_ratio**4)) ** (1 / 3)


def ice_findings(deck: Deck, rated: Deck) -> tuple[list[Verdict], TransientResult | None]:
    """For an operated deck; `rated` is the deck itself. What the rule asks beyond this is listed as not checked."""
    if rated.ice_class is None or not Plant(deck).shaft_turns:
        return [], None
    source = _source(rated)
    diameter = replace(DIAMETER, source=source).on(deck)
    torque = replace(TORQUE, source=source).on(deck)
    elsewhere = Need("another calculation", "the rule asks for it, and shaftvib does not make it")
    beyond = [Judge(Criterion(name, "ratio", source), (elsewhere,)).unjudged() for name in _BEYOND]
    try:
        cases = IceCases(deck, rated)
        outcomes = tuple(cases.outcomes())
    except UnsuitableDeckError as error:
        return [diameter.needing(Need.from_error(error)).unjudged(), *beyond], None
    verdicts = []
    for outcome, extremes in worst_cases(outcomes):
        for verdict in _verdicts(deck, diameter, torque, extremes):
            if verdict.value is not None:
                verdict = replace(verdict, where=outcome.name, estimate=outcome.estimate)
            verdicts.append(verdict)
    warnings = dict.fromkeys(warning for outcome in outcomes for warning in outcome.warnings)
    result = TransientResult(
        deck=deck, backend="transient", notices=tuple(warnings), events=outcomes, ice=cases.load
    )
    return verdicts + beyond, result


def rated_case_verdicts(deck: Deck) -> list[Verdict]:
    """The rule's cases start from rated speed and power, so some operation must run there."""
    if deck.ice_class is None or any(_mills_at_rated(deck, each.name) for each in deck.all_operations):
        return []
    need = Need(
        "operations", "none turns the propeller at rated speed with its engines at full power; add one"
    )
    return [replace(DIAMETER, source=_source(deck)).on(deck).needing(need).unjudged("at rated power")]


def _mills_at_rated(deck: Deck, name: str) -> bool:
    return runs_at_rated(deck, name) and Plant(deck.operated(name)).shaft_turns


def _source(deck: Deck) -> Source:
    return _POLAR if deck.ice_class in POLAR_CLASSES else _BALTIC


def _verdicts(deck: Deck, diameter: Judge, torque: Judge, extremes: SectionExtremes) -> Iterator[Verdict]:
    """A crankshaft and a damper are the engine maker's to judge."""
    section = extremes.section
    key = section_key(deck, section)
    polar = deck.ice_class in POLAR_CLASSES
    if section.kind == "damper" or section.feature == "crankshaft":
        return
    if section.max_transient_torque:
        allowed = section.max_transient_torque * (_POLAR_COUPLING_SHARE if polar else 1.0)
        yield torque.compare(extremes.peak_torque, allowed, subject=section.name)
    elif section.is_coupling or section.kind == "gear":
        need = Need(f"{key}.max_transient_torque", "the maker's greatest torque")
        yield torque.needing(need).unjudged(section.name)
    if section.diameter:
        yield _shaft_verdict(deck, diameter, extremes, polar)
    elif section.kind == "link" and not (section.is_coupling or is_rigid(deck, section)):
        yield diameter.needing(Need(f"{key}.diameter")).unjudged(section.name)


def _shaft_verdict(deck: Deck, judge: Judge, extremes: SectionExtremes, polar: bool) -> Verdict:
    """A notch whose factor the deck does not give is tried as a plain shaft."""
    section = extremes.section
    assert section.diameter is not None
    strength = deck.material(section.material).yield_strength
    key = section_key(deck, section)
    if strength is None:
        return judge.needing(Need(f"materials.{section.material}.yield_strength")).unjudged(section.name)
    index = int(section.path[-1])
    part = deck.segments[index] if section.path[0] == "segments" else deck.rows[index]
    notch = part.stress_concentration
    if section.feature is None and notch is None:
        judge = judge.needing(Need(f"{key}.feature", "it says whether the shaft has a notch"))
    elif section.feature in _NOTCHED and notch is None:
        judge = judge.needing(Need(f"{key}.stress_concentration", "its feature is a notch"))
    factor = max(_POLAR_SAFETY, notch or 1.0) if polar else _BALTIC_SAFETY * (notch or 1.0)
    least = least_diameter(extremes.peak_torque, strength, section.bore / section.diameter, factor)
    return judge.compare(section.diameter, least, subject=section.name)
