"""Keeps import paths alive that the docs once offered, though their modules have moved."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# For each old module, its names and where they are now. All paths are within etsp_teach.
MOVED = {
    "instances": {
        "read_points": "io.read_points",
        "read_tour": "io.read_tour",
        "tsplib_length": "io.tsplib_length",
        "write_tour": "io.write_tour",
        "write_tsplib": "io.write_tsplib",
    },
    "course.dice": {"Dice": "course.seeded_random.SeededRandom"},
    "course.worksheets.draws": {
        "draw_cities": "course.worksheets.city_sets.random_cities",
        "are_apart": "course.worksheets.near_ties.are_apart",
        "circle_gap": "course.worksheets.near_ties.circle_gap",
        "has_clear_least": "course.worksheets.near_ties.has_clear_least",
        "is_close_call": "course.worksheets.near_ties.is_close_call",
    },
    "course.worksheets.telling": {"path": "course.worksheets.notation.path"},
}
_PREFIX = "etsp_teach."


class _Importer:
    """Makes an old module when it is asked for, so that nothing is imported before then."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name.startswith(_PREFIX) and name.removeprefix(_PREFIX) in MOVED:
            # Deriving from importlib.abc.Loader would cost every command a slow import.
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's usual empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        for old_name, new_path in MOVED[module.__name__.removeprefix(_PREFIX)].items():
            new_module, _, new_name = new_path.rpartition(".")
            setattr(module, old_name, getattr(import_module(_PREFIX + new_module), new_name))


def install() -> None:
    # First, for a folder that holds only an old __pycache__ would pass for a package.
    sys.meta_path.insert(0, _Importer())
