"""Disjoint cliques of a graph, as a start for MaxSAT and as a bound."""

import numpy as np

from hitset.model import Clock, Graph, Hypergraph, ragged
from hitset.runtime import rng

_BLOCK = 10_000  # vertices between two looks at the clock


def neighbours_of(graph: Hypergraph, clock: Clock | None = None) -> dict[int, set[int]]:
    """Each vertex's neighbours along the edges of two vertices, if it has any.

    On a large graph, a stop raises `Stopped`.

    >>> neighbours_of(Hypergraph([[0, 1], [1, 2, 3]]))
    {0: {1}, 1: {0}}
    """
    if not isinstance(graph, Graph):
        pairs = graph.members[np.repeat(graph.sizes == 2, graph.sizes)]
        graph = Graph.from_pairs(range(graph.n), pairs)
    (starts, flat), near = graph.adjacency, dict[int, set[int]]()
    for first in range(0, graph.n, _BLOCK):
        if first and clock is not None:
            clock.checkpoint("Setting the graph up", first / graph.n)
        cuts = starts[first : first + _BLOCK + 1]
        rows = ragged.as_lists(cuts - cuts[0], flat[cuts[0] : cuts[-1]])
        near |= {v: set(row) for v, row in enumerate(rows, first) if row}
    return near


def disjoint_cliques(
    near: dict[int, set[int]], regroupings: int, seed: int, clock: Clock
) -> list[list[int]]:
    """Cliques of two or more vertices. `near` gives each vertex's neighbours.

    Fitting the vertices in again, clique by clique in a new order, never needs more cliques
    and often fewer: Culberson's iterated greedy.
    """
    groups = _first_fit(near, sorted(near, key=lambda v: len(near[v])))
    random = rng.seeded(seed).tolist()
    for left in reversed(range(regroupings)):
        if clock.over:
            break
        groups.sort(key=lambda _: rng.random_word(random))
        if left % 2 == 0:
            groups.sort(key=len, reverse=True)
        groups = _first_fit(near, [v for group in groups for v in group])
    return [group for group in groups if len(group) > 1]


def _first_fit(near: dict[int, set[int]], order: list[int]) -> list[list[int]]:
    groups: list[list[int]] = []
    common: list[set[int]] = []  # per group, the vertices that are joined to all of it
    group_of: dict[int, int] = {}
    for v in order:
        fits = (group_of[u] for u in near[v] if u in group_of and v in common[group_of[u]])
        group_of[v] = first = min(fits, default=len(groups))
        if first == len(groups):
            groups.append([v])
            common.append(near[v])
        else:
            groups[first].append(v)
            common[first] = common[first] & near[v]
    return groups
