import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hitset
from hitset.generators import generate
from hitset.hitting.baselines import greedy
from hitset.model import Clock, Hypergraph, Stopped
from tests.brute_force import small_edge_lists

weight_lists = st.lists(st.integers(0, 5), min_size=9, max_size=9) | st.just([1] * 9)


@given(small_edge_lists(), weight_lists, st.integers(0, 9))
def test_each_pick_is_the_cheapest_per_edge_and_all_edges_end_hit(edges, weights, seed):
    graph = Hypergraph(edges, weights=dict(enumerate(weights)))
    result = hitset.solve(graph, "greedy", seed=seed)
    left = set(map(frozenset, edges))
    for step in map(result.trace.labelled, result.trace):
        (v,) = step["pick"]
        degree = {u: sum(u in edge for edge in left) for u in set().union(*left)}
        assert step["hits"] == degree[v]
        assert weights[v] / degree[v] == min(weights[u] / degree[u] for u in degree)
        left = {edge for edge in left if v not in edge}
    assert not left
    assert result.lower_bound is None
    assert not result.optimal


def test_the_seed_breaks_ties():
    assert {greedy.greedy(Hypergraph(["abc"]), seed)[0][0] for seed in range(20)} == {0, 1, 2}


def test_compiled_and_in_slices_it_picks_the_same(monkeypatch):
    graph = generate("er", n=300, m=900)
    plain = greedy.greedy(graph, 3)
    monkeypatch.setattr(greedy, "COMPILE_FROM", 0)
    monkeypatch.setattr(greedy, "_SLICE", 7)
    assert np.array_equal(greedy.greedy(graph, 3), plain)


def test_it_solves_graph_problems_through_their_reduction():
    graph = nx.karate_club_graph()
    graph.remove_nodes_from(hitset.solve(graph, "greedy", problem="triangle-deletion").solution)
    assert len(graph) > 20
    assert not any(nx.triangles(graph).values())


def test_it_can_be_stopped():
    clock = Clock()
    clock.stop()
    with pytest.raises(Stopped):
        greedy.greedy(Hypergraph(["ab"]), clock=clock)
