"""Where each value of a YAML text stands, so that one can be changed and the rest left as it is."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from .tree import LOADER, NUMBER_TAIL


@dataclass
class Span:
    """The characters from `start` to `end`. `kind` is scalar, alias, list or mapping.

    A mapping has one of the `keys` for each of its `children`. `text` is a scalar's value.
    """

    kind: str
    start: int
    end: int
    anchor: str | None = None
    text: str = ""
    flow: bool = False
    keys: list[Span] = field(default_factory=list)
    children: list[Span] = field(default_factory=list)


def spans(text: str) -> Span:
    """Of a text that `parse_yaml` accepts, and that is not indented with tabs."""
    return _Reader(text).document()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.line_starts = [0, *(match.end() for match in re.finditer("[\n\u2028\u2029]", text)), len(text)]
        self.events: Iterator[Any] = iter(yaml.parse(text.replace("\t", " "), Loader=LOADER))

    def document(self) -> Span:
        return self.span(next(event for event in self.events if isinstance(event, yaml.MappingStartEvent)))

    def place(self, mark: Any) -> int:
        return self.line_starts[mark.line] + mark.column

    def span(self, event: Any) -> Span:
        start = self.place(event.start_mark)
        if isinstance(event, yaml.CollectionStartEvent):
            return self.collection(event, start)
        end = start + len(self.text[start : self.place(event.end_mark)].rstrip())
        if isinstance(event, yaml.AliasEvent):
            return Span("alias", start, end)
        return Span("scalar", start, end, event.anchor, event.value)

    def collection(self, opening: Any, start: int) -> Span:
        """One in block style ends with its last value, before the comments that follow."""
        inside = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            inside.append(self.span(event))
        flow = bool(opening.flow_style)
        end = self.place(event.end_mark) if flow else inside[-1].end
        if isinstance(opening, yaml.SequenceStartEvent):
            return Span("list", start, end, opening.anchor, flow=flow, children=inside)
        mapping = Span("mapping", start, end, opening.anchor, flow=flow)
        for key, child in zip(inside[::2], inside[1::2], strict=True):
            if mapping.children and child.start == child.end and NUMBER_TAIL.fullmatch(key.text):
                mapping.children[-1].end = key.end  # the digits after a decimal comma
            else:
                mapping.keys.append(key)
                mapping.children.append(child)
        return mapping
