"""What many tests share: the outside data, and a way to run the command line."""

import csv
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from svgwrite.validator2 import get_validator

import etsp_teach as et

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
SHARED = ROOT.parent / "shared" / "data"

NO_SHARED = "other people's data files are not in ../shared/data"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason=NO_SHARED)


def suite(most=3000, folder=SHARED / "tsplib"):
    """The TSPLIB sets of the suite that have at most so many cities, each with its optimum."""
    with (folder / "optima.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["in_suite"] == "yes"]
    assert len(rows) == 67
    for row in rows:
        if int(row["cities"]) <= most:
            yield et.read_points(folder / f"{row['name']}.tsp"), int(row["optimum"])


def run_cli(*arguments, cwd=None, stdin=None, env=None):
    """Run the real program at 80 columns."""
    return subprocess.run(
        [sys.executable, "-m", "etsp_teach", *map(str, arguments)],
        cwd=cwd,
        input=stdin,
        env={**os.environ, "COLUMNS": "80", "PYTHONIOENCODING": "utf-8", **(env or {})},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def validate_svg(markup):
    """Have svgwrite check an element's attributes and their values against SVG 1.1."""
    element, validator = ElementTree.fromstring(markup), get_validator("full", debug=True)
    validator.check_all_svg_attribute_values(element.tag, element.attrib)
