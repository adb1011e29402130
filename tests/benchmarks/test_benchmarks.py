"""The benchmark still runs, and its answers agree. Nothing here judges a time."""

import subprocess
import sys

import pytest

from tests.browser import CHROMIUM
from tests.helpers import ROOT, needs_shared

pytestmark = pytest.mark.slow


def quick(*arguments):
    command = [sys.executable, "-m", "tests.benchmarks", "--quick", *map(str, arguments)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    return run.stdout


def test_the_parts_that_need_no_peer(tmp_path):
    output = quick(
        "growth", "degenerate", "trace", "frames", "startup", "million", "--tsplib", tmp_path
    )
    assert output.count("goal ") == 6 and "skipped" in output


def test_drawing_is_measured():
    assert "a late step" in quick("drawing")


def test_assign_is_measured():
    assert "a late student" in quick("assign")


def test_the_playground_is_measured():
    assert ("median" if CHROMIUM else "skipped") in quick("playground")


def test_the_player_is_measured():
    assert "MB" in quick("player")


def test_the_triangulations_agree_with_the_peers():
    for peer in "dylaunator", "scipy":
        pytest.importorskip(peer, reason="needs the dev extra")
    assert "alternating cuts" in quick("peers")


@needs_shared
def test_the_peers_return_tours():
    for peer in "fast_tsp", "networkx", "ortools", "python_tsp":
        pytest.importorskip(peer, reason="needs the dev extra")
    assert quick("tours").count(", gap ") == 10


@needs_shared
def test_the_searches_are_measured():
    assert "kicks" in quick("suite") and "12 grid cities" in quick("proofs")
