"""Heuristic C's queue loop, and the backtrack through B2."""
