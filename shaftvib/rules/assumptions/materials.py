"""A material that is named as no ordinary steel, and has steel's modulus by default."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.base import fold
from ...model.deck import Deck
from ..disciplines import ALIGNMENT, TORSION, WHIRLING
from .trial import Trial

_MODULI = {
    70e9: ("alumin", "composite", "fibre", "fiber", "frp"),
    110e9: ("bronze", "brass", "titanium", "cu1", "cu2", "cu3", "cu4"),
    180e9: ("monel",),
    190e9: ("stainless", "duplex", "inox", "aquamet", "316"),
}
"""The least usual modulus, and the words in the names of such materials."""


def trials(deck: Deck) -> Iterator[Trial]:
    for name in dict.fromkeys(segment.material for segment in deck.segments):
        material = deck.material(name)
        moduli = [modulus for modulus, words in _MODULI.items() if any(word in fold(name) for word in words)]
        if moduli and "E" not in material.model_fields_set:
            softer = material.model_copy(update={"E": max(moduli)})
            variant = deck.unchecked_copy(materials={**deck.materials, name: softer})
            text = f"With a modulus of {softer.E / 1e9:.0f} GPa for '{name}' instead of steel's"
            yield Trial(text, (f"materials.{name}.E",), (ALIGNMENT, WHIRLING, TORSION), variant)
