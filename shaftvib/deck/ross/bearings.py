"""The bearings of a ROSS rotor, with their supports."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from . import keys
from .element import Element, entry_of, mass_of, rounded, values_of
from .keys import unread_keys
from .tables import METHODS, coefficient_table, synchronous

_TERMS = {"xx": "_H", "yy": "_V", "xy": "53", "yx": "71"}
_COEFFICIENTS = [letter + pair for letter in "kc" for pair in _TERMS]


@dataclass
class BearingReader:
    """All of a rotor's bearings and masses, those off the shaft being supports. `lost` grows as they are read.

    So does `shared`, which holds by its node each support that several bearings stand on.
    """

    bearings: list[Element]
    masses: list[Element]
    shaft_nodes: Collection[int]
    before_version_3: bool
    lost: list[str] = field(default_factory=list)
    shared: dict[int, Element] = field(default_factory=dict)

    def deck_keys(self, element: Element) -> Element:
        """Those of the deck's bearing, but for its name and place."""
        tag = element["tag"]
        self.lost += unread_keys(element, keys.BEARING, f"'{tag}'")
        method = self._interpolation(element)
        speeds = values_of(element, "speed" if element.get("speed") else "frequency")
        terms = self._terms(element, speeds, method)
        bearing: Element = {key: values[0] for key, values in terms.items() if len(set(values)) == 1}
        if varying := {key: values for key, values in terms.items() if key not in bearing}:
            bearing["coefficients"] = coefficient_table(speeds, varying, method)
            self.lost.append(f"the extrapolation of '{tag}' beyond its speeds: the nearest row is used")
        over_whirl = element.get("frequency") and (element.get("speed") or not self.before_version_3)
        if over_whirl and any(len(set(values_of(element, key))) > 1 for key in _COEFFICIENTS):
            self.lost.append(
                f"the change of '{tag}' with whirl frequency: the whirl frequency is taken as the shaft's speed"
            )
        masses = {*values_of(element, "mxx"), *values_of(element, "myy")}
        if len(masses) == 1 and min(masses) > 0 and element.get("n_link") is None:
            bearing["mass"] = masses.pop()
        if any(masses) or any(values_of(element, "mxy") + values_of(element, "myx")):
            self.lost.append(f"the mass terms of '{tag}'")
        if any(values_of(element, "kzz") + values_of(element, "czz")):
            self.lost.append(f"the axial terms of '{tag}'")
        if element.get("n_link") is not None:
            bearing |= self._support(element)
        return bearing

    def _terms(self, element: Element, speeds: list[float], method: str) -> dict[str, list[float]]:
        """Each coefficient's values under its key in the deck. A direct stiffness is kept even if it is zero."""
        terms = {}
        for letter, (pair, suffix) in product("kc", _TERMS.items()):
            values = values_of(element, letter + pair)
            entry = entry_of(element, letter + pair)
            if np.ndim(entry) == 2:
                values = synchronous(entry, speeds, values_of(element, "frequency"), method)
            direct = pair in ("xx", "yy")
            if direct and min(values) < 0:
                self.lost.append(f"the negative {letter}{pair} of '{element['tag']}': 0 is used")
                values = [max(value, 0.0) for value in values]
            if any(values) or (direct and letter == "k"):
                terms[letter.upper() + suffix] = list(map(rounded, values))
        return terms

    def _interpolation(self, bearing: Element) -> str:
        usual = "spline" if self.before_version_3 else "pchip"
        method = bearing.get("interpolation") or usual
        if method in METHODS:
            return method
        self.lost.append(f"the interpolation '{method}' of '{bearing['tag']}': {usual} is used")
        return usual

    def _support(self, bearing: Element) -> Element:
        node = bearing["n_link"]
        below = [element for element in self.bearings if element["n"] == node]
        if node in self.shaft_nodes or not below:
            self.lost.append(
                f"the link of '{bearing['tag']}' to node {node}: the bearing is fixed to the ground instead"
            )
            if node not in self.shaft_nodes:
                linked = [element for element in self.masses + self.bearings if element["n"] == node]
                self.lost += [f"'{element['tag']}', which is not on the shaft" for element in linked]
            return {}
        support = {
            key: rounded(sum(values_of(element, name)[0] for element in below))
            for key, name in (("K_H", "kxx"), ("K_V", "kyy"), ("C_H", "cxx"), ("C_V", "cyy"))
        }
        masses = [element for element in self.masses if element["n"] == node]
        for key, name in (("mass_H", "mx"), ("mass_V", "my")):
            support[key] = rounded(sum(mass_of(element, name) for element in masses))
        for element in masses:
            self.lost += unread_keys(element, keys.SUPPORT_MASS, f"'{element['tag']}'")
        for element in below:
            self.lost += unread_keys(element, keys.SUPPORT, f"support '{element['tag']}'")
            crossed = any(any(values_of(element, key)) for key in ("kxy", "kyx", "cxy", "cyx", "mxx", "myy"))
            varies = any(len(set(values_of(element, key))) > 1 for key in ("kxx", "kyy", "cxx", "cyy"))
            if crossed or varies or element.get("n_link") is not None:
                self.lost.append(
                    f"all but the first direct stiffness and damping of support '{element['tag']}'"
                )
        linked = [
            each for each in self.bearings if each.get("n_link") == node and each["n"] in self.shaft_nodes
        ]
        if len(linked) == 1:
            return {"support": support}
        name = f"node {node}"
        self.shared[node] = {"name": name, **support}
        return {"support": name}
