"""Every public function describes its arguments and its result, and has an example that runs."""

import doctest
import inspect
import re
import shutil

import pytest
from helpers import DECKS

import shaftvib

FUNCTIONS = [name for name in shaftvib.__all__ if inspect.isfunction(getattr(shaftvib, name))]


def examples(name):
    docstring = inspect.getdoc(getattr(shaftvib, name)) or ""
    return doctest.DocTestParser().get_doctest(docstring, {"shaftvib": shaftvib}, name, None, 0)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_its_arguments_its_result_and_an_example(name):
    function = getattr(shaftvib, name)
    arguments = re.search(r"(?ms)^Args:$(.*?)^\S", inspect.getdoc(function) or "")
    assert arguments, "no Args"
    described = " ".join(re.findall(r"(?m)^    (\S.*?):", arguments[1]))
    assert set(inspect.signature(function).parameters) <= set(re.findall(r"\w+", described))
    assert "\nReturns:\n" in inspect.getdoc(function)
    assert examples(name).examples, "no example"


@pytest.mark.parametrize("name", shaftvib.__all__)
def test_the_example_prints_what_it_shows(name):
    """It runs beside a copy of the example decks, so that the files it writes stay out of the repository."""
    shutil.copytree(DECKS, "decks")
    assert doctest.DocTestRunner(verbose=False).run(examples(name)).failed == 0
