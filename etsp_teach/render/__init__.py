"""Everything that people see, made from a trace. Nothing here runs an algorithm.

state at a step ─┬─ story/    caption, pseudocode, live structure ─┬─ terminal
                 └─ scenes/   what to show, by meaning             ├─ layouts ─ svg ─ export
                       └─ drawing/   where it goes, in pixels ─────┴─ player
"""
