"""Times one case in a process of its own: measure.py SIDE CASE ARGUMENTS REPEATS WARM_UP FILE, the lists in JSON."""

import importlib
import json
import resource
import statistics
import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np


def main(side, name, arguments, repeats, warm_up, file):
    module = importlib.import_module(side)
    case, arguments = getattr(module, name), json.loads(arguments)
    if warm_up := json.loads(warm_up):
        getattr(module, warm_up[0])(*warm_up[1:])
    times = []
    for _ in range(int(repeats)):
        start = time.perf_counter()
        answer = case(*arguments)
        times.append(time.perf_counter() - start)
    found = {"seconds": statistics.median(times), "answer": np.ravel(answer).tolist()}
    found["peak"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    if name in ("split_line", "event_for"):
        tracemalloc.start()
        case(*arguments)
        found["allocated"] = tracemalloc.get_traced_memory()[1]
    Path(file).write_text(json.dumps(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
