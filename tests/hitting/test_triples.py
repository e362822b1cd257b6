from itertools import combinations

import networkx as nx
import pytest

from hitset.hitting import triples
from hitset.hitting.triples import induced_paths, triangles
from hitset.model import Clock, LimitError, Stopped, as_graph, limits

GRAPHS = [
    *(nx.gnp_random_graph(14, p / 10, seed=p) for p in range(11)),
    nx.empty_graph(0),
    nx.star_graph(9),
    nx.florentine_families_graph(),
]


def triples_with(graph, edges):
    every = combinations(graph, 3)
    return {frozenset(t) for t in every if graph.subgraph(t).number_of_edges() == edges}


@pytest.mark.parametrize("batch", [3, 1000])
@pytest.mark.parametrize("graph", GRAPHS)
def test_patterns_are_those_that_networkx_finds(graph, batch, monkeypatch):
    monkeypatch.setattr(triples, "_BATCH", batch)
    assert set(map(frozenset, triangles(as_graph(graph)).edges())) == triples_with(graph, 3)
    assert set(map(frozenset, induced_paths(as_graph(graph)).edges())) == triples_with(graph, 2)


@pytest.mark.parametrize("reduce", [triangles, induced_paths])
def test_labels_and_weights_stay(reduce):
    source = nx.Graph(["ab", "bc", "ca", "cd"])
    source.add_node("alone", weight=7)
    reduced = reduce(as_graph(source))
    assert list(reduced.labels) == ["a", "b", "c", "d", "alone"]
    assert reduced.weights.tolist() == [1, 1, 1, 1, 7]


def test_a_large_star_is_refused_by_counting():
    star = as_graph([(0, leaf) for leaf in range(1, 100_001)])
    with pytest.raises(LimitError, match="4,999,950,000 induced paths"):
        induced_paths(star)
    assert triangles(star).m == 0


@pytest.mark.parametrize(("reduce", "edges"), [(triangles, 3), (induced_paths, 2)])
def test_the_limit_is_exact(reduce, edges, monkeypatch):
    source = nx.gnp_random_graph(16, 0.7, seed=1)
    graph, count = as_graph(source), len(triples_with(source, edges))
    monkeypatch.setattr(limits, "MAX_EDGES", count)
    assert reduce(graph).m == count
    monkeypatch.setattr(limits, "MAX_EDGES", count - 1)
    with pytest.raises(LimitError, match="the graph has at least"):
        reduce(graph)


def test_a_clique_has_many_wedges_and_no_induced_path(monkeypatch):
    clique = as_graph(nx.complete_graph(20))
    monkeypatch.setattr(limits, "MAX_EDGES", 200)
    assert induced_paths(clique).m == 0


def test_a_long_listing_can_be_stopped():
    clock = Clock()
    clock.stop()
    with pytest.raises(Stopped, match="listing"):
        triangles(as_graph(nx.complete_graph(200)), clock)
