"""Decks, sheets and references, changed at random, always give a result or a clean error."""

import json
import random
import re

import pytest
from helpers import DECKS, SAMPLES

NUMBER = re.compile(rb"(?<![\w.^])-?\d+(?:\.\d+)?(?:e-?\d+)?")
NUMBERS = [
    b"0",
    b"-1",
    b"1e-20",
    b"1e-9",
    b"1e9",
    b"1e20",
    b"1e999",
    b".nan",
    b"7,3",
    b"1,200",
    b"",
    b"NO",
    b"[]",
]
SCRAPS = [
    b"\t",
    b"\n",
    b",",
    b";",
    b": ",
    b"{",
    b"]",
    b'"',
    b"*a",
    b"&a ",
    b"- ",
    b"\x00",
    b"\xff",
    b"\xea\xb0\x80",
]
V1 = SAMPLES / "v1"
TARGETS = [  # the file that is changed, and the call
    (DECKS / "ahn-rig.yaml", "lateral {} --backend all --modes 3"),
    (DECKS / "coupled-bearing.yaml", "lateral {} --speed 100rpm --modes 3"),
    (DECKS / "huh-rotor.yaml", "overhung {} --modes 1"),
    (DECKS / "geared-turbine.yaml", "axtor {} --forced --speeds 30rpm:40rpm:3"),
    (DECKS / "m-ship.yaml", "axtor {} --modes 2"),
    (DECKS / "bulk-carrier.yaml", "align {} --lift-off --gap-sag --jack"),
    (SAMPLES / "small-plant.yaml", "axtor {} --forced --speeds 500rpm:700rpm:3"),
    (SAMPLES / "usage" / "events.yaml", "show {}"),
    (V1 / "deck.yaml", "show {}"),
    (V1 / "segments.csv", "align deck.yaml"),
    (V1 / "rows.csv", "axtor geared.yaml --forced --speeds 100rpm:700rpm:5"),
    (V1 / "readings.csv", "align deck.yaml --measured {}"),
    (V1 / "reference.yaml", "diff deck.yaml {}"),
    (V1 / "reference.csv", "diff deck.yaml {}"),
    (V1 / "lateral.json", "diff deck.yaml {}"),
]


def mutated(data, chance):
    data = re.sub(rb"(?m)^#.*\n", b"", data)
    for _ in range(chance.choice([1, 1, 2])):
        lines, kind, at = data.split(b"\n"), chance.random(), chance.randrange(len(data))
        if kind < 0.55:
            found = chance.choice(list(NUMBER.finditer(data)))
            scaled = b"%g" % (float(found[0]) * 10 ** chance.uniform(-4, 4))
            data = (
                data[: found.start()] + chance.choice([scaled, chance.choice(NUMBERS)]) + data[found.end() :]
            )
        elif kind < 0.75:
            row = chance.randrange(len(lines))
            data = b"\n".join(lines[:row] + [lines[row]] * chance.choice([0, 0, 2]) + lines[row + 1 :])
        else:
            data = data[:at] + chance.choice([b"", *SCRAPS]) + data[at + chance.randrange(4) :]
    return data


def refuse(word):
    raise AssertionError(f"{word} reached the JSON")


def outcome(cli, write, source, call, seed):
    for sample in V1.glob("*.*"):
        if sample.suffix != ".json":
            write(sample.name, sample.read_bytes())
    name = write(source.name, mutated(source.read_bytes(), random.Random(seed)))
    return cli(*call.format(name).split(), "--format", "json" if seed % 2 else "table")


@pytest.mark.parametrize(("source", "call"), TARGETS, ids=[source.name for source, _ in TARGETS])
def test_a_result_or_a_clean_error(cli, write, source, call):
    codes = set()
    for seed in range(24):
        done = outcome(cli, write, source, call, seed)
        codes.add(done.code)
        assert done.code in (0, 1, 2, 3) and (done.out or "error: " in done.err), seed
        assert not re.search(r"(?<![\w.])(nan|inf)\b", done.out), seed
        if done.out and seed % 2:
            json.loads(done.out, parse_constant=refuse)
    assert 2 in codes and codes & {0, 1}
