import random

import pytest

from hitset.lessons.answers import every_answer, is_answer, is_ordered, options
from hitset.lessons.course import lessons
from hitset.lessons.lesson import Exercise

EXERCISES = {
    f"{lesson.id}-{i}": screen
    for lesson in lessons().values()
    for i, screen in enumerate(lesson.screens)
    if isinstance(screen, Exercise)
}


@pytest.mark.parametrize("name", EXERCISES)
def test_any_clicks_are_marked_as_the_listed_answer_that_stands_for_them(name):
    """The static site relies on this."""
    question, draw = EXERCISES[name].ask(0), random.Random(0)
    if question.slots or question.choices:
        assert tuple(question.answer) in set(every_answer(question))
        return
    listed, parts, ordered = set(every_answer(question)), options(question), is_ordered(question)
    for turn in range(60):
        start = list(question.answer[: turn % (len(question.answer) + 1)])
        given = start + draw.sample([v for v in parts if v not in start], len(parts) - len(start))
        given = given[: question.clicks or draw.randint(max(len(start), 1), len(parts))]
        if turn % 2:
            draw.shuffle(given)
        assert is_answer(question, given)
        entry = given if ordered else sorted(given, key=parts.index)
        while ordered and tuple(entry) not in listed:
            entry = entry[:-1]
        assert tuple(entry) in listed
        assert question.mark(entry).right == question.mark(given).right
