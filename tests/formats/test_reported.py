"""Inputs in the forms that other tools' users have: each gives its optimum, or a refusal."""

import csv
import json
import re
import runpy

import pytest
from click.testing import CliRunner

import hitset
from hitset.cli import main
from tests.formats.samples import HERE

FOLDER = HERE / "reported"
ROWS = list(csv.DictReader((FOLDER / "expected.csv").read_text().splitlines()))
CAUSES = {
    "diagnosis.matrix": "a diagnosis matrix",
    "trivial.tgf": "Trivial Graph Format",
    "graph.lgl": "Large Graph Layout",
    "multiline.adjlist": "multi-line adjacency list",
    "toy-simplices.txt": "simplices and their sizes",
    "thousands-point.csv": 'line 2: .*"1.200" may mark thousands .* Write 1200 or 1,2',
    "incidence-cell-weights.csv": 'line 3: "3" is neither 0 nor 1',
    "hypergraphx.json": "edge 1 should be a list of vertices",
    "size-in-comment.mtx": "line 3: expected the numbers of rows, columns and entries",
    "ucinet.dl": "UCINET DL",
    "api-weight-keys.py": "the key '1', but the vertex is 1",
}


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)))


def solved(row):
    if row["file"].endswith(".py"):  # stored as text, so that no tool takes it for a module
        return runpy.run_path(str(FOLDER / f"{row['file']}.txt"))["result"]
    instance = hitset.read(FOLDER / row["file"], problem=row["problem"])
    return hitset.solve(instance, problem=row["problem"])


@pytest.mark.filterwarnings("error::hitset.InputWarning")
@pytest.mark.parametrize("row", ROWS, ids=[row["file"] for row in ROWS])
def test_each_gives_its_optimum_or_the_marked_refusal(row):
    if cause := CAUSES.get(row["file"]):
        assert row["may_be_refused"]
        with pytest.raises(hitset.InputError, match=cause):
            solved(row)
        return
    result = solved(row)
    board = hitset.problems.PROBLEMS[row["problem"]].board(result.trace.instance)
    assert (board.n, board.m) == (int(row["vertices"]), int(row["edges"]))
    assert result.optimal
    assert (result.size if result.weight is None else result.weight) == float(row["optimum"])


@pytest.mark.parametrize("name", ["trivial.tgf", "graph.lgl", "toy-simplices.txt"])
def test_the_format_that_a_refusal_names_opens_the_file(name):
    refused = run("info", FOLDER / name)
    named = re.findall(r"--format ([\w-]+)", refused.stderr)
    assert refused.exit_code == 2 and named
    assert all(run("info", FOLDER / name, "--format", one).exit_code == 0 for one in named)


def test_a_warning_reaches_the_terminal_the_json_and_python():
    path = FOLDER / "edge-name-case.csv"
    done = run("solve", path, "--json")
    assert done.stderr.splitlines()[-1].startswith("WARNING: The names 'ROOF' and 'Roof'")
    assert "'ROOF'" in json.loads(done.stdout)["warnings"][0]
    assert "'ROOF'" in json.loads(run("info", path, "--json").stdout)["warnings"][0]
    with pytest.warns(hitset.InputWarning, match="'ROOF' and 'Roof'"):
        assert hitset.read(path).m == 3


def test_p_ds_means_dominating_set_unless_another_problem_is_named():
    path = FOLDER / "dominating.gr"
    for named, problem, size in (
        ((), "dominating-set", 2),
        (("--problem", "hitting-set"), "hitting-set", 3),
    ):
        answer = json.loads(run("solve", path, "--json", *named).stdout)
        assert (answer["problem"], answer["size"]) == (problem, size)
    assert hitset.solve(hitset.read(path)).size == 2
    assert hitset.solve(hitset.read(path), problem="vertex-cover").size == 3
    assert hitset.solve(hitset.read(path, problem="hitting-set")).size == 3


def test_a_problem_that_refuses_a_reading_names_one_that_it_takes(tmp_path):
    (path := tmp_path / "a.txt").write_text("a b c d\nb c\nc e f\n")
    refused = run("solve", path, "--problem", "vertex-cover")
    assert re.search("needs a graph.*--format adjacency-list", refused.stderr)
