"""The `fem-eig` backend: finite elements in both planes, after Ahn (1986)."""

from .backend import FemEig

__all__ = ["FemEig"]
