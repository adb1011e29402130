"""Commands for the user to copy, written for the shell that they are likely to have."""

import re
import shlex
import shutil
import sys
from pathlib import Path

from etsp_teach.support.wording import printable

IS_WINDOWS = sys.platform == "win32"


def our_command(*arguments: object) -> str:
    """It starts us as the user just did, for their environment may not be activated."""
    script = Path(sys.argv[0])
    program = ["etsp-teach"]
    if script.parts[-2:] == ("etsp_teach", "__main__.py"):
        program = [_as_typed(Path(sys.executable)), "-m", "etsp_teach"]
    elif script.stem == "etsp-teach":
        program = [_as_typed(script)]
    return command_line([*program, *map(str, arguments)])


def command_line(words: list[str]) -> str:
    line = " ".join(map(quoted, words))
    # Without the &, PowerShell would take a quoted program for mere text.
    return f"& {line}" if IS_WINDOWS and line[0] in "\"'" else line


def quoted(word: str) -> str:
    """On Windows, double quotes suit both PowerShell and cmd, which knows no single ones."""
    word = word if word.isprintable() else printable(word)
    if not IS_WINDOWS:
        return shlex.quote(word)
    if re.fullmatch(r"[\w./\\:+-]+", word):
        return word
    if re.search(r'[$`"]', word):  # PowerShell obeys these even within double quotes
        return "'" + word.replace("'", "''") + "'"
    return f'"{word}"'


def _as_typed(program: Path) -> str:
    """Its bare name if the PATH finds it, and else its path, from here if it lies below."""
    program, name = program.absolute(), program.name.removesuffix(".exe")
    if (found := shutil.which(name)) and Path(found).absolute().parent == program.parent:
        return name
    if not program.is_relative_to(Path.cwd()):
        return str(program)
    below = program.relative_to(Path.cwd())
    return f".\\{below}" if IS_WINDOWS else str(below) if below.parent.name else f"./{below}"
