"""Disjoint cliques of a graph, as a start for MaxSAT and as a bound."""

from hitset.model import Clock
from hitset.runtime import rng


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
