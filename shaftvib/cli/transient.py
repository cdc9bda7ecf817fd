"""`shaftvib transient`"""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Option

from ..errors import UsageError
from .call import STUDY_OPTIONS, Call, with_call
from .options import OperationOption


@with_call(*STUDY_OPTIONS)
def command(
    call: Call,
    event: Annotated[str | None, Option(metavar="NAME", help="Only this one of the deck's events.")] = None,
    passage: Annotated[bool, Option("--passage", help="Run up through each barred range.")] = False,
    ice: Annotated[bool, Option("--ice", help="The cases of the deck's ice class.")] = False,
    history: Annotated[
        Path | None, Option(metavar="FILE", readable=False, help="Also write the time history, as CSV.")
    ] = None,
    operation: OperationOption = None,
) -> None:
    """Torque and speed over time: events, passage of a barred range, or ice milling.

    \b
    Example:
      shaftvib transient deck.yaml --passage --plot passage.png
      shaftvib transient --ice --set ice_class=IA --set "propeller.hub_diameter=1.1 m"
    """
    from ..jobs.transient import in_operations

    if history and call.vary:
        raise UsageError("--history holds one case; give --set in place of --vary")
    tabled = bool({"history", "all"}.intersection(call.table or ()))
    analysis = partial(in_operations, event=event, passage=passage, ice=ice, operation=operation)
    if not (call.vary or call.scatter):
        analysis = partial(analysis, history=tabled or history is not None)
    call.solve(analysis)
