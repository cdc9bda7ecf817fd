"""Sound ships, and the slips that can be made in each of their values."""

import json
from functools import cache
from pathlib import Path

from helpers import DECKS, SAMPLES

from shaftvib import ShaftvibError
from shaftvib.deck.bare_numbers import quantities
from shaftvib.deck.loader import DeckSource
from shaftvib.deck.text import decode
from shaftvib.model.paths import held_at, key_name, placed
from shaftvib.units import split_number

SHIPS = {
    "line": SAMPLES / "slips" / "line.yaml",
    "two-stroke": SAMPLES / "slips" / "two-stroke.yaml",
    "bulk carrier": DECKS / "bulk-carrier.yaml",
    "geared twin": DECKS / "twin-ferry.yaml",
    "generator set": DECKS / "generator-set.yaml",
}


@cache
def ship(name, with_units):
    """Its source, and its quantities. Without the key `units`, every length has a unit of its own."""
    source = DeckSource.read(SHIPS[name])
    data = source.root.plain()
    if data.pop("units", None):
        for each in quantities(source.root, source.build()):
            if each.kind == "length" and not each.unit and not each.entry:
                data = placed(data, each.path, f"{each.text} mm")
    if with_units:
        data["units"] = {"length": "mm"}
    source = DeckSource(decode(json.dumps(data).encode(), name), Path())
    return source, [each for each in quantities(source.root, source.build()) if not each.entry]


def slipped(quantity, factor=None):
    """The text with its unit left off, or with its number multiplied by the factor."""
    number, unit = split_number(quantity.text)
    return f"{number:.10g}" if factor is None else f"{number * factor:.10g} {unit}"


def outcome(source, quantity, text):
    """error, warning, question, same (the value does not change) or unnoticed."""
    try:
        deck = source.build({key_name(source.root, quantity.path): text})
    except ShaftvibError:
        return "error"
    if abs(held_at(deck, quantity.path)) == quantity.size:
        return "same"
    named = [each for each in deck.doubts if any(key == quantity.path[: len(key)] for key in each.keys)]
    return ("warning", "warning", "question")[named[0].grade] if named else "unnoticed"
