import math

import pytest
from pytest import approx

from shaftvib.solvers.zero import zero_between


@pytest.mark.parametrize(
    ("function", "zero", "most_calls"),
    [
        (lambda x: 3 - x, 3, 3),
        (lambda x: x**2 - 2, math.sqrt(2), 14),
        (lambda x: math.exp(-x) - 0.01, math.log(100), 14),
        (lambda x: (x - 4) ** 9, 4, 60),
        (lambda x: 1e6 if x < 7 else -1, 7, 45),
        (lambda x: x, 0, 2),
        (lambda x: 10 - x, 10, 2),
    ],
)
def test_zeros_and_jumps_are_found_in_few_steps(function, zero, most_calls):
    calls = []

    def counted(x):
        calls.append(x)
        return function(x)

    assert zero_between(counted, 0.0, 10.0, 1e-10) == approx(zero, rel=1e-10)
    assert len(calls) <= most_calls
