"""A fitted tree to a model, with pydantic's errors put in the user's terms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from pydantic import ValidationError

from ..errors import DeckError, Problem, suggest
from ..model.base import DeckPart, fold
from ..model.faults import Fault, fault_in_words
from ..model.paths import Node, held_at
from ..units import KINDS, unit_factor
from .outline import fit, problem_at
from .text import TextFile

P = TypeVar("P", bound=DeckPart)
_KIND_SYNONYMS = {"torque": "moment", "rotational_stiffness": "torsional_stiffness"}


class DeclaredUnits(NamedTuple):
    by_kind: dict[str, str]
    problems: list[Problem]


def declared_units(root: Node) -> dict[str, Node]:
    """The entries of the file's `units`, as they were written."""
    node = held_at(root, ("units",))
    return node.value if node and isinstance(node.value, dict) else {}


def kind_named(name: str) -> str:
    return _KIND_SYNONYMS.get(fold(name), fold(name))


def default_units(root: Node) -> DeclaredUnits:
    """The file's `units`. A faulty entry is reported and left out."""
    units = {}
    problems = []
    for name, child in declared_units(root).items():
        kind = kind_named(name)
        try:
            if kind not in KINDS or kind == "ratio":
                raise ValueError(f"unknown kind of quantity; {suggest(name, list(KINDS)[:-1])}")
            if not isinstance(child.value, str):
                raise ValueError(f"must be a unit, such as {KINDS[kind][0]}")
            unit_factor(child.value, kind)
            units[kind] = child.value
        except ValueError as error:
            problems.append(problem_at(root, ("units", name), str(error)))
    return DeclaredUnits(units, problems)


def validate(model: type[P], data: Any, units: Mapping[str, str]) -> tuple[P | None, list[Fault]]:
    try:
        return model.model_validate(data, context={"units": units}), []
    except ValidationError as error:
        return None, [fault_in_words(detail) for detail in error.errors(include_url=False)]


def _no_table(name: str) -> TextFile:
    raise DeckError.at(name, None, "a table cannot be named here")


def validated_file(
    root: Node, model: type[P], earlier: Sequence[Problem] = (), units: Mapping[str, str] | None = None
) -> tuple[P, Node]:
    """The model and its fitted tree. Any problems are raised together with the `earlier` ones."""
    problems = list(earlier)
    root, unknown = fit(root, model, _no_table)
    problems += unknown
    if units is None:
        units, bad_units = default_units(root)
        problems += bad_units
    found, faults = validate(model, root.plain(), units)
    problems += [problem_at(root, *fault) for fault in faults]
    if problems or found is None:
        raise DeckError(sorted(problems, key=lambda problem: problem.line or 0))
    return found, root
