"""A long call shows its progress on a terminal, and nowhere else."""

import io
import sys
import threading
from contextlib import contextmanager, suppress

import pytest
from helpers import DECKS, DESIGNS

from shaftvib import progress
from shaftvib.cli import run, status
from shaftvib.cli.status import showing_progress, status_text
from shaftvib.cli.streams import tell
from shaftvib.progress import STAGES, Stage, stage, steps

RIG = str(DECKS / "ahn-rig.yaml")
SHAFT = str(DECKS / "tail-shaft.yaml")
SHIP = str(DESIGNS / "bulk-carrier.yaml")


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = threading.Event()

    def isatty(self):
        return True

    def flush(self):
        self.written.set()

    @property
    def screen(self):
        """The lines that are left to see."""
        lines = []
        for line in self.getvalue().split("\n"):
            shown = ""
            for part in line.split("\r"):
                shown = part + shown[len(part) :]
            lines.append(shown.rstrip())
        return lines


@contextmanager
def shown_at_once(monkeypatch):
    """Within it, the terminal has a line of progress."""
    monkeypatch.setattr(status, "QUIET_SECONDS", 0.0)
    terminal = Terminal()
    monkeypatch.setattr(sys, "stderr", terminal)
    with suppress(KeyboardInterrupt, ValueError), showing_progress(terminal), stage("a long sum", 4):
        assert terminal.written.wait(60)
        yield terminal


@pytest.mark.parametrize("error", [None, ValueError, KeyboardInterrupt])
def test_the_line_is_gone_however_the_call_ends(monkeypatch, error):
    with shown_at_once(monkeypatch) as terminal:
        assert "[----------] a long sum 1/4" in terminal.getvalue()
        if error is KeyboardInterrupt:
            terminal.write("^C")
        if error:
            raise error
    assert terminal.screen == [""] and terminal.getvalue().endswith("\r")
    assert STAGES.get() is None


def test_a_message_has_its_line_to_itself(monkeypatch):
    with shown_at_once(monkeypatch) as terminal:
        tell("warning", "mind")
    assert terminal.screen == ["warning: mind", ""]


def test_a_quick_call_shows_nothing(monkeypatch):
    monkeypatch.setattr(status, "QUIET_SECONDS", 3600.0)
    terminal = Terminal()
    with showing_progress(terminal):
        assert list(steps("abc", "letter")) == ["a", "b", "c"]
    assert terminal.getvalue() == ""


def test_nobody_watches_on_a_pipe():
    with showing_progress(io.StringIO()):
        assert STAGES.get() is None


def test_the_text_tells_what_and_how_far():
    stages = [
        Stage("solving"),
        Stage("deck", 1),
        Stage("operation", 5, 2, "harbour"),
        Stage("round", None, 6),
    ]
    assert status_text(stages, 12.2, 80) == "12 s [####------] solving > operation 3/5: harbour > round 7"


def test_a_narrow_terminal_keeps_the_bar_and_the_step_in_hand():
    stages = [Stage("deck", 4, 2), Stage("torsion"), Stage("operation", 5)]
    assert status_text(stages, 3, 40) == "3 s [#####-----] torsion > operation 1/5"


def test_a_name_stays_text_and_fits_the_line():
    assert status_text([Stage("", 1, 0, "[red]\x1b[2J\n{0}")], 3, 80) == "3 s [red] [2J {0}"
    assert status_text([Stage("", 1, 0, "항해" * 40)], 3, 11) == "3 s 항해항"


def test_a_loop_that_is_left_ends_its_stage():
    stages = []
    token = STAGES.set(stages)
    with pytest.raises(ZeroDivisionError):
        for number in steps([1, 0, 2], "number", name=str):
            assert [(each.done, each.name) for each in stages] == [(1 - number, str(number))]
            _ = 1 / number
    STAGES.reset(token)
    assert stages == []


@pytest.mark.parametrize(
    ("arguments", "titles"),
    [
        (["check", SHIP, "--only", "alignment"], {"check", "state", "assumption"}),
        (["transient", SHIP, "--passage"], {"time step"}),
        (["lateral", SHAFT, "--campbell"], {"diagram, speed"}),
        (["lateral", RIG, "--vary", "thrust.force=0kgf,9kgf"], {"variant"}),
        (["lateral", RIG, "--scatter", "thrust.force=9kgf", "--samples", "4"], {"sample"}),
        (["run", RIG, SHAFT], {"deck", "analysis"}),
    ],
)
def test_each_long_command_counts_its_steps(monkeypatch, tmp_path, arguments, titles):
    made = []
    monkeypatch.setattr(progress, "Stage", lambda *values: made.append(Stage(*values)) or made[-1])
    monkeypatch.chdir(tmp_path)
    run(arguments)
    assert titles <= {each.title for each in made if each.done}
