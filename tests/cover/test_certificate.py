"""The checker accepts nothing that is false, and names the first bad step."""

import random
from pathlib import Path

import networkx as nx
import pytest

import hitset
from hitset.cover.catalog import RULES
from hitset.model import as_graph
from tests.cover.graphs import optimum, small_graphs, solve
from tests.traces import recorded

EVERY_RULE = Path(__file__).parents[2] / "examples" / "kernel-rules.txt"


def check(graph, steps):
    return hitset.check(recorded("vertex-cover", as_graph(graph), steps))


@pytest.fixture(scope="module")
def trace():
    return solve(hitset.read(EVERY_RULE), "kernel").trace


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    "change", [{"bound": 9}, {"pick": [19, 0]}, {"drop": [[0, 1]]}, {"undo": 0}]
)
def test_a_changed_kernel_step_is_named(trace, rule, change):
    steps = list(trace)
    index = [step["rule"] for step in steps].index(rule)
    steps[index] |= change
    verdict = check(trace.instance, steps)
    assert (verdict.ok, verdict.step) == (False, index + 1)


def test_a_missing_key_is_named(trace):
    for index, step in enumerate(trace):
        for key in {"vertex", "pick", "erase", "merge", "into", "add", "witness"} & step.keys():
            if step["rule"] in RULES:
                steps = list(trace)
                del steps[index][key]
                assert check(trace.instance, steps).step == index + 1


def test_a_kernel_step_is_judged_anew_on_another_graph():
    """With one edge changed, a step may pass only if it is still exact."""
    outcomes = set()
    for seed, graph in enumerate(small_graphs(420)):
        rule = RULES[seed // 4 % len(RULES)]
        steps = list(solve(graph, "kernel", options={"first": rule}).trace)[:1]
        if not steps or steps[0]["rule"] != rule:
            continue
        pair = random.Random(seed).sample(list(graph), 2)
        (graph.remove_edge if graph.has_edge(*pair) else graph.add_edge)(*pair)
        step = steps[0]
        passed = check(graph, [step, {"rule": "lift", "pick": list(range(len(graph)))}]).ok
        if passed:
            gone = {*step.get("pick", ()), *step.get("erase", ()), *step.get("merge", ())}
            edges = as_graph(graph).ends.tolist()
            rest = [edge for edge in edges + step.get("add", []) if gone.isdisjoint(edge)]
            assert optimum(edges) == optimum(rest) + step["bound"]
        outcomes.add((rule, passed))
    assert {rule for rule, passed in outcomes if not passed} == set(RULES)
    assert any(passed for _, passed in outcomes)


def test_an_uncovered_edge_is_found(trace):
    verdict = check(trace.instance, list(trace)[:-1])
    assert (verdict.ok, verdict.step) == (False, None)
    assert "not covered" in verdict.reason


COVER = {"rule": "greedy-cover", "pick": [0, 1, 2, 3]}
EDGES = {"rule": "clique-bound", "groups": [[0, 1], [2, 3]], "bound": 2}


@pytest.mark.parametrize(
    "bad",
    [
        EDGES,
        EDGES | {"on": "input"},
        {"rule": "clique-bound", "groups": [[4, 4]], "bound": 1},
        {"rule": "cycle-bound", "groups": [[0, 1, 3, 2, 4]], "bound": 1, "on": "input"},
        {"rule": "clique-bound", "bound": 1},
        {"rule": "clique-search", "bound": 1},
        {"rule": "leaf", "bound": 1, "trusted": "me"},
        {"rule": "pendant", "vertex": 0, "pick": [1], "bound": 1},
        {"rule": "maxsat", "bound": -1, "trusted": "RC2"},
        {"rule": "root", "undo": 7},
        {"rule": "magic"},
    ],
)
def test_a_bound_needs_its_proof(bad):
    assert check(nx.cycle_graph(5), [EDGES, COVER]).bound == 2
    assert check(nx.cycle_graph(5), [EDGES, bad, COVER]).step == 2


def test_a_search_is_trusted_and_not_verified():
    search = {"rule": "clique-search", "bound": 1, "trusted": "clique search"}
    verdict = check(nx.cycle_graph(5), [EDGES, COVER, search])
    assert (verdict.bound, verdict.trusted_bound, verdict.trusted) == (2, 3, ("clique search",))
    assert not check(nx.cycle_graph(5), [EDGES, COVER, search | {"bound": 3}])
