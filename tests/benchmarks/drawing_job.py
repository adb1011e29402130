"""One drawing job in a process of its own: python drawing_job.py PACKAGE_FOLDER JOB CITIES

It keeps to the public interface, so that it can run on any release.
"""

import json
import sys
import tempfile
import time
import warnings
from pathlib import Path

FIGURES = 40


def peak_memory():
    """In the system's own unit, for it is only ever compared with another run's."""
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's peak too
        return int(status.read_text().split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main(folder, job, size):
    sys.path.insert(0, folder)
    import etsp_teach as et

    assert et.__file__.startswith(folder)
    warnings.simplefilter("ignore", et.EtspWarning)
    trace = et.solve(et.random_points(int(size)), trace=True).trace
    figure, player, write_frames = et.figure, et.player, et.write_frames  # imports are not timed

    def figures(steps):
        return [figure(trace, step).svg for step in steps]

    spread = range(1, len(trace), len(trace) // FIGURES)
    if job in ("early", "late"):
        figures([len(trace)])
    with tempfile.TemporaryDirectory() as scratch:
        start = time.process_time()
        {
            "player": lambda: player(trace),
            "write_frames": lambda: write_frames(trace, scratch),
            "figure": lambda: figures(spread),
            "early": lambda: figures(step // 10 + 1 for step in spread),
            "late": lambda: figures(len(trace) - step // 10 for step in spread),
        }[job]()
        seconds = time.process_time() - start
    print(json.dumps({"seconds": seconds, "peak": peak_memory()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
