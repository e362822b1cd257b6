"""The formats that number their vertices: PACE, hMETIS, METIS, DIMACS and their kin."""

import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

from hitset import InputError
from hitset.formats import source
from hitset.formats.parsers import integers
from tests.formats.samples import edge_set, read, sets, weights


@given(st.lists(st.lists(st.integers(0, 10**18 - 1), max_size=4) | st.none(), min_size=1))
def test_bulk_parsing_agrees_with_python(rows):
    lines = ["% 12 words" if row is None else " \t".join(map(str, row)) for row in rows]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source, "BLOCK", 16)
        parsed = integers.integer_rows(source.Source("a", "\n".join([*lines, ""]).encode()))
    found = {int(line): parsed.row(i) for i, line in enumerate(parsed.lines)}
    assert found == {line: row for line, row in enumerate(rows, 1) if row is not None}


def test_declared_vertices_count_and_repeats_are_reported():
    reading = read("p hs 9 3\n1 2 2\n2 1\n3\n")
    assert (reading.instance.labels, reading.instance.m) == (range(1, 10), 2)
    assert reading.changes == {"repeated_members": 1, "repeated_edges": 1}


def test_hmetis_weights():
    instance = read("2 3 11\n5 1 2\n7 2 3\n4\n0\n1\n", "a.hgr").instance
    assert edge_set(instance) == sets({1, 2}, {2, 3})
    assert (weights(instance), list(instance.edge_weights)) == ({1: 4, 2: 0, 3: 1}, [5, 7])


def test_metis_weights():
    reading = read("3 2 011 2\n4 9 2 5\n6 9 1 5 3 7\n8 9 2 7\n", "a.graph")
    assert edge_set(reading.instance) == sets({1, 2}, {2, 3})
    assert weights(reading.instance) == {1: 4, 2: 6, 3: 8}
    assert list(reading.instance.edge_weights) == [5, 7]
    assert reading.changes == {"further_weights": 3}


def test_an_empty_line_of_pace_2022_is_a_vertex():
    instance = read("% a comment\n5 3 0\n\n3\n% another\n\n2 4\n").instance
    assert (instance.n, edge_set(instance)) == (5, {(2, 3), (4, 2), (4, 4)})


def test_dimacs_weights_and_arcs():
    assert weights(read("p edge 2 1\nn 2 4.5\ne 1 2\n").instance) == {1: 1, 2: 4.5}
    roads = read("p sp 2 2\na 1 2 5\na 2 1 6\n").instance
    assert (edge_set(roads), list(roads.edge_weights)) == ({(1, 2), (2, 1)}, [5, 6])


def test_set_cover_costs_are_weights():
    instance = read("2 3 4 5 6 2 1 3 1 2", format="orlib").instance
    assert (weights(instance), edge_set(instance)) == ({1: 4, 2: 5, 3: 6}, sets({1, 3}, {2}))


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetric", [False, True])
def test_matrix_market_as_scipy_writes_it(dense, symmetric):
    matrix = np.array([[0, 2, 0], [0, 0, 3.5], [4, 0, 0]])
    matrix = matrix + matrix.T if symmetric else matrix
    scipy.io.mmwrite(out := io.BytesIO(), matrix if dense else scipy.sparse.coo_array(matrix))
    instance = read(out.getvalue(), problem="feedback-vertex-set").instance
    found = dict(zip(instance.edges(), instance.edge_weights, strict=True))
    assert found == {(1, 2): 2, (2, 3): 3.5, (1, 3) if symmetric else (3, 1): 4}


MARKET = "%%MatrixMarket matrix coordinate pattern general\n"


@pytest.mark.parametrize(
    ("format", "text", "cause"),
    [
        ("pace", "p hs 3\n1 2", 'line 1: expected the header "p hs n m"'),
        ("pace", "p hs 3 1\n1 2\n2 3", "promises 1 edges and 2 follow"),
        ("pace", "p hs 3 3\n1 2\n\n2 3", "line 3: .* If this empty line is an edge"),
        ("pace", "p hs 3 2\nc x\n1 2\n0 1", r"line 4: vertex 0 is not in 1\.\.3"),
        ("pace", "p hs 3 2\n1 2\n1 -2", 'line 3: "-2" is not a whole number'),
        ("pace", "p hs 3 1\n" + "9" * 19, "line 2: a number has more than 18 digits"),
        ("pace-graph", "p td 3 2\n1 2\n1 2 3", "line 3: expected the two ends"),
        ("hmetis", "1 2 1\n5", "line 2: the edge is empty"),
        ("hmetis", "1 2 7\n1 2", "0, 1, 10 or 11, not 7"),
        ("metis", "3 1\n2\n3\n\n", "line 2: vertex 1 lists 2, which does not list it back"),
        ("pace-digraph", "2 2 0\n2\n\n1\n", "line 4: .* an empty line is a vertex"),
        ("dimacs", "p edge 3 5\ne 1 2\ne 2 3", "promises 5 edges and 2 follow"),
        ("dimacs", "p edge 3 1\nn 4 1\ne 1 2", 'line 2: expected "n", a vertex in'),
        ("steiner", "4 2\n1 2 3\n1 2", "line 3: expected a triple"),
        ("orlib", "2 2\n1 1\n1 1\n0", "line 4: no column covers row 2"),
        ("matrix-market", MARKET + "2 2 2\n1 2\n% c\n3 1", "line 5: the entry is outside"),
        ("matrix-market", MARKET + "2 2 2\n1 2\n2 x", 'line 4: expected 2 numbers, not "2 x"'),
    ],
)
def test_errors_name_the_line_and_the_cause(format, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, format=format)
