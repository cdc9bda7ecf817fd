"""`shaftvib overhung`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Argument, Option

from ..errors import UsageError
from .call import STUDY_OPTIONS, Call, with_call
from .options import Modes, series


@with_call(*STUDY_OPTIONS)
def command(
    call: Call,
    deck: Annotated[
        str | None, Argument(metavar="[DECK]", help="The deck; default deck.yaml, unless --a is given.")
    ] = None,
    a: Annotated[str | None, Option("--a", metavar="VALUES", help="Bearing spacing / length.")] = None,
    mass: Annotated[
        str | None, Option("--N", metavar="VALUES", help="Flywheel mass / shaft mass; default 0.")
    ] = None,
    inertia: Annotated[
        str | None, Option("--P", metavar="VALUES", help="Id / (shaft mass * L^2); may be one for each N.")
    ] = None,
    spring: Annotated[
        str | None, Option("--Q", metavar="VALUES", help="k L^3/EI; default simple supports.")
    ] = None,
    modes: Modes = 3,
) -> None:
    """Exact frequencies of a shaft with an overhung flywheel.

    \b
    Example:
      shaftvib overhung --a 0.1:0.9:9 --N 0,0.21,0.41 --P 0,6.6e-5,2.7e-4
    """
    from ..jobs.guard import guarded
    from ..study.overhung import overhung

    given = {
        name: series(f"--{name}", text, "ratio", {})
        for name, text in zip("aNPQ", (a, mass, inertia, spring), strict=True)
    }
    if not any(given.values()):
        call.solve(partial(overhung, modes=modes))
    if deck or call.settings or call.vary or call.scatter:
        raise UsageError("give either a deck, with its --set, --vary or --scatter, or --a, --N, --P and --Q")
    with guarded():
        result = overhung(a=given["a"], N=given["N"], P=given["P"], Q=given["Q"], modes=modes)
    call.finish(result)
