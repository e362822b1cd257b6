"""Generating, writing and sweeping from Python, and a result as tables and figures."""

import networkx as nx
import numpy as np
import pytest

import hitset
from hitset import generators
from hitset.examples import example_named
from hitset.experiments import folder, runs
from hitset.experiments.request import planned
from hitset.experiments.tables import Report
from hitset.problems import PROBLEMS


def test_a_generated_instance_is_written_and_read_back(tmp_path):
    instance = hitset.generate("er", n=np.int64(20), m=30, seed=np.int32(4))
    assert instance.rows() == generators.generate("er", 4, n=20, m=30).rows()
    for given, edges in (
        (instance, set(instance.edges())),
        ([[1, 2], [2, 3, 4]], {(1, 2), (2, 3, 4)}),
        (nx.DiGraph([(2, 1)]), {(2, 1)}),
    ):
        hitset.write(given, tmp_path / "out.json")
        assert set(hitset.read(tmp_path / "out.json").edges()) == edges


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=list(PROBLEMS))
def test_a_results_steps_and_charts_end_on_its_figures(problem):
    example = example_named(problem.example)
    goal = {key: value for key, value in example.settings.items() if key in ("k", "p")}
    method = problem.methods[0].id
    result = hitset.solve(example.instance(problem.id), method, problem=problem.id, **goal)
    steps, charts = result.steps(), result.charts()
    counts = {rule: count for rule, count in result.counts.items() if count}
    assert steps["rule"].value_counts().to_dict() == counts
    cost = result.value if problem.maximises else result.cost
    assert steps["cost"].iloc[-1] == charts["gap"].data[0].y[-1] == cost
    assert sum(charts["counts"].data[1].y) == len(steps)


def test_a_run_with_no_step_has_an_empty_table():
    assert hitset.solve([], "rules").steps().empty


def test_a_sweep_over_files_is_kept_and_has_labelled_tables(tmp_path):
    hitset.write(hitset.generate("er", n=12, m=20), tmp_path / "one.hgr")
    spec = {"title": "My files", "methods": [{"method": "rules"}, {"method": "exact"}]}
    table = hitset.sweep(spec, instances=tmp_path / "one.hgr", check=True, out=tmp_path / "out")
    assert table["checked"].tolist() == [True, True]
    assert (table["checked_bound"] <= table["size"].min()).all()
    report = Report(folder.load(tmp_path / "out"))
    latex = report.one_latex("", "Strategy 3")
    assert latex.count(r"\begin{table}") == 1 and r"\label{tab:my-files-strategy-3}" in latex
    assert r"\label" not in (tmp_path / "out" / "summary.tex").read_text("utf-8")


def test_a_checked_sweep_names_the_run_that_the_checker_rejects(monkeypatch):
    spec, (case,) = planned({"instances": {"model": "er", "n": 9}, "methods": [{}]}, (), ())
    monkeypatch.setattr(hitset.api, "check", lambda _: hitset.Verdict(False, 3, "it is wrong."))
    batch = runs.Batch(spec.problem, case, spec.methods, (("Strategy 3", 0),), check=True)
    (warning,) = folder.Experiment(spec, list(runs.rows_of(batch)), 1, "").warnings
    assert "rejects 1" in warning and "step 3: it is wrong." in warning
