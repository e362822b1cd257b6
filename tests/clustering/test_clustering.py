from fractions import Fraction
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import hitset
from hitset.clustering import answer, best, search, wedges
from hitset.cover.approximate import independent
from hitset.model import Clock, as_graph
from hitset.runtime import slices
from tests.brute_force import hits_all, smallest_hitting_set
from tests.cover.approximate import oracles
from tests.cover.approximate.oracles import (
    fewest_mistakes,
    mistaken_pairs,
    random_graph,
    tampered,
)
from tests.traces import rewritten

GRAPHS = [random_graph(seed, n=7, m=seed) for seed in range(22)]
OPTIMA = [fewest_mistakes(graph) for graph in GRAPHS]


def solve(graph, method, **settings):
    return hitset.solve(graph, method, problem="correlation-clustering", **settings)


def checked_mistakes(graph, result):
    clusters = [[graph.number[label] for label in cluster] for cluster in result.solution]
    assert sorted(v for cluster in clusters for v in cluster) == list(range(graph.n))
    pairs, verdict = mistaken_pairs(graph, clusters), hitset.check(result)
    assert verdict and verdict.cost == result.size == len(pairs)
    assert (verdict.trusted_bound or verdict.bound) == result.lower_bound
    return pairs


def test_pivot_is_greedy_mis_and_its_mistakes_hit_every_open_wedge():
    for seed, graph in enumerate(GRAPHS):
        result = solve(graph, "pivot", seed=seed)
        pairs = checked_mistakes(graph, result)
        assert hits_all(pairs, oracles.wedges(graph))
        shown = {tuple(p) for s in result.trace for p in s.get("cut", []) + s.get("add", [])}
        assert shown == pairs and result.lower_bound is None and not result.optimal
        cover = hitset.solve(graph, "greedy-mis", problem="vertex-cover", seed=seed).trace.picked
        assert {step["vertex"] for step in result.trace} == set(range(graph.n)) - set(cover)


def test_pivot_is_within_3_of_both_optima_in_expectation_on_every_tiny_graph():
    for graph in map(as_graph, nx.graph_atlas_g()[2:53]):
        orders = list(map(np.array, permutations(range(graph.n))))
        total = sum(answer.mistakes(graph, independent.grow_in_turn(graph, o)[1]) for o in orders)
        labelling = smallest_hitting_set(oracles.wedges(graph))
        assert labelling <= fewest_mistakes(graph) <= Fraction(total, len(orders)) <= 3 * labelling


def test_the_open_wedge_hypergraph_meets_its_definition():
    for graph in GRAPHS:
        hypergraph, pairs, _ = wedges.open_wedges(graph)
        found = [sorted(map(tuple, pairs[row].tolist())) for row in hypergraph.rows()]
        assert sorted(found) == sorted(map(sorted, oracles.wedges(graph)))


@pytest.mark.parametrize("strategy", ["base", "3", "random"])
def test_the_rules_bound_the_mistakes(strategy):
    for seed, (graph, optimum) in enumerate(zip(GRAPHS, OPTIMA, strict=True)):
        result = solve(graph, "rules", strategy=strategy, seed=seed)
        checked_mistakes(graph, result)
        assert result.lower_bound <= optimum <= result.size
        flips = [
            tuple(p) for s in list(result.trace)[:-1] for p in s.get("cut", []) + s.get("add", [])
        ]
        assert hits_all(flips, oracles.wedges(graph))
        assert len(flips) == result.details["hitting_set"] <= 3 * result.lower_bound


def test_a_long_run_of_the_rules_is_marked_as_trusted(monkeypatch):
    told = solve(GRAPHS[10], "rules")
    monkeypatch.setattr(wedges, "MOST_STEPS", 1)
    summarised = solve(GRAPHS[10], "rules")
    verdict = hitset.check(summarised)
    assert summarised.solution == told.solution and verdict.trusted
    assert (verdict.bound, verdict.trusted_bound) == (0, told.lower_bound)


@pytest.mark.parametrize("alone", [False, True])
def test_exact_proves_the_optimum(alone, monkeypatch):
    if alone:  # HiGHS must then find the answer too
        monkeypatch.setattr(best, "search", lambda *_: ())
    for seed, (graph, optimum) in enumerate(zip(GRAPHS, OPTIMA, strict=True)):
        result = solve(graph, "exact", seed=seed)
        checked_mistakes(graph, result)
        assert result.optimal and result.size == optimum and result.ended_by is None


def test_stars_past_the_told_ones_are_still_checked(monkeypatch):
    monkeypatch.setattr(best, "STARS_TOLD", 1)
    result = solve(["ab", "bc", "de", "ef", "gh", "hi"], "best")
    assert result.counts["star"] == 2 and hitset.check(result).bound == 3


@pytest.mark.parametrize("method", ["pivot", "rules", "best"])
def test_a_graph_with_no_vertex(method):
    result = solve([], method)
    assert (result.solution, result.size) == ([], 0) and hitset.check(result)


def test_with_no_time_best_is_pivot():
    result = solve(GRAPHS[12], "best", time_limit=0)
    assert result.ended_by == "time limit" and hitset.check(result)
    assert result.solution == solve(GRAPHS[12], "pivot").solution


def test_a_huge_cluster_counts_its_missing_edges_without_listing_them(monkeypatch):
    monkeypatch.setattr("hitset.clustering.pivot.weighted_shuffle", lambda n, *_: np.arange(n))
    result = solve(nx.star_graph(5000), "pivot")
    assert result.size == 5000 * 4999 // 2 == hitset.check(result).cost
    assert "add" not in result.trace[0]


def test_the_compiled_search_gives_the_same_clusterings(monkeypatch):
    graph = random_graph(0, n=25, m=70)
    start = np.zeros(graph.n, dtype=int)
    plain = [found.tolist() for found in search.search(graph, start, 1, Clock())]
    monkeypatch.setattr(search, "PLAIN_UP_TO", 0)
    monkeypatch.setattr(slices, "compiled_meanwhile", lambda _, warm_up: warm_up() is None)
    assert [found.tolist() for found in search.search(graph, start, 1, Clock())] == plain
    assert answer.mistakes(graph, np.array(plain[-1])) < graph.m
    assert len(search.anneal.compiled.signatures) == 1


@pytest.mark.parametrize(
    ("method", "rule", "changes"),
    [
        ("pivot", "pivot", {"groups": lambda step: [[step["vertex"]]]}),
        ("pivot", "pivot", {"score": 0}),
        ("pivot", "pivot", {"cut": None}),
        ("pivot", "pivot", {"bound": 1}),
        ("rules", "vertex-domination", {"rows": lambda step: step["rows"][:1] * 2}),
        ("rules", "vertex-domination", {"bound": 1}),
        ("rules", "flipped-pivot", {"groups": [0]}),
        ("rules", "tally", {"groups": lambda step: step["groups"][1:]}),
        ("rules", "tally", {"missing": 99}),
        ("best", "star", {"bound": lambda step: step["bound"] + 1}),
        ("best", "star", {"rows": lambda s: s["rows"] * 2, "bound": lambda s: 2 * s["bound"]}),
        ("best", "star", {"rows": lambda step: [step["rows"][0][::-1]]}),
    ],
)
def test_the_checker_names_a_tampered_step(method, rule, changes):
    trace, number = tampered(solve(random_graph(5, n=9, m=14), method).trace, rule, **changes)
    verdict = hitset.check(trace)
    assert not verdict and verdict.step == number


def test_the_checker_finds_a_vertex_in_no_cluster():
    trace = solve(GRAPHS[5], "pivot").trace
    assert "in no cluster" in hitset.check(rewritten(trace, list(trace)[:-1])).reason
