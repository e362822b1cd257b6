"""Slow, obvious answers that share no code with the solvers, and inputs small enough for them."""

from itertools import combinations

from hypothesis import strategies as st


def subsets(items):
    items = list(items)
    for size in range(len(items) + 1):
        yield from map(set, combinations(items, size))


def hits_all(chosen, edges):
    chosen = set(chosen)
    return all(not chosen.isdisjoint(edge) for edge in edges)


def smallest_hitting_set(edges, weights=None):
    """The optimum's size or, with a dict of weights, its weight."""
    edges = [set(edge) for edge in edges]
    feasible = (s for s in subsets(set().union(*edges)) if hits_all(s, edges))
    if weights is None:
        return len(next(feasible))
    return min(sum(weights[v] for v in s) for s in feasible)


def small_edge_lists(vertices=9, edges=16, smallest=1, largest=4):
    edge = st.lists(st.integers(0, vertices - 1), min_size=smallest, max_size=largest, unique=True)
    return st.lists(edge, max_size=edges)
