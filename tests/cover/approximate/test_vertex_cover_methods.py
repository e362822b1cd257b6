from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pytest

import hitset
from hitset.cover.approximate import edge_by_edge, independent
from hitset.cover.approximate.catalog import VERTEX_COVER_METHODS
from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.model import Clock, Graph, InputError, Settings, Stopped, as_graph
from hitset.runtime import slices
from tests.brute_force import hits_all
from tests.cover.approximate import oracles
from tests.cover.approximate.oracles import random_graph, smallest_cover, tampered
from tests.traces import rewritten

CASES = [(m.id, weighted) for m in VERTEX_COVER_METHODS for weighted in {False, m.weighted}]
CERTAIN = {"matching", "local-ratio"}


def solve(graph, method, **settings):
    return hitset.solve(graph, method, problem="vertex-cover", **settings)


@pytest.mark.parametrize(("method", "weighted"), CASES)
def test_covers_are_valid_and_only_certain_bounds_are_reported(method, weighted):
    for seed in range(40):
        graph = random_graph(seed, m=seed % 20, weighted=weighted)
        result = solve(graph, method, seed=seed)
        verdict = hitset.check(result)
        assert hits_all(result.solution, graph.edges())
        assert verdict and verdict.cost == result.cost and verdict.bound == result.lower_bound
        if method in CERTAIN:
            assert result.lower_bound <= smallest_cover(graph.rows(), graph.weights) + 1e-9
            assert result.cost <= 2 * result.lower_bound + 1e-9
        else:
            assert (result.lower_bound, result.ratio, result.optimal) == (None, None, False)


@pytest.mark.parametrize("method", [method.id for method in VERTEX_COVER_METHODS])
def test_a_graph_with_no_vertex(method):
    result = solve([], method)
    assert result.solution == [] and hitset.check(result)


@pytest.mark.parametrize("method", ["matching", "greedy-mis"])
def test_unweighted_methods_refuse_weights(method):
    with pytest.raises(InputError, match="neighbor-cover"):
        solve(random_graph(0, weighted=True), method)


def test_the_shuffle_draws_in_proportion_to_weight():
    weights, draws = [1, 2, 5], 3000
    given = np.array([*weights, 0.0])
    seen = Counter(tuple(weighted_shuffle(4, given, seed).tolist()) for seed in range(draws))
    for order, chance in oracles.orders(weights):
        assert abs(seen.pop((*order, 3)) - draws * chance) < 4 * float(draws * chance) ** 0.5
    assert not seen


def test_rounds_and_turns_give_the_papers_answer_under_the_same_order():
    for seed in range(60):
        graph = random_graph(seed, n=30, m=3 * seed)
        order = weighted_shuffle(graph.n, None, seed)
        in_turn = independent.grow_in_turn(graph, order)
        in_rounds = independent.grow_in_rounds(graph, order, Clock())
        assert [part.tolist() for part in in_turn] == [part.tolist() for part in in_rounds]
        cover = oracles.neighbor_cover(graph.rows(), order.tolist())
        for method in ("neighbor-cover", "greedy-mis"):
            assert set(solve(graph, method, seed=seed).trace.picked.tolist()) == cover


def test_a_large_graph_takes_few_rounds():
    graph = Graph.from_pairs(range(3000), np.random.RandomState(0).randint(0, 3000, (9000, 2)))
    rounds, turns = solve(graph, "greedy-mis"), solve(graph, "neighbor-cover")
    assert rounds.solution == turns.solution and hitset.check(rounds) and hitset.check(turns)
    assert len(rounds.trace) == rounds.details["rounds"] <= 12


def expected_weight(graph, weights):
    total = Fraction(0)
    for order, chance in oracles.orders(weights):
        chosen, _ = independent.grow_in_turn(graph, order)
        total += chance * (sum(weights) - sum(weights[v] for v in chosen))
    return total


TINY = [as_graph(graph) for graph in nx.graph_atlas_g()[2:53]]  # all of two to five vertices


@pytest.mark.parametrize("weights", [[1, 1, 1, 1, 1], [9, 1, 4, 2, 30]])
def test_neighbor_cover_is_within_2_in_expectation_on_every_tiny_graph(weights):
    for graph in TINY:
        optimum = smallest_cover(graph.rows(), weights)
        assert optimum <= expected_weight(graph, weights[: graph.n]) <= 2 * optimum


def test_the_factor_2_is_approached_on_stars_where_one_run_is_far_worse():
    star = as_graph(nx.star_graph(5))
    assert expected_weight(star, [1] * 6) == 2 - Fraction(2, 6)
    assert {solve(star, "neighbor-cover", seed=seed).size for seed in range(40)} == {1, 5}


def test_pitt_is_within_2_in_expectation():
    # Weights of 1 and 3 give chances in quarters, so four coin values make the mean exact.
    coins = [1 / 8, 3 / 8, 5 / 8, 7 / 8]
    for graph in (graph for graph in TINY if graph.n == 4 and graph.m <= 4):
        for weights in product([1, 3], repeat=4):
            costs = []
            for tosses in product(coins, repeat=graph.m):
                turn = [edge_by_edge.NEVER] * 4
                edge_by_edge.toss_coins.plain(graph.members, weights, tosses, turn, 0, graph.m)
                costs.append(sum(w for w, t in zip(weights, turn, strict=True) if t >= 0))
            assert sum(costs) <= 2 * smallest_cover(graph.rows(), weights) * len(costs)
            if graph.m == 1:
                a, b = (weights[v] for v in graph.edge(0))
                assert Fraction(sum(costs), len(costs)) == Fraction(2 * a * b, a + b)


@pytest.mark.parametrize("method", ["pitt", "local-ratio"])
def test_compiled_slices_give_the_same_steps(method, monkeypatch):
    graph = random_graph(1, n=40, m=150, weighted=True)
    plain = solve(graph, method)
    monkeypatch.setattr(slices, "PLAIN_UP_TO", 0)
    monkeypatch.setattr(slices, "SCAN_SLICE", 7)
    assert list(solve(graph, method).trace) == list(plain.trace)


def test_a_long_scan_can_be_stopped(monkeypatch):
    monkeypatch.setattr(slices, "SCAN_SLICE", 3)
    clock = Clock()
    clock.stop()
    with pytest.raises(Stopped):
        edge_by_edge.pitt("vertex-cover", random_graph(0), Settings(), clock)


@pytest.mark.parametrize(
    ("method", "rule", "changes"),
    [
        ("neighbor-cover", "neighbor-cover", {"bound": 1}),
        ("neighbor-cover", "neighbor-cover", {"pick": lambda step: step["pick"][1:]}),
        ("neighbor-cover", "neighbor-cover", {"vertex": None}),
        ("greedy-mis", "mis-round", {"erase": lambda step: step["erase"] + step["pick"]}),
        ("pitt", "pitt", {"pick": lambda step: step["edge"]}),
        ("pitt", "pitt", {"unpick": [0]}),
        ("matching", "matched-edge", {"bound": 2}),
        ("matching", "matched-edge", {"edge": [0, 0], "pick": [0, 1]}),
        ("local-ratio", "local-ratio", {"bound": 0.5}),
        ("local-ratio", "local-ratio", {"bound": float("nan")}),
        ("local-ratio", "local-ratio", {"edge": 3}),
    ],
)
def test_the_checker_names_a_tampered_step(method, rule, changes):
    trace, number = tampered(solve(random_graph(3, m=16), method).trace, rule, **changes)
    verdict = hitset.check(trace)
    assert not verdict and verdict.step == number


def test_the_checker_finds_an_uncovered_edge():
    trace = solve(random_graph(3), "matching").trace
    assert "not covered" in hitset.check(rewritten(trace, list(trace)[:-1])).reason
