"""What Windows does to files, imitated on any system."""

from pathlib import Path

import pytest

from shaftvib.errors import UsageError
from shaftvib.output import files


@pytest.fixture(autouse=True)
def _on_windows(monkeypatch):
    monkeypatch.setattr(files, "WINDOWS", True)


@pytest.mark.parametrize("name", ["run 12:30.csv", "what?.json", "AUX.xlsx", "com1.tables.csv"])
def test_a_forbidden_name_is_refused(name):
    with pytest.raises(UsageError, match="Windows allows no"):
        files.write_file(name, b"")
    files.write_file("auxiliary.xlsx", b"")
    assert [path.name for path in Path().iterdir()] == ["auxiliary.xlsx"]


def test_a_file_that_is_open_elsewhere_stays_whole(monkeypatch, write):
    def refuse(draft, target):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(UsageError, match="close it"):
        files.write_file(write("x.xlsx", "earlier"), b"later")
    assert [path.read_bytes() for path in Path().iterdir()] == [b"earlier"]
