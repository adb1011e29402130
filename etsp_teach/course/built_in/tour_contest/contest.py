"""The contest as an assignment: each student's files, the marks, and the leaderboard."""

import re
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from copy import copy
from pathlib import Path, PurePosixPath
from statistics import fmean
from typing import Any

from attrs import evolve

from etsp_teach.course.assignment import (
    Assignment,
    Copy,
    Files,
    Key,
    Mark,
    Student,
    SubmissionError,
    digest,
)
from etsp_teach.course.built_in.tour_contest.sets import (
    LEVELS,
    CitySet,
    as_text,
    class_sets,
    disguised,
)
from etsp_teach.course.programming.gradescope import gradescope_zip
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.io.results.runs import ResultText
from etsp_teach.io.results.tours import best_tour
from etsp_teach.io.unpacking import unpacked
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.pages import render_page
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape
from etsp_teach.render.picture.theme import LIGHT
from etsp_teach.render.scenes.results import check_scene
from etsp_teach.solving.checks import Check, checked_tour
from etsp_teach.support.errors import EtspWarning, InputError

HERE = "course/built_in/tour_contest"
NOT_SOURCE = (
    "", ".tour", ".txt", ".out", ".csv", ".json", ".sol", ".log",
    ".html", ".pdf", ".docx", ".rtf", ".png", ".jpg",
)  # fmt: skip
BESIDE_A_TOUR = 10  # numbers, such as its length and its time
MOST_DOTS = 150
CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # which spell no word
LEVELS_SCRIPT = '''"""Shows the levels that your tours reach. It needs the package etsp_teach."""

from pathlib import Path

import etsp_teach as et

LEVELS = {levels!r}
LIMITS = {limits!r}

for name, limits in LIMITS.items():
    cities, tour = (Path(__file__).with_name(name + ending) for ending in (".txt", ".tour"))
    try:
        found = et.check(cities, tour, kind="tour")
    except et.InputError as error:
        print(f"{{name}}: {{error}}")
        continue
    if not found.valid:
        print(f"{{name}}: no marks. {{found.faults[0]}}")
        continue
    met = [True] + [found.length < limit for limit in limits]
    print(f"{{name}}: length {{found.length:.2f}}, {{sum(met)}} of {{len(LEVELS)}} marks")
    for level, is_met in zip(LEVELS, met):
        print("  yes" if is_met else "  no ", level)
'''


class TourContest(Assignment):
    name, title, kind = "tour-contest", "The tour contest", "contest"
    summary = "Find short tours of three sets of cities, with a program in any language."
    submission_file = "set-1.tour"
    not_compared = "handout.html", "levels.py"
    takes_every_file = True
    exports_read_files = False
    sets: Sequence[CitySet] = ()

    def for_folder(self, root: Path, secret: str, cities: Sequence[Cities]) -> "TourContest":
        contest = copy(self)
        contest.sets = class_sets(root, SeededRandom(secret, self.name), cities)
        return contest

    def make(self, student: Student, rng: SeededRandom) -> Copy:
        sets = {
            f"set-{n}": disguised(each, rng.fork(str(n))) for n, each in enumerate(self.sets, 1)
        }
        texts = {name: as_text(each.points) for name, each in sets.items()}
        checks = [
            {"name": name, "marks": len(LEVELS), "cities": texts[name]}
            | {"limits": each.limits, "best": each.best_length}
            for name, each in sets.items()
        ]
        code = "".join(rng.choice(CODE_LETTERS) for _ in range(6))
        page = {
            "title": self.title,
            "student": student,
            "sets": sets,
            "levels": LEVELS,
            "code": code,
        }
        limits = {name: each.limits for name, each in sets.items()}
        return Copy(
            student=student,
            handout={
                "handout.html": render_page(f"{HERE}/handout.html", is_key=False, **page),
                **{f"{name}.txt": text for name, text in texts.items()},
                "levels.py": LEVELS_SCRIPT.format(levels=LEVELS, limits=limits),
            },
            solution={
                **{f"{n}.tour": "".join(f"{c}\n" for c in each.best) for n, each in sets.items()},
                "source.sh": "etsp-teach solve set-1.txt --method lin-kernighan --kicks 2000\n",
            },
            key_page=render_page(f"{HERE}/handout.html", is_key=True, **page),
            key={"code": code, "checks": checks},
            max_score=len(LEVELS) * len(sets),
        )

    def exports(self, copies: Sequence[Copy], rng: SeededRandom) -> Files:
        return {"gradescope.zip": gradescope_zip(self, copies)}

    def remark_on(self, names: Sequence[str]) -> str:
        return "" if any(map(_is_source, names)) else "No source code was handed in."

    def mark(self, submission: Path, key: Key) -> list[Mark]:
        """A file is known for a set's tour by what it holds. The shortest valid one counts."""
        paths = (path for path in submission.rglob("*") if path.is_file())
        data = {path.relative_to(submission).as_posix(): path.read_bytes() for path in paths}
        names, texts = sorted(data), {}
        for name in names:
            with suppress(InputError):  # it may have been typed into a web page, or into Word
                text = text_if_any(unpacked(data[name], name), name)
                texts[name] = ResultText((text or "").encode(errors="replace"), name)
        sizes, tours = {check["name"]: check["cities"].count("\n") for check in key["checks"]}, []
        for check in key["checks"]:
            # Only its name can tell a tour of one set from a tour of another of the same size.
            twins = [
                name
                for name in sizes
                if name != check["name"] and sizes[name] == sizes[check["name"]]
            ]
            own = {
                file: texts[file] for file in texts if not any(_is_named(file, t) for t in twins)
            }
            tours.append(_tours_of(_cities(check), own))
        if not any(tours):
            raise SubmissionError(f"There is no tour of your cities in {', '.join(names[:8])}.")
        unread = {
            name: digest(data[name])
            for name in names
            if _may_hold_more(name, texts.get(name), tours)
        }
        return [
            _mark(check, found, unread) for check, found in zip(key["checks"], tours, strict=True)
        ]

    def leaderboard(self, marks: Sequence[Mark]) -> list[dict[str, object]]:
        lengths = ((mark.name, _length(mark)) for mark in marks)
        return [
            {"name": "Marks", "value": sum(mark.score for mark in marks), "order": "desc"},
            *({"name": name, "value": value, "order": "asc"} for name, value in lengths if value),
        ]

    def class_pages(self, marked: Iterable[tuple[Key, Sequence[Mark]]]) -> Files:
        rows, checks = [], []
        for key, marks in marked:
            lengths, checks = [*map(_length, marks)], key["checks"]
            gaps = [n / c["best"] - 1 for n, c in zip(lengths, checks, strict=True) if n]
            if gaps:
                rows.append((len(checks) - len(gaps), fmean(gaps), key["code"], lengths))
        page = {"title": f"Leaderboard: {self.title}", "rows": sorted(rows), "checks": checks}
        return {"leaderboard.html": render_page(f"{HERE}/leaderboard.html", **page)}


def _cities(check: dict[str, Any]) -> Cities:
    return as_cities([tuple(map(float, row.split())) for row in check["cities"].splitlines()[1:]])


def _tours_of(cities: Cities, texts: dict[str, ResultText]) -> dict[str, Check]:
    """By file, the attempts that are nearer to a tour of these cities than to nothing."""
    found = {}
    for name, text in texts.items():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", EtspWarning)
            reading = best_tour(text, cities)
        if reading and reading.mistakes < len(cities) / 2:
            found[name] = checked_tour(cities, reading)
    return found


def _is_source(file: str) -> bool:
    return PurePosixPath(file.lower()).suffix not in NOT_SOURCE


def _may_hold_more(file: str, text: ResultText | None, tours: list[dict[str, Check]]) -> bool:
    """Might a person find a tour in this file that we have not found?"""
    if text is None:
        return True
    if read := sum(len(found[file].cities) for found in tours if file in found):
        return sum(len(run.items) for run in text.number_runs) > read + BESIDE_A_TOUR
    return not _is_source(file) or file.lower().endswith(".ipynb")


def _is_named(file: str, name: str) -> bool:
    return bool(re.search(rf"(?<![a-z]){name.replace('-', '[-_]?')}(?!\d)", file.lower()))


def _mark(check: dict[str, Any], found: dict[str, Check], unread: dict[str, str]) -> Mark:
    """`unread` has the digests of the files that may hold more than we found."""
    name, limits, nothing = check["name"], check["limits"], Mark(check["name"], 0, check["marks"])
    if valid := sorted((tour.length or 0, file) for file, tour in found.items() if tour.valid):
        length, file = valid[0]
        met = [True, *(length < limit for limit in limits)]
        ladder = [
            f"  {'yes' if is_met else 'no ':3}  {level}{f' (under {limit:.12g})' if limit else ''}"
            for is_met, level, limit in zip(met, LEVELS, [0, *limits], strict=True)
        ]
        words = (
            f"Your tour in {file} has length {length:.10g}.",
            "\n".join(ladder),
            found[file].advice(),
        )
        feedback, picture = "\n\n".join(words), _picture(found[file])
        return evolve(
            nothing, score=sum(met), feedback=feedback, picture=picture, written=repr(length)
        )
    # The instructor's mark is tied to what is written, and must not outlast a change to the files.
    version = f"(Version {digest(' '.join(sorted(unread.values())))[:8]})"
    if found:
        file = max(found, key=lambda file: _is_named(file, name))
        why = f"{file} is not a valid tour. {' '.join(found[file].faults)}"
        invalid = evolve(nothing, feedback=why, picture=_picture(found[file]))
        if file in unread:
            return evolve(invalid, held=True, written=f"It may hold several tours. {why} {version}")
        return evolve(invalid, is_invalid=True)
    if unread:
        why = f"No tour of {name}.txt could be read from {', '.join([*unread][:8])}."
        return evolve(nothing, held=True, feedback=why, written=f"{why} {version}")
    return evolve(nothing, feedback=f"No tour of {name}.txt was handed in.")


def _length(mark: Mark) -> float:
    """0 if there is no valid tour."""
    return float(mark.written) if mark.written[:1].isdigit() else 0


def _picture(tour: Check) -> str:
    """A class's pictures are all stored, so a large tour is one outline, with no dots."""
    scene = check_scene(tour)
    if len(tour.cities) <= MOST_DOTS:
        return to_svg(scene_figure(scene, "Your tour", width=560))
    scene.edges.pop("tour", None)
    scene.regions = [("inside", tour.order)] * (len(tour.order) > 2)
    picture = scene_figure(scene, "Your tour")
    outline = Ink(LIGHT["ink"], 1, fill=LIGHT["sky"], opacity=0.17)
    shapes = [
        shape._replace(ink=outline)
        if isinstance(shape, PathShape) and shape.ink.role == "inside area"
        else shape
        for shape in picture.shapes
        if not (isinstance(shape, Disc) and shape.city is not None)
    ]
    return to_svg(evolve(picture, shapes=shapes))
