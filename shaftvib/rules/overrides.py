"""A deck's own limit that is more lenient than the rule set is a question, in every discipline.

The design is judged again without such limits. Under `general` the question is asked only if it then fails.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from math import inf
from typing import Any

from ..errors import KeyPath, ShaftvibError
from ..model.base import DeckPart
from ..model.deck import Deck
from ..model.paths import held_at, key_name
from ..model.usage.facts import Facts
from .criterion import Criterion
from .registry import criterion_at, limit_keys, limits_in, registry
from .verdict import FAIL, PASS, Verdict

_UPPER = {
    "barred_below": "barred_below",
    "aft_bearing_slope": "aft_bearing_slope",
    "max_slope": "aft_bearing_slope",
    "aft_bearing_pressure": "aft_bearing_pressure",
    "max_pressure": "aft_bearing_pressure",
    "max_contact_pressure": "max_contact_pressure",
}
_LOWER = ("blade_rate_margin", "first_order_margin", "least_damping", "min_film")
"""Keys that override one figure of the rule set, as an upper or a lower limit."""
_FORMULAS = (
    "diameter_factor", "continuous_stress", "transient_stress", "aft_bearing_length",
    "stability_frequency",
)  # fmt: skip
"""Keys that take the place of a formula, so that only the verdicts show whether they are lenient."""

Assess = Callable[[Deck, Collection[str]], Sequence[Verdict]]


def lenient_overrides(
    deck: Deck, disciplines: Collection[str], verdicts: Sequence[Verdict], assess: Assess
) -> Iterator[Verdict]:
    """One question for each criterion that the deck eases. `verdicts` are those with the deck's own limits."""
    given = {key_name(deck, path): _criterion(deck, path) for path in _lenient_paths(deck)}
    overrides = {key: each for key, each in given.items() if each.discipline in disciplines}
    if not overrides:
        return
    try:
        by_rule = assess(_by_the_rule(deck), {each.discipline for each in overrides.values()})
    except ShaftvibError as error:
        for key, criterion in overrides.items():
            yield criterion.on(deck).ask(f"The rule's own limit cannot be checked: {error}", key)
        return
    own = {verdict.name: verdict for verdict in verdicts}
    eased: dict[str, list[Verdict]] = {}
    for verdict in by_rule:
        if _is_eased(own.get(verdict.name), verdict, deck.rules.is_submission):
            eased.setdefault(verdict.id, []).append(verdict)
    for name, found in eased.items():
        criterion = registry()[name]
        keys = [key for key, each in overrides.items() if each is criterion.in_normal_firing]
        keys = keys or list(overrides)
        worst = min(found, key=lambda verdict: (verdict.verdict != FAIL, _margin(verdict)))
        judge = criterion.on(deck)
        yield (judge.of(worst.subject) if worst.part else judge.about(worst.subject)).ask(_text(worst), *keys)


def _text(verdict: Verdict) -> str:
    finding = "The deck's own limit is more lenient than the rule"
    if verdict.verdict == FAIL:
        miss = f" by {-verdict.margin:.0%}" if verdict.margin else ""
        finding = f"This passes only by the deck's own limit, and misses the rule's{miss}"
    return f"{finding}. Remove the key, or waive this with the society's approval."


def _margin(verdict: Verdict) -> float:
    """A pass with no value has nothing near its limit."""
    return inf if verdict.margin is None else verdict.margin


def _is_eased(own: Verdict | None, by_rule: Verdict, in_submission: bool) -> bool:
    if own is not None and own.verdict != PASS:
        return False
    if by_rule.verdict != PASS:
        return by_rule.verdict == FAIL or in_submission
    if own is None or not in_submission:
        return False
    if own.limit is not None and by_rule.limit is not None and own.value == by_rule.value:
        return own.limit < by_rule.limit if own.least else own.limit > by_rule.limit
    return _margin(own) > _margin(by_rule) + 1e-6


def _criterion(deck: Deck, path: KeyPath) -> Criterion:
    return limit_keys()["diameter_factor"] if path[-1] == "drive" else criterion_at(deck, path)


def _lenient_paths(deck: Deck) -> Iterator[KeyPath]:
    if deck.criteria.drive != "diesel" and any(engine.is_reciprocating for engine in deck.all_engines):
        yield "criteria", "drive"
    yield from (path for path in limits_in(deck) if _may_be_lenient(deck, path))


def _may_be_lenient(deck: Deck, path: KeyPath) -> bool:
    key = str(path[-1])
    value = held_at(deck, path)
    limits = deck.rules.limits
    if key in ("max_pressure", "max_slope") and all(seat.path != path[:-1] for seat in Facts(deck).aft_seats):
        return False
    if _UPPER.get(key) == "aft_bearing_pressure":
        return any(value > limits.aft_pressure(seat.spec.lining) for seat in Facts(deck).aft_seats)
    if key in _UPPER:
        return bool(value > getattr(limits, _UPPER[key]))
    if key in _LOWER:
        return bool(value < getattr(limits, key))
    if key == "max_stress":  # the rule leaves a crankshaft to its maker
        return any(shaft is held_at(deck, path[:-1]) for shaft in Facts(deck).line_shafts)
    return key in _FORMULAS or (key == "min_load" and value < 0) or (key == "gear_torque_ratio" and value > 1)


def _by_the_rule(deck: Deck) -> Deck:
    plain = deck
    for path in _lenient_paths(deck):
        plain = _without(plain, path)
    return plain.stamp(deck.sha256, (), {}).doubting(())


def _without(part: Any, path: KeyPath) -> Any:
    step = path[0]
    if isinstance(step, int):
        return (*part[:step], _without(part[step], path[1:]), *part[step + 1 :])
    assert isinstance(part, DeckPart)
    values = {name: getattr(part, name) for name in part.model_fields_set - {step}}
    if path[1:]:
        values[step] = _without(getattr(part, step), path[1:])
    return type(part).model_construct(**values)
