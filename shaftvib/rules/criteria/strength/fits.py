"""A keyless propeller and shrunk couplings: they must not slip, in open water or in ice, and their hubs not yield."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ....model.base import fold
from ....model.deck import Deck
from ....model.events import POLAR_CLASSES
from ....model.fits import PROPELLER_FIT
from ....model.hubs import hubs, propeller_shaft, shaft_at
from ....model.plant import Plant
from ....solvers.transient.outcome import Outcome
from ... import m68
from ...criterion import Criterion, Judge, always
from ...disciplines import STRENGTH
from ...needs import engine_power
from ...states.base import Ship
from ...states.rated import MillingIce
from ...strength.fit_loads import peak_torque
from ...strength.fits import COLD, WARM, Sheet, open_water_sheets
from ...strength.shafts import all_shafts
from ...verdict import FAIL, PASS, Need, Source, Verdict
from ...zones import KEYED, PROPELLER_ENDS, Zones
from ..torsion.needs import drive_train

_PROPELLER = Source("IACS UR K3", "seen", "IACS UR K3")
_COUPLING = m68.KR.at("KR Guidance Pt 5 Ch 3, 207.1")
_POLAR = Source("IACS UR I3", "seen", "IACS UR I3, 6.5.1.1 and 6.5.4.1")
_BALTIC = Source("KR guidance for ice", "seen", "KR guidance for ice, 606.3, in our reading")


def _sheets(judge: Judge, deck: Deck) -> Iterator[tuple[Judge, Sheet]]:
    for sheet in open_water_sheets(deck):
        own = judge.citing(_PROPELLER if sheet.hub.is_propeller else _COUPLING)
        yield own.of(sheet.name).needing(*sheet.lacking), sheet


def _undescribed(deck: Deck) -> Iterator[tuple[str, str]]:
    """The name of each part that holds by friction and has no fit, and the key that would give it."""
    seats = {hub.shaft_path for hub in hubs(deck) if not hub.is_propeller}
    shafts = all_shafts(Plant(deck.unchecked_copy(operations=())))
    features = [shaft.part.feature for shaft in shafts]
    is_keyless = "propeller keyless" in features and Zones(deck).feature != "propeller keyed"
    if is_keyless and not (deck.propeller and deck.propeller.fit):
        yield PROPELLER_FIT, "propeller.fit"
    described = [shaft_at(deck, path) for path in seats]
    for shaft in shafts:
        if shaft.part.feature == "shrink fit" and not any(shaft.part is each for each in described):
            yield shaft.name, "fits"


def _says_how_propeller_is_held(deck: Deck) -> bool:
    shaft = shaft_at(deck, propeller_shaft(deck))
    features = {each.feature for each in deck.segments} | {each.feature for each in deck.rows}
    return bool(features.intersection(PROPELLER_ENDS)) or (shaft is not None and shaft.feature in KEYED)


def _exists(every: Judge, ship: Ship) -> Iterator[Verdict]:
    deck = ship.deck
    for name, key in _undescribed(deck) if deck.rules.is_submission else ():
        yield every.of(name).ask("It holds by friction alone. Give its fit.", key)
    for judge, sheet in _sheets(every, deck):
        if sheet.lacking:
            yield judge.unjudged()
            continue
        cold = sheet.at(COLD)
        if cold.greatest is None:
            yield judge.needing(sheet.strength_need).unjudged()
        else:
            where = "slip in open water against the hub's stress"
            yield judge.compare(cold.least, cold.greatest, where=where)
        name = sheet.fit.material
        is_stated = "steel" in fold(name) or "E" in deck.material(name).model_fields_set
        if sheet.hub.is_propeller and not is_stated:
            text = f"The hub of '{name}' is taken as steel. If it is bronze, name one of Cu1 to Cu4."
            yield judge.ask(text, f"materials.{name}.E", f"materials.{name}.expansion")


def _as_fitted(judge: Judge, sheet: Sheet, compared: Callable[[Judge, float], Verdict]) -> Verdict:
    """The verdict at the temperature of fitting. With none given, it must be the same from 0 to 35 °C."""
    key = f"{sheet.hub.key}.temperature"
    fitted_at = sheet.fit.temperature
    if fitted_at is not None:
        if sheet.expansion and not COLD <= fitted_at <= WARM:
            judge = judge.needing(Need(key, "the rule's formulas hold from 0 to 35 °C"))
        return compared(judge, fitted_at)
    worse, better = sorted(
        (compared(judge, end) for end in (COLD, WARM)), key=lambda each: each.margin or 0.0
    )
    if worse.verdict != better.verdict:
        return judge.lacks(key, "the pull-up suits only some temperatures")
    return better if better.verdict == FAIL else worse


def _where(sheet: Sheet, fitted_at: float) -> str:
    return f"fitted at {fitted_at:.3g} °C" if sheet.expansion else ""


def _holds(sheet: Sheet, actual: float, judge: Judge, fitted_at: float) -> Verdict:
    return judge.compare(actual, sheet.at(fitted_at).least, where=_where(sheet, fitted_at))


def _stays_elastic(sheet: Sheet, actual: float, judge: Judge, fitted_at: float) -> Verdict:
    if sheet.allowed_stress is None:
        return judge.needing(sheet.strength_need).unjudged()
    stress = sheet.hub_stress(actual, fitted_at)
    return judge.compare(stress, sheet.allowed_stress, where=_where(sheet, fitted_at))


def _actual(
    compared: Callable[[Sheet, float, Judge, float], Verdict], every: Judge, ship: Ship
) -> Iterator[Verdict]:
    for judge, sheet in _sheets(every, ship.deck):
        if actual := sheet.fit.actual:
            own = partial(compared, sheet, actual)
            yield judge.unjudged() if sheet.lacking else _as_fitted(judge, sheet, own)


def _taper(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A taper that is written with three digits, such as 0.0667, passes as 1/15."""
    deck = ship.deck
    if deck.propeller and deck.propeller.fit:
        taper = deck.propeller.fit.taper
        steepest = deck.rules.limits.keyless_taper
        yield judge.of(PROPELLER_FIT).decide(taper <= steepest * (1 + 1e-3), taper, steepest)


def _in_ice(every: Judge, state: MillingIce) -> Iterator[Verdict]:
    """The verdicts in the rule's cases, unless a start from another running speed fails."""
    deck = state.deck.unoperated
    every = every.citing(_POLAR if deck.ice_class in POLAR_CLASSES else _BALTIC)
    for name, key in _undescribed(deck):
        yield every.of(name).lacks(key, "it must carry the peak torque by friction")
    if not (deck.propeller and deck.propeller.fit) and not _says_how_propeller_is_held(deck):
        yield every.lacks("propeller.fit", "give it, or the `feature` of the propeller's shaft")
    for sheet in open_water_sheets(deck):
        judge = every.of(sheet.name).needing(*sheet.lacking)
        verdict = _ice_verdict(judge, sheet, state.deck, state.result.events)
        if verdict.verdict == PASS and (verdict.margin or 0.0) < 1:
            searched = _ice_verdict(judge, sheet, state.deck, state.search() or state.result.events)
            verdict = verdict if searched.verdict == PASS else searched
        yield verdict


def _ice_verdict(judge: Judge, sheet: Sheet, deck: Deck, cases: Sequence[Outcome]) -> Verdict:
    """The pressure at 0 °C: from the actual pull-up, or else from the greatest that the hub allows."""
    if sheet.lacking:
        return judge.unjudged()
    peak = peak_torque(deck, sheet.hub, cases)
    if peak is None:
        return judge.lacks(
            f"{sheet.hub.key}.shaft", "it is no part of the drive train; name a link of the table"
        )
    torque, case = peak
    needed = sheet.in_ice(torque).ice_pressure or 0.0

    def compared(pull_up: float, where: str, judge: Judge, fitted_at: float) -> Verdict:
        return judge.compare(
            sheet.grip(pull_up, COLD, fitted_at), needed, where=where, estimate=case.estimate
        )

    if sheet.fit.actual:
        return _as_fitted(judge, sheet, partial(compared, sheet.fit.actual, case.name))
    if greatest := sheet.greatest(COLD):
        return compared(greatest, f"{case.name}, at the hub's greatest stress", judge, COLD)
    return judge.needing(sheet.strength_need).unjudged()


_SLIP = ("propeller_fit_safety", "fit_friction", "pulsating_torque", "coupling_fit_factor", "sleeve_factor")
_STRESS = ("hub_stress_share", "coupling_stress_share")
_FIT = partial(Criterion, discipline=STRENGTH, kind="length", source=_PROPELLER, state=Ship)
EXISTS = _FIT(
    id="fit.exists",
    name="a fit exists",
    limit="The least pull-up is no more than the greatest. In a submission, a missing fit is a question",
    evaluate=_exists,
    figures=(*_SLIP, *_STRESS),
)
PULL_UP = _FIT(
    id="fit.pull-up",
    name="pull-up",
    limit="The actual pull-up or interference is at least the rule's, at its `temperature`",
    evaluate=partial(_actual, _holds),
    figures=_SLIP,
    least=True,
)
HUB_STRESS = _FIT(
    id="fit.hub-stress",
    name="hub stress",
    kind="stress",
    limit="With the actual pull-up: 70% of yield in a propeller, 75% in a coupling. This sets the greatest pull-up",
    evaluate=partial(_actual, _stays_elastic),
    figures=_STRESS,
)
TAPER = _FIT(
    id="fit.taper",
    name="taper of the fit",
    kind="ratio",
    limit="1/15 in a keyless propeller",
    evaluate=_taper,
    figures=("keyless_taper",),
)
ICE = _FIT(
    id="propeller.ice-capacity-of-fits",
    name="ice capacity of fits",
    kind="pressure",
    source=_POLAR,
    limit="At 0 °C, friction carries the peak torque with a safety of 2.0; a coupling 1.8; Baltic 1.3",
    state=MillingIce,
    evaluate=_in_ice,
    figures=(
        "polar_propeller_fit_safety",
        "polar_coupling_fit_safety",
        "baltic_safety",
        "steel_ice_friction",
        "bronze_ice_friction",
        "glycerine_friction",
    ),
    needs=(engine_power, drive_train),
    least=True,
    expected=always,
)
