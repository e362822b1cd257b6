from itertools import permutations

import networkx as nx
import pytest

import hitset
from hitset.checking.refusal import Wrong
from hitset.feedback.check.definitions import REDUCTIONS, Replay
from hitset.feedback.residual import Residual
from hitset.feedback.rules import RULES
from hitset.lessons.course import chapters
from hitset.lessons.feedback import exercises as judge

LESSONS = chapters()["Feedback vertex set"]
BY_RULE = {lesson.rule: lesson for lesson in LESSONS if lesson.rule}


@pytest.mark.parametrize("rule", BY_RULE)
def test_the_run_starts_with_the_rule_and_is_proven(rule):
    result = BY_RULE[rule].screens[0].result
    assert result.trace[0]["rule"] == rule
    assert result.optimal and hitset.check(result).ok


@pytest.mark.parametrize(
    ("rule", "at", "twin"),
    [
        ("in0", "v", "out0"),
        ("in1", "v", "out1"),
        ("loop", "c", "loop"),
        ("pie", "", "pie"),
        ("dome", "u", "dome"),
        ("domination", "v", "domination"),
        ("chord", "u", "chord"),
    ],
)
def test_a_near_miss_does_not_fire(rule, at, twin):
    figure = BY_RULE[rule].screens[2].figure
    graph = Residual.of(figure.instance)
    for name in (rule, twin):
        assert RULES[name].find(graph, *(figure.number[v] for v in at)) is None


@pytest.mark.parametrize("rule", ["pie", "dome", "domination"])
def test_exercises_are_marked_as_the_checker_would(rule):
    for seed in range(3):
        question = BY_RULE[rule].screens[-1].ask(seed)
        replay, number = Replay(question.figure.instance), question.figure.number
        for clicked in permutations(number, 2):
            u, v = map(number.get, clicked)
            try:
                REDUCTIONS[rule][0](replay, {"drop": [(u, v)], "by": u, "pick": [u], "vertex": v})
                valid = True
            except Wrong:
                valid = False
            assert question.mark(list(clicked)).right == valid


def test_chord_sees_farther_than_dome():
    graph = nx.DiGraph(list(BY_RULE["chord"].screens[0].figure.instance.edges()))
    assert judge.chord(graph, "u", "v").right and not judge.dome(graph, "u", "v").right


@pytest.mark.parametrize(("rule", "simpler"), [("dome", judge.pie), ("chord", judge.dome)])
def test_an_exercise_cannot_be_passed_with_the_rule_before(rule, simpler):
    for seed in range(5):
        question = BY_RULE[rule].screens[-1].ask(seed)
        graph = nx.DiGraph(list(question.figure.instance.edges()))
        assert not any(simpler(graph, *arc).right for arc in graph.edges)
