"""The paper's algorithms and the problems' definitions, written as plainly as possible."""

import random
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np

from hitset.model import Digraph, Graph, Hypergraph
from tests.brute_force import smallest_hitting_set
from tests.traces import rewritten

DELETIONS = ("delete-to-matching", "dag-edge-deletion", "edge-colored-clustering")


def random_graph(seed, n=8, m=12, weighted=False):
    draw = random.Random(seed)
    pairs = draw.sample(list(combinations(range(n), 2)), m)
    weights = [draw.choice([0, 0.1, 1, 2, 3.5, 10]) for _ in range(n)] if weighted else None
    return Graph.from_pairs([f"v{v}" for v in range(n)], pairs, weights=weights)


def random_instance(problem, seed, n=6, m=9, weighted=False):
    draw = random.Random(seed)
    labels = [f"v{v}" for v in range(n)]
    weights = [draw.choice([0, 0.1, 1, 2, 3.5, 10]) for _ in range(m)] if weighted else None
    if problem == "edge-colored-clustering":  # small edges on few vertices: some repeat
        edges = [draw.sample(range(n), draw.choice([1, 2, 2, 3])) for _ in range(m)]
        starts = np.cumsum([0, *map(len, edges)])
        members = [v for edge in edges for v in edge]
        colours = [draw.choice("rgb") for _ in edges]
        return Hypergraph.from_arrays(
            labels, starts, members, edge_weights=weights, edge_colours=colours
        )
    pairs = draw.sample(list(combinations(draw.sample(range(n), n), 2)), m)
    kind = Digraph if problem == "dag-edge-deletion" else Graph
    return kind.from_pairs(labels, pairs, edge_weights=weights)


def conflicts(problem, instance):
    """The explicit reduction to vertex cover, on edge numbers."""
    edges, colours = instance.rows(), instance.edge_colours

    def clash(e, f):
        if problem == "dag-edge-deletion":
            return edges[e][1] == edges[f][0] or edges[f][1] == edges[e][0]
        meet = not set(edges[e]).isdisjoint(edges[f])
        return meet and (problem == "delete-to-matching" or colours[e] != colours[f])

    return [pair for pair in combinations(range(instance.m), 2) if clash(*pair)]


def smallest_cover(edges, weights):
    return smallest_hitting_set(edges, None if weights is None else dict(enumerate(weights)))


def neighbor_cover(edges, order):
    """Algorithm 7."""
    independent, cover = set(), set()
    for v in order:
        blocked = any(v in edge and not independent.isdisjoint(edge) for edge in edges)
        (cover if blocked else independent).add(v)
    return cover


def orders(weights):
    """Every order, with its chance under Algorithm 6."""
    for order in permutations(range(len(weights))):
        chance, left = Fraction(1), sum(weights)
        for item in order:
            chance *= Fraction(weights[item], left)
            left -= weights[item]
        yield np.array(order), chance


def mistaken_pairs(graph, clusters):
    together = {pair for cluster in clusters for pair in combinations(sorted(cluster), 2)}
    return together ^ set(map(tuple, graph.rows()))


def partitions(items):
    if not items:
        yield []
        return
    first, *rest = items
    for parts in partitions(rest):
        yield [[first], *parts]
        for i, part in enumerate(parts):
            yield [*parts[:i], [first, *part], *parts[i + 1 :]]


def fewest_mistakes(graph):
    return min(len(mistaken_pairs(graph, parts)) for parts in partitions(list(range(graph.n))))


def wedges(graph):
    """Each open wedge as its three pairs."""
    edges = set(map(tuple, graph.rows()))
    triples = (set(combinations(triple, 2)) for triple in combinations(range(graph.n), 3))
    return [pairs for pairs in triples if len(pairs & edges) == 2]


def tampered(trace, rule, **changes):
    """The trace with changes to the first step of a rule, and that step's number."""
    steps = list(trace)
    index = next(i for i, step in enumerate(steps) if step["rule"] == rule)
    step = steps[index]
    steps[index] = step | {k: new(step) if callable(new) else new for k, new in changes.items()}
    return rewritten(trace, steps), index + 1


def no_search(claims, *_):
    """In place of the local search, so that the exact solvers must find the answer too."""
    yield np.zeros(claims.instance.m, dtype=bool)
