"""Universal joints: their angle at speed, and whether they cancel. The forced response judges what they excite."""

from __future__ import annotations

from collections.abc import Iterator
from math import degrees, radians

from ....model.cardans import joint_sets, residual_angle
from ....model.plant import Plant
from ....units import RPM
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.steady import Firing
from ...verdict import PRACTICE, Verdict

_USUAL_ANGLE = radians(15)
_USUAL_PRODUCT = radians(18_000) * RPM
"""Speed times angle. The cardan shaft's angular acceleration is about (ω·β)², so this is about 1000 rad/s²."""
_USUAL_RESIDUAL = radians(3)


def _angles(judge: Judge, case: Firing) -> Iterator[Verdict]:
    plant = Plant(case.deck)
    top = min(case.speeds.high, case.deck.speed.max or case.speeds.rated)
    for index, row in enumerate(case.deck.rows):
        if row.cardan is None or not plant.link_turns(index):
            continue
        angle = row.cardan.angle
        speed = top * row.speed_ratio
        where = f"{speed / RPM:.0f} rpm"
        usual = min(_USUAL_ANGLE, _USUAL_PRODUCT / speed)
        greatest = 2 * usual
        if usual * (1 + 1e-9) < angle <= greatest:
            text = f"The joint runs at {degrees(angle):.3g}°, and at {where} {degrees(usual):.3g}° is usual."
            key = f"mass_elastic.rows.{row.name}.cardan.angle"
            yield judge.of(row.name).ask(f"{text} If its maker accepts that, a waiver answers this.", key)
        else:
            yield judge.of(row.name).compare(angle, greatest, where=where)


def _cancelling(judge: Judge, case: Firing) -> Iterator[Verdict]:
    plant = Plant(case.deck)
    for joints in joint_sets(case.deck):
        rows = [case.deck.rows[joint.row] for joint in joints if plant.link_turns(joint.row)]
        if not rows:
            continue
        residual = residual_angle([joint for joint in joints if plant.link_turns(joint.row)])
        own = judge.about(", ".join(row.name for row in rows))
        if residual <= _USUAL_RESIDUAL * (1 + 1e-9):
            yield own.compare(residual, _USUAL_RESIDUAL)
            continue
        phases = {row.cardan.phase for row in rows if row.cardan}
        cause = "The joints' angles differ" if len(phases) == 1 else "The joints are out of phase"
        if len(rows) == 1:
            cause = "No second joint cancels this one"
        text = (
            f"{cause}, so the line turns as unevenly as behind one joint at {degrees(residual):.1f}°, "
            f"and {degrees(_USUAL_RESIDUAL):g}° is usual. If that is meant, a waiver answers this."
        )
        yield own.ask(text, *(f"mass_elastic.rows.{row.name}.cardan" for row in rows))


ANGLE = Criterion(
    id="cardan.angle",
    name="cardan angle",
    discipline=TORSION,
    kind="degrees",
    source=PRACTICE,
    limit="At most 30°, and 36,000 for degrees times rpm. A question above half of either",
    state=Firing,
    evaluate=_angles,
)
CANCELLING = Criterion(
    id="cardan.cancelling",
    name="residual cardan angle",
    discipline=TORSION,
    kind="degrees",
    source=PRACTICE,
    limit="A question if the joints between two gears together act as one joint at more than 3°",
    state=Firing,
    evaluate=_cancelling,
)
