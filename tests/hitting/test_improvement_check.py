"""The checker refuses tampered duals, swaps and bounds, and names the step."""

import json
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hitset
from hitset import Hypergraph, formats
from hitset.checking.refusal import Wrong
from hitset.hitting.check.duals import proven_parts
from hitset.hitting.optimise.best import improve
from hitset.model import Clock
from tests.brute_force import smallest_hitting_set
from tests.traces import recorded

# A clique on 0..4, and an edge apart from it. The optimum is 4.
GRAPH = Hypergraph([*combinations(range(5), 3), (5, 6)])
STEPS = [
    {"rule": "start", "pick": [0, 1, 2, 3, 5, 6]},
    {"rule": "packing", "witness": [[0, 1, 2], [5, 6]], "needs": [1, 1], "prices": [1, 1]}
    | {"scale": 1, "bound": 2},
    {"rule": "redundant", "unpick": [6]},
    {"rule": "swap", "unpick": [0, 1], "pick": [4]},
    {"rule": "dual", "rows": [[0, 1, 2, 3, 4], [5, 6]], "needs": [3, 1], "prices": [4, 4]}
    | {"scale": 4, "bound": 2},
]


def checked(steps, graph=GRAPH):
    return hitset.check(recorded("hitting-set", graph, steps))


def test_the_untouched_trace_is_proven_optimal():
    verdict = checked(STEPS)
    assert (verdict.ok, verdict.cost, verdict.bound, verdict.trusted) == (True, 4, 4, ())


@pytest.mark.parametrize(
    ("index", "change", "reason"),
    [
        (0, {"pick": [0, 1, 5]}, "not hit"),
        (0, {"bound": 1}, "adds nothing"),
        (0, {"undo": 3}, "undo is 0"),
        (0, {"drop": [[5, 6]]}, "cannot have"),
        (1, {"witness": [[0, 1, 2], [2, 3, 4]]}, "bound of 1, not 2"),
        (1, {"witness": [[0, 1], [5, 6]]}, "do not force"),
        (1, {"bound": -1}, "from 0 up"),
        (1, {"bound": float("nan")}, "from 0 up"),
        (1, {"total": 3}, "add up to 2"),
        (2, {"unpick": [4]}, "not picked"),
        (2, {"unpick": [5, 6]}, "not hit"),
        (2, {"rule": "magic"}, "no rule"),
        (2, {"rule": "tiny-edge"}, "cannot follow"),
        (3, {"pick": [2]}, "already picked"),
        (3, {"pick": []}, "not hit"),
        (3, {"unpick": [0], "pick": [4, 6]}, "worse"),
        (4, {"bound": 3}, "bound of 4, not 5"),
        (4, {"bound": 2.000001}, "bound of 4"),
        (4, {"needs": [4, 1]}, "do not force"),
        (4, {"needs": [3, 2]}, "do not force"),
        (4, {"needs": [3]}, "same length"),
        (4, {"prices": [8, 4], "bound": 5}, "bound of 2"),
        (4, {"prices": [4, -4]}, "below 0"),
        (4, {"prices": [4.5, 4]}, "whole numbers"),
        (4, {"scale": 0}, "from 1 up"),
        (4, {"scale": "4"}, "from 1 up"),
        (4, {"rows": [[0, 1, 2, 3, 5], [5, 6]]}, "do not force"),
        (4, {"rows": [[0, 1, 2, 3, 3], [5, 6]]}, "different vertices"),
        (4, {"rows": [0, 1]}, "different vertices"),
        (4, {"rule": "solver-bound"}, "names no search"),
    ],
)
def test_a_tampered_step_is_named(index, change, reason):
    verdict = checked([step | change if i == index else step for i, step in enumerate(STEPS)])
    assert (verdict.ok, verdict.step) == (False, index + 1)
    assert reason in verdict.reason


def test_a_solvers_bound_is_reported_as_trusted_and_not_as_checked():
    verdict = checked([*STEPS[:4], {"rule": "solver-bound", "bound": 2, "trusted": "RC2"}])
    assert (verdict.bound, verdict.trusted_bound, verdict.trusted) == (2, 4, ("RC2",))
    assert not checked([*STEPS[:4], {"rule": "solver-bound", "bound": 3, "trusted": "RC2"}]).ok


def test_a_bound_cannot_count_an_edge_that_the_rules_have_used():
    graph = Hypergraph([[0], [1, 2]])
    rules = [{"rule": "tiny-edge", "pick": [0], "witness": [[0]], "bound": 1}]
    start = {"rule": "start", "pick": [1, 2]}
    dual = {"rule": "dual", "needs": [1], "prices": [1], "scale": 1, "bound": 1}
    assert checked([*rules, start, dual | {"rows": [[1, 2]]}], graph).bound == 2
    assert checked([*rules, start, dual | {"rows": [[0]]}], graph).step == 3
    assert checked([*rules, start, dual | {"rows": [[0]], "whole": True}], graph).step == 3


def test_greedy_must_count_its_edges_and_finish():
    assert checked([{"rule": "greedy", "pick": [0], "hits": 5}]).step == 1
    verdict = checked([{"rule": "greedy", "pick": [0], "hits": 6}])
    assert (verdict.ok, verdict.step) == (False, None)


SETS = st.lists(st.integers(0, 5), min_size=1, max_size=5, unique=True)


@given(
    st.lists(st.sampled_from([e for k in (2, 3) for e in combinations(range(6), k)]), min_size=15),
    SETS,
    st.integers(1, 4),
)
def test_any_row_that_the_checker_accepts_is_true(edges, row, need):
    step = {"rows": [row], "needs": [need], "prices": [1], "scale": 1}
    inside = [edge for edge in edges if set(edge) <= set(row)]
    try:
        proven = sum(
            bound for _, bound in proven_parts(Hypergraph(edges, vertices=range(6)), step, "rows")
        )
    except Wrong:
        r = len(row) - need + 1
        complete = r > 1 and all(
            any(set(e) <= set(s) for e in inside) for s in combinations(row, r)
        )
        assert r > 3 or not complete
    else:
        assert proven == need <= smallest_hitting_set(inside)


def test_a_saved_dual_is_checked_and_a_changed_one_is_not(tmp_path):
    graph = Hypergraph(combinations("abcdefg", 3), weights={"a": 2.5, "b": 0.1})
    result = improve(hitset.solve(graph, "greedy"), Clock())
    formats.write_trace(result.trace, path := tmp_path / "run.jsonl")
    assert hitset.check(path).bound == result.weight == 4.1
    lines = [json.loads(line) for line in path.read_text().splitlines()]
    lines[-1]["prices"] = [price // 2 for price in lines[-1]["prices"]]
    path.write_text("\n".join(map(json.dumps, lines)))
    assert hitset.check(path).step == len(result.trace)
