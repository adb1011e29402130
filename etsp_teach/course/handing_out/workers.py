"""Making a large class's copies on all the cores.

A worker is a fresh Python that imports this module and nothing of the user's. `multiprocessing`
would run the user's script again in each, on Windows and macOS, unless it had a main guard.
Whatever a worker fails to deliver is made here instead, so an error is raised in the usual way.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import cycle

from etsp_teach.course.assignment import Assignment, Copy, Student
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.support import progress

MOST_WORKERS = 8
LEAST_SHARE = 16  # copies; fewer do not repay a worker's start
START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def make_copy(assignment: Assignment, version: int, secret: str, student: Student) -> Copy:
    rng = SeededRandom(secret, assignment.name, student.id)
    with progress.listening(None):  # one bar for the class, and none for each little tour
        return assignment.in_format(version).make(student, rng)


@contextmanager
def copies_of(
    assignment: Assignment, version: int, secret: str, students: Sequence[Student]
) -> Iterator[Iterator[Copy]]:
    """The copies, in order. The workers start at once, and end with the block."""
    with ExitStack() as stack:
        count = _worker_count(assignment, len(students))
        workers = []
        with suppress(OSError):  # as where there are no processes, or no more of them
            for _ in range(count):
                workers.append(stack.enter_context(closing(Worker())))
        for number, worker in enumerate(workers):
            worker.send((assignment.name, version, secret, students[number :: len(workers)]))
        delivered = (worker.receive() for worker in cycle(workers))
        yield (
            next(delivered, None) or make_copy(assignment, version, secret, student)
            for student in students
        )


def _worker_count(assignment: Assignment, copies: int) -> int:
    # An instructor's own code stays in their process, for their file is to be run only once.
    is_built_in = ASSIGNMENTS.get(assignment.name) is assignment
    has_python = sys.executable and not getattr(sys, "frozen", False)
    count = min(cores(), MOST_WORKERS, copies // LEAST_SHARE)
    return count if is_built_in and has_python and count > 1 else 0


def cores() -> int:
    """Those that this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


class Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # Ctrl-C reaches it too, and it would print a traceback
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def send(self, job: object) -> None:
        """Through a pipe, for others can read a command line, and the job holds the secret."""
        assert self.process.stdin
        with suppress(OSError), self.process.stdin as pipe:
            pickle.dump(job, pipe)

    def receive(self) -> Copy | None:
        """Its next copy, or None once it has failed."""
        assert self.process.stdout
        try:
            copy: Copy = pickle.load(self.process.stdout)
        except Exception:  # a stream that is cut short or garbled may raise almost anything
            self.close()
            return None
        return copy

    def close(self) -> None:
        with suppress(OSError), self.process:  # which closes the pipes, and waits
            self.process.kill()


def serve() -> None:
    """A worker's whole life. A thread does the sending, so that a full pipe holds nothing up."""
    name, version, secret, students = pickle.load(sys.stdin.buffer)
    gc.freeze()  # or each search for cycles would go through all that was imported
    with ThreadPoolExecutor(1) as sender:
        for student in students:
            sender.submit(_send, make_copy(ASSIGNMENTS[name], version, secret, student))


def _send(copy: Copy) -> None:
    try:
        sys.stdout.buffer.write(pickle.dumps(copy))
        sys.stdout.buffer.flush()
    except Exception:  # most likely nobody is listening any more
        os._exit(1)
