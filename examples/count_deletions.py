"""How many edges does a merge add, only for a later one to delete? Count them in the trace."""

import etsp_teach as et

print("| cities | vertical cuts | alternating cuts |")
print("| ---: | ---: | ---: |")
for n in 100, 1000, 5000:
    cities = et.random_points(n, seed=0)
    traces = [
        et.triangulate(cities, cuts, trace=True).trace for cuts in ("vertical", "alternating")
    ]
    vertical, alternating = (sum(e.kind == "edge_delete" for e in trace) for trace in traces)
    print(f"| {n:,} | {vertical:,} | {alternating:,} |")
