"""What every reader of people's files shares, be they point files, rosters or answers."""

from etsp_teach.instances.decoding import decode
from etsp_teach.instances.lines import numbered_lines
from etsp_teach.instances.numerals import parse_number
from etsp_teach.instances.table import Row, Table, read_table

__all__ = ["Row", "Table", "decode", "numbered_lines", "parse_number", "read_table"]
