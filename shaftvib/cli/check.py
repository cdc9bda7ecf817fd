"""`shaftvib check`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Option

from .call import STUDY_OPTIONS, VerdictCall, with_call
from .options import OnlyOption


@with_call("junit", *STUDY_OPTIONS)
def command(
    call: VerdictCall,
    strict: Annotated[bool, Option("--strict", help="Exit 1 also if any criterion is not checked.")] = False,
    only: OnlyOption = None,
) -> None:
    """Check a design against class criteria and makers' limits. Exit 1 if any fails.

    \b
    Example:
      shaftvib check deck.yaml --junit check.xml
      shaftvib check --table verdicts
      shaftvib check --only alignment --set rules=IACS
    """
    from ..rules.check import check

    call.solve(partial(check, strict=strict, only=only.value if only else None))
