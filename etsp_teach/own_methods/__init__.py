"""Running a function that a student wrote, as a method of their own.

run.py calls it and turns its mistakes into a MethodError, record.py is the `record` that it is
given, source.py finds its text, and loading.py finds it in a file. results.py checks what it
returns.
"""

from etsp_teach.own_methods.run import Function, OwnRun

__all__ = ["Function", "OwnRun"]
