from collections import Counter

import networkx as nx
import pytest

import hitset
from hitset import api, formats
from hitset.feedback import annealing, covering, state
from hitset.feedback.branching import branch
from hitset.feedback.catalog import METHODS
from hitset.feedback.hitting_cycles import hit_cycles
from hitset.feedback.residual import Residual
from hitset.feedback.swapping import Swapper
from hitset.model import Clock, Digraph, InputError, Settings
from hitset.runtime import slices
from tests.feedback.digraphs import (
    PROBLEM,
    example,
    is_acyclic,
    optimum,
    random_digraph,
    solve,
    sparse_digraph,
)

EVERY = [method.id for method in METHODS]


@pytest.mark.parametrize("most_paths", [0, 1000])
def test_hitting_cycles_by_vertex_cover_finds_the_optimum(most_paths, monkeypatch):
    monkeypatch.setattr(covering, "_MOST_PATHS", most_paths)
    for seed in range(60):
        digraph = loopless(random_digraph(seed))
        *_, last = covering.cover_cycles(Residual.of(digraph), Clock())
        assert last.lower == len(last.answer) == optimum(digraph.rows())
        assert is_acyclic(digraph.rows(), last.answer)


def test_a_run_that_goes_by_vertex_cover_checks(monkeypatch):
    monkeypatch.setattr(covering, "LEAST_VERTICES", 0)
    graph = nx.random_regular_graph(5, 40, seed=1).to_directed()
    nx.add_cycle(graph, nx.maximal_independent_set(graph.to_undirected(), seed=1)[:4])
    result = solve(graph)
    assert result.counts["as-cover"] and result.optimal and hitset.check(result)
    assert result.size == solve(graph, "cycles").size


def loopless(digraph):
    return Digraph.from_pairs(digraph.labels, [(u, v) for u, v in digraph.rows() if u != v])


def test_both_searches_find_the_optimum_with_no_rules_or_heuristic_before_them():
    seen = Counter()
    for seed in range(2000):
        digraph = loopless(random_digraph(seed, 11))
        arcs, graph = digraph.rows(), Residual.of(digraph)
        least = optimum(arcs)
        upper = least + seed % 3  # the known answer is optimal, or not
        for search in (branch(graph, upper, seed, Clock()), hit_cycles(graph, upper, seed)):
            progress = list(search)
            answers = [told.answer for told in progress if told.answer is not None]
            assert max(told.lower for told in progress) == least, seed
            assert min(map(len, answers), default=upper) == least, seed
            assert all(is_acyclic(arcs, answer) for answer in answers), seed
            seen.update(told.step["rule"] for told in progress if told.step)
    assert min(seen[rule] for rule in ("branch-keep", "cycle", "repair", "meet")) > 50, seen


@pytest.mark.parametrize("method", EVERY)
def test_methods_agree_with_brute_force_and_pass_the_checker(method):
    for seed in range(120):
        digraph = random_digraph(1000 * EVERY.index(method) + seed, 11)
        result = solve(digraph, method, seed=seed, options={"rules": ("all", "paper")[seed % 2]})
        least, verdict = optimum(digraph.rows()), hitset.check(result)
        assert is_acyclic(digraph.rows(), result.solution)
        assert verdict.ok, (seed, verdict)
        assert verdict.bound <= result.lower_bound <= least <= result.size == verdict.cost
        assert result.optimal or method == "heuristic"
        assert result.size <= least + 1 and result.ended_by is None


@pytest.mark.parametrize(
    ("name", "options", "ways"),
    [
        ("one-way-streets", {}, ["cycles"]),
        ("one-way-streets", {"two-way-share": 0}, ["branching"]),
        ("two-way-streets", {}, ["branching"]),
        ("two-way-streets", {"two-way-share": 0.9}, ["cycles"]),
        ("two-way-streets", {"branching-budget": 20}, ["branching", "cycles"]),
    ],
)
def test_the_share_of_two_way_arcs_chooses_the_search(name, options, ways):
    result = solve(example(name), options=options)
    assert result.optimal and hitset.check(result).ok
    assert [step["way"] for step in result.trace if step["rule"] == "search"] == ways


@pytest.mark.parametrize("options", [{"two-way-share": 1.5}, {"branching-budget": -1}])
def test_an_option_out_of_range_is_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        solve([(1, 2)], options=options)


def test_a_larger_part_is_proven_in_a_child_and_the_trace_repeats():
    digraph = sparse_digraph(70, 4)
    first, second = solve(digraph, "cycles"), solve(digraph, "cycles")
    assert first.optimal and first.details["kernel_vertices"] > 24
    assert hitset.check(first, strict=True) and first.counts["core"]
    assert list(first.trace) == list(second.trace)


@pytest.mark.parametrize("method", EVERY)
def test_with_no_time_there_is_still_a_valid_answer(method):
    result = solve(sparse_digraph(300, 4), method, time_limit=0)
    assert hitset.check(result).ok
    assert (result.optimal, result.ended_by) == (False, "time limit")


@pytest.mark.parametrize("method", ["branching", "cycles"])
def test_a_stop_during_the_search_keeps_the_answer_and_the_bound(method):
    clock = Clock(progress=lambda stage, _: stage.startswith("Proving") and clock.stop())
    result = api.run(PROBLEM, sparse_digraph(120, 6), Settings(method=method), clock)
    assert hitset.check(result).ok
    assert result.ended_by == "stop" and 0 < result.lower_bound < result.size


def test_a_long_search_says_how_many_steps_it_left_out(monkeypatch):
    monkeypatch.setattr(state, "MOST_SEARCH_STEPS", 3)
    result = solve(sparse_digraph(40, 4), "branching")
    assert result.optimal and hitset.check(result).ok
    assert result.trace[-2]["left_out"] > 0


def test_a_graph_too_large_for_the_rules_is_trimmed_and_annealed(monkeypatch):
    monkeypatch.setattr(state, "NEVER_REDUCED", 15)
    seen = Counter()
    for seed in range(80):
        digraph = random_digraph(seed)
        result = solve(digraph, "heuristic")
        assert hitset.check(result).ok and result.size <= optimum(digraph.rows()) + 1
        seen.update(result.counts)
    assert seen["too-large"] > 10 and seen["trim"] > 10
    ring = solve([(v, (v + 1) % 100) for v in range(100)], time_limit=0)
    assert (ring.size, ring.counts["too-large"]) == (1, 1)


def test_annealing_is_the_same_compiled_and_plain(monkeypatch):
    digraph, answers = loopless(sparse_digraph(200, 5)), []
    for compiled in (False, True):
        monkeypatch.setattr(annealing, "PLAIN_WORK", 0)
        monkeypatch.setattr(slices, "compiled_meanwhile", lambda *_, use=compiled: use)
        annealer = annealing.Annealer(digraph.n, digraph.ends, [], seed=5)
        annealer.cool(150, Clock())
        answers.append(annealer.best.tolist())
    assert answers[0] == answers[1] and len(answers[0]) < 80
    assert is_acyclic(digraph.rows(), answers[0])


def test_swaps_shrink_the_worst_answer_to_the_optimum():
    reached = 0
    for seed in range(30):
        digraph = loopless(random_digraph(seed, 10))
        answer = Swapper(Residual.of(digraph), seed).improved([*range(digraph.n)], 0.25, Clock())
        assert is_acyclic(digraph.rows(), answer)
        reached += len(answer) == optimum(digraph.rows())
    assert reached >= 29


def test_networkx_labels_and_empty_graphs():
    result = solve(nx.DiGraph([("a", "b"), ("b", "a"), ("b", "c"), ("c", "b"), ("z", "z")]))
    assert sorted(result.solution) == ["b", "z"] and result.optimal
    for empty in (nx.DiGraph(), nx.path_graph(3, nx.DiGraph)):
        result = solve(empty)
        assert (result.size, result.optimal, hitset.check(result).ok) == (0, True, True)


def test_from_a_pace_file_to_a_pace_answer(tmp_path):
    (tmp_path / "graph").write_text("4 5 0\n2\n1 3\n2 4\n\n")
    result = solve(hitset.read(tmp_path / "graph", problem=PROBLEM))
    assert formats.solution_text(result, "pace") == "2\n"


@pytest.mark.parametrize(("name", "size"), [("e_001", 2), ("e_013", 547), ("e_049", 2043)])
def test_reported_optima(shared_data, name, size):
    result = solve(hitset.read(shared_data / "pace2022-dfvs" / name, problem=PROBLEM))
    assert (result.size, result.optimal, hitset.check(result).ok) == (size, True, True)
