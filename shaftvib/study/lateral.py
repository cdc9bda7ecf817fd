"""The lateral modes at one speed. They stand apart from `whirling`, so that this common command imports little."""

from ..solvers.lateral import modes
from .core import of_solver
from .unread import by_rotor

lateral = of_solver(modes.lateral, __name__, by_rotor)
