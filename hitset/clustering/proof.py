"""Lower bounds for correlation clustering: stars that share no pair, and a 0-1 program.

A star is a centre with k neighbours of which no two are adjacent; with k = 2 it is an open wedge.
Every clustering makes k - 1 mistakes on its pairs: leaves are cut off, or joined without an edge.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hitset.model import Clock, Graph
from hitset.model.ragged import Ints
from hitset.runtime.outside import Attempt
from hitset.search import mip

MOST_LEAVES = 24  # a star uses up a pair for each two leaves
MOST_TRIED = 64  # neighbours looked at for one star
MOST_WEDGES = 40_000  # open or closed, for HiGHS
_BLOCK = 200_000  # edges between two looks at the clock

Pair = tuple[int, int]


class Proof(NamedTuple):
    """A bound, and once it is the optimum, a clustering that meets it."""

    bound: int
    cluster: Ints | None


def pack_stars(graph: Graph, clock: Clock) -> list[list[int]]:
    """Stars that share no pair, each as its centre and then its leaves. Hubs come first."""
    n, degrees = graph.n, graph.degrees
    # The pair u < v is the number u * n + v.
    edges: set[int] = set()
    for ends in np.array_split(graph.ends, graph.m // _BLOCK + 1):
        clock.report("Packing stars", 0)
        if clock.over:
            return []
        edges.update((ends[:, 0].astype(np.int64) * n + ends[:, 1]).tolist())
    starts, neighbours = graph.adjacency
    used: set[int] = set()
    stars: list[list[int]] = []
    for done, centre in enumerate(
        np.argsort(-degrees, kind="stable")[: (degrees > 1).sum()].tolist()
    ):
        if done % 1000 == 0:
            clock.report("Packing stars", done / n)
        around = neighbours[starts[centre] : starts[centre + 1]]
        around = around[np.argsort(-degrees[around], kind="stable")].tolist()
        free = [v for v in around if min(v, centre) * n + max(v, centre) not in used]
        while len(free) > 1:
            if clock.over:
                return stars
            leaves, passed = [free.pop()], list[int]()
            while free and len(leaves) < MOST_LEAVES and len(passed) < MOST_TRIED:
                v = free.pop()
                pairs = [v * n + leaf if v < leaf else leaf * n + v for leaf in leaves]
                (leaves if edges.isdisjoint(pairs) and used.isdisjoint(pairs) else passed).append(v)
            free += reversed(passed)
            if len(leaves) > 1:
                stars.append([centre, *leaves])
                used.update(u * n + v for u, v in combinations(sorted(stars[-1]), 2))
    return stars


def provable(graph: Graph) -> bool:
    """Whether the graph is small enough to hand to HiGHS."""
    return int((graph.degrees * (graph.degrees - 1) // 2).sum()) <= MOST_WEDGES


def prove(graph: Graph, upper: int, clock: Clock) -> Proof:
    """Solve exactly, if time allows, or until the bound meets `upper`, a known answer's cost."""
    proof = Proof(0, None)
    with Attempt(clock, _solve, graph.n, graph.ends, upper, mip.deadline_of(clock)) as job:
        for found in job.results(clock):
            proof = Proof(max(proof.bound, found.bound), found.cluster)
    return proof


def _solve(n: int, ends: Ints, upper: int, deadline: float) -> Iterator[Proof]:
    """A variable says that a pair is together. Stars are added until "together" has no wedge.

    In a best clustering each vertex is adjacent to half of the rest of its cluster, or it would
    leave. So only pairs that are adjacent or have a common neighbour need a variable.
    """
    from scipy.sparse import csr_array

    edges = [(u, v) for u, v in ends.tolist()]
    stars = list(_stars(n, edges))
    gaps = (pair for _, *leaves in stars for pair in combinations(leaves, 2))
    variable = {pair: i for i, pair in enumerate(dict.fromkeys([*edges, *gaps]))}
    costs = np.where(np.arange(len(variable)) < len(edges), -1.0, 1.0)
    entries: list[tuple[int, int, int]] = []
    count = 0
    while True:
        # The centre is together with at most one leaf more than there are leaf pairs together.
        for row, (centre, *leaves) in enumerate(stars, count):
            entries += [(1, row, variable[min(centre, v), max(centre, v)]) for v in leaves]
            entries += [(-1, row, variable[p]) for p in combinations(leaves, 2) if p in variable]
        count += len(stars)
        signs, *places = np.array(entries).T
        rows = csr_array((signs, tuple(places)), shape=(count, len(variable)))
        found = mip.minimise(mip.Program.of(costs, rows, most=1), deadline)
        least = mip.whole_bound(found)
        bound = 0 if least is None else max(0, len(edges) + least)
        if not found.optimal or found.chosen is None or bound >= upper:
            yield Proof(bound, None)
            return
        together = [pair for pair, i in variable.items() if found.chosen[i]]
        if not (stars := list(_stars(n, together))):
            cluster = np.arange(n)
            for u, v in together:
                cluster[v] = min(cluster[v], u)
            yield Proof(bound, cluster)
            return
        yield Proof(bound, None)


def _stars(n: int, edges: Iterable[Pair]) -> Iterator[tuple[int, ...]]:
    """Every open wedge, and some larger stars: each as its centre and then its rising leaves."""
    adjacent: list[set[int]] = [set() for _ in range(n)]
    for u, v in edges:
        adjacent[u].add(v)
        adjacent[v].add(u)
    for centre, others in enumerate(adjacent):
        around = sorted(others)
        found = dict.fromkeys((u, v) for u, v in combinations(around, 2) if v not in adjacent[u])
        larger: dict[tuple[int, ...], None] = {}
        for first in range(len(around)):
            leaves: list[int] = []
            for v in around[first:] + around[:first]:
                if len(leaves) < MOST_LEAVES and adjacent[v].isdisjoint(leaves):
                    leaves.append(v)
            if len(leaves) > 2:
                larger[tuple(sorted(leaves))] = None
        yield from ((centre, *leaves) for leaves in (*found, *larger))
