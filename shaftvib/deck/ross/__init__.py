"""A rotor saved by ROSS, as a deck. In ROSS x is horizontal, y is up and z runs along the shaft."""

from __future__ import annotations

import json
import tomllib
from itertools import accumulate
from pathlib import Path
from typing import Any

from ... import limits
from ...errors import DeckError
from ...model.base import read_text
from ..loader import DeckSource
from ..text import decode, read_file
from ..writer import deck_text
from . import couplings, keys, shaft
from .bearings import BearingReader
from .element import Element, mass_of, rounded
from .keys import rotor_speeds, unread_keys

_ADVICE = "save the rotor with Rotor.save"


def import_ross(path: str | Path) -> tuple[str, list[str]]:
    """The deck's text, and what could not be carried over."""
    file = read_file(path)
    try:
        data = json.loads(file.text) if file.text.lstrip().startswith("{") else tomllib.loads(file.text)
    except (ValueError, RecursionError) as error:
        message = f"is neither TOML nor JSON ({str(error)[:100]}); {_ADVICE}"
        raise DeckError.at(file.name, getattr(error, "lineno", None), message) from None
    try:
        rotor = _Rotor(data, file.name)
        deck = rotor.deck(f"ROSS rotor {Path(file.name).stem}")
    except KeyError as error:
        message = f"an element lacks {error}, or names a node that does not exist; {_ADVICE}"
        raise DeckError.at(file.name, None, message) from None
    except (TypeError, ValueError, AttributeError, IndexError, ArithmeticError) as error:
        message = f"an element has a value that no rotor can have ({error}); {_ADVICE}"
        raise DeckError.at(file.name, None, message) from None
    lost = list(dict.fromkeys(read_text(each[:500]) for each in rotor.lost))
    head = [
        "Imported from ROSS, in SI. Its z is x here, its x is H and its y is V.",
        "Colours and drawing scales are left out.",
        *(f"Not carried over: {each}" for each in lost),
    ]
    text = deck_text(deck, head, width=200)
    DeckSource(decode(text.encode(), f"{file.name} as a deck"), Path()).build()
    return text, lost


class _Rotor:
    def __init__(self, data: dict[str, Any], file: str) -> None:
        self.layers: dict[int, list[Element]] = {}
        self.couplings: dict[int, Element] = {}
        self.masses: list[Element] = []
        self.bearings: list[Element] = []
        self.speeds, self.lost = rotor_speeds(data.get("parameters") or {})
        self.before_version_3 = str(data.get("ross_version", "2")).startswith(("0", "1", "2"))
        for key, element in data.items():
            if key not in keys.FILE:
                self._sort_in(key, element, file)
        self.nodes = self._shaft_nodes(file)
        shafts = {node: rounded(layers[0]["L"]) for node, layers in self.layers.items()}
        self._stub = couplings.stub_length(sum(shafts.values())) if self.couplings else 0.0
        lengths = [shafts.get(node, self._stub) for node in self.nodes]
        positions = map(rounded, accumulate(lengths, initial=0.0))
        self.x = dict(zip([*self.nodes, self.nodes[-1] + 1], positions, strict=True))
        self.materials: dict[str, Element] = {}
        self._names: set[str] = set()

    def _sort_in(self, key: str, element: Any, file: str) -> None:
        """Puts one entry of the file among those of its kind."""
        if not isinstance(element, dict):
            self.lost += unread_keys({key: element}, (), "the file")
            return
        kind = key.partition("_")[0]
        element = element | {"tag": read_text(str(element.get("tag") or key)[:200])}
        if kind.startswith("Coupling"):
            if self.couplings.setdefault(int(element["n"]), element) is not element:
                raise DeckError.at(file, None, "is a second coupling at its node; make the two one", key)
            self.masses += couplings.hubs(element)
            self.lost += couplings.losses(element)
        elif kind.startswith("ShaftElement"):
            self.layers.setdefault(int(element["n"]), []).append(element)
            self.lost += unread_keys(element, keys.SHAFT, "the shaft elements")
            self.lost += unread_keys(element.get("material", {}), keys.MATERIAL, "the materials")
        elif "kxx" in element:
            self.bearings.append(element)
        elif "Id" in element or kind.startswith("PointMass"):
            self.masses.append(element)
            if kind.startswith("Gear"):
                self.lost.append(f"the mesh of gear '{element['tag']}'")
        else:
            self.lost.append(f"{kind[:100]} '{element['tag']}'")

    def _shaft_nodes(self, file: str) -> list[int]:
        """Those at which a shaft element or a coupling starts. They must follow each other with no gap."""
        for node in self.couplings.keys() & self.layers.keys():
            message = f"a coupling and a shaft element both start at node {node}; remove one"
            raise DeckError.at(file, None, message)
        nodes = sorted([*self.layers, *self.couplings])
        if not self.layers or nodes[-1] - nodes[0] + 1 != len(nodes) or len(nodes) > limits.SEGMENTS:
            raise DeckError.at(
                file, None, "holds no single shaft of ShaftElements from node to node; save one Rotor"
            )
        return nodes

    def deck(self, title: str) -> dict[str, Any]:
        shafts = [element for layers in self.layers.values() for element in layers]
        beam, lost = shaft.beam_theory(shafts)
        self.lost += lost
        forces = {sum(element.get("axial_force", 0) for element in layers) for layers in self.layers.values()}
        if len(forces) > 1:
            self.lost.append("axial forces that differ along the shaft")
        segments = self._segments()
        reader = BearingReader(self.bearings, self.masses, self.x, self.before_version_3, self.lost)
        deck = {
            "shaftvib": 1,
            "title": read_text(title),
            "beam": beam,
            "materials": self.materials,
            "segments": segments,
            "joints": [self._joint(node) for node in sorted(self.couplings)],
            "speed": self.speeds,
            "discs": [self._disc(element) for element in self.masses if element["n"] in self.x],
            "bearings": [
                self._bearing(element, reader) for element in self.bearings if element["n"] in self.x
            ],
            "supports": list(reader.shared.values()),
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
        values = {key: rounded(value) for key, value in values.items()}
        while self.materials.setdefault(name, values) != values:
            alike = (key for key, known in self.materials.items() if known == values)
            name = next(alike, f"{name} {len(self.materials)}")
        return name

    def _segments(self) -> list[Element]:
        """A coupling's stub has the section of the nearest shaft element."""
        shafts = {node: self._segment(self.layers[node]) for node in sorted(self.layers)}
        stubs = {}
        for node, coupling in self.couplings.items():
            _, nearest = min((abs(other - node), other) for other in shafts)
            sizes = {key: value for key, value in shafts[nearest].items() if not key.endswith("_fore")}
            stubs[node] = sizes | {"name": coupling["tag"], "length": self._stub}
        segments = shafts | stubs
        return [segments[node] for node in self.nodes]

    def _joint(self, node: int) -> Element:
        coupling = self.couplings[node]
        middle = rounded(self.x[node] + self._stub / 2)
        return {"name": self._name(coupling), "at": middle, **couplings.springs(coupling)}

    def _segment(self, layers: list[Element]) -> Element:
        self.lost += shaft.losses(layers)
        tube = shaft.tube(layers)
        material = self._material(tube.material_name, tube.material)
        return {"name": layers[0]["tag"], **tube.sizes, "material": material}

    def _disc(self, element: Element) -> Element:
        mass_x = mass_of(element, "mx")
        mass_y = mass_of(element, "my")
        mass = rounded((mass_x + mass_y) / 2)
        self.lost += unread_keys(element, keys.MASS, f"'{element['tag']}'")
        if element.get("mz") is not None and rounded(element["mz"]) != mass:
            self.lost.append(f"the axial mass mz of '{element['tag']}': its lateral mass is used")
        if mass_x != mass_y:
            self.lost.append(f"the unequal masses in x and y of '{element['tag']}': their mean is used")
        inertias: Element = {key: rounded(element[key]) for key in ("Id", "Ip") if key in element}
        return {"name": self._name(element), "at": self.x[element["n"]], "mass": mass, **inertias}

    def _bearing(self, element: Element, reader: BearingReader) -> Element:
        values = reader.deck_keys(element)
        return {"name": self._name(element), "at": self.x[element["n"]], **values}
