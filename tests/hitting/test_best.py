"""`best`, `exact`, `improve` and `optimum_range`, against brute force and the checker."""

import subprocess
import sys
import threading
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hitset
from hitset import Hypergraph, api
from hitset.generators import generate
from hitset.hitting.optimise import portfolio, provers, state
from hitset.hitting.optimise.best import improve, optimum_range
from hitset.hitting.optimise.words import RULES
from hitset.model import Clock, InputError, Recorder, Result, Settings
from hitset.model.words import unmarked
from hitset.runtime import outside
from tests.brute_force import hits_all, smallest_hitting_set

WORDS = {rule.id: rule for rule in RULES}
EDGES = st.lists(
    st.lists(st.integers(0, 8), min_size=2, max_size=4, unique=True), min_size=6, max_size=26
)
WEIGHT_KINDS = (
    st.integers(0, 9),
    st.integers(1, 40).map(lambda tenths: tenths / 10),
    st.floats(0.01, 50),
    st.sampled_from([1e-9, 1, 3, 1e12, 1e12 + 1]),
)
WEIGHTS = st.one_of(st.lists(kind, min_size=9, max_size=9) for kind in WEIGHT_KINDS)


def assert_sound(result, edges):
    """The answer hits every edge, the checker agrees with the result, and every step has words."""
    assert hits_all(result.solution, edges)
    verdict = hitset.check(result)
    assert verdict.ok, verdict
    assert verdict.cost == result.cost
    assert verdict.bound == pytest.approx(result.details["checked_bound"], rel=1e-12)
    assert (verdict.trusted_bound or verdict.bound) == pytest.approx(result.lower_bound, rel=1e-12)
    for step in result.trace:
        if step["rule"] in WORDS:
            assert unmarked(WORDS[step["rule"]].tell(result.trace.labelled(step))).endswith(".")


def exact_weight(vertices, weights):
    return sum(Fraction(str(weights[v])) for v in vertices)


@pytest.fixture
def no_children(monkeypatch):
    monkeypatch.setattr(outside, "_idle", [])
    monkeypatch.setattr(outside, "_Child", lambda: pytest.fail("a child process was started"))


@settings(max_examples=60)
@given(EDGES, st.sampled_from(["best", "exact"]), st.integers(0, 9))
def test_small_instances_are_solved_optimally(edges, method, seed):
    result = hitset.solve(edges, method, seed=seed)
    assert result.size == result.lower_bound == smallest_hitting_set(edges)
    assert result.optimal and result.ended_by is None
    assert_sound(result, edges)


@settings(max_examples=80)
@given(EDGES, WEIGHTS, st.sampled_from(["best", "exact"]))
def test_weights_are_honoured_exactly(edges, weights, method):
    result = hitset.solve(Hypergraph(edges, weights=dict(enumerate(weights))), method)
    optimum = smallest_hitting_set(edges, [Fraction(str(weight)) for weight in weights])
    assert exact_weight(result.solution, weights) == optimum
    assert result.optimal and result.ratio == 1
    assert_sound(result, edges)


@settings(max_examples=40)
@given(EDGES, st.sampled_from(["rules", "greedy", "lp-ouali", "lp-saket", "best"]))
def test_improving_keeps_the_run_and_reaches_the_optimum(edges, method):
    given_run = hitset.solve(edges, method)
    result = improve(given_run, Clock())
    assert list(result.trace)[: len(given_run.trace)] == list(given_run.trace)
    assert result.size == result.lower_bound == smallest_hitting_set(edges)
    assert_sound(result, edges)


def test_an_unproven_bound_is_not_built_on():
    run = hitset.solve([[1, 2, 3]], "rules", options={"unsound-extended-triangle": True})
    with pytest.raises(InputError, match="not proven"):
        improve(run, Clock())


def test_an_unfinished_run_is_not_improved():
    unfinished = Recorder().trace("hitting-set", Hypergraph([[1, 2]]), Settings())
    with pytest.raises(InputError, match="not hit"):
        improve(Result.of(unfinished), Clock())


@settings(max_examples=30)
@given(EDGES, st.none() | WEIGHTS)
def test_the_optimum_range_closes_on_small_instances(edges, weights):
    graph = Hypergraph(edges, weights=weights and dict(enumerate(weights)))
    low, high, solution = optimum_range(graph, Clock())
    assert low == high == pytest.approx(smallest_hitting_set(edges, weights), rel=1e-12)
    assert hits_all(solution, edges)


@pytest.mark.parametrize("edges", [[], [["a"]], [["a", "b"]]])
@pytest.mark.parametrize("method", ["best", "exact", "lp-ouali", "lp-saket"])
def test_the_smallest_instances(edges, method):
    result = hitset.solve(edges, method)
    assert result.size == result.lower_bound == len(edges)
    assert hitset.check(improve(result, Clock())).bound == len(edges)


@pytest.mark.parametrize("problem", ["triangle-deletion", "cluster-deletion"])
def test_a_small_network_needs_no_other_process(problem, no_children):
    result = hitset.solve(nx.Graph(nx.karate_club_graph().edges), problem=problem)
    assert result.optimal and hitset.check(result).ok


def test_cliques_close_a_gap_that_the_plain_lp_leaves():
    edges = list(combinations(range(9), 3))
    result = hitset.solve(edges)
    assert hitset.solve(edges, "lp-ouali").lower_bound == 3
    assert (hitset.check(result).bound, result.details["trusted"]) == (7, [])


def test_the_rules_own_certificate_is_kept_when_it_proves_most(monkeypatch):
    monkeypatch.setattr(portfolio.Portfolio, "solve_lp_here", lambda _: None)
    graphs = (generate("mixed", n=30, m=70, seed=seed) for seed in range(40))
    results = (hitset.solve(graph) for graph in graphs)
    result = next(r for r in results if any("undo" in step for step in r.trace))
    by_rules = sum(step.get("bound", 0) for step in result.trace if step["rule"] not in WORDS)
    assert hitset.check(result).bound == by_rules > 0
    assert_sound(result, list(result.trace.instance.edges()))


def test_a_long_trace_is_folded(monkeypatch):
    monkeypatch.setattr(state, "_MOST_CHANGES", 2)
    graph = generate("er", n=50, m=120, seed=1)
    result = improve(hitset.solve(graph, "rules"), Clock())
    changes = [step for step in result.trace if "unpick" in step]
    assert len(changes) == 3 and changes[-1]["folded"] > 1
    assert_sound(result, list(graph.edges()))


@pytest.mark.parametrize("weights", [None, [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7]])
def test_the_way_of_large_instances_agrees_with_brute_force(monkeypatch, weights):
    monkeypatch.setattr(provers, "SMALL_VERTICES", 0)
    rows = [[v - 1 for v in edge] for edge in generate("er", n=14, m=60, seed=2).edges()]
    edges = [[(copy, v) for v in edge] for copy in "ab" for edge in rows]
    weight_of = weights and {(copy, v): w for copy in "ab" for v, w in enumerate(weights)}
    result = hitset.solve(Hypergraph(edges, weights=weight_of), "exact")
    assert result.optimal and result.cost == 2 * smallest_hitting_set(rows, weights)
    assert result.details["trusted"] if weights else result.counts["core"]
    assert_sound(result, edges)


def test_a_component_that_is_a_graph_goes_to_the_vertex_cover_solver(monkeypatch):
    monkeypatch.setattr(provers, "SMALL_VERTICES", 0)
    edges = list(nx.petersen_graph().edges)
    result = hitset.solve(edges, "exact")
    assert result.optimal and result.size == smallest_hitting_set(edges)
    assert result.details["trusted"] == [] and result.counts["search-tree"]
    assert_sound(result, edges)


def test_many_small_components_are_settled_one_by_one():
    ring = [[v, (v + 1) % 7, (v + 3) % 7] for v in range(7)] + [[0, 7, 8], [1, 7, 9], [2, 8, 9]]
    edges = [[(copy, v) for v in edge] for copy in range(45) for edge in ring]
    result = hitset.solve(edges, time_limit=60)
    assert result.optimal and result.size == 45 * smallest_hitting_set(ring)
    assert_sound(result, edges)


def test_a_solver_that_fails_does_not_cost_the_answer(monkeypatch):
    monkeypatch.setattr(portfolio, "lp_bounds", divmod)
    graph = generate("er", n=200, m=600, seed=1)
    clock = Clock(progress=lambda *_: None if clock.failures == [] else clock.stop())
    start = hitset.solve(graph, "greedy").trace.picked
    search = portfolio.Portfolio(
        state.SolverState(graph, start, Fraction(0)), clock.within(60), 0, False
    )
    search.run()
    assert "TypeError" in clock.failures[0] and search.state.cost <= len(start)


@pytest.mark.parametrize("method", ["best", "exact"])
def test_with_no_time_there_is_still_a_checked_answer(method):
    graph = generate("er", n=300, m=900, seed=1)
    result = hitset.solve(graph, method, time_limit=0)
    assert (result.ended_by, result.optimal) == ("time limit", False)
    assert_sound(result, list(graph.edges()))


def test_a_stop_gives_the_best_answer_so_far():
    graph = generate("er", n=300, m=900, seed=1)
    stages = []

    def progress(stage, _):
        stages.append(stage)
        if stage.startswith("Closing the gap"):
            threading.Thread(target=clock.stop).start()

    clock = Clock(progress=progress)
    result = api.run("hitting-set", graph, Settings(time_limit=600), clock)
    assert result.ended_by == "stop"
    assert result.size <= hitset.solve(graph, "greedy").size
    assert_sound(result, list(graph.edges()))


def test_a_small_run_is_the_same_in_another_process_and_loads_no_compiler():
    script = (
        "import sys, hitset; from hitset.generators import generate;"
        "result = hitset.solve(generate('er', n=40, m=110, seed=3));"
        "print(list(result.trace), 'numba' in sys.modules)"
    )
    there = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    here = hitset.solve(generate("er", n=40, m=110, seed=3))
    assert there.stdout.strip() == f"{list(here.trace)} False"
