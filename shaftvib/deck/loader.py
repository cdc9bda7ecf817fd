"""A deck file to a `Deck`, with all its errors reported at once."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..errors import DeckError, KeyPath, Problem, UnsuitableDeckError, UsageError
from ..model.base import DefaultUnits, fold
from ..model.consistency import inconsistencies
from ..model.cross_checks.every import doubts_about, warnings_of
from ..model.deck import Deck
from ..model.encodings import read_encoding
from ..model.faults import Fault
from ..model.paths import Node, key_name
from ..model.usage.unused import Unused, unused_keys, unused_messages
from ..notice import Notice, distinct
from .bare_numbers import bare_numbers
from .outline import Fitted, fit, problem_at
from .overrides import assign, fit_settings
from .rule_file import names_rule_file, read_rule_file
from .tables import read_table
from .text import UNNAMED, Encoding, TextFile, adding_encoding_hints, decode, read_file
from .tree import parse_yaml
from .validation import declared_units, default_units, kind_named, validate

_KINDS_OF_OPTIONS = {"length", "speed", "frequency"}
"""Bare numbers on the command line follow the deck's units, so these kinds may always act."""


@dataclass
class DeckSource:
    """A deck's text, parsed once, from which variants are built.

    `encoding` is that of the deck. It serves its CSV files too, unless the deck names theirs.
    """

    file: TextFile
    folder: Path
    encoding: Encoding = UNNAMED
    tables: list[TextFile] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        root = parse_yaml(self.file.text, self.file.name, self.problems)
        if not isinstance(root.value, dict):
            raise root.error("is not a deck; `shaftvib init` writes an example")
        keys = set(map(fold, root.value))
        if keys & {"lateral", "align", "axtor", "overhung"} and not keys & {"segments", "mass_elastic"}:
            raise root.error("is a reference, not a deck; use it in `shaftvib diff`")
        self.table_encoding = Encoding(_own_encoding(root) or self.encoding.name, "`encoding` in the deck")
        with adding_encoding_hints([self.file], self.tables):
            self.root, problems = self._fit(root, self.tables)
        self.problems += problems

    @classmethod
    def read(cls, path: str | Path, encoding: str | None = None) -> DeckSource:
        named = Encoding.of_option(encoding)
        return cls(read_file(path, encoding=named), Path(path).parent, named)

    @property
    def other_encoding(self) -> Encoding:
        """For a file that the command line names beside this deck."""
        return Encoding(self.encoding.name or self.table_encoding.name)

    def _fit(self, root: Node, tables: list[TextFile]) -> Fitted:
        """Each file joins `tables` as it is read, so that an error within it can doubt its encoding.

        One that is named several times is read once, but joins each time, since the digest counts it so.
        """
        read = cache(partial(read_table, encoding=self.table_encoding))

        def open_table(name: str) -> TextFile:
            path = self.folder / name.replace("\\", "/")
            tables.append(read(path.absolute(), str(path)))
            return tables[-1]

        deck = fit(root, Deck, open_table)
        with_settings = fit_settings(deck.node, open_table)
        return Fitted(with_settings.node, deck.problems + with_settings.problems)

    @property
    def units(self) -> dict[str, str]:
        """Kind of quantity -> the unit of its bare numbers."""
        return default_units(self.root).by_kind

    def build(self, settings: Mapping[str, str] | None = None, varied: Collection[str] = ()) -> Deck:
        """The deck, with each path in `settings` given its value. The `varied` paths come from `--vary`."""
        tables = list(self.tables)
        with adding_encoding_hints([self.file], tables):
            return self._build(settings or {}, varied, tables)

    def _build(self, settings: Mapping[str, str], varied: Collection[str], tables: list[TextFile]) -> Deck:
        root = self.root
        problems = list(self.problems)
        for path, value in settings.items():
            if fold(path) == "encoding":
                raise UsageError("encoding cannot be set, since the files are read first; use --encoding")
            option = "--vary" if path in varied else "--set"
            root, own_problems = self._fit(assign(root, path, value, option), tables)
            problems += own_problems
        declared = default_units(root)
        problems += declared.problems
        units = DefaultUnits(declared.by_kind)
        data = root.plain(shared={})
        if isinstance(data.get("units"), dict):
            data["units"] = units
        rules = root.get("rules")
        if rules and names_rule_file(rules):
            data["rules"], rule_file = read_rule_file(rules, self.folder, self.other_encoding)
            tables.append(rule_file)
        deck, faults = validate(Deck, data, units)
        newer = [fault for fault in faults if fault[0] == ("shaftvib",)]
        if newer:  # the other faults of a newer format would only mislead
            raise DeckError([problem_at(root, *newer[0])])
        digest = _digest([self.file, *tables], settings)
        if deck:  # so that the copies for its operations need not hash every value
            deck.stamp(digest, None, {})
        faults += inconsistencies(deck) if deck else _further_faults(data, faults, units)
        problems += [problem_at(root, *fault) for fault in faults]
        if problems or deck is None:
            raise DeckError(sorted(problems, key=lambda p: (p.file != self.file.name, p.file, p.line or 0)))
        notices = list(distinct(*(file.notices_under(units) for file in (self.file, *tables))))
        doubts = doubts_about(deck, partial(bare_numbers, root, deck, units))
        notices += [_notice(root, *warning) for warning in warnings_of(doubts)]
        unused = unused_messages([*_unused_units(root, units), *unused_keys(deck)])
        notices += [_notice(root, "unused-key", path, message) for path, message in unused]
        warned = [*(path for path, _ in unused), *(doubt.written_at for doubt in doubts)]
        deck.stamp(digest, tuple(notices), {path: _place(root, path) for path in warned})
        accounts = dict.fromkeys(account for file in tables for account in file.accounts)
        return deck.doubting(doubts).read_from(tuple(accounts))

    @contextmanager
    def locating(self) -> Iterator[None]:
        """Gives a file and a line to what an analysis finds lacking in the deck."""
        try:
            yield
        except UnsuitableDeckError as error:
            raise DeckError([problem_at(self.root, error.path, error.message)]) from None


def _own_encoding(root: Node) -> str | None:
    """The deck's `encoding`, which is needed before its tables can be read."""
    node = root.get("encoding")
    if node is None:
        return None
    try:
        return read_encoding(node.value)
    except ValueError as error:
        raise node.error(str(error), "encoding") from None


def _digest(files: list[TextFile], settings: Mapping[str, str]) -> str:
    digest = sha256()
    for file in files:
        digest.update(file.data)
    for path, value in settings.items():
        digest.update(f"\n{path}={value}".encode(errors="replace"))
    return digest.hexdigest()


def _place(root: Node, path: KeyPath) -> str:
    """File, line and key. The file's folder is left out, so that a result does not depend on it."""
    problem = problem_at(root, path, "")
    return str(replace(problem, file=Path(problem.file).name))


def _notice(root: Node, code: str, path: KeyPath, message: str) -> Notice:
    return Notice(code, key_name(root, path), f"{_place(root, path)}: {message}" if path else message)


def _unused_units(root: Node, units: DefaultUnits) -> Iterator[Unused]:
    """The entries of `units` that no bare number takes. Only the text can tell, so the model's tables cannot."""
    for name in declared_units(root):
        kind = kind_named(name)
        if kind not in units.applied | _KINDS_OF_OPTIONS:
            reason = f"no bare number in the deck is of the kind {kind}"
            yield Unused(("units", name), reason, "check the kind of each key in docs/keys.md", "units")


def _further_faults(data: dict[str, Any], faults: list[Fault], units: Mapping[str, str]) -> list[Fault]:
    """Inconsistencies among the parts that did validate, so that one run shows every error."""
    bad: dict[str, set[Any]] = {}
    for path, _ in faults:
        bad.setdefault(str(path[0]), set()).add(
            path[1] if len(path) > 1 and isinstance(path[1], int) else None
        )
    rest = {name: value for name, value in data.items() if name not in bad}
    kept: dict[str, list[int]] = {}
    damaged = set(bad)
    for name, indices in bad.items():
        if None in indices:
            continue
        if name == "segments":  # a stand-in keeps the name and the length, on which other keys depend
            if all(isinstance(data[name][i], dict) and "length" in data[name][i] for i in indices):
                stand_ins = list(data[name])
                for i, segment in enumerate(data[name]):
                    if i in indices:
                        stand_ins[i] = {key: segment[key] for key in ("name", "length") if key in segment}
                        stand_ins[i]["diameter"] = "1 m"
                if validate(Deck, {name: stand_ins}, units)[0]:
                    rest[name] = stand_ins
                    damaged.remove(name)
            continue
        kept[name] = [i for i in range(len(data[name])) if i not in indices]
        rest[name] = [data[name][i] for i in kept[name]]
    deck = validate(Deck, rest, units)[0]

    def restored(path: KeyPath) -> KeyPath:
        indices = kept.get(str(path[0]), [])
        if len(path) > 1 and isinstance(path[1], int) and path[1] < len(indices):
            return (path[0], indices[path[1]], *path[2:])
        return path

    return [(restored(path), message) for path, message in inconsistencies(deck, damaged)] if deck else []


def load_deck(
    path: str | Path = "deck.yaml",
    settings: Mapping[str, object] | None = None,
    *,
    encoding: str | None = None,
) -> Deck:
    """Read a deck from a YAML file.

    Args:
        path: The file, or `-` for standard input. Its CSV files and workbooks are looked for beside it.
        settings: Values to change, by their paths, as with `--set`. A value is text with a unit, or a bare
            number. A bare number is in the deck's `units`, or else in SI.
        encoding: The encoding of files that are not in Unicode, such as `cp932`.

    Returns:
        The deck, with every value in SI. Its `warnings` list unused keys and unusual values.

    Raises:
        DeckError: The deck has errors. All are listed, each with its file and line.

    Example:
        >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml", {"thrust.force": "100 kN"})
        >>> deck.thrust.force
        100000.0
    """
    return DeckSource.read(path, encoding).build(
        {name: str(value) for name, value in (settings or {}).items()}
    )


def parse_deck(text: str, folder: str | Path = ".") -> Deck:
    """Read a deck from YAML text.

    Args:
        text: The same text as in a deck file. A bare number is in the deck's `units`, or else in SI.
        folder: Where its CSV files and workbooks are looked for.

    Returns:
        The deck, with every value in SI.

    Raises:
        DeckError: The deck has errors. All are listed, each with its line.

    Example:
        >>> deck = shaftvib.parse_deck("segments: [{length: 6 m, diameter: 250 mm}]")
        >>> deck.segments[0].diameter
        0.25
    """
    return DeckSource(decode(text.encode(), "<text>"), Path(folder)).build()
