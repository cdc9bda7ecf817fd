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
from ..rules.check import check
from ..solvers.align.analysis import align
from ..solvers.coupled_axtor.analysis import axtor
from ..solvers.lateral.campbell import campbell
from ..solvers.lateral.modes import lateral
from ..solvers.lateral.response import running_response, unit_response
from ..solvers.overhung.analysis import overhung
from ..solvers.result import Analysis, Result
from ..solvers.transient.result import TransientResult
from .forced_values import forced_numbers
from .guard import guarded
from .time_domain import merged
from .transient import completed, of_events, transient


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
        """With the options that the `saved` result shows."""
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
            analysis = _analysis(saved)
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


def _floats(values: Any) -> list[float]:
    return [float(value) for value in values]


def _analysis(saved: dict[str, Any]) -> Analysis | None:
    modes = min(max(len(saved.get("modes", ())), 1), limits.MODES)
    match saved["analysis"]:
        case "lateral":
            return _lateral(saved, modes)
        case "transient":
            return _transient(saved)
        case "align":
            return _align(saved)
        case "axtor":
            return _axtor(saved, modes)
        case "overhung":
            return partial(overhung, modes=modes)
        case "check":
            return check
    return None


def _align(saved: dict[str, Any]) -> Analysis:
    """A result with one condition is solved for that alone, if the deck still has it."""
    conditions = saved.get("conditions", ())
    only = str(conditions[0]["name"]) if len(conditions) == 1 else None

    def analysis(deck: Deck) -> Result:
        known = [condition.name for condition in deck.all_conditions]
        return align(
            deck,
            influence=1e-3,
            condition=only if only in known else None,
            lift_off=bool(saved.get("lift_off")),
            optimize="optimum" in saved,
            gap_sag="gap_sag" in saved,
            jack="jacks" in saved,
        )

    return analysis


def _axtor(saved: dict[str, Any], modes: int) -> Analysis:
    forced = saved.get("forced") or {}
    return partial(
        axtor,
        modes=modes,
        uncoupled="uncoupled" in saved,
        campbell="critical_speeds" in saved,
        forced=bool(forced),
        speeds=_floats(forced["speeds_rad_s"]) if forced else None,
        misfire=forced.get("misfire"),
    )


def _transient(saved: dict[str, Any]) -> Analysis:
    """An event that the deck no longer has is left out, and so fails the comparison."""
    operation = str(saved["operation"]) if "operation" in saved else None
    names = [str(event["name"]) for event in saved["events"]]

    def analysis(deck: Deck) -> TransientResult:
        chosen = [index for index, event in enumerate(deck.events) if event.name in names]
        parts = [completed(deck, of_events(deck, chosen, operation))]
        if "ice" in saved:
            parts.append(transient(deck, ice=True, operation=operation))
        if "passages" in saved:
            parts.append(transient(deck, passage=True, operation=operation))
        return merged(parts)

    return analysis


def _lateral(saved: dict[str, Any], modes: int) -> Analysis:
    backend = "tmm-sweep" if saved.get("backend") == "tmm-sweep" else "fem-eig"
    common: dict[str, Any] = {
        "modes": modes,
        "backend": backend,
        "mass": str(saved.get("mass", "consistent")),
    }
    speed = float(saved.get("speed_rad_s") or 0)
    ratio = saved.get("whirl_ratio")
    if ratio:
        ratio = float(ratio)
    if "critical_speeds" in saved:
        speeds = _floats(saved["campbell"]["speeds_rad_s"]) if "campbell" in saved else None
        return partial(campbell, speeds=speeds, speed=speed, **common)
    cases = saved.get("response")
    if not cases:
        return partial(lateral, speed=speed, whirl_ratio=ratio, **common)
    if cases[0]["order"]:
        swept = {each for case in cases for each in _floats(case["speeds_rad_s"])}
        return partial(running_response, speeds=sorted(swept), **common)
    return partial(unit_response, **_unit_loads(cases), speed=speed, whirl_ratio=ratio, **common)


def _unit_loads(cases: list[dict[str, Any]]) -> dict[str, Any]:
    """The options of `unit_response`, from cases with names such as `unit force_V at 1.2 m`."""
    load_word = 1
    place_word = 3
    names = [case["name"].split() for case in cases]
    return {
        "loads": [words[load_word] for words in names],
        "at": float(names[0][place_word]),
        "frequencies": _floats(cases[0]["frequencies_rad_s"]),
    }
