"""The content of many steps, packed small.

Steps go in chunks. A chunk holds each distinct fragment of markup once, and each step lists its
fragments by number, so only what changes takes room. Any step needs just its own chunk unpacked.
"""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator

from etsp_teach.render.player.content import MARKUP, Content

CHUNK_BYTES, CHUNK_STEPS = 300_000, 100


class Fragments(dict[str, int]):
    """Numbers each fragment the first time that it is looked up."""

    size = 0

    def __missing__(self, fragment: str) -> int:
        self.size += len(fragment)
        number = self[fragment] = len(self)
        return number


def packed(contents: Iterable[tuple[int, Content]]) -> Iterator[dict[str, object]]:
    """The chunks for these steps, each given by its number and its content."""
    fragments, frames = Fragments(), dict[int, Content]()
    for step, content in contents:
        if fragments.size > CHUNK_BYTES or len(frames) == CHUNK_STEPS:
            yield _chunk(fragments, frames)
            fragments, frames = Fragments(), {}
        for part in content, content.get("question", {}):
            for key in filter(part.__contains__, MARKUP):
                part[key] = list(map(fragments.__getitem__, part[key]))
        frames[step] = content
    yield _chunk(fragments, frames)


def _chunk(fragments: Fragments, frames: dict[int, Content]) -> dict[str, object]:
    text = json.dumps({"fragments": list(fragments), "frames": frames}, separators=(",", ":"))
    return {"last": max(frames), "data": b64encode(zlib.compress(text.encode())).decode()}
