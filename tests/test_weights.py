"""No bound is above the optimum, whatever the weights. The optimum is found with Fractions."""

import json
import random
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, combinations, product

import pytest

import hitset
from hitset import formats
from hitset.model import Digraph, Graph, Hypergraph
from hitset.model.exact import plain_number
from hitset.model.words import bound_text
from hitset.problems import PROBLEMS
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from hitset.views.summary import outcome

SEEDS = 2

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
WEIGHTED = [
    (problem.id, method.id)
    for problem in PROBLEMS.values()
    for method in problem.methods
    if method.weighted
]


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


def claims_hold(problem, method, kind, seed, path):
    instance, items, weights, conflicts = drawn(problem, kind, seed)
    best = optimum(weights, conflicts)
    result = hitset.solve(instance, method, problem=problem, seed=seed)
    taken = {items.index(tuple(x) if isinstance(x, list) else x) for x in result.solution}
    cost = sum(weights[item] for item in taken)
    assert all(taken.intersection(conflict) for conflict in conflicts)
    assert 0 <= cost - printed(result.cost) <= cost / 2**51
    assert cost != int(cost) or result.cost == cost
    assert result.optimal or method not in ("best", "exact")

    hitset.save_trace(result, path)
    verdict, trace = hitset.check(path), formats.read_trace(path)
    assert verdict.ok and verdict == hitset.check(result) and verdict.cost == result.cost
    assert list(trace) == list(result.trace)
    assert printed(result.details["checked_bound"]) <= printed(verdict.bound) <= best
    assert printed(verdict.trusted_bound) <= best
    assert sum(printed(step.get("bound")) for step in trace) <= best
    assert all(printed(step.get("total")) <= best for step in trace)
    reopened = result_of(PROBLEMS[problem], trace, verdict)
    assert reopened.optimal or not result.optimal
    assert printed(plain_number(Playback(reopened).series.bound[-1])) <= best
    for shown in (result, reopened):
        bound = shown.lower_bound or 0
        assert printed(bound_text(bound)) <= printed(bound) <= best
        assert cost == best or not (shown.optimal or shown.ratio == 1 or bound == shown.cost)
        assert cost == best or "1.000 ×" not in outcome(PROBLEMS[problem], shown)


@pytest.mark.parametrize(("problem", "method"), WEIGHTED)
def test_no_bound_is_above_the_optimum(problem, method, tmp_path):
    for kind, seed in product(KINDS, range(SEEDS)):
        claims_hold(problem, method, kind, seed, tmp_path / "run.jsonl")


LONG = ["1000000000000000001", "0.1", "100000000000000000.5", "9007199254740993"]
FILES = {
    "plain.txt": "weights: a={} b={} c={} d={}\na b\nc d\n",
    "rows.csv": "edge,vertex,vertex weight\ne,a,{}\ne,b,{}\nf,c,{}\nf,d,{}\n",
    "object.json": '{{"edges": [["a", "b"], ["c", "d"]], '
    '"weights": {{"a": {}, "b": {}, "c": {}, "d": {}}}}}',
    "graph.dimacs": "p edge 4 2\nn 1 {}\nn 2 {}\nn 3 {}\nn 4 {}\ne 1 2\ne 3 4\n",
    "edges.txt": "a b weight={}\nb c weight={}\nc d weight={}\nd e weight={}\n",
    "edges.csv": "source,target,weight\na,b,{}\nb,c,{}\nc,d,{}\nd,e,{}\n",
    "matrix.mtx": "%%MatrixMarket matrix coordinate real symmetric\n5 5 4\n"
    "2 1 {}\n3 2 {}\n4 3 {}\n5 4 {}\n",
}


@pytest.mark.parametrize("name", FILES)
def test_files_keep_every_digit_of_a_weight(name, tmp_path):
    def weights_in(path):
        instance = hitset.read(path)
        return list(instance.edge_weights if instance.weights is None else instance.weights)

    (path := tmp_path / name).write_text(FILES[name].format(*LONG))
    assert weights_in(path) == [Fraction(text) for text in LONG]
    for form in ("text", "csv", "hif"):
        (copy := tmp_path / f"copy.{form}").write_text(
            formats.instance_text(hitset.read(path), form)
        )
        assert weights_in(copy) == weights_in(path)


def test_python_numbers_are_added_as_they_print():
    def weight(*weights):
        edges = [[v] for v in range(len(weights))]
        return hitset.solve(Hypergraph(edges, weights=dict(enumerate(weights)))).weight

    assert weight(0.1, 0.2) == 0.3
    assert weight(10**18 + 1, 0.5, Fraction(1, 2), Decimal(7)) == 10**18 + 9
