"""The worksheet on Heuristic C: ratios, the queue, stale entries, flips and the catalogue."""
