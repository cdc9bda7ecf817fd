"""`make bench`: every case on both sides in one run. Arguments: the peers' Python, then words that pick cases.

Exits 1 if answers disagree. A missed speed target is printed, and is no failure: it depends on the machine.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import models
import numpy as np
import yaml

HERE = Path(__file__).resolve().parent
SHIP = str(HERE.parents[1] / "decks" / "bulk-carrier.yaml")
GENERATOR_SET = str(HERE.parents[1] / "decks" / "generator-set.yaml")
FIXED = HERE.parent / "samples" / "v1" / "examples"
"""Copies of the example decks that never change, so that two releases can be compared."""
TWO_FILMS = str(HERE.parent / "samples" / "faults" / "slow-two-films.yaml")
COMMAND = str(Path(sys.executable).with_name("shaftvib"))
ENVIRONMENT = os.environ | dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
FLOOR = [sys.executable, "-c", "import numpy, scipy.linalg"]
ICE = ["--ice", "--set", "ice_class=IA", "--set", "propeller.hub_diameter=1.1 m"]
OFFSET_SAMPLES = ["--scatter", "bearings.*.offset=0.1mm", "--samples", "1024"]
PEER_STEP_COUNTS = list(range(1000, 60_001, 1000))
CONVERGED_STEPS = 400_000
PEER_CASES = [  # title, peer, case, arguments, the peer's repeats, its warm-up, target
    ("Six modes, spinning, 100 segments", "ROSS", "modes", [100], 5, ["modes", 30], 50),
    ("Six modes, spinning, 300 segments", "ROSS", "modes", [300], 3, ["modes", 30], 400),
    ("Campbell diagram, 50 speeds", "ROSS", "campbell", [], 3, ["modes", 30], 300),
    ("Unbalance response, 500 speeds", "ROSS", "response", [], 1, ["modes", 30], 1000),
    ("Forced torsion, 500 speeds × 16 orders", "openTorsion", "torsion", [], 9, ["torsion"], 20),
    ("Influence matrix, 10 bearings", "PyCBA", "influence", [], 101, ["influence"], 5),
]
SLOW_CASES = ("campbell", "response")  # ROSS takes over a minute, so the sides get one turn each
OTHER_CASES = [
    "event",
    "event_memory",
    "ice",
    "film",
    "ferry",
    "generator",
    "scatter",
    "whole_process",
    "start_up",
    "growth",
    "two_films",
    "film_campbell",
    "reports",
    "check_scatter",
    "backends",
    "strength",
    "check",
    "batch",
]


class Bench:
    def __init__(self, peers, folder):
        self.peers, self.folder, self.agreed = os.path.abspath(peers), Path(folder), True

    def call(self, command):
        start = time.perf_counter()
        done = subprocess.run(command, env=ENVIRONMENT, cwd=self.folder, capture_output=True, text=True)
        has_failed_criterion = done.returncode == 1 and "check" in command
        if done.returncode and not has_failed_criterion:
            sys.exit(f"{command[:4]} failed:\n{done.stderr[-2000:]}")
        return time.perf_counter() - start, done

    def medians(self, repeats, *commands):
        """The commands take turns, after one round that is not counted."""
        rounds = [[self.call(command)[0] for command in commands] for _ in range(repeats + 1)]
        return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]

    def measure(self, side, case, arguments, repeats, warm_up):
        python, file = sys.executable if side == "ours" else self.peers, self.folder / "measured.json"
        self.call(
            [
                python,
                str(HERE / "measure.py"),
                side,
                case,
                json.dumps(arguments),
                str(repeats),
                json.dumps(warm_up),
                str(file),
            ]
        )
        return json.loads(file.read_text())

    def gap(self, ours, theirs, allowed=1e-3):
        """The greatest difference. A value near zero is held to a hundredth of the largest."""
        ours, theirs = np.ravel(ours), np.ravel(theirs)
        gap = (
            (abs(ours - theirs) / np.maximum(abs(theirs), 0.01 * abs(theirs).max())).max()
            if ours.shape == theirs.shape
            else np.inf
        )
        self.agreed &= bool(gap <= allowed)
        return f"{gap:.0e}{'' if gap <= allowed else ' DISAGREE'}"

    def in_turns(self, count, *sides):
        """Each side's median run of `count`. They take turns, so that a busy moment cannot favour one."""
        rounds = [[self.measure(*side) for side in sides] for _ in range(count)]
        return [
            sorted(runs, key=lambda run: run["seconds"])[count // 2] for runs in zip(*rounds, strict=True)
        ]

    def beside_peer(self, title, peer, case, arguments, repeats, warm_up, target):
        theirs, ours = self.in_turns(
            1 if case in SLOW_CASES else 5,
            ("peers", case, arguments, repeats, warm_up),
            ("ours", case, arguments, max(repeats, 21), [case, *arguments]),
        )
        memory = f"{ours['peak'] / 1e6:.0f} MB against {theirs['peak'] / 1e6:.0f} MB"
        detail = f"{ours['seconds'] * 1e3:.3g} ms against {peer} {theirs['seconds']:.3g} s; {memory}"
        show(
            title,
            theirs["seconds"] / ours["seconds"],
            target,
            f"{detail}; answers within {self.gap(ours['answer'], theirs['answer'])}",
        )

    def matching_steps(self, reference, allowed):
        """The fewest steps with which openTorsion's error is within `allowed`, or else the most that were tried."""
        answers = self.measure("peers", "events", [PEER_STEP_COUNTS], 1, [])["answer"]
        for steps, answer in zip(
            PEER_STEP_COUNTS, np.split(np.array(answers), len(PEER_STEP_COUNTS)), strict=True
        ):
            if peak_error(answer, reference) <= allowed:
                return steps
        return PEER_STEP_COUNTS[-1]

    def event(self):
        reference = self.measure("converged", "event", [CONVERGED_STEPS], 1, [])["answer"]
        own_error = peak_error(self.measure("ours", "event", [], 1, [])["answer"], reference)
        steps = self.matching_steps(reference, own_error)
        theirs, ours = self.in_turns(
            5, ("peers", "event", [steps], 9, ["event", steps]), ("ours", "event", [], 21, ["event"])
        )
        detail = (
            f"{ours['seconds'] * 1e3:.3g} ms against openTorsion {theirs['seconds']:.3g} s in {steps} steps; "
            f"{ours['peak'] / 1e6:.0f} MB against {theirs['peak'] / 1e6:.0f} MB; "
            f"errors {own_error:.1e} and {peak_error(theirs['answer'], reference):.1e}; "
            f"answers within {self.gap(ours['answer'], theirs['answer'])}"
        )
        show("Short circuit, 20 masses, at equal accuracy", theirs["seconds"] / ours["seconds"], 10, detail)

    def event_memory(self):
        """The shorter run already fills a block of steps, which is all that is held at once."""
        short, long = (self.measure("ours", "event_for", [duration], 1, ["event"]) for duration in (20, 1000))
        detail = (
            f"{short['allocated'] / 1e6:.3g} and {long['allocated'] / 1e6:.3g} MB allocated; "
            f"{short['peak'] / 1e6:.0f} and {long['peak'] / 1e6:.0f} MB resident; "
            f"answers within {self.gap(long['answer'], short['answer'])}"
        )
        growth = long["allocated"] / short["allocated"]
        show("Memory of an event 50 times as long", growth, 1.1, detail, at_most=True)

    def ice(self):
        own, floor = self.medians(5, [COMMAND, "transient", SHIP, *ICE], FLOOR)
        detail = f"{own:.3g} s against {floor:.3g} s"
        show("Ice on the example ship, over importing SciPy", own / floor, 20, detail, at_most=True)

    def film(self):
        self.beside_import(
            "The example ship running", [COMMAND, "align", SHIP, "--condition", "running"], 7, 5
        )

    def whole_process(self):
        (self.folder / "rotor.yaml").write_text(yaml.safe_dump(models.rotor_deck(30)))
        ours = [COMMAND, "lateral", "rotor.yaml", "--speed", str(models.SPEED)]
        theirs = [
            self.peers,
            "-c",
            f"import sys; sys.path.append({str(HERE)!r}); import peers; print(*peers.modes(30))",
        ]
        own, floor = self.medians(15, ours, FLOOR)
        (peer,) = self.medians(3, theirs)
        answer = [
            mode["omega_rad_s"]
            for mode in json.loads(self.call([*ours, "--format", "json"])[1].stdout)["modes"]
        ]
        gap = self.gap(answer, [float(word) for word in self.call(theirs)[1].stdout.split()[-6:]])
        show(
            "Whole process, 30 segments",
            peer / own,
            15,
            f"{own:.3g} s against ROSS {peer:.3g} s; answers within {gap}",
        )
        show(
            "The same, over importing SciPy",
            own / floor,
            1.5,
            f"the import takes {floor:.3g} s",
            at_most=True,
        )

    def start_up(self):
        for flag in ("--help", "--version"):
            loaded = self.call([sys.executable, "-X", "importtime", "-m", "shaftvib", flag])[1].stderr
            heavy = [name for name in ("numpy", "scipy", "matplotlib") if f" {name}\n" in loaded]
            print(
                f"{flag}: {self.medians(9, [COMMAND, flag])[0]:.3g} s; "
                f"loads {', '.join(heavy) or 'no NumPy, SciPy or Matplotlib'}"
            )

    def growth(self):
        for backend in ("fem-eig", "tmm-sweep", "align"):
            runs = [
                self.measure("ours", "split_line", [count, backend], 5, ["split_line", 100, backend])
                for count in (100, 1000, 10_000)
            ]
            for key, unit, scale in (("seconds", "ms", 1e3), ("allocated", "MB", 1e-6)):
                values = [run[key] * scale for run in runs]
                detail = (
                    f"{', '.join(f'{value:.4g}' for value in values)} {unit}; "
                    f"answers within {self.gap(runs[2]['answer'], runs[0]['answer'], 1e-6)}"
                )
                show(
                    f"Growth of {backend}, {'time' if scale > 1 else 'memory'}",
                    max(values[1] / values[0], values[2] / values[1]),
                    15,
                    detail,
                    at_most=True,
                )

    def backends(self):
        fem, tmm = (
            self.measure("ours", "ship", [name, SHIP], 21, ["ship", name, SHIP])
            for name in ("fem-eig", "tmm-sweep")
        )
        detail = (
            f"{tmm['seconds'] * 1e3:.3g} against {fem['seconds'] * 1e3:.3g} ms; "
            f"answers within {self.gap(tmm['answer'], fem['answer'])}"
        )
        show("tmm-sweep over fem-eig, example ship", tmm["seconds"] / fem["seconds"], 5, detail, at_most=True)

    def batch(self):
        decks = [shutil.copy(SHIP, self.folder / f"ship-{i}.yaml") for i in range(200)]
        calls = [[COMMAND, "run", *map(str, decks), "--jobs", jobs] for jobs in "12"]
        one, two = np.median([[self.call(call)[0] for call in calls] for _ in range(3)], axis=0)
        show("run on 200 example ships, two jobs", one / two, 1.6, f"{two:.3g} s against {one:.3g} s")

    def ferry(self):
        self.beside_import(
            "check on the twin ferry", [COMMAND, "check", str(FIXED / "twin-ferry.yaml")], 3, 12
        )

    def two_films(self):
        self.beside_import("check on a line with two films", [COMMAND, "check", TWO_FILMS], 3, 8)

    def film_campbell(self):
        ship = yaml.safe_load((FIXED / "bulk-carrier.yaml").read_text())
        aft = ship["bearings"][0]
        aft["journal"]["lateral"] = True
        ship["bearings"][0] = {key: value for key, value in aft.items() if key[:2] not in ("K_", "C_")}
        (self.folder / "on-film.yaml").write_text(yaml.safe_dump(ship))
        diagram = [COMMAND, "lateral", "on-film.yaml", "--campbell"]
        self.beside_import("Campbell diagram of the example ship on its film", diagram, 3, 15)

    def reports(self):
        for name, target in (("bulk-carrier", 14), ("twin-ferry", 50)):
            report = [COMMAND, "report", str(FIXED / f"{name}.yaml"), "--output", f"{name}.html"]
            self.beside_import(f"report of {name}", report, 3, target)

    def check_scatter(self):
        study = [COMMAND, "check", str(FIXED / "bulk-carrier.yaml"), *OFFSET_SAMPLES]
        self.beside_import("check --scatter on the example ship", study, 1, 40)

    def generator(self):
        self.beside_import("check on the example generator set", [COMMAND, "check", GENERATOR_SET], 5, 8)

    def scatter(self):
        study = [COMMAND, "align", SHIP, *OFFSET_SAMPLES]
        self.beside_import("align --scatter on the example ship", study, 5, 10)

    def beside_import(self, title, command, repeats, target):
        own, floor = self.medians(repeats, command, FLOOR)
        show(
            f"{title}, over importing SciPy",
            own / floor,
            target,
            f"{own:.3g} s against {floor:.3g} s",
            at_most=True,
        )

    def strength(self):
        self.beside_import("strength on the example ship", [COMMAND, "strength", SHIP], 9, 2)

    def check(self):
        self.beside_import("check on the example ship", [COMMAND, "check", SHIP], 9, 5)


def peak_error(found, reference):
    """The greatest error in any link's highest or lowest torque, as a share of that link's peak torque."""
    found = np.reshape(found, (2, -1))
    reference = np.reshape(reference, (2, -1))
    return (abs(found - reference) / abs(reference).max(axis=0)).max()


def show(title, ratio, target, detail, at_most=False):
    met = ratio <= target if at_most else ratio >= target
    print(
        f"{title}: {ratio:.3g}× (target {'≤' if at_most else '≥'} {target}×, "
        f"{'met' if met else 'MISSED'})\n    {detail}",
        flush=True,
    )


def main(peers, *words):
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(peers, folder)
        for case in PEER_CASES:
            if not words or case[2] in words:
                bench.beside_peer(*case)
        for name in OTHER_CASES:
            if not words or name in words:
                getattr(bench, name)()
    return not bench.agreed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
