"""What whirling does to the bearings, and what a society asks to know of them."""

from __future__ import annotations

from collections.abc import Iterator

from ....elements.alignment_limits import aft_bearing
from ....elements.bearing import Mount, mounts
from ....elements.shaft import Shaft
from ....units import RPM
from ...criterion import Criterion, Judge
from ...disciplines import WHIRLING
from ...states.whirling import Whirling
from ...verdict import PRACTICE, Source, Verdict

_USUAL_CLEARANCE = 0.5e-3
"""The radial clearance of a plain bearing, over its diameter."""


def _orbits(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """The journal's travel on its foot, with all the deck's lateral loads in phase."""
    for mount in mounts(Shaft(state.deck)) if state.orbits else ():
        spec = mount.spec
        orbit = state.orbits[mount.name]
        clearance = spec.journal.clearance if spec.journal else (spec.clearance or 0.0) / 2
        where = f"{orbit.speed / RPM:.1f} rpm"
        if spec.ball or spec.clamped or mount.seal:
            continue
        if clearance:
            yield judge.of(mount.name).compare(orbit.radius, clearance, where=where)
        elif orbit.radius > _USUAL_CLEARANCE * mount.diameter:
            text = (
                f"The shaft whirls with a radius of {orbit.radius * 1e3:.2f} mm in this bearing at {where}."
            )
            yield judge.of(mount.name).ask(text, f"{mount.key}.clearance")


def _loads(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """A rotating load above the static load carries the journal round its bore, and the linear model fails."""
    lifting = []
    for mount in mounts(Shaft(state.deck)) if state.static_loads else ():
        rotating = state.orbits[mount.name].load
        least, greatest = state.static_loads[mount.name]
        if mount.spec.max_load:
            yield judge.of(mount.name).compare(greatest + rotating, mount.spec.max_load, own=True)
        if rotating > least > 0 and _carries_on_one_shell(mount):
            lifting.append((rotating, least, mount))
    if lifting:
        rotating, least, mount = max(lifting, key=lambda each: each[0])
        text = (
            f"In '{mount.name}' the rotating load of {rotating / 1e3:.3g} kN exceeds the static load of "
            f"{least / 1e3:.3g} kN. May the shaft run on the top shell too?"
        )
        yield judge.ask(text, *(f"{each.key}.top_shell" for *_, each in lifting))


def _carries_on_one_shell(mount: Mount) -> bool:
    spec = mount.spec
    return not (spec.ball or spec.clamped or spec.top_shell or mount.seal)


def _model(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """The aft bearing's stiffness and the propeller's gyroscopic moment decide the lowest modes."""
    deck = state.deck
    if deck.propeller is None:
        return
    every = mounts(Shaft(deck))
    index = aft_bearing(deck, every)
    if index is not None:
        aft = every[index]
        planes = [plane for plane, held in zip("HV", aft.held[::2], strict=True) if held]
        if planes:
            text = (
                "The calculation must include the stiffness of the aft bearing, which is now taken as rigid."
            )
            yield judge.ask(text, *(f"{aft.key}.K_{plane}" for plane in planes))
    if deck.propeller.Ip == 0:
        yield judge.ask("The calculation must include the propeller's gyroscopic moment.", "propeller.Ip")


ORBIT = Criterion(
    id="bearing.whirl-orbit",
    name="whirl orbit",
    discipline=WHIRLING,
    kind="length",
    source=PRACTICE,
    limit="With `unbalance`: the radial clearance, over the running range",
    state=Whirling,
    evaluate=_orbits,
)
LOAD = Criterion(
    id="bearing.whirl-load",
    name="load with whirling",
    discipline=WHIRLING,
    kind="force",
    source=PRACTICE,
    limit="With `unbalance`: `max_load`, on the static and the rotating load together",
    state=Whirling,
    evaluate=_loads,
)
MODEL = Criterion(
    id="line.whirl-model",
    name="whirling model",
    discipline=WHIRLING,
    kind="ratio",
    source=Source("KR Annex 5-12-1", "seen", "KR Annex 5-12-1, 3(6)"),
    limit="It includes the aft bearing's stiffness and the propeller's gyroscopic moment",
    state=Whirling,
    evaluate=_model,
    optional=True,
)
