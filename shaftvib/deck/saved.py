"""A saved JSON result, as a tree of named numbers."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from .. import limits
from ..errors import DeckError
from ..model.base import read_text
from ..model.figures import RESULT_FORMAT, Figure, Step, settings_text
from ..model.operation import DESIGN
from ..model.sampled import Sampled
from .text import TextFile

COMPARED = {
    "omega_rad_s": "frequency",
    **dict.fromkeys(("speed_rad_s", "critical_speed_rad_s", "low_rad_s", "high_rad_s"), "speed"),
    **dict.fromkeys(("reaction_N", "reaction_H_N", "load_N", "thrust_N"), "force"),
    **dict.fromkeys(("offset_m", "sag_m", "gap_m", "amplitude_m", "free_end_travel_m"), "length"),
    **dict.fromkeys(("stress_Pa", "max_stress_Pa"), "stress"),
    **dict.fromkeys(("damping_ratio", "factor", "value"), "number"),
    "slope_rad": "slope",
    "free_end_twist_rad": "angle",
    **dict.fromkeys(("torque_Nm", "max_torque_Nm", "amplitude_Nm", "q_max_Nm"), "moment"),
    **dict.fromkeys(("time_s", "allowed_time_s"), "time"),
    "least_speed_rad_s": "speed",
    "pL": "root",
    "eccentricity": "number",
    "attitude_rad": "angle",
    "peak_pressure_Pa": "pressure",
    **dict.fromkeys(("least_pressure_Pa", "greatest_pressure_Pa", "ice_pressure_Pa"), "pressure"),
    **dict.fromkeys(("least_m", "greatest_m"), "length"),
    **dict.fromkeys(("force_N", "greatest_force_N"), "force"),
    **dict.fromkeys(("least_thickness_m", "contact_length_m", "vertical_m", "horizontal_m"), "length"),
    **dict.fromkeys(
        ("least_diameter_m", "least_bolt_diameter_m", "least_fillet_m", "least_size_m"), "length"
    ),
    "least_size_m2": "area",
    "least_size_Nm": "moment",
    "greatest_size": "number",
}
"""The keys that `diff` compares, and their kinds."""
_OPTIONAL = {"film", "contact", "web_deflections"}
"""Parts that a saved result of format 1 may lack, whatever its deck."""
_DERIVED = {
    "shape",
    "curves",
    "curve",
    "campbell",
    "by_order",
    "peaks",
    "undamped_resonances",
    "backends",
    "stiffest",
    "optimum",
    "set",
    "errors",
}


def read_saved(file: TextFile) -> dict[str, Any] | None:
    """The document, if the file is a saved result and not a deck or a reference."""
    if not file.text.lstrip().startswith("{") or not (
        '"analysis"' in file.text or '"deck_sha256"' in file.text
    ):
        return None

    def refuse(word: str) -> None:
        raise DeckError.at(file.name, None, f"holds {word}, which no result does; save it again")

    try:
        document = json.loads(file.text, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        message = (
            "is not valid JSON: "
            f"{getattr(error, 'msg', 'it nests too deeply or has too long a number')}; save it again"
        )
        raise DeckError.at(file.name, getattr(error, "lineno", None), message) from None
    version = document.get("format", RESULT_FORMAT)
    if version != RESULT_FORMAT:
        raise DeckError.at(
            file.name,
            None,
            f"is {repr(version)[:20]}, and this program reads {RESULT_FORMAT}; upgrade shaftvib",
            "format",
        )
    return document


def damaged(file: str, error: Exception) -> DeckError:
    return DeckError.at(file, None, f"is not a whole result ({error}); save it again with --format json")


def named_numbers(document: dict[str, Any], file: str = "") -> dict[str, Any]:
    """Analysis -> its numbers, with the items of every list under their names. Influence numbers are per metre."""
    try:
        return _analyses(document, 0)
    except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise damaged(file, error) from None


def _analyses(document: dict[str, Any], depth: int) -> dict[str, Any]:
    if depth > 3:
        raise ValueError("it nests too deeply")
    if "variants" in document:
        named = {variant_name(variant["set"]): variant["result"] for variant in document["variants"]}
        return {"variants": {name: _analyses(result, depth + 1) for name, result in named.items() if result}}
    if "results" not in document and (operations := saved_operations(document)):
        named = {name: _analyses(own, depth + 1) for name, own in operations.items()}
        return {read_text(document["analysis"]): joined_operations(named)}
    if "results" in document:
        return {
            name: tree
            for result in document["results"].values()
            for name, tree in _analyses(result, depth + 1).items()
        }
    tree = _tree(document, 0)
    if not tree.get("speed_rad_s"):
        tree.pop("speed_rad_s", None)
    if influence := document.get("influence"):
        names = [read_text(name) for name in influence["bearings"]]
        step = _number(influence["step_m"])
        rows = zip(names, influence["reaction_N"], strict=True)
        tree["influence"] = {
            raised: {name: _number(value) / step for name, value in zip(names, row, strict=True)}
            for raised, row in rows
        }
        tree["step_m"] = step
    return {read_text(document["analysis"]): tree}


def saved_operations(document: dict[str, Any]) -> dict[str, Any]:
    """Each operation's result by its name, if the document is a group of them."""
    entries = document.get("operations", ())
    return {read_text(entry["name"]): entry["result"] for entry in entries if "result" in entry}


def joined_operations(named: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """The first operation's numbers as if it stood alone, and those of the others under their names."""
    trees: dict[str, Any] = {name: next(iter(analyses.values()), {}) for name, analyses in named.items()}
    first = trees.pop(next(iter(trees)))
    return {**first, "operations": trees}


def variant_name(settings: dict[str, Any]) -> str:
    return read_text(settings_text(settings)[:500])


def _number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise ValueError(f"{str(value)[:20]} is no finite number")
    return float(value)


def sampled(speeds: list[Any], values: list[Any]) -> Sampled:
    if not values or len(values) != len(speeds):
        raise ValueError("a curve has not one value for each speed")
    return Sampled(tuple(map(_number, speeds)), tuple(map(_number, values)))


def _sweep(entries: dict[str, Any]) -> list[float] | None:
    """The speeds, or else the frequencies, over which the curves within these entries run."""
    for key in ("speeds_rad_s", "frequencies_rad_s"):
        steps = entries.get(key)
        if isinstance(steps, list) and steps and all(low < high for low, high in pairwise(steps)):
            return steps
    return None


def _leaf(value: Any, sweep: list[float] | None) -> float | Sampled:
    """A list that does not run over the sweep counts by its greatest value."""
    if not isinstance(value, list):
        return _number(value)
    if sweep and len(sweep) == len(value):
        return sampled(sweep, value)
    return max(map(_number, value), key=abs)


def _tree(entries: dict[str, Any], depth: int, sweep: list[float] | None = None) -> dict[str, Any]:
    sweep = _sweep(entries) or sweep
    if depth > limits.NESTING:
        raise ValueError("it nests too deeply")
    tree: dict[str, Any] = {}
    for key, value in entries.items():
        speed_of_mode = key == "speed_rad_s" and "unstable" in entries
        if key in _DERIVED or key == "influence" or value is None or speed_of_mode:
            continue
        if key == "pL":
            tree[key] = {f"root {rank}": _number(root) for rank, root in enumerate(value, 1)}
        elif key in COMPARED:
            tree[key] = _leaf(value, sweep)
        elif isinstance(value, dict):
            tree[key] = _tree(value, depth + 1, sweep)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            tree[key] = {
                name: _tree(item, depth + 1, sweep) for name, item in zip(_names(value), value, strict=True)
            }
    return tree


def _names(items: list[dict[str, Any]]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for rank, item in enumerate(items, 1):
        name = read_text(str(_name(item, rank))[:490])
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})"


def _name(item: dict[str, Any], rank: int) -> object:
    """What tells an item from the others of its list, or else its rank."""
    own = next((item[key] for key in ("name", "label", "bearing") if item.get(key)), rank)
    if "order" in item and "name" not in item:
        return f"order {item['order']:g} {item.get('whirl', '')}"
    if "pL" in item:
        return " ".join(f"{key}={item[key]:.4g}" for key in "aNPQ" if item.get(key) is not None)
    if "temperature_C" in item:
        return f"at {item['temperature_C']:g} °C"
    if "vertical_m" in item:
        return f"cylinder {item['cylinder']}"
    if "least_speed_rad_s" in item:
        return _event_name(item)
    if "misfiring" in item:
        firing = "misfiring" if item["misfiring"] else "normal"
        operation = item.get("operation", DESIGN.name)
        return firing if operation == DESIGN.name else f"{operation}, {firing}"
    return own


def _event_name(event: dict[str, Any]) -> str:
    """Ice cases and runs up bear speeds in their names, which move with the design. So they go by their order."""
    if "case" in event:
        return f"case {event['case']}"
    return "run up" if "allowed_time_s" in event else str(event["name"])


def optional_parts(figures: Iterable[Figure]) -> set[str]:
    """Those of the parts that a saved result may lack, to which these figures belong."""
    return {part for figure in figures for part in _OPTIONAL if _lies_in(figure, part)}


def without_parts(figures: Iterable[Figure], parts: set[str]) -> list[Figure]:
    return [figure for figure in figures if not optional_parts([figure]) & parts]


def _lies_in(figure: Figure, part: str) -> bool:
    """By its place in the path, since a bearing may bear such a name too."""
    holder = "conditions" if part == "web_deflections" else "bearings"
    return (holder, part) in zip(figure.path, figure.path[2:], strict=False)


def saved_figures(tree: dict[str, Any], path: tuple[Step, ...] = (), step: float = 1.0) -> Iterator[Figure]:
    for key, value in tree.items():
        if isinstance(value, dict):
            own_step = tree.get("step_m", step) if key == "influence" else step
            yield from saved_figures(value, (*path, key), own_step)
        elif path[-3:-1] == ("align", "influence"):
            yield Figure((*path, key), "force", value * step, scale=step)
        elif isinstance(value, Sampled):
            yield Figure((*path, key), COMPARED[key], value.greatest, curve=value)
        elif key != "step_m":
            yield Figure((*path, key), "root" if path[-1] == "pL" else COMPARED[key], value)
