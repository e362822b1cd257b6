import pytest

import hitset
from hitset.generators import generate
from tests.dense.oracles import solved
from tests.traces import rewritten

GRAPH = generate("planted", 1, n=14, part=5, part_edges=6)


def verdict_after(change, method, **goal):
    trace = solved(GRAPH, method, **goal).trace
    steps = list(trace)
    change(steps)
    return hitset.check(rewritten(trace, steps))


@pytest.mark.parametrize(
    ("index", "keys", "reason"),
    [
        (0, {"upper_bound": 3}, "degrees do not prove"),
        (0, {"upper_bound": 3, "trusted": "HiGHS"}, "cannot rest on a solver"),
        (0, {"rule": "proof", "upper_bound": 0, "proven": 0, "trusted": "HiGHS"}, "a set scores"),
        (0, {"rule": "proof", "upper_bound": 8, "proven": 9, "trusted": "HiGHS"}, "says 9"),
        (0, {"rule": "proof", "trusted": "me"}, "rests on one of"),
        (1, {"rule": "made-up"}, "no rule 'made-up'"),
        (0, {"upper_bound": "many"}, "whole number"),
        (0, {"bound": 2}, "wrong side"),
        (1, {"score": 9}, "recount"),
        (1, {"inside": 9}, "recount"),
        (1, {"unpick": [0]}, "not picked"),
        (1, {"pick": [[0, 1]]}, "list of vertices"),
        (2, {"undo": 1}, "undo 0"),
        (2, {"drop": [[0, 1, 2]]}, "change no edge"),
    ],
)
def test_a_tampered_step_is_named(index, keys, reason):
    verdict = verdict_after(lambda steps: steps[index].update(keys), "greedy", k=6)
    assert (verdict.ok, verdict.step) == (False, index + 1)
    assert reason in verdict.reason


def test_a_raised_lower_bound_is_caught():
    def raise_it(steps):
        steps[0]["bound"] += 1

    assert verdict_after(raise_it, "peeling", p=6).step == 1


@pytest.mark.parametrize("goal", [{"k": 6}, {"p": 6}])
def test_an_unfinished_answer_is_refused(goal):
    def cut_off(steps):
        del steps[1:]

    verdict = verdict_after(cut_off, "peeling", **goal)
    assert (verdict.ok, verdict.step) == (False, None)


def test_a_solver_s_bound_is_kept_apart_from_the_verified_one():
    verdict = hitset.check(solved(GRAPH, "exact", k=6))
    assert verdict.trusted == ("HiGHS",)
    assert verdict.cost == verdict.trusted_bound < verdict.bound
