import json
from dataclasses import replace

import pytest

from hitset.homework.assignment import linked_assignment, read_assignment
from hitset.homework.topics import ExerciseTopic, Impossible, topics
from hitset.lessons.lesson import Exercise, Mark, Point
from hitset.model import InputError
from tests.homework.students import homework, right_answer


def questions(assignment, name):
    return [item.topic.content(item.question) for item in assignment.items(name)]


def test_the_file_and_the_link_give_the_assignment_back():
    assignment = homework("Übung 1 & 2?")
    assert read_assignment(assignment.file(), "a.json") == assignment
    assert linked_assignment(assignment.code()) == assignment
    assert linked_assignment(f" /Homework?assignment={assignment.code()}&a=1") == assignment


def test_a_link_that_is_cut_short_is_refused():
    code = homework().code()
    for end in range(len(code)):
        with pytest.raises(InputError, match="cut short"):
            linked_assignment(code[:end])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"version": 2}, "version 2.*Upgrade"),
        ({"format": "hitset-hand-in"}, "a hand-in, and not an assignment"),
        ({"tasks": []}, "1 to 200 topics"),
        ({"tasks": [3]}, "“topic”"),
        ({"tasks": [{"topic": "a", "fingerprint": "", "worth": 1, "questions": 10**9}]}, "1 to 5"),
        ({"salt": None}, "“salt”"),
    ],
)
def test_a_bad_assignment_is_refused_by_name(change, said):
    with pytest.raises(InputError, match=f"^a.json: .*{said}"):
        read_assignment(json.dumps(json.loads(homework().file()) | change).encode(), "a.json")


def test_questions_follow_from_the_name_however_it_is_typed():
    assignment = homework()
    for same in [("Zoë O'Neil", " ZOE\u0308  o’neil\u200b"), ("山田 太郎", "山田\u3000太郎")]:
        assert questions(assignment, same[0]) == questions(assignment, same[1])
    names = "Zoë", "Zoe", "山田", "山本", "कमल", "कमला", "علي", "عمر"
    assert len({repr(questions(assignment, name)) for name in names}) == len(names)
    assert questions(assignment, "Zoë") != questions(homework("Week 2"), "Zoë")


@pytest.mark.parametrize("name", topics())
def test_every_topic_can_be_set_and_earns_points(name):
    (item,) = homework(counts={name: 1}).items("Ada")
    assert 1 <= item.topic.points(item.question, right_answer(item)) <= item.task.worth
    for given in (None, 3, "A", [3], [[]], ["no such label"], [["tiny-edge", 3]], {"A": 1}):
        with pytest.raises(Impossible):
            item.topic.points(item.question, given)


def test_a_fingerprint_notices_another_question_or_marker_but_not_other_words():
    ask = topics()["vertex-domination/4"].ask

    def fingerprint(changed):
        return ExerciseTopic("", "", Exercise(changed)).fingerprint

    usual = fingerprint(ask)
    assert fingerprint(lambda seed: replace(ask(seed), prompt="Other words.")) == usual
    assert fingerprint(lambda seed: ask(seed + 1)) != usual
    assert fingerprint(lambda s: replace(ask(s), mark=lambda _: Mark(True, Point("")))) != usual
