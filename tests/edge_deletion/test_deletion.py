from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import hitset
from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.edge_deletion import best, blossom, implicit, search, votes
from hitset.edge_deletion.claims import Claims, conflict_graph
from hitset.model import Clock, Hypergraph, InputError, Settings, as_graph
from hitset.runtime import slices
from tests.brute_force import hits_all
from tests.cover.approximate import oracles
from tests.cover.approximate.oracles import (
    DELETIONS,
    conflicts,
    random_instance,
    smallest_cover,
    tampered,
)
from tests.traces import rewritten

MATCHING, DAG, COLOURED = DELETIONS
each_problem = pytest.mark.parametrize("problem", DELETIONS)
each_weighting = pytest.mark.parametrize("weighted", [False, True])


def deleted(result):
    """The answer as edge numbers."""
    edges = list(result.trace.instance.edges())
    numbers = result.details.get("edge_numbers") or [edges.index(tuple(e)) for e in result.solution]
    assert [list(edges[e]) for e in numbers] == result.solution and len(numbers) == result.size
    return set(numbers)


@each_problem
@each_weighting
def test_the_implicit_algorithm_equals_the_explicit_one_under_the_same_order(problem, weighted):
    for seed in range(40):
        instance = random_instance(problem, seed, n=9, m=seed % 25, weighted=weighted)
        explicit = conflicts(problem, instance)
        reduced = conflict_graph(Claims(problem, instance, Settings()))
        assert sorted(map(tuple, reduced.rows())) == explicit
        result = hitset.solve(instance, "neighbor-cover", problem=problem, seed=seed)
        order = weighted_shuffle(instance.m, instance.edge_weights, seed).tolist()
        cover = hitset.solve(reduced, "neighbor-cover", problem="vertex-cover", seed=seed)
        assert deleted(result) == oracles.neighbor_cover(explicit, order) == set(cover.solution)
        verdict = hitset.check(result)
        assert verdict and verdict.cost == result.cost == cover.cost
        assert (result.lower_bound, verdict.bound, result.optimal) == (None, None, False)


@each_problem
def test_the_expected_weight_is_within_2(problem):
    weights = [3, 1, 8, 1, 2]
    for seed in range(8):
        instance = random_instance(problem, seed, n=5, m=5)
        claims, mean = Claims(problem, instance, Settings()), Fraction(0)
        for order, chance in oracles.orders(weights):
            gone = implicit.blockers(claims, order, Clock()) != implicit.NONE
            mean += chance * int(np.dot(weights, gone))
        optimum = smallest_cover(conflicts(problem, instance), weights)
        assert optimum <= mean <= 2 * optimum


@each_problem
@each_weighting
def test_bounds_against_brute_force(problem, weighted):
    for seed in range(30):
        instance = random_instance(problem, seed, m=seed % 10, weighted=weighted)
        explicit = conflicts(problem, instance)
        optimum = smallest_cover(explicit, instance.edge_weights)
        result = hitset.solve(instance, "local-ratio", problem=problem, seed=seed)
        verdict = hitset.check(result)
        assert hits_all(deleted(result), explicit)
        assert verdict and verdict.cost == result.cost
        assert verdict.bound == pytest.approx(result.lower_bound)
        assert result.cost / 2 - 1e-9 <= result.lower_bound <= optimum + 1e-9
        if instance.m:
            _, bound = votes.best_ballot(Claims(problem, instance, Settings()), Clock())
            assert bound <= optimum + 1e-9


@each_problem
@each_weighting
@pytest.mark.parametrize("searching", [True, False])
def test_best_proves_the_optimum(problem, weighted, searching, monkeypatch):
    if not searching:  # then the exact solvers must find the answer too
        monkeypatch.setattr(best, "search", oracles.no_search)
        monkeypatch.setattr(votes, "MOST_SHIFTS", 0)
    for seed in range(10):
        instance = random_instance(problem, seed, m=seed + 1, weighted=weighted)
        explicit = conflicts(problem, instance)
        result = hitset.solve(instance, "exact", problem=problem, seed=seed)
        verdict = hitset.check(result)
        assert result.optimal and result.ended_by is None and hits_all(deleted(result), explicit)
        assert result.cost == pytest.approx(smallest_cover(explicit, instance.edge_weights))
        assert verdict and (verdict.trusted_bound or verdict.bound) == pytest.approx(result.cost)


def test_the_matching_is_largest_and_its_barrier_proves_that():
    for seed in range(300):
        source = nx.gnm_random_graph(n := 6 + seed % 50, n * (2 + seed % 5) // 3, seed=seed)
        graph, largest = as_graph(source), len(nx.max_weight_matching(source))
        kept, barrier = blossom.largest_matching(graph, np.zeros(graph.m, dtype=bool), Clock())
        assert kept.sum() == largest and len(np.unique(graph.ends[kept])) == 2 * largest
        parts = nx.connected_components(nx.restricted_view(source, barrier, []))
        assert len(barrier) + sum(len(part) // 2 for part in parts) == largest
    assert blossom.largest_matching(graph, np.zeros(graph.m, dtype=bool), Clock(0))[1] is None


def test_the_checker_verifies_a_barrier():
    flowers = ["xa", "xd", "xg", "ab", "bc", "ca", "de", "ef", "fd"]
    result = hitset.solve([*flowers, "gh", "hi", "ig"], problem=MATCHING)
    verdict = hitset.check(result)
    assert result.optimal and (verdict.bound, verdict.trusted) == (8, ())
    trace, number = tampered(result.trace, "barrier", mark=None)
    assert hitset.check(trace).step == number


@pytest.mark.parametrize("scale", [1e-12, 1, 1e15])
def test_exact_agrees_with_the_blossom_algorithm_at_any_scale(scale):
    graph = nx.gnm_random_graph(40, 120, seed=1)
    for u, v in graph.edges:
        graph.edges[u, v]["weight"] = 1 + (7 * u + 13 * v) % 19
    heaviest = sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
    optimum = graph.size("weight") - heaviest
    for _, _, data in graph.edges(data=True):
        data["weight"] *= scale
    result = hitset.solve(graph, "exact", problem=MATCHING)
    assert result.optimal and result.weight / scale == pytest.approx(optimum)
    assert hitset.check(result)


@each_problem
def test_with_no_time_best_still_proves_a_factor_of_2(problem):
    result = hitset.solve(random_instance(problem, 0, n=20, m=60), problem=problem, time_limit=0)
    assert result.ended_by == "time limit" and 1 < result.ratio <= 2 and hitset.check(result)


def test_compiled_kernels_give_the_same_answers(monkeypatch):
    instance = random_instance(COLOURED, 2, n=30, m=80, weighted=True)

    def answers():
        claims = Claims(COLOURED, instance, Settings())
        found = search.search(claims, next(votes.ballots(claims)).votes, 1, Clock())
        methods = ("neighbor-cover", "local-ratio")
        steps = [list(hitset.solve(instance, m, problem=COLOURED).trace) for m in methods]
        return steps, [kept.tolist() for kept in found]

    plain = answers()
    monkeypatch.setattr(slices, "PLAIN_UP_TO", 0)
    monkeypatch.setattr(search, "PLAIN_UP_TO", 0)
    monkeypatch.setattr(slices, "compiled_meanwhile", lambda _, warm_up: warm_up() is None)
    assert answers() == plain
    assert len(search.anneal.compiled.signatures) == 1


def test_a_hub_costs_no_quadratic_work():
    star = as_graph([(0, leaf) for leaf in range(1, 30_001)])  # 450 million conflicts
    for method in ("neighbor-cover", "local-ratio"):
        assert hitset.solve(star, method, problem=MATCHING).size >= 29_999


def test_edge_weights_can_be_ignored():
    path = nx.Graph([("a", "b"), ("b", "c", {"weight": 5}), ("c", "d")])
    assert hitset.solve(path, problem=MATCHING).solution == [["a", "b"], ["c", "d"]]
    plain = hitset.solve(path, problem=MATCHING, ignore_weights=True)
    assert (plain.solution, plain.weight, hitset.check(plain).cost) == ([["b", "c"]], None, 1)


def test_equal_edges_of_different_colours_are_told_apart():
    instance = Hypergraph.from_arrays("ab", [0, 2, 4, 6], [0, 1] * 3, edge_colours="rgr")
    result = hitset.solve(instance, problem=COLOURED)
    assert result.details["edge_numbers"] == [1]
    assert result.details["groups"] == [{"name": "r", "vertices": ["a", "b"]}]
    trace, number = tampered(result.trace, "conflict", witness_numbers=[0, 2])
    assert hitset.check(trace).step == number


def test_colours_come_from_networkx_and_must_be_there():
    graph = nx.MultiGraph([(1, 2, {"color": "red"}), (1, 2, {"color": "red"})])
    graph.add_edge(2, 3, colour="blue")
    assert hitset.solve(graph, problem=COLOURED).solution == [[2, 3]]
    graph.add_edge(3, 4)
    with pytest.raises(InputError, match="3 - 4 has no colour"):
        hitset.solve(graph, problem=COLOURED)
    with pytest.raises(InputError, match="a colour on each edge"):
        hitset.solve([[1, 2]], problem=COLOURED)


@pytest.mark.parametrize(
    ("arcs", "cycle"), [(["xa", "ab", "bc", "ca"], "a → b → c → a"), (["ab", "bb"], "b → b")]
)
def test_a_cycle_is_named(arcs, cycle):
    with pytest.raises(InputError, match=f"and {cycle} is one"):
        hitset.solve(arcs, problem=DAG)


@pytest.mark.parametrize(
    ("method", "rule", "changes"),
    [
        ("neighbor-cover", "keep-edge", {"edge": [0, 0]}),
        ("neighbor-cover", "keep-edge", {"bound": 1}),
        ("neighbor-cover", "delete-edge", {"by": lambda step: step["cut"][0]}),
        ("neighbor-cover", "delete-edge", {"score": 0}),
        ("neighbor-cover", "groups", {"groups": lambda step: step["groups"][::-1]}),
        ("local-ratio", "conflict", {"bound": 2}),
        ("local-ratio", "conflict", {"witness": lambda step: step["witness"][:1] * 2}),
        ("local-ratio", "conflict", {"cut": None}),
        (
            "best",
            "local-search",
            {"cut": lambda s: s["cut"][1:], "score": lambda s: s["score"] - 1},
        ),
        ("best", "local-search", {"undo": 1}),
    ],
)
def test_the_checker_names_a_tampered_step(method, rule, changes):
    result = hitset.solve(random_instance(DAG, 1, n=10, m=24), method, problem=DAG)
    trace, number = tampered(result.trace, rule, **changes)
    verdict = hitset.check(trace)
    assert not verdict and verdict.step == number


def test_the_checker_recounts_the_votes_and_finds_a_conflict_left():
    trace = hitset.solve(nx.star_graph(8), problem=MATCHING).trace
    more = {key: lambda step, key=key: step[key] + 1 for key in ("bound", "total")}
    assert "proves only 7" in hitset.check(tampered(trace, "vote-bound", **more)[0]).reason
    assert "conflict at the vertex 0" in hitset.check(rewritten(trace, list(trace)[:2])).reason


@pytest.mark.parametrize(("name", "edges"), [("DAWN", 87_104), ("MAG", 51_889)])
def test_public_data_is_clustered(shared_data, name, edges):
    path = shared_data / "edge-coloured" / f"colored-{name}.txt.xz"
    instance = hitset.read(path, problem=COLOURED)
    result = hitset.solve(instance, "neighbor-cover", problem=COLOURED)
    colour = {v: group["name"] for group in result.details["groups"] for v in group["vertices"]}
    unsatisfied = [
        e
        for e, edge in enumerate(instance.edges())
        if any(colour.get(v) != str(instance.edge_colours[e]) for v in edge)
    ]
    assert instance.m == edges and unsatisfied == result.details["edge_numbers"]
