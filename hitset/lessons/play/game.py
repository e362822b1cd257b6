"""A run in which the student is the solver: moves, hints, undo and the score."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from hitset.hitting.engine import run_rules
from hitset.hitting.optimise.best import optimum_range
from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.lessons.lesson import Figure, Point
from hitset.lessons.play import moves
from hitset.lessons.play.position import Position
from hitset.model import Clock, Result, Step

_OPTIMUM_SECONDS = 3
_LAST_HINT = "The next hint shows the whole move, and limits this game to one star."


@dataclass(frozen=True)
class Rivals:
    """What a student's run is measured against. The optimum lies in `low`..`high`."""

    strategy_3: Result
    low: float
    high: float

    @classmethod
    def on(cls, figure: Figure, clock: Clock) -> "Rivals":
        """Run strategy 3, and look for the optimum for a few seconds."""
        run = Result.of(run_rules(figure.board))
        low, high, _ = optimum_range(figure.board, clock.within(_OPTIMUM_SECONDS))
        return cls(run, max(low, run.lower_bound or 0), min(high, run.size))


@dataclass(frozen=True)
class _Turn:
    steps: Sequence[Step]
    move: moves.ValidMove | None = None  # None for the solver's finish


class Game:
    """The solver's finish is one turn, so that one undo takes it back.

    >>> game = Game(Figure("a b; b c"))
    >>> game.move("small-edge", [[0, 1]])
    >>> game.over, game.result.size, game.result.lower_bound
    (True, 2, 1)
    """

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self.turns: list[_Turn] = []
        self.undone: list[_Turn] = []
        self.hints: int = 0  # how often the student has asked about this position
        self.shown = False  # whether a hint has shown a whole move since the game began
        self._replay()

    @property
    def over(self) -> bool:
        """Whether every edge is hit."""
        return not self.now.edges

    @property
    def helped(self) -> bool:
        """Whether the solver made some of the steps."""
        return any(turn.move is None for turn in self.turns)

    @property
    def result(self) -> Result:
        """The run so far."""
        return self.figure.result(self.now.steps)

    def move(self, rule: str, named: Sequence[Any]) -> None:
        """Raises `Refusal`, and changes nothing, unless the move meets the rule's definition."""
        move = moves.judge(self.now, rule, named)
        self._take(_Turn([move.step], move))

    def finish(self) -> None:
        """Let strategy 3 do the rest."""
        if not self.over:
            self._take(_Turn(list(run_rules(self.now.rest()))))

    def undo(self) -> None:
        """Take the last turn back."""
        if self.turns:
            self.undone.append(self.turns.pop())
            self._replay()

    def redo(self) -> None:
        """Take the turn that was last undone."""
        if self.undone:
            self.turns.append(self.undone.pop())
            self._replay()

    def restart(self) -> None:
        """Undo every turn. They can all be redone, unless a hint has shown a whole move."""
        self.undone = [] if self.shown else [*self.undone, *reversed(self.turns)]
        self.turns, self.shown = [], False
        self._replay()

    def hint(self, rules: Sequence[str] = THESIS_RULES) -> tuple[str, Point] | None:
        """The first rule that applies. Asked again, it tells where; and then the whole move."""
        if (move := moves.first_move(self.now, rules)) is None:
            return None
        self.hints += 1
        words, first = RULES[move.rule], move.named[0]
        has_start = len(move.named) > 1  # or else its place is the whole move
        if self.hints == 1:
            more = "Ask again to see where." if has_start else _LAST_HINT
            return move.rule, Point(f"**{words.name}** applies somewhere. {more}")
        if self.hints == 2 and has_start:
            text = f"For **{words.name}**, start at {self.now.name(first)}. {_LAST_HINT}"
            near = Point(text, ring=[first]) if isinstance(first, int) else Point(text, lit=[first])
            return move.rule, near
        self.shown = True
        chosen = ", then ".join(map(self.now.name, move.named))
        return move.rule, moves.shown(move, f"For **{words.name}**, choose {chosen}.")

    def stars(self, rivals: Rivals, goal: float) -> int:
        """One for finishing, two for doing as well as strategy 3, three for the goal.

        The solver's finish earns none, and a hint of a whole move at most one.
        """
        if not self.over or self.helped:
            return 0
        if self.shown:
            return 1
        size = len(self.now.replay.picked)
        return 3 if size <= goal else 2 if size <= rivals.strategy_3.size else 1

    def _take(self, turn: _Turn) -> None:
        self.now.apply(*turn.steps)
        self.turns.append(turn)
        self.undone, self.hints = [], 0

    def _replay(self) -> None:
        self.now = Position(self.figure.board, (s for turn in self.turns for s in turn.steps))
        self.hints = 0
