import math
from itertools import combinations

import pytest

import hitset
from hitset import Hypergraph, InputError, api
from hitset.generators import generate, planted
from hitset.model import Clock, Settings
from hitset.problems import PROBLEMS
from tests.dense.oracles import DENSEST, UNION, drawn, most_edges, smallest_union, solved

ANY_DENSEST = ["best", "trivial", "peeling", "via-union"]
TRIPLES_DENSEST = [
    "combined",
    "improved",
    "greedy",
    "neighbourhood",
    "link-subgraph",
    "k1-vertices",
    "k1-pairs",
]
ANY_UNION = ["best", "expansion", "peeling", "via-densest"]


@pytest.mark.parametrize("sizes", [(3,), (1, 2, 3, 4)])
def test_every_densest_method_is_feasible_and_bounds_the_optimum(sizes):
    for seed in range(20):
        graph, k, _ = drawn(seed, sizes=sizes)
        optimum = most_edges(graph, k)
        results = {
            method: solved(graph, method, k=k)
            for method in ANY_DENSEST + TRIPLES_DENSEST * (sizes == (3,))
        }
        results["by expansion"] = solved(graph, "via-union", k=k, routine="expansion")
        assert all(found.value <= optimum <= found.upper_bound for found in results.values())
        assert results["best"].value == optimum


@pytest.mark.parametrize("sizes", [(3,), (1, 2, 3, 4)])
def test_every_union_method_is_feasible_and_bounds_the_optimum(sizes):
    for seed in range(20):
        graph, _, p = drawn(seed, sizes=sizes)
        optimum = smallest_union(graph, p)
        results = {method: solved(graph, method, p=p) for method in ANY_UNION}
        if sizes == (3,):
            results["section 6"] = solved(graph, "three-uniform", p=p)
            results["section 4"] = solved(graph, "via-densest", p=p, routine="combined")
        assert all(found.lower_bound <= optimum <= found.size for found in results.values())
        assert results["best"].size == optimum
        assert results["expansion"].size <= 2 * math.sqrt(graph.m) * optimum


@pytest.mark.parametrize("seed", range(8))
def test_exact_methods_equal_brute_force(seed):
    graph, k, p = drawn(seed, n=11, m=22, sizes=(2, 3, 3, 4))
    for found in solved(graph, "exact", k=k), solved(graph, "via-union", k=k, routine="exact"):
        assert found.optimal and found.value == most_edges(graph, k)
    for found in solved(graph, "exact", p=p), solved(graph, "via-densest", p=p, routine="exact"):
        assert found.optimal and found.size == smallest_union(graph, p)


def test_a_guarantee_is_stated_only_for_the_routine_that_gives_it():
    graph = generate("er", n=9, m=16)

    def guarantee(method, **settings):
        return solved(graph, method, **settings).details["guarantee"]

    assert guarantee("improved", k=4) == "O(n^(4/5))"
    assert guarantee("improved", k=4, routine="exact") == "O(n^0.698)"
    assert guarantee("improved", k=4, routine="exact", time_limit=0) is None
    assert guarantee("three-uniform", p=4) is None
    assert guarantee("three-uniform", p=4, routine="exact") == "Õ(n^(2/5))"


def test_expansion_keeps_its_factor_when_p_is_small():
    """The paper's first round would take a large edge here, though one vertex is enough."""
    large = [set(range(30)) - {v} for v in range(30)] + [set(range(30))]
    assert solved(Hypergraph([*large, ["lone"]]), "expansion", p=1).solution == ["lone"]


def test_greedy_follows_algorithm_2():
    for seed in range(15):
        graph = generate("er", seed, n=12, m=30)
        edges = [set(edge) for edge in graph.rows()]

        def top(score):
            return {v for v in sorted(range(12), key=lambda v: -score(v))[:2] if score(v)}

        def mine(v, edges=edges):
            return [edge for edge in edges if v in edge]

        k1 = top(lambda v: len(mine(v)))
        k2 = top(lambda v, k1=k1: sum(bool((edge - {v}) & k1) for edge in mine(v)))
        pairs = [{x, y} for x in k1 for y in k2]
        k3 = top(lambda v, pairs=pairs: sum(edge - {v} in pairs for edge in mine(v)))
        steps = {step["rule"]: step for step in solved(graph, "greedy", k=6).trace}
        assert [set(steps[rule].get("mark", [])) for rule in ("k1", "k2", "k3")] == [k1, k2, k3]
        assert set().union(*steps["k3"]["groups"]) == k1 | k2 | k3


def test_greedy_finds_edges_when_no_two_of_k1_share_one():
    """With the K1-degree as the paper prints it, K2 is K1 here, and K3 is empty."""
    stars = [(hub, f"{hub}{i}", f"{hub}{i}'") for hub in "ab" for i in range(4)]
    steps = {step["rule"]: step for step in solved(Hypergraph(stars), "greedy", k=6).trace}
    assert steps["k3"]["inside"] >= 1


def test_neighbourhood_prunes_away_a_decoy():
    """The link of v is a clique on a, b, c, d, and stars whose hubs have higher degrees."""
    clique = [("v", *pair) for pair in combinations("abcd", 2)]
    stars = [("v", hub, f"{hub}{leaf}") for hub in "wxyz" for leaf in range(5)]
    result = solved(Hypergraph(stars + clique), "neighbourhood", k=5)
    assert sorted(result.solution) == list("abcdv")
    assert next(step for step in result.trace if step["rule"] == "centre")["least"] == 2


def test_best_finds_a_planted_part():
    parameters = {"n": 80, "density": 3, "part": 8, "part_edges": 18}
    graph, hidden = generate("planted", 4, **parameters), planted.part(4, **parameters)
    assert solved(graph, "best", k=8).solution == hidden


def test_long_runs_have_short_traces():
    graph = generate("er", n=900, m=300)
    for method, goal in [("trivial", {"k": 600}), ("peeling", {"k": 9}), ("peeling", {"p": 9})]:
        assert len(solved(graph, method, **goal).trace) < 70


@pytest.mark.parametrize("problem", [DENSEST, UNION])
def test_a_stopped_run_still_answers(problem):
    graph = Hypergraph([(v, v + 1, v + 2) for v in range(12)])
    for method in PROBLEMS[problem].methods:
        clock = Clock()
        clock.stop()
        result = api.run(problem, graph, Settings(method.id, k=5, p=6), clock)
        assert hitset.check(result), method.id
        assert result.optimal or result.ended_by == "stop"


def test_the_same_seed_gives_the_same_trace():
    graph = generate("er", n=20, m=60)
    first, second = (list(solved(graph, "best", k=7, seed=3).trace) for _ in range(2))
    assert first == second


def test_no_edges_and_repeated_edges():
    empty = Hypergraph(vertices="abc")
    for method in PROBLEMS[DENSEST].methods:
        assert solved(empty, method.id, k=2).value == 0
    members = [0, 1, 2] * 3 + [1, 2, 3]
    coloured = Hypergraph.from_arrays("abcd", range(0, 13, 3), members, edge_colours="rgbr")
    for method in "best", "combined", "intervals":
        assert solved(coloured, method, k=3).value == 3
    assert solved(coloured, "exact", p=3).size == 3


@pytest.mark.parametrize(
    ("method", "goal", "message"),
    [
        ("best", {"k": 0}, "k from 1 to 4, not 0"),
        ("best", {"k": 5}, "k from 1 to 4, not 5"),
        ("best", {"p": 5}, "p from 1 to 4, not 5"),
        ("greedy", {"k": 3}, r"edge 2 \(a, d\) has 2. These take any hypergraph: best"),
        ("three-uniform", {"p": 2}, "exactly 3 vertices.*expansion"),
        ("intervals", {"p": 2}, r"edge 2 \(a, d\) has one. No other order works"),
    ],
)
def test_a_refusal_says_what_would_work(method, goal, message):
    with pytest.raises(InputError, match=message):
        solved(Hypergraph(["abc", "ad", "bd", "cd"]), method, **goal)


def test_the_exact_routine_refuses_a_large_graph():
    with pytest.raises(InputError, match="routine to practical"):
        solved(generate("er", n=400, m=800), "via-densest", p=50, routine="exact")
