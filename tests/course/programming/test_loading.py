"""Right code that marking cannot load: it is refused at home, and held for the instructor."""

import json
from pathlib import Path

import pytest

from tests.course.grading.downloads import EXPORTS, GRADES
from tests.course.grading.importers import rows_of
from tests.course.instructor import held, remarks, scores, type_mark
from tests.course.programs import BY_MODULE, altered, key_of, mark, run_public_checks

MODEL = BY_MODULE["zigzag"].sources.model()
INSIDE = altered(
    "zigzag", ("    left, right = lower", "    import pytest\n    left, right = lower")
)
REFUSED = {
    "numpy": f"import numpy\n{MODEL}",
    "pytest": f"import pytest\n{MODEL}",
    "this package": f"import etsp_teach\n{MODEL}",
    "a file beside it": f"{MODEL}open(__file__.replace('zigzag.py', 'handout.html')).close()",
    "input": f"{MODEL}input('Press Enter')",
    "exit": f"{MODEL}exit()",
    "an import in a function": INSIDE,
}
ALLOWED = f"""try:
    import numpy
except ImportError:
    numpy = None
{MODEL}
print("loaded?")
if __name__ == "__main__":
    import pytest
    input()
"""


@pytest.mark.parametrize("name", REFUSED)
def test_what_marking_refuses_is_refused_at_home(name, tmp_path):
    assert all(each.not_run for each in mark("zigzag", REFUSED[name], key_of("zigzag", "no del")))
    said = run_public_checks("zigzag", REFUSED[name], tmp_path, "-x")
    assert "passed" not in said and "only the standard library" in said


def test_what_marking_allows_passes_at_home(tmp_path):
    assert mark("zigzag", ALLOWED, key_of("zigzag", "no del"))[0].score == 4
    said = run_public_checks("zigzag", ALLOWED, tmp_path)
    assert "passed" in said and "failed" not in said and "error" not in said


@pytest.fixture
def hand_in(cli):
    cli("assign", "code-zigzag", "--roster", EXPORTS / "canvas_gradebook.csv", "--out", "hw")

    def graded(files):
        for name, text in files.items():
            Path("40101").mkdir(exist_ok=True)
            Path("40101", name).write_text(text, "utf-8")
        return cli("grade", "hw", "40101")

    return graded


def test_a_file_that_does_not_load_stays_out_of_the_upload_until_it_is_decided(hand_in):
    graded = hand_in({"zigzag.py": REFUSED["numpy"]})
    assert held(graded) == {"40101": ["total"]} and not graded["uploads"]
    assert "line 1: import numpy" in remarks()["40101"]
    type_mark("40101", "total", "19")
    hand_in({})
    assert rows_of(GRADES / "canvas.csv")[-1][-1] == "19"


def test_a_misnamed_function_is_listed_for_the_instructor(hand_in):
    graded = hand_in({"zigzag.py": MODEL.replace("def merge(", "def my_merge(")})
    assert scores(graded) == {"40101": 0} and "merge failed every check" in remarks()["40101"]


def test_two_attempts_are_held_but_a_helper_is_not(hand_in):
    graded = hand_in({"zigzag.py": "def merge(*_): pass", "try_it.py": "print(1)"})
    assert scores(graded) == {"40101": 0} and "merge failed every check" in remarks()["40101"]
    graded = hand_in({"zigzag_final.py": MODEL})
    assert held(graded) == {"40101": ["total"]} and "'zigzag_final.py'" in remarks()["40101"]


def test_the_code_in_a_notebook_is_marked(hand_in):
    cells = [("markdown", "import numpy"), ("code", "!pip install x"), ("code", "%%bash\nls -l")]
    cells += [("code", f"%%writefile zigzag.py\n{MODEL}")]
    notebook = {"cells": [{"cell_type": k, "source": s.splitlines(True)} for k, s in cells]}
    assert scores(hand_in({"Untitled.ipynb": json.dumps(notebook)})) == {"40101": 20}


def test_a_file_that_release_0_2_0_could_not_load_waits_too(hand_in):
    hand_in({"zigzag.py": REFUSED["numpy"]})
    stored = (GRADES / "marks.json").read_text().replace('"not_run": true', '"not_run": false')
    (GRADES / "marks.json").write_text(stored.replace('"version": 3', '"version": 2'))
    (GRADES / "review.csv").unlink()
    Path("40101/zigzag.py").write_text("")  # which is no work, and replaces nothing
    assert held(hand_in({})) == {"40101": ["total"]}
