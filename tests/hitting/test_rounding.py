"""The two LP roundings."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import hitset
from hitset import Hypergraph
from hitset.generators import generate
from hitset.hitting.baselines import rounding
from hitset.hitting.optimise.words import RULES
from hitset.model import Stopped
from tests.brute_force import hits_all, small_edge_lists, smallest_hitting_set

WORDS = {rule.id: rule for rule in RULES}
FANO = [[v, (v + 1) % 7, (v + 3) % 7] for v in range(7)]


def lp_value(graph):
    matrix = np.array([[v in edge for v in graph.labels] for edge in graph.edges()], dtype=float)
    costs = np.ones(graph.n) if graph.weights is None else graph.weights
    return linprog(costs, -matrix, -np.ones(graph.m), bounds=(0, 1)).fun


def assert_sound(result, graph):
    assert hits_all(result.solution, graph.edges())
    assert result.lower_bound == pytest.approx(lp_value(graph), abs=1e-5)
    verdict = hitset.check(result)
    assert verdict.ok and verdict.bound == pytest.approx(result.lower_bound, rel=1e-12)
    assert all(WORDS[step["rule"]].tell(result.trace.labelled(step)) for step in result.trace)


@settings(max_examples=60)
@given(
    small_edge_lists(edges=24).filter(bool),
    st.sampled_from(["lp-ouali", "lp-saket"]),
    st.sampled_from(["simplex", "interior-point"]),
    st.none() | st.lists(st.integers(0, 9), min_size=9, max_size=9),
)
def test_the_answer_is_feasible_and_the_bound_is_the_lp(edges, method, lp, weights):
    weights = weights if method == "lp-saket" else None
    graph = Hypergraph(edges, weights=weights and dict(enumerate(weights)))
    result = hitset.solve(graph, method, options={"lp": lp})
    assert_sound(result, graph)
    assert result.lower_bound <= smallest_hitting_set(edges, weights)
    assert result.optimal == (result.lower_bound == result.cost)


@settings(max_examples=40)
@given(small_edge_lists(edges=24).filter(bool), st.integers(0, 9))
def test_with_the_skip_each_pick_hits_a_new_edge(edges, seed):
    graph = Hypergraph(edges)
    result = hitset.solve(graph, "lp-ouali", seed=seed, options={"skip-needless": True})
    assert_sound(result, graph)
    left = graph.rows()
    for v in (v for step in result.trace for v in step.get("pick", ())):
        assert any(v in edge for edge in left)
        left = [edge for edge in left if v not in edge]


def test_the_skip_leaves_out_the_last_corner_of_a_triangle():
    edges = [[0, 1], [1, 2], [0, 2]]
    runs = [
        [hitset.solve(edges, "lp-ouali", seed=seed, options=options).size for seed in range(20)]
        for options in ({}, {"skip-needless": True})
    ]
    assert list(map(max, runs)) == [3, 2]


def test_the_factors_are_those_of_the_thesis():
    ouali, saket = (hitset.solve(FANO, method) for method in ("lp-ouali", "lp-saket"))
    assert ouali.trace[0]["values"] == [0.333] * 7
    assert ouali.details["lambda"] == pytest.approx(3 * (1 - 7 / 14))
    assert saket.details["alpha"] == pytest.approx(1 - math.exp(-math.log(3) / 2))


def test_lambda_stays_at_one_or_more():
    assert hitset.solve([[1, 2, 3, 4, 5], [6]], "lp-ouali").details["lambda"] == 1


def test_lots_fall_as_their_chances_say():
    runs = (hitset.solve(FANO, "lp-ouali", seed=seed) for seed in range(100))
    won = ["pick" in step for run in runs for step in run.trace if step["rule"] == "lp-lot"]
    assert len(won) == 700 and np.mean(won) == pytest.approx(0.5, abs=0.06)


def test_a_larger_lp_is_solved_outside_and_its_steps_are_folded(monkeypatch):
    monkeypatch.setattr(rounding, "_MOST_STEPS", 1)
    graph = generate("er", n=200, m=260, seed=1)
    result = hitset.solve(graph, "lp-saket")
    assert_sound(result, graph)
    assert (result.counts["lp-lot"], result.counts["lp-repair"]) == (2, 2)


def test_with_no_time_for_the_lp_there_is_a_plain_message():
    with pytest.raises(Stopped, match="time limit came before the LP"):
        hitset.solve(generate("er", n=200, m=260, seed=1), "lp-ouali", time_limit=0)
