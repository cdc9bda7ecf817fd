"""A table that many keys name is read once."""

from hashlib import sha256
from pathlib import Path

import pytest

from shaftvib import DeckError, load_deck
from shaftvib.deck import outline

HEAD = "mass_elastic: {rows: [{name: a, Ip: 100, stiffness: 1e6}, {name: b, Ip: 100}]}\nevents:\n"
NAMES = ["h.csv", "./h.csv", "other.csv", "h.csv"]
EVENT = "- {{name: e{}, duration: 1, torques: [{{at: a, history: {}}}]}}\n"
EVENTS = "".join(EVENT.format(*each) for each in enumerate(NAMES))


@pytest.fixture(autouse=True)
def _files(_in_empty_folder, write):
    write("deck.yaml", HEAD + EVENTS)
    write("h.csv", "time,torque\n0,0\n1,50\n")
    write("other.csv", "time,torque\n0,0\n1,70\n")


def test_events_share_the_points_of_one_file(monkeypatch):
    read = outline.read_sheet
    names = []
    monkeypatch.setattr(
        outline, "read_sheet", lambda file, *rest: names.append(file.name) or read(file, *rest)
    )
    histories = [event.torques[0].history for event in load_deck("deck.yaml", {"title": "changed"}).events]
    assert names == ["h.csv", "other.csv"] and histories[0][1] is histories[1][1] is histories[3][1]
    assert [points[1].torque for points in histories] == [50, 50, 70, 50]


def test_a_setting_changes_only_its_own_event():
    events = load_deck("deck.yaml", {"events.e1.torques.1.history.2.torque": 60}).events
    assert [event.torques[0].history[1].torque for event in events] == [50, 60, 70, 50]


def test_the_digest_counts_a_file_each_time_that_it_is_named():
    data = b"".join(Path(name).read_bytes() for name in ("deck.yaml", "h.csv", "h.csv", "other.csv", "h.csv"))
    assert load_deck("deck.yaml").sha256 == sha256(data).hexdigest()


def test_only_the_first_error_of_a_shared_file_is_repeated(write):
    write("h.csv", "time,torque\n0,1 kg\n1,2 kg\n")
    with pytest.raises(DeckError) as caught:
        load_deck("deck.yaml")
    assert [(each.file, each.line) for each in caught.value.problems] == [("h.csv", 2)] * 3 + [("h.csv", 3)]
