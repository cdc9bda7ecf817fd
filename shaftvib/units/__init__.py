"""Quantities as people write them, to SI and back."""

from .numbers import split_number
from .parser import difference_to_si, to_si, unit_factor
from .table import GRAVITY, KINDS, RPM

__all__ = ["GRAVITY", "KINDS", "RPM", "split_number", "difference_to_si", "to_si", "unit_factor"]
