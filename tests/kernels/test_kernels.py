"""Kernels and lifting, against brute force."""

import json
import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import hitset
from hitset.cli import main
from hitset.kernels import files
from hitset.kernels.reducing import has_kernel
from hitset.model import Digraph, Graph, Hypergraph
from hitset.problems import PROBLEMS
from hitset.views.playback import Playback

MAP_1 = Path(__file__).with_name("version-1.map")  # of the graph in `subdivided_dodecahedron`


def solutions(instance):
    """Every solution, with its cost."""
    edges = [set(edge) for edge in instance.edges()]
    weights = (
        dict(zip(instance.labels, instance.weights, strict=True))
        if instance.weights is not None
        else {}
    )
    for k in range(instance.n + 1):
        for picked in map(set, combinations(instance.labels, k)):
            if isinstance(instance, Digraph):
                left = nx.DiGraph(arc for arc in instance.edges() if picked.isdisjoint(arc))
                solved = nx.is_directed_acyclic_graph(left)
            else:
                solved = all(picked & edge for edge in edges)
            if solved:
                yield frozenset(picked), sum(weights.get(v, 1) for v in picked)


def random_instance(problem, rng):
    n = 8 if problem == "feedback-vertex-set" else rng.randint(9, 11)
    names = [f"v{v}" for v in range(n)]
    if problem == "feedback-vertex-set":
        return Digraph([rng.sample(names, 2) for _ in range(rng.randint(14, 36))])
    weights = {v: rng.randint(1, 4) for v in names} if rng.random() < 0.3 else None
    if problem in ("hitting-set", "set-cover"):
        edges = [rng.sample(names, rng.choice((2, 3, 3))) for _ in range(11)]
        edges += [] if problem == "set-cover" else combinations(names[:4], rng.choice((2, 3)))
        return Hypergraph(edges, weights=weights if problem == "hitting-set" else None)
    graph = nx.random_regular_graph(4, n - 2, rng.randrange(999))  # the rules leave some of it
    graph.add_edges_from((v, u) for v in (n - 2, n - 1) for u in rng.sample(range(n - 2), 2))
    if rng.random() < 0.3:  # and a path beside it
        graph = nx.disjoint_union(
            nx.random_regular_graph(4, 8, rng.randrange(999)), nx.path_graph(3)
        )
        names = [f"v{v}" for v in range(11)]
    return Graph([(names[u], names[v]) for u, v in graph.edges], weights=weights)


@pytest.mark.parametrize("problem", [*filter(has_kernel, PROBLEMS.values())], ids=lambda p: p.id)
def test_every_solution_of_a_kernel_lifts_and_the_optimum_is_kept(problem):
    shrunk = 0
    for seed in range(25):
        instance = problem.convert(random_instance(problem.id, random.Random(seed)))
        kernel = hitset.kernel(instance, problem.id)
        whole, small = dict(solutions(problem.board(instance))), dict(solutions(kernel.instance))
        assert min(whole.values()) == min(small.values()) + kernel.offset
        saved = files.parse_map(files.map_text(kernel), "a map")
        for picked, cost in small.items():
            lifted = kernel.lift(picked)
            assert whole[frozenset(lifted)] == cost + kernel.offset
            assert saved.lift([kernel.instance.number[v] + 1 for v in picked]) == lifted
        shrunk += 0 < kernel.instance.n < instance.n
        if kernel.instance.m:
            with pytest.raises(hitset.InputError, match="no solution of the kernel"):
                kernel.lift(list(min(small, key=len))[1:])
    assert shrunk


@pytest.mark.parametrize("seed", range(12))
def test_covers_of_a_kernel_with_merged_vertices_lift(seed):
    graph, rng = hitset.generate("graph", n=70, m=165, seed=seed), random.Random(seed)
    kernel = hitset.kernel(graph, "vertex-cover")
    left = nx.Graph(kernel.instance.edges())
    covers = [hitset.solve(kernel.instance, "exact").solution]
    covers += [set(left) - set(nx.maximal_independent_set(left, seed=rng)) for _ in left]
    for cover in covers:
        lifted = set(kernel.lift(cover))
        assert len(lifted) == len(cover) + kernel.offset
        assert all(lifted.intersection(edge) for edge in graph.edges())
    assert len(covers[0]) + kernel.offset == hitset.solve(graph, "exact").size


def test_a_pace_kernel_that_raw_rc2_solves_lifts_to_the_listed_optimum(shared_data, tmp_path):
    file = shared_data / "pace2025-hs" / "bremen_subgraph_200.hgr"
    run("kernel", file, "-o", tmp_path / "k.hgr", "--map", tmp_path / "k.map")
    header, *rows = (line.split() for line in (tmp_path / "k.hgr").read_text().splitlines())
    formula = WCNF()
    formula.extend([list(map(int, row)) for row in rows])
    for v in range(1, int(header[2]) + 1):
        formula.append([-v], weight=1)
    with RC2(formula) as solver:
        (tmp_path / "model").write_text(" ".join(["v", *map(str, solver.compute())]))
    lifted = set(
        json.loads(run("lift", tmp_path / "k.map", tmp_path / "model", "--json"))["solution"]
    )
    listed = [line for line in file.with_suffix(".sol").read_text().splitlines() if line.isdigit()]
    assert rows and len(lifted) == int(listed[0])
    assert all(lifted.intersection(edge) for edge in hitset.read(file).edges())


def test_exact_cliques_reduce_what_the_thesis_rules_leave():
    triples = list(combinations(range(6), 3))
    assert hitset.solve(triples, "rules").trace[0]["rule"] == "fallback"
    kernel = hitset.kernel(triples)
    assert (kernel.instance.m, kernel.offset, len(kernel.lift([]))) == (0, 4, 4)


def test_what_has_no_kernel_is_refused():
    with pytest.raises(hitset.InputError, match="no kernel for minimum-union"):
        hitset.kernel([[1, 2]], "minimum-union")
    with pytest.raises(hitset.InputError, match="cannot honour"):
        hitset.kernel(Digraph([[1, 2], [2, 1]], weights={1: 3}), "feedback-vertex-set")
    with pytest.raises(hitset.InputError, match="'x' is no vertex of the kernel"):
        hitset.kernel([[1, 2]]).lift(["x"])


def subdivided_dodecahedron():
    """A subdivided edge makes the rules merge vertices."""
    graph = nx.relabel_nodes(nx.dodecahedral_graph(), lambda v: f"v{v}")
    graph.remove_edge("v0", "v1")
    nx.add_path(graph, ["v0", "a b", "c", "v1"])
    return graph


def run(*arguments, status=0):
    done = CliRunner().invoke(main, list(map(str, arguments)))
    assert done.exit_code == status, done.output
    return done.stdout if not status else done.stderr


@pytest.mark.parametrize("problem", ["hitting-set", "vertex-cover"])
@pytest.mark.parametrize("ending", ["sol", "txt", "csv", "json"])
def test_a_kernel_goes_through_files_and_back(tmp_path, monkeypatch, problem, ending):
    monkeypatch.chdir(tmp_path)
    hitset.write(graph := subdivided_dodecahedron(), "in.txt")
    run("kernel", "in.txt", "--problem", problem, "-o", "k.hgr", "--map", "k.map")
    solve = "solve", "k.hgr", "--problem", problem, "--method", "exact"
    if ending == "json":
        Path("k.json").write_text(run(*solve, "--json"))
    else:
        run(*solve, "--solution", f"k.{ending}")
    lifted = json.loads(run("lift", "k.map", f"k.{ending}", "--json"))["solution"]
    assert len(lifted) == 13 and not graph.subgraph(set(graph) - set(lifted)).edges


def test_a_map_of_version_1_lifts_and_bad_input_is_named(tmp_path):
    graph, answer = subdivided_dodecahedron(), tmp_path / "answer"
    for text in ("v " + "1" * 20, "o 20\nv " + " ".join(map(str, range(1, 21))) + " 0"):
        answer.write_text(text)
        lifted = json.loads(run("lift", MAP_1, answer, "--json"))["solution"]
        assert len(lifted) == 21 and not graph.subgraph(set(graph) - set(lifted)).edges
    all_but_one = set()
    for text in (
        "".join(f"{v:.18e}\n" for v in range(2, 21)),
        "-0.0 0.9999999" + " 1" * 18,
        json.dumps([0.0] + [1.0] * 19),
    ):
        answer.write_text(text)
        all_but_one.add(frozenset(json.loads(run("lift", MAP_1, answer, "--json"))["solution"]))
    assert list(map(len, all_but_one)) == [20]
    wrong = {"3 4": "is not hit", "99": "no vertex", "1\nx": "line 2", "0.5 " * 20: "'0.5'"}
    for text, cause in wrong.items():
        answer.write_text(text)
        assert cause in run("lift", MAP_1, answer, status=2)
    assert "no map file" in run("lift", answer, answer, status=2)
    (tmp_path / "cut.map").write_text(MAP_1.read_text().replace('"kept": [', '"kept": [99,'))
    assert "damaged" in run("lift", tmp_path / "cut.map", answer, status=2)


@pytest.mark.parametrize(
    ("problem", "model", "method", "m"),
    [
        ("hitting-set", "er", "rules", 110),
        ("vertex-cover", "graph", "kernel", 260),
        ("feedback-vertex-set", "digraph", "heuristic", 300),
    ],
)
def test_the_player_marks_where_a_run_reaches_the_kernel(problem, model, method, m):
    instance = hitset.generate(model, n=100, m=m)
    playback = Playback(hitset.solve(instance, method, problem=problem))
    reached, left = playback.outline["kernelAt"], hitset.kernel(instance, problem).instance.m
    assert reached > 0 and playback.series.edges[reached] == left > 0


def test_a_sweep_measures_kernels_only_on_request():
    spec = {"instances": {"model": "er", "n": 100, "m": [50, 300]}, "methods": [{}]}
    sparse, dense = hitset.sweep(spec | {"kernel": True})["kernel_edges"]
    assert sparse == 0 < dense <= 300
    assert "kernel_edges" not in hitset.sweep(spec)
