"""A result says what rests on an outside solver, and survives that solver's death."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest
from click.testing import CliRunner

import hitset
from hitset.cli import main
from hitset.examples import example_named
from hitset.generators import generate
from hitset.problems import PROBLEMS
from hitset.runtime import outside
from hitset.search.maxsat import Sat, Status
from tests.experiments.test_pages import opened


@pytest.fixture
def children_die(monkeypatch):
    monkeypatch.setattr(outside, "_idle", [])
    monkeypatch.setattr(outside._Child, "send", lambda child, job: child.process.kill())


def cubic(n):
    return nx.random_regular_graph(3, n, seed=1)


def weighted_dag():
    r = random.Random(1)
    arcs = combinations(range(8), 2)
    return nx.DiGraph((u, v, {"weight": 10**9 + r.randint(1, 9)}) for u, v in arcs)


HARD = {
    "hitting-set": ("exact", lambda: generate("er", n=150, m=600, seed=1), {}),
    "vertex-cover": ("maxsat", lambda: cubic(200), {}),
    "feedback-vertex-set": ("cycles", lambda: nx.gnm_random_graph(50, 300, 1, True), {}),
    "correlation-clustering": ("exact", lambda: nx.gnm_random_graph(16, 60, 1), {}),
    "dag-edge-deletion": ("exact", weighted_dag, {}),
    "densest-subhypergraph": ("exact", lambda: generate("er", n=12, m=30, seed=1), {"k": 6}),
    "minimum-union": ("exact", lambda: generate("er", n=12, m=30, seed=1), {"p": 8}),
}


@pytest.mark.parametrize("problem", HARD)
@pytest.mark.usefixtures("children_die")
def test_a_dying_child_loses_no_answer(problem):
    method, make, given = HARD[problem]
    endless = problem in ("hitting-set", "feedback-vertex-set")  # they search on without it
    with pytest.warns(RuntimeWarning, match="An outside solver failed: its process ended"):
        result = hitset.solve(
            make(), method, problem=problem, time_limit=1.5 if endless else 60, **given
        )
    assert result.solution and result.details["failures"] and hitset.check(result)
    assert result.ended_by == ("time limit" if endless and not result.optimal else None)


@pytest.mark.usefixtures("children_die")
def test_the_command_line_warns_of_a_dead_child(tmp_path):
    nx.write_edgelist(cubic(200), path := tmp_path / "cubic.txt", data=False)
    words = ["solve", str(path), "--problem", "vertex-cover", "--method", "maxsat", "--json"]
    output = CliRunner().invoke(main, words)
    assert output.exit_code == 0 and "warning: An outside solver failed" in output.stderr
    assert json.loads(output.stdout)["solution"]


@pytest.mark.usefixtures("children_die")
def test_the_app_warns_of_a_dead_child():
    query = {"generator": "graph", "g_n": "150", "g_m": "500", "g_seed": "7"}
    app = opened("app.py", problem="vertex-cover", method="maxsat", **query)
    assert any("An outside solver failed" in warning.value for warning in app.warning)


def test_a_sat_call_out_of_budget_proves_nothing(monkeypatch):
    graph = nx.gnm_random_graph(16, 80, 1, directed=True)
    best = hitset.solve(graph, "branching", problem="feedback-vertex-set")
    call, calls = Sat._call, []

    def every_other(*arguments):
        calls.append(arguments)
        return Status.UNKNOWN if len(calls) % 2 else call(*arguments)

    monkeypatch.setattr(Sat, "_call", every_other)
    result = hitset.solve(graph, "cycles", problem="feedback-vertex-set")
    assert len(calls) > 1 and best.optimal and result.lower_bound == result.size == best.size


def says_what_is_checked(result):
    verdict, details = hitset.check(result), result.details
    assert details["checked_bound"] == verdict.bound
    assert set(verdict.trusted) == set(details["trusted"])
    assert all(solver in details["proof"] for solver in verdict.trusted)
    return details["trusted"]


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_result_says_which_part_of_its_bound_is_checked(problem):
    instance = example_named(problem.example).instance(problem.id)
    given = {problem.parameter: 4} if problem.parameter else {}
    for method in {problem.methods[0].id, "best"}:
        says_what_is_checked(hitset.solve(instance, method, problem=problem.id, **given))


@pytest.mark.parametrize("problem", ["vertex-cover", "dag-edge-deletion", "densest-subhypergraph"])
def test_a_result_names_the_solver_that_it_trusts(problem):
    method, make, given = HARD[problem]
    method, instance = (
        ("branch-and-reduce", cubic(40)) if problem == "vertex-cover" else (method, make())
    )
    assert says_what_is_checked(hitset.solve(instance, method, problem=problem, **given))
