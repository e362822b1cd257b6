"""The answers that the board lets a student give to a question, right or wrong."""

from collections.abc import Iterator
from itertools import chain, combinations, islice, permutations, product
from typing import Any

from hitset.lessons.lesson import Question


def options(question: Question, kind: str = "vertex") -> list[str]:
    """What one part of an answer can be: a choice, a vertex "a", or an edge "a b c"."""
    if question.choices:
        return list(question.choices)
    labels = list(question.figure.number)
    if kind == "vertex":
        return labels
    return [" ".join(labels[v] for v in row) for row in question.figure.board.rows()]


def is_answer(question: Question, given: Any) -> bool:
    """Whether clicks could give this. `Question.mark` relies on that, and a file may hold more."""
    if not isinstance(given, list) or not all(isinstance(part, str) for part in given):
        return False
    if question.choices:
        return len(given) == 1 and given[0] in question.choices
    if question.slots:
        return len(given) == len(question.slots) and all(
            sorted(part.split(" ")) in [sorted(one.split()) for one in options(question, slot.kind)]
            for part, slot in zip(given, question.slots, strict=True)
        )
    distinct = set(given) & set(options(question))
    return 0 < len(given) == len(distinct) == (question.clicks or len(given))


def is_ordered(question: Question) -> bool:
    """Whether the order of the clicks can matter. With two, the reason given may depend on it."""
    if question.slots or question.choices or question.clicks in (1, 2):
        return True
    orders = chain([question.answer[::-1]], islice(permutations(question.answer), 24))
    return not all(question.mark(list(order)).right for order in orders)


def every_answer(question: Question) -> Iterator[tuple[str, ...]]:
    """Each answer; where the order does not matter, in one order only.

    A sequence of any length ends once no further click changes its mark.
    """
    if question.slots:
        return product(*(options(question, slot.kind) for slot in question.slots))
    parts = options(question)
    if clicks := 1 if question.choices else question.clicks:
        return permutations(parts, clicks) if is_ordered(question) else combinations(parts, clicks)
    if is_ordered(question):
        return _sequences(question, parts, ())
    return chain.from_iterable(combinations(parts, size + 1) for size in range(len(parts)))


def _sequences(
    question: Question, parts: list[str], start: tuple[str, ...]
) -> Iterator[tuple[str, ...]]:
    longer = [(*start, part) for part in parts if part not in start]
    if start:
        yield start
        mark = question.mark(list(start))
        if all(question.mark(list(answer)) == mark for answer in longer):
            return
    for answer in longer:
        yield from _sequences(question, parts, answer)
