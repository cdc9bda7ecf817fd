"""The `tmm-sweep` backend: exact field and point matrices, after Ahn and Jeon (1983)."""

from .backend import TmmSweep

__all__ = ["TmmSweep"]
