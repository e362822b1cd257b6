"""A move is a rule and the vertices and edges that it names. Here moves are judged and found."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.hitting.rules.move import Move, Named
from hitset.lessons.lesson import Figure, Point, stated
from hitset.lessons.play.position import Position, Refusal
from hitset.model import Step
from hitset.model.trace import renamed

MOVES: dict[str, Move] = {rule.id: rule.move for rule in RULES.values() if rule.move}


class ValidMove(NamedTuple):
    """A move, and the step that it makes."""

    rule: str
    named: Named
    step: Step


def judge(now: Position, rule: str, given: Sequence[Any]) -> ValidMove:
    """The move that names these vertices (numbers) and edges (lists). Raises `Refusal`."""
    slots, same = MOVES[rule].slots, set if MOVES[rule].any_order else list
    if len(given) != len(slots):
        raise Refusal(Point(f"This rule names {len(slots)} things, not {len(given)}."))
    named = [
        frozenset(item) if slot.kind == "edge" else item
        for slot, item in zip(slots, given, strict=True)
    ]
    for item in named:
        if isinstance(item, int) and not now.at(item):
            raise Refusal(Point(f"{now.name(item)} lies in no edge now.", ring=[item]))
        if not isinstance(item, int) and item not in now.edges:
            raise Refusal(Point(f"{now.name(item)} is not an edge now.", ring=item))
    if rule == "fallback" and (other := first_move(now, THESIS_RULES[:-1])):
        text = f"The fallback is for when nothing else applies. **{RULES[other.rule].name}** does."
        raise Refusal(shown(other, text))
    if completed := MOVES[rule].completed:
        if match := completed(now.view, *named):
            return ValidMove(rule, named, match.step(rule))
    elif alike := [move for move in moves_of(now, rule) if same(move.named) == same(named)]:
        return alike[0]._replace(named=named)
    objection = MOVES[rule].objection(now.view, *named)
    raise Refusal(Point(**objection._asdict()) if objection else Point("The rule does not apply."))


def moves_of(now: Position, rule: str) -> list[ValidMove]:
    """Every valid move of one rule, those with the smallest witness first."""
    if rule == "fallback" and first_move(now, THESIS_RULES[:-1]):
        return []
    moves: dict[Named, ValidMove] = {}
    for x in now.view.vertices():
        for match in RULES[rule](now.view, x):
            named = tuple(MOVES[rule].names(match))
            moves.setdefault(named, ValidMove(rule, named, match.step(rule)))
    return sorted(moves.values(), key=_first_edge)


def _first_edge(move: ValidMove) -> tuple[int, list[int]]:
    edge = move.step["by"] if "edge" in move.step else move.step.get("witness", [[]])[0]
    return len(edge), edge


def first_move(now: Position, rules: Sequence[str] = THESIS_RULES) -> ValidMove | None:
    """A move of the first of the rules that applies."""
    return next((move for rule in rules for move in moves_of(now, rule)), None)


def statement(rule: str) -> str:
    """The rule in one sentence, ready to show."""
    return stated(RULES[rule].statement)


def told(now: Position, move: ValidMove) -> str:
    """The move in the player's words."""
    return RULES[move.rule].words.tell(renamed(move.step, now.graph.labels.__getitem__))


def shown(move: ValidMove, text: str) -> Point:
    """A text, with the move's place lit."""
    edges = [item for item in move.named if not isinstance(item, int)]
    vertices = [item for item in move.named if isinstance(item, int)]
    arrow = vertices if move.rule == "vertex-domination" else []
    lit = move.step.get("witness") or move.step.get("rows", edges)
    return Point(text, ring=vertices, lit=lit, arrow=arrow)


def judge_labels(figure: Figure, now: Position, rule: str, given: Sequence[str]) -> ValidMove:
    """`judge`, for vertices written "a" and edges written "a b c"."""
    rows = [figure.vertices(item) for item in given]
    slots = MOVES[rule].slots
    named = [row if s.kind == "edge" else row[0] for s, row in zip(slots, rows, strict=False)]
    return judge(now, rule, named)


def run_of(figure: Figure, *opening: str) -> list[Step]:
    """A whole run in labels: these moves, and then always the first rule that applies.

    >>> run = run_of(Figure("a b; b c"), "vertex-domination: c, b")
    >>> [step["rule"] for step in run], run[-1]["pick"]
    (['vertex-domination', 'tiny-edge'], ['b'])
    """
    now = Position(figure.board)
    for written in opening:
        rule, given = written.split(":")
        now.apply(judge_labels(figure, now, rule, given.split(",")).step)
    while move := first_move(now, ("tiny-edge", *THESIS_RULES)):
        now.apply(move.step)
    return [renamed(step, list(figure.number).__getitem__) for step in now.steps]
