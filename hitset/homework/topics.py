"""What a lecturer can set: every exercise of the course, and every puzzle.

A topic draws a question from a seed, and gives an answer its points. Its `fingerprint` changes
when an upgrade changes what it asks or accepts, and stays when only the wording changes.
"""

import hashlib
import json
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice
from typing import Any

from hitset.hitting.engine import run_rules
from hitset.lessons.answers import every_answer, is_answer
from hitset.lessons.course import chapters
from hitset.lessons.lesson import Exercise, Figure, Question
from hitset.lessons.play.game import Game, Rivals
from hitset.lessons.play.moves import MOVES
from hitset.lessons.play.position import Refusal
from hitset.lessons.play.puzzles import PUZZLES, Puzzle
from hitset.model import Hypergraph, Result
from hitset.problems import problem_named
from hitset.runtime.rng import numpy_random

_PROBES = range(3)  # the seeds that a fingerprint is taken from
_PROBED_ANSWERS = 1024


class Impossible(Exception):
    """No clicks in the app give this answer."""


def digest(*parts: Any) -> str:
    """Twelve hexadecimal digits that stand for JSON values."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class ExerciseTopic:
    """One point for a right answer: a list of labels, as `Question.mark` takes it."""

    title: str
    chapter: str
    exercise: Exercise
    worth = 1

    def ask(self, seed: int) -> Question:
        """The same seed gives the same question."""
        return self.exercise.ask(seed)

    def content(self, question: Question) -> list[Any]:
        """What the question shows and asks for, apart from its words."""
        figure, shown = question.figure, question.shown
        marked = [sorted(map(int, figure.vertices(one))) for one in (shown.pick, shown.ring)]
        lit = sorted(sorted(map(int, row)) for row in figure.rows(shown.lit))
        form = [slot.kind for slot in question.slots], question.clicks, sorted(question.choices)
        return [_content(figure), marked, lit, form]

    def points(self, question: Question, given: Any) -> int:
        """Raises `Impossible`."""
        if not is_answer(question, given):
            raise Impossible
        return int(question.mark(given).right)

    @cached_property
    def fingerprint(self) -> str:
        """Of a few questions, and of which answers to them are right."""
        probes = []
        for question in map(self.ask, _PROBES):
            tried = islice(every_answer(question), _PROBED_ANSWERS)
            right = sorted(one for one in tried if question.mark(list(one)).right)
            probes.append([self.content(question), right])
        return digest(probes)


@dataclass(frozen=True)
class PuzzleTopic:
    """A point for each star. An answer is a list of moves, such as ["small-edge", "A B"]."""

    title: str
    puzzle: Puzzle
    chapter = "Puzzles"
    worth = 3

    def ask(self, seed: int) -> Figure:
        """The puzzle with its labels shuffled, so that another student's moves do not fit."""
        figure = self.puzzle.figure
        graph = figure.instance
        labels = [graph.labels[v] for v in numpy_random(seed).permutation(graph.n)]
        shuffled = Hypergraph(([labels[v] for v in row] for row in graph.rows()), vertices=labels)
        instance = problem_named(figure.problem).convert(shuffled)
        return replace(figure, edges=instance, places=figure.positions)

    def content(self, figure: Figure) -> list[Any]:
        """The instance, and what earns the stars."""
        return [_content(figure), self.puzzle.goal, self.rivals.strategy_3.size]

    def points(self, figure: Figure, given: Any) -> int:
        """Raises `Impossible`."""
        return self.replayed(figure, given).stars(self.rivals, self.puzzle.goal)

    def replayed(self, figure: Figure, given: Any) -> Game:
        """The game after these moves, each judged anew. Raises `Impossible`."""
        game = Game(figure)
        try:
            for rule, *parts in given:
                if rule not in self.puzzle.rules:
                    raise Impossible
                slots = zip(MOVES[rule].slots, parts, strict=True)
                named = [
                    [figure.number[v] for v in part.split()]
                    if slot.kind == "edge"
                    else figure.number[part]
                    for slot, part in slots
                ]
                game.move(rule, named)
        except (Refusal, AttributeError, KeyError, TypeError, ValueError):
            raise Impossible from None
        return game

    @cached_property
    def rivals(self) -> Rivals:
        """Strategy 3 on the puzzle as Play has it, so that a star takes the same of everyone."""
        run = Result.of(run_rules(self.puzzle.figure.board))
        return Rivals(run, run.lower_bound or 0, self.puzzle.goal)

    @cached_property
    def fingerprint(self) -> str:
        """Of the puzzle, and of the rules on offer."""
        return digest(self.content(self.ask(0)), sorted(self.puzzle.rules))


Topic = ExerciseTopic | PuzzleTopic


@cache
def topics() -> dict[str, Topic]:
    """By id, in the order of the course: "LESSON/SCREEN" as in a link, or "puzzle/PUZZLE"."""
    found: dict[str, Topic] = {}
    for chapter, lessons in chapters().items():
        for lesson in lessons:
            screens = enumerate(lesson.screens, 1)
            exercises = {number: one for number, one in screens if isinstance(one, Exercise)}
            for number, exercise in exercises.items():
                title = lesson.title + (f": {exercise.title}" if len(exercises) > 1 else "")
                found[f"{lesson.id}/{number}"] = ExerciseTopic(title, chapter, exercise)
    return found | {f"puzzle/{one.id}": PuzzleTopic(one.title, one) for one in PUZZLES.values()}


def _content(figure: Figure) -> list[Any]:
    graph, labels = figure.instance, list(figure.number)
    weights = None if graph.weights is None else list(map(float, graph.weights))
    return [figure.problem, labels, sorted(graph.rows()), weights]
