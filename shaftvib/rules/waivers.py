"""The deck's waivers, and the ids of criteria that a deck or its rule file names."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..errors import DeckError, UnsuitableDeckError, suggest
from ..model.deck import Deck
from ..model.rule_set import Waiver
from ..notice import Notice
from .registry import registry
from .verdict import ASKED, FAIL, NOT_CHECKED, WAIVED, Verdict

_REMOVE = "remove it, unless another rule set needs it"


def _unknown(name: str) -> str:
    return f"there is no criterion '{name}'; {suggest(name, registry())}"


def require_known_ids(deck: Deck) -> None:
    places = deck.rules.id_places
    if problems := [
        replace(place, message=_unknown(name)) for name, place in places.items() if name not in registry()
    ]:
        raise DeckError(problems)
    for index, waiver in enumerate(deck.waive):
        if waiver.id not in registry():
            raise UnsuitableDeckError(("waive", index, "id"), _unknown(waiver.id))


def matches(waiver: Waiver, verdict: Verdict) -> bool:
    return waiver.id == verdict.id and waiver.part in (None, verdict.subject)


def with_waiver(deck: Deck, verdict: Verdict) -> Verdict:
    """Only a question or a criterion that is not checked can be waived. A waiver that names the part comes first."""
    waivers = [waiver for waiver in deck.waive if matches(waiver, verdict)]
    if not waivers or verdict.verdict not in (NOT_CHECKED, ASKED):
        return verdict
    nearest = min(waivers, key=lambda waiver: waiver.part is None)
    return replace(verdict, verdict=WAIVED, waiver=nearest.reason)


def idle_waivers(deck: Deck, verdicts: Sequence[Verdict], disciplines: Collection[str]) -> Iterator[Notice]:
    """A notice for each waiver that meets a failure, or that waives nothing."""
    for number, waiver in enumerate(deck.waive, 1):
        outcomes = {verdict.verdict for verdict in verdicts if matches(waiver, verdict)}
        name = f"the waiver of {waiver.id}" + (f" for '{waiver.part}'" if waiver.part else "")
        if FAIL in outcomes:
            yield Notice(
                "waiver-of-failure", f"waive.{number}", f"{name} meets a failure, which cannot be waived"
            )
        elif WAIVED not in outcomes and registry()[waiver.id].discipline in disciplines:
            parts = [
                each.subject for each in verdicts if each.id == waiver.id and each.needs and each.subject
            ]
            cure = suggest(waiver.part, parts) if waiver.part and parts else _REMOVE
            yield Notice("unused-waiver", f"waive.{number}", f"{name} matches nothing that is open; {cure}")
