"""The engine for programming assignments: a student writes code, and hidden checks mark it.

    key ─ exercise.call ─▶ runner ─▶ check_process/ (loads, calls, counts)
                                        │ what it returned
    marks ◀─ feedback ◀─ exercise.judge ◀┘

Each assignment's own folder, in ../assignments/, holds its starter, model, hand-out, checks and
judge. Nothing here imports one.
"""
