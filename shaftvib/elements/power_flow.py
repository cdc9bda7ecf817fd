"""Which share of the engine's power each link of a mass-elastic table passes."""

from __future__ import annotations

from ..model.deck import Deck
from .tree import RowTree


def power_shares(deck: Deck) -> dict[int, float | None]:
    """For the link of each row, its share; None where the table does not show it.

    Power runs from the cylinders, or from the one free end of a table without any, to the propeller's row.
    A gear's `torque_share` holds for that gear, and for a branch beyond it that has no cylinders.
    """
    if deck.mass_elastic is None:
        return {}
    tree, rows, load = RowTree(deck.mass_elastic), deck.rows, deck.shaft_row
    shares: dict[int, float | None] = dict.fromkeys(tree.links)
    stated = {link: rows[link].torque_share for link in tree.links if deck.mass_elastic.is_gear(link)}
    stated = {link: share for link, share in stated.items() if share}
    if load is None:
        return shares | stated
    drivers = [i for i, row in enumerate(rows) for _ in row.cylinder]
    ends = [row for row in tree.ends if row != load]
    if not drivers and len(ends) == 1:
        drivers = ends
    branches = tree.beyond_links(load)
    for link, beyond in branches.items():
        driving = sum(row in beyond for row in drivers)
        shares[link] = driving / len(drivers) if driving else None
    for gear in sorted(
        stated, key=lambda link: -len(branches[link])
    ):  # an inner branch overrides an outer one
        beyond = branches[gear]
        shares[gear] = stated[gear]
        if not any(rows[row].cylinder for row in beyond):
            shares |= {link: stated[gear] for link in branches if branches[link] < beyond}
    return shares
