"""Choosing the columns with --columns."""

import pytest

from etsp_teach.io import parse_points

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")


@pytest.mark.parametrize("columns", ["town,b,a", "1,3,2", ["TOWN", 3, "a"]])
def test_columns_and_skip_rows_override_the_guess(columns):
    data = b"7 7\ntown,a,b,x,y\nP,1,2,0,0\nQ,3,4,0,0\n"
    cities = parse_points(data, "f.txt", columns=columns, skip_rows=1)
    assert (cities.coordinates, cities.names) == (((2, 1), (4, 3)), ("P", "Q"))
