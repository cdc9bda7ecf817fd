"""The number at the start of a quantity, in any common spelling."""

import re
import unicodedata

_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?P<digits>\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)? | \d[\d.,_]* | [.,]\d+)
    (?:[eE](?P<exponent>[-+]?\d+) | \s*[x×*]\s*10\^(?P<power>[-+]?\d+))?
    \s*(?P<unit>.*)""",
    re.VERBOSE | re.DOTALL,
)
_INCHES = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?:(?P<feet>\d{1,6})\s*(?:'|ft|foot|feet)[\s-]*)?
    (?P<whole>\d{1,6}(?:\.\d+)?(?![\d/]))?[\s-]*
    (?:(?P<over>\d{1,3})/(?P<under>2|4|8|16|32|64|128))?
    \s*(?:in|inch|inches)\.?""",
    re.VERBOSE | re.IGNORECASE,
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ",."}


class AmbiguousCommaError(ValueError):
    """A number such as `1,200`, whose comma may separate thousands or decimals."""


def plain_text(text: str) -> str:
    """With full-width and other special forms made plain. A superscript becomes a power, never a plain digit."""
    if text.isascii():
        return text
    text = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text.replace("º", "°"))
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text)
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-").replace("⁄", "/")


def with_inch_marks_spelt(text: str) -> str:
    """Of plain text. A mark of feet becomes a straight one."""
    return re.sub("''|[\"”“]", " in", re.sub("[’′]", "'", text))


def _inches(text: str) -> float | None:
    """Of a length with a fraction, or with both feet and inches: `1 3/4 in`, `1-1/2"`, `7/8 in`, `5' 6"`."""
    match = _INCHES.fullmatch(with_inch_marks_spelt(plain_text(text)).strip())
    if match is None or not (match["over"] or (match["feet"] and match["whole"])):
        return None
    fraction = int(match["over"] or 0) / int(match["under"] or 1)
    if fraction >= 1 or (match["feet"] and float(match["whole"] or 0) >= 12):
        return None  # 13/4 is more likely 1 3/4 than 3.25, and 1'200 in is 1200 in
    size = 12 * int(match["feet"] or 0) + float(match["whole"] or 0) + fraction
    return -size if match["sign"] == "-" else size


def is_inches(text: str) -> bool:
    return _inches(text) is not None


def _parts(text: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(re.sub(r"^([-+]?)10\^", r"\g<1>1x10^", plain_text(text).strip()))


def is_bare(text: str) -> bool:
    """Whether it is a number with no unit."""
    return (match := _parts(text)) is not None and not match["unit"]


def split_number(text: str) -> tuple[float, str]:
    """The number and the rest. `7,3` is 7.3 and `1,200.5` is 1200.5, but `1,200` is refused."""
    match = _parts(text)
    if match is None:
        raise ValueError(f"'{text}' is not a number")
    if match["unit"] and (inches := _inches(text)) is not None:
        return inches, "in"
    exponent = match["exponent"] or match["power"]
    digits = _plain_digits(re.sub("[ '’_]", "", match["digits"]), scientific=exponent is not None)
    try:
        return float(f"{match['sign']}{digits}e{exponent or 0}"), match["unit"]
    except ValueError:
        raise ValueError(f"'{text}' is not a number") from None


def _plain_digits(digits: str, scientific: bool) -> str:
    if "," not in digits:
        return digits
    if "." in digits:
        group, point = (",", ".") if digits.rfind(".") > digits.rfind(",") else (".", ",")
        whole, _, fraction = digits.rpartition(point)
        return f"{whole.replace(group, '')}.{fraction}" if _GROUPED[group].fullmatch(whole) else digits
    if not _GROUPED[","].fullmatch(digits) or (scientific and digits.count(",") == 1):
        return digits.replace(",", ".")
    if digits.count(",") > 1:
        return digits.replace(",", "")
    raise AmbiguousCommaError(
        f"the comma in '{digits}' is ambiguous, a thousands separator or a decimal comma; "
        f"write {digits.replace(',', '')} or {digits.replace(',', '.')}"
    )
