"""Everything that people see, made from a trace. Nothing here runs an algorithm.

steps.py ─┬─ text/ ───────────────┬─ layouts/ ─ output/    a file
          └─ scenes/ ─ drawing/ ──┴─ player/               a page
"""
