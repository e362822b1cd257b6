import tomllib
from pathlib import Path

import pytest

import hitset
from hitset import formats
from hitset.clustering import best, wedges
from hitset.clustering import words as clustering
from hitset.clustering.catalog import PROBLEMS as CLUSTERING
from hitset.cover.approximate.catalog import VERTEX_COVER_METHODS
from hitset.edge_deletion.catalog import PROBLEMS as EDGE_DELETION
from hitset.model.words import OPEN, rules_of
from hitset.problems import problem_named
from tests.cover.approximate.oracles import DELETIONS, no_search, random_graph, random_instance

FOLDER = Path(__file__).parents[3] / "examples"
EXAMPLES = tomllib.loads((FOLDER / "approximate.toml").read_text(encoding="utf-8"))


def told_rules(trace):
    words = rules_of(problem_named(trace.problem).words)
    for step in trace:
        text = words[step["rule"]].tell(trace.labelled(step))
        assert text.endswith(".") and "  " not in text
        assert OPEN in text or not {"vertex", "edge", "witness"} & step.keys()
    return {step["rule"] for step in trace}


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_method_tells_and_saves_its_run_on_the_example(name, tmp_path):
    (problem,) = EXAMPLES[name]["problems"]
    instance = hitset.read(FOLDER / EXAMPLES[name]["file"], problem=problem)
    methods = VERTEX_COVER_METHODS if problem == "vertex-cover" else problem_named(problem).methods
    for method in methods:
        result = hitset.solve(
            instance, method.id, problem=problem, ignore_weights=not method.weighted
        )
        assert told_rules(result.trace)
        assert result.optimal or method.id != "exact"
        formats.write_trace(result.trace, tmp_path / "run.jsonl")
        verdict = hitset.check(tmp_path / "run.jsonl")
        assert verdict and verdict == hitset.check(result)


def test_each_problem_opens_with_one_of_these_examples():
    for problem in (*CLUSTERING, *EDGE_DELETION):
        assert problem.id in EXAMPLES[problem.example]["problems"]
        assert all(
            len(r.name) <= 24 and len(r.short) <= 5 for r in rules_of(problem.words).values()
        )


@pytest.mark.parametrize("problem", DELETIONS)
def test_the_rarer_deletion_steps_have_words(problem, monkeypatch):
    monkeypatch.setattr("hitset.edge_deletion.best.search", no_search)
    monkeypatch.setattr("hitset.edge_deletion.votes.MOST_SHIFTS", 0)
    instances = [random_instance(problem, seed, m=12, weighted=True) for seed in range(5)]
    seen = set().union(
        *(told_rules(hitset.solve(i, "exact", problem=problem).trace) for i in instances)
    )
    assert {"solver-answer", "solver-bound"} <= seen


def test_a_barrier_has_words_with_and_without_vertices():
    triangles = ["ab", "bc", "ca", "de", "ef", "fd", "gh", "hi", "ig"]
    for edges in (triangles, [*triangles, "xa", "xd", "xg"]):
        assert "barrier" in told_rules(hitset.solve(edges, problem="delete-to-matching").trace)


def test_the_rarer_clustering_steps_have_words(monkeypatch):
    monkeypatch.setattr(best, "search", lambda *_: ())
    monkeypatch.setattr(best, "STARS_TOLD", 1)

    def told(graph, method, strategy="3"):
        return told_rules(
            hitset.solve(graph, method, problem="correlation-clustering", strategy=strategy).trace
        )

    assert {"solver-answer", "star"} <= told(random_graph(1, n=11, m=24), "exact")
    assert "edge-domination" in told(
        random_graph(1), "rules", "3:vertex-domination,edge-domination"
    )
    monkeypatch.setattr(wedges, "MOST_STEPS", 1)
    assert "many-rules" in told(random_graph(1), "rules")


@pytest.mark.parametrize("method", ["pivot", "rules", "best"])
def test_the_diagram_ends_with_every_wedge_hit(method):
    graph = random_graph(1, n=9, m=14)
    trace = hitset.solve(graph, method, problem="correlation-clustering").trace
    (diagram,) = clustering.diagrams(trace)
    hit = {mark.y for mark in diagram.marks if mark.tone == "picked" and mark.until is None}
    assert hit == {mark.y for mark in diagram.marks}
    assert len(hit) == wedges.open_wedges(graph).hypergraph.m
