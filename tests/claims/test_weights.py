"""No bound is above the optimum, whatever the weights. The optimum is found with Fractions."""

from decimal import Decimal
from fractions import Fraction

import pytest

import hitset
from hitset import formats
from hitset.model import Hypergraph
from hitset.model.exact import plain_number
from hitset.model.words import bound_text
from hitset.problems import PROBLEMS
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from hitset.views.summary import outcome
from tests.claims.weighted import KINDS, drawn, optimum, printed

WEIGHTED = [
    (problem.id, method.id)
    for problem in PROBLEMS.values()
    for method in problem.methods
    if method.weighted
]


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
    for seed, kind in enumerate(KINDS):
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
