"""What is assumed of the bearings. The ranges are common practice, and unchecked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ...elements.alignment_limits import aft_bearing
from ...elements.bearing import Mount, mounts
from ...elements.shaft import Shaft
from ...model.deck import Deck
from ...model.seats import seats
from ...model.supports import Support
from ..disciplines import ALIGNMENT, WHIRLING
from .trial import Trial, with_bearings

_SOFT_AFT = 125e6
_SOFT_INBOARD = 500e6
_SOFT_AT_REST = 2e9
"""The least stiffness over the shaft's diameter, in N/m². The aft bearing may stand in a strut, on a soft lining."""


def trials(deck: Deck) -> Iterator[Trial]:
    if not deck.has_supports:
        return
    every = mounts(Shaft(deck))
    index = aft_bearing(deck, every) if deck.propeller else None
    aft = None if index is None else every[index]
    of_line = [each for each in every if each.path[0] == "bearings" and not (each.seal or each.spec.clamped)]
    of_line = [each for each in of_line if deck.journal_of(deck.bearings[_place(each)]) is None]
    yield from _softened(deck, [each for each in of_line if each is aft], _SOFT_AFT, WHIRLING)
    yield from _softened(deck, [each for each in of_line if each is not aft], _SOFT_INBOARD, WHIRLING)
    if len(of_line) == len(every):
        yield from _softened(deck, of_line, _SOFT_AT_REST, ALIGNMENT)
    else:  # a line that sinks beside a rigid engine would show a step that no ship has
        yield from _softened(deck, [each for each in of_line if each is aft], _SOFT_AT_REST, ALIGNMENT)
    if aft and aft in of_line:
        yield from _support_point(deck, aft)
        yield from _lining(deck, aft)
    yield from _grooves(deck, of_line)


def _place(mount: Mount) -> int:
    return int(mount.path[1])


def _rigid_planes(mount: Mount, discipline: str) -> str:
    """Those in which the deck gives no stiffness of the structure. A given K_H or K_V is taken to include it."""
    spec = mount.spec
    planes = "HV" if discipline == WHIRLING else "V"
    unsupported = [plane for plane in planes if not getattr(mount.support, f"K_{plane}", None)]
    return "".join(plane for plane in unsupported if spec.lateral_film or spec.is_rigid(plane))


def _softened(deck: Deck, group: Sequence[Mount], per_diameter: float, discipline: str) -> Iterator[Trial]:
    """Each rigid bearing of the group is put on a support of the least plausible stiffness.

    A named support gets that stiffness once for each bearing that it carries.
    """
    named = {support.name: support for support in deck.supports}
    carried = Counter(seat.support.name for seat in seats(deck) if seat.support)
    rigid = [mount for mount in group if _rigid_planes(mount, discipline)]
    values: dict[int, dict[str, Any]] = {}
    keys = []
    for mount in rigid:
        springs = {f"K_{plane}": per_diameter * mount.diameter for plane in _rigid_planes(mount, discipline)}
        support = mount.support or Support.model_construct()
        holder = f"{mount.key}.support"
        if support.name:
            together = {key: carried[support.name] * spring for key, spring in springs.items()}
            named[support.name] = named[support.name].model_copy(update=together)
            holder = f"supports.{support.name}"
        else:
            values[_place(mount)] = {"support": support.model_copy(update=springs)}
        keys += [f"{holder if mount.spec.lateral_film else mount.key}.{name}" for name in springs]
    if rigid:
        stiffness = per_diameter * max(mount.diameter for mount in rigid)
        which = f"'{rigid[0].name}'" if len(rigid) == 1 else f"{len(rigid)} bearings"
        text = f"With {which} at {stiffness / 1e6:.0f} MN/m instead of rigid"
        variant = with_bearings(deck, values).unchecked_copy(supports=tuple(named.values()))
        yield Trial(text, tuple(dict.fromkeys(keys)), (discipline,), variant)


def _support_point(deck: Deck, aft: Mount) -> Iterator[Trial]:
    """The overhung propeller moves the load aft: to D/3 in white metal, and to L/3 in a soft lining."""
    spec = aft.spec
    assert deck.propeller is not None
    if not spec.length or spec.points > 1 or "support_point" in spec.model_fields_set:
        return
    from_aft = (spec.length if spec.lining == "synthetic" else min(aft.diameter, spec.length)) / 3
    point = from_aft if deck.propeller.at <= aft.x else spec.length - from_aft
    text = f"With '{aft.name}' carrying {from_aft * 1e3:.0f} mm from its end instead of at its middle"
    variant = with_bearings(deck, {_place(aft): {"support_point": point}})
    yield Trial(text, (f"{aft.key}.support_point",), (ALIGNMENT, WHIRLING), variant)


def _lining(deck: Deck, aft: Mount) -> Iterator[Trial]:
    """No bearing in water has the default lining, which is white metal."""
    segment = next(
        each for each, end in zip(deck.segments, deck.edges[1:], strict=True) if aft.x <= end + deck.tolerance
    )
    in_water = (
        aft.spec.lubricant == "water"
        if aft.spec.lubricant
        else segment.medium in ("sea water", "fresh water")
    )
    if in_water and "lining" not in aft.spec.model_fields_set:
        variant = with_bearings(deck, {_place(aft): {"lining": "synthetic"}})
        yield Trial(f"With a synthetic lining in '{aft.name}'", (f"{aft.key}.lining",), (ALIGNMENT,), variant)


def _grooves(deck: Deck, of_line: Sequence[Mount]) -> Iterator[Trial]:
    for mount in of_line:
        film = mount.spec.finite_film
        if film and "grooves" not in film.model_fields_set:
            variant = with_bearings(
                deck, {_place(mount): {"journal": film.model_copy(update={"grooves": 2})}}
            )
            text = f"With two oil grooves in '{mount.name}'"
            yield Trial(text, (f"{mount.key}.journal.grooves",), (ALIGNMENT,), variant)
