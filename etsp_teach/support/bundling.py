"""The package and its libraries in a zip, to run where nothing is installed.

They are all pure Python. In the zip, code lies under lib/ and the licences under licences/.
"""

import io
import zipfile
from collections.abc import Container, Iterator, Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from etsp_teach.support.errors import EtspError
from etsp_teach.support.files import SIGNATURE

Files = Iterator[tuple[str, bytes]]

# Each distribution that running and drawing a method imports, with its packages.
LIBRARIES = {
    "attrs": ("attr", "attrs"),
    "jinja2": ("jinja2",),
    "markupsafe": ("markupsafe",),
    "svgwrite": ("svgwrite",),
}


def package_files(name: str, endings: Container[str] = (".py",)) -> Files:
    spec = find_spec(name)
    if not (spec and spec.origin):
        raise EtspError(f"cannot pack {name}: it is not installed")
    if spec.submodule_search_locations is None:  # a single module
        yield f"lib/{name}.py", Path(spec.origin).read_bytes()
        return
    folder = Path(spec.origin).parent
    for path in sorted(folder.rglob("*")):
        if path.suffix in endings:
            yield f"lib/{name}/{path.relative_to(folder).as_posix()}", path.read_bytes()


def library_files(libraries: Mapping[str, tuple[str, ...]]) -> Files:
    for library, packages in libraries.items():
        for file in metadata.files(library) or ():
            if file.name.upper().startswith("LICEN") and Path(str(file.locate())).is_file():
                yield f"licences/{library}/{file.name}", file.read_binary()
        for package in packages:
            yield from package_files(package)


def zipped(files: Mapping[str, bytes], executable: Container[str] = (), level: int = 6) -> bytes:
    """The same files give the same bytes. `level` runs from 1, the quickest, to 9, the smallest."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.comment = SIGNATURE.encode()
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, or the permissions are ignored
            entry.external_attr = (0o100755 if name in executable else 0o100644) << 16
            writer.writestr(entry, content, zipfile.ZIP_DEFLATED, level)
    return archive.getvalue()
