"""Hand-ins as the app would save them."""

from hitset.homework.assignment import Assignment
from hitset.homework.hand_in import HandIn
from hitset.homework.topics import PuzzleTopic
from hitset.lessons.answers import every_answer
from hitset.lessons.play.moves import first_move
from hitset.lessons.play.position import Position

COUNTS = {"hitting-sets/3": 1, "vertex-domination/4": 2, "puzzle/first-steps": 1}


def homework(title="Week 1", counts=COUNTS):
    return Assignment.of(title, counts, salt="0123456789abcdef")


def right_answer(item):
    """For a puzzle, always the first rule that applies."""
    if not isinstance(item.topic, PuzzleTopic):
        return list(item.question.answer)
    now, labels, moves = Position(item.question.board), list(item.question.number), []
    while move := first_move(now, item.topic.puzzle.rules):
        rows = ([part] if isinstance(part, int) else sorted(part) for part in move.named)
        moves.append([move.rule, *(" ".join(labels[v] for v in row) for row in rows)])
        now.apply(move.step)
    return moves


def wrong_answer(question):
    answers = map(list, every_answer(question))
    return next(a for a in answers if len(set(a)) == len(a) and not question.mark(a).right)


def hand_in(assignment, name, number="", wrong=()):
    """All right, but for the questions with these indices."""
    answers = {
        item.id: {
            "question": item.fingerprint,
            "given": wrong_answer(item.question) if i in wrong else right_answer(item),
        }
        for i, item in enumerate(assignment.items(name))
    }
    return HandIn(name, number, answers).file(assignment)
