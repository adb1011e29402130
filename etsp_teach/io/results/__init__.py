"""What a program printed as its result: a tour or a triangulation, right or wrong.

runs.py cuts the text into runs of numbers or labels. tours.py and meshes.py then try the few ways
to read those runs, and keep the one that fits the cities best.
"""
