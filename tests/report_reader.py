"""An HTML report read back as its reader would: its text, its tables, and the deck that they spell."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

import yaml


@dataclass
class Printed:
    key: str
    title: str
    headings: list = field(default_factory=list)
    units: list = field(default_factory=list)
    rows: list = field(default_factory=list)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tables = []
        self.chapters = []
        self.text = ""
        self._tag = None
        self._title = ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self._tag = tag
        if tag == "table":
            self.tables.append(Printed(dict(attributes)["data-key"], self._title))
        elif tag == "tr" and self.tables[-1].headings:
            self.tables[-1].rows.append([])
        elif tag == "td":
            self.tables[-1].rows[-1].append("")
        elif tag == "th":
            self.tables[-1].headings.append("")
            self.tables[-1].units.append("")

    def handle_endtag(self, tag):
        self._tag = None

    def handle_data(self, data):
        if self._tag != "style":
            self.text += f"{data}\n"
        if self._tag in ("h2", "h3"):
            self.chapters.append(data.lstrip("0123456789. "))
        elif self._tag == "h4":
            self._title = data
        elif self._tag == "th":
            self.tables[-1].headings[-1] = data
        elif self._tag == "small":
            self.tables[-1].units[-1] = data
        elif self._tag == "td":
            self.tables[-1].rows[-1][-1] = data

    def keyed(self, key):
        return [table for table in self.tables if table.key == key]


def typed_in(page):
    """The text of the deck that the tables of the input spell."""
    deck = {}
    for table in page.keyed("input"):
        place = table.title.split(" (")[0].split(".")
        for path, cell, unit in _cells(table):
            if cell:
                _put(deck, [*_steps(place), *path], _value(cell, unit))
    return yaml.safe_dump(_with_lists(deck), sort_keys=False)


def _steps(words):
    return [int(word) if word.isdecimal() else word for word in words if word != "deck"]


def _cells(table):
    for row in table.rows:
        if table.headings[0] == "key":
            yield row[0].split("."), row[1], dict(zip(table.headings, row, strict=True)).get("unit")
            continue
        item = int(row[0]) if table.headings[0] == "no." else row[0]
        for heading, unit, cell in list(zip(table.headings, table.units, row, strict=True))[1:]:
            is_mapping = table.headings == ["entry", "value"]
            yield [item] if is_mapping else [item, *_steps(heading.split("."))], cell, unit


def _value(cell, unit):
    if isinstance(cell, list):
        return [_value(item, unit) for item in cell]
    if isinstance(cell, dict):
        return cell
    if cell[0] in "[{":
        return _value(yaml.load(cell, yaml.BaseLoader), unit)
    return f"{cell} {unit}" if unit and re.match(r"-?\d", cell) else cell


def _put(data, path, value):
    for step in path[:-1]:
        data = data.setdefault(step, {})
    data[path[-1]] = value


def _with_lists(data):
    if not isinstance(data, dict):
        return data
    if data and all(isinstance(key, int) for key in data):
        return [_with_lists(data[key]) for key in sorted(data)]
    return {key: _with_lists(value) for key, value in data.items()}
