"""What must hold for every lesson, whichever problem it teaches."""

import random
import re

import pytest

import hitset
from hitset.lessons.course import chapters, lessons
from hitset.lessons.lesson import Exercise, Look, Watch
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
        assert set(re.findall("`(.+?)`", point.text)) <= set((point.figure or screen.figure).number)


def guess(question, draw):
    labels = list(question.figure.number)
    edges = [" ".join(map(str, edge)) for edge in question.figure.board.edges()]
    if question.choices:
        return [draw.choice(question.choices)]
    if question.slots:
        return [draw.choice(edges if slot.kind == "edge" else labels) for slot in question.slots]
    return draw.sample(labels, question.clicks or draw.randint(1, len(labels)))


@pytest.mark.parametrize("screen", screens(Exercise))
def test_each_question_has_a_right_answer_and_gives_reasons_for_wrong_ones(screen):
    draw, marks, figures = random.Random(0), [], set()
    for seed in range(5):
        question = screen.ask(seed)
        assert question.mark(list(question.answer)).right
        figures.add((question.prompt, *question.figure.instance.edges()))
        for _ in range(10):
            marks.append(question.mark(guess(question, draw)))
            assert marks[-1].why.text
            assert_is_in_the_picture(question.figure, marks[-1].why)
    assert not all(mark.right for mark in marks)
    assert len(figures) > 2
    again = screen.ask(seed)
    assert (again.prompt, *again.figure.instance.edges()) in figures
