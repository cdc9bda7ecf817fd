"""What the tests share."""

import json
import os
import subprocess
import sys
from math import pi
from pathlib import Path
from typing import NamedTuple

import numpy as np

import shaftvib
from shaftvib import check
from shaftvib.rules.vibration import vibration
from shaftvib.study.core import Study

ROOT = Path(__file__).resolve().parents[1]
DECKS = ROOT / "decks"
SAMPLES = ROOT / "tests" / "samples"
DESIGNS = SAMPLES / "v1" / "examples"
COMMAND = str(Path(sys.executable).with_name("shaftvib"))
BACKENDS = ["fem-eig", "tmm-sweep"]
RPM, G, E, DENSITY = pi / 30, 9.80665, 206e9, 7850.0


def example(name, settings=None):
    return shaftvib.load_deck(DECKS / f"{name}.yaml", settings)


def design(name, settings=None):
    """An example plant as a design under `general`, with few of the makers' limits and cases."""
    return shaftvib.load_deck(DESIGNS / f"{name}.yaml", settings)


def sample(name, settings=None):
    """One of the small invented decks that each show a way to a wrong verdict."""
    return shaftvib.load_deck(SAMPLES / "faults" / f"{name}.yaml", settings)


def deck(**keys):
    return shaftvib.Deck.model_validate(keys)


def uniform(length, diameter, bearings=(), beam="euler-bernoulli", **keys):
    return deck(
        beam=beam, segments=[{"length": length, "diameter": diameter}], bearings=list(bearings), **keys
    )


def section(diameter):
    """Area and second moment."""
    return pi * diameter**2 / 4, pi * diameter**4 / 64


def omegas(result):
    return np.array([mode.omega for mode in result.modes])


def reactions(result, condition=None):
    return np.array([bearing.reaction for bearing in result.condition(condition).bearings])


class Done(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code in (0, 1), self.err
        return json.loads(self.out)


def installed(*arguments, env=None, **options):
    """One call of the installed command, which must never show a traceback."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 170} | options
    done = subprocess.run([COMMAND, *map(str, arguments)], env=os.environ | (env or {}), **options)
    encoding = (env or {}).get("PYTHONIOENCODING", "utf-8")
    out, err = (text.decode(encoding) if text else "" for text in (done.stdout, done.stderr))
    assert "Traceback" not in err and "internal error" not in err, err
    return Done(done.returncode, out, err)


def vibration_findings(deck):
    return vibration(Study(deck))


def diameter_verdicts(deck):
    return [each for each in check(deck, only="strength").verdicts if each.id == "shaft.diameter"]


def alignment_findings(deck):
    checked = check(deck, only="alignment")
    return checked.verdicts, checked.alignment


def whirling_findings(deck):
    checked = check(deck, only="whirling")
    return checked.verdicts, checked.whirling
