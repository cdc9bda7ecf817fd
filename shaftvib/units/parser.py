"""Unit expressions such as `kgf·cm·s²` or `kNm/rad`, checked against a kind of quantity."""

from __future__ import annotations

import re
from functools import lru_cache
from math import isfinite

from .. import limits
from .numbers import AmbiguousCommaError, plain_text, split_number, with_inch_marks_spelt
from .table import CYRILLIC, FORCE, KINDS, KINEMATIC_VISCOSITY, MASS, OIL_DENSITY, SYMBOLS, Dimension

_TOKEN = re.compile(r"(1|[^\d^\s-]+)(?:\^?(-?\d))?")
_PER_MINUTE = {"1/min", "/min", "min-1", "min^-1", "r/min", "u/min", "c/min"}
_TO_CELSIUS = {"": (0, 1), "c": (0, 1), "k": (-273.15, 1), "f": (-32, 5 / 9)}


def to_si(value: object, kind: str, default_unit: str | None = None) -> float:
    """A number, or text such as `520 mm`, in SI. Raises ValueError with advice."""
    if isinstance(value, str):
        try:
            number, unit = split_number(value)
        except AmbiguousCommaError:
            raise
        except ValueError as error:
            example = "1.5" if kind == "ratio" else f"1.5 {KINDS[kind][0]}"
            raise ValueError(f"{error}; write it like {example}") from None
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"must be one number, with a unit such as {KINDS[kind][0]} where it has one")
    else:
        number = float(value)
        unit = ""
    unit = unit or default_unit or ""
    if kind == "temperature":
        number = _celsius(number, unit)
    elif unit:
        number *= unit_factor(unit, kind)
    if not isfinite(number) or abs(number) > limits.MAGNITUDE:
        raise ValueError(f"'{value}' is too large or not finite; stay below {limits.MAGNITUDE:g} in SI")
    return number if abs(number) >= 1 / limits.MAGNITUDE else 0.0


def difference_to_si(value: object, kind: str, default_unit: str | None = None) -> float:
    """As `to_si`, for a difference: one of 10 K is 10 °C."""
    size = to_si(value, kind, default_unit)
    unit = split_number(value)[1] if isinstance(value, str) else ""
    return size - to_si(0, kind, unit or default_unit)


@lru_cache(maxsize=1024)
def unit_factor(unit: str, kind: str) -> float:
    """The SI value of one `unit`, which must measure `kind`."""
    name = kind.replace("_", " ")
    usual = "write a plain number or a percentage" if kind == "ratio" else f"use {' or '.join(KINDS[kind])}"
    if kind == "temperature":
        _celsius(0, unit)
        return 1.0
    try:
        factor, dimension = _parse(unit)
    except KeyError:
        raise ValueError(f"unknown unit '{unit}'; for a {name}, {usual}") from None
    if kind == "power" and "VA" in unit:
        raise ValueError(f"'{unit}' is a unit of apparent power; multiply by the power factor, and {usual}")
    if _fits(dimension, kind):
        return factor
    if kind == "viscosity" and is_kinematic(unit):
        return factor * OIL_DENSITY
    for pattern, swap in ((r"\b(kg|t|lb)(?!f)", r"\1f"), (r"\b(kg|t|lb)f", r"\1")):
        corrected = re.sub(pattern, swap, unit)
        try:
            if _fits(_parse(corrected)[1], kind):
                raise ValueError(f"'{unit}' is not a unit of {name}; did you mean {corrected}?")
        except KeyError:
            continue
    measured = next((k for k in KINDS if k != "temperature" and _parse(KINDS[k][0])[1] == dimension), None)
    what = f"a unit of {measured.replace('_', ' ')}, not" if measured else "not a unit"
    raise ValueError(f"'{unit}' is {what} of {name}; {usual}")


def is_kinematic(unit: str) -> bool:
    """Whether a known unit is one of kinematic viscosity, such as cSt or mm²/s."""
    _, dimension = _parse(unit)
    return dimension == KINEMATIC_VISCOSITY


def is_unit(text: str) -> bool:
    try:
        return bool(_parse(text))
    except KeyError:
        return False


def is_quantity(text: str, kind: str | None = None) -> bool:
    """Whether it is a number, bare or with a unit. With a `kind`, it must have a unit of that kind."""
    try:
        unit = split_number(text)[1]
        return _fits(_parse(unit)[1], kind) if kind else not unit or is_unit(unit)
    except AmbiguousCommaError:
        return kind is None
    except (ValueError, KeyError):
        return False


def _fits(dimension: Dimension, kind: str) -> bool:
    """`rad` may be left out, except where that would confuse radians with cycles or degrees."""
    wanted = _parse(KINDS[kind][0])[1]
    rad_optional = kind not in ("speed", "frequency", "angle")
    return dimension == wanted or (rad_optional and dimension == (*wanted[:3], 0))


def _celsius(number: float, unit: str) -> float:
    scale = unit.lower().replace("deg", "").strip("° ")
    if scale not in _TO_CELSIUS:
        raise ValueError(f"'{unit}' is not a unit of temperature; use degC, K or degF")
    shift, factor = _TO_CELSIUS[scale]
    return (number + shift) * factor


@lru_cache(maxsize=1024)
def _parse(unit: str) -> tuple[float, Dimension]:
    """Factor and dimension. Everything after a slash divides. KeyError if unknown."""
    text = plain_text(unit).replace("μ", "u").replace("**", "^").strip()
    text = with_inch_marks_spelt(text).replace("'", " ft").strip()
    text = re.sub("[А-я]+", lambda word: CYRILLIC.get(word[0], word[0]), text)
    if text.lower() in _PER_MINUTE:
        return SYMBOLS["rpm"]
    text = re.sub(r"[·⋅•∙*×.()]|-(?!\d)", " ", text)
    factor = 1.0
    powers = [0, 0, 0, 0]
    for index, side in enumerate(text.split("/")):
        if not side.split() or len(text) > 40:
            raise KeyError(unit)
        for token in side.split():
            match = _TOKEN.fullmatch(token)
            if match is None:
                raise KeyError(unit)
            symbols = _symbols(match[1])
            for position, symbol in enumerate(symbols, 1):
                power = int(match[2] or 1) if position == len(symbols) else 1
                power = -power if index else power
                factor *= SYMBOLS[symbol][0] ** power
                powers = [p + power * d for p, d in zip(powers, SYMBOLS[symbol][1], strict=True)]
    return factor, (powers[0], powers[1], powers[2], powers[3])


def _symbols(word: str) -> list[str]:
    """One symbol, or a force or mass run together with a length and seconds: `kNm`, `kgfcms`."""
    if word == "Pas" or word == "mPas":
        return [word[:-1], "s"]
    for exact in (True, False):
        if symbol := _symbol(word, exact):
            return [symbol]
        for cut in range(len(word) - 1, 0, -1):
            head = _symbol(word[:cut], exact)
            tail = re.fullmatch("(mm|cm|m|in|ft)?(s|sec)?", word[cut:] if exact else word[cut:].lower())
            if head and tail and SYMBOLS[head][1] in (FORCE, MASS) and (tail[1] or SYMBOLS[head][1] == FORCE):
                return [head, *filter(None, tail.groups())]
    raise KeyError(word)


def _symbol(word: str, exact: bool) -> str | None:
    """In another letter case only where that cannot swap milli and mega."""
    if exact:
        return word if word in SYMBOLS else None
    found = [symbol for symbol in SYMBOLS if symbol.lower() == word.lower()]
    if len(found) > 1 or found == ["MW"]:
        found = [symbol for symbol in found if symbol[0] == word[0] == "M"]
    return found[0] if found else None
