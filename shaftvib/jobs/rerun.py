"""Runs on a deck whatever a reference needs."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from .. import limits
from ..deck.loader import DeckSource
from ..deck.saved import damaged, joined_operations, named_numbers, saved_operations, variant_name
from ..errors import UnsuitableDeckError
from ..model.deck import Deck
from ..model.figures import counterpart
from ..model.reference import Reference
from ..notice import Notice
from ..output.documents import to_json
from ..solvers.result import Analysis, Result
from ..study.alignment import align
from ..study.lateral import lateral
from ..study.overhung import overhung
from ..study.torsion import axtor
from .forced_values import forced_numbers
from .guard import guarded
from .saved_request import saved_analysis


class Rerun:
    """An analysis that the deck does not support gives no numbers, and so fails the comparison."""

    def __init__(self, source: DeckSource, settings: Mapping[str, str]) -> None:
        self.source = source
        self.settings = dict(settings)
        self.deck = source.build(settings)
        self.notices = list(self.deck.notices)

    def _numbers(self, name: str, analysis: Analysis, deck: Deck) -> dict[str, Any]:
        document = self._document(name, analysis, deck)
        return named_numbers(document) if document else {}

    def _document(self, name: str, analysis: Analysis, deck: Deck) -> dict[str, Any]:
        try:
            with guarded():
                result = analysis(deck)
        except UnsuitableDeckError as error:
            text = f"{name} cannot be run: {error.text}"
            self.notices.append(Notice("cannot-run", error.key, text, error.hint))
            return {}
        self.notices += [notice for notice in result.notices if notice.code != "fewer-modes"]
        return to_json(result)

    def for_reference(self, reference: Reference) -> dict[str, Any]:
        tree: dict[str, Any] = {}
        solvers: dict[str, Callable[..., Result]] = {
            "lateral": partial(lateral, speed=reference.speed),
            "axtor": axtor,
            "overhung": overhung,
        }
        for name, solver in solvers.items():
            if labels := getattr(reference, name):
                tree |= self._modes(name, solver, list(labels))
        if reference.align:
            tree |= self._numbers("align", partial(align, influence=1e-3), self.deck)
        if reference.forced:
            response = partial(axtor, forced=True, speeds=reference.forced_speeds)
            document = self._document("axtor --forced", response, self.deck)
            numbers, reasons = forced_numbers(document, reference.forced, "")
            tree |= numbers
            self.notices += reasons
        return tree

    def _modes(self, name: str, solver: Callable[..., Result], labels: list[str]) -> dict[str, Any]:
        """Ever more modes, until the `labels` are among them: a label's rank is within its own kind of mode."""
        most = limits.OVERHUNG_MODES if name == "overhung" else limits.MODES
        rank = max(int(digits[:3]) for label in labels for digits in re.findall(r"[0-9]+", label) or ["1"])
        tree: dict[str, Any] = {}
        for count in (rank + 3, 3 * rank + 6, 6 * rank + 20):
            tree |= self._numbers(name, partial(solver, modes=min(count, most)), self.deck)
            found = list(tree.get(name, {}).get("modes", ()))
            if len(found) < count:
                break
            if all(counterpart(label, found, by_rank=True) is not None for label in labels):
                break
        return tree

    def like(self, saved: dict[str, Any], file: str, deck: Deck | None = None) -> dict[str, Any]:
        """With the request of the `saved` result."""
        if "variants" in saved:
            return {"variants": self._like_variants(saved["variants"], file)}
        if "results" in saved:
            return {
                name: tree
                for own in saved["results"].values()
                for name, tree in self.like(own, file, deck).items()
            }
        try:
            operations = saved_operations(saved)
            analysis = saved_analysis(saved, file)
        except (KeyError, TypeError, ValueError, IndexError, AttributeError) as error:
            raise damaged(file, error) from None
        if operations:
            named = {name: self.like(own, file, deck) for name, own in operations.items()}
            return {saved["analysis"]: joined_operations(named)}
        if analysis is None:
            return {}
        deck = deck or self.deck
        if saved["analysis"] in ("axtor", "lateral", "transient") and "operation" in saved:
            name = str(saved["operation"])
            if name not in [operation.name for operation in deck.all_operations]:
                text = f"{saved['analysis']} cannot be run: the deck has no operation '{name}'"
                self.notices.append(Notice("cannot-run", "operations", text))
                return {}
            if saved["analysis"] != "transient":  # which needs the deck's rated values too
                deck = deck.operated(name)
        return self._numbers(saved["analysis"], analysis, deck)

    def _like_variants(self, variants: list[dict[str, Any]], file: str) -> dict[str, Any]:
        found = {}
        for variant in variants:
            if variant["result"]:
                varied = {path: str(value) for path, value in variant["set"].items()}
                deck = self.source.build(self.settings | varied)
                found[variant_name(variant["set"])] = self.like(variant["result"], file, deck)
        return found
