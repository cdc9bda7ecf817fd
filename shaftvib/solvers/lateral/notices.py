"""The warnings and notes that go with a lateral analysis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from ...elements.bearing import Mount, OilFilm, ShortFilm
from ...elements.channels import ACROSS
from ...elements.propeller import water_note
from ...elements.rotor import Rotor
from ...notice import Notice
from ...units import RPM
from .labels import LateralMode


def rotor_notices(rotor: Rotor, speeds: Sequence[float]) -> Iterator[Notice]:
    """For a rotor that runs at these speeds. The deck's own notices come first."""
    sizes = [abs(speed) for speed in speeds]
    yield from rotor.deck.notices
    fastest = rotor.running(max(sizes))
    if free := rotor.free_joints(fastest.stiffness):
        text = f"the shaft is a mechanism: it moves freely at joint {', '.join(free)}"
        yield Notice("mechanism", "joints", f"{text}, and its rigid-body modes are left out")
    elif not fastest.supported:
        text = "the bearings do not hold the shaft in both planes: its rigid-body modes are left out"
        yield Notice("unsupported-shaft", "bearings", text)
    for mount in rotor.mounts:
        rows = mount.spec.coefficients
        if rows and (min(sizes) < rows[0].speed * (1 - 1e-9) or max(sizes) > rows[-1].speed * (1 + 1e-9)):
            text = f"bearing {mount.name}: beyond its table of coefficients, the nearest row is used"
            yield Notice("beyond-coefficients", f"{mount.key}.coefficients", text)
        if mount.name in rotor.oil_films:
            for notice in _film_notices(mount, rotor.oil_films[mount.name], speeds):
                yield notice.prefixed(f"bearing {mount.name}: ")


def _film_notices(mount: Mount, film: OilFilm, speeds: Sequence[float]) -> Iterator[Notice]:
    """Raises FilmBreakdown if a finite film breaks down even at the highest of these speeds."""
    path = f"{mount.key}.journal"
    slowest = min(speeds, key=abs)
    if isinstance(film, ShortFilm):
        diameter, length = mount.film_sizes
        if length > 0.5 * diameter * (1 + 1e-9):
            text = (
                f"short-bearing theory holds to about L/D = 0.5, and this bearing has {length / diameter:.2f}"
            )
            yield Notice("short-bearing-length", path, text)
        if slowest and (eccentricity := film.eccentricity(slowest)) > 0.8:
            text = f"eccentricity {eccentricity:.2f} is above the 0.8 to which short-bearing theory holds"
            yield Notice("short-bearing-eccentricity", path, text)
    elif fastest := max(speeds, key=abs):
        from .films import FiniteFilm

        assert isinstance(film, FiniteFilm)
        if breakdown := film.breakdown_at(fastest):
            raise breakdown
        if breakdown := film.breakdown_at(slowest or 1e-3 * fastest):
            rpm = abs(breakdown.lowest) / RPM
            text = f"below {rpm:.3g} rpm the shaft is not carried by oil, and the results there are not valid"
            yield Notice("film-breakdown", path, text)
    if slowest == 0:
        text = "at rest there is no oil film, so the film is taken as rigid; give a speed"
        yield Notice("no-film-at-rest", path, text)


def mode_notices(modes: list[LateralMode], asked: int) -> Iterator[Notice]:
    for mode in modes:
        if mode.unstable:
            text = f"mode {mode.label} is unstable: its damping ratio is {mode.damping_ratio:.3g}"
            yield Notice("unstable-mode", "", text)
    if len(modes) < asked:
        yield Notice("fewer-modes", "", f"only {len(modes)} of the {asked} modes asked for exist")


def response_notices(rotor: Rotor, modes: list[LateralMode]) -> Iterator[Notice]:
    for mode in modes:
        if mode.unstable:
            text = f"mode {mode.label} is unstable, so the steady response is never reached"
            yield Notice("unstable-mode", "", text)
    placed = zip(rotor.mounts, rotor.bearing_station, strict=True)
    for (one, station), (other, other_station) in combinations(placed, 2):
        for plane, both_rigid in zip("HV", (one.held & other.held)[ACROSS], strict=True):
            if both_rigid and station == other_station:
                text = (
                    f"bearings {one.name} and {other.name} stand in one place and both are rigid in {plane}, so "
                    f"their loads cannot be told apart and each is given an equal share; give one a K_{plane}"
                )
                yield Notice("shared-load", f"{one.key}.K_{plane}", text)


def rotor_notes(rotor: Rotor, mass: str) -> Iterator[str]:
    deck = rotor.deck
    yield from water_note(deck)
    if any(mount.spec.finite_film and mount.spec.lateral_film for mount in rotor.mounts):
        yield "A finite film is isothermal, between rigid shells, and under the same loads at every speed."
    if mass == "lumped":
        yield "The shaft's mass is lumped at the nodes, so the error of a frequency may exceed 0.01%."
    if deck.modal_damping:
        yield f"The deck's modal damping of {deck.modal_damping:g} is added in every mode."
    if rotor.shared.any():
        yield "A shared support moves in H and in V as one body, and does not tilt."
    if deck.hull_flexibility:
        yield "`hull_flexibility` acts on static loads only. Here the hull is rigid, except for each `support`."
    if deck.journals:
        yield "Each crank throw is an equivalent beam, with a main bearing at each journal."
    if any(mount.spec.points > 1 for mount in rotor.mounts):
        yield "A bearing with several support points acts at its middle here."
