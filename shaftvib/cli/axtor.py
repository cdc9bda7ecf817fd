"""`shaftvib axtor`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Option

from .call import STUDY_OPTIONS, Call, with_call
from .options import Modes, OperationOption, only_with, series


@with_call(*STUDY_OPTIONS)
def command(
    call: Call,
    modes: Modes = 6,
    uncoupled: Annotated[
        bool, Option("--uncoupled", help="Also the uncoupled modes; --forced is then uncoupled.")
    ] = False,
    campbell: Annotated[bool, Option("--campbell", help="Campbell diagram and critical speeds.")] = False,
    forced: Annotated[bool, Option("--forced", help="The damped steady response over speed.")] = False,
    speeds: Annotated[
        str | None,
        Option(metavar="RANGE", help="Such as 10rpm:100rpm:901; by default every peak is found."),
    ] = None,
    misfire: Annotated[
        str | None, Option(metavar="N|all", help="This cylinder misfires; all finds the worst one.")
    ] = None,
    operation: OperationOption = None,
) -> None:
    """Axial and torsional modes, and vibratory torque and stress.

    \b
    Example:
      shaftvib axtor deck.yaml --uncoupled
      shaftvib axtor --campbell --plot campbell.png
      shaftvib axtor --forced --misfire all --plot stress.png
    """
    from ..jobs.operations import in_operation
    from ..study.torsion import axtor

    only_with("--forced", forced, {"--speeds": speeds, "--misfire": misfire})
    sweep = series("--speeds", speeds, "speed", call.source.units)
    analysis = partial(
        axtor,
        modes=modes,
        uncoupled=uncoupled,
        forced=forced,
        speeds=sweep,
        misfire=_cylinder(misfire),
        campbell=campbell,
    )
    call.solve(partial(in_operation, analysis, operation))


def _cylinder(text: str | None) -> int | str | None:
    """Its number, or a word such as "all", which the solver checks."""
    if text is None:
        return None
    if text.isdecimal() and len(text) < 9:
        return int(text)
    return text.lower()
