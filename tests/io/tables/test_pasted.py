"""The quick ways to read a pasted pair and its name agree with the general rules."""

import re
from itertools import product

from etsp_teach.io.tables import pasted

NOTHING = re.compile("(?!)")
NUMBERS = ["1", "-1", "007", "12.5", "-0.250", "123", "1.234", "9" * 20, "٣"]


def test_a_plain_pair(monkeypatch):
    pairs = [*map("".join, product(NUMBERS, ",;|", ["", " "], NUMBERS))]
    assert all(map(pasted._PLAIN_PAIR.fullmatch, pairs))
    quick = [*map(pasted._cells, pairs)]
    monkeypatch.setattr(pasted, "_PLAIN_PAIR", NOTHING)
    assert quick == [*map(pasted._cells, pairs)]


def test_a_plain_name(monkeypatch):
    texts = [*product(map("".join, product([*",; A1=:", ""], repeat=4)), [True, False])]
    assert any(pasted._PLAIN_NAME.fullmatch(text) for text, _ in texts)
    quick = [pasted._name(*text) for text in texts]
    monkeypatch.setattr(pasted, "_PLAIN_NAME", NOTHING)
    assert quick == [pasted._name(*text) for text in texts]
