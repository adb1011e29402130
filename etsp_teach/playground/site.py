"""The playground as files for any web host. Python runs in the browser, under Pyodide."""

import json
import warnings
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from etsp_teach.playground.examples import method_examples
from etsp_teach.playground.page import playground_page
from etsp_teach.playground.state import RunSettings
from etsp_teach.support.bundling import LIBRARIES, library_files, package_files, zipped
from etsp_teach.support.errors import EtspWarning, InputError
from etsp_teach.support.files import Content

CDN = "https://cdn.jsdelivr.net/npm"


class NpmPackage(NamedTuple):
    name: str
    version: str
    files: tuple[str, ...]

    def address(self, assets: Path | None) -> str:
        return f"{self.name}/" if assets else f"{CDN}/{self.name}@{self.version}/"


PYODIDE = NpmPackage(
    "pyodide",
    "314.0.7",
    (
        "pyodide.mjs",
        "pyodide.asm.mjs",
        "pyodide.asm.wasm",
        "python_stdlib.zip",
        "pyodide-lock.json",
    ),
)
# Version 5 is plain scripts. Version 6 would need a bundler, and so Node.js, to make a site.
CODEMIRROR = NpmPackage(
    "codemirror",
    "5.65.21",
    ("lib/codemirror.js", "lib/codemirror.css", "mode/python/python.js", "LICENSE"),
)
NPM_INSTALL = f"npm install {' '.join(f'{p.name}@{p.version}' for p in (PYODIDE, CODEMIRROR))}"
FOR_WORKBOOKS = {"openpyxl": ("openpyxl",), "et_xmlfile": ("et_xmlfile",)}
# The page needs none of these, and course/ holds the model solutions.
LEFT_OUT = tuple(f"lib/etsp_teach/{name}/" for name in ("course", "practice", "cli"))


def playground_files(
    start: RunSettings, code: str | None, assets: Path | None
) -> Iterator[tuple[str, Content]]:
    """`code` is what the editor starts with. `assets` is an npm install, to copy in."""
    examples = method_examples()
    site: dict[str, object] = {"examples": examples, "code": code or next(iter(examples.values()))}
    site |= {"module": "etsp_teach.playground.requests", "archives": []}
    for package in PYODIDE, CODEMIRROR:
        if assets:
            yield from _copied(package, assets)
        site[package.name] = package.address(assets)
    yield "index.html", playground_page(start, {"site": site})
    yield "worker.js", (Path(__file__).with_name("templates") / "worker.js").read_bytes()
    yield "etsp_teach.zip", _python_code()


def _python_code() -> bytes:
    libraries = LIBRARIES | (FOR_WORKBOOKS if find_spec("openpyxl") else {})
    ours = package_files("etsp_teach", (".py", ".html", ".css", ".js"))
    files = {name: content for name, content in ours if not name.startswith(LEFT_OUT)}
    return zipped(files | dict(library_files(libraries)))


def _copied(package: NpmPackage, assets: Path) -> Iterator[tuple[str, bytes]]:
    modules = assets / "node_modules" if (assets / "node_modules").is_dir() else assets
    folder, cure = modules / package.name, f"In {assets}, run: {NPM_INSTALL}"
    for name in "package.json", *package.files:
        if not (folder / name).is_file():
            raise InputError(f"there is no {folder / name}. {cure}")
    try:
        version = json.loads((folder / "package.json").read_bytes())["version"]
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{folder / 'package.json'} gives no version. {cure}") from None
    if version != package.version:
        message = f"{package.name} is at {version}, but the site is tested with {package.version}."
        warnings.warn(f"{message} {cure}", EtspWarning, stacklevel=2)
    for name in package.files:
        yield f"{package.name}/{name}", (folder / name).read_bytes()
