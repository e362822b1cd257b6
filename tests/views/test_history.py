"""The bulk replay, against a plain one that applies each step to Python sets."""

import copy
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hitset
from hitset.examples import examples
from hitset.problems import PROBLEMS
from hitset.views import playback as playback_module
from hitset.views.colours import SERIES
from hitset.views.history import ERASED, PICKED
from hitset.views.playback import Playback
from tests.brute_force import small_edge_lists


def plain_replay(history):
    """After each step: the picked vertices, and the distinct edges that count."""
    form = tuple if history.directed else frozenset
    state = {"picked": set(), "gone": set(), "edges": [form(r) for r in history.board.rows()]}
    states = [copy.deepcopy(state)]
    for step in history.trace:
        if "undo" in step:
            state = copy.deepcopy(states[step["undo"]])
        if step["rule"] == "edge-domination" and "edge" in step:
            dropped = set(step["edge"])
            state["edges"] = [e for e in state["edges"] if e - state["gone"] != dropped]
        erased = {*step.get("erase", ()), *step.get("merge", ())}
        if step["rule"] == "vertex-domination" and "vertex" in step:
            erased.add(step["vertex"])
        unpicked, picked = set(step.get("unpick", ())), set(step.get("pick", ()))
        state["picked"] = (state["picked"] - unpicked | picked) - erased
        state["gone"] = state["gone"] - unpicked - picked | erased
        leaving = {form(e) for e in (*step.get("cut", ()), *step.get("drop", ()))}
        state["edges"] = [e for e in state["edges"] if e not in leaving]
        state["edges"] += map(form, step.get("add", ()))
        states.append(copy.deepcopy(state))
    for state in states:
        picked, gone, edges = state.values()
        if history.encloses:
            yield picked, {e for e in edges if e <= picked}
        elif history.shrinks:
            yield picked, {e - gone for e in edges if picked.isdisjoint(e)}
        else:
            yield picked, {e for e in edges if (picked | gone).isdisjoint(e)}


def assert_agrees(history):
    form = tuple if history.directed else frozenset
    for time, (picked, edges) in enumerate(plain_replay(history)):
        states = history.vertices.at(np.arange(history.board.n), time)
        assert set(np.flatnonzero(states == PICKED).tolist()) == picked
        counting = history.counting(np.arange(history.m), time)
        shown = [form(v for v in history.edge(e).tolist() if states[v] < ERASED) for e in counting]
        assert set(shown) == edges, time
        assert history.edge_count[time] == len(shown) == len(edges), time


@given(
    small_edge_lists(edges=22),
    st.sampled_from(["base", "3", "random", "3:vertex-domination", "2:edge-domination"]),
    st.integers(0, 9),
)
def test_the_state_after_every_step_of_the_rules(edges, strategy, seed):
    assert_agrees(Playback(hitset.solve(edges, "rules", strategy=strategy, seed=seed)).history)


def solved(problem, method):
    """The method's run on the first of the problem's examples that it takes."""
    for example in sorted(examples().values(), key=lambda e: e.id != problem.example):
        if problem.id in example.problems:
            fields = {k: v for k, v in example.settings.items() if k in ("k", "p")}
            try:
                instance = example.instance(problem.id)
                return hitset.solve(instance, method.id, problem=problem.id, **fields)
            except hitset.InputError:
                continue
    pytest.fail(f"no example suits {method.id}")


@pytest.mark.parametrize(
    ("problem", "method"),
    [pytest.param(p, m, id=f"{p.id}-{m.id}") for p in PROBLEMS.values() for m in p.methods],
)
def test_every_method_of_every_problem_plays(problem, method, monkeypatch):
    result = solved(problem, method)
    assert hitset.check(result)
    playback = Playback(result)
    if playback.history.board.edge_colours is None:  # the plain replay knows no colours
        assert_agrees(playback.history)
    frames = playback.window(0)["frames"]
    json.dumps([playback.outline, frames], allow_nan=False)
    assert not [frame["text"] for frame in frames if "form of its rule" in frame["text"]]
    assert playback.series.cost[-1] == (result.value if problem.maximises else result.cost)
    monkeypatch.setattr(playback_module, "PICTURE_VERTICES", 0)
    mapped = Playback(result)
    assert len(mapped.outline["map"]["names"]) == result.trace.instance.n
    colours = [rule["colour"] for rule in mapped.outline["rules"] if rule["total"]]
    assert len(set(colours)) == len(colours)
    assert not set(colours) & set(SERIES[: mapped.stage.group_count])
    for frame in mapped.window(0)["frames"]:
        drawn = {node["id"] for node in frame["scene"]["nodes"]}
        assert all(drawn >= set(edge["members"]) for edge in frame["scene"]["edges"])
