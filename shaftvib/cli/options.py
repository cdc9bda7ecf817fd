"""The options that commands share, and the reading of their values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .. import limits
from ..errors import UsageError


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    markdown = "markdown"


class VerdictFormat(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    markdown = "markdown"
    junit = "junit"


class DeckFormat(StrEnum):
    table = "table"
    yaml = "yaml"
    json = "json"
    csv = "csv"
    markdown = "markdown"


class Discipline(StrEnum):
    alignment = "alignment"
    whirling = "whirling"
    torsion = "torsion"
    strength = "strength"


OnlyOption = Annotated[
    Discipline | None,
    Option("--only", case_sensitive=False, help="Solve and judge one discipline. Torsion includes strength."),
]


class System(StrEnum):
    si = "si"
    technical = "technical"


_FORMAT = "By default the ending of the --output file decides; otherwise table."
DeckArgument = Annotated[str, Argument(metavar="[DECK]", help="The deck; - is standard input.")]
FormatOption = Annotated[Format | None, Option("--format", case_sensitive=False, help=_FORMAT)]
VerdictFormatOption = Annotated[VerdictFormat | None, Option("--format", case_sensitive=False, help=_FORMAT)]
DeckFormatOption = Annotated[DeckFormat | None, Option("--format", case_sensitive=False, help=_FORMAT)]
Output = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", readable=False, help="Write to this file instead."),
]
UnitsOption = Annotated[
    System, Option("--units", case_sensitive=False, help="Units of tables and plots. JSON is always SI.")
]
Plot = Annotated[
    Path | None,
    Option("--plot", metavar="FILE", readable=False, help="Also draw the result, as SVG, PNG or PDF."),
]
Junit = Annotated[
    Path | None, Option("--junit", metavar="FILE", readable=False, help="Also write JUnit XML.")
]
Tables = Annotated[
    list[str] | None,
    Option("--table", metavar="NAME", help="Print only this table, with all its rows; or all. Repeatable."),
]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="PATH=VALUE", help="Change a value of the deck. Repeatable.")
]
EncodingOption = Annotated[
    str | None,
    Option("--encoding", metavar="NAME", help="Encoding of non-Unicode input, such as cp932 or gbk."),
]
Vary = Annotated[
    list[str] | None,
    Option(
        "--vary",
        metavar="PATH=A,B,C",
        help="Solve for each value, or for START:STOP:COUNT. Several make a grid.",
    ),
]
Jobs = Annotated[
    int,
    Option("--jobs", "-j", metavar="N", min=1, max=256, help="Worker processes for --vary and --scatter."),
]
ClusterOption = Annotated[
    str | None,
    Option("--cluster", metavar="ADDRESS", help="A Dask scheduler, whose workers take the place of --jobs."),
]
Scatter = Annotated[
    list[str] | None,
    Option(
        "--scatter",
        metavar="PATH=10%",
        help="Scatter a value by +/- this amount, or unequally by -10%:+30%. "
        "In PATH, * is each item, + is all together. Repeatable.",
    ),
]
Samples = Annotated[int | None, Option("--samples", metavar="N", help="Samples for --scatter; default 256.")]
OperationOption = Annotated[
    str | None,
    Option("--operation", metavar="NAME|all", help="One of the deck's operations; default the first."),
]
Modes = Annotated[int, Option("--modes", metavar="N", help="How many modes.")]


@contextmanager
def reading(option: str, text: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise UsageError(f"{option} {text[:80]}: {error}") from None


def quantity(option: str, text: str | None, kind: str, units: Mapping[str, str]) -> float | None:
    """A bare number has the unit that it would have in the deck."""
    from ..units import to_si

    with reading(option, text or ""):
        return None if text is None else to_si(text, kind, units.get(kind))


def series(option: str, text: str | None, kind: str, units: Mapping[str, str]) -> list[float] | None:
    from ..units import to_si
    from ..units.series import expand

    with reading(option, text or ""):
        return None if text is None else [to_si(value, kind, units.get(kind)) for value in expand(text)]


def assignments(option: str, texts: list[str] | None) -> dict[str, str]:
    from ..deck.overrides import split_assignment

    found: dict[str, str] = {}
    for path, value in (split_assignment(text, option) for text in texts or ()):
        if path in found and option == "--vary":
            raise UsageError(f"--vary {path} is given twice; list all its values in one --vary")
        if path in found and option == "--scatter":
            raise UsageError(f"--scatter {path} is given twice; keep one")
        found[path] = value
    return found


def variations(texts: list[str] | None) -> dict[str, list[str]]:
    from ..units.series import expand

    found = {}
    for path, values in assignments("--vary", texts).items():
        with reading("--vary", f"{path}={values}"):
            found[path] = expand(values, limits.VARIANTS)
    return found


def only_with(flag: str, present: bool, options: Mapping[str, object]) -> None:
    """An option that would do nothing is an error."""
    for name, value in options.items():
        if value is not None and not present:
            raise UsageError(f"{name} applies only with {flag}; add that option, or leave out {name}")
