"""Questions with every possible answer marked beforehand, so that the browser only looks up."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice

from hitset.lessons.answers import every_answer, is_ordered
from hitset.lessons.lesson import Exercise, Question
from hitset.model import Clock
from hitset.ui.board.embed import point_json
from hitset.ui.learn.page import question_json
from hitset.views.scenes import Json

MOST_ANSWERS = 2**16  # to one question: all sets of 16 vertices
_ENOUGH_ANSWERS = 20_000  # after so many, an exercise gets no more than the fewest questions
_FEWEST_QUESTIONS = 3
_SPARE_SEEDS = 20
_FIRST_LETTER = ord("0")


def stock(exercise: Exercise, size: int, clock: Clock) -> list[Json]:
    """The app's first questions, up to `size`, without those that have too many answers."""
    questions: list[Json] = []
    marked = 0
    for seed in range(size + _SPARE_SEEDS):
        question = exercise.ask(seed)
        answers = list(islice(every_answer(question), MOST_ANSWERS + 1))
        if len(answers) <= MOST_ANSWERS:
            screen = question_json(question) | {"title": exercise.title, "seed": seed}
            questions.append(screen | {"marking": _marking(question, answers, clock)})
            marked += len(answers)
        if len(questions) >= (size if marked < _ENOUGH_ANSWERS else min(size, _FEWEST_QUESTIONS)):
            break
    return questions


def _marking(question: Question, answers: list[tuple[str, ...]], clock: Clock) -> Json:
    """Each mark once, with its answers. An answer is spelt with a letter for each of its parts."""
    parts = list(dict.fromkeys(part for answer in answers for part in answer))
    letter = {part: chr(_FIRST_LETTER + i) for i, part in enumerate(parts)}
    ordered, figure = is_ordered(question), question.figure
    marks, spellings = {}, defaultdict(list)
    for answer in answers:
        if clock.stopped:
            clock.checkpoint("Marking")
        mark = question.mark(list(answer))
        # Most reasons differ only in that they draw the answer itself as picked.
        picked = set(figure.vertices(mark.why.pick))
        own = (
            question.picking
            and not ordered
            and picked == {figure.number.get(part) for part in answer}
        )
        why = replace(mark.why, pick="") if own else mark.why
        key = repr((mark.right, own, why))
        if key not in marks:
            marks[key] = {"right": bool(mark.right), "own": own, "why": point_json(figure, why)}
        letters = [letter[part] for part in answer]
        spellings[key].append("".join(letters if ordered else sorted(letters)))
    return {
        "parts": letter,
        "ordered": ordered,
        "answer": list(question.answer),
        "marks": [mark | {"answers": " ".join(spellings[key])} for key, mark in marks.items()],
    }
