"""What a user does on the page, and what is then read from it."""

from urllib.parse import parse_qs, quote, urlsplit

import etsp_teach as et
from etsp_teach.support.wording import amount
from tests.browser import expect
from tests.playground.homes import idle
from tests.runs import run

TWELVE = run("demo").cities.coordinates
PATIENCE = 60_000  # milliseconds, for Python to start in a busy browser


def fragment(points, **fields):
    cities = ";".join(f"{x!r},{y!r}" for x, y in points).replace("+", "")
    return f"cities={cities}" + "".join(f"&{k}={quote(str(v))}" for k, v in fields.items())


def set_fragment(page, text):
    page.evaluate(
        """text => new Promise((changed) => {
            addEventListener("hashchange", changed, { once: true });
            history.replaceState(null, "", "#");
            location.hash = text;
        })""",
        text,
    )
    idle(page)


def follow(page, points, **fields):
    set_fragment(page, fragment(points, **fields))


def cities_on(page):
    idle(page)
    text = parse_qs(urlsplit(page.url).fragment).get("cities", [""])[0]
    return [tuple(map(float, city.split(","))) for city in text.split(";") if city]


def has_the_tour_of_solve(page, **options):
    cities = cities_on(page)
    tour = et.solve(cities, **options)
    assert page.locator("#drawing [data-city]").count() == len(cities)
    assert page.inner_text("#tour-length") == amount(tour.length)
    assert page.get_attribute("#tour-length", "data-tour") == ",".join(map(str, tour.order))


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=8)
    page.mouse.up()
    idle(page)


def drop(page, name, content):
    page.evaluate(
        """([name, bytes]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
            $("drawing").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        [name, list(content)],
    )


def saved(page, what):
    with page.expect_download() as download:
        page.select_option("#save", what)
    return download.value.path()


BY_X = "def by_x(cities, record):\n    order = sorted(range(len(cities)), key=cities.__getitem__)\n"
GOOD = BY_X + "    record.show_tour(order, why='From left to right.')\n    return order\n"


def by_x(cities):
    return sorted(range(len(cities)), key=cities.__getitem__)


def run_code(page, code):
    type_code(page, code)
    page.click("#run-code")


def type_code(page, code):
    expect(page.locator(".CodeMirror")).to_be_visible()
    page.evaluate("code => editor.setValue(code)", code)
