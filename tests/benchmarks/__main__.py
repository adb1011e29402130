"""Our speed beside our peers'. From the checkout, with the `bench` extra installed:

python -m tests.benchmarks [PART ...] [--quick] [--repeats N] [--tsplib DIR]
"""

import argparse
import platform
from pathlib import Path

from tests.benchmarks import course, drawing, goals, player, playground, tours
from tests.benchmarks.measure import ROOT, Settings

PARTS = {
    "peers": goals.peers,
    "growth": goals.growth,
    "degenerate": goals.degenerate,
    "trace": goals.trace,
    "frames": goals.frames,
    "drawing": drawing.jobs,
    "assign": course.assign,
    "player": player.jumps,
    "playground": playground.drags,
    "startup": goals.startup,
    "million": goals.million,
    "tours": tours.compare,
    "suite": tours.suite,
    "proofs": tours.proofs,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; else all")
    parser.add_argument("--quick", action="store_true", help="small sets, with no verdicts")
    parser.add_argument("--repeats", type=int, help="rounds of each measure (5; 1 if quick)")
    parser.add_argument("--tsplib", type=Path, default=ROOT.parent / "shared" / "data" / "tsplib")
    options = parser.parse_args()
    if unknown := [part for part in options.parts if part not in PARTS]:
        parser.error(f"unknown part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    if options.repeats is not None and options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    repeats = options.repeats or (1 if options.quick else 5)
    settings = Settings(options.quick, repeats, options.tsplib)

    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}.")
    print(f"CPU time, median of {repeats}; a ratio compares runs of the same round.")
    for name in options.parts or PARTS:
        print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
        try:
            for row in PARTS[name](settings):
                print(row.text(judged=not options.quick), flush=True)
        except ModuleNotFoundError as error:
            parser.exit(2, f'{error.name} is missing. Run: python -m pip install ".[bench]"\n')


if __name__ == "__main__":
    main()
