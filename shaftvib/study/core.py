"""A study of one deck, and the requests that it solves."""

from __future__ import annotations

import gc
import inspect
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from dataclasses import dataclass, replace
from functools import cache, update_wrapper
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

import numpy as np

from ..errors import ShaftvibError
from ..model.deck import Deck
from ..notice import distinct
from ..solvers.result import Result
from .unread import Unread, without

Options = ParamSpec("Options")
Solution = TypeVar("Solution")
Progress = Callable[[Iterable[Any], int], Iterable[Any]]
"""Wraps the steps of a long calculation, whose number it is told, as a progress bar does."""


def quietly(steps: Iterable[Any], count: int) -> Iterable[Any]:
    return steps


@dataclass(frozen=True)
class Request(Generic[Solution]):
    """A calculation with all its options, such as the operation, the condition, the speeds and the misfire."""

    calculation: Calculation[..., Solution]
    options: dict[str, Any]

    def as_data(self) -> dict[str, Any]:
        """As it is saved with its result. An option that JSON cannot hold, such as the yard's readings, is left out."""
        options = {name: _listed(value) for name, value in self.options.items() if _is_plain(value)}
        return {"calculation": self.calculation.__name__, "options": options}


class Calculation(Generic[Options, Solution]):
    """A function of a study. Called with a deck, it solves its request in a new study.

    `unread` names the keys of the deck that cannot change its solution.
    """

    __name__: str

    def __init__(
        self, function: Callable[Concatenate[Study, Options], Solution], unread: Unread = ()
    ) -> None:
        update_wrapper(self, function)
        self.function = function
        self.unread = unread
        signature = inspect.signature(function)
        first, *options = signature.parameters.values()
        self._options = signature.replace(parameters=options)
        self.__signature__ = signature.replace(
            parameters=[first.replace(name="deck", annotation="Deck"), *options]
        )

    def request(self, *values: Options.args, **options: Options.kwargs) -> Request[Solution]:
        """With the defaults filled in, so that two requests for one solution are equal."""
        bound = self._options.bind(*values, **options)
        bound.apply_defaults()
        return Request(self, {name: _frozen(value) for name, value in bound.arguments.items()})

    def __call__(self, deck: Deck, *values: Options.args, **options: Options.kwargs) -> Solution:
        memory = _MEMORY.get()
        study = memory.study_of(deck) if memory else Study(deck)
        with remembering(None):  # a study within this one must not take its place
            return study.solve(self.request(*values, **options))

    def __reduce__(self) -> str:
        """A worker process finds the calculation by its name."""
        return self.__name__

    def inputs(self, deck: Deck) -> dict[str, Any]:
        """The parts of a deck on which the solution depends."""
        unread = self.unread(deck) if callable(self.unread) else self.unread
        return without(deck, unread)


def reading_all_but(
    unread: Unread,
) -> Callable[[Callable[Concatenate[Study, Options], Solution]], Calculation[Options, Solution]]:
    """Decorates a calculation that does not read these keys of the deck."""
    return lambda function: Calculation(function, unread)


def of_solver(
    solver: Callable[Concatenate[Deck, Options], Solution], module: str, unread: Unread = ()
) -> Calculation[Options, Solution]:
    """A solver's function as a calculation of the same name in `module`."""

    def solve(study: Study, /, *values: Options.args, **options: Options.kwargs) -> Solution:
        return solver(study.deck, *values, **options)

    update_wrapper(solve, solver)
    solve.__module__ = module
    return Calculation(solve, unread)


@dataclass(frozen=True)
class _Solved:
    request: Request[Any]
    deck: Deck
    inputs: dict[str, Any]
    solution: Any
    error: ShaftvibError | None = None


class Study:
    """Solves each request once, for its deck and for the variants of that deck.

    A `brief` study is for verdicts alone. The states leave out what only a question, a notice or a table would show.
    """

    brief = False

    def __init__(self, deck: Deck, progress: Progress = quietly) -> None:
        self.deck = deck
        self.progress = progress
        self._solved: list[_Solved] = []

    def of(self, variant: Deck) -> Study:
        """The study of a changed deck. It takes from this study each solution that the change cannot affect."""
        other = copy(self)
        other.deck = variant
        return other

    def briefly(self) -> Study:
        other = copy(self)
        other.brief = True
        return other

    def operated(self, operation: str | None) -> Study:
        return self.of(self.deck.operated(operation))

    def solve(self, request: Request[Solution]) -> Solution:
        """A request with no solution raises its error each time, but is tried only once."""
        known = self._find(request)
        solved = known or self._run(request)
        if solved.error:
            raise solved.error.with_traceback(None) if known else solved.error
        solution: Solution = _for_deck(solved, self.deck)
        return solution

    def _find(self, request: Request[Any]) -> _Solved | None:
        inputs = request.calculation.inputs(self.deck)
        return next(
            (each for each in self._solved if each.request == request and each.inputs == inputs), None
        )

    def _run(self, request: Request[Any]) -> _Solved:
        inputs = request.calculation.inputs(self.deck)
        try:
            solution = request.calculation.function(self, **request.options)
        except ShaftvibError as error:
            solved = _Solved(request, self.deck, inputs, None, error)
        else:
            if isinstance(solution, Result):
                solution = replace(solution, request=request.as_data())
            solved = _Solved(request, self.deck, inputs, solution)
        self._solved.append(solved)
        return solved


class Memory(threading.local):
    """Carries solutions from one deck of a series to the next, as long as the changes cannot affect them.

    Each thread has its own, and a worker keeps its own between tasks.
    """

    _last: Study | None = None

    def __reduce__(self) -> tuple[Callable[[], Memory], tuple[()]]:
        return _memory_of_worker, ()

    def study_of(self, deck: Deck) -> Study:
        study = Study(deck)
        if self._last:
            study._solved = _unaffected(self._last._solved, self._last.deck.unoperated, deck.unoperated)
        self._last = study
        gc.collect(0)  # solutions hold large arrays in cycles, and the command line seldom collects
        return study


@cache
def _memory_of_worker() -> Memory:
    return Memory()


_MEMORY: ContextVar[Memory | None] = ContextVar("memory", default=None)
_MOST_CARRIED = 200
"""Of the solutions. It bounds the memory of a series in which each deck makes a new request."""


@contextmanager
def remembering(memory: Memory | None) -> Iterator[None]:
    """Within it, a calculation that is called with a deck starts from this memory."""
    token = _MEMORY.set(memory)
    try:
        yield
    finally:
        _MEMORY.reset(token)


def _unaffected(solved: list[_Solved], before: Deck, after: Deck) -> list[_Solved]:
    """Any solution may quote its deck's notices, so those must be the same too."""
    calculations = {each.request.calculation for each in solved}
    same = {each for each in calculations if each.unread and each.inputs(before) == each.inputs(after)}
    if not same or before.notices != after.notices:
        return []
    return [each for each in solved if each.request.calculation in same][-_MOST_CARRIED:]


def _for_deck(solved: _Solved, deck: Deck) -> Any:
    """A result that was solved for another variant is given this variant, with this variant's own notices."""
    result = solved.solution
    if solved.deck is deck or not isinstance(result, Result) or result.deck is not solved.deck:
        return result
    own = [notice for notice in result.notices if notice not in solved.deck.notices]
    return replace(result, deck=deck, notices=distinct(deck.notices, own))


def _frozen(value: Any) -> Any:
    """Lists and arrays become tuples, which compare by their values."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | range):
        return tuple(map(_frozen, value))
    return value


def _is_plain(value: Any) -> bool:
    if type(value) is tuple:
        return all(map(_is_plain, value))
    if isinstance(value, float):
        return bool(np.isfinite(value))
    return value is None or isinstance(value, str | int)


def _listed(value: Any) -> Any:
    return list(map(_listed, value)) if isinstance(value, tuple) else value
