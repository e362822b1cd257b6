"""Small instances with awkward weights, and their optimum by brute force with Fractions."""

import json
import random
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, combinations, product

from hitset.model import Digraph, Graph, Hypergraph
from hitset.problems import PROBLEMS

# Each kind draws the text of one weight.
KINDS = {
    "small": lambda r: r.randint(0, 9),
    "tenths": lambda r: r.randint(1, 12) / 10,
    "floats": lambda r: r.random() * 10 ** r.randint(-3, 3),
    "near 10^8": lambda r: 10**8 + r.randint(0, 9),
    "near 2^53": lambda r: 2**53 + r.randint(-4, 4),
    "near 10^18": lambda r: 10**18 - r.randint(0, 9),
    "round and huge": lambda r: r.choice([1, 2, 10**17, 2 * 10**17, 10**18]),
    "any size": lambda r: r.randint(1, 10 ** r.randint(1, 18)),
    "near 1": lambda r: f"1.00000000000000000{r.randint(0, 9)}",
    "huge with halves": lambda r: f"{r.choice([0, 10**9, 10**17]) + r.randint(0, 3)}.5",
}


def drawn(problem, kind, seed):
    """(instance, items, weights, conflicts): an answer holds an item of each conflict."""
    r = random.Random(f"{problem} {kind} {seed}")
    n = r.randint(5, 9)
    pairs = sorted(r.sample(list(combinations(range(n), 2)), r.randint(n, min(2 * n, 10))))
    on_edges = PROBLEMS[problem].answer == "edges"
    texts = [str(KINDS[kind](r)) for _ in range(len(pairs) if on_edges else n)]
    given, weights = [Decimal(text) for text in texts], [Fraction(text) for text in texts]
    if on_edges:
        instance, conflict = _edge_problem(problem, n, pairs, given, r)
        conflicts = [c for c in combinations(range(len(pairs)), 2) if conflict(*c)]
        return instance, pairs, weights, conflicts
    if problem == "hitting-set":
        edges = [r.sample(range(n), r.choice([1, 2, 2, 2, 3, 3, 3, 4])) for _ in range(2 * n)]
        edges = [edge for edge in edges if len(edge) > 1 or seed % 2]
        instance = Hypergraph(edges, vertices=range(n), weights=dict(enumerate(given)))
        return instance, range(n), weights, edges
    if problem == "set-cover":
        sets = r.sample(list(combinations(range(6), 2)) + list(combinations(range(6), 3)), n)
        sets[0] += tuple(set(range(6)).difference(*sets))
        starts = [0, *accumulate(map(len, sets))]
        instance = Hypergraph.from_arrays(range(6), starts, sum(sets, ()), edge_weights=given)
        holders = [[s for s in range(n) if v in sets[s]] for v in range(6)]
        return instance, range(1, n + 1), weights, holders
    joined = {t: sum(p in pairs for p in combinations(t, 2)) for t in combinations(range(n), 3)}
    conflicts = {
        "vertex-cover": pairs,
        "dominating-set": [{v}.union(*(p for p in pairs if v in p)) for v in range(n)],
        "triangle-deletion": [t for t in joined if joined[t] == 3],
        "cluster-deletion": [t for t in joined if joined[t] == 2],
    }[problem]
    return Graph.from_pairs(range(n), pairs, weights=given), range(n), weights, conflicts


def _edge_problem(problem, n, pairs, given, r):
    def meet(e, f):
        return bool({*pairs[e]} & {*pairs[f]})

    if problem == "delete-to-matching":
        return Graph.from_pairs(range(n), pairs, edge_weights=given), meet
    if problem == "dag-edge-deletion":
        instance = Digraph.from_pairs(range(n), pairs, edge_weights=given)
        return instance, lambda e, f: pairs[e][1] == pairs[f][0] or pairs[f][1] == pairs[e][0]
    colours = [r.choice("rgb") for _ in pairs]
    starts = range(0, 2 * len(pairs) + 1, 2)
    instance = Hypergraph.from_arrays(
        range(n), starts, pairs, edge_weights=given, edge_colours=colours
    )
    return instance, lambda e, f: meet(e, f) and colours[e] != colours[f]


def optimum(weights, conflicts):
    return min(
        sum(weight for weight, taken in zip(weights, choice, strict=True) if taken)
        for choice in product((False, True), repeat=len(weights))
        if all(any(choice[item] for item in conflict) for conflict in conflicts)
    )


def printed(number):
    """The number that a reader of JSON or of a sentence sees."""
    return Fraction(number.replace(",", "") if isinstance(number, str) else json.dumps(number or 0))
