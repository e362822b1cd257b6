import random

import pytest

import hitset
from hitset import formats
from hitset.checking.refusal import Wrong
from hitset.feedback.check.definitions import REDUCTIONS, Replay
from hitset.feedback.residual import Residual
from hitset.model import Recorder
from tests.feedback.digraphs import PROBLEM, arcs_of, example, optimum, random_digraph, solve


def checked(trace, steps):
    recorder = Recorder()
    for step in map(dict, steps):
        recorder.add(step.pop("rule"), **step)
    return hitset.check(recorder.trace(PROBLEM, trace.instance, trace.settings))


def guesses(graph, draw):
    """Steps of the right shape, at places where their rule need not apply."""
    u, v = draw.choice(sorted(arcs_of(graph)))
    merge = {"vertex": v, "merge": [v], "into": u, "add": graph.shortcuts(v)}
    yield {"rule": "loop", "vertex": v, "pick": [v]}
    yield from (
        {"rule": r, "vertex": w, "erase": [w]} for r in ("in0", "out0", "trim") for w in (u, v)
    )
    yield from (merge | {"rule": rule} for rule in ("in1", "out1"))
    yield {"rule": "domination", "vertex": v, "by": u, "pick": [u]}
    mark = draw.sample(list(graph.succ), draw.randrange(3))
    yield from ({"rule": r, "drop": [(u, v)], "mark": mark} for r in ("pie", "dome", "chord"))


def test_whatever_rule_step_the_checker_accepts_keeps_the_optimum():
    accepted, refused = set(), set()
    for seed in range(1000):
        digraph = random_digraph(seed, 8)
        graph, replay = Residual.of(digraph), Replay(digraph)
        for step in guesses(graph, random.Random(seed)) if digraph.m else ():
            try:
                proven = REDUCTIONS[step["rule"]][0](replay, step) or 0
            except Wrong:
                refused.add(step["rule"])
                continue
            accepted.add(step["rule"])
            after = graph.without()
            after.apply(step)
            assert optimum(arcs_of(after)) + proven == optimum(digraph.rows()), (seed, step)
    assert accepted == refused == set(REDUCTIONS)


@pytest.mark.parametrize(
    ("name", "rule", "change", "reason"),
    [
        ("arc-rules", "loop", lambda step: {"bound": 2}, "claims 2"),
        ("arc-rules", "in0", lambda step: {"pick": step["erase"]}, "may not have 'pick'"),
        ("arc-rules", "in0", lambda step: {"rule": "wish"}, "no rule 'wish'"),
        ("arc-rules", "in1", lambda step: {"add": [step["merge"] * 2]}, "new arcs"),
        ("arc-rules", "in1", lambda step: {"into": None}, "form"),
        ("arc-rules", "dome", lambda step: {"drop": [step["edge"][::-1]]}, "no one-way arc"),
        ("arc-rules", "packing", lambda step: {"groups": step["groups"] * 2}, "disjoint"),
        ("arc-rules", "packing", lambda step: {"bound": step["bound"] + 1}, "claims"),
        ("arc-rules", "greedy", lambda step: {"undo": 0}, "cannot go back"),
        ("arc-rules", "greedy", lambda step: {"bound": 1}, "names no search"),
        ("arc-rules", "order", lambda step: {"order": step["order"][::-1]}, "point forward"),
        ("arc-rules", "order", lambda step: {"order": step["order"][1:]}, "every vertex"),
        ("one-way-streets", "cycle", lambda step: {"cycle": step["cycle"][::-1]}, "not in the"),
        ("two-way-streets", "cover", lambda step: {"cycle": step["pick"]}, "does not leave"),
        ("two-way-streets", "branch-keep", lambda step: {"add": step["add"][1:]}, "new arcs"),
    ],
)
def test_a_changed_step_is_named(name, rule, change, reason):
    trace = solve(example(name)).trace
    steps = list(trace)
    index = next(i for i, step in enumerate(steps) if step["rule"] == rule)
    steps[index] |= change(steps[index])
    verdict = checked(trace, steps)
    assert (verdict.ok, verdict.step) == (False, index + 1)
    assert reason in verdict.reason


def test_a_bound_counts_once_and_never_passes_the_answer():
    trace = solve(example("one-way-streets")).trace
    steps = list(trace)
    assert checked(trace, steps).ok
    assert "only once" in checked(trace, [steps[0], *steps]).reason
    assert "no order" in checked(trace, steps[:-1]).reason
    boast = steps[-1] | {"bound": 1, "trusted": "RC2"}
    assert "above the answer" in checked(trace, [*steps[:-1], boast]).reason


@pytest.mark.parametrize("name", ["circular-imports", "arc-rules", "two-way-streets"])
def test_a_saved_trace_checks_alone(name, tmp_path):
    trace = solve(example(name)).trace
    formats.write_trace(trace, tmp_path / "run.jsonl")
    verdict = hitset.check(tmp_path / "run.jsonl")
    assert verdict.ok and verdict == hitset.check(trace)
    assert (verdict.trusted_bound or verdict.bound) == optimum(trace.instance.rows())
