"""The order in which Arabic and Hebrew stand in a line that runs from left to right.

This is as much of Unicode's bidirectional algorithm as names within a sentence need. Brackets
are not paired. Each character gets a level: 0 for the sentence, 1 for text that runs from right
to left, and 2 for a number within such text.
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

# A letter for each class of character, so that the rules can be regular expressions.
_CLASSES = {
    "L": "L", "R": "R", "AL": "R",  # letters, by the way that they run
    "EN": "9", "AN": "A", "CS": ",", "ES": ",", "ET": "%",  # digits, and signs that go with them
    "NSM": "^", "BN": "^",  # accents and joiners
}  # fmt: skip


def levels(text: str) -> list[int]:
    classes = "".join(_CLASSES.get(unicodedata.bidirectional(c), " ") for c in text)
    classes = re.sub(r"(.)\^+", lambda accented: accented[1] * len(accented[0]), classes)
    result = [0] * len(text)
    for stretch in re.finditer(r"R(?:[^L]*(?:[RA]|9%*))?", classes):
        result[stretch.start() : stretch.end()] = [1] * len(stretch[0])
        for number in re.finditer(r"%*[9A]+(?:,[9A]+)*%*", stretch[0]):
            start = stretch.start() + number.start()
            result[start : start + len(number[0])] = [2] * len(number[0])
    return result


def left_to_right(levels: Sequence[int]) -> list[int]:
    """The indices of pieces that have these levels, in the order that they are seen."""
    order = list(range(len(levels)))
    for least in 2, 1:
        stretches = groupby([(levels[i] >= least, i) for i in order], key=lambda pair: pair[0])
        order = []
        for is_turned, stretch in stretches:
            indices = [index for _, index in stretch]
            order += indices[::-1] if is_turned else indices
    return order
