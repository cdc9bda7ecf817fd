"""`shaftvib schema`"""

from __future__ import annotations

from .endings import format_of_ending
from .options import Output
from .streams import emit, guard_outputs


def command(output: Output = None) -> None:
    """Print the deck's JSON Schema, for editors.

    \b
    Example:
      shaftvib schema --output shaftvib.schema.json
    """
    import json

    from ..model.schema import deck_schema

    guard_outputs([], [output])
    format_of_ending(output, ["json", "yaml"])  # JSON is YAML too
    emit(json.dumps(deck_schema(), indent=2, ensure_ascii=False) + "\n", output)
