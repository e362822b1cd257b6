import json
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import hitset
from hitset import formats, generators
from hitset.examples import examples
from hitset.model import Clock, Recorder, Result, Settings, columns
from hitset.model.words import unmarked
from hitset.problems import PROBLEMS
from hitset.views import layout, parting, summary
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from hitset.views.truth import truth_of
from tests.brute_force import small_edge_lists, smallest_hitting_set

TRIANGLE = [["a", "b"], ["b", "c"], ["a", "c"]]


def played(edges, method="rules", **settings):
    return Playback(hitset.solve(edges, method, **settings))


def test_one_example_uses_every_rule():
    counts = hitset.solve(examples()["every-rule"].instance(), "rules").counts
    assert len(counts) == 11
    assert all(counts.values())


def test_a_step_is_told_in_the_real_labels():
    frame = played([["d", "b"], ["b", "e", "f"], ["e", "f", "g"], ["b", "g"]]).window(0)["frames"][
        1
    ]
    assert unmarked(frame["text"]).startswith("Every edge of ")
    assert frame["price"] == "Costs 0, proves 0"


@pytest.mark.parametrize(
    ("edges", "method", "sentence"),
    [
        (
            TRIANGLE,
            "rules",
            "3 vertices; no solution has fewer than 2; at most 1.50 × the optimum.",
        ),
        (TRIANGLE, "exact", "2 vertices; no solution is better: this is the optimum."),
        (TRIANGLE, "greedy", "2 vertices; this run proves nothing about how good that is."),
        ([], "rules", "0 vertices; no solution is better: this is the optimum."),
    ],
)
def test_the_end_says_what_is_proven_and_no_more(edges, method, sentence):
    assert played(edges, method).outline["outcome"] == sentence


def test_proven_figures_are_rounded_the_safe_way():
    assert (summary.ratio_text(4 / 3), summary.ratio_text(1.0001)) == ("1.34", "1.001")
    assert [*map(summary.bound_text, (16.999, 0.00123456, 1200, 0))] == [
        "16.99",
        "0.001234",
        "1,200",
        "0",
    ]


def test_the_running_figures_never_claim_too_much():
    edges, weights = [[1, 2], [2, 3], [1, 3]], {1: 0.9999999, 2: 0.9999999, 3: 0.9999999}
    result = hitset.solve(hitset.Hypergraph(edges, weights=weights), "exact")
    last = Playback(result).window(0)["frames"][-1]["figures"]
    assert (last["cost"], last["bound"], last["ratio"]) == ("2", "1.999", "1.00")
    last = played([[1, 2], [2, 3], [1, 3]]).window(0)["frames"][-1]["figures"]
    assert last == {"cost": "3", "bound": "2", "ratio": "1.50", "edges": "0"}


@settings(max_examples=40)
@given(small_edge_lists(smallest=2, largest=3))
def test_what_the_steps_give_away_adds_up_to_the_real_gap(edges):
    playback = played(edges)
    truth = truth_of(playback.result, playback.history, Clock(), seconds=60)
    assert truth.low == truth.high == smallest_hitting_set(edges)
    assert truth.given_away.sum() == playback.result.size - truth.low
    assert truth.given_away.min() >= 0
    assert not (truth.ratio > playback.series.ratio + 1e-9).any()


@pytest.mark.parametrize("example", examples().values(), ids=list(examples()))
def test_no_two_vertices_of_an_example_overlap(example):
    instance = example.instance()
    if instance.n <= 150:
        points = layout.positions(instance)
        assert min(np.hypot(*(a - b)) for a, b in combinations(points, 2)) > 40


def test_a_set_of_more_than_k_vertices_has_no_value():
    edges = list(combinations("abcde", 3))
    frames = played(edges, "peeling", problem="densest-subhypergraph", k=3).window(0)["frames"]
    shown = [(frame["figures"]["cost"], frame["figures"]["edges"]) for frame in frames[2:]]
    assert shown == [("–", "10"), ("–", "4"), ("1", "1")]


def test_a_hubs_edges_are_counted_where_they_are_not_drawn():
    playback = played([["hub", f"x{i}", f"y{i}"] for i in range(500)])
    scene = playback.window(0)["frames"][1]["scene"]
    hub = next(node for node in scene["nodes"] if node["name"] == "hub")
    drawn = sum(hub["id"] in edge["members"] for edge in scene["edges"])
    assert drawn + hub["more"] == 500
    assert f"{hub['more']} edges at hub" in unmarked(scene["caption"])


def test_a_large_edge_that_is_cut_short_keeps_the_vertex_that_hits_it():
    graph, recorder = hitset.Hypergraph([range(30)]), Recorder()
    recorder.add("start", pick=[29])
    recorder.add("branch", vertex=0, picks=0, nodes=1, branches=30)
    playback = Playback(Result.of(recorder.trace("hitting-set", graph, Settings("exact"))))
    (edge,) = playback.window(0)["frames"][2]["scene"]["edges"]
    assert edge["rest"] and {0, 29} <= set(edge["members"])


def test_a_large_run_is_sent_in_small_windows_and_can_be_searched():
    playback = played(generators.generate("er", n=1500, m=2000))
    assert len(json.dumps([playback.outline, playback.window(500)])) < 1_000_000
    steps = list(playback.trace)
    frame = playback.window(500)["frames"][500 % playback.window_size]
    assert frame["counts"] == [
        sum(step["rule"] == rule for step in steps[:500]) for rule in playback.trace.rules
    ]
    tiny = [t for t, step in enumerate(steps, 1) if step["rule"] == "tiny-edge"]
    assert [playback.next_use(1, t) for t in (0, tiny[0], tiny[-1])] == [*tiny[:2], tiny[0]]
    assert playback.next_use(1, tiny[1], backwards=True) == tiny[0]
    label = playback.trace.labelled(steps[tiny[0] - 1])["pick"][0]
    assert playback.find(f" {label} ")[1] == tiny[0]
    assert playback.find("nobody") is None


def test_runs_part_at_their_first_different_step():
    cycle = [[i, (i + 1) % 7] for i in range(7)] + [["z"]]
    one, other = (hitset.solve(cycle, "rules", strategy=s).trace for s in ("3", "3:tiny-edge"))
    assert parting.first_difference([one, one]) is None
    step = parting.first_difference([one, other])
    assert list(one)[: step - 1] == list(other)[: step - 1]
    assert one[step - 1] != other[step - 1]
    own = parting.own_picks([one, other])[0]["vertices"]
    assert set(own) == set(one.picked) - set(other.picked)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=list(PROBLEMS))
@pytest.mark.parametrize("best", [False, True])
def test_a_saved_trace_reopens_with_the_same_result(problem, best, tmp_path):
    example = examples()[problem.example]
    method = "best" if best else problem.methods[0].id
    fields = {k: v for k, v in example.settings.items() if k in ("k", "p")}
    result = hitset.solve(example.instance(problem.id), method, problem=problem.id, **fields)
    formats.write_trace(result.trace, tmp_path / "run.jsonl")
    trace = formats.read_trace(tmp_path / "run.jsonl")
    again = result_of(problem, trace, hitset.check(trace))
    assert sorted(map(str, again.solution)) == sorted(map(str, result.solution))
    assert summary.outcome(problem, again) == summary.outcome(problem, result)


@pytest.mark.parametrize("n", [30, 300, 1000])
def test_a_notebooks_output_is_small_and_gives_the_answer_as_text(n):
    result = hitset.solve(generators.generate("er", n=n, m=3 * n), "rules")
    html = result._repr_html_()
    assert len(json.dumps(html)) < 1_500_000
    assert f"The solution: {result.solution[0]}, " in html.partition("</iframe>")[2]


def test_a_notebook_gets_the_player_with_labels_as_text():
    html = hitset.solve([["</script><b>x</b>", "y"]], "rules")._repr_html_()
    assert html.startswith("<iframe")
    assert "new Player" in html
    assert "&lt;b&gt;x" not in html  # the page inside holds no such markup either


@pytest.mark.parametrize(
    ("instance", "method", "problem"),
    [
        (hitset.generate("er", n=30, m=80), "exact", "hitting-set"),
        (nx.gnm_random_graph(40, 130, 0), "maxsat", "vertex-cover"),  # a proof on the input
        (nx.gnm_random_graph(40, 130, 1), "maxsat", "vertex-cover"),  # and on a kernel with folds
        (nx.gnm_random_graph(24, 90, 1, directed=True), "cycles", "feedback-vertex-set"),
    ],
)
def test_the_edges_that_the_cores_light_need_as_many_picks_as_the_cores_prove(
    instance, method, problem
):
    playback = played(instance, method, problem=problem)
    frames = playback.window(0)["frames"][1:]
    lit, proves = [], []
    for step, frame in zip(playback.trace, frames, strict=True):
        if step["rule"] == "lemmas":
            assert frame["scene"]["wide"]
        if step["rule"] == "core":
            edges = frame["cues"].get("rows") or frame["cues"]["witness"]
            assert {v for edge in edges for v in edge} <= set(step["mark"])
            assert frame["scene"]["edges"]
            lit += map(tuple, edges)
            proves.append(step["proves"])
    forced = nx.DiGraph(lit) if playback.history.directed else lit
    assert hitset.solve(forced, "exact", problem=problem).size == proves[-1]


@pytest.mark.parametrize(
    ("method", "problem"),
    [("local-ratio", "delete-to-matching"), ("pivot", "correlation-clustering")],
)
def test_the_cost_goes_on_rising_past_the_steps_that_carry_a_score(method, problem, monkeypatch):
    graph = nx.gnm_random_graph(60, 150, 0)
    scores = [step["score"] for step in hitset.solve(graph, method, problem=problem).trace]
    monkeypatch.setattr(columns, "SCORED_STEPS", 3)
    assert played(graph, method, problem=problem).series.cost[1:].tolist() == scores
