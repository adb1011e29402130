"""Prints the seconds of one drawing job: python -m tests.benchmarks.drawing_job JOB CITIES"""

import sys
import tempfile
import time
import warnings

import etsp_teach as et

FIGURES = 40


def main(job, size):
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
    print(seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
