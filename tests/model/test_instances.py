import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hitset.model import Graph, Hypergraph, InputError, as_digraph, as_graph, as_hypergraph

rows = st.lists(st.lists(st.integers(0, 6), min_size=1, max_size=5), max_size=20)


@given(rows)
def test_edges_are_sets_and_equal_edges_are_one(edges):
    found = list(Hypergraph(edges).edges())
    assert [frozenset(e) for e in found] == list(dict.fromkeys(map(frozenset, edges)))
    assert all(len(set(e)) == len(e) for e in found)


@given(rows)
def test_incidence_lists_each_edge_of_a_vertex(edges):
    graph = Hypergraph(edges)
    starts, at = graph.incidence
    for v in range(graph.n):
        expected = [e for e, row in enumerate(graph.rows()) if v in row]
        assert at[starts[v] : starts[v + 1]].tolist() == expected


def test_python_sets_are_numbered_the_same_in_every_process():
    assert Hypergraph([{"pear", "fig", "kiwi"}]).labels == ["fig", "kiwi", "pear"]
    assert Hypergraph(vertices=set("fedcba")).labels == list("abcdef")
    assert Hypergraph(set(map(frozenset, ["fe", "dc", "hg", "ba"]))).labels == list("abcdefgh")
    assert as_digraph({("e", "f"), ("c", "d"), ("g", "h"), ("a", "b")}).labels == list("abcdefgh")


def test_a_dict_names_its_edges():
    assert list(Hypergraph({"e1": ["a", "b"], "e2": {"c"}}).edges()) == [("a", "b"), ("c",)]


@pytest.mark.parametrize("form", [np.array, iter, lambda arcs: nx.DiGraph(arcs).edges])
def test_arcs_come_in_any_container(form):
    assert list(as_digraph(form([(1, 2), (2, 1)])).edges()) == [(1, 2), (2, 1)]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Hypergraph([["a"], []]), "edge 2 is empty"),
        (lambda: Hypergraph([["a"], 7]), "edge 2 is not a list"),
        (lambda: Hypergraph([["a"]], weights={"a": -1}), "vertex a weighs -1"),
        (lambda: as_graph([[1, 2], [1, 2, 3]]), "edge 2 .* two ends"),
        (lambda: as_digraph(nx.path_graph(3)), "no direction"),
        (lambda: as_hypergraph("file.hgr"), "hitset.read"),
        (lambda: as_hypergraph(["a b", "b c"]), "'a b' is one string"),
        (lambda: as_hypergraph({"e1": ["a", "b"]}), "named edges or"),
        (lambda: as_digraph([1, 2]), "edge 1 is not a list"),
        (lambda: as_digraph([{"a", "b"}]), "no direction"),
        (lambda: as_graph(nx.Graph([("a", "b", {"weight": "x"})])), "edge a - b has the weight"),
        (lambda: Hypergraph(nx.grid_2d_graph(2, 2)), "networkx graph needs no"),
        (lambda: Hypergraph(5), "given as a list"),
        (lambda: Hypergraph(vertices=5), "list of labels"),
        (lambda: Hypergraph([[1, 2]], weights=[1, 2]), "maps labels"),
        (lambda: Hypergraph([[1, 2]], weights={1: 1e308, 2: 1e308}), "too large to add"),
    ],
)
def test_bad_instances_are_named(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_an_edge_list_serves_as_graph_and_as_digraph():
    graph = Graph.from_pairs("abc", [(1, 0), (0, 1), (2, 2), (2, 1)], maybe_directed=True)
    assert list(graph.edges()) == [("a", "b"), ("b", "c")]
    assert list(as_digraph(graph).edges()) == [("b", "a"), ("a", "b"), ("c", "c"), ("c", "b")]


def test_networkx_graphs_keep_labels_and_weights():
    source = nx.grid_2d_graph(2, 2)
    source.nodes[0, 1]["weight"] = 2.5
    graph = as_graph(source)
    assert set(map(frozenset, graph.edges())) == set(map(frozenset, source.edges))
    assert graph.weights[graph.number[0, 1]] == 2.5
