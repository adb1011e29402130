"""A plane graph, kept as the ring of neighbours round each city. Every operation is O(1)."""


class Rings:
    r"""`ccw[v][a]` is v's next neighbour counterclockwise from a, and `cw[v][a]` clockwise.

    .      b
           |            ccw[v] == {a: b, b: c, c: a}
           v --- a       cw[v] == {b: a, c: b, a: c}
          /
         c
    """

    def __init__(self, size: int) -> None:
        self.ccw: list[dict[int, int]] = [{}] * size  # `start` gives each city rings of its own
        self.cw: list[dict[int, int]] = [{}] * size

    def start(self, city: int, first: int, last: int) -> None:
        """Give a city its first two neighbours, or the same one twice if it has only one."""
        self.ccw[city] = {first: last, last: first}
        self.cw[city] = {first: last, last: first}

    def connect(self, a: int, b: int, after: int, before: int) -> None:
        """Add edge a-b. Going counterclockwise, b follows `after` round a; a precedes `before`."""
        ccw, cw = self.ccw[a], self.cw[a]
        following = ccw[after]
        ccw[after] = cw[following] = b
        cw[b], ccw[b] = after, following

        ccw, cw = self.ccw[b], self.cw[b]
        preceding = cw[before]
        ccw[preceding] = cw[before] = a
        cw[a], ccw[a] = preceding, before

    def disconnect(self, a: int, b: int) -> None:
        """Remove edge a-b, and close the gap in both rings."""
        ccw, cw = self.ccw[a], self.cw[a]
        preceding, following = cw.pop(b), ccw.pop(b)
        ccw[preceding], cw[following] = following, preceding

        ccw, cw = self.ccw[b], self.cw[b]
        preceding, following = cw.pop(a), ccw.pop(a)
        ccw[preceding], cw[following] = following, preceding
