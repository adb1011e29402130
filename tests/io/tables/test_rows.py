"""The rows of a table that need not hold cities."""

import pytest

from etsp_teach.io.tables.rows import read_table

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")


def test_a_roster_takes_the_same_decoding():
    data = 'sep=;\r\nid;name\r\n;\r\n007;"Lée; ""Ann""\r\nB"\r\n'.encode("utf-16")
    rows = [(2, ["id", "name"]), (4, ["007", 'Lée; "Ann"\nB'])]
    assert list(read_table(data, "roster.csv").rows) == rows
