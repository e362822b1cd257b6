"""The lessons on vertex cover say what is true of their figures."""

import networkx as nx
import pytest

from hitset.cover.kernel.rules import RULES
from hitset.lessons.course import chapters
from hitset.lessons.cover import judges as judge
from hitset.model.words import unmarked
from hitset.views.playback import Playback
from tests.brute_force import hits_all
from tests.cover.graphs import near_of, optimum, small_graphs

LESSON = {lesson.rule: lesson for lesson in chapters()["Vertex cover"] if lesson.rule}
CLICKS = {
    "pendant": (judge.pendant, "u"),
    "unconfined": (judge.unconfined, "v"),
    "lp": (judge.crown, "ab"),
    "fold": (judge.fold, "v"),
    "twin": (judge.twin, "uv"),
    "funnel": (judge.funnel, "vu"),
    "desk": (judge.desk, "abcd"),
}


def test_every_rule_has_a_lesson():
    assert set(LESSON) == set(RULES)


@pytest.mark.parametrize("rule", LESSON)
def test_the_figure_is_a_match_and_the_near_miss_is_not(rule):
    run, safe, miss, _ = LESSON[rule].screens
    assert run.result.trace[0]["rule"] == rule
    assert run.result.optimal
    meets, clicked = CLICKS[rule]
    assert meets(nx.Graph(safe.figure.instance.edges()), *clicked).right
    assert not meets(nx.Graph(miss.figure.instance.edges()), *clicked).right


@pytest.mark.parametrize("rule", sorted(set(LESSON) - {"unconfined"}))
def test_a_near_miss_ends_on_a_minimum_cover(rule):
    miss = LESSON[rule].screens[2]
    edges, picked = list(miss.figure.instance.edges()), miss.points[-1].pick.split()
    assert hits_all(picked, edges)
    assert len(picked) == optimum(edges)


@pytest.mark.parametrize("rule", ["fold", "twin", "funnel", "desk"])
def test_a_proof_ends_on_the_graph_that_the_rule_leaves(rule):
    run, safe = LESSON[rule].screens[:2]
    step = run.result.trace.labelled(run.result.trace[0])
    graph = nx.Graph([*safe.figure.instance.edges(), *step["add"]])
    graph.remove_nodes_from(step.get("merge") or step["erase"])
    drawn = {frozenset(edge) for edge in safe.points[-1].figure.instance.edges()}
    assert drawn == set(map(frozenset, nx.relabel_nodes(graph, {"v": "m"}).edges))


def can_pick(graph, out):
    """The unconfined rule as the lesson states it, with every choice of the next vertex."""
    inside = nx.node_boundary(graph, out)
    for u in inside:
        free = set(graph[u]) - inside - out
        if len(set(graph[u]) & out) == 1 and len(free) <= 1:
            yield from can_pick(graph, out | free) if free else [True]


@pytest.mark.parametrize("seed", range(5))
def test_unconfined_is_marked_by_its_statement_and_needs_more_than_one_look(seed):
    question = LESSON["unconfined"].screens[3].ask(seed)
    graph = nx.Graph(question.figure.instance.edges())
    for v in graph:
        mark = question.mark([v])
        assert mark.right == any(can_pick(graph, {v}))
        assert not mark.right or mark.why.values.count("out") > 1


def test_the_arrow_of_unconfined_joins_the_vertices_that_its_sentence_swaps():
    run = LESSON["unconfined"].screens[0]
    frame = Playback(run.result).window(0)["frames"][1]
    u, partner = (run.figure.instance.labels[v] for v in frame["cues"]["arrow"])
    assert f"{u} can be swapped for {partner}" in unmarked(frame["text"])


@pytest.mark.parametrize("rule", ["fold", "twin", "funnel", "desk"])
def test_what_the_solver_finds_is_marked_right(rule):
    found = 0
    for graph in small_graphs(60):
        near, named = near_of(graph), nx.relabel_nodes(graph, str)
        for match in filter(None, (RULES[rule].find(near, v) for v in near)):
            clicked = match.erase or [match.vertex, *match.mark]
            if rule != "funnel" or len(near[clicked[0]]) > 2:
                assert CLICKS[rule][0](named, *(list(named)[v] for v in clicked)).right
                found += 1
    assert found
