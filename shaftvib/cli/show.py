"""`shaftvib show`"""

from __future__ import annotations

from .call import RESULT_OPTIONS, Call, with_call


@with_call(*RESULT_OPTIONS)
def command(call: Call) -> None:
    """Print the deck as it was understood.

    \b
    Example:
      shaftvib show deck.yaml --plot line.svg
    """
    from ..solvers.particulars import particulars

    call.solve(particulars)
