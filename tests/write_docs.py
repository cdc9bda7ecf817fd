"""`make docs`: the pages that are made from the schema and from the known answers."""

import numpy as np
from helpers import ROOT
from known_answers import GROUPS

from shaftvib.model.base import quantity_kind
from shaftvib.model.rule_set import BUILT_IN, Limits
from shaftvib.model.schema import deck_schema
from shaftvib.rules.registry import registry
from shaftvib.units import KINDS

KEYS_HEAD = """\
# Deck keys

`make docs` writes this page from the JSON Schema. [Writing a deck](deck.md) explains the format.

The value column names the kind of quantity, and the unit of a bare number unless `units` names another.
Defaults are in that unit. A key with no default is optional.
"""
VALIDATION_HEAD = """\
# Validation

`make docs` writes this page, and `make test` holds every row to its tolerance. There are four kinds of case:

- **published**: the source prints both the inputs and the results.
- **fitted**: some inputs were fitted to the source's results, so agreement shows consistency only. The three
  diesel ships are fitted for their own firing order; the other orders and the coupled amplitudes were not used.
- **computed**: from a separate, finely meshed model written for this project.
- **estimate**: the harmonics of the estimated cylinder pressure, beside those that we derived from two public sets of
  pressure curves. Neither set is a maker's. The estimate's part-load constants were chosen with the two-stroke's in
  view, so another engine may differ by more.

The difference is the greatest in the row; an estimate has each. [Methods](methods.md#sources) lists the sources, and
the closed forms and invariants that are tested besides.
"""
CRITERIA_HEAD = """\
## Every criterion

`make docs` writes this table from the program's own list. An id names the kind of part, and then the way in which that
part fails. The figures are those of the rule set `general`.
"""
INHERITED = {"Bearing": "BearingType", "BearingType": "CoefficientRow", "SingleThrow": "Throw"}


def row(*cells):
    return "| " + " | ".join(cells) + " |"


def part_name(reference):
    return reference.rpartition("/")[2]


def value_of(key):
    key = key.get("anyOf", [key])[0]
    if "$ref" in key:
        return f"[{part_name(key['$ref'])}](#{part_name(key['$ref']).lower()})"
    if "x-kind" in key:
        return "number or %" if key["x-kind"] == "ratio" else f"{key['x-kind']}, {key['x-unit']}"
    if "enum" in key:
        return ", ".join(f"`{word}`" for word in key["enum"])
    if "items" in key:
        return f"list of {value_of(key['items'])}"
    if "additionalProperties" in key:
        return f"name → {value_of(key['additionalProperties'])}"
    if key["type"] == "integer":
        return " to ".join(dict.fromkeys(str(key[end]) for end in ("minimum", "maximum")))
    return {"boolean": "true or false", str(["string", "number"]): "text"}.get(
        str(key["type"]), "see meaning"
    )


def default_of(key):
    default = key.get("default")
    if "default" not in key:
        return "required"
    if isinstance(default, bool):
        return str(default).lower()
    return f"{default:g}" if isinstance(default, int | float) else f"`{default}`" if default else ""


def figure(value):
    if hasattr(value, "model_dump"):
        return ", ".join(f"{name}: {inner:g}" for name, inner in value.model_dump().items())
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


def rule_limits():
    lines = [
        "## Limits of a rule set",
        "",
        "The keys under `limits` in a [rule file](rules.md#a-rule-file).",
        "",
    ]
    lines += [row("Key", "Bare number", *BUILT_IN, "Meaning"), row(*["---"] * (3 + len(BUILT_IN)))]
    for name, field in Limits.model_fields.items():
        values = [getattr(rules.limits, name) for rules in BUILT_IN.values()]
        kind = quantity_kind(Limits, name) or "ratio"
        shown = map(figure, values)
        lines.append(row(f"`{name}`", "" if kind == "ratio" else KINDS[kind][0], *shown, field.description))
    return [*lines, ""]


def keys_page():
    schema = deck_schema()
    parts, waiting, lines = {"Deck": schema, **schema["$defs"]}, ["Deck"], [KEYS_HEAD]
    for name in waiting:
        part = parts[name]
        common = parts[INHERITED[name]]["properties"] if name in INHERITED else {}
        lines += [f"## {name}", "", part["description"], ""]
        if common:
            lines += [f"Its other keys are under [{INHERITED[name]}](#{INHERITED[name].lower()}).", ""]
        lines += [row("Key", "Value", "Default", "Meaning"), row(*["---"] * 4)]
        for key, entry in part["properties"].items():
            if key not in common:
                lines.append(row(f"`{key}`", value_of(entry), default_of(entry), entry["description"]))
            waiting += [other for other in parts if f"/{other}'" in str(entry) and other not in waiting]
        waiting += [INHERITED[name]] if common and INHERITED[name] not in waiting else []
        lines.append("")
    lines += rule_limits()
    lines += ["## Kinds of quantity", "", "Any but `ratio` may be named in `units`.", ""]
    lines += [row("Kind", "Bare number", "Other usual units"), row(*["---"] * 3)]
    lines += [row(f"`{kind}`", units[0], ", ".join(units[1:])) for kind, units in KINDS.items()]
    return "\n".join(lines) + "\n"


def criteria_page():
    """The page as it stands, with its table written again from the registry."""
    lines = [CRITERIA_HEAD, row("Id", "Name", "State", "Limit", "Source"), row(*["---"] * 5)]
    for each in sorted(registry().values(), key=lambda each: each.id):
        source = each.source
        cited = (
            source.name if source.status == "deck" else f"{source.clause or source.name} ({source.status})"
        )
        if each.optional:
            requiring = [name for name, rules in BUILT_IN.items() if each.id in rules.requires]
            cited += f". Optional: {', '.join(requiring) or 'in a rule file'}"
        lines.append(row(f"`{each.id}`", each.name, each.state.title, each.limit, cited))
    before, _, rest = (
        (ROOT / "docs" / "criteria.md").read_text(encoding="utf-8").partition("## Every criterion\n")
    )
    return before + "\n".join(lines) + "\n" + rest[rest.index("\n## ") :]


def listed(values):
    values = np.ravel(values)
    shown = ", ".join(
        f"{round(float(value), 6) + 0:.6g}" for value in values[: 12 if len(values) <= 12 else 5]
    )
    return shown if len(values) <= 12 else f"{shown} … ({len(values)} values)"


def validation_page():
    lines = [VALIDATION_HEAD]
    for title, cases in GROUPS.items():
        lines += [f"## {title}", "", row("Case", "Kind", "Unit", "Theirs", "Ours", "Difference", "Tolerance")]
        lines.append(row(*["---"] * 7))
        for case in cases():
            gap = f"{abs(case.gaps()).max():.2g}{'%' * isinstance(case.tolerance, str)}"
            if case.kind == "estimate":
                gap = ", ".join(f"{each:+.0f}%" for each in case.gaps())
            lines.append(
                row(
                    case.name,
                    case.kind,
                    case.unit,
                    listed(case.theirs),
                    listed(case.ours),
                    gap,
                    str(case.tolerance),
                )
            )
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    (ROOT / "docs" / "keys.md").write_text(keys_page(), encoding="utf-8")
    (ROOT / "docs" / "criteria.md").write_text(criteria_page(), encoding="utf-8")
    (ROOT / "docs" / "validation.md").write_text(validation_page(), encoding="utf-8")
