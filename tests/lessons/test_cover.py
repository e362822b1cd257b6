"""The lessons on vertex cover say what is true of their figures."""

import networkx as nx
import pytest

from hitset.cover.kernel.rules import RULES
from hitset.lessons.cover import exercises as judge
from hitset.lessons.cover.kernel import LESSONS
from tests.brute_force import hits_all
from tests.cover.graphs import near_of, optimum, small_graphs

LESSON = {lesson.rule: lesson for lesson in LESSONS}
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
    assert tuple(LESSON) == tuple(RULES)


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


@pytest.mark.parametrize("rule", LESSON)
def test_an_exercise_accepts_its_answer_and_not_every_other(rule):
    for seed in range(2):
        question = LESSON[rule].screens[3].ask(seed)
        assert question.mark(list(question.answer)).right
        labels, size = sorted(question.figure.number), len(question.answer)
        assert not all(question.mark(labels[i : i + size]).right for i in range(8))
        assert not question.mark([]).right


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
