"""Each format against files that networkx writes, or that follow its specification."""

import io

import networkx as nx
import pytest

from hitset import InputError
from tests.formats.samples import edge_set, read, sets, weights


def written(write, graph):
    write(graph, out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "write", [nx.write_gexf, nx.write_pajek, nx.write_graph6, nx.write_sparse6, nx.write_adjlist]
)
def test_what_networkx_writes_opens_without_a_name(write, seed):
    graph = nx.gnm_random_graph(70, 60, seed)
    instance = read(written(write, graph), problem="vertex-cover").instance
    assert (set(instance.labels), edge_set(instance)) == (set(graph), sets(*graph.edges))


@pytest.mark.filterwarnings("ignore:Node attribute")
@pytest.mark.parametrize("write", [nx.write_gexf, nx.write_pajek])
def test_directions_names_and_weights_are_kept(write):
    graph = nx.DiGraph([("New York", "b", {"weight": 2.5}), ("b", "b"), ("b", "New York")])
    graph.nodes["b"]["weight"] = "3"
    instance = read(written(write, graph), problem="feedback-vertex-set").instance
    assert edge_set(instance) == set(graph.edges)
    assert weights(instance) == {"New York": 1, "b": 3}
    assert sorted(instance.edge_weights) == [1, 1, 2.5]


DOT = r"""/* made by
a tool */ // really
strict DiGraph "imports of a" {
    rankdir = LR; graph [label="x -> y"]
    node [shape=box, label=<<b>a -- z</b>>];
    "pkg.a" -> b:port:n -> {c; "d" + "d"} [color="#00f" style=dashed][weight=2]
    subgraph cluster_0 { label = "q"; e, f -> "say \"g\"" }  # a comment
    c->c; alone [weight=3]
}
"""


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        (
            DOT,
            {("pkg.a", "b"), ("b", "c"), ("b", "dd"), ("c", "c")}
            | {("e", 'say "g"'), ("f", 'say "g"')},
        ),
        ("digraph{1->2;2->-3}", {(1, 2), (2, -3)}),
        ("*Vertices 3\n*Arcslist\n1 2 3\n*Edges\n2 3", {(1, 2), (1, 3), (2, 3), (3, 2)}),
        ('*Network n\n*Vertices 2\n1 "a b"\n2 "c"\n*Matrix\n0 1\n0 0', {("a b", "c")}),
        ("% asym signed\n% 2 3 3\n1 2 -1 5\n3 1 1 6", {(1, 2), (3, 1)}),
        ("# sign target source\n1 2 1\n1 1 3", {(1, 2), (3, 1)}),
        ("# FromNodeId ToNodeId Time\n1 2 77\n3 1 78", {(1, 2), (3, 1)}),
    ],
)
def test_arcs(text, arcs):
    assert edge_set(read(text, problem="feedback-vertex-set").instance) == arcs


@pytest.mark.parametrize(
    ("name", "text", "edges"),
    [
        ("a", "% bip unweighted\n1 1\n1 2\n", sets({"L1", "R1"}, {"L1", "R2"})),
        ("a.g6", "Bw\n", sets({0, 1}, {0, 2}, {1, 2})),
        ("a.sif", "a pp b c\nd\n", sets("ab", "ac")),
        ("a.gmt", "S (1)\t\ta,1.0\tb\t\nT\tsome words\tc\n", sets("ab", "c")),
        ("a", "S\thttp://x.org/S\ta\tb\nT\thttp://x.org/T\tc\n", sets("ab", "c")),
        ("a", "r1(a,b,\n  c), % first\nr2(c,d).", sets("abc", "cd")),
        ("a", "1(a,b)\n<x>(b,c)\n", sets("ab", "bc")),
        ("a", "9 3\n3 0 1 2\n3 4 5 6\n3 7 1 8\n", sets({0, 1, 2}, {4, 5, 6}, {7, 1, 8})),
        ("a", "# Directed graph: a\n# Nodes: 3 Edges: 2\n1 2 5\n2 3 7\n", sets({1, 2}, {2, 3})),
        ("a", "3\n2 4 5\n1 6\n2 7 1\n", sets({4, 5}, {6}, {7, 1})),
        ("a", "p htd 3 2\n1 2 3\n2 1 3\n", sets({2, 3}, {1, 3})),
        ("a", "c{\nc}\n4 1 0\n2 2 0\nh -1 -2 0\n", sets({1, 2})),
        ("a", "2 3 4\n3 1 3 5\n1 6\n2 2 7\n", sets({3, 4}, {1, 3, 5}, {6}, {2, 7})),
    ],
)
def test_edges(name, text, edges):
    assert edge_set(read(text, name, problem="hitting-set").instance) == edges


def test_soft_clauses_are_weights():
    reading = read("p wcnf 3 4 50\n50 1 2 3 0\n4 -1 0\n2 -2 0\n3 -1 0\n")
    assert weights(reading.instance) == {1: 7, 2: 2, 3: 0}
    assert "no soft clause" in reading.warnings[0]
    large = read(f"h 1 2 0\n{2**60} -1 0\n1 -1 0\n{2**60} -2 0\n").instance
    assert large.weights[0] - large.weights[1] == 1


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a", "digraph {\na -> b", "line 2: .*cut short"),
        ("a", "graph {\na -> b }", "line 2: expected --"),
        ("a", "graph { a } graph { b }", "Keep one"),
        ("a", "graph " + "{" * 99, "levels of braces"),
        ("a", "*Vertices 2\n*Edges\n1 3", 'line 3: vertex "3" is not in 1..2'),
        ("a", "*Vertices 4000000000\n", "more than the limit"),
        ("a", '<!DOCTYPE gexf [<!ENTITY a "b">]><gexf/>', "entity"),
        ("a.g6", "Bw\nBw\n", "2 graphs"),
        ("a.g6", "FgC", "cut short"),
        ("a.s6", ":~~~~~~~~", "more than the limit"),
        ("a", "h 1 -2 0\n1 -1 0", "line 1: .*no hitting set"),
        ("a", "p wcnf 2 3 9\n9 1 2 0\n1 -1 0", "promises 3 clauses"),
        ("a", "r1(a,b),\nr2(c,d),\nr3(e,", "line 3: expected an edge"),
        ("a.gmt", "S\tna\ta\nT\tna\n", "line 2: edge 2 is empty"),
        ("a", "% sym dynamic\n1 2 1 5\n1 2 -1 6", "over time"),
    ],
)
def test_damage_is_refused_with_its_place(name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, name)
