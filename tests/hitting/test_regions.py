"""The search by regions, made so small that brute force can follow it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hitset import Hypergraph
from hitset.generators import generate
from hitset.model import Clock
from hitset.model.weights import cost_of
from hitset.search import regions
from hitset.search.regions import RegionalSearch, left_to_hit, region_round
from tests.brute_force import hits_all, small_edge_lists

SUBSETS = st.sets(st.integers(0, 8))


@pytest.fixture
def small_regions(monkeypatch):
    monkeypatch.setattr(regions, "REGION_VERTICES", 25)
    monkeypatch.setattr(regions, "TURN", 0)
    monkeypatch.setattr(regions, "_REGION_WORK", 3_000)


@settings(max_examples=100)
@given(small_edge_lists(), SUBSETS, SUBSETS.filter(bool), SUBSETS)
def test_just_the_hitting_sets_of_a_region_complete_the_rest(edges, more, region, choice):
    picked = more | {edge[0] for edge in edges}
    flags, region = np.isin(range(9), list(picked)), sorted(region)
    part = left_to_hit(Hypergraph(edges, vertices=range(9)), flags, np.array(region))
    inside = [i for i, v in enumerate(region) if v in choice]
    whole = picked - set(region) | {region[i] for i in inside}
    assert hits_all(inside, part.rows()) == hits_all(whole, edges)


def test_a_region_is_a_ball_that_leaves_hubs_out(small_regions, monkeypatch):
    monkeypatch.setattr(regions, "_REGION_DEGREES", 90)
    fan = [[v, v + 1] for v in range(99)] + [[v, 100] for v in range(100)]
    graph = Hypergraph(fan, vertices=range(101))
    assert region_round(graph, 50).tolist() == list(range(38, 63))
    assert region_round(graph, 100).tolist() == [100]


@pytest.mark.parametrize("weighted", [False, True])
def test_slices_do_not_change_the_search_and_its_cost_is_true(small_regions, weighted):
    edges = list(generate("mixed", n=120, m=200, seed=1).edges())
    weights = {v: v % 7 / 4 for v in range(121)} if weighted else None
    graph = Hypergraph(edges, weights=weights)
    whole, sliced = (RegionalSearch(graph, range(graph.n), 3) for _ in range(2))
    whole.run(Clock(), work=300_000)
    ways, cost = set(), sliced.cost
    while sliced.work < 300_000:
        improved = sliced.run(Clock(), work=min(1_700, 300_000 - sliced.work), first=True)
        assert improved == (sliced.cost < cost) and sliced.cost <= cost
        assert hits_all(sliced.best.tolist(), graph.rows())
        assert (cost := sliced.cost) == cost_of(graph, sliced.best)
        ways.add(sliced._way)
    assert ways == {"whole", "regions"}
    assert sliced.best.tolist() == whole.best.tolist()


def test_regions_alone_reach_the_optimum_of_a_path(small_regions):
    graph = Hypergraph([[v, v + 1] for v in range(40)])
    search = RegionalSearch(graph, range(graph.n))
    for _ in range(40):
        search._search_region(Clock())
    assert search.cost == 20
