"""Draws the pictures of the docs: python docs/make_pictures.py [--all]

`--all` adds the animation, the paper's plots and the playground, which take a few minutes. A test
checks that the others are up to date. lesson_pictures.py says what the lessons' pictures show.
"""

import runpy
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

import etsp_teach as et
from etsp_teach.cli.main import main

PICTURES = Path(__file__).parent / "pictures"
EXAMPLES = Path(__file__).parent.parent / "examples"
SVG = "http://www.w3.org/2000/svg"
FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
MONOSPACE = "Menlo, Consolas, 'Liberation Mono', monospace"


def steps_of(trace, *kinds):
    return [step for step, event in enumerate(trace, 1) if event.kind in kinds]


def draw_lessons(folder):
    """The pictures that are quick to draw: those of the lessons, and of the pages on figures."""
    runpy.run_path(str(PICTURES.parent / "lesson_pictures.py"))["draw"](folder)
    twelve = et.read_points(EXAMPLES / "twelve.csv")
    run = et.solve(twelve, trace=True).trace
    crowded = et.solve(et.random_points(200, seed=1), trace=True).trace
    et.figure(run, 90).save(folder / "slide.svg")
    et.figure(crowded, steps_of(crowded, "insert")[70], theme="dark").save(folder / "zoom.svg")
    et.storyboard(run, "90,91,97", theme="print").save(folder / "print.svg")
    et.storyboard(run, "90,91,97", theme="print", columns=1).save(folder / "print-stacked.svg")
    draw_sizes(folder)
    drawing = ["--voronoi", "--svg", str(folder / "voronoi.svg")]
    main(["triangulate", str(EXAMPLES / "twelve.csv"), *drawing])
    files = [str(EXAMPLES / f"twelve.{ending}") for ending in ("txt", "tour")]
    main(["check", *files, "--svg", str(folder / "check.svg")])
    main(["compare", "--random", "16", "--seed", "1", "--svg", str(folder / "paper-compare.svg")])


def draw_sizes(folder):
    """One step at three true sizes, each under the options that sized it. Units are millimetres."""
    places = [
        ("Half a Beamer column", "--size 5.4cm --out half.svg", 4, 4),
        ("A journal column", "--size 8.4cm --text-size 9pt --out column.svg", 80, 4),
        ("A slide", "--size 16cmx9cm --out slide.svg", 4, 91),
    ]
    ElementTree.register_namespace("", SVG)
    page = {"width": "168mm", "height": "198mm", "viewBox": "0 0 168 198"}
    sheet = ElementTree.Element(f"{{{SVG}}}svg", page)

    def add(tag, text=None, **attributes):
        named = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
        ElementTree.SubElement(sheet, f"{{{SVG}}}{tag}", named).text = text

    add("rect", width=168, height=198, fill="#e4e7eb")
    for heading, options, x, y in places:
        add("text", heading, x=x, y=y + 3, font_size=3.6, font_family=FONT, font_weight="bold")
        sizing = options.partition(" --out")[0]
        add("text", sizing, x=x, y=y + 9, font_size=3.2, font_family=MONOSPACE)
        *arguments, name = options.split()
        with TemporaryDirectory() as scratch:
            out = f"{scratch}/{name}"
            main(["frames", str(EXAMPLES / "twelve.csv"), "--steps", "84", *arguments, out])
            picture = ElementTree.parse(out).getroot()
        sides = {side: picture.get(side).removesuffix("mm") for side in ("width", "height")}
        picture.attrib |= {"x": str(x), "y": str(y + 13), **sides}
        sheet.append(picture)
    (folder / "sizes.svg").write_text(ElementTree.tostring(sheet, "unicode") + "\n", "utf-8")


def draw_the_rest(folder):
    run = et.solve(et.read_points(EXAMPLES / "twelve.csv"), trace=True).trace
    steps = [2, 72, 74, 76, 82, 87, 88, 90, 91, 97, 103, 109, 118, 121, 134, 135, 141, 145]
    steps += [149, 157, 165, 173, len(run)]
    with TemporaryDirectory() as scratch:
        [animation] = et.write_frames(
            run, scratch, steps=steps, format="gif", size=(960, 540), seconds=1.8
        )
        shutil.copy(animation, folder / "demo.gif")
        for options in [], ["--scaling"]:
            main(["paper", *options, "--out", f"{scratch}/paper"])
            for plot in Path(scratch, "paper").glob("*.svg"):
                shutil.copy(plot, folder / f"paper-{plot.name}")


def photograph_the_playground(folder):
    sys.path.insert(0, str(EXAMPLES.parent))
    from tests.browser import chromium
    from tests.playground.homes import dot, idle, local_playground

    with local_playground() as (_, address), chromium() as browser:
        page = browser.new_page(viewport={"width": 1120, "height": 630})
        page.goto(address)
        idle(page)
        page.check("[data-layer=circle]")
        page.mouse.click(*dot(page, 6))
        corners = [dot(page, city) for city in (3, 4, 6)]
        page.mouse.move(*(sum(axis) / 3 for axis in zip(*corners, strict=True)))
        page.wait_for_selector("#gap-fact")
        idle(page)
        page.screenshot(path=folder / "playground.png")


if __name__ == "__main__":
    draw_lessons(PICTURES)
    if "--all" in sys.argv:
        draw_the_rest(PICTURES)
        photograph_the_playground(PICTURES)
