"""Seeded graphs for the tests of vertex cover, and an optimum that shares no code with it."""

import random
from functools import cache

import networkx as nx

import hitset
from hitset.model import as_graph
from hitset.search.cliques import neighbours_of


def optimum(edges):
    """Every cover holds a given vertex or all its neighbours."""

    @cache
    def smallest(edges):
        if not edges:
            return 0
        v = min(edges)[0]
        around = {u for edge in edges if v in edge for u in edge} - {v}
        return min(
            len(picked) + smallest(frozenset(edge for edge in edges if picked.isdisjoint(edge)))
            for picked in ({v}, around)
        )

    return smallest(frozenset(tuple(sorted(edge)) for edge in edges))


def edges_of(near):
    return [(u, v) for u in near for v in near[u] if u < v]


def near_of(graph):
    return neighbours_of(as_graph(graph))


def small_graphs(count):
    """Sparse, dense, cubic and nearly bipartite ones, so that every rule has work."""
    for seed in range(count):
        draw = random.Random(seed)
        n = draw.randint(4, 12)
        if seed % 4 == 0:
            graph = nx.gnp_random_graph(n, draw.uniform(0.15, 0.7), seed)
        elif seed % 4 == 1:
            graph = nx.random_regular_graph(3, 2 * (n // 2) + 2, seed)
        elif seed % 4 == 2:
            graph = nx.bipartite.random_graph(n // 2, n - n // 2, 0.6, seed)
            graph.add_edges_from(draw.sample(range(n), 2) for _ in range(draw.randint(0, 3)))
        else:
            graph = nx.gnp_random_graph(n, 0.3, seed)
            graph.add_edges_from((v, u) for u in draw.sample(range(n), 3) for v in (n, n + 1))
        yield graph


def hard_graphs(count, smallest=14, largest=26):
    """Graphs of which the rules leave much."""
    for seed in range(count):
        draw = random.Random(seed)
        n = 2 * draw.randint(smallest // 2, largest // 2)
        if seed % 2:
            yield nx.random_regular_graph(draw.randint(4, 7), n, seed)
        else:
            yield nx.gnm_random_graph(n, draw.randint(3 * n, 4 * n), seed)


def solve(graph, method, **settings):
    return hitset.solve(graph, method, problem="vertex-cover", **settings)
