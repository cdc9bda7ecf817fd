"""One calculation by both backends, each a check on the other."""

from __future__ import annotations

from collections.abc import Callable

from ...model.deck import Deck
from ...notice import Notice, distinct
from ..groups import BothBackends
from .results import LateralResult

_AGREEMENT = 5e-4


def both_backends(
    analysis: Callable[..., LateralResult], deck: Deck, mass: str = "consistent"
) -> BothBackends:
    elements = analysis(deck, backend="fem-eig", mass=mass)
    matrices = analysis(deck, backend="tmm-sweep")
    notices = distinct(elements.notices, matrices.notices)
    gaps = [
        abs(one.omega / other.omega - 1) for one, other in zip(elements.modes, matrices.modes, strict=False)
    ]
    if mass == "consistent" and (
        max(gaps, default=0) > _AGREEMENT or len(elements.modes) != len(matrices.modes)
    ):
        text = "the two backends disagree; trust neither, and check the deck for a value of implausible size"
        notices += (Notice("backends-disagree", "", text),)
    return BothBackends(
        deck=deck, backend="all", notices=notices, notes=elements.notes, results=(elements, matrices)
    )
