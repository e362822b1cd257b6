"""Small random digraphs, and their optimum by trying every subset."""

import random
from itertools import combinations
from pathlib import Path

import hitset
from hitset.model import Digraph

EXAMPLES = Path(__file__).parents[2] / "examples"
PROBLEM = "feedback-vertex-set"


def solve(instance, method="exact", **settings):
    return hitset.solve(instance, method, problem=PROBLEM, **settings)


def random_digraph(seed, most=9):
    """From sparse to dense, from one-way to two-way, and now and then with a loop."""
    draw = random.Random(seed)
    n = draw.randint(most - 4, most)
    density, two_way = draw.uniform(0.3, 1), draw.choice((0, 0, 0.1, 0.3, 0.6, 1))
    arcs = [(v, v) for v in range(n) if draw.random() < 0.02]
    for u, v in combinations(range(n), 2):
        if draw.random() < density:
            both = [(u, v), (v, u)]
            arcs += both if draw.random() < two_way else [draw.choice(both)]
    return Digraph.from_pairs(range(n), arcs)


def example(name):
    return hitset.read(EXAMPLES / f"{name}.txt", problem=PROBLEM)


def sparse_digraph(n, degree, seed=0):
    draw = random.Random(seed)
    return Digraph.from_pairs(
        range(n), [(v // degree, draw.randrange(n)) for v in range(n * degree)]
    )


def is_acyclic(arcs, without=()):
    arcs = [arc for arc in arcs if not set(arc) & set(without)]
    while arcs:
        heads = {head for _, head in arcs}
        entered = [arc for arc in arcs if arc[0] in heads]
        if len(entered) == len(arcs):
            return False
        arcs = entered
    return True


def optimum(arcs):
    """A set is acyclic when it has a sink, and is acyclic without it. All such sets are listed."""
    heads = {v: 0 for arc in arcs for v in arc}
    for tail, head in arcs:
        heads[tail] |= 1 << head
    left, sets = len(heads), {0}
    while sets := {
        grown for s in sets for v in heads if (grown := s | 1 << v) != s and not heads[v] & grown
    }:
        left -= 1
    return left


def arcs_of(graph):
    return [(tail, head) for tail, heads in graph.succ.items() for head in heads]
