"""A reference in CSV, one value a row, to the tree of the same reference in YAML."""

from __future__ import annotations

import re
from typing import Any

from ..errors import Problem, suggest
from ..model.base import fold
from ..model.reference import FORCED_KINDS
from .tree import Node

_NAMES = ("name", "mode", "label", "bearing")
_VALUES = ("value", "frequency", "reaction", "slope", "influence")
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


def reference_tree(sheet: Node, source: str, problems: list[Problem]) -> Node:
    root = Node({"source": Node(source, sheet.file, sheet.line)}, sheet.file, sheet.line)
    influence: list[tuple[dict[str, str], str, str, Node]] = []
    forced: list[Node] = []
    assert isinstance(sheet.value, list)
    for record in sheet.value:
        row = {fold(key): value for key, value in record.plain().items()}
        if unknown := [key for key in row if key not in COLUMNS or not isinstance(row[key], str)]:
            problems += [
                Problem(sheet.file, sheet.line, key, f"unknown column; {suggest(key, COLUMNS)}")
                for key in unknown
            ]
            continue
        if "source" in row:
            _put(root, ["source"], Node(row["source"], record.file, record.line))
        if row.keys() & set(_FORCED):
            forced.append(_node(_forced_item(row), record))
            continue
        names, quantities = ([key for key in keys if key in row] for keys in (_NAMES, _VALUES))
        if len(names) != 1 or not quantities:
            problems.append(
                Problem(record.file, record.line, "", "a row needs one name (mode or bearing) and a value")
            )
        for column in quantities if len(names) == 1 else ():
            name = row[names[0]]
            text = f"{row[column]} {row.get('unit', '')}".strip()
            path = _place(row, column, names[0])
            if path is None:
                message = (
                    "does not show what this value is; use lateral, axtor, overhung or align, "
                    "and for align a quantity of reaction, slope or influence"
                )
                problems.append(Problem(record.file, record.line, "analysis", message))
            elif path == ["influence"]:
                influence.append((row, name, text, _cell(record, column)))
            else:
                entry = {"value": text, "tolerance": row["tolerance"]} if "tolerance" in row else text
                if not _put(root, [*path, name], _node(entry, _cell(record, column))):
                    problems.append(
                        Problem(record.file, record.line, name, "is given twice; remove the duplicate")
                    )
    if influence:
        _put(root, ["align", "influence"], _influence(influence, problems))
    if forced:
        _put(root, ["forced"], _node(forced, sheet))
    return root


def _cell(record: Node, column: str) -> Node:
    """So that an error in a workbook names the value's own cell."""
    assert isinstance(record.value, dict)
    return next(cell for key, cell in record.value.items() if fold(key) == column)


def _forced_item(row: dict[str, str]) -> dict[str, Any]:
    """The row's unit and tolerance go to its amplitudes. A column of another kind of row stays, to be refused."""
    item: dict[str, Any] = {
        key: text for key, text in row.items() if key not in ("analysis", "source", "unit", "tolerance")
    }
    for quantity in FORCED_KINDS.keys() & row.keys():
        text = f"{row[quantity]} {row.get('unit', '')}".strip()
        item[quantity] = {"value": text, "tolerance": row["tolerance"]} if "tolerance" in row else text
    return item


def _place(row: dict[str, str], column: str, name_column: str) -> list[str] | None:
    analysis = fold(row.get("analysis", ""))
    quantity = fold(row.get("quantity", "")).removesuffix("s") if column == "value" else column
    if analysis == "align" or (not analysis and (name_column == "bearing" or quantity in _VALUES[2:])):
        if quantity == "influence" or "raised" in row:
            return ["influence"]
        if quantity in ("", "reaction"):
            return ["align", "conditions", row["condition"]] if "condition" in row else ["align", "reactions"]
        return ["align", "slopes"] if quantity == "slope" and "condition" not in row else None
    analysis = analysis or next(
        (
            key
            for key, label in _LABELS.items()
            if re.fullmatch(label, fold(row[name_column]).replace("_", "-"))
        ),
        "",
    )
    return [analysis] if analysis in _LABELS and quantity in ("", "frequency") else None


def _node(value: Any, like: Node) -> Node:
    if isinstance(value, dict):
        value = {key: _node(item, like) for key, item in value.items()}
    elif isinstance(value, list):
        value = [item if isinstance(item, Node) else _node(item, like) for item in value]
    return Node(value, like.file, like.line)


def _put(node: Any, path: list[str], leaf: Node) -> bool:
    """False if something was there already."""
    for step in path[:-1]:
        node = node.value.setdefault(step, Node({}, leaf.file, leaf.line))
    new = path[-1] not in node.value
    node.value[path[-1]] = leaf
    return new


def _influence(rows: list[tuple[dict[str, str], str, str, Node]], problems: list[Problem]) -> Node:
    from ..units import to_si

    first = rows[0]
    cells = {}
    for row, name, text, record in rows:
        try:
            if (
                "raised" not in row
                or "step" not in row
                or (row["step"], row.get("tolerance")) != (first[0].get("step"), first[0].get("tolerance"))
            ):
                raise ValueError("needs raised, and in every row the same step and tolerance")
            if (row["raised"], name) in cells:
                raise ValueError("is given twice; remove the duplicate")
            cells[row["raised"], name] = _node(repr(to_si(text, "force")), record)
        except ValueError as error:
            problems.append(Problem(record.file, record.line, "influence", str(error)))
    names = list(dict.fromkeys(name for pair in cells for name in pair))[:500]
    table = [[cells[raised, name] for name in names if (raised, name) in cells] for raised in names]
    given = {key: first[0][key] for key in ("step", "tolerance") if key in first[0]}
    return _node({**given, "unit": "N", "bearings": names, "rows": table}, first[3])
