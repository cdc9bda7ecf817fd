"""What arithmetic on absurd values raises, as an error that the user can act on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ..errors import NoSolutionError


@contextmanager
def guarded() -> Iterator[None]:
    """Within it an overflow or a NaN stops the work, and so never reaches a result."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError, MemoryError) as error:
        reason = str(error) or "out of memory"
        raise NoSolutionError(
            f"the equations cannot be solved ({reason}); look for a value of absurd size, or in a wrong unit"
        ) from None
