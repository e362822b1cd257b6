"""Set cover and dominating set, against brute force on the sets and the graph themselves."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest
from click.testing import CliRunner

import hitset
from hitset import formats
from hitset.cli import main
from hitset.hitting.catalog import METHODS
from hitset.hitting.set_cover import as_set_cover, sets_as_json
from hitset.model import Recorder, Settings, as_graph


def cheapest(weights, is_enough):
    choices = (c for size in range(len(weights) + 1) for c in combinations(weights, size))
    return min(sum(map(weights.get, choice)) for choice in choices if is_enough(choice))


def assert_true(result, method, weights, is_enough):
    best = cheapest(weights, is_enough)
    assert is_enough(result.solution)
    assert (result.lower_bound or 0) <= best + 1e-6
    assert best <= result.cost == sum(map(weights.get, result.solution))
    assert result.cost == best or not (result.optimal or method.id == "exact")
    assert hitset.check(result).ok


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.id)
@pytest.mark.parametrize("seed", range(8))
def test_set_cover_against_brute_force(method, seed):
    draw = random.Random(seed)
    sets = {f"S{i}": draw.sample(range(9), draw.randint(1, 4)) for i in range(8)}
    sets["twin"] = sets["S0"]
    weights = {name: draw.randint(1, 9) if method.weighted and seed % 2 else 1 for name in sets}
    text = "".join(f"{s}: {' '.join(map(str, sets[s]))} weight={weights[s]}\n" for s in sets)
    instance = formats.read_text(text, problem="set-cover" if seed % 4 < 2 else None).instance
    universe = set().union(*sets.values())
    result = hitset.solve(instance, method.id, problem="set-cover", seed=seed)
    assert_true(result, method, weights, lambda c: set().union(*map(sets.get, c)) == universe)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.id)
@pytest.mark.parametrize("seed", range(8))
def test_dominating_set_against_brute_force(method, seed):
    graph, draw = nx.gnm_random_graph(9, 6 + seed, seed=seed), random.Random(seed)
    weights = {v: draw.randint(1, 9) if method.weighted and seed % 2 else 1 for v in graph}
    nx.set_node_attributes(graph, weights, "weight")
    result = hitset.solve(graph, method.id, problem="dominating-set", seed=seed)
    assert_true(result, method, weights, lambda choice: nx.is_dominating_set(graph, choice))


def test_the_checker_finds_a_vertex_that_is_not_dominated():
    graph = as_graph(hitset.Hypergraph(["ab"], vertices=["lone"]))
    recorder = Recorder()
    recorder.add("greedy", pick=[graph.number["a"]], hits=1)
    verdict = hitset.check(recorder.trace("dominating-set", graph, Settings()))
    assert not verdict.ok and "lone" in verdict.reason


HIF = {"incidences": [{"edge": s, "node": x} for s, x in ("Ax", "Ay", "By", "Cz")]}


@pytest.mark.parametrize(
    ("name", "text", "answer"),
    [
        ("a.txt", "2 3\n2 3\n1 2\n3 4 5\n", [3, 4]),
        ("a.txt", "1 2\n2 3\n3 3\n3 4\n", [1, 4]),
        ("a.txt", "A: 1 2\nB: 2 3\nC: 3 4\n", ["A", "C"]),
        ("a.txt", "A: 1 2\nB: 1\nC: 2\nweights: A=3\n", ["B", "C"]),
        ("a.txt", "A: 1 2 weight=5\nB: 1 2 weight=2\n", ["B"]),
        ("a.txt", "S1 a b c\nS2 c d\nS3 d e f\n", ["S1", "S3"]),
        ("a.txt", "U = {1, 2, 3, 4}\nA = {1, 2}\nB = {2, 3}\nC = {3, 4}\n", ["A", "C"]),
        ("a.json", '{"A": [1, 2], "B": [2, 3], "C": [3, 4]}', ["A", "C"]),
        ("a.json", json.dumps(HIF), ["A", "C"]),
        ("a.csv", "set,element\nA,x\nA,y\nB,y\nC,z\n", ["A", "C"]),
        ("a.csv", "set,element,cost\nA,x,3\nA,y,3\nB,x,1\nC,y,1\n", ["B", "C"]),
        ("a.csv", "name,members,weight\nA,x y,3\nB,x,1\nC,y,1\n", ["B", "C"]),
        ("a.csv", ",A,B,C\nx,1,0,0\ny,1,1,0\nz,0,0,1\n", ["A", "C"]),
        ("scp.txt", "2 3\n3 1 1\n2 1 2\n2 1 3\n", [2, 3]),
    ],
)
def test_the_answer_names_sets_also_after_saving(tmp_path, name, text, answer):
    (tmp_path / name).write_text(text)
    trace = str(tmp_path / "run.jsonl")
    form = ["--format", "orlib"] if name == "scp.txt" else []
    first = [str(tmp_path / name), "--problem", "set-cover", "--trace", trace, *form]
    for arguments in (first, [trace]):
        printed = CliRunner().invoke(main, ["solve", *arguments, "--json"])
        assert json.loads(printed.stdout)["solution"] == answer
    assert hitset.check(trace).ok
    written = sets_as_json(as_set_cover(hitset.read(trace)))
    again = formats.read_text(written, problem="set-cover").instance
    assert hitset.solve(again, problem="set-cover").solution == answer


def test_sets_from_python():
    assert hitset.solve([[1], [1], [1, 2]], problem="set-cover").solution == [3]
    assert hitset.solve({"A": {1, 2}, "B": {2}}, problem="set-cover").solution == ["A"]
    weighted = hitset.Hypergraph({"A": [1, 2], "B": [1], "C": [2]}, weights={"A": 3})
    assert hitset.solve(weighted, problem="set-cover").solution == ["B", "C"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("vertices: 9\n1 2\n", "element 9 lies in no set"), ("A: 1\nA: 2\n", "2 sets are called A")],
)
def test_an_impossible_set_cover_is_refused(text, cause):
    with pytest.raises(hitset.InputError, match=cause):
        hitset.solve(formats.read_text(text, problem="set-cover").instance, problem="set-cover")
