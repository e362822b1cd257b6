"""Brute force for the dense problems, and small inputs for it."""

import random
from itertools import combinations

import hitset
from hitset.dense.words import diagrams
from hitset.model.words import OPEN, rules_of

DENSEST, UNION = "densest-subhypergraph", "minimum-union"


def inside(graph, chosen):
    chosen = set(chosen)
    return sum(chosen.issuperset(edge) for edge in graph.edges())


def most_edges(graph, k):
    edges = [set(edge) for edge in graph.edges()]
    sets = map(set, combinations(graph.labels, k))
    return max(sum(edge <= chosen for edge in edges) for chosen in sets)


def smallest_union(graph, p):
    return next(k for k in range(1, graph.n + 1) if most_edges(graph, k) >= p)


def drawn(seed, n=9, m=16, sizes=(1, 2, 3, 4)):
    """(hypergraph, k, p), with some vertices perhaps in no edge."""
    draw = random.Random(seed)
    n = draw.randint(max(sizes), n)
    edges = [draw.sample(range(n), draw.choice(sizes)) for _ in range(draw.randint(1, m))]
    graph = hitset.Hypergraph(edges, vertices=range(n))
    return graph, draw.randint(1, n), draw.randint(1, graph.m)


def solved(graph, method, *, k=None, p=None, routine=None, **settings):
    """A result that is feasible, passes the checker, and has words for every step."""
    options = {"routine": routine} if routine else None
    problem = UNION if k is None else DENSEST
    result = hitset.solve(graph, method, problem=problem, k=k, p=p, options=options, **settings)
    verdict = hitset.check(result)
    assert verdict, verdict
    bound = verdict.bound if verdict.trusted_bound is None else verdict.trusted_bound
    if k is None:
        edges = {frozenset(edge) for edge in result.details["chosen_edges"]}
        assert len(result.details["chosen_edges"]) == p
        assert edges <= set(map(frozenset, graph.edges()))
        assert set().union(*edges) == set(result.solution)
        assert (verdict.cost, bound) == (result.size, result.lower_bound)
    else:
        assert len(set(result.solution)) == k
        assert inside(graph, result.solution) == result.value
        assert (verdict.cost, bound) == (result.value, result.upper_bound)
    assert result.optimal == (verdict.cost == bound)
    for step in result.trace:
        told = rules_of("hitset.dense.words")[step["rule"]].tell(result.trace.labelled(step))
        assert told.endswith(".") and "  " not in told and OPEN + "None" not in told
    for diagram in diagrams(result.trace):
        assert all(0 <= m.x <= diagram.width and 0 <= m.y <= diagram.height for m in diagram.marks)
    return result
