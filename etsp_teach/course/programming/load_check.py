"""Refuses at home what marking would not load. All below the imports is copied into their file."""

import builtins
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def load_as_marking_does(module: str, given: list[str], seconds: int, output: int) -> None:
    """Marking imports your file alone, in an empty folder, with only the standard library."""
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory() as folder:
        for name in module, *given:
            source = Path(__file__).with_name(f"{name}.py")
            Path(folder, source.name).write_bytes(source.read_bytes())
        script = (
            "import os, site, sys, time; site.setquit(); sys.path.append(''); start = time.time()\n"
            f"import {module}\n"
            f"assert time.time() - start < {seconds}, 'It takes too long to load.'\n"
            "print('\\nloaded', flush=True); os._exit(0)"
        )
        command = [sys.executable, "-I", "-S", "-X", "utf8", "-c", script]
        try:
            ended = subprocess.run(
                command, cwd=folder, input=b"", capture_output=True, timeout=10 * seconds
            )
            cause = ended.stderr[-600:].decode(errors="replace") or "It calls exit()."
            if len(ended.stdout) > output:
                cause = "It prints too much."
            elif ended.stdout.rstrip().endswith(b"\nloaded"):
                cause = ""
        except subprocess.TimeoutExpired:
            cause = "It never finishes loading."
    if cause:
        raise RuntimeError(
            f"Marking cannot load {module}.py.\n{cause}\nHint: use only the standard library, and "
            'put code that tries things out under `if __name__ == "__main__":`.'
        )
    usual_import, allowed = builtins.__import__, {*sys.stdlib_module_names, module, *given}

    def checked_import(name: str, globals: Any = None, *rest: Any, **named: Any) -> Any:
        """The same rule, for an import that stands inside one of your functions."""
        if (globals or {}).get("__name__") == module and name.partition(".")[0] not in allowed:
            raise ModuleNotFoundError(f"marking has only the standard library, and so no {name}")
        return usual_import(name, globals, *rest, **named)

    vars(builtins)["__import__"] = checked_import
