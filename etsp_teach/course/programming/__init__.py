"""The engine for programming assignments: a student writes code, and hidden checks mark it.

    key ─ exercise.call ─▶ runner ─▶ check_process/ (loads, calls, counts)
                                        │ what it returned
    marks ◀─ feedback ◀─ exercise.judge ◀┘

playing.py runs a student's file in this process, and makes a trace of what the same judges say.

Each assignment's own folder, in ../built_in/, holds its starter, model, hand-out, checks and
judge. Nothing here imports one.
"""
