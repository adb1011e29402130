"""Solve a random instance with each quick method, and see how far each is from the best tour."""

import etsp_teach as et

cities = et.random_points(14, seed=1)
best = et.solve(cities, method="exact")

for method in "c", "stewart", "farthest-insertion", "nearest-neighbor":
    tour = et.solve(cities, method=method)
    print(f"{method:20}{tour.length:8.1f}{tour.length / best.length - 1:+8.1%}")
