"""The manual stays true: its commands run, and print what it shows.

A page's fenced blocks are taken in order, in an empty folder. `sh` holds commands, `text` lines that the last
such block printed, `python` and `bash` programs, and a block with `title="NAME"` is a file. `console` is not run.
"""

import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from helpers import COMMAND, DECKS, ROOT
from write_docs import criteria_page, keys_page

from shaftvib import limits
from shaftvib.cli.app import COMMANDS

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [name for name in PAGES if re.search("```(sh|python)", text_of(name))])
def test_commands_run_and_print_what_is_shown(cli, write, name):
    os.symlink(DECKS, "decks")
    printed = []
    for language, file, body in BLOCK.findall(text_of(name)):
        if file:
            write(file, body)
        elif language == "sh":
            printed = []
            for line in body.splitlines():
                program, *arguments = shlex.split(line, comments=True)
                done = cli(*arguments)
                expected = int(line.partition("# exit ")[2][:1] or 0)
                assert (program, done.code) == ("shaftvib", expected), (line, done.err)
                printed += (done.err + done.out).splitlines()
        elif language == "text":
            assert [line for line in body.splitlines() if line and line not in printed] == []
        elif language == "python":
            exec(body, {})
        elif language == "bash":
            path = f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"
            subprocess.run(["bash", "-c", body], env=os.environ | {"PATH": path}, check=True)


def test_the_keys_are_those_of_the_schema():
    assert text_of("keys.md") == keys_page(), "run `make docs`"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_described(cli, command):
    page = text_of("commands.md")
    assert f"## {command}\n" in page
    assert set(re.findall(r"--[\w-]+", cli(command, "--help").out)) <= set(re.findall(r"--[\w-]+", page))


def test_the_stated_limits_are_the_programs():
    stated = text_of("commands.md").partition("## Limits")[2]
    for name, value in vars(limits).items():
        if name.isupper() and isinstance(value, int):
            assert (f"{value // 2**20} MiB" if name.endswith("BYTES") else f"{value:,}") in stated, name


def test_links_lead_somewhere():
    for name, path in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(name)):
            assert (file := path.parent / (target or name)).exists(), (name, target)
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text(encoding="utf-8")) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings], (
                name,
                anchor,
            )


def test_the_table_of_criteria_is_current():
    assert PAGES["criteria.md"].read_text(encoding="utf-8") == criteria_page(), "run `make docs`"
