"""`shaftvib strength`"""

from __future__ import annotations

from .call import STUDY_OPTIONS, Call, with_call


@with_call(*STUDY_OPTIONS)
def command(call: Call) -> None:
    """The sizes that the rules ask of the shafts and their connections.

    \b
    Example:
      shaftvib strength deck.yaml
      shaftvib strength --set rules=KR --table flanges
    """
    from ..rules.strength.analysis import strength

    call.solve(strength)
