"""Which criteria depend on a doubted key. They cannot pass until the deck no longer contradicts itself."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ..errors import KeyPath
from ..model.cross_checks.doubt import Doubt, Grade
from ..model.deck import Deck
from ..model.fits import PROPELLER_FIT
from ..model.hubs import hubs
from ..model.paths import held_at, item_name, key_name
from ..model.usage.unused import unused_keys
from .criterion import Criterion
from .disciplines import ALIGNMENT, STRENGTH, TORSION, WHIRLING
from .states.base import Ship
from .states.rated import RatedPower
from .verdict import FAIL, NOT_CHECKED, PASS, Need, Verdict

_BENDING = frozenset({ALIGNMENT, WHIRLING})
"""Whirling takes the bearings' loads from the alignment."""
_VIBRATION = frozenset({WHIRLING, TORSION})
_DYNAMICS = _BENDING | {TORSION}
_TWISTING = frozenset({TORSION})
_RATING = frozenset({TORSION, STRENGTH})
_ALL = _DYNAMICS | {STRENGTH}
_READERS = {
    r"materials.*\.expansion|.*\.permissible_torque": frozenset({STRENGTH}),
    r"gap_sag\.couplings\.diameter": frozenset({ALIGNMENT}),
    r"gap_sag.*|.*bearings\.(adjust.*|jack_at)": frozenset[str](),
    r"(.*bearings|supports|propeller|discs)\.(.*C_[HV]|Id|motion.*)|unbalance.*": frozenset({WHIRLING}),
    r"flange_loads.*|joints\.max_(angle|offset)": frozenset({ALIGNMENT}),
    r"joints\.(torsional_stiffness|relative_damping|loss_factor|max_.*)": _TWISTING,
    r"(conditions|hull|loads|joints|supports|.*bearings)\..*|propeller\.immersion": _BENDING,
    r"(propeller|discs)\.(Ip|damping|excitation.*)|modal_damping": _VIBRATION,
    r"criteria\.drive": frozenset({STRENGTH}),
    r".*\.(speed_ratio|speed\..*)": _ALL,
    r".*(_strength|power|torque_share|feature|\.load)|mass_elastic.*(diameter|bore)": _RATING,
    r".*\.(throws?\..*|mass|density|E|poisson)|discs.*": _DYNAMICS,
    r"(engine|mass_elastic|dampers|excitations|events).*|thrust\.(stiffness|damping)": _TWISTING,
}
"""A pattern of keys, without the names of list items → the disciplines that read them. The first match holds."""
_FITS = r"fit\..*|propeller\.ice-capacity-of-fits"
_BLADE = r"shaft\.ice-blade-failure|bearing\.ice-thrust|flange\.ice-(bolts|thickness|fillet)"
_CONNECTIONS = {
    r"flanges\..*": r"flange\..*",
    r"keyways\..*": r"key(way)?\..*",
    r"(fits|propeller\.fit)(\..*)?": _FITS,
    r"propeller\.blade\..*": _BLADE,
    r"propeller\.ice\.bollard_thrust|thrust\.max_force": r"bearing\.ice-thrust|thrust-block\.greatest-thrust",
    r"propeller\.ice\.depth": r"shaft\.ice-fatigue|coupling\.ice-(repeated-torque|vibratory-torque|torque-range)",
    r".*\.fatigue_factors\..*": r"shaft\.ice-fatigue",
    r"segments\.liner\.kind": r"liner\.thickness",
}
"""A pattern of keys that only a few criteria read → a pattern of their ids."""
_BY_RULE_DIAMETER = {"bearing.length"}
"""Criteria of other disciplines whose limit follows the least diameter."""
_WHY = "the value is doubted; see the warning"


def _unnamed(path: KeyPath) -> str:
    return ".".join(step for step in path if isinstance(step, str))


def connection_readers(deck: Deck, path: KeyPath) -> str | None:
    """The pattern of the criteria that read a key of a connection or a blade. None for any other key."""
    if path[0] == "materials" and path[-1] != "density":
        if any(each.material == path[1] for parts in (deck.segments, deck.rows) for each in parts):
            return None
        blade = deck.propeller and deck.propeller.blade
        readers = [_FITS] if any(hub.fit.material == path[1] for hub in hubs(deck)) else []
        readers += [_BLADE] if blade and blade.material == path[1] else []
        return "|".join(readers) or None
    key = _unnamed(path)
    return next((ids for pattern, ids in _CONNECTIONS.items() if re.fullmatch(pattern, key)), None)


def _is_of_connection(deck: Deck, path: KeyPath, name: str, part: str | None) -> bool:
    """Whether a key of a connection belongs to the `part` that the criterion `name` judges. A blade serves many."""
    if path[0] == "materials" and re.fullmatch(_FITS, name):
        return any(part in (None, hub.name) and hub.fit.material == path[1] for hub in hubs(deck))
    if path[:2] == ("propeller", "fit"):
        return part in (None, PROPELLER_FIT)
    is_listed = path[0] in ("flanges", "keyways", "fits", "segments")
    return not is_listed or part in (None, item_name(held_at(deck, path[:2])))


def disciplines_of(deck: Deck, path: KeyPath) -> frozenset[str]:
    """Those whose calculation can read this key. STRENGTH stands for the rules' formulas at rated power."""
    if connection_readers(deck, path):
        return frozenset({STRENGTH})
    key = _unnamed(path)
    if key.endswith(".power") and any(each.propeller_moments for each in deck.conditions):
        return _ALL
    if deck.journals and re.fullmatch(r"(.*bearings.*|supports)\.K.*|engines?\.stroke", key):
        return _DYNAMICS  # the crank throws bend between their bearings
    if key in ("propeller.mass", "discs.mass") and not _mass_twists(deck):
        return _BENDING
    if key == "mass_elastic.rows.mass":
        return _TWISTING
    return next((found for pattern, found in _READERS.items() if re.fullmatch(pattern, key)), _ALL)


def _mass_twists(deck: Deck) -> bool:
    """Whether a body's mass gives its inertia, or acts in axial vibration."""
    bodies = [*deck.discs, *filter(None, [deck.propeller])]
    propeller = deck.propeller
    water = propeller and propeller.entrained_water
    is_coupled = (water and water.method == "schwanecke") or (propeller and propeller.damping == "schwanecke")
    is_axial = deck.thrust.stiffness is not None or deck.journals or any(row.mass for row in deck.rows)
    return bool(is_coupled or is_axial or any(body.thickness for body in bodies))


def with_doubts(deck: Deck, verdicts: Sequence[Verdict], criteria: dict[str, Criterion]) -> list[Verdict]:
    """A pass that depends on a contradiction becomes not checked. A failure stands."""
    doubts = acting(deck, [doubt for doubt in deck.doubts if doubt.grade == Grade.CONTRADICTION])
    if not doubts:
        return list(verdicts)
    limits = {key.rpartition(".")[2] for each in criteria.values() for key in each.keys}

    @cache
    def depends(name: str, part: str | None, path: KeyPath) -> bool:
        criterion = criteria[name]
        if readers := connection_readers(deck, path):
            return bool(re.fullmatch(readers, name)) and _is_of_connection(deck, path, name, part)
        if path[-1] in limits:
            return _takes_limit(criterion, str(path[-1]), criteria) and _is_of(deck, path, part)
        return _reads(criterion, disciplines_of(deck, path))

    found = []
    for verdict in verdicts:
        own = [each for each in doubts if any(depends(verdict.id, verdict.part, key) for key in each.keys)]
        needs = [Need(key_name(deck, each.written_at), _WHY) for each in own]
        found.append(_doubted(verdict, needs) if needs and verdict.verdict != FAIL else verdict)
    return found


def acting(deck: Deck, doubts: Sequence[Doubt]) -> list[Doubt]:
    """Without those whose keys can affect no result."""
    unused = {each.path for each in unused_keys(deck)} if doubts else set()

    def acts(path: KeyPath) -> bool:
        return unused.isdisjoint(path[:length] for length in range(1, len(path) + 1))

    return [each for each in doubts if (acts(each.entry) if each.entry else any(map(acts, each.keys)))]


def _reads(criterion: Criterion, disciplines: frozenset[str]) -> bool:
    if criterion.id in _BY_RULE_DIAMETER and STRENGTH in disciplines:
        return True
    is_simulated = criterion.discipline == STRENGTH and criterion.state not in (RatedPower, Ship)
    return criterion.discipline in disciplines or (is_simulated and TORSION in disciplines)


def _takes_limit(criterion: Criterion, key: str, criteria: dict[str, Criterion]) -> bool:
    """A criterion with no keys of its own may take the limit of another, for the same part and quantity."""
    owners = [each for each in criteria.values() if key in (own.rpartition(".")[2] for own in each.keys)]
    if any(criterion is each for each in owners):
        return True
    is_alike = any((each.part, each.kind) == (criterion.part, criterion.kind) for each in owners)
    return is_alike and not criterion.keys


def _is_of(deck: Deck, path: KeyPath, part: str | None) -> bool:
    """Whether the limit at this path may be that of the named part. An engine's limit holds for many parts."""
    owner = item_name(held_at(deck, path[:-1]))
    return not owner or part in (None, owner) or path[0] in ("engine", "engines")


def _doubted(verdict: Verdict, needs: list[Need]) -> Verdict:
    if verdict.verdict != PASS:
        return replace(verdict, lacking=(*needs, *verdict.lacking))
    return Verdict(
        verdict.criterion,
        verdict.subject,
        NOT_CHECKED,
        verdict.source,
        lacking=tuple(needs),
        operation=verdict.operation,
        id=verdict.id,
        part=verdict.part,
    )
