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
COMMAND = str(Path(sys.executable).with_name("shaftvib"))
ENVIRONMENT = os.environ | dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
FLOOR = [sys.executable, "-c", "import numpy, scipy.linalg"]
PEER_CASES = [  # title, peer, case, arguments, the peer's repeats, its warm-up, target
    ("Six modes, spinning, 100 segments", "ROSS", "modes", [100], 5, ["modes", 30], 10),
    ("Six modes, spinning, 300 segments", "ROSS", "modes", [300], 3, ["modes", 30], 100),
    ("Campbell diagram, 50 speeds", "ROSS", "campbell", [], 3, ["modes", 30], 100),
    ("Unbalance response, 500 speeds", "ROSS", "response", [], 1, ["modes", 30], 200),
    ("Forced torsion, 500 speeds × 16 orders", "openTorsion", "torsion", [], 9, ["torsion"], 10),
    ("Influence matrix, 10 bearings", "PyCBA", "influence", [], 101, ["influence"], 5),
]


class Bench:
    def __init__(self, peers, folder):
        self.peers, self.folder, self.agreed = os.path.abspath(peers), Path(folder), True

    def call(self, command):
        start = time.perf_counter()
        done = subprocess.run(command, env=ENVIRONMENT, cwd=self.folder, capture_output=True, text=True)
        if done.returncode:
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

    def beside_peer(self, title, peer, case, arguments, repeats, warm_up, target):
        """A quick case takes turns five times, so that a busy moment cannot favour one side."""
        sides = [("peers", repeats, warm_up), ("ours", max(repeats, 21), [case, *arguments])]
        rounds = [
            [self.measure(side, case, arguments, *how) for side, *how in sides]
            for _ in range(1 if peer == "ROSS" else 5)
        ]
        theirs, ours = (
            sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2] for runs in zip(*rounds, strict=True)
        )
        memory = f"{ours['peak'] / 1e6:.0f} MB against {theirs['peak'] / 1e6:.0f} MB"
        detail = f"{ours['seconds'] * 1e3:.3g} ms against {peer} {theirs['seconds']:.3g} s; {memory}"
        show(
            title,
            theirs["seconds"] / ours["seconds"],
            target,
            f"{detail}; answers within {self.gap(ours['answer'], theirs['answer'])}",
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
            "The same, over importing SciPy", own / floor, 2, f"the import takes {floor:.3g} s", at_most=True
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

    def check(self):
        own, floor = self.medians(9, [COMMAND, "check", SHIP], FLOOR)
        show(
            "check on the example ship, over importing SciPy",
            own / floor,
            5,
            f"{own:.3g} s against {floor:.3g} s",
            at_most=True,
        )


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
        for name in ("whole_process", "start_up", "growth", "backends", "check", "batch"):
            if not words or name in words:
                getattr(bench, name)()
    return not bench.agreed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
