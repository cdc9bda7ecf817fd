"""`shaftvib lateral`"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..errors import UsageError
from .call import STUDY_OPTIONS, Call, with_call
from .options import Modes, OperationOption, only_with, quantity, series

if TYPE_CHECKING:
    from ..solvers.result import Analysis


@with_call(*STUDY_OPTIONS)
def command(
    call: Call,
    backend: Annotated[
        str, Option(metavar="NAME", help="fem-eig, tmm-sweep, or all for both side by side.")
    ] = "fem-eig",
    modes: Modes = 6,
    speed: Annotated[str | None, Option(metavar="100rpm", help="Shaft speed; default 0.")] = None,
    whirl_ratio: Annotated[
        str | None, Option(metavar="RATIO", help="Spin over whirl frequency, such as 1, 1/4 or -1.")
    ] = None,
    mass: Annotated[
        str, Option(metavar="MODEL", help="consistent, or lumped (fem-eig only).")
    ] = "consistent",
    campbell: Annotated[bool, Option("--campbell", help="Modes over speed, and critical speeds.")] = False,
    response: Annotated[
        bool,
        Option(
            "--response",
            help="Response to unbalance, propeller loads and base excitation, or to a unit load.",
        ),
    ] = False,
    speeds: Annotated[
        str | None, Option(metavar="RANGE", help="Shaft speeds of --campbell or --response.")
    ] = None,
    frequencies: Annotated[
        str | None, Option(metavar="RANGE", help="Frequencies of the unit load, such as 1Hz:50Hz:500.")
    ] = None,
    at: Annotated[
        str | None, Option(metavar="X", help="Where the unit load acts; default the propeller or first disc.")
    ] = None,
    load: Annotated[
        list[str] | None, Option(metavar="NAME", help="Unit load: force_H, force_V, moment_H or moment_V.")
    ] = None,
    operation: OperationOption = None,
) -> None:
    """Lateral (whirling) modes, critical speeds and response.

    \b
    Example:
      shaftvib lateral deck.yaml --backend all
      shaftvib lateral --campbell --plot campbell.svg
    """
    from ..jobs.operations import in_operation
    from ..study.lateral import lateral

    deck_units = call.source.units
    unit_options = {"--frequencies": frequencies, "--at": at, "--load": load or None}
    only_with("--response", response, unit_options)
    only_with("--campbell or --response", campbell or response, {"--speeds": speeds})
    if campbell and (response or whirl_ratio is not None):
        raise UsageError("--campbell cannot be used with --response or --whirl-ratio; run each separately")
    spin = quantity("--speed", speed, "speed", deck_units) or 0.0
    ratio = _ratio(whirl_ratio)
    if spin and ratio is not None:
        raise UsageError("give either --speed or --whirl-ratio")
    sweep = series("--speeds", speeds, "speed", deck_units)
    analysis = partial(lateral, modes=modes, speed=spin, whirl_ratio=ratio)
    if campbell:
        from ..study.whirling import campbell as diagram

        analysis = partial(diagram, modes=modes, speeds=sweep, speed=spin)
    elif response:
        from ..study.whirling import response as respond

        unit: dict[str, Any] = {
            "frequencies": series("--frequencies", frequencies, "frequency", deck_units),
            "at": quantity("--at", at, "length", deck_units),
            "loads": load or None,
            "speed": None if speed is None else spin,
            "whirl_ratio": ratio,
        }
        given = {name: value for name, value in unit.items() if value is not None}
        analysis = partial(respond, modes=modes, speeds=sweep, unit=given)
    call.solve(partial(in_operation, _on_backend(analysis, backend, mass), operation))


def _on_backend(analysis: partial[Any], backend: str, mass: str) -> Analysis:
    if backend != "all":
        return partial(analysis, backend=backend, mass=mass)
    from ..solvers.lateral.both import both_backends

    return partial(both_backends, analysis, mass=mass)


def _ratio(text: str | None) -> float | None:
    if text is None:
        return None
    above, slash, below = text.partition("/")
    numerator = quantity("--whirl-ratio", above, "ratio", {}) or 0.0
    denominator = quantity("--whirl-ratio", below, "ratio", {}) if slash else 1.0
    if not denominator:
        raise UsageError(f"--whirl-ratio {text}: divides by zero")
    return numerator / denominator
