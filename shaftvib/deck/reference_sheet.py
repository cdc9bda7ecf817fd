"""A reference in CSV, one value a row, to the tree of the same reference in YAML."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..errors import Problem, suggest
from ..model.base import fold
from ..model.paths import Node
from ..model.reference import FORCED_KINDS
from ..units import to_si

_NAMES = ("name", "mode", "label", "bearing")
_OF_ALIGNMENT = ("reaction", "slope", "influence")
_VALUES = ("value", "frequency", *_OF_ALIGNMENT)
_FORCED = ("section", "mass", "speed", "order", *FORCED_KINDS)
COLUMNS = (
    "analysis",
    "quantity",
    "condition",
    "raised",
    "step",
    *_NAMES,
    *_VALUES,
    "unit",
    "tolerance",
    "source",
    *_FORCED,
)
_LABELS = {"axtor": r"\d+-?[tab]", "overhung": r"f\d+", "lateral": r"(h|v|fw|bw|mx|p)\d+"}


class _Influence(NamedTuple):
    """One influence number: its `row`, the `bearing` that feels it, and its `text` in this `cell`."""

    row: dict[str, str]
    bearing: str
    text: str
    cell: Node


def reference_tree(sheet: Node, source: str) -> tuple[Node, list[Problem]]:
    """The tree, and the problems of the rows that could not go into it."""
    tree = _Tree(sheet, source)
    for record in sheet.children.values():
        tree.add_row(record)
    problems = tree.problems
    if tree.influence:
        table, faults = _influence(tree.influence)
        _put(tree.root, ["align", "influence"], table)
        problems += faults
    if tree.forced:
        _put(tree.root, ["forced"], sheet.holding(tree.forced))
    return tree.root, problems


class _Tree:
    """Grows row by row. The `influence` numbers and the `forced` values are kept aside, since each is one list."""

    def __init__(self, sheet: Node, source: str) -> None:
        self._sheet = sheet
        self.root = sheet.holding({"source": source})
        self.influence: list[_Influence] = []
        self.forced: list[Node] = []
        self.problems: list[Problem] = []

    def add_row(self, record: Node) -> None:
        row = {fold(key): value for key, value in record.plain().items()}
        if unknown := [key for key in row if key not in COLUMNS or not isinstance(row[key], str)]:
            for key in unknown:
                self.problems.append(self._sheet.problem(f"unknown column; {suggest(key, COLUMNS)}", key))
            return
        if "source" in row:
            _put(self.root, ["source"], record.holding(row["source"]))
        if row.keys() & set(_FORCED):
            self.forced.append(record.holding(_forced_item(row)))
            return
        name_columns = [key for key in _NAMES if key in row]
        value_columns = [key for key in _VALUES if key in row]
        if len(name_columns) != 1 or not value_columns:
            self.problems.append(record.problem("a row needs one name (mode or bearing) and a value"))
            return
        for column in value_columns:
            self._add_value(record, row, column, name_columns[0])

    def _add_value(self, record: Node, row: dict[str, str], column: str, name_column: str) -> None:
        name = row[name_column]
        path = _place(row, column, name_column)
        cell = record.get(column) or record  # so that an error in a workbook names the value's own cell
        if path is None:
            message = (
                "does not show what this value is; use lateral, axtor, overhung or align, "
                "and for align a quantity of reaction, slope or influence"
            )
            self.problems.append(record.problem(message, "analysis"))
        elif path == ["influence"]:
            self.influence.append(_Influence(row, name, _with_unit(row, column), cell))
        elif not _put(self.root, [*path, name], cell.holding(_entry(row, column))):
            self.problems.append(record.problem("is given twice; remove the duplicate", name))


def _with_unit(row: dict[str, str], column: str) -> str:
    return f"{row[column]} {row.get('unit', '')}".strip()


def _entry(row: dict[str, str], column: str) -> str | dict[str, str]:
    """A value as a reference has it: with the row's unit, and with its tolerance if it has one."""
    text = _with_unit(row, column)
    return {"value": text, "tolerance": row["tolerance"]} if "tolerance" in row else text


def _forced_item(row: dict[str, str]) -> dict[str, Any]:
    """The row's unit and tolerance go to its amplitudes. A column of another kind of row stays, to be refused."""
    item: dict[str, Any] = {
        key: text for key, text in row.items() if key not in ("analysis", "source", "unit", "tolerance")
    }
    for quantity in FORCED_KINDS.keys() & row.keys():
        item[quantity] = _entry(row, quantity)
    return item


def _place(row: dict[str, str], column: str, name_column: str) -> list[str] | None:
    analysis = fold(row.get("analysis", ""))
    quantity = fold(row.get("quantity", "")).removesuffix("s") if column == "value" else column
    if analysis == "align" or (not analysis and (name_column == "bearing" or quantity in _OF_ALIGNMENT)):
        if quantity == "influence" or "raised" in row:
            return ["influence"]
        if quantity in ("", "reaction"):
            return ["align", "conditions", row["condition"]] if "condition" in row else ["align", "reactions"]
        return ["align", "slopes"] if quantity == "slope" and "condition" not in row else None
    if not analysis:
        label = fold(row[name_column]).replace("_", "-")
        analysis = next((key for key, pattern in _LABELS.items() if re.fullmatch(pattern, label)), "")
    return [analysis] if analysis in _LABELS and quantity in ("", "frequency") else None


def _put(node: Any, path: list[str], leaf: Node) -> bool:
    """False if something was there already."""
    for step in path[:-1]:
        node = node.value.setdefault(step, Node({}, leaf.file, leaf.line))
    new = path[-1] not in node.value
    node.value[path[-1]] = leaf
    return new


def _influence(numbers: list[_Influence]) -> tuple[Node, list[Problem]]:
    first = numbers[0]
    shared = _shared(first.row)
    cells = {}
    problems = []
    for row, bearing, text, cell in numbers:
        try:
            if "raised" not in row or "step" not in row or _shared(row) != shared:
                raise ValueError("needs raised, and in every row the same step and tolerance")
            if (row["raised"], bearing) in cells:
                raise ValueError("is given twice; remove the duplicate")
            cells[row["raised"], bearing] = cell.holding(repr(to_si(text, "force")))
        except ValueError as error:
            problems.append(cell.problem(str(error), "influence"))
    names = list(dict.fromkeys(name for pair in cells for name in pair))[:500]
    table = [[cells[raised, name] for name in names if (raised, name) in cells] for raised in names]
    return first.cell.holding({**shared, "unit": "N", "bearings": names, "rows": table}), problems


def _shared(row: dict[str, str]) -> dict[str, str]:
    """What all the influence numbers must have in common."""
    return {key: row[key] for key in ("step", "tolerance") if key in row}
