"""Other libraries' tables, matrices and hypergraphs, as `solve` and `Hypergraph` take them."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import xgi
from scipy import sparse

import hitset
from tests.formats.samples import edge_set, everything, read, sets, weights

TICKS = np.array([[1, 1, 0, 0], [0, 1, 1, 1], [1, 0, 0, 1]])
ROWS = sets({0, 1}, {1, 2, 3}, {0, 3})
PAIRS = pd.DataFrame({"edge": ["e", "e", "f", "f"], "node": ["a", "b", "b", "c"]})


def taken(given, **keys):
    return hitset.solve(given, time_limit=0, **keys).trace.instance


@pytest.mark.parametrize(
    ("given", "edges"),
    [
        *((form(TICKS), ROWS) for form in (np.array, np.float32, np.bool_, pd.DataFrame)),
        *((form(TICKS), ROWS) for form in (sparse.csc_matrix, sparse.dok_array)),
        (np.array([[0, 1], [1, 0]]), sets({0, 1})),
        (np.array([[True, False], [False, True]]), sets({0}, {1})),
        (np.array([[0, 1, 2], [1, 2, 3]]), sets({0, 1, 2}, {1, 2, 3})),
        (np.array([[1, 2, np.nan], [3, np.nan, np.nan]]), sets({1, 2}, {3})),
        ([["a", "b", None], ["c", pd.NA, None]], sets("ab", "c")),
        (pd.DataFrame([[1, 2, 3], [3, 4, None]]), sets({1, 2, 3}, {3, 4})),
        (pd.DataFrame({"owner": ["1", "2"], "pet": ["2", "3"]}), sets("12", "23")),
        (pd.DataFrame({"team": ["x", "y"], "who": [["a", "b"], ["c"]]}), sets("ab", "c")),
        (pd.DataFrame({"a": [True, True], "b": [False, True]}), sets("a", "ab")),
        (PAIRS.iloc[[0, 2, 3]], sets("a", "bc")),
        (pd.crosstab(PAIRS.edge, PAIRS.node), sets("ab", "bc")),
        (pd.crosstab(PAIRS.node, PAIRS.edge), sets("ab", "bc")),
        (xgi.Hypergraph([["ash", "elm"], ["fir"]]), sets({"ash", "elm"}, {"fir"})),
    ],
)
def test_the_edges_are_those_that_the_object_holds(given, edges):
    assert edge_set(taken(given)) == edge_set(hitset.Hypergraph(given)) == edges


@pytest.mark.parametrize(
    "frame",
    [
        PAIRS.assign(weight=[2.5, 3, None, 1]),
        pd.DataFrame({"to": [1, 2], "from": [2, 3], "weight": [4, 5], "remarks": ["x", None]}),
        pd.DataFrame(TICKS, columns=list("abcd")),
    ],
)
def test_a_table_is_taken_as_its_csv_file_is(frame):
    file = read(frame.to_csv(index=False), "a.csv", problem="hitting-set")
    assert everything(taken(frame)) == everything(file.instance)


def test_a_plain_list_of_0_and_1_is_a_matrix_unless_it_is_given_as_edges():
    assert edge_set(taken(TICKS.tolist())) == ROWS
    with pytest.warns(hitset.InputWarning, match="matrix"):
        assert edge_set(hitset.Hypergraph(TICKS.tolist())) == sets({0, 1})


def test_directions_are_kept_for_a_directed_problem():
    arcs = {(0, 1), (1, 2)}
    for given in (
        sparse.csr_array(np.eye(3, k=1)),
        pd.DataFrame({"source": [0, 1], "target": [1, 2]}),
        xgi.DiHypergraph([([0], [1]), ([1], [2])]),
    ):
        assert edge_set(taken(given, problem="feedback-vertex-set")) == arcs


def test_weights_come_from_xgi_and_hypernetx():
    ours = xgi.Hypergraph([["a", "b"]])
    ours.set_node_attributes({"a": {"weight": 3}})
    theirs = SimpleNamespace(  # the attributes of HyperNetX 2.4
        incidence_dict={"e": ["a", "b"]},
        nodes={v: SimpleNamespace(properties={"weight": w}) for v, w in (("a", 3), ("b", 1.0))},
        edges={"e": SimpleNamespace(properties={"weight": 1})},
    )
    assert weights(taken(ours)) == weights(taken(theirs)) == {"a": 3, "b": 1}


@pytest.mark.parametrize(
    ("call", "warning"),
    [
        (lambda: hitset.Hypergraph([["ash"]], weights={"Ahs": 2}), "'Ahs', which is in no edge"),
        (lambda: taken([("a", "b", 0.5), ("b", "c", 2)]), "third entry"),
        (lambda: taken(np.array([[1, 2, -1], [3, 4, 5]])), "only fills rows"),
        (lambda: taken(2 * TICKS), "only 0 and 1"),
        (lambda: taken(1 - np.eye(3)), "may be a graph's"),
    ],
)
def test_a_likely_mistake_is_warned_of(call, warning):
    with pytest.warns(hitset.InputWarning, match=warning):
        call()
