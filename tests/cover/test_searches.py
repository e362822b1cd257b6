"""Each search against brute force, and compiled against plain."""

import math
import random

import networkx as nx
import numpy as np
import pytest

from hitset.cover import swaps
from hitset.cover.component import Component, Log
from hitset.cover.exact import branches, branching, clique_loop
from hitset.cover.exact.branching import BranchAndReduce
from hitset.cover.exact.clique import CliqueSearch
from hitset.cover.exact.maxsat import Formula, prove
from hitset.cover.local_search import IteratedSearch, WeightingSearch
from hitset.model import Clock, as_graph
from tests.brute_force import hits_all
from tests.cover.graphs import edges_of, hard_graphs, near_of, optimum, small_graphs

GRAPHS = [graph for graph in (*small_graphs(60), *hard_graphs(60)) if graph.edges]


def component_of(graph, watched=False):
    """With every vertex in the cover and no bound, so that the search has all the work."""
    return Component.all_of(as_graph(graph), Log(watched))


def assert_solved(component):
    edges = edges_of(component.near)
    assert hits_all(component.cover, edges)
    assert component.lower == len(component.cover) == optimum(edges)


@pytest.mark.parametrize("search", [BranchAndReduce, CliqueSearch])
@pytest.mark.parametrize("watched", [False, True])
def test_search_finds_and_proves_the_optimum(search, watched):
    for graph in GRAPHS[watched::2]:
        search(component := component_of(graph, watched)).run(math.inf, Clock())
        assert_solved(component)


@pytest.mark.parametrize("search", [BranchAndReduce, CliqueSearch])
def test_search_goes_on_from_where_it_was(search):
    slices = 0
    for graph in GRAPHS[-10:]:
        running = search(component := component_of(graph))
        while not component.solved:
            running.run(1e-9, Clock())
            slices += 1
        assert_solved(component)
    assert slices > 30


def test_branching_is_right_with_no_rule_to_help(monkeypatch):
    """Then mirrors, satellites, constraints and each bound do the cutting."""
    monkeypatch.setattr(branching, "reduce", lambda *_: None)
    steps = []
    for graph in GRAPHS:
        BranchAndReduce(component := component_of(graph, watched=True)).run(math.inf, Clock())
        assert_solved(component)
        steps += component.log
    cuts = {"constraint", "constraint-cut", "lp-bound", "cycle-bound", "clique-bound"}
    assert cuts <= {step["rule"] for step in steps}
    assert {"branch-in", "branch-out"} <= {step["rule"] for step in steps if step.get("mark")}


def test_one_of_the_two_branches_holds_a_minimum_cover():
    for near in map(near_of, GRAPHS[:80]):
        edges = edges_of(near)
        picks = [set(branch.decision.pick) for branch in branches.branches(near)]
        costs = [len(pick) + optimum(e for e in edges if pick.isdisjoint(e)) for pick in picks]
        assert min(costs) == optimum(edges)


def test_the_two_exact_searches_agree_past_one_word():
    for seed in range(4):
        graph = nx.gnm_random_graph(66 + seed, 150 + 25 * seed, seed)
        one, other = component_of(graph), component_of(graph)
        BranchAndReduce(one).run(math.inf, Clock())
        search = CliqueSearch(other)
        clique_loop.search.compiled(*search._arrays, 10**12, False)
        tally = search._arrays[0].tally
        assert tally[clique_loop.DEPTH] == -1
        assert len(other.vertices) - tally[clique_loop.BEST] == len(one.cover)


def test_maxsat_proves_the_optimum_from_any_cliques():
    for seed, graph in enumerate(GRAPHS[::3]):
        component = component_of(graph)
        matching = nx.maximal_matching(nx.Graph(edges_of(component.near)))
        component.cliques = [list(edge) for edge in matching if random.Random(seed).random() < 0.8]
        *earlier, last = prove([Formula.of(component)])
        component.record("maxsat", component.named(last.cover), last.lower)
        assert_solved(component)
        assert all(bound.lower <= last.lower for bound in earlier)


@pytest.mark.parametrize("search", [IteratedSearch, WeightingSearch])
def test_local_search_reaches_the_optimum_of_small_graphs(search):
    for seed, graph in enumerate(GRAPHS[-20:]):
        component = component_of(graph)
        component.lower = optimum(graph.edges)
        running = search(component, seed)
        for _ in range(10):
            running.run(1, Clock())
        assert_solved(component)


def test_a_descent_ends_where_no_swap_is_left():
    for graph in GRAPHS[-30:]:
        search = IteratedSearch(component := component_of(graph), seed=0)
        tally = search._tally
        while not tally[swaps.ROUND]:
            search._runner.plain(tally[swaps.WORK] + 1, 10**9)
        inside, near = component.named(np.flatnonzero(search._best())), component.near
        assert all(bool(near[v] & inside) != (v in inside) for v in near)
        for x in inside:
            tight = {u for u in near[x] if near[u] & inside == {x}}
            assert all(tight - near[u] == {u} for u in tight)


def test_the_best_set_is_kept_at_every_move():
    search = IteratedSearch(component := component_of(nx.gnm_random_graph(30, 110, 1)), seed=3)
    tally, largest, fell = search._tally, 0, False
    for _ in range(2500):
        search._runner.plain(tally[swaps.WORK] + 1, 10**9)
        largest = max(largest, tally[swaps.SIZE])
        fell |= tally[swaps.BEFORE] < tally[swaps.BEST]
        cover = component.named(np.flatnonzero(search._best() == 0))
        assert len(cover) == len(component.vertices) - largest
        assert hits_all(cover, edges_of(component.near))
    assert fell


def test_compiled_and_plain_take_the_same_steps():
    graph = nx.gnm_random_graph(70, 300, 2)
    plain, compiled = (IteratedSearch(component_of(graph), seed=5) for _ in range(2))
    plain._runner.plain(60_000, 70)
    swaps.search.compiled(compiled._state, 60_000, 70)
    assert all(map(np.array_equal, plain._state, compiled._state))
    plain, compiled = (CliqueSearch(component_of(graph)) for _ in range(2))
    plain._runner.plain(30_000, False)
    clique_loop.search.compiled(*compiled._arrays, 30_000, False)
    assert all(map(np.array_equal, plain._arrays[0], compiled._arrays[0]))
