"""The calculation of an overhung rotor."""

from __future__ import annotations

from ..model.deck import Deck
from ..solvers.overhung import analysis
from ..solvers.overhung.analysis import OverhungResult
from .core import Calculation, Study


@Calculation
def overhung_modes(study: Study, *, modes: int = 3) -> OverhungResult:
    return analysis.overhung(study.deck, modes=modes)


def overhung(
    deck: Deck | None = None,
    *,
    a: analysis.Values = None,
    N: analysis.Values = None,
    P: analysis.Values = None,
    Q: analysis.Values = None,
    modes: int = 3,
) -> OverhungResult:
    """The frequencies of a uniform shaft on two bearings with a flywheel at its end, after Huh, Kim and Lee.

    Args:
        deck: The rotor. Without a deck, the roots are found for every combination of a, N, P and Q.
        a: The distance between the bearings over the shaft's length L.
        N: The flywheel's mass over the shaft's mass.
        P: The flywheel's diametral inertia over the shaft's mass·L². As many values as of N are taken in pairs.
        Q: A bearing's stiffness over EI/L³. Without Q the bearings are rigid.
        modes: The number of roots.

    Returns:
        `cases`, each with its roots pL; `spacings`; and for a deck `modes`, each with `omega` in rad/s.

    >>> table = shaftvib.overhung(a=0.5, N=1.0, P=0.0, modes=1)
    >>> len(table.cases)
    1
    """
    if deck is None or any(values is not None for values in (a, N, P, Q)):
        return analysis.overhung(deck, a=a, N=N, P=P, Q=Q, modes=modes)
    return overhung_modes(deck, modes=modes)
