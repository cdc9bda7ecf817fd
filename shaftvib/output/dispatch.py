"""Finds the module that presents a result, and imports no other."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from ..solvers.result import Result


def presenter(package: str, result: Result) -> ModuleType:
    """The module of `package` that is named after the result's analysis."""
    return import_module(f"{package}.{result.analysis}")
