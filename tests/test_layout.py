"""The rules of the source that import-linter cannot check."""

import ast
from collections import Counter

from etsp_teach.solving.tour import FUNCTIONS
from etsp_teach.trace.methods import METHODS
from tests.helpers import ROOT

STUDENTS_FILES = "starter.py", "given.py"  # they stand alone, and use the lessons' words


def test_no_two_classes_have_one_name():
    paths = [path for path in ROOT.glob("etsp_teach/**/*.py") if path.name not in STUDENTS_FILES]
    tops = [node for path in paths for node in ast.parse(path.read_bytes()).body]
    names = Counter(node.name for node in tops if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_each_method_has_a_function():
    assert [*FUNCTIONS] == [*METHODS]
