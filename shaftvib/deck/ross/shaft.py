"""The shaft elements of a ROSS rotor, as a deck's beam theory and segments. Elements that share a node are layers."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi, sqrt
from typing import NamedTuple

from ...model.base import read_text
from .element import BeamProperties, Element, beam_properties, rounded


class _Effects(NamedTuple):
    """Named as in ROSS, where each is on by default."""

    shear_effects: bool
    rotary_inertia: bool
    gyroscopic: bool


_OF_OUR_BEAMS = (
    _Effects(shear_effects=True, rotary_inertia=True, gyroscopic=True),
    _Effects(shear_effects=False, rotary_inertia=True, gyroscopic=True),
    _Effects(shear_effects=False, rotary_inertia=False, gyroscopic=False),
)
_NOT_TAKEN = {"torque": "static torque", "alpha": "proportional damping", "beta": "proportional damping"}


class Tube(NamedTuple):
    """A segment's `sizes`, and the name and the keys of its material."""

    sizes: Element
    material_name: str
    material: Element


def beam_theory(elements: list[Element]) -> tuple[str, list[str]]:
    """The one that is nearest to most elements, and what is lost of them as a whole."""
    effects = [_effects(element) for element in elements]
    usual = max(effects, key=effects[:200].count)
    beam = "euler-bernoulli"
    if usual.shear_effects:
        beam = "timoshenko"
    elif usual.rotary_inertia:
        beam = "rayleigh"
    lost = []
    if len(set(effects)) > 1 or usual not in _OF_OUR_BEAMS:
        lost.append(
            f"the elements' own choice of shear, rotary inertia and gyroscopics: all are {beam} beams"
        )
    for key, what in _NOT_TAKEN.items():
        if any(element.get(key) for element in elements):
            lost.append(f"the shaft's {what}")
    return beam, lost


def _effects(element: Element) -> _Effects:
    return _Effects(*(bool(element.get(key, True)) for key in _Effects._fields))


def tube(layers: list[Element]) -> Tube:
    """Layers become one tube with their summed mass, rotary inertia, and stiffness in bending and shear."""
    first = layers[0]
    E = first["material"]["E"]
    G = first["material"]["G_s"]
    sizes = _sizes(first)
    poisson = min(max(E / (2 * G) - 1, 0.0), 0.5)
    material = {"E": E, "density": first["material"]["rho"], "poisson": poisson}
    name = read_text(str(first["material"].get("name", "material"))[:200])
    if len(layers) > 1 or first.get("shear_method_calc", "cowper") != "cowper" or not 2 <= E / G <= 3:
        whole = BeamProperties(*map(sum, zip(*map(beam_properties, layers), strict=True)))
        bore = min(element["idl"] + element["idr"] for element in layers) / 2
        outer = sqrt(16 * whole.rotary / whole.mass - bore**2)
        area = pi / 4 * (outer**2 - bore**2)
        if len(layers) > 1:
            name = "layers"
            sizes = {"length": sizes["length"], "diameter": rounded(outer), "bore": rounded(bore)}
            material["E"] = whole.bending * whole.mass / (area * whole.rotary)
            material["density"] = whole.mass / area
        material["shear_factor"] = whole.shear * (2 + 2 * poisson) / (material["E"] * area)
    if not sizes["bore"]:
        del sizes["bore"]
    return Tube(sizes, name, material)


def _sizes(element: Element) -> Element:
    sizes = {
        "length": rounded(element["L"]),
        "diameter": rounded(element["odl"]),
        "bore": rounded(element["idl"]),
    }
    if element["odl"] != element["odr"]:
        sizes["diameter_fore"] = rounded(element["odr"])
    if element["idl"] != element["idr"]:
        sizes["bore_fore"] = rounded(element["idr"])
    return sizes


def losses(layers: list[Element]) -> Iterator[str]:
    """What their tube does not keep."""
    for element in layers:
        material = element["material"]
        if rounded(element["L"]) != rounded(layers[0]["L"]):
            yield f"the length L of '{element['tag']}': the length of the first element at its node is used"
        if element.get("shear_method_calc", "cowper") not in ("cowper", "hutchinson"):
            yield f"the shear_method_calc '{element['shear_method_calc']}': Cowper's is used"
        if not 2 <= material["E"] / material["G_s"] <= 3:
            yield "G_s in torsion, where it means a Poisson's ratio outside 0 to 0.5"
    if len(layers) > 1:
        yield (
            "the true diameters where elements share a node: "
            "each such stack is one equivalent tube, so its stresses are not the shaft's"
        )
        if any(each["odl"] != each["odr"] or each["idl"] != each["idr"] for each in layers):
            yield "the taper of elements that share a node"
