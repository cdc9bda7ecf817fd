"""Names for the array types that results and solvers pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# The element type is in the name only: NumPy's stubs lose it in most arithmetic.
FloatArray = NDArray[Any]
ComplexArray = NDArray[Any]
IntArray = NDArray[Any]
BoolArray = NDArray[np.bool_]
