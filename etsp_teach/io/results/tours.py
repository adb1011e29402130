"""The tour in a result. It is the reading that names each city once, or comes nearest to that."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import accumulate, chain, pairwise, product
from typing import NamedTuple

from etsp_teach.geometry import Cities, CitiesLike, Pair, as_cities
from etsp_teach.io.messages import notice, notices_on_success, quoted
from etsp_teach.io.results.runs import BY_LABEL, ItemRun, Naming, ResultText, counts_up
from etsp_teach.io.source import Source, read_bytes
from etsp_teach.io.tsplib.distances import rounded_length
from etsp_teach.io.tsplib.format import check_dimension
from etsp_teach.io.tsplib.problems import node_ids
from etsp_teach.support.errors import InputError
from etsp_teach.tours import tour_length

_CURE = "Check that the tour is complete and belongs to these cities."
_TOUR = re.compile(r"(tour|path|route|order)$", re.I)
_LENGTH = re.compile(r"len|dist|cost|objective|total$", re.I)
_POSITIONS = re.compile(r",|\W*(order|pos|stop|step|index|rank|visit)\w*\W+\w", re.I)  # a header
_INITIAL = re.compile(r"initial|start|before|original", re.I)

Split = tuple[list[ItemRun], list[ItemRun]]  # the runs of a tour, and the others


class TourReading(NamedTuple):
    naming: Naming
    runs: list[ItemRun]  # whose items are the visits, in order
    others: list[ItemRun]
    mistakes: int  # cities that are missing, and visits that are not wanted

    @property
    def visits(self) -> Iterator[tuple[int, str]]:
        """Each with its line."""
        return ((run.line, item) for run in self.runs for item in run.items)

    @property
    def order(self) -> list[int]:
        """Less the visits that name no city."""
        index = self.naming.cities
        return [index[item] for run in self.runs for item in run.items if item in index]

    def claim(self, size: int, length: float) -> str | None:
        """The length that the file gives: the last so named, or else a number by itself."""
        uses = Counter(run.words for run in self.others)  # one on every line is an edge's
        named = [
            run
            for run in self.others
            if _LENGTH.search(run.words) and not _INITIAL.search(run.words)
            if uses[run.words] < max(3, size - 1)
        ]
        beside = {run.line for run in self.runs}  # one beside every city is an edge's too
        bare = [
            run
            for run in self.others
            if run.line not in beside or len(beside) < max(3, size - 1)
            if not run.line_words and {*run.items} != {str(size)} and len(run.items) <= 2
            if run.line <= self.runs[0].line or 0.5 * length < float(run.items[0]) < 2 * length
        ]
        claims = named[-1:] or bare[:1] * (len(bare) < 4)  # more are a report of progress
        return claims[0].items[0] if claims else None

    def doubt(self, size: int) -> str:
        """What else a person might have meant by a tour that reads as valid."""
        first, line = self.runs[0].items, self.runs[0].line
        if any(0.75 * size < len(run.items) < 1.25 * size > 4 for run in self.others):
            return f"it holds several tours, and the one at line {line} was read."
        if size > 3 and len(first) == 1 and self.runs[0].line_words and counts_up(self.runs):
            return f"from line {line} on, it only counts up. Check that this is meant for a tour."
        is_alone = first == [str(size)] and not any(run.line < line for run in self.others)
        if is_alone and self.naming.how == "from 1" and size > 1:
            return f"line {line} was read as city {size}. If it is a count, city 0 is missing."
        return ""


def read_tour(source: Source, cities: CitiesLike) -> tuple[int, ...]:
    """The tour in a file of any layout that `check` reads, as indices into `cities`."""
    cities = as_cities(cities)
    with notices_on_success():
        text = ResultText(*read_bytes(source))
        reading = best_tour(text, cities)
        if reading is None:
            raise InputError(f"{text.name}: this is not a tour, for it names none of the cities.")
        if text.document:
            check_dimension(text.document, len([*reading.visits]))
        if reading.mistakes:
            raise InputError(_first_mistake(text, reading, len(cities)))
        how, ids = reading.naming.how, node_ids(cities)
        if how.startswith("from") and how != f"from {ids[0]}" and not text.is_by_index:
            notice(f"{text.name}: the tour was taken to number the cities by their order, {how}.")
        return tuple(reading.order)


def best_tour(text: ResultText, cities: Cities) -> TourReading | None:
    """None if no reading is mostly made of these cities."""
    readings = (_final_reading(text, naming, cities) for naming in text.namings(cities))
    best = _least_wrong(filter(None, readings))
    if best and not best.mistakes and (doubt := best.doubt(len(cities))):
        notice(f"{text.name}: {doubt}")
    return best


def _least_wrong(readings: Iterable[TourReading]) -> TourReading | None:
    best = None
    for reading in readings:
        if not reading.mistakes:
            return reading
        best = best if best and best.mistakes <= reading.mistakes else reading
    return best


def _final_reading(text: ResultText, naming: Naming, cities: Cities) -> TourReading | None:
    """A program may print each tour that it finds. The last counts, even if it is wrong."""
    runs = [run for run in text.runs(naming) if not run.words.lower().endswith("hull")]
    if not naming.count_in(runs):
        return None
    for start, end in _listings(runs, len(cities)):
        reading = _least_wrong(_readings(runs[start:end], text, naming, cities))
        if reading and _is_tour_long(sum(len(run.items) for run in reading.runs), len(cities)):
            return reading._replace(others=runs[:start] + reading.others + runs[end:])
    return _least_wrong(_readings(runs, text, naming, cities))


def _listings(runs: list[ItemRun], size: int) -> list[Pair]:
    """Where each of several lists of cities starts and ends in the runs, the likeliest first.

    A list starts with a long line, or after words such as "Best tour:". It may run over lines.
    """
    counts = [0 if run.is_remark else len(run.items) for run in runs]
    before = [0, *accumulate(counts)]
    long = {at for at, count in enumerate(counts) if count > max(4, 0.75 * size)}
    headed = {at for at, run in enumerate(runs) if run.words and counts[at] > 2}
    starts = sorted(headed | long - {at + 1 for at in headed - long})
    spans = []
    for start, end in pairwise([0, *starts, len(runs)]):
        has_another = start in long and before[end] - before[start + 1] > 0.75 * size
        spans += [(start, start + 1), (start + 1, end)] if has_another else [(start, end)]
    spans = [(start, end) for start, end in spans if before[end] - before[start] > 0.75 * size]
    if len(spans) == 1 and spans[0][0] < 3:  # what stands before it may be a part of it
        return []
    return sorted(spans, key=lambda at: (bool(_INITIAL.match(runs[at[0]].words[1:])), -at[0]))


def _is_tour_long(visits: int, size: int) -> bool:
    return 0.75 * size < visits < 1.25 * size + 1


def _readings(
    runs: list[ItemRun], text: ResultText, naming: Naming, cities: Cities
) -> Iterator[TourReading]:
    pairs = [run for run in runs if len(run.items) == 2 and not run.line_words]
    if len(pairs) > 2 and counts_up(pairs) and not _may_be_edges(pairs, text):
        stops = [run._replace(items=run.items[1:]) for run in pairs]
        splits: Iterable[Split] = [(stops, [run for run in runs if len(run.items) != 2])]
    else:
        splits = chain(_lists(runs, naming, cities), _edge_walks(runs, naming, cities))
    for body, others in splits:
        items = [*chain.from_iterable(run.items for run in body)]
        if len(items) > len(cities) and items[0] == items[-1]:  # it spells out the way home
            *body, last = body
            body += [last._replace(items=last.items[:-1])] * (len(last.items) > 1)
            items.pop()
        if 2 * naming.count_in(body) > len(items):
            found = len(naming.cities.keys() & items)
            yield TourReading(naming, body, others, len(cities) + len(items) - 2 * found)


def is_right_length(claim: str, cities: Cities, order: list[int]) -> bool:
    """To the digits that it has, with the edges rounded or not. Single precision will do."""
    number, length = Decimal(claim.replace("−", "-")), tour_length(cities.coordinates, order)
    last_digit = float(f"1e{number.as_tuple().exponent}")
    if len(number.normalize().as_tuple().digits) <= 6 and number >= 10**6:  # as C++ prints it
        last_digit = max(last_digit, float(number) / 1e5)
    is_near = -last_digit / 2 - 2e-6 * length <= length - float(number) < last_digit + 2e-6 * length
    return is_near or number == rounded_length(cities, order)


def _lists(runs: list[ItemRun], naming: Naming, cities: Cities) -> Iterator[Split]:
    """One for each choice of what stands round the tour."""
    size = len(cities)

    def is_about(run: ItemRun, rest: list[ItemRun]) -> bool:
        """A count, or a length. A number that could be one visit too many is neither."""
        first, is_first = run.items[0], run.line <= rest[0].line
        if run.line_words or len(run.items) > 2:
            return bool(run.line_words) and run.words != rest[0].words
        if first not in naming.cities and not (first.isdecimal() and int(first[:20]) <= size):
            return True
        order = [naming.cities.get(item, 0) for other in rest for item in other.items]
        is_count = is_first and run.items == [str(size)] and run is not rest[0]
        is_flagged = is_first and run.items[1:] in (["0"], ["1"]) and len(rest[0].items) > 2
        return is_count or is_flagged or is_right_length(first, cities, order)

    possible = [run for run in runs if not run.is_remark]
    choices = [[run for run in possible if not run.line_words or len(run.items) > 2]]
    if worded := [run for run in possible if run.line_words and len(run.items) <= 2]:
        # "City 3" on every line, perhaps after "Step 1"; or "Tour: 3" and then the rest.
        groups = defaultdict(list)
        for run in worded:
            groups[run.words].append(run)
        choices.append(max(groups.values(), key=lambda g: (len(g), not counts_up(g))))
        choices.append([run for run in possible if not run.line_words or _TOUR.search(run.words)])
    placed = [run for run in possible if _is_a_city_and_its_place(run.items, naming, cities)]
    if len(placed) > size / 2 and not counts_up(placed):  # or the program has echoed its input
        choices.append([run._replace(items=run.items[:1]) for run in placed])
    for kept in choices:
        has_count = len(kept) > 1 and kept[0].items == [str(size)] and len(kept[1].items) > 1
        for before, after in product(range(has_count, 3), range(2)):
            body, edge = kept[before : len(kept) - after], kept[:before] + kept[len(kept) - after :]
            if body and all(is_about(run, body) for run in edge):
                inside = set(map(id, body))
                yield body, [run for run in runs if id(run) not in inside]


def _is_a_city_and_its_place(items: list[str], naming: Naming, cities: Cities) -> bool:
    if len(items) != 3 or items[0] not in naming.cities or naming.how == BY_LABEL:
        return False
    return cities.coordinates[naming.cities[items[0]]] == (float(items[1]), float(items[2]))


def _may_be_edges(pairs: list[ItemRun], text: ResultText) -> bool:
    """Else each is a position in the tour and its city, which need not be counted alike."""
    (first, second), cities = pairs[0].items, [run.items[1] for run in pairs]
    above = next((line for number, line in text.lines if number == pairs[0].line - 1), "")
    if first == second or second == cities[-1] or _POSITIONS.match(above):
        return False
    if is_ambiguous := first == min(cities, key=_by_value):
        notice(
            f"{text.name}, line {pairs[0].line}: these pairs were read as edges. If each is a stop "
            "and its city, put a line above them that says: stop,city"
        )
    return is_ambiguous


def _by_value(number: str) -> tuple[int, str]:
    return len(number), number


def _edge_walks(runs: list[ItemRun], naming: Naming, cities: Cities) -> Iterator[Split]:
    """Rows of two cities and perhaps a length, in any order, as the walk that they make."""
    rows = [run for run in runs if not run.is_remark and len(run.items) in (2, 3)]
    if rows and rows[0].items == [str(len(cities))] * 2:  # linkern's counts of cities and edges
        del rows[0]
    elif all(len(run.items) == 3 and run.items[2] in naming.cities for run in rows):
        return  # they are triangles
    if not len(cities) / 2 < len(rows) < 1.2 * len(cities) + 1:
        return
    at = defaultdict(list)
    for place, run in reversed([*enumerate(rows)]):
        at[run.items[0]].append(place)
        at[run.items[1]].append(place)
    here = next((city for city in reversed(at) if len(at[city]) == 1), rows[0].items[0])
    walk, unused = [ItemRun(rows[0].line, [here])], set(range(len(rows)))
    while at[here]:
        if (place := at[here].pop()) in unused:
            unused.remove(place)
            a, b = rows[place].items[:2]
            here = b if a == here else a
            walk.append(ItemRun(rows[place].line, [here]))
    if len(walk) >= len(cities):  # so each edge that is left over repeats a city
        walk[1:1] = [ItemRun(rows[place].line, rows[place].items[:1]) for place in sorted(unused)]
    yield walk, [run for run in runs if run.line_words and len(run.items) == 1]


def _first_mistake(text: ResultText, reading: TourReading, size: int) -> str:
    visits, seen = [*reading.visits], Counter[str]()
    if len(visits) > size:
        return f"{text.name}, line {visits[size][0]}: the tour has over {size} cities. {_CURE}"
    for line, item in visits:
        seen[item] += 1
        if item not in reading.naming.cities:
            return f"{text.name}, line {line}: there is no city {item[:20]}. {_CURE}"
        if seen[item] > 1:
            return f"{text.name}, line {line}: city {item} is visited twice. {_CURE}"
    lines = {line for line, _ in visits}
    inside = next((run for run in text.number_runs[1:] if run.words and run.line in lines), None)
    stray = f" Line {inside.line} has {quoted(inside.words.strip())} in it." if inside else ""
    return f"{text.name}: the tour has {len(visits)} cities of {size}.{stray} {_CURE}"
