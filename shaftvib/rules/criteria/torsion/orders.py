"""The orders and fixed frequencies that may not resonate in service, and the orders that the data leave out."""

from __future__ import annotations

from collections.abc import Iterator

from ....elements.cylinder import engine_orders
from ....model.engine import Engine
from ....units import RPM
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.steady import Firing
from ...verdict import PRACTICE, Verdict
from .needs import torsional_model

_USUAL_ORDERS = 12
_USUAL_MAIN_ORDERS = 16
"""A maker's table gives every order up to the first, and a main order still counts up to the second."""
_NOTICEABLE = 0.1
"""A vibratory torque over the link's greatest mean torque."""
_DOUBTS = {
    "gas-excitation-at-one-load": "The gas excitation is given at one load, so it is too small at part load.",
    "beyond-stiffness-curve": "The mean torque goes beyond a coupling's stiffness curve.",
}
"""By the code of the solver's notice."""


def _firing_engines(case: Firing) -> Iterator[tuple[int, Engine, float]]:
    """Each with its index, and its speed over the deck's speed."""
    ratios = {each.engine: each.order / each.own for each in case.forced.acting if each.engine is not None}
    for index, ratio in ratios.items():
        yield index, case.deck.all_engines[index], ratio


def _major_criticals(judge: Judge, case: Firing) -> Iterator[Verdict]:
    """Orders z and, in a four-stroke, z/2 of an engine in line. The two-stroke's order is our reading of the rule."""
    speeds = case.speeds
    rule = case.deck.rules.limits
    low = rule.generator_lowest * speeds.rated if case.generating else speeds.service
    for index, engine, ratio in _firing_engines(case):
        rows = [row for row in case.deck.rows if case.deck.engine_of(row) == index]
        if engine.v_angle is not None or any(len(row.cylinder) > 1 for row in rows):
            continue
        major = [engine.cylinders, engine.cylinders / 2] if engine.cycle == 4 else [engine.cylinders]
        found = [
            f"order {order:g} at {each.speed / RPM:.1f} rpm"
            for each in case.forced.resonances
            for order in major
            if each.mode == "1-T"
            and abs(each.order / (order * ratio) - 1) < 1e-6
            and low <= each.speed <= speeds.hammer_top
        ]
        yield judge.of(engine.label).decide(not found, where=", ".join(found) or "none in service")


def _missing_orders(judge: Judge, case: Firing) -> Iterator[Verdict]:
    """The lowest order that resonates at a running speed, and that the maker's table lacks."""
    speeds = case.speeds
    frequencies = [mode.omega for mode in case.modes if mode.motion == "T"]
    for index, engine, ratio in _firing_engines(case):
        given = {harmonic.order for harmonic in engine.harmonics}
        for order in engine_orders(engine).tolist() if given else ():
            counts = order <= (_USUAL_MAIN_ORDERS if engine.is_main_order(order) else _USUAL_ORDERS)
            criticals = [omega / (order * ratio) for omega in frequencies]
            met = [
                each
                for each in criticals
                if min(speeds.low, speeds.service) <= each <= max(speeds.high, speeds.stress_top)
            ]
            if counts and met and order not in given:
                text = f"Order {order:g} resonates at {met[0] / RPM:.1f} rpm, and has no gas load."
                yield judge.of(engine.label).ask(text, f"{case.deck.engine_key(index)}.harmonics")


def _data(judge: Judge, case: Firing) -> Iterator[Verdict]:
    yield from _missing_orders(judge, case)
    deck = case.deck
    is_diesel = "drive" in deck.criteria.model_fields_set and deck.criteria.drive == "diesel"
    if is_diesel and deck.rules.is_submission and not any(_firing_engines(case)):
        text = "The diesel has no cylinders in the deck, so a misfire is not judged."
        yield judge.about("misfiring").ask(text, "mass_elastic.rows.cylinder")
    for notice in case.notices:
        keeps_its_load = case.generating and not case.deck.operation.load
        if notice.code in _DOUBTS and not keeps_its_load:
            yield judge.about("range of load").ask(_DOUBTS[notice.code], notice.path)


def _standing(judge: Judge, case: Firing) -> Iterator[Verdict]:
    """The limits on stress and torque judge the mode where it is calculated. It may as well lie on the frequency."""
    forced = case.forced
    for each in forced.standing:
        torques = [(one.torque.by_order[:, each.column].max(), one.mean_torque) for one in forced.sections]
        shares = [torque / mean.max() for torque, mean in torques if mean is not None and mean.any()]
        if each.mode.endswith("T") and each.growth * max(shares, default=1.0) < _NOTICEABLE:
            continue
        name = forced.order_names[each.column]
        text = (
            f"Mode {each.mode} lies {abs(each.gap):.1%} from this fixed frequency, so it can resonate at every speed, "
            "and no barred range avoids that. Move the mode; or if the plant bears the resonance, waive this."
        )
        yield judge.about(name).ask(
            text, "mass_elastic.rows.stiffness" if any(row.linked for row in case.deck.rows) else "segments"
        )


STANDING = Criterion(
    id="plant.fixed-frequency",
    name="resonance at a fixed frequency",
    discipline=TORSION,
    kind="ratio",
    source=PRACTICE,
    limit="A question if a mode lies within 10% of a load's fixed frequency, "
    "unless even at resonance the torque stays below 10% of the mean",
    state=Firing,
    evaluate=_standing,
)
MAJOR_CRITICALS = Criterion(
    id="engine.major-critical",
    name="major critical speed",
    discipline=TORSION,
    kind="speed",
    source=m68.KR.at("KR Pt 5 Ch 4, 204"),
    limit="KR only: no major order meets the one-node mode from 80% (a generator set 90%) to 110% of rated speed",
    state=Firing,
    evaluate=_major_criticals,
    optional=True,
    needs=(torsional_model,),
)
DATA = Criterion(
    id="engine.excitation",
    name="excitation data",
    discipline=TORSION,
    kind="ratio",
    source=PRACTICE,
    limit="A question if `harmonics` lack an order that resonates, or if the maker's data do not cover the load",
    state=Firing,
    evaluate=_data,
)
