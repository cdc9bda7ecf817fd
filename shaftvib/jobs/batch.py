"""Many decks, each to a JSON file of its own."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from contextvars import copy_context
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from pathlib import Path

from ..deck.loader import DeckSource
from ..deck.overwrite_guard import OverwriteError, register_output, require_not_output
from ..errors import NoSolutionError, ShaftvibError, UsageError
from ..model.deck import Deck
from ..notice import Notice
from ..output.documents import json_text, to_json
from ..output.files import is_read_only, require_writable, write_file
from .cluster import Cluster
from .guard import guarded
from .workers import KILLED, in_order


@dataclass(frozen=True)
class Outcome:
    """`file` is the deck's result, if it could be read. `messages` are its errors."""

    deck: str
    file: str | None
    exit_code: int
    analyses: tuple[str, ...]
    notices: tuple[Notice, ...]
    messages: tuple[str, ...]


def result_names(decks: Sequence[str]) -> list[str]:
    """Decks of one name are told apart by their folders, and then by a number. Letter case tells nothing apart."""
    stems = ["stdin" if deck == "-" else Path(deck).stem for deck in decks]
    uses = Counter(stem.casefold() for stem in stems)
    taken = {stem for stem, times in uses.items() if times == 1}
    names = []
    for deck, stem in zip(decks, stems, strict=True):
        if uses[stem.casefold()] > 1:
            base = "-".join(filter(None, [Path(deck).parent.name.strip("."), stem]))
            numbered = (f"{base}-{number}" for number in count(2))
            stem = next(name for name in chain([base], numbered) if name.casefold() not in taken)
            taken.add(stem.casefold())
        names.append(f"{stem}.json")
    return names


def run_batch(
    decks: Sequence[str],
    folder: Path,
    settings: Mapping[str, str],
    jobs: int,
    with_check: bool,
    encoding: str | None = None,
    cluster: Cluster | None = None,
) -> Iterator[Outcome]:
    """Only this process writes, so a worker that is stopped leaves no file behind."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise UsageError(
            f"cannot make the folder {folder}: {getattr(error, 'strerror', error)}; choose another --output"
        ) from None
    if os.name == "posix" and is_read_only(folder):  # on Windows that mark does not guard a folder
        raise UsageError(f"the folder {folder} is read-only; make it writable, or choose another --output")
    names = result_names(decks)
    outputs = copy_context()
    outputs.run(_register_results, [folder / name for name in names], decks, settings, encoding)
    read = partial(_read, dict(settings), encoding)
    work = partial(_solve, with_check)
    with closing(in_order(work, decks, 1 if "-" in decks else jobs, _killed, cluster, read)) as solved:
        for name in names:
            outcome, text = outputs.run(solved.__next__)
            if text is not None:
                write_file(folder / name, text.encode(errors="replace"))
            elif (folder / name).is_file():
                outcome = replace(
                    outcome, messages=(*outcome.messages, f"{folder / name} is from an earlier run")
                )
            yield replace(outcome, file=None if text is None else name)


def _register_results(
    results: Sequence[Path], decks: Sequence[str], settings: Mapping[str, str], encoding: str | None
) -> None:
    """One deck's result may be a later deck's input, so where results exist, every deck is read before any work."""
    for result in results:
        register_output(result)
        require_writable(result)
    for deck in decks:
        require_not_output(deck)
    if not any(result.exists() for result in results):
        return
    for deck in decks:
        if deck != "-" and os.path.isfile(deck):  # a pipe can be read only once
            _read_inputs(deck, settings, encoding)


def _read_inputs(deck: str, settings: Mapping[str, str], encoding: str | None) -> None:
    """Raises only if an input is claimed. The deck's own faults are reported when its turn comes."""
    try:
        source = DeckSource.read(deck, encoding)
        if settings:
            source.build(settings)
    except OverwriteError:
        raise
    except Exception:
        return


def _killed(deck: str) -> tuple[Outcome, str | None]:
    return Outcome(deck, None, NoSolutionError.exit_code, (), (), (f"{deck}: {KILLED}",)), None


def _refused(deck: str, error: Exception) -> Outcome:
    """A fault of the program's must not cost the other decks their results."""
    if not isinstance(error, ShaftvibError):
        return Outcome(deck, None, 70, (), (), (f"{deck}: internal error: {error!r}",))
    lines = (line if line.startswith(deck) else f"{deck}: {line}" for line in str(error).splitlines())
    return Outcome(deck, None, error.exit_code, (), (), tuple(lines))


def _read(settings: dict[str, str], encoding: str | None, deck: str) -> tuple[str, Deck | Outcome]:
    try:
        return deck, DeckSource.read(deck, encoding).build(settings)
    except Exception as error:
        return deck, _refused(deck, error)


def _solve(with_check: bool, read: tuple[str, Deck | Outcome]) -> tuple[Outcome, str | None]:
    from .analyses import all_analyses

    deck, model = read
    if isinstance(model, Outcome):
        return model, None
    try:
        result = all_analyses(model, with_check=with_check)
        with guarded():
            text = json_text(to_json(result))
    except Exception as error:
        return _refused(deck, error), None
    messages = [f"{deck}: {name}: {message}" for name, (_, message) in result.errors.items()]
    messages += [
        f"{deck}: check: {'a criterion fails' if own.exit_code == 1 else 'nothing could be checked'}"
        for own in result.results.values()
        if own.exit_code
    ]
    outcome = Outcome(deck, None, result.exit_code, tuple(result.results), result.notices, tuple(messages))
    return outcome, text
