"""One's own method or worksheet from a file, named as FILE.py or FILE.py:NAME."""

import inspect
import linecache
import re
import sys
from contextlib import suppress
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, ModuleType

from etsp_teach.io import decode, read_bytes
from etsp_teach.own_methods.run import Function, TooLong, arguments_for, described
from etsp_teach.own_methods.source import (
    called_from,
    line_in,
    named_calls,
    telling_where,
    undecorated,
)
from etsp_teach.support.errors import InputError, MethodError, StoppedMethod
from etsp_teach.support.wording import listed

MODULE = "_own_method_"  # before its name, so that a file called random.py replaces no module
_FILE_AND_NAME = re.compile(r"(.+\.py)(?::(.+))?", re.IGNORECASE | re.DOTALL)


def file_and_name(method: str) -> tuple[Path, str | None] | None:
    """None if this names no Python file.

    >>> file_and_name("mine.py:greedy")[1], file_and_name("stewart")
    ('greedy', None)
    """
    match = _FILE_AND_NAME.fullmatch(method)
    return (Path(match[1]), match[2]) if match else None


def load_method(path: Path, name: str | None = None) -> Function:
    """Run the file, as an import would, and return the function."""
    return function_in(load_module(path), name, path.name)


def load_module(path: Path) -> ModuleType:
    data, shown_name = read_bytes(path)
    try:
        text = decode_source(data)
    except (SyntaxError, UnicodeError):  # PowerShell saves as UTF-16, which Python does not read
        text = decode(data, shown_name)
    folder = str(path.resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)  # so that it can import the files beside it
    return run_source(text, str(path.resolve()))


def run_source(text: str, path: str) -> ModuleType:
    """The module that this text makes. Its slides show the text, whatever becomes of the file."""
    text, file = re.sub(r"\r\n?", "\n", text), Path(path).name
    linecache.cache[path] = len(text), None, [f"{line}\n" for line in text.split("\n")], path
    module = ModuleType(MODULE + Path(path).stem)
    module.__file__ = path
    sys.modules[module.__name__] = module  # where dataclasses look for it
    try:
        with telling_where(path, file):
            exec(compile(text, path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit, TooLong, KeyboardInterrupt) as error:
        line, why = line_in(path, error), described(error)
        inside = "".join(f", in {name}" for name, _ in named_calls(path, error)[:1])
        if isinstance(error, SyntaxError) and error.filename == path:
            line, why = error.lineno, f"{type(error).__name__}: {error.msg}."
        where = f"{file}, line {line}{inside}" if line else file
        failure = MethodError(f"{where}: {why}{called_from(path, error)}", line=line)
        raise StoppedMethod(failure) if isinstance(error, KeyboardInterrupt) else failure from error
    return module


def function_in(module: ModuleType, name: str | None, file: str) -> Function:
    """The function of that name, or else the only one of the module that can be meant."""
    public = {
        its_name: value
        for its_name, value in vars(module).items()
        if (inspect.isfunction(value) or inspect.isfunction(getattr(value, "__wrapped__", None)))
        and getattr(value, "__module__", None) == module.__name__
        and not its_name.startswith("_")
    }
    if name is None:
        public = _methods_among(public, module)
    if name is None and len(public) == 1:
        [name] = public
    function: Function | None = vars(module).get(name or "")
    if callable(function):
        return function
    if not public:
        raise InputError(f"{file} has no public function. Define one: def mine(cities, record):")
    problem = (
        f"has no function {name!r:.40}"
        if name
        else "has more than one public function that could be the method"
    )
    raise InputError(
        f"{file} {problem}. Choose from {listed(list(public))}, as in {file}:{list(public)[-1]}; "
        "or start the names of the helpers with an underscore."
    )


def _methods_among(functions: dict[str, Function], module: ModuleType) -> dict[str, Function]:
    """Leave out the helpers, which cannot be called as a method is, or which a method uses."""
    cities, record = object(), object()
    takes: dict[str, list[str]] = {}  # the parameter, if any, that would be given the record
    for name, function in functions.items():
        with suppress(MethodError):
            given = arguments_for(function, name, cities, record).arguments
            takes[name] = [parameter for parameter, value in given.items() if value is record]
    able = [name for name in takes if takes[name] in ([], ["record"])] or list(takes)
    used = set[str]()
    for name in able:
        names = _names_used(name, module) - {name}
        # One that has no record to pass on can only be trying a method out.
        is_a_trial = not takes[name] and any(takes.get(other) == ["record"] for other in names)
        used |= {name} if is_a_trial else names
    chosen = [name for name in able if name not in used] or able or functions
    return {name: functions[name] for name in chosen}


def _names_used(name: str, module: ModuleType) -> set[str]:
    """By this function, and by those of the module that it leads to."""
    found: set[str] = set()
    waiting = [vars(module)[name]]
    for item in waiting:  # which grows as we go
        if isinstance(item, CodeType):
            waiting += [*item.co_consts, *map(vars(module).get, {*item.co_names} - found)]
            found.update(item.co_names)
        elif callable(item) and getattr(item, "__module__", None) == module.__name__:
            waiting.append(getattr(inspect.unwrap(undecorated(item)), "__code__", None))
    return found
