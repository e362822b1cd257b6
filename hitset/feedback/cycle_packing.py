"""A lower bound that is easy to check: disjoint sets that each need picks of their own."""

from collections.abc import Iterator

from hitset.feedback.cycles import short_cycle
from hitset.feedback.residual import Residual
from hitset.model import Clock
from hitset.search.cliques import disjoint_cliques

REGROUPINGS = 4
VISITS = (10, 100)  # of a search for a cycle: short ones are packed first


def packing(graph: Residual, seed: int, clock: Clock) -> Iterator[tuple[list[int], int]]:
    """Sets and their needs: k - 1 for k vertices that are all joined both ways, 1 for a cycle."""
    packed = cliques(graph, REGROUPINGS, seed, clock)
    yield from ((clique, len(clique) - 1) for clique in packed)
    if clock.over:
        return
    rest = graph.without(v for clique in packed for v in clique)
    for most_visits in VISITS:
        for v in list(rest.succ):
            if v in rest.succ and not clock.over and (cycle := short_cycle(rest, v, most_visits)):
                rest.apply({"erase": cycle})
                yield cycle, 1


def cliques(graph: Residual, regroupings: int, seed: int, clock: Clock) -> list[list[int]]:
    """Disjoint cliques of two-way arcs."""
    if clock.over:
        return []
    near = {v: others for v in graph.succ if (others := graph.two_way(v))}
    return disjoint_cliques(near, regroupings, seed, clock)
