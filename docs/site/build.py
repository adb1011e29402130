"""Build the docs as a static site: python docs/site/build.py [FOLDER] [--assets DIR]"""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from sphinx.cmd.build import build_main

from etsp_teach.cli.main import main as etsp_teach
from etsp_teach.support.errors import EtspError
from etsp_teach.support.files import write_folder

SETTINGS = Path(__file__).resolve().parent
DOCS = SETTINGS.parent
ROOT = DOCS.parent


def main() -> None:
    parser = ArgumentParser(description="Build the docs as a static site.")
    parser.add_argument(
        "folder", nargs="?", type=Path, default=ROOT / "build" / "site", help="default: build/site"
    )
    parser.add_argument(
        "--assets", type=Path, metavar="DIR", help="an npm install, for an offline playground"
    )
    args = parser.parse_args()
    folder, assets = args.folder.resolve(), args.assets and args.assets.resolve()
    os.chdir(ROOT)  # the players name their files from here
    # The site is built aside, so that a failure leaves the last good one as it was.
    with TemporaryDirectory() as aside:
        site = Path(aside, "site")
        add_playground(site / "playground", assets)
        options = ["--quiet", "--fail-on-warning", "-c", SETTINGS, "-d", Path(aside, "cache")]
        failed = build_main([*map(str, [*options, DOCS, site])])
        broken = sorted(set(broken_links(site)))
        if failed or broken:
            sys.exit("\n".join([*broken, "The site was not written. Mend the faults above."]))
        files = (path for path in site.rglob("[!.]*") if path.is_file())
        write_folder(folder, ((f.relative_to(site).as_posix(), f.read_bytes()) for f in files))
    print(f"Wrote {folder}. To read it, run this and open the address that it prints:")
    print(f'  python -m http.server --bind 127.0.0.1 --directory "{folder}"')


def add_playground(folder: Path, assets: Path | None) -> None:
    options = ["--assets", str(assets)] if assets else []
    with redirect_stdout(io.StringIO()):
        if status := etsp_teach(["playground", "--site", str(folder), *options]):
            sys.exit(status)


def broken_links(site: Path) -> Iterator[str]:
    """Read the finished pages, so that links in raw HTML are checked with the rest."""
    pages = {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in site.glob("*.html")}
    ids = {}
    for path, page in pages.items():
        for tag in page.select("[href], [src]"):
            link = tag.get("href", tag.get("src"))
            address = urlsplit(link)
            if address.scheme or address.netloc:
                continue
            target = site / unquote(address.path) if address.path else path
            if not target.is_file():
                yield f"{path.stem}.md: the link to {link} leads to no file"
            elif address.fragment:
                if target not in ids:
                    read = pages.get(target) or BeautifulSoup(target.read_bytes(), "html.parser")
                    ids[target] = {each["id"] for each in read.select("[id]")}
                if unquote(address.fragment) not in ids[target]:
                    yield f"{path.stem}.md: the link to {link} leads to no such heading or lines"


if __name__ == "__main__":
    try:
        main()
    except EtspError as error:
        sys.exit(f"error: {error}")
