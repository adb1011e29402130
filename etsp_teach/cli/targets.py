"""Checks on the files that a command will write, made before the work rather than after it."""

import os

from etsp_teach.render.output.formats import format_of
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import check_replaceable


def check_targets(source: str | None, *targets: str | None, picture: str | None = None) -> None:
    """Each may be replaced, and none is the input or another of them. A picture's name must also
    ask for a format that we can write.
    """
    seen = {os.path.realpath(source)} if source else set()
    for target in filter(None, [*targets, picture]):
        if os.path.realpath(target) in seen:
            raise InputError(f"{target} is named twice; give each file a name of its own")
        seen.add(os.path.realpath(target))
        check_replaceable(target)
    if picture:
        format_of(picture)
