def nearest(cities, record):
    """Go to the nearest city"""
    order = [0]
    left = list(range(1, len(cities)))
    while left:
        here = order[-1]
        there = min(left, key=lambda c: cities.distance(here, c))
        left.remove(there)
        record.watch(cities_left=len(left))
        record.add_edge(here, there, why="It is nearest.")
        order.append(there)
    return order
