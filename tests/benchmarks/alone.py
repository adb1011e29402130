"""Solve N uniform cities; print the time, the peak memory and the longest wait for progress."""

import json
import sys
import time
from itertools import pairwise
from pathlib import Path

from etsp_teach import random_points, solve
from etsp_teach.support import progress
from tests.benchmarks.measure import require_tour


def peak_megabytes():
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's peak too
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return None


def main(size):
    cities = random_points(size, seed=1)
    times = [time.process_time()]
    with progress.listening(lambda *_: times.append(time.process_time())):
        tour = solve(cities)
    times.append(time.process_time())
    figures = {
        "seconds": times[-1] - times[0],
        "silence": max(later - earlier for earlier, later in pairwise(times)),
        "megabytes": peak_megabytes(),
    }
    require_tour("solve", tour.order, size)
    print(json.dumps(figures))


if __name__ == "__main__":
    main(int(sys.argv[1]))
