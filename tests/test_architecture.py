"""Imports run one way: deck, model, solver, result, output."""

import ast
import inspect
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.util import resolve_name

import pytest
from helpers import ROOT

BASE = {"arrays", "errors", "limits", "notice", "progress"}
MAY_IMPORT = {
    "units": set(),
    "model": {"units"},
    "deck": {"units", "model"},
    "elements": {"units", "model"},
    "solvers": {"units", "model", "elements"},
    "study": {"units", "model", "solvers"},
    "rules": {"units", "model", "elements", "solvers", "study"},
    "output": {"units", "model", "elements", "solvers", "rules", "__version__"},
    "jobs": {"units", "model", "deck", "solvers", "study", "rules", "output", "__version__"},
    "cli": {"units", "model", "deck", "solvers", "study", "rules", "output", "jobs", "__version__"},
} | {name: set() for name in BASE}
READERS = {
    "output": {"by_operation"},
    "rules": {
        "lacks_axial",
        "polar_modulus",
        "speeds_above",
        "stability_frequency",
        "stretches",
        "within",
        "worst_cases",
    },
}
PLAIN_DATA = {"Passage", "RunUp", "Search"}


def imports():
    """Pairs of a module and a name that it imports, at any depth of its code."""
    for path in (ROOT / "shaftvib").rglob("*.py"):
        parts = path.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                yield from ((parts, (*source.split("."), alias.name)) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((parts, tuple(alias.name.split("."))) for alias in node.names)


IMPORTS = [(module[1:], name) for module, name in imports() if not module[1].startswith("__")]


def test_each_folder_imports_only_those_before_it():
    inner = [(module, name[1]) for module, name in IMPORTS if name[0] == "shaftvib"]
    assert len(inner) > 500
    assert [pair for pair in inner if pair[1] not in {pair[0][0], *BASE, *MAY_IMPORT[pair[0][0]]}] == []


@pytest.mark.parametrize("folder", READERS)
def test_rules_and_output_call_no_solver(folder):
    """From the solvers they take classes, constants, and a few functions that only read a result or a deck."""
    taken = {name for module, name in IMPORTS if module[0] == folder and name[1:2] == ("solvers",)}
    found = [getattr(import_module(".".join(name[:-1])), name[-1]) for name in taken]
    classes = {each.__name__ for each in found if inspect.isclass(each)}
    others = [each for each in found if not inspect.isclass(each)]
    assert {each.__name__ for each in others if callable(each) or inspect.ismodule(each)} == READERS[folder]
    for path in (ROOT / "shaftvib" / folder).rglob("*.py"):
        calls = [node.func for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)]
        assert not (classes - PLAIN_DATA) & {call.id for call in calls if isinstance(call, ast.Name)}, path


def test_the_lateral_backends_share_no_beam_mathematics():
    for one, barred in (("fem_eig", {"tmm_sweep", "chain"}), ("tmm_sweep", {"fem_eig", "cells"})):
        assert [name for module, name in IMPORTS if one in module and barred & set(name)] == []


def test_libraries_stay_in_their_folders():
    homes = {"matplotlib": "plots", "typer": "cli", "yaml": "deck", "joblib": "jobs", "jinja2": "report"}
    homes["python_calamine"] = "workbook"
    assert [pair for pair in IMPORTS if pair[1][0] in homes and homes[pair[1][0]] not in pair[0]] == []


def test_no_import_leads_back_to_its_own_module():
    """Imports inside functions and for types count too."""
    modules = {module for module, _ in IMPORTS}
    needs = {module: set() for module in modules}
    for module, name in IMPORTS:
        if name[0] == "shaftvib":
            needs[module] |= {name[1:], name[1:-1]} & modules
    assert len(list(TopologicalSorter(needs).static_order())) > 300
