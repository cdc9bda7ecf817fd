"""Where a linear, steady response is not valid."""

from __future__ import annotations

from collections.abc import Iterator

from ....arrays import BoolArray, FloatArray
from ....model.deck import Deck
from ....notice import Notice
from ....units import RPM
from ...sweep import stretches
from .result import Forced, Signal

_MOST_RANGES = 4


def validity_notices(deck: Deck, forced: Forced, running: BoolArray) -> Iterator[Notice]:
    """A lifting thrust collar and a reversing gear torque are reported only at the `running` speeds."""
    if undamped := dict.fromkeys(resonance.mode for resonance in forced.unbounded):
        text = (
            f"no damping acts in mode {', '.join(undamped)}: near its resonances the response has no "
            "bound, and the values there are not valid; give modal_damping or another damping"
        )
        yield Notice("undamped-resonance", "modal_damping", text)
    if forced.thrust is None and any(excitation.force for excitation in deck.excitations):
        text = "the deck has no axial model, so the axial forces in excitations are left out"
        yield Notice("axial-forces-left-out", "excitations", text)
    if over := speeds_above(forced.speeds, forced.thrust, forced.mean_thrust, running):
        text = (
            f"the vibratory thrust exceeds the mean thrust at {over} rpm: "
            "the collar leaves its pads, and this linear result is not valid there"
        )
        yield Notice("thrust-reversal", "", text)
    gears = [each for each in forced.sections if each.section.kind == "gear" and not each.section.idle]
    for gear in gears:
        if over := speeds_above(forced.speeds, gear.torque, gear.mean_torque, running):
            text = f"the torque in gear '{gear.section.name}' reverses at {over} rpm"
            yield Notice("gear-torque-reversal", gear.section.key, text)


def speeds_above(
    speeds: FloatArray, signal: Signal | None, limit: FloatArray | float | None, among: BoolArray
) -> str:
    """The speeds at which a signal exceeds a limit, in rpm and in words; empty if there are none."""
    if signal is None or limit is None:
        return ""
    excess = signal.total - limit
    ranges = [(low, high) for _, low, high in stretches(speeds[among], excess[among])]
    if len(ranges) > _MOST_RANGES:
        ranges = [(ranges[0][0], ranges[-1][1])]
    words = [dict.fromkeys(_rpm(speed) for speed in ends) for ends in ranges]
    return ", ".join("–".join(ends) for ends in words)


def _rpm(speed: float) -> str:
    return f"{float(f'{speed / RPM:.3g}'):g}"
