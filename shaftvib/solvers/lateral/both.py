"""One calculation by both backends, each a check on the other."""

from __future__ import annotations

from collections.abc import Callable

from ...model.deck import Deck
from ..groups import BothBackends
from .results import LateralResult

_AGREEMENT = 5e-4


def both_backends(
    analysis: Callable[..., LateralResult], deck: Deck, mass: str = "consistent"
) -> BothBackends:
    elements = analysis(deck, backend="fem-eig", mass=mass)
    matrices = analysis(deck, backend="tmm-sweep")
    warnings = list(dict.fromkeys(elements.warnings + matrices.warnings))
    gaps = [
        abs(one.omega / other.omega - 1) for one, other in zip(elements.modes, matrices.modes, strict=False)
    ]
    if mass == "consistent" and (
        max(gaps, default=0) > _AGREEMENT or len(elements.modes) != len(matrices.modes)
    ):
        warnings.append("the two backends disagree; trust neither, and look for a value of absurd size")
    return BothBackends(
        deck=deck, backend="all", notices=tuple(warnings), notes=elements.notes, results=(elements, matrices)
    )
