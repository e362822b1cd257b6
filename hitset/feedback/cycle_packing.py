"""A lower bound that is easy to check: disjoint sets that each need picks of their own."""

from collections.abc import Iterator

from hitset.feedback.cycles import short_cycle
from hitset.feedback.residual import Residual
from hitset.model import Clock
from hitset.runtime import rng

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
    """Disjoint cliques of two-way arcs.

    Fitting the vertices in again, clique by clique in a new order, never needs more cliques
    and often fewer: Culberson's iterated greedy.
    """
    if clock.over:
        return []
    near = {v: others for v in graph.succ if (others := graph.two_way(v))}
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
