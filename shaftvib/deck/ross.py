"""A rotor saved by ROSS, as a deck. In ROSS x is horizontal, y is up and z runs along the shaft."""

from __future__ import annotations

import json
import tomllib
from itertools import accumulate
from math import pi, sqrt
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from .. import limits
from ..errors import DeckError
from ..model.base import read_text
from . import ross_keys
from .loader import DeckSource
from .ross_keys import left_over, rotor_speeds
from .ross_section import section
from .ross_tables import METHODS, coefficient_table, synchronous
from .text import decode, read_file

Element = dict[str, Any]
_TERMS = {"xx": "_H", "yy": "_V", "xy": "53", "yx": "71"}
_COEFFICIENTS = [letter + pair for letter in "kc" for pair in _TERMS]
_BEAMS = {
    (True, True, True): "timoshenko",
    (False, True, True): "rayleigh",
    (False, False, False): "euler-bernoulli",
}


def import_ross(path: str | Path) -> tuple[str, list[str]]:
    """The deck's text, and what could not be carried over."""
    file = read_file(path)
    try:
        data = json.loads(file.text) if file.text.lstrip().startswith("{") else tomllib.loads(file.text)
    except (ValueError, RecursionError) as error:
        raise DeckError.at(
            file.name,
            getattr(error, "lineno", None),
            f"is neither TOML nor JSON ({str(error)[:100]}); save it with Rotor.save",
        ) from None
    try:
        rotor = _Rotor(data, file.name)
        deck = rotor.deck(f"ROSS rotor {Path(file.name).stem}")
    except KeyError as error:
        raise DeckError.at(
            file.name,
            None,
            f"an element lacks {error}, or names a node that is not there; save it with Rotor.save",
        ) from None
    except (TypeError, ValueError, AttributeError, IndexError, ArithmeticError) as error:
        raise DeckError.at(
            file.name,
            None,
            f"an element has a value that no rotor can have ({error}); save it with Rotor.save",
        ) from None
    lost = list(dict.fromkeys(read_text(each[:500]) for each in rotor.lost))
    head = [
        "Imported from ROSS, in SI. Its z is x here, its x is H and its y is V.",
        "Colours and drawing scales are left out.",
        *(f"Not carried over: {each}" for each in lost),
    ]
    text = "".join(f"# {line}\n" for line in head) + yaml.safe_dump(
        deck, sort_keys=False, default_flow_style=None, allow_unicode=True, width=200
    )
    DeckSource(decode(text.encode(), f"{file.name} as a deck"), Path()).build()
    return text, lost


def _short(value: float) -> float:
    return float(f"{value:.12g}")


def _entry(element: Element, key: str) -> Any:
    """In ROSS a bearing's yy term that is absent equals its xx term."""
    if element.get(key) is None and key.endswith("yy"):
        key = key.replace("yy", "xx")
    return element.get(key) or 0


def _values(element: Element, key: str) -> list[float]:
    """All the numbers of a key, which may hold one, a list or a grid."""
    return [float(each) for each in np.ravel(_entry(element, key))]


def _mass(element: Element, key: str) -> float:
    """In one direction: a point mass may give each its own, and zero is one."""
    own = element.get(key)
    return float(element.get("m") or 0) if own is None else float(own)


class _Rotor:
    def __init__(self, data: dict[str, Any], file: str) -> None:
        self.layers: dict[int, list[Element]] = {}
        self.masses: list[Element] = []
        self.bearings: list[Element] = []
        self.speeds, self.lost = rotor_speeds(data.get("parameters") or {})
        self.before_version_3 = str(data.get("ross_version", "2")).startswith(("0", "1", "2"))
        for key, element in data.items():
            if key in ross_keys.FILE:
                continue
            if not isinstance(element, dict):
                self.lost += left_over({key: element}, (), "the file")
                continue
            kind = key.partition("_")[0]
            element = element | {"tag": read_text(str(element.get("tag") or key)[:200])}
            if kind.startswith("Coupling"):
                raise DeckError.at(
                    file, None, "a coupling cannot be carried over; put a shaft element in its place", key
                )
            if kind.startswith("ShaftElement"):
                self.layers.setdefault(int(element["n"]), []).append(element)
                self.lost += left_over(element, ross_keys.SHAFT, "the shaft elements")
                self.lost += left_over(element.get("material", {}), ross_keys.MATERIAL, "the materials")
            elif "kxx" in element:
                self.bearings.append(element)
            elif "Id" in element or kind.startswith("PointMass"):
                self.masses.append(element)
                self.lost += [f"the mesh of gear '{element['tag']}'"] * kind.startswith("Gear")
            else:
                self.lost.append(f"{kind[:100]} '{element['tag']}'")
        nodes = sorted(self.layers)
        if not nodes or nodes[-1] - nodes[0] + 1 != len(nodes) or len(nodes) > limits.SEGMENTS:
            raise DeckError.at(
                file, None, "holds no single shaft of ShaftElements from node to node; save one Rotor"
            )
        lengths = [_short(self.layers[node][0]["L"]) for node in nodes]
        self.x = dict(
            zip([*nodes, nodes[-1] + 1], map(_short, accumulate(lengths, initial=0.0)), strict=True)
        )
        self.materials: dict[str, Element] = {}
        self._names: set[str] = set()

    def deck(self, title: str) -> dict[str, Any]:
        shafts = [element for layers in self.layers.values() for element in layers]
        flags = [
            (
                bool(e.get("shear_effects", True)),
                bool(e.get("rotary_inertia", True)),
                bool(e.get("gyroscopic", True)),
            )
            for e in shafts
        ]
        usual = max(flags, key=flags[:200].count)
        beam = _BEAMS.get(usual, "timoshenko" if usual[0] else "rayleigh" if usual[1] else "euler-bernoulli")
        if len(set(flags)) > 1 or usual not in _BEAMS:
            self.lost.append(
                f"the elements' own choice of shear, rotary inertia and gyroscopics: all are {beam} beams"
            )
        for key, what in (
            ("torque", "static torque"),
            ("alpha", "proportional damping"),
            ("beta", "proportional damping"),
        ):
            self.lost += [f"the shaft's {what}"] * any(element.get(key) for element in shafts)
        forces = {sum(element.get("axial_force", 0) for element in layers) for layers in self.layers.values()}
        self.lost += ["axial forces that differ along the shaft"] * (len(forces) > 1)
        segments = [self._segment(self.layers[node]) for node in sorted(self.layers)]
        deck = {
            "shaftvib": 1,
            "title": read_text(title),
            "beam": beam,
            "materials": self.materials,
            "segments": segments,
            "speed": self.speeds,
            "discs": [self._disc(element) for element in self.masses if element["n"] in self.x],
            "bearings": [self._bearing(element) for element in self.bearings if element["n"] in self.x],
            "thrust": {"force": -float(forces.pop())} if len(forces) == 1 and any(forces) else None,
        }
        linked = {element.get("n_link") for element in self.bearings if element["n"] in self.x}
        self.lost += [
            f"'{e['tag']}', which is not on the shaft"
            for e in self.masses + self.bearings
            if e["n"] not in self.x and e["n"] not in linked
        ]
        return {key: value for key, value in deck.items() if value}

    def _name(self, element: Element) -> str:
        name = element["tag"]
        while name in self._names:
            name += "'"
        self._names.add(name)
        return name

    def _material(self, name: str, values: Element) -> str:
        values = {key: _short(value) for key, value in values.items()}
        while self.materials.setdefault(name, values) != values:
            name = next(
                (key for key, known in self.materials.items() if known == values),
                f"{name} {len(self.materials)}",
            )
        return name

    def _segment(self, layers: list[Element]) -> Element:
        """Layers become one tube with their summed mass, rotary inertia, and stiffness in bending and shear."""
        first = layers[0]
        E, G = first["material"]["E"], first["material"]["G_s"]
        self._note_losses(layers)
        segment = {
            "length": _short(first["L"]),
            "diameter": _short(first["odl"]),
            "bore": _short(first["idl"]),
        }
        segment |= {
            key: _short(first[fore])
            for key, aft, fore in (("diameter_fore", "odl", "odr"), ("bore_fore", "idl", "idr"))
            if first[aft] != first[fore]
        }
        material = {
            "E": E,
            "density": first["material"]["rho"],
            "poisson": min(max(E / (2 * G) - 1, 0.0), 0.5),
        }
        name = read_text(str(first["material"].get("name", "material"))[:200])
        if len(layers) > 1 or first.get("shear_method_calc", "cowper") != "cowper" or not 2 <= E / G <= 3:
            bending, shear, mass, rotary = map(sum, zip(*map(section, layers), strict=True))
            bore = min(element["idl"] + element["idr"] for element in layers) / 2
            outer = sqrt(16 * rotary / mass - bore**2)
            area = pi / 4 * (outer**2 - bore**2)
            if len(layers) > 1:
                name, segment = (
                    "layers",
                    {"length": segment["length"], "diameter": _short(outer), "bore": _short(bore)},
                )
                material |= {"E": bending * mass / (area * rotary), "density": mass / area}
                self.lost.append(
                    "the true diameters where elements share a node: "
                    "each such stack is one equivalent tube, so its stresses are not the shaft's"
                )
                self.lost += ["the taper of elements that share a node"] * any(
                    e["odl"] != e["odr"] or e["idl"] != e["idr"] for e in layers
                )
            material["shear_factor"] = shear * (2 + 2 * material["poisson"]) / (material["E"] * area)
        sizes = {key: value for key, value in segment.items() if value or key != "bore"}
        return {"name": first["tag"], **sizes, "material": self._material(name, material)}

    def _note_losses(self, layers: list[Element]) -> None:
        for element in layers:
            material = element["material"]
            if _short(element["L"]) != _short(layers[0]["L"]):
                self.lost.append(
                    f"the length L of '{element['tag']}': that of its node's first element is used"
                )
            if element.get("shear_method_calc", "cowper") not in ("cowper", "hutchinson"):
                self.lost.append(f"the shear_method_calc '{element['shear_method_calc']}': Cowper's is used")
            if not 2 <= material["E"] / material["G_s"] <= 3:
                self.lost.append("G_s in torsion, where it means a Poisson's ratio outside 0 to 0.5")

    def _disc(self, element: Element) -> Element:
        masses = [_mass(element, key) for key in ("mx", "my")]
        self.lost += left_over(element, ross_keys.MASS, f"'{element['tag']}'")
        if element.get("mz") is not None and _short(element["mz"]) != _short(sum(masses) / 2):
            self.lost.append(f"the axial mass mz of '{element['tag']}': its lateral mass is used")
        self.lost += [f"the unequal masses in x and y of '{element['tag']}': their mean is used"] * (
            masses[0] != masses[1]
        )
        inertias: Element = {key: _short(element[key]) for key in ("Id", "Ip") if key in element}
        return {
            "name": self._name(element),
            "at": self.x[element["n"]],
            "mass": _short(sum(masses) / 2),
            **inertias,
        }

    def _bearing(self, element: Element) -> Element:
        tag, terms = element["tag"], {}
        self.lost += left_over(element, ross_keys.BEARING, f"'{tag}'")
        method = self._interpolation(element)
        speeds = _values(element, "speed" if element.get("speed") else "frequency")
        for letter in "kc":
            for pair, suffix in _TERMS.items():
                values = _values(element, letter + pair)
                entry = _entry(element, letter + pair)
                if np.ndim(entry) == 2:
                    values = synchronous(entry, speeds, _values(element, "frequency"), method)
                if suffix[0] == "_" and min(values) < 0:
                    self.lost.append(f"the negative {letter}{pair} of '{tag}': 0 is used")
                    values = [max(value, 0.0) for value in values]
                if any(values) or (letter, suffix[0]) == ("k", "_"):
                    terms[letter.upper() + suffix] = list(map(_short, values))
        bearing = {"name": self._name(element), "at": self.x[element["n"]]}
        bearing |= {key: values[0] for key, values in terms.items() if len(set(values)) == 1}
        if varying := {key: values for key, values in terms.items() if key not in bearing}:
            bearing["coefficients"] = coefficient_table(speeds, varying, method)
            self.lost.append(f"the extrapolation of '{tag}' beyond its speeds: the nearest row is used")
        over_whirl = element.get("frequency") and (element.get("speed") or not self.before_version_3)
        if over_whirl and any(len(set(_values(element, key))) > 1 for key in _COEFFICIENTS):
            self.lost.append(
                f"the change of '{tag}' with whirl frequency: that is taken as the shaft's speed"
            )
        masses = {*_values(element, "mxx"), *_values(element, "myy")}
        if len(masses) == 1 and min(masses) > 0 and element.get("n_link") is None:
            bearing["mass"] = masses.pop()
        self.lost += [f"the mass terms of '{tag}'"] * (
            any(masses) or any(_values(element, "mxy") + _values(element, "myx"))
        )
        self.lost += [f"the axial terms of '{tag}'"] * any(_values(element, "kzz") + _values(element, "czz"))
        return bearing | (self._support(element) if element.get("n_link") is not None else {})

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
        if node in self.x or not below or sum(element.get("n_link") == node for element in self.bearings) > 1:
            self.lost.append(
                f"the link of '{bearing['tag']}' to node {node}: it stands on the ground instead"
            )
            if node not in self.x:
                linked = [element for element in self.masses + self.bearings if element["n"] == node]
                self.lost += [f"'{element['tag']}', which is not on the shaft" for element in linked]
            return {}
        support = {
            key: _short(sum(_values(element, name)[0] for element in below))
            for key, name in (("K_H", "kxx"), ("K_V", "kyy"), ("C_H", "cxx"), ("C_V", "cyy"))
        }
        masses = [element for element in self.masses if element["n"] == node]
        for key, name in (("mass_H", "mx"), ("mass_V", "my")):
            support[key] = _short(sum(_mass(element, name) for element in masses))
        for element in masses:
            self.lost += left_over(element, ross_keys.SUPPORT_MASS, f"'{element['tag']}'")
        for element in below:
            self.lost += left_over(element, ross_keys.SUPPORT, f"support '{element['tag']}'")
            crossed = any(any(_values(element, key)) for key in ("kxy", "kyx", "cxy", "cyx", "mxx", "myy"))
            if (
                crossed
                or element.get("n_link") is not None
                or any(len(set(_values(element, key))) > 1 for key in ("kxx", "kyy", "cxx", "cyy"))
            ):
                self.lost.append(
                    f"all but the first direct stiffness and damping of support '{element['tag']}'"
                )
        return {"support": support}
