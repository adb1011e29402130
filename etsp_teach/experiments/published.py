"""The figures of section 5 of Chadha and Allison's report (Virginia Tech, TR 88-16), as printed."""

from typing import NamedTuple

# By number of cities: the efficiency on each of the authors' ten random sets.
# For 100 cities, sets 3 and 7 really are printed alike.
STEWART = {
    25: (1.0785, 1.1976, 1.1363, 1.1738, 1.1191, 1.1138, 1.1312, 1.0840, 1.1091, 1.0856),
    50: (1.1447, 1.1040, 1.1053, 1.1298, 1.1442, 1.0969, 1.0873, 1.0839, 1.1547, 1.1052),
    100: (1.1218, 1.0756, 1.0642, 1.0927, 1.1028, 1.0790, 1.0642, 1.1374, 1.1217, 1.0906),
}
HEURISTIC_C = {
    25: (1.0997, 1.2072, 1.1091, 1.2182, 1.1755, 1.0934, 1.2229, 1.1333, 1.1093, 1.0856),
    50: (1.1932, 1.1588, 1.1491, 1.1579, 1.1455, 1.1519, 1.1316, 1.1374, 1.1787, 1.0724),
    100: (1.1389, 1.1611, 1.1241, 1.1155, 1.1046, 1.1469, 1.1241, 1.1678, 1.0829, 1.0855),
}


class KrolakProblem(NamedTuple):
    """One of Krolak's problems, with the lengths that the paper gives for it."""

    number: int
    name: str  # in TSPLIB
    stewart: int
    heuristic_c: int
    optimum: int  # not the paper's figure but TSPLIB's, with each edge rounded


PROBLEMS = (
    KrolakProblem(24, "kroA100", 22056, 23526, 21282),
    KrolakProblem(25, "kroB100", 22700, 23507, 22141),
    KrolakProblem(26, "kroC100", 21275, 21233, 20749),
    KrolakProblem(27, "kroD100", 21794, 22740, 21294),
    KrolakProblem(28, "kroE100", 22830, 22995, 22068),
)
