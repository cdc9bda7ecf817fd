"""What the alignment criteria need, and the states of the ship that a deck describes but never puts it in."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....elements.alignment_limits import gear_wheel
from ....elements.bearing import Mount
from ....model.cross_checks.running import is_overspeed
from ....model.deck import Deck
from ....solvers.align.line import ShaftLine
from ...needs import bodies_on_shaft, body_values
from ...verdict import Need


def weights(deck: Deck) -> Iterator[Need]:
    if deck.segments:
        for key, body in bodies_on_shaft(deck):
            yield from body_values(key, body, "mass")


def known_contact(line: ShaftLine) -> Iterator[Need]:
    for mount in line.mounts:
        if mount.spec.top_shell and mount.spec.points > 1 and mount.spec.clearance is None:
            yield Need(f"{mount.key}.clearance", "without it, two shells would clamp the shaft")


def known_film(mount: Mount) -> Iterator[Need]:
    if mount.has_oversize_film:
        yield Need(f"{mount.key}.journal.diameter", "it is far more than the shaft's")


def top_shells(line: ShaftLine) -> Iterator[Need]:
    """For a shaft that tips over until a top shell holds it."""
    for mount in line.mounts:
        if mount.spec.clearance is None and not (mount.spec.clamped or mount.seal):
            yield Need(f"{mount.key}.clearance", "the shaft tips until a top shell holds it")


def gear_data(line: ShaftLine) -> Iterator[Need]:
    gear = line.deck.criteria.gear
    assert gear is not None
    pair, wheel = gear_wheel(line.shaft, line.mounts)
    if len(pair) < 2:
        yield Need("criteria.gear.bearings", "name two different bearings")
    elif gear.max_difference is None and not wheel.weight():
        yield Need("criteria.gear.max_difference", "nothing between the bearings has any weight")
    if not gear.conditions and not any(map(wheel.at_rest, line.deck.all_conditions)):
        yield Need("criteria.gear.conditions", "no condition is at rest; add one, or name those to judge")


def uncovered_states(line: ShaftLine) -> Iterator[tuple[str, Need]]:
    """Each state that is left out, by name, and what would bring it in."""
    conditions = line.deck.all_conditions
    if any(mount.spec.thermal and mount.spec.thermal.lift for mount in line.mounts):
        if not any(condition.hot for condition in conditions):
            yield "hot", Need("conditions", "a bearing has a thermal rise; add a condition with hot: true")
        if all(condition.hot for condition in conditions):
            yield "cold", Need("conditions", "every condition is hot; add one that is not")
    if any(mount.spec.finite_film for mount in line.mounts):
        if not any(each.speed and not is_overspeed(line.deck, each) for each in conditions):
            yield (
                "running",
                Need(
                    "conditions.speed", "a bearing has a finite film; add a condition at a speed of the shaft"
                ),
            )
        if all(each.speed for each in conditions):
            yield "at rest", Need("conditions", "every condition runs on a film; add one with no speed")
    hull = sorted(line.deck.hull, key=lambda entry: entry.draught)
    draughts = [condition.draught for condition in conditions if condition.draught is not None]
    for entry, alone in zip(hull, np.eye(len(hull)), strict=True):
        deflects = any(entry.offsets.values()) or any(entry.slopes.values())
        shares = np.interp(draughts, [each.draught for each in hull], alone)
        if deflects and not (shares > 1e-9).any():
            why = "no condition takes this hull deflection; add one with its draught"
            yield f"hull at {entry.draught:g} m draught", Need("conditions", why)
