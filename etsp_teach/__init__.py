"""Divide-and-conquer Delaunay triangulation and Heuristic C, step by step."""
