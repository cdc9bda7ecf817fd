"""When the keys of the bearings and of the alignment cases act."""

from __future__ import annotations

from collections.abc import Callable

from ..alignment import Condition
from ..bearings import Adjust, BearingType, Journal, Thermal
from ..coefficients import SYNONYMS, Coefficients
from ..description import Description
from ..foot_motion import FootMotion
from ..seats import Seat
from ..supports import Support
from ..viscosity import FromKinematic
from .common import SUPPORTED
from .table import EVERY_KEY, Site, UsageTable, When, waived


def seats_of(s: Site) -> list[Seat]:
    """The bearings that take this key: one, or for `engine.main_bearings` all that do not give their own."""
    while not isinstance(s.part, BearingType):
        assert s.parent is not None
        s = s.parent
    if s.path[0] == "bearings":
        return [s.facts.seats[s.index]]
    return [seat for seat in s.facts.seats if s.key in seat.inherited]


def _some_seat(test: Callable[[Seat], object]) -> Callable[[Site], bool]:
    return lambda s: any(map(test, seats_of(s)))


def _flexible(plane: str) -> When:
    return When(
        _some_seat(lambda seat: not seat.spec.is_rigid(plane)),
        f"the bearing is rigid in {plane}",
        f"give K_{plane}, 0 for none",
        f"{{part}}.K_{plane}",
    )


def _sprung(plane: str) -> When:
    return When(
        lambda s: getattr(s.part, f"K_{plane}"),
        f"the support is rigid in {plane}",
        f"give it K_{plane}",
        f"{{part}}.K_{plane}",
    )


def _can_move(seat: Seat) -> bool:
    spec = seat.spec
    sprung = seat.support and (seat.support.K_H or seat.support.K_V)
    return bool(sprung or spec.motion) or not all(map(spec.is_rigid, "HV"))


def _support_mass_moves(s: Site) -> bool:
    planes = [plane for plane in "HV" if getattr(s.part, f"mass_{plane}") is None]
    return any(getattr(s.part, f"K_{plane}") for plane in planes)


def _is_aft(s: Site) -> bool:
    return any(seat is each for seat in seats_of(s) for each in s.facts.aft_seats)


def _could_float(s: Site) -> bool:
    deck = s.deck
    immersed = deck.propeller and deck.propeller.immersion and s.part.immersion is None
    return bool(immersed) or any(segment.medium == "sea water" for segment in deck.segments)


def _bore_matters(s: Site) -> bool:
    """Whether a limit or a load follows the slope, or the range itself can change something."""

    def follows(seat: Seat) -> bool:
        spec = seat.spec
        keys = "max_slope lining_modulus clamped coefficients finite_film K54 K64 K74 K84"
        inside = s.part.slope.min <= spec.slope <= s.part.slope.max
        return spec.points > 1 or not inside or any(getattr(spec, key) for key in keys.split())

    return bool(s.part.group) or _is_aft(s) or any(map(follows, seats_of(s)))


_BORE = When(
    _bore_matters,
    "no limit depends on this bore's slope",
    "give the bearing a max_slope, or remove it",
    "bearings",
)
_FREE = When(
    _some_seat(lambda seat: not seat.spec.clamped), "the bearing is clamped", "remove it", "{part}.clamped"
)
_FREEDOMS = {("5", "1"): _flexible("H"), ("7", "3"): _flexible("V"), ("6", "2"): _FREE, ("8", "4"): _FREE}
"""The row and the column of each freedom in the point matrix, and when that freedom can move."""


def _term_acts(name: str) -> list[When]:
    """A coefficient joins two freedoms, and both must be able to move. A direct stiffness frees its own."""
    term = SYNONYMS.get(name, name)
    return [when for (row, column), when in _FREEDOMS.items() if term[1] == row or term[2] == column]


_TAKEN = When(seats_of, "every main bearing is listed with its own value", "remove it", "bearings")
_MOVES = When(
    _some_seat(_can_move),
    "the bearing is rigid, so its mass cannot move",
    "give K_H and K_V",
    "{part}.K_V",
)
_SUPPORT_MOVES = When(
    _support_mass_moves,
    "each plane is rigid, or has a mass of its own",
    "give the support K_H and K_V, or remove it",
    "{part}.K_V",
)
_HOT = When(
    lambda s: any(condition.hot for condition in s.deck.conditions),
    "no condition is hot",
    "add conditions: [{name: cold}, {name: hot, hot: true}]",
    "conditions",
)
_HEIGHT = When(lambda s: s.part.rise is None, "the rise itself is given", "remove it", "{part}.height")
_LOAD_FROM_ALIGNMENT = When(
    lambda s: s.part.load is None, "the film's load is given", "remove one", "{part}.load"
)
_PROPELLER_WEIGHS = When(
    lambda s: s.deck.propeller and (s.deck.propeller.mass or s.deck.propeller.thickness),
    "the propeller has no mass, so it has no buoyancy",
    "give propeller.mass",
    "propeller.mass",
)
_FLOATS = When(
    lambda s: s.part.afloat or _could_float(s),
    "no part is in sea water",
    "give propeller.immersion, or a segment's medium",
    "propeller.immersion",
)


def _some_condition_runs(s: Site) -> bool:
    return any(condition.speed for condition in s.deck.conditions)


def _rests_on_lining(s: Site) -> bool:
    rests = not all(condition.speed for condition in s.deck.all_conditions)
    return any(seat.spec.lining_modulus and (rests or not seat.spec.finite_film) for seat in seats_of(s))


def _carries_along_bore(s: Site) -> bool:
    return any(
        seat.spec.points > 1
        or seat.spec.lining_modulus
        or (seat.spec.finite_film and (_some_condition_runs(s) or seat.spec.lateral_film))
        for seat in seats_of(s)
    )


_FINITE = When(
    _some_seat(lambda seat: seat.spec.finite_film),
    "it has no finite film",
    "give it journal: {theory: finite}",
    "{part}.journal",
)
_RUNS = When(
    _some_condition_runs, "no condition has a speed", "give a condition its speed", "conditions.speed"
)
_FILM_ACTS = waived([_RUNS], lambda s: s.part.lateral)
_GROOVED = When(lambda s: s.part.grooves, "the bore has no grooves", "give grooves: 2", "{part}.grooves")
_KINEMATIC = When(
    lambda s: isinstance(s.part.viscosity, FromKinematic),
    "the viscosity is dynamic already",
    "remove it, or give the viscosity in cSt",
    "{part}.viscosity",
)
_ON_LINING = When(
    _rests_on_lining,
    "the shaft rests on no elastic lining there",
    "give lining_thickness and lining_modulus, and a condition at rest",
    "{part}.lining_modulus",
)
_ALONG_BORE = When(
    _carries_along_bore,
    "the bearing supports the shaft at one point",
    "give it points, an elastic lining or a finite film",
    "{part}.points",
)
_FOR_LATERAL = When(
    lambda s: s.part.lateral, "the whirling calculation does not use this film", "remove it", "{part}.lateral"
)
_CARRIED_BY_FILM = When(
    lambda s: any(seat.spec.finite_film for seat in s.facts.seats) or s.deck.criteria.gear,
    "no bearing has a finite film",
    "give one journal: {theory: finite, clearance, viscosity}",
    "bearings.journal",
)
_FOOT_MOVES = When(lambda s: s.part.H or s.part.V, "both amplitudes are 0", "give one", "{part}.V")
_FOOT_MOVES_VERTICALLY = When(lambda s: s.part.V, "there is no V amplitude", "give V", "{part}.V")

TABLE: UsageTable = {
    Description: {
        "loads conditions gap_sag hull flange_loads": SUPPORTED,
    },
    Coefficients: {name: _term_acts(name) for name in Coefficients.model_fields},
    BearingType: {
        EVERY_KEY: [_TAKEN],
        "mass": [_MOVES],
        "clearance": [_FREE],
        "thermal": [_HOT],
        "min_film": [_FINITE, _RUNS],
        "lining_thickness lining_modulus max_contact_pressure": [_ON_LINING],
        "aft_slope": [_ALONG_BORE],
    },
    Adjust: {"slope": [_BORE]},
    Support: {
        "C_H": [_sprung("H")],
        "C_V": [_sprung("V")],
        "mass": [_SUPPORT_MOVES],
        "mass_H": [_sprung("H")],
        "mass_V": [_sprung("V")],
    },
    FootMotion: {"phase exponent": [_FOOT_MOVES], "phase_V": [_FOOT_MOVES_VERTICALLY]},
    Thermal: {"ambient expansion": [_HEIGHT]},
    Journal: {
        "condition": [_FOR_LATERAL, _LOAD_FROM_ALIGNMENT],
        "load": [_FOR_LATERAL],
        "viscosity grooves length diameter": _FILM_ACTS,
        "groove_width": [_GROOVED, *_FILM_ACTS],
        "density": [_KINEMATIC, *_FILM_ACTS],
    },
    Condition: {
        "immersion": [_PROPELLER_WEIGHS],
        "afloat": [_FLOATS],
        "speed": [_CARRIED_BY_FILM],
    },
}
