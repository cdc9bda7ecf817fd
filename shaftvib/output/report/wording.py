"""Messages as a reader of the report needs them, who has no command line."""

from __future__ import annotations

import re

_CALCULATIONS = {
    "align": "the alignment calculation",
    "axtor": "the torsional and axial calculation",
    "check": "the assessment",
    "lateral": "the whirling calculation",
    "overhung": "the overhung rotor's equation",
    "transient": "the simulation in time",
}
_COMMANDS = "|".join(
    [*_CALCULATIONS, "diff", "equivalent", "import", "init", "report", "run", "schema", "show"]
)
_NAMED_CALCULATION = re.compile(rf"`({'|'.join(_CALCULATIONS)})(?: --[^`]*)?`")
_HINT = re.compile(
    rf"`?(?<![\w-])--[A-Za-z][\w-]*`?|`?\bshaftvib (?:{_COMMANDS})\b`?|`(?:{_COMMANDS})`|\bdocs/\w+\.md"
)
_QUOTED_NAME = re.compile(r"(?<!\w)'[^']*'")
_BETWEEN_CLAUSES = re.compile(r"(?<=[;.]) ")


def for_reader(message: str) -> str:
    """A command's name becomes that of its calculation, and a clause that tells what to type is left out.

    The first clause states the matter, so it always stays.
    """
    first, *others = _BETWEEN_CLAUSES.split(
        _NAMED_CALCULATION.sub(lambda found: _CALCULATIONS[found[1]], message)
    )
    kept = [clause for clause in others if not _is_hint(clause)]
    if _is_hint(first):
        first = _HINT.sub(_plain_words, first)
    text = " ".join([first, *kept]).replace("`", "")
    if len(kept) == len(others):
        return text
    ending = "." if message.endswith(".") else ""
    return text.rstrip(";.") + ending


def _plain_words(hint: re.Match[str]) -> str:
    """An option is named by its word alone."""
    word = hint[0].strip("`")
    return word.removeprefix("--") if word.startswith("--") else "the program"


def _is_hint(clause: str) -> bool:
    """A part's name in quotes is none, whatever it is."""
    return bool(_HINT.search(_QUOTED_NAME.sub("", clause)))
