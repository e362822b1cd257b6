"""Changing a lesson's figure, and the exercises on the workbench."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from hitset.hitting.own.drawn import Drawing
from hitset.lessons.course import lessons
from hitset.lessons.sandbox import EDGE_SIZES, sandbox_of
from hitset.lessons.workbench import TASKS
from hitset.ui.learn.sandbox import sandbox_json, verdict_json
from tests.brute_force import smallest_hitting_set

SANDBOXES = {name: box for name, lesson in lessons().items() if (box := sandbox_of(lesson))}


def verdict(name, labels, edges):
    return verdict_json(SANDBOXES[name], {"labels": list(labels), "edges": list(map(list, edges))})


def test_every_rule_has_one():
    assert {name for name, one in lessons().items() if one.rule} == set(SANDBOXES)


@pytest.mark.parametrize("name", SANDBOXES)
def test_the_rule_applies_at_first_and_changes_turn_it_off_and_on(name):
    box, draw = SANDBOXES[name], random.Random(0)
    start = sandbox_json(box)["drawing"]
    assert box.statement and verdict(name, start["places"], start["edges"])["right"]
    assert not verdict(name, [], [])["right"]
    directed, seen = box.figure.problem == "feedback-vertex-set", set()
    for kept in [0.1, 0.7, 0.9] * 30:
        labels = [v for v in [*start["places"], "new"] if draw.random() < 0.95]
        edges = {tuple(e) for e in start["edges"] if set(e) <= set(labels) and draw.random() < kept}
        for _ in range(draw.choice([0, 1, 2, 12])):
            size = min(draw.randint(*EDGE_SIZES[box.figure.problem]), len(labels))
            edges.add(tuple(draw.choices(labels, k=2) if directed else draw.sample(labels, size)))
        edges = sorted({e if directed else tuple(sorted(e)) for e in edges})
        answer = verdict(name, labels, edges)
        seen.add(answer["right"])
        shown = answer["why"]["lit"] + answer["why"]["bad"]
        assert answer["why"]["text"]
        assert all({labels[v] for v in edge} in map(set, edges) for edge in shown)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("name", "edges", "applies"),
    [
        ("small-triangle", "pq qr pr", True),
        ("small-triangle", "pq qr prs", False),
        ("cover-pendant", "pq qr pr rs", True),
        ("cover-pendant", "pq qr pr", False),
        ("feedback-degree-0", "pq qp qr", True),
        ("feedback-degree-0", "pq qr rp", False),
    ],
)
def test_verdicts(name, edges, applies):
    assert verdict(name, "pqrs" if "s" in edges else "pqr", edges.split())["right"] == applies


def solves(name, drawing):
    return all(TASKS[name].judge(drawing).conditions.values())


@pytest.mark.parametrize("name", [name for name, task in TASKS.items() if task.breaking])
def test_a_rule_is_broken_just_where_brute_force_says_so(name):
    rule, seen = TASKS[name].start, set()
    assert not solves(name, rule)
    pairs = list(combinations([*rule.labels, "x", "y"], 2))
    for further in combinations(pairs, 2):
        edges = tuple({*rule.edges, *further})
        left = [edge for edge in edges if not set(edge) & set(rule.picks)]
        broken = smallest_hitting_set(edges) - smallest_hitting_set(left) < rule.claim
        assert solves(name, replace(rule, edges=edges)) == broken
        seen.add(broken)
    assert seen == {True, False}
    assert not solves(name, replace(rule, edges=(("x", "y"),)))


def test_each_rule_to_invent_has_an_answer_that_solves_no_other():
    def rule(edges, picks):
        return Drawing("Mine", tuple(map(tuple, edges)), picks=tuple(picks))

    answers = {
        "invent-exact": rule(["ab", "bc", "ac"], "ab"),
        "invent-better": rule(combinations("abcd", 2), "abcd"),
        "invent-for-triples": rule(combinations("abcd", 3), "abcd"),
    }
    for name in answers:
        assert [other for other in answers if solves(name, answers[other])] == [name]
        assert not solves(name, replace(answers[name], claim=5))
        for easy in (TASKS[name].start, rule(["a", "b"], "ab"), rule(["ab", "cd"], "ac")):
            assert not solves(name, easy)
