"""The deck's reference frequencies beside ours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...model.figures import counterpart
from ...model.reference import Expected


def beside(labels: Sequence[str], expected: Mapping[str, Expected]) -> tuple[list[float | None], list[str]]:
    """The reference value for each mode, and a note on those that name none of them."""
    values: list[float | None] = [None] * len(labels)
    left = []
    for name, each in expected.items():
        if (index := counterpart(name, labels, by_rank=True)) is None:
            left.append(name)
        else:
            values[index] = each.value
    return values, [
        f"The reference also has {', '.join(left)}, which is not among these modes."
    ] if left else []
