"""The methods of vertex cover as a user meets them: answers, traces, words and limits."""

import csv
import random
import tomllib
from pathlib import Path

import networkx as nx
import pytest

import hitset
from hitset import api, formats
from hitset.cover import methods, state
from hitset.cover import words as cover
from hitset.cover.catalog import RULES
from hitset.cover.exact import clique
from hitset.cover.portfolio import minimum_cover
from hitset.model import Clock, LimitError, Settings, as_graph, words
from hitset.problems import problem_named
from hitset.views.history import History
from tests.brute_force import hits_all, smallest_hitting_set
from tests.cover.graphs import hard_graphs, optimum, small_graphs, solve

EXAMPLES = Path(__file__).parents[2] / "examples"
PROVING = [
    ("branch-and-reduce", {}),
    ("branch-and-reduce", {"local-search": False}),
    ("clique", {}),
    ("clique", {"kernel": False}),
    ("maxsat", {}),
    ("portfolio", {}),
    ("best", {}),
    ("exact", {}),
]
ALL = [*PROVING, ("kernel", {}), ("local-search", {}), ("local-search", {"kernel": False})]


def assert_sound(result, graph):
    verdict = hitset.check(result)
    assert verdict, verdict
    assert hits_all(result.solution, graph.edges)
    assert (verdict.cost, verdict.trusted_bound or verdict.bound) == (
        result.size,
        result.lower_bound,
    )
    for step in result.trace:
        assert words.rules_of("hitset.cover.words")[step["rule"]].tell(result.trace.labelled(step))


def formula_graph(variables, clauses, seed):
    """The textbook reduction of a satisfiable 3-SAT formula, and the size of its minimum cover."""
    draw, graph = random.Random(seed), nx.Graph([((v, 0), (v, 1)) for v in range(variables)])
    for clause in range(clauses):
        corners = [("corner", clause, i) for i in range(3)]
        nx.add_cycle(graph, corners)
        signs = [1, draw.randrange(2), draw.randrange(2)]  # all true satisfies it
        literals = zip(draw.sample(range(variables), 3), signs, strict=True)
        graph.add_edges_from(zip(corners, literals, strict=True))
    return nx.convert_node_labels_to_integers(graph), variables + 2 * clauses


@pytest.mark.parametrize(("method", "options"), ALL)
def test_method_against_brute_force(method, options):
    apart = nx.disjoint_union_all([nx.petersen_graph(), nx.chvatal_graph(), nx.path_graph(3)])
    for seed, graph in enumerate([nx.empty_graph(2), apart, *small_graphs(12), *hard_graphs(14)]):
        result = solve(graph, method, options=options, seed=seed)
        assert_sound(result, graph)
        assert result.lower_bound <= optimum(graph.edges) <= result.size
        assert result.optimal or (method, options) not in PROVING
        assert result.ended_by is None


def test_the_picture_follows_the_kernel_and_comes_back():
    """The player's edges are the kernel's at the kernel step, and the input's at the end."""
    lifted = 0
    for graph in hard_graphs(30, 20, 30):
        result = solve(graph, "kernel")
        history = History(problem_named("vertex-cover"), result.trace)
        for time, step in enumerate(result.trace, 1):
            if step["rule"] == "kernel":
                assert history.edge_count[time] == step["edges"]
        assert history.edge_count[-1] == 0
        lifted += result.counts.get("lift", 0)
    assert lifted


def test_the_tree_says_why_each_leaf_ends():
    for method in ("branch-and-reduce", "clique"):
        trace = solve(nx.dodecahedral_graph(), method).trace
        (tree,) = cover.diagrams(trace)
        parents = {step["parent"] for step in trace if "parent" in step}
        boxes, reasons = ([m for m in tree.marks if m.shape == shape] for shape in ("box", "text"))
        assert len(boxes) == trace[-1]["nodes"] > 2
        assert len(reasons) == len(boxes) - len(parents)
        assert all(mark.text and mark.tip for mark in reasons)
    assert cover.diagrams(solve(nx.path_graph(4), "exact").trace) == []


def test_a_long_search_is_told_in_part():
    graph = nx.gnm_random_graph(75, 450, 0)
    result = solve(graph, "branch-and-reduce")
    (summary,) = (step for step in result.trace if step["rule"] == "branch-and-reduce")
    assert 0 < summary["shown"] < summary["nodes"]
    assert result.optimal
    assert_sound(result, graph)


@pytest.mark.parametrize("method", ["maxsat", "exact"])
def test_a_graph_that_encodes_a_formula_gets_a_checked_optimum(method):
    graph, smallest = formula_graph(60, 250, seed=1)
    result = solve(graph, method)
    assert_sound(result, graph)
    assert result.size == hitset.check(result).bound == smallest


def test_the_clique_search_on_the_input_can_finish_the_portfolio(monkeypatch):
    graph = nx.dodecahedral_graph()
    nx.add_path(graph, [0, "a", "b"])
    nx.add_path(graph, [19, "c", "d", 18])
    graph = nx.disjoint_union(graph, nx.petersen_graph())
    monkeypatch.setattr("hitset.cover.portfolio.five_phases", lambda state, *_: on_input(state))

    def on_input(state):
        methods.Searches(state, 0).run_on_input()

    result = solve(graph, "portfolio")
    assert_sound(result, graph)
    assert result.trace[-1]["on"] == "input"
    assert result.lower_bound == result.size == solve(graph, "exact").size


@pytest.mark.parametrize(("method", "options"), ALL)
def test_with_no_time_there_is_still_a_cover(method, options):
    graph = nx.gnm_random_graph(300, 1500, 0)
    clock = Clock()
    clock.stop()
    stopped = api.run("vertex-cover", graph, Settings(method=method, options=options), clock)
    late = solve(graph, method, options=options, time_limit=0)
    for result, why in ((stopped, "stop"), (late, "time limit")):
        assert_sound(result, graph)
        assert (result.ended_by, result.optimal) == (why, False)


def test_a_graph_too_large_for_the_rules_gets_a_cover_and_a_bound(monkeypatch):
    monkeypatch.setattr(state, "MOST_EDGES", 10)
    graph = nx.gnm_random_graph(40, 60, 0)
    result = solve(graph, "best", time_limit=0.2)
    assert_sound(result, graph)
    assert 0 < result.lower_bound < result.size
    assert not any(result.counts[rule] for rule in RULES)


def test_the_clique_search_refuses_what_it_cannot_hold(monkeypatch):
    monkeypatch.setattr(clique, "MOST_VERTICES", 15)
    with pytest.raises(LimitError, match="would get 20"):
        solve(nx.dodecahedral_graph(), "clique")
    assert solve(nx.dodecahedral_graph(), "portfolio").optimal


@pytest.mark.parametrize("method", ["best", "exact"])
def test_weights_are_honoured(method):
    graph = nx.petersen_graph()
    weights = {v: 1 + v * v % 7 for v in graph}
    nx.set_node_attributes(graph, weights, "weight")
    result = solve(graph, method)
    assert result.weight == result.lower_bound == smallest_hitting_set(graph.edges, weights)
    assert result.trace.problem == "vertex-cover"
    assert hitset.check(result)
    assert all(step["rule"] in words.rules_of("hitset.cover.words") for step in result.trace)


def test_no_two_rules_share_an_id():
    assert len(words.rules_of("hitset.cover.words")) == len(cover.RULES)


def test_the_bare_function_needs_no_trace():
    for graph in hard_graphs(10):
        picked, lower = minimum_cover(as_graph(graph), Clock())
        assert hits_all([list(graph)[v] for v in picked], graph.edges)
        assert len(picked) == lower == optimum(graph.edges)


def test_a_saved_trace_is_the_same_run(tmp_path):
    graph = nx.relabel_nodes(nx.gnm_random_graph(30, 95, 3), "v{}".format)
    for method in ("branch-and-reduce", "clique", "local-search"):
        result = solve(graph, method)
        formats.write_trace(result.trace, tmp_path / "run.jsonl")
        assert hitset.check(tmp_path / "run.jsonl") == hitset.check(result)
        assert list(solve(graph, method).trace) == list(result.trace)


def test_the_examples_show_what_they_promise():
    def run(name):
        entry = tomllib.loads((EXAMPLES / "cover.toml").read_text("utf-8"))[name]
        method = entry.get("settings", {}).get("method", "branch-and-reduce")
        return solve(hitset.read(EXAMPLES / entry["file"]), method)

    every = run("kernel-rules")
    assert all(every.counts[rule] for rule in RULES)
    assert hitset.check(every).bound == every.size
    assert run("street-cameras").counts["branch-in"] == 1
    assert not any(run("dodecahedron").counts[rule] for rule in RULES)


@pytest.mark.parametrize("number", ["001", "033", "037"])
def test_kernels_match_the_paper(number, shared_data):
    folder = shared_data / "pace2019-vc"
    rows = csv.DictReader((folder / "values.csv").read_text("utf-8").splitlines())
    (row,) = (row for row in rows if f"_{number}." in row["file"])
    result = solve(hitset.read(folder / row["file"]), "kernel")
    assert result.details["kernel_vertices"] <= 1.1 * int(row["paper_kernel_n"])
    assert hitset.check(result).bound <= int(row["cover"]) <= result.size
