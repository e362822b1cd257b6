"""Typed text: lines, sets and JSON."""

import pytest

from hitset import InputError
from hitset.model import Digraph, Graph, as_digraph
from tests.formats.samples import edge_set, offered, read, sets, weights


@pytest.mark.parametrize(
    "text",
    [
        "a b c\nc d",
        "a, b, c;\nc, d;",
        "a;b;c\nc;d",
        "a | b | c\nc | d",
        "a b, c\nc\td",
        "a b c; c d",
        "a-b-c\nc-d",
        "1. a b c\n2. c d",
        "- a, b, c\n- c, d",
        "Edges:\na b c  # the first\n// a comment\nc d",
        "first: a b c\nsecond: c d",
        "e1 = a b c\ne2 = c d",
        "'a' \"b\" “c”\nc\u200b d",
        "{a b c} {c d}",
        "Exercise 3: hitting sets\na b c\nc d",
        "Exercise 3 - hitting sets\na b c\nc d",
        "1) {a, b, c}\n2) {c, d}",
        "S1 = {a, b, c}\nS2 = {c, d}",
        "H = (V, E)\nV = {a, b, c, d}\nE = {{a, b, c}, {c, d}}",
        "({a, b, c, d}, {{a, b, c}, {c, d}})",
        r"$E = \left\{ \{a, b, c\},\, \{c, d\} \right\}$",
        "edges = [\n  ('a', 'b', 'c'),  # one\n  ('c', 'd'),\n]",
        "[frozenset({'a', 'b', 'c'}), {'c', 'd'}]",
        "{'e1': ['a', 'b', 'c'], 'e2': ['c', 'd']}",
        '["a", "b", "c"]\n["c", "d"]',
        '[["\\u0061", "b", "c"], ["c", "d"],]',
        '{"name": "x", "edges": [{"members": ["a", "b", "c"]}, {"members": ["c", "d"]}]}',
    ],
)
def test_ways_to_type_the_same_two_edges(text):
    instance = read(text).instance
    assert (edge_set(instance), instance.n) == (sets("abc", "cd"), 4)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("3 1 2\n2 4", range(1, 5)),
        ("30 10 -2\n10 4", [-2, 4, 10, 30]),
        ("12345678901234567 5 123456789", [5, 123456789, 12345678901234567]),
        ("007 7 8\n8 9", ["007", "7", "8", "9"]),
        ("{007, 7, 8}", ["007", "7", "8"]),
        ('[["1", 2, 3.50]]', ["1", 2, "3.50"]),
        ("1" * 30 + " 2 3", ["1" * 30, "2", "3"]),
        ("New York, Boston, Austin\nNew York", ["New York", "Boston", "Austin"]),
        ("GO:01 GO:02 C#\nC# f(x)", ["GO:01", "GO:02", "C#", "f(x)"]),
        ("<b>x</b> **a** $x$\n\\input =1+1", ["<b>x</b>", "**a**", "$x$", "\\input", "=1+1"]),
        ("Zoe\u0308 a b\nZoë a", ["Zoe\u0308", "a", "b"]),
        ("V = {1, ..., 6}\nE = {{1, 2, 3}}", range(1, 7)),
        ("node1 node2\nnode3 node4", ["node1", "node2", "node3", "node4"]),
    ],
)
def test_labels_come_back_as_written(text, labels):
    assert read(text).instance.labels == labels


def test_weights_colours_and_lone_vertices():
    text = 'weights: a=3, "b c"=2,5\nvertices: x\na "b c" colour=red weight=2\na d color=blue'
    instance = read(text).instance
    assert weights(instance) == {"a": 3, "b c": 2.5, "x": 1, "d": 1}
    assert (instance.edge_colours, list(instance.edge_weights)) == (["red", "blue"], [2, 1])


def test_colours_that_the_problem_cannot_use_are_reported():
    reading = read("a b c colour=1\nc b a colour=2", problem="hitting-set")
    assert reading.changes == {"edge_colours": 2, "repeated_edges": 1}
    assert read("a b c colour=1\nc b a colour=2").instance.m == 2


def test_the_last_word_is_a_colour_where_colours_are_wanted():
    instance = read("a b c red\nc d blue", problem="edge-colored-clustering").instance
    assert (edge_set(instance), instance.edge_colours) == (sets("abc", "cd"), ["red", "blue"])


def test_what_a_line_with_one_vertex_twice_means():
    text = "a a\na b\nc c"
    assert edge_set(read(text, problem="hitting-set").instance) == sets("a", "ab", "c")
    arcs = {("a", "a"), ("a", "b"), ("c", "c")}
    assert edge_set(read(text, problem="feedback-vertex-set").instance) == arcs
    graph = read(text, problem="triangle-deletion")
    assert (graph.instance.n, graph.instance.m, graph.changes) == (3, 1, {"self_loops": 2})
    assert edge_set(as_digraph(read(text).instance)) == arcs


def test_a_network_loses_its_loops_for_hitting_set_too():
    reading = read("# FromNodeId\tToNodeId\n1\t2\n2\t2\n", problem="hitting-set")
    assert (reading.changes, offered(reading)) == ({"self_loops": 1}, ["lines"])


def test_what_a_third_column_means():
    assert edge_set(read("1 2 5\n2 3 7").instance) == sets({1, 2, 5}, {2, 3, 7})
    for text, problem in [("1 2 5\n2 3 7", "vertex-cover"), ("1 2 5.0\n2 3 7.0", None)]:
        reading = read(text, problem=problem)
        assert list(reading.instance.edge_weights) == [5, 7]
        assert offered(reading) == ([] if problem else ["lines"])
    assert list(read("1 2 {}\n2 3 {'weight': 7}").instance.edge_weights) == [1, 7]


def test_a_negative_pair_is_no_edge_for_correlation_clustering():
    reading = read("a b 1\nb c -1", problem="correlation-clustering")
    assert (edge_set(reading.instance), reading.changes["negative_edges"]) == (sets("ab"), 1)


def test_arrows_make_arcs():
    text = "a -> b -> c\nc <-> d\nd -> a, b"
    instance = read(text).instance
    assert type(instance) is Digraph
    assert edge_set(instance) == set(map(tuple, ["ab", "bc", "cd", "dc", "da", "db"]))
    undirected = read(text, problem="vertex-cover")
    assert (type(undirected.instance), undirected.changes["directions"]) == (Graph, 6)


def test_lists_of_neighbours_in_json():
    reading = read('{"a": ["b"], "b": ["a", "c"], "c": []}', problem="feedback-vertex-set")
    assert edge_set(reading.instance) == {("a", "b"), ("b", "a"), ("b", "c")}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Alice Bob Eve\nalice Dan", "'Alice' and 'alice' look alike"),
        ("1 2 3\n3 4 l0", '"l0" is not'),
        ("weights: z=2\na b", '"z" has a weight and lies in no edge'),
        ("abc\ncde", "Every edge has one vertex"),
        ("a b #c\nc d", "# starts a comment"),
    ],
)
def test_likely_slips_are_pointed_out(text, note):
    assert note in " ".join(read(text).notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("e1: a b\ne2:\ne3: c d", "line 2: the edge is empty"),
        ("{1, 2}\n{}", "line 2: edge 2 is empty"),
        ("{1, 2}, ∅", "edge 2 is empty"),
        ('a b\n"c d', "line 2: a quotation mark is not closed"),
        ("{1, 2}\n{3, 4]", "line 2: the brace is not closed"),
        ("E = {{1, 2}, {3", "the brace is not closed"),
        ("{1, 2}}", "closes nothing"),
        ("{1, 2}\n3 4", 'line 2: "3 4" stands outside'),
        ("{{1, 2}, 3}", "stands between the edges"),
        ("{1, 3, ..., 9}", "dots can only"),
        ("weights: a=heavy\na b", 'line 1: the weight of a is "heavy"'),
        ("weights: a=-1\na b", "from 0 up"),
        ("weights: a=1,000\na b", '"1,000"'),
        ("a b colour=red\nb c", "line 2: this edge has no colour"),
        ("a -> b\nb -- c", "line 2: arcs .* are mixed"),
        ("a ->", "needs a vertex on each side"),
        ('{"e": [1], "e": [2]}', '"e" is used twice'),
        ("[[1, null]]", "edge 1 holds null"),
        ('[["\\ud800"]]', "surrogate"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
