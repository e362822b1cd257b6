import networkx as nx
import numpy as np
import pytest

import hitset
from hitset.problems import PROBLEMS


def note(instance, problem, **keys):
    return hitset.solve(instance, problem=problem, time_limit=0, **keys).details.get("note", "")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_edge_weights_count_or_are_said_not_to(problem):
    graph = nx.DiGraph([(1, 2, {"weight": 3, "colour": "a"}), (2, 3, {"weight": 2, "colour": "b"})])
    result = hitset.solve(graph, problem=problem, k=2, p=1, time_limit=0)
    counted = result.weight == (5 if problem == "set-cover" else 2)
    assert counted != ("edge weights play no part" in result.details.get("note", ""))


def test_what_a_graph_loses_is_told():
    assert "Self-loops, dropped: 1" in note(nx.Graph([(1, 1), (2, 3)]), "vertex-cover")
    assert "merged into the first: 1" in note(nx.MultiGraph([(1, 2), (2, 1)]), "delete-to-matching")
    assert note(nx.DiGraph([(1, 1), (2, 3)]), "feedback-vertex-set") == ""
    graph = nx.path_graph(3)
    graph.nodes[0]["weight"] = 5
    assert "vertex weights play no part" in note(graph, "delete-to-matching")


def test_an_optimal_answer_has_the_ratio_1():
    trace = hitset.solve([[1]], "greedy").trace
    assert hitset.Result(trace, [], 2, 0.1 + 0.2, lower_bound=0.3, optimal=True).ratio == 1


def test_a_time_limit_may_be_a_numpy_number():
    assert hitset.solve([[1]], time_limit=np.int64(1)).trace.settings.time_limit == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hitset.read("a.gr", problem="vertexcover"), "no problem 'vertexcover'"),
        (lambda: hitset.check([{"rule": "tiny-edge"}]), "a result, a trace or a path"),
        (lambda: hitset.solve([[1]], options=3), "options is a dict"),
        (lambda: hitset.solve([[1]], problem="minimum-union"), "--p 3"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(hitset.InputError, match=message):
        call()
