"""Where nearly all arcs are two-way, feedback vertex set is nearly vertex cover.

A two-way pair is an edge to cover. A longer cycle becomes a clique of new vertices, each joined to
one vertex of the cycle. A cover needs all but one of the clique, and can spare that one just if it
holds a vertex of the cycle. So the rules and searches of vertex cover solve the whole family.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from hitset.cover.portfolio import minimum_cover
from hitset.feedback.cycles import induced_cycles
from hitset.feedback.progress import Progress
from hitset.feedback.residual import Arc, Residual
from hitset.model import Clock, Graph

LEAST_VERTICES = 5000  # of a component; MaxSAT is quicker on a smaller one
LEAST_SHARE = 0.9  # of its arcs, that are two-way
_MOST_PATHS = 200_000  # that are tried for induced cycles; any others are found when missed
_MOST_SHOWN = 200


def suits(graph: Residual) -> bool:
    """Whether the component is large, and nearly a graph."""
    return len(graph) >= LEAST_VERTICES and graph.two_way_share() >= LEAST_SHARE


def cover_cycles(graph: Residual, clock: Clock) -> Iterator[Progress]:
    """Hit the cycles known so far by a least vertex cover, until none is missed."""
    pairs, cycles = graph.two_way_pairs(), list(_one_way_cycles(graph))
    shown = [*cycles, *pairs][:_MOST_SHOWN]
    yield Progress({"rule": "as-cover", "rows": shown, "pairs": len(pairs), "longer": len(cycles)})
    while not clock.over:
        picked, lower = least_hitting_set(pairs, cycles, clock)
        missed = list(induced_cycles(graph.without(picked)))
        if lower < len(picked):  # time is up
            yield Progress(None, lower, None if missed else picked)
            return
        step = {"rule": "hit", "undo": 0, "pick": picked, "cycles": len(pairs) + len(cycles)}
        yield Progress(step | {"acyclic": not missed}, lower, None if missed else picked)
        if not missed:
            return
        for cycle in missed:
            cycles.append(cycle)
            yield Progress({"rule": "cycle", "cycle": cycle, "cycles": len(pairs) + len(cycles)})


def least_hitting_set(
    pairs: Sequence[Arc], cycles: Sequence[Sequence[int]], clock: Clock
) -> tuple[list[int], int]:
    """A hitting set of all of them, and a lower bound, which meets it unless time ran out."""
    first = n = 1 + max(map(max, (*pairs, *cycles)), default=0)
    edges = list(pairs)
    for cycle in cycles:
        clique = range(n, n := n + len(cycle))
        edges += [*combinations(clique, 2), *zip(cycle, clique, strict=True)]
    ends = np.array(edges, dtype=np.int32).reshape(-1, 2)
    cover, bound = minimum_cover(Graph.from_pairs(range(n), ends), clock)
    picked = set(cover[cover < first].tolist())
    for cycle in cycles:
        if picked.isdisjoint(cycle):  # then the cover holds its whole clique
            picked.add(cycle[0])
    return sorted(picked), max(bound - (n - first - len(cycles)), 0)


def _one_way_cycles(graph: Residual) -> Iterator[list[int]]:
    """The induced cycles of three or more vertices, each from its least vertex."""
    ahead = {v: sorted(heads) for v in graph.succ if (heads := graph.one_way_succ(v))}
    paths = [[v] for v in ahead]
    for path in paths:  # it grows, so short cycles come first
        for w in ahead.get(path[-1], ()):
            if w <= path[0] or w in path or not graph.pred[w].isdisjoint(path[:-1]):
                continue
            if graph.succ[w].isdisjoint(path[1:]):
                if path[0] in graph.succ[w]:
                    yield [*path, w]
                elif len(paths) < _MOST_PATHS:
                    paths.append([*path, w])
