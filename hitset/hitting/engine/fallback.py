"""The last resort, when no rule applies: pick all of one smallest edge. With three, 3 for 1."""

from hitset.hitting.engine.match import Match, found
from hitset.hitting.engine.queries import triple_with
from hitset.hitting.engine.rankings import (
    ByDegree,
    BySize,
    any_least_vertex,
    any_smallest_edge,
    least_size,
)
from hitset.hitting.engine.residual import (
    LARGE,
    NONE,
    Residual,
    Table,
    degree,
    edges_of,
    edges_of_size,
    holds,
    size,
    vertices_of,
)
from hitset.runtime.rng import random_below


def random_fallback(graph: Residual, by_size: BySize, random: Table, match: Match) -> bool:
    """Pick all of any smallest edge."""
    e = any_smallest_edge(graph, by_size, random)
    return found(match, pick=(NONE,), witness=(e,), and_all_of=e)


def low_degree_fallback(
    graph: Residual, by_size: BySize, by_degree: ByDegree, random: Table, match: Match
) -> bool:
    """Pick all of a smallest edge f that meets an edge of x but does not hold x, if there is one.

    x has the least degree. It drops further, which brings x closer to being dominated.
    """
    x, k = any_least_vertex(by_degree, random), least_size(by_size)
    f = _edge_on_busiest_neighbours(graph, x) if k == 3 else NONE
    if f < 0:
        f = _edge_near(graph, x, k, random)
    return f >= 0 and found(match, pick=(NONE,), witness=(f,), and_all_of=f, about=(x, NONE))


def _edge_on_busiest_neighbours(graph: Residual, x: int) -> int:
    """In a clique, the three neighbours of highest degree form an edge, and hit the most."""
    a = b = c = x  # no degree is below that of x
    for e in edges_of_size(graph, x, 3):
        for v in vertices_of(graph, e):
            if v != x and v != a and v != b and degree(graph, v) >= degree(graph, c):
                c = v
                if degree(graph, c) >= degree(graph, b):
                    b, c = c, b
                if degree(graph, b) >= degree(graph, a):
                    a, b = b, a
    return triple_with(graph, a, b, c, without=x)


def _edge_near(graph: Residual, x: int, k: int, random: Table) -> int:
    """An edge of k vertices, without x, that meets an edge of x. Each loop starts anywhere."""
    near = edges_of(graph, x)
    for i in _anywhere(near, random):
        vertices = vertices_of(graph, near[i % len(near)])
        for j in _anywhere(vertices, random):
            v = vertices[j % len(vertices)]
            if v != x:
                edges = edges_of_size(graph, v, min(k, LARGE))
                for place in _anywhere(edges, random):
                    f = edges[place % len(edges)]
                    if size(graph, f) == k and not holds(graph, f, x):
                        return f
    return NONE


def _anywhere(items: Table, random: Table) -> range:
    start = random_below(random, len(items))
    return range(start, start + len(items))
