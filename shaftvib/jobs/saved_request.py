"""The analysis that gives a saved result again."""

from __future__ import annotations

from functools import partial
from typing import Any

from .. import limits
from ..deck.saved import damaged
from ..model.deck import Deck
from ..rules.check import check
from ..rules.strength.analysis import strength
from ..solvers.result import Analysis, Result
from ..solvers.transient.result import TransientResult
from ..study.alignment import align, influence_numbers
from ..study.core import Calculation
from ..study.lateral import lateral
from ..study.overhung import overhung, overhung_modes
from ..study.torsion import axtor
from ..study.whirling import campbell, running_response, unit_response
from .transient import barred_passages, events, ice_milling, merged, time_domain

_SAVED: list[Calculation[..., Any]] = [
    align,
    influence_numbers,
    axtor,
    lateral,
    campbell,
    running_response,
    unit_response,
]
_SAVED += [overhung_modes, check, strength, events, ice_milling, barred_passages, time_domain]
_CALCULATIONS = {calculation.__name__: calculation for calculation in _SAVED}


def saved_analysis(saved: dict[str, Any], file: str) -> Analysis | None:
    """A sweep is repeated at the saved speeds, so that the two results can be compared point by point."""
    request = saved.get("request") or {}
    calculation = _CALCULATIONS.get(request.get("calculation", ""))
    if calculation is None:
        return _guessed(saved)
    options = dict(request["options"])
    if "speeds" in options:
        options["speeds"] = _swept_speeds(saved) or options["speeds"]
    if "frequencies" in options:
        options["frequencies"] = _floats(saved["response"][0]["frequencies_rad_s"])
    return partial(_as_requested, calculation, options, file)


def _as_requested(
    calculation: Calculation[..., Result], options: dict[str, Any], file: str, deck: Deck
) -> Result:
    """A condition that the deck no longer has is left out, and so fails the comparison."""
    if options.get("condition") not in [None, *(condition.name for condition in deck.all_conditions)]:
        options = options | {"condition": None}
    try:
        return calculation(deck, **options)
    except (TypeError, ValueError, AttributeError) as error:  # an option that was edited in the file
        raise damaged(file, error) from None


def _swept_speeds(saved: dict[str, Any]) -> list[float] | None:
    sweeps = [saved.get("forced")]
    if saved["analysis"] == "lateral":
        sweeps = [saved.get("campbell"), *saved.get("response", ())]
    speeds = {speed for sweep in sweeps if sweep for speed in _floats(sweep["speeds_rad_s"])}
    return sorted(speeds) or None


def _floats(values: Any) -> list[float]:
    return [float(value) for value in values]


def _guessed(saved: dict[str, Any]) -> Analysis | None:
    """From what a result shows, for a file that was saved before results held their request."""
    modes = min(max(len(saved.get("modes", ())), 1), limits.MODES)
    match saved["analysis"]:
        case "lateral":
            return _lateral(saved, modes)
        case "transient":
            return _transient(saved)
        case "align":
            return _align(saved)
        case "axtor":
            return _axtor(saved, modes)
        case "overhung":
            return partial(overhung, modes=modes)
        case "check":
            return check
    return None


def _align(saved: dict[str, Any]) -> Analysis:
    """A result with one condition is solved for that alone, if the deck still has it."""
    conditions = saved.get("conditions", ())
    only = str(conditions[0]["name"]) if len(conditions) == 1 else None

    def analysis(deck: Deck) -> Result:
        known = [condition.name for condition in deck.all_conditions]
        return align(
            deck,
            influence=1e-3,
            condition=only if only in known else None,
            lift_off=bool(saved.get("lift_off")),
            optimize="optimum" in saved,
            gap_sag="gap_sag" in saved,
            jack="jacks" in saved,
        )

    return analysis


def _axtor(saved: dict[str, Any], modes: int) -> Analysis:
    forced = saved.get("forced") or {}
    return partial(
        axtor,
        modes=modes,
        uncoupled="uncoupled" in saved,
        campbell="critical_speeds" in saved,
        forced=bool(forced),
        speeds=_swept_speeds(saved),
        misfire=forced.get("misfire"),
    )


def _transient(saved: dict[str, Any]) -> Analysis:
    """An event that the deck no longer has is left out, and so fails the comparison."""
    operation = str(saved["operation"]) if "operation" in saved else None
    names = [str(event["name"]) for event in saved["events"]]

    def analysis(deck: Deck) -> TransientResult:
        parts = [events(deck, names, operation)]
        if "ice" in saved:
            parts.append(ice_milling(deck, operation))
        if "passages" in saved:
            parts.append(barred_passages(deck, operation))
        return merged(parts)

    return analysis


def _lateral(saved: dict[str, Any], modes: int) -> Analysis:
    backend = "tmm-sweep" if saved.get("backend") == "tmm-sweep" else "fem-eig"
    common: dict[str, Any] = {
        "modes": modes,
        "backend": backend,
        "mass": str(saved.get("mass", "consistent")),
    }
    speed = float(saved.get("speed_rad_s") or 0)
    ratio = saved.get("whirl_ratio")
    if ratio:
        ratio = float(ratio)
    if "critical_speeds" in saved:
        return partial(campbell, speeds=_swept_speeds(saved), speed=speed, **common)
    cases = saved.get("response")
    if not cases:
        return partial(lateral, speed=speed, whirl_ratio=ratio, **common)
    if cases[0]["order"]:
        return partial(running_response, speeds=_swept_speeds(saved), **common)
    return partial(unit_response, **_unit_loads(cases), speed=speed, whirl_ratio=ratio, **common)


def _unit_loads(cases: list[dict[str, Any]]) -> dict[str, Any]:
    """The options of `unit_response`, from cases with names such as `unit force_V at 1.2 m`."""
    load_word = 1
    place_word = 3
    names = [case["name"].split() for case in cases]
    return {
        "loads": [words[load_word] for words in names],
        "at": float(names[0][place_word]),
        "frequencies": _floats(cases[0]["frequencies_rad_s"]),
    }
