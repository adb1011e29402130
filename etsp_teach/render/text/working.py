"""The numbers that a question needs, and its arithmetic, set out as in the lessons.

Every sum is done on the numbers as they are shown, so a student's own sums match them. Numbers are
rounded to be short, but they get more digits until they lead to the decision that the run made.
"""

from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from itertools import pairwise

from attrs import evolve, frozen

from etsp_teach.render.questions import Question
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev

ARITHMETIC = Context(prec=120, rounding=ROUND_HALF_UP)  # the longest product is exact in this
SHORT = 5  # digits of a difference of coordinates, few enough to leave unrounded
CIRCLE_DIGITS, DISTANCE_DIGITS = 3, 4  # what a longer one is rounded to
EXTRA_DIGITS = range(6)
TOO_CLOSE = "This is too close to call from the numbers shown. The program uses more digits."
GLUE = "\N{NO-BREAK SPACE}"
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

Place = tuple[Decimal, Decimal]
Places = dict[int, Place]
Row = Sequence[str]


@frozen
class Arithmetic:
    """A heading, and whichever of these it has: a list of facts, a table, and sentences."""

    title: str
    facts: Sequence[str] = ()
    columns: Row = ()
    rows: Sequence[Row] = ()
    notes: Sequence[str] = ()
    chosen: int | None = None  # the row that wins


def worked(step: Step, asked: Question) -> tuple[Arithmetic, Arithmetic]:
    """What is given with the question, and the working that comes with its answer."""
    with localcontext(ARITHMETIC):
        match step.event:
            case ev.CircleTest() as test:
                return _circle_test(step, test)
            case ev.ChainLink((first, end, joined, freed)):
                return _chain_link(step, first, end, joined, freed)
            case ev.Extend((here, _)) if step.trace.tour_method.is_optimal:
                return _rest_of_the_tour(step, here)
        is_detour = len(asked.options[0].place) == 2
        return _detours(step, asked) if is_detour else _distances(step, asked)


def _circle_test(step: Step, test: ev.CircleTest) -> tuple[Arithmetic, Arithmetic]:
    def lines(at: Places) -> list[tuple[Place, Place, Place, Decimal, Decimal]]:
        a, b, c = (_minus(at[city], at[test.point]) for city in test.circle)
        rounds = (a, b, c), (b, c, a), (c, a, b)
        return [(p, q, r, _square(p), q[0] * r[1] - q[1] * r[0]) for p, q, r in rounds]

    def is_clear(at: Places) -> bool:
        total = sum(square * cross for *_, square, cross in lines(at))
        turn = sum(cross for *_, cross in lines(at))
        return turn > 0 and (total > 0 if test.inside else total < 0)

    at, given = _coordinates(step, [*test.circle, test.point], CIRCLE_DIGITS, is_clear)
    rows, products = [], []
    for city, (p, q, r, square, cross) in zip(test.circle, lines(at), strict=True):
        products.append(square * cross)
        crossed = f"cross({_pair(q)}, {_pair(r)}) ={GLUE}{_text(cross)}"
        rows.append([step.name(city), _pair(p), _text(square), crossed, _text(products[-1])])
    name = step.name(test.point)
    sign, where = ("positive", "inside") if test.inside else ("negative", "outside")
    verdict = f"It is {sign}"
    if not is_clear(at):
        verdict = f"Rounding hides the sign. For the numbers as stored, the exact total is {sign}"
    moved, squares = f"minus{GLUE}{name}", f"x²{GLUE}+{GLUE}y²"
    total = _text(sum(products, Decimal()))
    return given, Arithmetic(
        f"Is {name} inside the circle through {step.names(test.circle)}?",
        columns=["city", moved, squares, "cross product of the next two", "product"],
        rows=rows,
        notes=[
            f"The total is {_terms(products, _text)} = {total}. {verdict}, so {name} is {where}."
        ],
    )


def _detours(step: Step, asked: Question) -> tuple[Arithmetic, Arithmetic]:
    is_ratio = asked.kind == "pop" or step.scoring.is_ratio
    detours = [(option.place[0], option.city, option.place[1]) for option in asked.options]
    distance = step.trace.cities.distance
    lengths = [[distance(i, k), distance(k, j), distance(i, j)] for i, k, j in detours]

    def attempt(extra: int) -> tuple[list[list[Decimal]], list[Decimal]]:
        shown = [[_rounded(length, extra) for length in three] for three in lengths]
        scores = [(ik + kj) / ij if is_ratio else ik + kj - ij for ik, kj, ij in shown]
        return shown, [_rounded(score, extra) for score in scores]

    clear = (each for each in map(attempt, EXTRA_DIGITS) if _is_least(each[1], asked.answer))
    shown, scores = next(clear, attempt(0))
    warnings = [] if _is_least(scores, asked.answer) else [TOO_CLOSE]
    edge = "edge" if asked.kind == "pop" else "best edge"
    form, score = ("({} + {}) / {}", "cost ratio") if is_ratio else ("{} + {} − {}", "added length")
    given, rows = [], []
    for (i, k, j), three, value in zip(detours, shown, scores, strict=True):
        names, texts = [step.edge((i, j)), step.name(k)], list(map(_length, three))
        given.append([*names, *texts])
        rows.append([*names, f"{form.format(*texts)} = {_length(value)}"])
    terms = "d(i, k)", "d(k, j)", "d(i, j)"
    columns = [f"{edge} i–j", "city k", *terms]
    return Arithmetic(
        "Distances, rounded", columns=columns, rows=given, notes=warnings
    ), Arithmetic(
        f"The least {score} wins",
        columns=[edge, "city", form.format(*terms)],
        rows=rows,
        chosen=asked.answer,
    )


def _distances(step: Step, asked: Question) -> tuple[Arithmetic, Arithmetic]:
    """Here the distances would be the answer, so the coordinates are given."""
    is_insertion = isinstance(step.event, ev.Select)
    sign = -1 if is_insertion and step.scoring.greatest_wins else 1
    pairs = [(option.city, option.place[0]) for option in asked.options]

    def lengths(at: Places) -> list[Decimal]:
        return [_rounded(_square(_minus(at[a], at[b])).sqrt()) for a, b in pairs]

    def is_clear(at: Places) -> bool:
        return _is_least([sign * length for length in lengths(at)], asked.answer)

    in_play = [*(other for _, other in pairs), *(city for city, _ in pairs)]
    at, given = _coordinates(step, in_play, DISTANCE_DIGITS, is_clear)
    if is_insertion:
        both = [[f"{step.name(city)} {_pair(at[city])}" for city in pair] for pair in pairs]
        given = evolve(given, facts=(), columns=["city", "its nearest on the tour"], rows=both)
    rows = []
    for (a, b), length in zip(pairs, lengths(at), strict=True):
        x, y = (_text(abs(side)) for side in _minus(at[a], at[b]))
        rows.append([step.name(a), step.name(b), f"√({x}² + {y}²) = {_length(length)}"])
    title = f"The {'least' if sign > 0 else 'greatest'} distance wins"
    return given, Arithmetic(
        title, columns=["city", "from", "distance"], rows=rows, chosen=asked.answer
    )


def _rest_of_the_tour(step: Step, here: int) -> tuple[Arithmetic, Arithmetic]:
    later = step.trace.events[step.number - 1 :]
    route = [here, *(event.edge[1] for event in later if isinstance(event, ev.Extend))]
    start, home = step.name(here), step.name(route[-1])
    task = f"No one distance decides this. Find the shortest way from {start} through the rest"
    at, given = _coordinates(step, sorted(set(route)), DISTANCE_DIGITS)
    given = evolve(given, notes=[f"{task} to {home}."])
    lengths = [_rounded(_square(_minus(at[a], at[b])).sqrt()) for a, b in pairwise(route)]
    notes = [
        f"{step.edge(route)} has length {_sum(lengths)}.",
        "The table of best paths shows that no other order is shorter.",
    ]
    return given, Arithmetic("The rest of the shortest tour", notes=notes)


def _chain_link(
    step: Step, first: int, end: int, joined: int, freed: int
) -> tuple[Arithmetic, Arithmetic]:
    edges = (first, end), (end, joined), (joined, freed)
    broken, added, then = (_rounded(step.trace.cities.distance(*edge)) for edge in edges)
    old, new, last = map(step.edge, edges)
    hint = f"Follow the path from {step.name(end)} until it reaches {step.name(joined)}."
    notes = [
        f"The path reaches {step.name(joined)} from {step.name(freed)}. So {new} closes a loop, "
        f"and breaking {last} opens it.",
        f"With rounded lengths, the running gain is {old}, less {new}, plus {last}: "
        f"{_sum([broken, -added, then])}.",
    ]
    return Arithmetic("No distance decides this", notes=[hint]), Arithmetic(
        "Open the loop", notes=notes
    )


def _coordinates(
    step: Step,
    cities: Iterable[int],
    digits: int,
    is_clear: Callable[[Places], bool] = lambda at: True,
) -> tuple[Places, Arithmetic]:
    """As they were typed if that is short, or else with `digits` or more in their differences."""
    stored = {city: step.trace.cities.coordinates[city] for city in cities}
    typed = {city: (Decimal(repr(x)), Decimal(repr(y))) for city, (x, y) in stored.items()}
    # Each of these is a power of ten: that of the widest difference, and of the last digit.
    top = max(max(axis) - min(axis) for axis in zip(*typed.values(), strict=True)).adjusted()
    last = min(int(v.normalize().as_tuple().exponent) for at in typed.values() for v in at if v)
    first = last if top - last < SHORT else top + 1 - digits
    if top < SHORT:
        first = min(first, 0)
    unit = 0 if first <= 0 and top >= -2 else first

    def attempt(extra: int) -> Places:
        def shown(value: float) -> Decimal:
            return round(Decimal(value).scaleb(-unit), unit - first + extra)

        return {city: (shown(x), shown(y)) for city, (x, y) in stored.items()}

    at = next(filter(is_clear, map(attempt, EXTRA_DIGITS)), None) or attempt(0)
    title = "Coordinates"
    if any(tuple(float(v.scaleb(unit)) for v in at[city]) != stored[city] for city in at):
        title += ", rounded"
    if unit:
        title += f", in units of 10{str(unit).translate(RAISED) if unit != 1 else ''}"
    facts = [f"{step.name(city)} {_pair(place)}" for city, place in at.items()]
    return at, Arithmetic(title, facts, notes=[] if is_clear(at) else [TOO_CLOSE])


def _is_least(scores: Sequence[Decimal], answer: int) -> bool:
    return all(score > scores[answer] for index, score in enumerate(scores) if index != answer)


def _minus(a: Place, b: Place) -> Place:
    return a[0] - b[0], a[1] - b[1]


def _square(place: Place) -> Decimal:
    return place[0] * place[0] + place[1] * place[1]


def _rounded(value: float | Decimal, extra: int = 0) -> Decimal:
    """To the lessons' two decimals, or to three figures if it is very large or small."""
    number = Decimal(value)
    top = number.adjusted()
    return round(number, extra + (2 if 0 <= top < 9 else 2 - top))


def _text(number: Decimal) -> str:
    """Every digit, with no needless zero, and a true minus sign."""
    return f"{number.normalize():f}".replace("-", "−") if number else "0"


def _length(number: Decimal) -> str:
    is_plain = not number or -5 < number.adjusted() < 9
    return _text(number) if is_plain else f"{number.normalize():e}".replace("-", "−")


def _pair(place: Place) -> str:
    return f"({_text(place[0])},{GLUE}{_text(place[1])})"


def _terms(terms: Sequence[Decimal], text: Callable[[Decimal], str]) -> str:
    """Such as "48 − 40 + 32"."""
    rest = "".join(f" {'−' if term < 0 else '+'} {text(abs(term))}" for term in terms[1:])
    return text(terms[0]) + rest


def _sum(lengths: Sequence[Decimal]) -> str:
    return f"{_terms(lengths, _length)} = {_length(_rounded(sum(lengths, Decimal())))}"
