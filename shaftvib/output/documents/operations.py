"""One analysis in every operation, as JSON."""

from __future__ import annotations

from ...solvers.groups import Operations
from . import Document, to_json, warning_entries


def document(result: Operations) -> Document:
    """The first operation's keys stand at the top too, but the warnings there are those of all."""
    each: list[Document] = [{"name": name, "result": to_json(own)} for name, own in result.results.items()]
    return {**each[0]["result"], **warning_entries(result.notices), "operations": each}
