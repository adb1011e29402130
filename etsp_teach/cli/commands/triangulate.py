"""`triangulate`: the Delaunay triangulation, and its Voronoi dual and spanning tree."""

from argparse import ArgumentParser, Namespace

from etsp_teach.cli import console, options
from etsp_teach.cli.targets import check_targets
from etsp_teach.delaunay import Voronoi
from etsp_teach.geometry import Pair
from etsp_teach.geometry.cities import cities_of
from etsp_teach.io.results.meshes import write_ele
from etsp_teach.own_methods import Function
from etsp_teach.render.layouts.figure import scene_figure
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.results import scene_and_title
from etsp_teach.render.scenes.results import add_voronoi
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import Triangulation, triangulate
from etsp_teach.support import wording
from etsp_teach.support.errors import InputError
from etsp_teach.tours.lengths import total_length
from etsp_teach.trace.events import CUTS
from etsp_teach.trace.methods import TRIANGULATION_TITLE


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    parser.add_argument(
        "--method", metavar="FILE.py", help="your own triangulation, as FILE.py or FILE.py:NAME"
    )
    parser.add_argument("--cuts", choices=CUTS, default="vertical", help="default: vertical")
    parser.add_argument("--voronoi", action="store_true", help="add the Voronoi diagram")
    parser.add_argument("--mst", action="store_true", help="add the minimum spanning tree")
    parser.add_argument("--trace", metavar="FILE", help="save every step, as JSON Lines")
    parser.add_argument("--ele", metavar="FILE", help="save the triangles, as Triangle does")
    parser.add_argument("--svg", metavar="FILE", help="draw the triangulation")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: Namespace) -> None:
    check_targets(args.input, args.trace, args.ele, picture=args.svg)
    cities = options.load_cities(args)
    with options.running_a_method(args):
        result = triangulate(cities, args.cuts, bool(args.trace), method=_own_method(args))
    dual = result.voronoi() if args.voronoi and (args.svg or args.json) else None
    tree = [(a, b) for a, b in result.mst_edges] if args.mst else None

    title = f"{TRIANGULATION_TITLE}: {cities_of(cities)}"
    if result.trace:
        result.trace.save(args.trace)
    if args.ele:
        write_ele(args.ele, cities, result.mesh.triangles())
    if args.svg:
        Figure(scene_figure(_scene(result, dual, tree), title)).save(args.svg)
    if args.json:
        console.print_json(_as_json(result, dual, tree))
        return
    console.stdout().print(title, style="bold")
    _report(result, args.voronoi, tree)
    for path in filter(None, [args.trace, args.ele, args.svg]):
        console.wrote(path)
    if (args.voronoi or args.mst) and not args.svg:
        console.stdout().print("To see it, add --svg FILE.")


def _own_method(args: Namespace) -> Function | None:
    if args.method is None:
        return None
    if args.cuts != "vertical":
        raise InputError("--cuts is for our triangulation, not for your own; leave it out")
    if callable(method := options.load(args.method)):
        return method
    raise InputError(f"--method takes FILE.py or FILE.py:NAME here, but got {method!r:.40}")


def _scene(result: Triangulation, dual: Voronoi | None, tree: list[Pair] | None) -> Scene:
    scene, _ = scene_and_title(result)
    scene.draw("tree", tree or [], "minimum spanning tree")
    if dual:
        add_voronoi(scene, dual.vertices, dual.borders)
    return scene


def _as_json(
    result: Triangulation, dual: Voronoi | None, tree: list[Pair] | None
) -> dict[str, object]:
    facts: dict[str, object] = {
        "n": len(result.cities),
        "triangles": list(result.mesh.triangles()),
        "edges": sorted(result.mesh.edges()),
        "hull": result.hull,
    }
    if dual:
        facts["voronoi_vertices"] = [tuple(vertex) for vertex in dual.vertices]
    if tree is not None:
        facts["mst_edges"] = tree
    return facts


def _report(result: Triangulation, voronoi: bool, tree: list[Pair] | None) -> None:
    mesh, report = result.mesh, console.fact_table()
    triangles = sum(1 for _ in mesh.triangles())
    why = " (the cities lie in one line)" if mesh.flat and len(mesh.cities) > 2 else ""
    report.add_row("triangles", f"{triangles:,}{why}")
    report.add_row("edges", f"{len(mesh.cities) + triangles - 1:,}")  # Euler's formula
    if mesh.copies:
        report.add_row("copies", f"{len(mesh.copies):,}, each in the place of an earlier city")
    hull = console.spelt_out(result.cities, result.hull, 40, "see --json")
    report.add_row("hull", f"{wording.cities(len(result.hull))}: {hull}")
    if voronoi:
        cells = wording.counted(len(mesh.cities), "cell")
        report.add_row("Voronoi", f"{cells}, {len(result.hull):,} of them unbounded")
    if tree is not None:
        length = total_length(result.cities.coordinates, tree)
        report.add_row("MST", wording.amount(length, result.cities.unit))
    console.stdout().print(report)
