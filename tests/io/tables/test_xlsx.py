"""Excel workbooks."""

import io
import sys

import pytest

from etsp_teach.io import parse_points
from etsp_teach.io.tables.rows import read_table
from etsp_teach.support import limits
from etsp_teach.support.errors import EtspWarning, InputError, LimitError, MissingExtraError

openpyxl = pytest.importorskip("openpyxl")

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")

TOWNS = [["Towns"], [], [None, "Y", "X", "Name"], [None, 2, 1.5, "A"], [], [None, "4", 3, "B"]]


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_a_sheet_reads_as_its_csv_would():
    cities = parse_points(workbook(TOWNS), "f")
    assert (cities.coordinates, cities.names) == (((1.5, 2), (3, 4)), ("A", "B"))
    assert list(read_table(workbook(TOWNS), "f", skip_rows=4).rows) == [(6, ["", "4", "3", "B"])]


def test_other_sheets_are_mentioned():
    with pytest.warns(EtspWarning, match="only the sheet 'S1'"):
        assert len(parse_points(workbook([["Read me"]], TOWNS), "f")) == 2


def test_refusals():
    for data, words in [
        (workbook([["x", "y"], [1, 2], [3]]), "row 3: a coordinate is missing"),
        (workbook([]), "empty"),
        (workbook(TOWNS)[:-30], "damaged"),
    ]:
        with pytest.raises(InputError, match=words):
            parse_points(data, "f")


def test_a_row_of_uncalculated_formulas_does_not_vanish_in_silence():
    with pytest.warns(EtspWarning, match="never been calculated"):
        parse_points(workbook([["x", "y"], [1, 2], ["=A2+1", "=B2+1"]]), "f")


def test_the_size_limit_applies_to_the_unpacked_workbook(monkeypatch):
    data = workbook(TOWNS)
    monkeypatch.setattr(limits, "FILE_BYTES", len(data))
    with pytest.raises(LimitError, match="unpacked"):
        parse_points(data, "f")


def test_without_openpyxl_the_extra_is_named(monkeypatch):
    data = workbook(TOWNS)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(MissingExtraError, match=r"\[xlsx\]"):
        parse_points(data, "f")
