"""`shaftvib schema`"""

from __future__ import annotations

from .endings import promised_format
from .options import Output
from .streams import emit, protect


def command(output: Output = None) -> None:
    """Print the deck's JSON Schema, for editors.

    \b
    Example:
      shaftvib schema --output shaftvib.schema.json
    """
    import json

    from ..model.schema import deck_schema

    protect([], [output])
    promised_format(output, ["json", "yaml"])  # JSON is YAML too
    emit(json.dumps(deck_schema(), indent=2, ensure_ascii=False) + "\n", output)
