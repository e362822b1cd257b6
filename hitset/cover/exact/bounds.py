"""Lower bounds. Disjoint sets of vertices each need their own share of a cover."""

import heapq
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hitset.cover.kernel.residual import Neighbours, is_clique
from hitset.model import Clock, Graph
from hitset.model.ragged import Ints
from hitset.runtime.rng import numpy_random

_BLOCK = 2**18  # edges that are matched at a time


class Bound(NamedTuple):
    """A lower bound, the rule that gave it, and the disjoint sets that prove it."""

    rule: str
    value: int
    groups: list[list[int]] | Ints  # a large matching is too slow to make into lists


def matching_bound(graph: Graph, clock: Clock | None = None) -> Bound:
    """Disjoint edges, in the graph's labels: the bound for a graph that is too large for sets."""
    random, first = numpy_random(0), np.full(graph.n, _BLOCK, dtype=np.int32)
    matched, found = np.zeros(graph.n, dtype=bool), [graph.ends[:0]]
    for start in range(0, graph.m, _BLOCK):
        ends = graph.ends[start : start + _BLOCK]
        ends = ends[~np.logical_or(*matched.take(ends).T)]
        ends = ends[random.permutation(len(ends))]
        while len(ends):  # take each edge that comes first at both its ends
            first[ends] = _BLOCK
            np.minimum.at(first, ends.ravel(), np.arange(ends.size, dtype=np.int32) // 2)
            found.append(ends[np.equal(*first.take(ends).T)])
            matched[found[-1]] = True
            ends = ends[~np.logical_or(*matched.take(ends).T)]
        if clock is not None and clock.over:
            break
    pairs = np.asarray(graph.labels, dtype=np.int32)[np.concatenate(found)]
    return Bound("clique-bound", len(pairs), pairs)


def lp_bound(mate: dict[int, int]) -> Bound:
    """Half the size of the LP's matching, rounded up."""
    return Bound("lp-bound", (len(mate) + 1) // 2, [])


def cycle_bound(near: Neighbours, mate: dict[int, int]) -> Bound:
    """The LP's matching falls into cycles. Each needs half its vertices, rounded up."""
    seen: set[int] = set()
    groups = []
    for v in sorted(mate):
        walk = []
        while v in mate and v not in seen:
            seen.add(v)
            walk.append(v)
            v = mate[v]
        if walk and v == walk[0]:
            groups += _odd_halves(near, walk)
        else:  # a path, where the matching is not perfect: take every other edge
            groups += [walk[i : i + 2] for i in range(0, len(walk) - 1, 2)]
    needs = (len(c) - 1 if is_clique(near, set(c)) else (len(c) + 1) // 2 for c in groups)
    return Bound("cycle-bound", sum(needs), groups)


def _odd_halves(near: Neighbours, cycle: list[int]) -> list[list[int]]:
    """Two chords may cut an even cycle into two odd ones, which need one vertex more."""
    if len(cycle) % 2 == 0 and len(cycle) >= 6:
        place = {v: i for i, v in enumerate(cycle)}
        for i, v in enumerate(cycle):
            for j in sorted(place[u] for u in near[v] if u in place):
                odd = (j - i) % 2 == 0 and 2 <= j - i <= len(cycle) - 4
                if odd and cycle[(j + 1) % len(cycle)] in near[cycle[i - 1]]:
                    return [cycle[i : j + 1], cycle[j + 1 :] + cycle[:i]]
    return [cycle]


def clique_bound(near: Neighbours, clock: Clock) -> Bound:
    """Disjoint cliques, found greedily. Each needs all its vertices but one.

    Triangles and larger cliques go first, and then edges, from the vertex of least degree.
    """
    left: Neighbours = {}
    for v, others in near.items():
        left[v] = set(others)
        if len(left) % 10_000 == 0 and clock.over:
            return Bound("clique-bound", 0, [])
    groups = []

    def take(clique: list[int]) -> Iterable[int]:
        groups.append(clique)
        touched: set[int] = set()
        for v in clique:
            touched |= (others := left.pop(v))
            for u in others:
                left[u].remove(v)
        return touched.difference(clique)

    for i, v in enumerate(sorted(near, key=lambda v: (len(near[v]), v))):
        if i % 64 == 63 and clock.over:
            break
        if v in left and len(clique := _clique_at(left, v)) > 2:
            take(clique)
    heap = sorted((len(others), v) for v, others in left.items())
    while heap and not (len(heap) % 64 == 63 and clock.over):
        degree, v = heapq.heappop(heap)
        if v in left and degree == len(left[v]) > 0:
            for u in take([v, min(left[v], key=lambda u: (len(left[u]), u))]):
                heapq.heappush(heap, (len(left[u]), u))
    return Bound("clique-bound", sum(len(clique) - 1 for clique in groups), groups)


def _clique_at(near: Neighbours, v: int) -> list[int]:
    """Grow a clique from v, each time by the vertex that keeps the most candidates."""
    clique, common = [v], near[v]
    while common:
        *_, u = min((-len(near[u] & common), len(near[u]), u) for u in common)
        clique.append(u)
        common = common & near[u]
    return clique
