"""YAML to a tree of text that remembers its lines.

Every scalar stays text until the model reads it, so YAML 1.1 cannot turn `NO` into false or `010` into 8.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import yaml

from .. import limits
from ..errors import DeckError, Problem
from ..model.paths import Node

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"nests deeper than the limit of {limits.NESTING} levels"
NUMBER_TAIL = re.compile(r"\d[\d.]*(?:[eE][-+]?\d+)?(?:\s*\D.*)?")


def parse_yaml(text: str, file: str, problems: list[Problem]) -> Node:
    """The one document in `text`. Faults that leave the tree readable are added to `problems`."""
    if not re.search(r"^[ -]*\t", text, re.MULTILINE):
        return _Builder(text.replace("\t", " "), file, problems).document()
    readings = []
    for width in (2, 4, 8):
        found: list[Problem] = []
        try:
            readings.append((_Builder(_untab(text, width), file, found).document(), found))
        except DeckError:
            continue
    if not readings or any(node.plain() != readings[0][0].plain() for node, _ in readings):
        line = next(n for n, row in enumerate(text.split("\n"), 1) if re.match(r"[ -]*\t", row))
        raise DeckError.at(file, line, "tabs leave the indentation unclear; indent with spaces")
    problems += readings[0][1]
    return readings[0][0]


def unfolded(node: Node) -> Node:
    """Text in brackets or braces, from an option or a cell, as the list or mapping that it spells."""
    if not isinstance(node.value, str) or node.value[:1] not in ("[", "{"):
        return node
    problems: list[Problem] = []
    try:
        parsed = parse_yaml(node.value, node.file, problems)
    except DeckError as error:
        problems += error.problems
    if problems:
        raise DeckError(replace(problem, line=node.line or problem.line) for problem in problems)
    return node.holding(parsed.plain())


def _untab(text: str, width: int) -> str:
    return re.sub(r"(?m)^[ \t-]+", lambda match: match[0].expandtabs(width), text).replace("\t", " ")


class _Builder:
    def __init__(self, text: str, file: str, problems: list[Problem]) -> None:
        self.text = text
        self.file = file
        self.problems = problems
        self.events: Iterator[Any] = iter(yaml.parse(text, Loader=LOADER))
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def error(self, line: int | None, message: str) -> DeckError:
        return DeckError.at(self.file, line, message)

    def document(self) -> Node:
        documents = []
        try:
            for event in self.events:
                if isinstance(event, yaml.NodeEvent) and (node := self.node(event, 0)).value != "":
                    documents.append(node)
        except yaml.MarkedYAMLError as error:
            raise self.syntax_error(error) from None
        except (yaml.YAMLError, UnicodeError) as error:
            raise self.error(None, f"is not valid YAML: {str(error).splitlines()[0]}") from None
        if len(documents) > 1:
            raise self.error(documents[1].line, "a second YAML document starts; keep only one in each file")
        if not documents:
            raise self.error(None, "is empty; `shaftvib init` writes an example deck")
        return documents[0]

    def syntax_error(self, error: yaml.MarkedYAMLError) -> DeckError:
        if "nesting depth" in (error.problem or ""):  # the parser looks ahead, and has a limit of its own
            return self.error(getattr(error.problem_mark, "line", 0) + 1, _TOO_DEEP)
        if fence := re.search(r"(?m)^```", self.text):
            line = self.text.count("\n", 0, fence.start()) + 1
            return self.error(line, "is a Markdown code fence; remove the lines with ```")
        in_brackets = "flow" in (error.context or "") or "quoted" in (error.context or "")
        mark = error.context_mark if in_brackets else error.problem_mark
        advice = (
            "close the bracket or quote"
            if in_brackets
            else "check the indentation, and quote text that has ': '"
        )
        return self.error(mark.line + 1 if mark else None, f"is not valid YAML: {error.problem}; {advice}")

    def node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        start = self.count
        self.count += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(line, f"the alias *{event.anchor} has no anchor before it; add one")
            node, size = self.anchors[event.anchor]
            self.count += size
            depth += _depth(node) if self.count <= limits.VALUES else 0
        if depth > limits.NESTING:
            raise self.error(line, _TOO_DEEP)
        if self.count > limits.VALUES:
            raise self.error(line, f"has more than the limit of {limits.VALUES:,} values, aliases expanded")
        if isinstance(event, yaml.AliasEvent):
            return node
        if event.tag and not re.fullmatch(r"!|tag:yaml.org,2002:(str|int|float|bool|map|seq)", event.tag):
            raise self.error(line, f"the YAML tag {event.tag} is not supported; remove it")
        if isinstance(event, yaml.ScalarEvent):
            node = Node(event.value, self.file, line)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(
                [self.node(item, depth + 1) for item in self.until(yaml.SequenceEndEvent)], self.file, line
            )
        else:
            node = Node(self.mapping(depth), self.file, line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - start
        return node

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def mapping(self, depth: int) -> dict[str, Node]:
        found: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        last: tuple[str, Any] | None = None
        for event in self.until(yaml.MappingEndEvent):
            name = self.node(event, depth + 1)
            value_event = next(self.events)
            node = self.node(value_event, depth + 1)
            if not isinstance(name.value, str):
                raise self.error(name.line, "a key must be plain text; remove the brackets around it")
            if last and node.value == "" and NUMBER_TAIL.fullmatch(name.value):
                self.rejoin(found[last[0]], last[0], last[1], event)
                last = last[0], event
                continue
            if name.value == "<<":
                for source in node.value if isinstance(node.value, list) else [node]:
                    if not isinstance(source.value, dict):
                        raise self.error(name.line, "<< merges only mappings; give it the alias of one")
                    merged = source.value | merged
                continue
            if name.value in found:
                message = f"is given twice, first on line {found[name.value].line}; remove the duplicate"
                self.problems.append(name.problem(message, name.value))
            found[name.value] = Node(node.value, self.file, name.line)
            last = (name.value, value_event) if isinstance(value_event, yaml.ScalarEvent) else None
        return merged | found

    def rejoin(self, node: Node, name: str, before: Any, after: Any) -> None:
        """In `{at: 7,3}` YAML sees the value 7 and a key 3."""
        touching = (before.end_mark.line, before.end_mark.column + 1) == (
            after.start_mark.line,
            after.start_mark.column,
        )
        if touching and before.value[-1:].isdigit():
            node.value = f"{node.value},{after.value}"
        else:
            message = f"a comma splits '{node.value}, {after.value}'; write the number with a decimal point"
            self.problems.append(node.problem(message, name))


def _depth(node: Node) -> int:
    if isinstance(node.value, str):
        return 0
    return 1 + max(map(_depth, node.children.values()), default=0)
