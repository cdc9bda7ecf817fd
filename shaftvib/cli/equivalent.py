"""`shaftvib equivalent`"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from typer import Option

from ..errors import UsageError
from .call import Call, with_call
from .options import DeckFormatOption
from .streams import tell


@dataclass(kw_only=True)
class EquivalentCall(Call):
    """The result can also be written as a YAML deck."""

    file_formats = (*Call.file_formats, "yaml")
    format: DeckFormatOption = None  # type: ignore[assignment]

    def rendered(self, result: Any) -> str | bytes:
        if self.output_format == "csv":  # CSV has no place for notes
            tell("note", "CSV holds only the rows, and a stiffness_curve only at full load.", *result.notes)
        return result.text if self.output_format == "yaml" else super().rendered(result)


@with_call("format", "output", "units", "table", "settings", "encoding")
def command(
    call: EquivalentCall,
    modes: Annotated[int, Option("--modes", metavar="N", help="How many modes the table must keep.")] = 6,
) -> None:
    """The drive train as a mass-elastic table, to send to a maker.

    \b
    Example:
      shaftvib equivalent deck.yaml
      shaftvib equivalent deck.yaml --output table.yaml
    """
    from ..jobs.equivalent import equivalent

    if call.table and call.output_format == "yaml":
        raise UsageError("--table does not apply to a YAML deck, which is written whole; leave out --table")
    call.solve(partial(equivalent, modes=modes))
