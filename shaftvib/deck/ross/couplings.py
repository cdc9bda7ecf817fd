"""A ROSS CouplingElement, as a joint between two discs.

Its springs tie the like motions of its two nodes with no lever between them, so its length is only drawn. Here it
is a stub of shaft too short to matter, which keeps what stands on each node on its own side of the joint.
"""

from __future__ import annotations

from math import floor, log10

from .element import Element, rounded
from .keys import unread_keys

_KNOWN = ("n", "L", "o_d", "m_l", "m_r", "Ip_l", "Ip_r", "Id_l", "Id_r", "kt_x", "kt_y", "kr_x", "kr_y")


def stub_length(shaft_length: float) -> float:
    """A round figure of at most a millionth of the line."""
    return 10.0 ** floor(log10(shaft_length) - 6)


def springs(coupling: Element) -> Element:
    """The joint's keys. In ROSS a stiffness that is not given is zero."""
    lateral = {"bending_stiffness": _mean(coupling, "kr"), "radial_stiffness": _mean(coupling, "kt")}
    return lateral | ({"torsional_stiffness": rounded(coupling["kr_z"])} if coupling.get("kr_z") else {})


def _mean(coupling: Element, kind: str) -> float:
    return rounded((coupling.get(f"{kind}_x", 0) + coupling.get(f"{kind}_y", 0)) / 2)


def hubs(coupling: Element) -> list[Element]:
    """Its two halves, as ROSS discs. An Id that is absent or zero is half of Ip."""
    found = []
    for side, name, node in (("l", "aft", coupling["n"]), ("r", "fore", coupling["n"] + 1)):
        polar = coupling[f"Ip_{side}"]
        diametral = coupling.get(f"Id_{side}") or polar / 2
        tag = f"{coupling['tag']} {name}"
        found.append({"tag": tag, "n": node, "m": coupling[f"m_{side}"], "Id": diametral, "Ip": polar})
    return found


def losses(coupling: Element) -> list[str]:
    owner = f"coupling '{coupling['tag']}'"
    lost = [
        f"the length L of {owner}, which ROSS only draws: all parts forward of it move aft by that length"
    ]
    lost.append(f"the axial stiffness kt_z of {owner}: a joint is rigid in that motion")
    if not coupling.get("kr_z"):
        lost.append(f"the torsional stiffness kr_z of {owner}, which is zero: the joint is rigid in torsion")
    for kind in ("kt", "kr"):
        if coupling.get(f"{kind}_x", 0) != coupling.get(f"{kind}_y", 0):
            lost.append(f"the unequal {kind}_x and {kind}_y of {owner}: their mean is used")
    return lost + unread_keys(coupling, (*_KNOWN, "kr_z", "kt_z"), owner)
