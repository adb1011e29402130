"""Captions for the lower bound, and for branch and bound."""

from collections import Counter
from collections.abc import Iterable

from etsp_teach.geometry import Pair
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import at_least, bound_sentence, cities, counted
from etsp_teach.trace import events as ev


def wrong_degrees(edges: Iterable[Pair]) -> tuple[list[int], list[int]]:
    """The cities with more than two edges, and those with one."""
    degrees = sorted(Counter(city for edge in edges for city in edge).items())
    return [c for c, count in degrees if count > 2], [c for c, count in degrees if count < 2]


def bound_caption(step: Step) -> str | None:
    state, unit = step.state, step.trace.cities.unit
    many, few = wrong_degrees(state.one_tree)
    match step.event:
        case ev.BoundStart(_, length):
            return (
                f"This tour has length {step.length(length)}. How much shorter could one be? "
                "Every tour is a 1-tree, so none is shorter than the least 1-tree."
            )
        case ev.Penalise(rounds=1) if state.round == 1:
            return (
                f"Raise the penalty at {_some(step, many)}, so that edges there look longer. "
                f"Lower it at {_some(step, few)}, so that edges there look shorter."
            )
        case ev.Penalise(rounds=1):
            return (
                "Move each penalty up where the latest 1-trees had too many edges, and down where "
                "they had too few."
            )
        case ev.Penalise(rounds=0):
            return "That 1-tree is a tour, so no penalty needs to change."
        case ev.Penalise(rounds=rounds):
            return f"After {counted(rounds, 'more round')}, these are the best penalties so far."
        case ev.Confirm(_, value, found):
            outcome = "it is no shorter"
            if found:
                outcome = f"it takes {counted(len(found), 'edge')} that the candidates lacked"
            return (
                f"Find the least 1-tree over all pairs of cities: {outcome}. "
                f"So no tour is shorter than {at_least(value, unit)}."
            )
        case ev.LeastTree(_, value):
            text = f"Under these penalties the least 1-tree gives the value {step.length(value)}."
            if not state.round:
                text = (
                    f"The least 1-tree of the candidate edges has length {step.length(value)}: two "
                    f"edges at {step.name(0)}, and a spanning tree of the rest."
                )
            if not many:
                return f"{text} Every city has two edges, so it is a tour."
            if state.round == 1 and value < (best := state.rounds[0].value):
                return f"{text} The step went too far: the best so far is {step.length(best)}."
            return f"{text} It has too many edges at {_some(step, many)}."
        case ev.BoundDone(length):
            return bound_sentence(length, state.length, unit)
    return None


def search_caption(step: Step) -> str | None:
    state = step.state
    best, node = step.length(state.length), state.nodes[-1].explored
    match step.event:
        case ev.Explore(choices, _, edges, bound):
            start = "The first branch holds every tour."
            if choices:
                edge, is_forced = choices[-1]
                start = f"Take the branch that {'forces' if is_forced else 'forbids'} "
                start += f"{step.edge(edge)}."
            if not edges:
                return f"{start} Drop each edge that no tour shorter than {best} can use."
            return f"{start} Its bound is {step.length(bound)}, and the best tour is {best}."
        case ev.CutOff("bound"):
            return (
                f"Cut this branch off. Its bound, {step.length(node.bound)}, has reached the best "
                f"tour's {best}, so it holds no shorter tour."
            )
        case ev.CutOff():
            return (
                "Cut this branch off. No tour can be made of the edges that are left, so it holds "
                f"none shorter than {best}."
            )
        case ev.BetterTour():
            return (
                f"This 1-tree is a tour, of length {best}. Nothing in its branch is shorter, and "
                "it is now the best tour."
            )
        case ev.DropEdges(left, dropped=dropped):
            return (
                f"Drop each edge that would lift the bound to {best}, or that a forced edge rules "
                f"out. That settles {counted(dropped, 'edge')}, and leaves {len(left):,} free."
            )
        case ev.Divide(edge):
            return (
                f"The bound is still below {best}, so divide the branch in two: the tours without "
                f"{step.edge(edge)}, and those with it."
            )
    return None


def _some(step: Step, chosen: list[int]) -> str:
    return step.names(chosen) if 0 < len(chosen) <= 4 else cities(len(chosen))
