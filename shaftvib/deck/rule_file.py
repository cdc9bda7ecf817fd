"""A file with the rules of another society."""

from __future__ import annotations

from pathlib import Path

from ..errors import DeckError, Problem
from ..model.paths import Node
from ..model.rule_set import RuleFile, RuleSet
from .outline import problem_at
from .text import Encoding, TextFile, read_file
from .tree import parse_yaml
from .validation import validated_file


def names_rule_file(node: Node) -> bool:
    return str(node.value).lower().endswith((".yaml", ".yml"))


def read_rule_file(node: Node, folder: Path, encoding: Encoding) -> tuple[RuleSet, TextFile]:
    """The file that this value of a deck's `rules` names, and its rule set."""
    written = str(node.value)
    path = folder / written.replace("\\", "/")
    try:
        file = read_file(path.absolute(), str(path), encoding=encoding)
    except DeckError as error:
        raise error if error.problems[0].line else node.error(str(error), "rules") from None
    problems: list[Problem] = []
    root = parse_yaml(file.text, file.name, problems)
    if not isinstance(root.value, dict):
        raise root.error("is not a rule file; start it with extends: IACS")
    rules, root = validated_file(root, RuleFile, problems)
    places = {each: problem_at(root, ("requires", index), "") for index, each in enumerate(rules.requires)}
    places |= {each: problem_at(root, ("sources", each), "") for each in rules.sources}
    return rules.rule_set(written, path.name, places), file
