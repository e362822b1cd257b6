"""NeighborCover and GreedyMIS: grow a random maximal independent set, and pick all the rest.

The cover's expected weight is at most twice the optimum (Veldt, Theorem 3.1). One run can be far
worse, as on a star whose centre comes first, so these methods report no bound.
"""

from collections.abc import Iterator

import numpy as np

from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.model import Clock, Graph, Result, Settings, columns
from hitset.model.ragged import Ints

IN_TURN_UP_TO = 2000  # vertices and edges; past that, whole-array rounds are faster


def neighbor_cover(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """One step for each vertex that joins the independent set, and picks its neighbours."""
    order = weighted_shuffle(graph.n, graph.weights, settings.seed)
    chosen, turn = grow(graph, order, clock)
    covered = np.ones(graph.n, dtype=bool)
    covered[chosen] = False
    cover = np.flatnonzero(covered)
    told = [
        columns.each("vertex", chosen),
        columns.lists("pick", turn[cover], cover),
        columns.each("erase", chosen, depth=1),
    ]
    trace = columns.trace_of((problem, graph, settings), ["neighbor-cover"], len(chosen), told)
    return Result.of(trace, bounded=False)


def greedy_mis(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """The same cover as `neighbor_cover` without weights, in one step for each parallel round."""
    order = weighted_shuffle(graph.n, None, settings.seed)
    place = _places(order)
    round_of = np.zeros(graph.n, dtype=np.int32)
    covered = np.zeros(graph.n, dtype=bool)
    count = 0
    for joined, picked in _rounds(graph.n, *_oriented(graph, place), clock):
        round_of[order[joined]] = round_of[order[picked]] = count
        covered[order[picked]] = True
        count += 1
    cover, independent = np.flatnonzero(covered), np.flatnonzero(~covered)
    told = [
        columns.lists("pick", round_of[cover], cover),
        columns.lists("erase", round_of[independent], independent),
    ]
    notes = {index: {"round": index + 1} for index in range(count)}
    run = problem, graph, settings
    trace = columns.trace_of(run, ["mis-round"], count, told, notes=notes)
    return Result.of(trace, bounded=False, details={"rounds": count})


def grow(graph: Graph, order: Ints, clock: Clock) -> tuple[Ints, Ints]:
    """The greedy independent set, in order; and per vertex, which of its members decided it."""
    if graph.n + graph.m <= IN_TURN_UP_TO:
        return grow_in_turn(graph, order)
    return grow_in_rounds(graph, order, clock)


def grow_in_turn(graph: Graph, order: Ints) -> tuple[Ints, Ints]:
    """Algorithm 5: an undecided vertex joins the set, which decides its undecided neighbours."""
    starts, neighbours = (array.tolist() for array in graph.adjacency)
    chosen: list[int] = []
    turn = [-1] * graph.n
    for v in order.tolist():
        if turn[v] < 0:
            for u in (v, *neighbours[starts[v] : starts[v + 1]]):
                if turn[u] < 0:
                    turn[u] = len(chosen)
            chosen.append(v)
    return np.array(chosen, dtype=np.int32), np.array(turn, dtype=np.int32)


def grow_in_rounds(graph: Graph, order: Ints, clock: Clock) -> tuple[Ints, Ints]:
    """The same answer as `grow_in_turn`, with no neighbour lists and no loop over vertices."""
    place = _places(order)
    early, late = _oriented(graph, place)
    independent = np.zeros(graph.n, dtype=bool)
    for joined, _ in _rounds(graph.n, early, late, clock):
        independent[joined] = True
    # A round may cover a vertex before the first of its independent neighbours has joined.
    turn = np.cumsum(independent, dtype=np.int32) - 1
    deciding = np.flatnonzero(independent.take(early))
    np.minimum.at(turn, late.take(deciding), turn.take(early.take(deciding)))
    return order[independent], turn.take(place)


def _places(order: Ints) -> Ints:
    place = np.empty(len(order), dtype=np.int32)
    place[order] = np.arange(len(order), dtype=np.int32)
    return place


def _oriented(graph: Graph, place: Ints) -> tuple[Ints, Ints]:
    """For each edge, the places in the order of its earlier and its later end."""
    u, v = place.take(graph.members).reshape(-1, 2).T
    return np.minimum(u, v, dtype=np.intp), np.maximum(u, v, dtype=np.intp)


def _rounds(n: int, early: Ints, late: Ints, clock: Clock) -> Iterator[tuple[Ints, Ints]]:
    """Per round, the places of the vertices that join the set, and of those that they cover.

    A vertex joins once it comes before all its undecided neighbours.
    """
    undecided = np.ones(n, dtype=bool)
    while undecided.any():
        joins = undecided.copy()
        joins[late] = False
        covered = np.zeros(n, dtype=bool)
        covered[late.compress(joins.take(early))] = True
        yield np.flatnonzero(joins), np.flatnonzero(covered)
        undecided &= ~(joins | covered)
        left = np.flatnonzero(undecided.take(early) & undecided.take(late))
        early, late = early.take(left), late.take(left)
        if len(left) > IN_TURN_UP_TO:
            clock.checkpoint("Growing an independent set", 1 - np.count_nonzero(undecided) / n)
