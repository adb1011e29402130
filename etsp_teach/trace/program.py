"""What a trace keeps of one's own method: its name, and the source of the steps that it took."""

from attrs import frozen


@frozen
class Definition:
    """The text of one function. It is only ever shown, and never run."""

    first_line: int
    lines: tuple[str, ...]

    def holds(self, line: int) -> bool:
        return self.first_line <= line < self.first_line + len(self.lines)


@frozen
class Program:
    """`source` starts with the method itself, and goes on with any helpers that recorded a step.

    It is empty if the source could not be found.
    """

    name: str
    title: str
    file: str  # its name, without the folder; or "" for code that is in no file
    source: tuple[Definition, ...] = ()
