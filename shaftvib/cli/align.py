"""`shaftvib align`"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ..errors import UsageError
from .call import STUDY_OPTIONS, Call, with_call
from .endings import format_of_ending
from .options import only_with, quantity
from .streams import guard_outputs, tell

if TYPE_CHECKING:
    from ..model.deck import Deck
    from ..model.readings import Reading
    from ..solvers.align.analysis import AlignResult


@with_call(*STUDY_OPTIONS)
def command(
    call: Call,
    influence: Annotated[str | None, Option(metavar="0.1mm", help="Influence numbers for this rise.")] = None,
    condition: Annotated[str | None, Option(metavar="NAME", help="Only this condition.")] = None,
    lift_off: Annotated[bool, Option("--lift-off", help="Let the shaft lift off a bearing.")] = False,
    optimize: Annotated[
        bool, Option("--optimize", help="Find the offsets with the largest margins.")
    ] = False,
    write_deck: Annotated[
        Path | None, Option(metavar="FILE", help="Write the deck with the offsets and slopes of --optimize.")
    ] = None,
    gap_sag: Annotated[bool, Option("--gap-sag", help="Gap and sag at the open couplings.")] = False,
    jack: Annotated[bool, Option("--jack", help="Jack correction factors and jack-up curves.")] = False,
    measured: Annotated[
        str | None, Option(metavar="FILE", help="Gauges, jack loads or jack curves, in CSV or a sheet.")
    ] = None,
    datum: Annotated[
        list[str] | None,
        Option(
            metavar="BEARING",
            help="A bearing that keeps its offset in --measured; default the two end bearings.",
        ),
    ] = None,
) -> None:
    """Bearing loads, influence numbers, offsets, gap and sag, and jack loads.

    \b
    Example:
      shaftvib align --influence 0.1mm
      shaftvib align deck.yaml --optimize --gap-sag --jack
    """
    from ..study.alignment import align

    only_with("--measured", measured is not None, {"--datum": datum or None})
    only_with("--optimize", optimize, {"--write-deck": write_deck})
    if write_deck:
        _guard_deck(call, write_deck)
    readings = None if measured is None else _readings(call, measured)
    step = quantity("--influence", influence, "length", call.source.units)
    analysis = partial(
        align,
        influence=step,
        condition=condition,
        lift_off=lift_off,
        optimize=optimize,
        gap_sag=gap_sag,
        jack=jack,
        readings=readings,
        datum=datum or None,
    )
    call.solve(partial(_solve_and_write, call, analysis, write_deck) if write_deck else analysis)


def _readings(call: Call, name: str) -> Sequence[Reading]:
    from ..deck.files import read_readings
    from ..deck.tables import read_table

    file = read_table(name, encoding=call.source.other_encoding)
    readings = read_readings(file, call.source.build(call.overrides))
    tell("warning", *file.warnings)
    return readings


def _guard_deck(call: Call, path: Path) -> None:
    if call.vary or call.scatter:
        raise UsageError(
            "--write-deck writes one deck, and --vary or --scatter makes many; choose one value with --set"
        )
    if str(path) == "-":
        raise UsageError("--write-deck needs the name of a file, such as aligned.yaml")
    format_of_ending(path, ["yaml"])
    guard_outputs([call.deck], [path])


def _solve_and_write(
    call: Call, analysis: Callable[[Deck], AlignResult], path: Path, deck: Deck
) -> AlignResult:
    from ..jobs.write_deck import write_deck

    result = analysis(deck)
    tell("warning", *write_deck(call.source, call.overrides, result, path))
    return result
