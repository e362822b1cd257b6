"""Whenever the time runs out or the user stops, a method still gives an answer that checks."""

import math
import pickle
import time
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import hitset
from benchmarks import limits
from hitset import api
from hitset.hitting import engine
from hitset.hitting.baselines import greedy
from hitset.model import Clock, Hypergraph, Recorder, Settings, Stopped, ragged
from hitset.search import components

EDGES = 160
# With these, an instance of that size takes the paths that are meant for millions of edges.
AS_IF_LARGE = {
    "clustering.proof._BLOCK": 40,
    "cover.exact.bounds._BLOCK": 40,
    "cover.state._MOST_AFTER_STOP": 0,
    "dense.edges.MOST_UNTIMED": 0,
    "dense.line.MOST_SEARCHED": 0,
    "feedback.residual._BLOCK": 10,
    "feedback.state.MOST_AFTER_STOP": 0,
    "hitting.baselines.greedy._BLOCK": 40,
    "hitting.baselines.greedy._SLICE": 3,
    "hitting.engine.run._MOST_AFTER_STOP": 0,
    "hitting.optimise.best._LARGE_SECONDS": 0,
    "model.recorder._BULK": 2,
    "runtime.slices.SCAN_SLICE": 40,
    "search.cliques._BLOCK": 10,
}
CASES = [
    case
    for case in limits.cases([60], every=False)
    if case.method != "exact" and not case.method.startswith("lp-")
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_an_end_at_any_look_at_the_clock_leaves_a_checked_answer(case, monkeypatch):
    for name, value in AS_IF_LARGE.items():
        monkeypatch.setattr(f"hitset.{name}", value)
    instance = limits.instance_of(case.problem, case.shape, EDGES)
    for looks in (0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 22, 30, 45):
        for stop in (False, True):
            clock = Clock()
            clock._stop = ending = Ending(looks, stop)
            monkeypatch.setattr("hitset.model.clock.time", ending)
            try:
                result = api.run(case.problem, instance, limits.settings_of(case, instance), clock)
            except Stopped:
                assert stop
                assert case.method == "rules"
                continue
            verdict = hitset.check(result)
            assert verdict, (looks, stop, verdict.reason)
            assert verdict.cost == (result.cost if result.value is None else result.value)


class Ending:
    """Stands in for the time and for the Stop flag. After so many looks, one ends the run."""

    def __init__(self, looks, stop):
        self.looks, self.stop = looks, stop

    def is_set(self):
        self.looks -= 1
        return self.stop and self.looks < 0

    def perf_counter(self):
        return time.perf_counter() + 1000 * (self.looks < 0 and not self.stop)


def test_the_limit_counts_the_transposing_of_a_set_cover(monkeypatch):
    ending, transposed = Ending(0, stop=False), ragged.grouped

    def slowly(*arguments):
        ending.looks = -1
        return transposed(*arguments)

    monkeypatch.setattr("hitset.model.clock.time", ending)
    monkeypatch.setattr(ragged, "grouped", slowly)
    sets = limits.instance_of("set-cover", "uniform", 40)
    assert hitset.solve(sets, problem="set-cover", time_limit=60).ended_by == "time limit"
    ending.looks = 0
    assert api.run("set-cover", sets, Settings("best", time_limit=60)).ended_by == "time limit"


def test_deleted_edges_are_listed_when_first_read():
    graph = limits.instance_of("delete-to-matching", "uniform", 40)
    result = hitset.solve(graph, "local-ratio", problem="delete-to-matching")
    assert callable(vars(result)["solution"])
    copies = pickle.loads(pickle.dumps(result)), replace(result, seconds=0)
    assert type(result.solution) is list
    assert result.solution is result.solution
    assert sorted(result.solution) == sorted(
        e for step in result.trace for e in step.get("cut", ())
    )
    assert [copy.solution for copy in copies] == [result.solution] * 2


def test_a_hypergraph_that_is_filled_in_slices_gets_the_same_steps(monkeypatch):
    graph = limits.instance_of("hitting-set", "hubs", EDGES)
    expected = list(engine.run_rules(graph, compiled=False))
    for rows in (7, 40, graph.m):
        monkeypatch.setattr(engine.loop, "_FILL_SLICE", rows)
        assert list(engine.run_rules(graph, compiled=False)) == expected


@pytest.mark.parametrize(
    ("problem", "method", "slices", "stage"),
    [
        ("vertex-cover", "local-search", "cover.local_search._SLICES", "Iterated local search"),
        ("feedback-vertex-set", "heuristic", "feedback.annealing.PLAIN_SLICE", "Improving"),
    ],
)
def test_a_local_search_reports_progress_in_each_slice(problem, method, slices, stage, monkeypatch):
    monkeypatch.setattr(f"hitset.{slices}", (1, 1) if slices.endswith("S") else 1)
    shares = []

    def progress(told, share):
        if told.startswith(stage):
            shares.append(share)
        if len(shares) == 30:
            clock.stop()

    clock = Clock(progress=progress)
    api.run(problem, limits.instance_of(problem, "uniform", EDGES), Settings(method), clock)
    assert len(shares) >= 30
    assert all(0 <= share <= 1 for share in shares)


def test_a_first_answer_with_time_to_spare_is_that_of_greedy(monkeypatch):
    monkeypatch.setattr(greedy, "_BLOCK", 40)
    graph = limits.instance_of("hitting-set", "hubs+weights", 1000)
    assert greedy.first_answer(graph, 3, Clock()).tolist() == sorted(greedy.greedy(graph, 3)[0])


def test_union_find_numbers_the_components_as_scipy_does(monkeypatch):
    graph = limits.instance_of("hitting-set", "pieces", 1000)
    expected = components.component_of(graph.n, graph.starts, graph.members)
    monkeypatch.setattr(components, "_COMPILE_FROM", 0)
    assert components.component_of(graph.n, graph.starts, graph.members).tolist() == list(expected)


@pytest.mark.parametrize("widest", [3, 5])
def test_rows_in_bulk_agree_with_rows_one_by_one(widest):
    random = np.random.default_rng(0)
    starts = ragged.starts_of(random.integers(3, widest + 1, 20_000))
    values = random.integers(50, size=starts[-1])
    rows = [values[a:b].tolist() for a, b in pairwise(starts)]
    labels = [(v, "label") for v in range(50)]
    assert ragged.as_lists(starts, values, labels) == [[labels[v] for v in row] for row in rows]
    assert ragged.reduced(np.multiply, starts, values).tolist() == list(map(math.prod, rows))
    assert ragged.stable_order(values).tolist() == np.argsort(values, kind="stable").tolist()
    holders = [[i for i, row in enumerate(rows) for u in row if u == v] for v in range(52)]
    assert ragged.as_lists(*ragged.grouped(52, values, ragged.row_of(starts))) == holders
    some = random.integers(len(rows), size=5000)
    assert ragged.as_lists(*ragged.take_rows(starts, values, some)) == [rows[i] for i in some]

    recorder, given = Recorder(), [[[1, 2]], ragged.Ragged(starts, values), [[3]]]
    for witness in given:
        recorder.add("rule", witness=witness)
    trace = recorder.trace("hitting-set", Hypergraph(), Settings())
    assert [step["witness"] for step in trace] == [[[1, 2]], rows, [[3]]]
