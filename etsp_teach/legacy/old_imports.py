"""Keeps import paths alive that the docs once offered, though their modules have moved."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# For each old module, the module that has its names now. All paths are within etsp_teach.
MOVED = {
    "errors": "support.errors",
    "instances": "io",
    "course.assigning": "course.handing_out.assign",
    "course.dice": "course.seeded_random",
    "course.worksheets.draws": "course.worksheets.authoring.city_sets",
    "course.worksheets.telling": "course.worksheets.authoring.notation",
}
RENAMED = {"SeededRandom": "Dice", "random_cities": "draw_cities"}  # today's name, and the old one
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
        home = import_module(_PREFIX + MOVED[module.__name__.removeprefix(_PREFIX)])
        for name, value in vars(home).items():
            if not name.startswith("_"):
                vars(module).update({name: value, RENAMED.get(name, name): value})


def install() -> None:
    # First, for a folder that holds only an old __pycache__ would pass for a package.
    sys.meta_path.insert(0, _Importer())
