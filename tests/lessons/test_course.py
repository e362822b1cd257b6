"""What must hold for every lesson, whichever problem it teaches."""

import random
import re
from collections import Counter
from functools import cache

import pytest

import hitset
from hitset.lessons.course import COURSE, FURTHER, chapters, lessons
from hitset.lessons.formal import FORMAL
from hitset.lessons.glossary import GLOSSARY
from hitset.lessons.lesson import Exercise, Look, Watch, stated
from hitset.model.words import rules_of
from hitset.problems import problem_named
from hitset.views.playback import Playback


def screens(kind):
    return [
        pytest.param(screen, id=f"{lesson.id}-{i}")
        for lesson in lessons().values()
        for i, screen in enumerate(lesson.screens, 1)
        if isinstance(screen, kind)
    ]


def assert_is_in_the_picture(figure, point):
    figure = point.figure or figure
    for vertices in (point.pick, point.ring, point.arrow):
        assert set(figure.vertices(vertices)) <= set(range(figure.instance.n))
    assert set(figure.values(point.values)) <= set(range(figure.instance.n))
    assert len(figure.vertices(point.arrow)) in (0, 2)
    edges = set(map(frozenset, figure.board.rows()))
    assert set(map(frozenset, figure.rows(point.lit) + figure.rows(point.bad))) <= edges


def test_no_two_lessons_have_one_link():
    assert len(lessons()) == sum(map(len, chapters().values()))


@pytest.mark.parametrize(
    "lesson", [one for one in lessons().values() if one.rule], ids=lambda x: x.id
)
def test_a_rules_example_fires_it(lesson):
    example = next(screen for screen in lesson.screens if isinstance(screen, Watch))
    assert example.result.counts[lesson.rule] >= 1


@pytest.mark.parametrize("screen", screens(Watch))
def test_each_run_is_accepted_by_the_checker_and_has_words(screen):
    wrong = screen is lessons()["wrong-bound"].screens[0]
    assert hitset.check(screen.result).ok != wrong
    frames = Playback(screen.result, places=screen.figure.positions).window(0)["frames"]
    assert len(frames) > 1
    assert not any("does not have the form" in frame["text"] for frame in frames)


@pytest.mark.parametrize("screen", screens(Look))
def test_each_point_is_about_its_picture(screen):
    assert len(screen.figure.positions) == screen.figure.instance.n
    for point in screen.points:
        assert_is_in_the_picture(screen.figure, point)
        drawn = {*screen.figure.number, *(point.figure or screen.figure).number}
        assert set(re.findall("`(.+?)`", point.text)) <= drawn


def guess(question, draw):
    labels = list(question.figure.number)
    edges = [" ".join(map(str, edge)) for edge in question.figure.board.edges()]
    if question.choices:
        return [draw.choice(question.choices)]
    if question.slots:
        return [draw.choice(edges if slot.kind == "edge" else labels) for slot in question.slots]
    return draw.sample(labels, question.clicks or draw.randint(1, len(labels)))


SEEDS = range(20)


@cache
def questions(exercise):
    return [exercise.ask(seed) for seed in SEEDS]


def look_of(question):
    return question.prompt, question.shown.values, *question.figure.instance.edges()


@pytest.mark.parametrize("screen", screens(Exercise))
def test_each_question_has_a_right_answer_and_guessing_mostly_fails_with_a_reason(screen):
    draw, marks = random.Random(0), []
    for question in questions(screen):
        guesses = [guess(question, draw) for _ in range(3)]
        marks += map(question.mark, guesses)
        solved = question.mark(list(question.answer))
        assert solved.right
        for mark in (solved, *marks[-3:]):
            assert mark.why.text
            assert_is_in_the_picture(question.figure, mark.why)
    assert sum(mark.right for mark in marks) < len(marks) / 2
    assert look_of(screen.ask(0)) == look_of(questions(screen)[0])


@pytest.mark.parametrize("screen", screens(Exercise))
def test_no_answer_and_no_button_is_right_more_than_half_the_time(screen):
    asked = questions(screen)
    answers = Counter(frozenset(question.answer) for question in asked)
    buttons = Counter(list(q.choices).index(q.answer[0]) for q in asked if q.choices)
    assert len(answers) >= 4
    assert max((answers + buttons).values()) <= len(SEEDS) / 2


def test_no_two_exercises_open_on_the_same_figure():
    figures = [questions(case.values[0])[0].figure for case in screens(Exercise)]
    opening = Counter((figure.problem, *figure.instance.edges()) for figure in figures)
    assert [figure for figure, times in opening.items() if times > 1] == []


def texts_of(lesson):
    for screen in lesson.screens:
        if isinstance(screen, Exercise):
            yield questions(screen)[0].prompt
        else:
            yield from (screen.text, *(point.text for point in getattr(screen, "points", ())))


# A beginner cannot guess these from everyday speech.
TECHNICAL = (
    "adjacent", "chord", "clique", "crown", "degree", "density", "DOME", "hypergraph",
    "independent", "kernel", "lifting", "LP", "matching", "PIE", "predecessor", "successor",
    "two-way", "witness",
)  # fmt: skip


@pytest.mark.parametrize("chapter", [None, *dict.fromkeys(FURTHER.values())])
def test_a_term_is_defined_where_it_is_first_used(chapter):
    """The hitting-set course stands alone, and so does each further problem."""
    titles = [chapter] if chapter else dict.fromkeys(COURSE.values())
    texts = [text for title in titles for one in chapters()[title] for text in texts_of(one)]
    for term in TECHNICAL:
        assert any(term in entry.split(", ") for entry in GLOSSARY)
        first = next((text for text in texts if re.search(rf"\b{term}s?\b", text)), None)
        assert first is None or re.search(rf"\*\*{term}:?\*\*", first, re.IGNORECASE), term


def test_each_rule_has_a_formal_statement():
    assert {one.id for one in lessons().values() if one.rule} <= set(FORMAL) <= set(lessons())


@pytest.mark.parametrize(
    "lesson", [one for one in lessons().values() if one.rule], ids=lambda x: x.id
)
def test_a_rules_lesson_and_its_exercise_quote_the_rules_own_statement(lesson):
    example = next(screen for screen in lesson.screens if isinstance(screen, Watch))
    rules = rules_of(problem_named(example.figure.problem).words)
    statements = {rule: stated(rules[rule].statement) for rule in rules}
    assert statements[lesson.rule] in example.text
    for text in texts_of(lesson):
        for quote in re.findall("^> (.*)", text, re.MULTILINE):
            assert any(statement in quote for statement in statements.values())
