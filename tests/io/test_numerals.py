"""Numbers as people write them."""

import pytest

from etsp_teach.io.numerals import parse_number

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")


@pytest.mark.parametrize(
    ("text", "number"),
    [("1 234,5", 1234.5), ("1,234.5", 1234.5), ("1'234", 1234), ("−,5", -0.5)]
    + [(text, None) for text in ["", "nan", "inf", "1_000", "0x10", "1,2,3", "1.2.3", "1 2"]],
)
def test_parse_number(text, number):
    assert parse_number(text) == number
