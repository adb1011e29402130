import gc
import math
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from random import Random

import pytest
from attrs import evolve

import etsp_teach as et
from etsp_teach.geometry.clipping import clip_polygon, clip_segment, contains
from etsp_teach.render.drawing.curves import circle_through, clipped_circle
from etsp_teach.render.drawing.labels.placing import band_along, gap_to, overlap, weight_crossing
from etsp_teach.render.drawing.legend import in_view
from etsp_teach.render.drawing.step_drawing import Area, draw_step, set_up
from etsp_teach.render.drawing.view.edge_index import EdgeIndex
from etsp_teach.render.drawing.view.viewport import Viewport, Zoom
from etsp_teach.render.output.svg import to_svg
from etsp_teach.render.picture.shapes import Disc, PathShape, Text
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.picture.theme import MARKS, PENS, THEMES
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import replay_steps, step_at
from etsp_teach.support.collector import collector_paused
from tests.runs import pictures, run, steps_of

BOX = 0, 0, 800, 600
AREA = Area((20, 20, 820, 566))  # a slide's


def numbers(data):
    values = [float(value) for value in re.findall(r"-?[\d.]+", data)]
    return list(zip(values[::2], values[1::2], strict=True))


def flattened(data):
    """Points along a path of moves, lines and Bézier curves."""
    points = []
    for command, arguments in re.findall(r"([MLC])([^MLCZ]+)", data):
        controls = numbers(arguments)
        if command != "C":
            points += controls
            continue
        controls.insert(0, points[-1])
        for t in (n / 40 for n in range(1, 41)):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            pairs = list(zip(weights, controls, strict=True))
            points.append(tuple(sum(w * p[axis] for w, p in pairs) for axis in (0, 1)))
    return points


def area(points):
    pairs = zip(points, points[1:] + points[:1], strict=True)
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in pairs)) / 2


@pytest.mark.parametrize("seed", range(25))
def test_a_clipped_circle_stays_in_the_box_and_covers_what_the_disc_covers(seed):
    random = Random(seed)
    through = random.uniform(0, 800), random.uniform(0, 600)
    radius, angle = 10 ** random.uniform(1.5, 2.9 if seed % 2 else 6), random.uniform(0, 7)
    centre = through[0] + radius * math.cos(angle), through[1] + radius * math.sin(angle)
    outline, disc = clipped_circle(centre, radius, BOX)
    for point in flattened(outline):
        assert contains((-1, -1, 801, 601), point)
        assert math.dist(point, centre) == pytest.approx(radius, abs=0.4)
    lattice = [(x, y) for x in range(4, 800, 8) for y in range(4, 600, 8)]
    covered = 64 * sum(math.dist(point, centre) < radius for point in lattice)
    assert area(flattened(disc)) == pytest.approx(covered, rel=0.02, abs=1500)


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 2, 0), (2, 0, 1)])
@pytest.mark.parametrize("bulge", [1e-3, 1e-12, 0])
def test_a_nearly_straight_circle_has_its_inside_on_the_left(order, bulge):
    corners = (100, 300), (400, 300 + bulge), (700, 300)  # counterclockwise, as y points down
    centre, radius = circle_through(*(corners[index] for index in order))
    assert math.dist(centre, (400, 200)) < radius < math.dist(centre, (400, 400))


def test_y_points_up_and_the_axes_share_a_scale():
    trace = et.solve([(0, 0), (10, 0), (0, 2)], trace=True).trace
    a, b, c = set_up(trace, AREA).painter.whole.pixels
    assert a[1] == b[1] and a[0] == c[0]
    assert (b[0] - a[0]) / 10 == pytest.approx((a[1] - c[1]) / 2)


def test_no_dot_and_no_label_moves_between_frames():
    trace = run("demo")
    places = set()
    for picture in pictures(trace, range(1, len(trace) + 1), layout="figure"):
        dots = [s for s in picture.shapes if isinstance(s, Disc) and s.ink.fill and s.y < 470]
        labels = [s for s in picture.shapes if isinstance(s, Text) and s.layer == "labels"]
        places.add(frozenset([*((s.x, s.y) for s in dots), *((s.x, s.y, s.text) for s in labels)]))
    assert [len(place) for place in places] == [2 * 12]


def test_the_demo_labels_are_clear_of_each_other_and_of_the_triangulation():
    trace = run("demo")
    painter = set_up(trace, AREA).painter
    boxes, pixels = (
        [spot.box for spot in painter.labels.fixed.places.values()],
        painter.whole.pixels,
    )
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))
    for a, b in et.triangulate(trace.cities).edges:
        assert not any(clip_segment(pixels[a], pixels[b], box) for box in boxes)


def test_a_deleted_edge_is_dashed_for_its_one_frame():
    trace = run("demo")
    step = steps_of(trace, "edge_delete")[-1]
    edge = set(trace.events[step - 1].edge)
    roles = [
        [role for role, edges in step_scene(each).edges.items() if edge in map(set, edges)]
        for each in replay_steps(trace, [step - 1, step, step + 1])
    ]
    assert roles == [["mesh", "trial"], ["deleted"], []] and PENS["deleted"].dash


def test_the_left_half_is_solid_and_the_right_hollow():
    trace = run("demo")
    [step] = replay_steps(trace, steps_of(trace, "tangent_found")[-1:])
    assert step_scene(step).dots == {city: "solid" if city < 6 else "hollow" for city in range(12)}


def test_no_meaning_is_told_by_colour_alone():
    assert len({(pen.width, pen.dash) for pen in PENS.values() if pen.is_bold}) == sum(
        pen.is_bold for pen in PENS.values()
    )
    assert len({mark.shape for mark in MARKS.values()}) == len(MARKS)
    assert all(
        colour[1:3] == colour[3:5] == colour[5:] for colour in THEMES["print"].colours.values()
    )


def test_a_crowded_set_zooms_to_the_cities_in_play_and_labels_only_those():
    trace = run("crowded")
    zoomed = 0
    steps = [s for kind in ("circle_test", "queue_pop", "flip") for s in steps_of(trace, kind)[::7]]
    for step in replay_steps(trace, steps):
        drawn = draw_step(step, AREA)
        shapes = drawn.shapes
        labels = {s.text for s in shapes if isinstance(s, Text) and s.layer == "labels"}
        assert labels == {trace.cities.labels[city] for city in step_scene(step).in_play}
        assert labels >= {trace.cities.labels[city] for city in step.event.mentions()}
        zoomed += drawn.viewport.zoom is not None
    assert zoomed > len(steps) / 2


@pytest.mark.parametrize(("size", "first"), [(25, 300), (120, 1500), (310, 9000), (310, 12000)])
def test_a_frame_is_the_same_whichever_frames_come_before_it(size, first):
    trace = et.solve(et.random_points(size, seed=5), trace=True).trace
    steps = range(first, first + 80)
    in_a_row = dict(zip(steps, map(to_svg, pictures(trace, steps)), strict=True))
    for step in steps[::-13]:
        assert et.figure(trace, step).svg == in_a_row[step]
        assert et.figure(evolve(trace), step).svg == in_a_row[step]  # with nothing kept


def test_threads_may_draw_one_trace_at_once():
    trace, steps = run("crowded"), range(1500, 3000, 50)
    with ThreadPoolExecutor(4) as pool:
        drawn = list(pool.map(lambda step: et.figure(trace, step).svg, steps))
    assert drawn == list(map(to_svg, pictures(evolve(trace), steps)))


def test_a_trace_that_has_been_drawn_can_be_pickled():
    assert et.figure(run("demo"), 90).svg
    assert pickle.loads(pickle.dumps(run("demo"))) == run("demo")


def test_with_fixed_bounds_a_city_stays_put_and_its_pixel_maps_back():
    area, seen = Area(BOX, zoom=False, bounds=(-10, 0, 90, 50)), set()
    for others, names in ([(1, 1), (2, 5)], None), ([(80, 45), (-5, 3)], ["A", "Long name", "C"]):
        trace = et.solve(et.as_cities([(30, 20), *others], names), trace=True).trace
        drawn = draw_step(step_at(trace, len(trace)), area)
        dots = {s.city: (s.x, s.y) for s in drawn.shapes if isinstance(s, Disc)}
        assert sorted(dots) == [0, 1, 2]
        for city, pixel in dots.items():
            assert drawn.viewport.place(pixel) == pytest.approx(trace.cities.coordinates[city])
        seen.add(dots[0])
    assert len(seen) == 1


@pytest.mark.parametrize("seed", range(5))
def test_the_quick_test_of_a_label_against_a_line_agrees_with_clipping(seed):
    random = Random(seed)

    def place(reach):
        return random.uniform(-reach, reach), random.uniform(-reach, reach)

    middles, lines = [place(30) for _ in range(16)], [(place(90), place(90), 1) for _ in range(40)]
    expected = [
        sum(bool(clip_segment(a, b, (u - 12, v - 7, u + 12, v + 7))) for a, b, _ in lines)
        for u, v in middles
    ]
    bands = [band_along(line, (12, 7)) for line in lines]
    for most in math.inf, 5:
        found = [weight_crossing(bands, middle, most) for middle in middles]
        assert found == [min(count, most + 1) for count in expected]


@pytest.mark.parametrize("seed", range(10))
def test_a_zoomed_view_finds_what_looking_at_every_city_would(seed):
    random, cities = Random(seed), et.random_points(200, seed=seed)
    whole = Viewport(cities.coordinates, cities.bounds, BOX, (30, 30))
    zoom = Zoom(random.uniform(1.5, 9), random.uniform(100, 700), random.uniform(0, 600))
    view, tour = whole.zoomed(zoom), et.solve(cities).order
    pixels = [view.pixel(place) for place in cities.coordinates]
    assert view.pixels == pixels == [view.at[city] for city in range(200)]
    assert view.in_view == [city for city in range(200) if contains(BOX, pixels[city])]
    assert view.cities_in((*pixels[7], *pixels[7])) == [7]

    inside = clip_polygon([pixels[city] for city in tour], BOX)
    assert area(numbers(view.outline(tour))) == pytest.approx(area(inside), abs=200)
    edges = [(random.randrange(200), random.randrange(200)) for _ in range(300)]
    shown = {(a, b) for a, b in edges if clip_segment(pixels[a], pixels[b], BOX)}
    assert shown <= set(view.may_show(edges)) and shown <= EdgeIndex(whole, edges).near(zoom)


@pytest.mark.parametrize("method", ["c", "stewart", "nearest-neighbor"])
def test_leaving_out_the_far_edges_changes_no_picture(method):
    trace = et.solve(et.random_points(310), method, trace=True).trace
    steps = [number for number, event in enumerate(trace, 1) if event.phase == "build"]
    painter, left_out = set_up(trace, AREA).painter, 0
    for step in replay_steps(trace, [*steps[:3], *steps[:: len(steps) // 20], *steps[-3:]]):
        drawn, scene = draw_step(step, AREA), step_scene(step)
        assert drawn.shapes == painter.paint(scene, drawn.viewport.zoom)
        legend = in_view(scene.legend, drawn.shapes) if drawn.viewport.zoom else scene.legend
        assert list(drawn.scene.legend.items()) == list(legend.items())
        left_out += len(drawn.scene.edges.get("tour", [])) < len(scene.edges.get("tour", []))
    assert left_out


def test_writing_frames_leaves_nothing_for_the_paused_collector(tmp_path):
    trace = et.solve(et.random_points(70), trace=True).trace
    et.write_frames(trace, tmp_path, detail="summary")  # importing makes cycles
    with collector_paused():
        gc.collect()
        et.write_frames(trace, tmp_path, detail="summary")
        assert gc.collect() == 0


@pytest.mark.parametrize("size", [None, (1024, 768), (2000, 700), (600, 900)])
def test_long_names_stay_on_the_page(size):
    names = [f"Llanfair­pwllgwyngyll Municipality of {n} " * 3 for n in range(8)]
    trace = et.solve(et.as_cities(et.random_points(8), names), trace=True).trace
    for picture in pictures(trace, range(1, len(trace) + 1, 3), size=size):
        for shape in picture.shapes:
            if isinstance(shape, Text):
                width = text_width(shape.text, shape.size, shape.bold)
                left = shape.x - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
                assert 0 <= left <= left + width <= picture.width
                assert shape.size <= shape.y <= picture.height
            elif isinstance(shape, PathShape):
                assert all(
                    contains((0, 0, picture.width, picture.height), p)
                    for p in flattened(shape.data)
                )


@pytest.mark.parametrize("name", ["crowded", "capitals"])
def test_a_label_is_nearest_to_its_own_city_or_has_a_leader(name):
    trace, labels, led = run(name), 0, 0
    for step in replay_steps(trace, range(1, len(trace), 17)):
        picture = draw_step(step, AREA)
        pixels, previous = picture.viewport.pixels, []
        for shape in (s for s in picture.shapes if s.layer == "labels"):
            if isinstance(shape, Text):
                half = text_width(shape.text, shape.size, True) / 2
                box = shape.x - half - 1, shape.y - 15, shape.x + half + 1, shape.y + 2
                nearest = min(range(len(pixels)), key=lambda city: gap_to(box, pixels[city]))
                has_leader = any(isinstance(other, PathShape) for other in previous)
                assert trace.cities.labels[nearest] == shape.text or has_leader
                labels, led = labels + 1, led + has_leader
            previous = [] if isinstance(shape, Text) else [*previous, shape]
    assert led < labels / 10


def test_a_small_set_zooms_only_if_it_is_huddled():
    for distribution, zooms in ("clustered", True), ("grid", False):
        trace = et.solve(et.random_points(30, distribution=distribution), trace=True).trace
        zoom = set_up(trace, AREA).zoom
        assert any(zoom.at(step) for step in range(1, len(trace))) == zooms


def test_a_zoomed_legend_names_the_upper_tangent_just_when_it_is_in_view():
    trace, seen = et.triangulate(et.random_points(100), trace=True).trace, set()
    for number in [n for n, event in enumerate(trace, 1) if event.kind == "edge_delete"][-40:]:
        drawn = draw_step(step_at(trace, number), Area((0, 0, 800, 550)))
        ends = [drawn.viewport.at[city] for city in drawn.step.state.merge.tangents["upper"]]
        is_in_view = bool(clip_segment(*ends, drawn.viewport.box))
        assert ("upper tangent" in drawn.scene.legend.values()) == is_in_view
        seen.add(is_in_view)
    assert seen == {True, False}
