"""A move is a rule and the vertices and edges that it names. Here moves are judged and found."""

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, permutations
from typing import Any, NamedTuple

from hitset.hitting.check.replay import Edge
from hitset.hitting.strategies import RULES
from hitset.lessons.lesson import Figure, Point, Slot
from hitset.lessons.play import definitions
from hitset.lessons.play.position import Position, Refusal
from hitset.model import Step
from hitset.model.trace import renamed
from hitset.model.words import rules_of

Named = Sequence[int | Edge]
WORDS = rules_of("hitset.hitting.words")


class Move(NamedTuple):
    """A valid move, and the step that it makes."""

    rule: str
    named: Named
    step: Step


class Form(NamedTuple):
    """What a rule's move names, and where it is worth trying."""

    definition: Callable[..., Step]
    slots: tuple[Slot, ...]
    candidates: Callable[[Position], Iterable[Named]]


def _double_dominations(now: Position) -> Iterator[Named]:
    for e in now.sized(3):
        for a in sorted(e):
            without_a = [edge for edge in now.at(min(e - {a})) if a not in edge]
            yield from ((e, a, b) for edge in without_a[:1] for b in sorted(edge - e))


def _near_degree_2(now: Position) -> Iterator[Named]:
    for v in now.vertices:
        if len(now.at(v)) == 2:
            yield from ((v, g) for g in now.edges if g & now.at(v)[1])


def _corners(now: Position) -> Iterator[Named]:
    for x in now.vertices:
        ends = [max(edge) for edge in now.at(x) if len(edge) == 2 and min(edge) == x]
        pairs = combinations(ends, 2)
        yield from ((x, y, z) for y, z in pairs if frozenset((y, z)) in now.at(y))


def _closing_edges(now: Position) -> Iterator[Named]:
    for e in now.sized(2):
        for y, z in permutations(sorted(e)):
            for f in now.at(y):
                yield from ((e, f, g) for g in now.at(z) if len(f) == 3 and g - {z} < f)


_DEGREE_2 = Slot("vertex", "`v`, which has just two edges"), Slot("edge", "the edge to pick")
FORMS = {
    "vertex-domination": Form(
        definitions.vertex_domination,
        (Slot("vertex", "`x`, the vertex to erase"), Slot("vertex", "`y`, which dominates it")),
        lambda now: ((x, y) for x in now.vertices for y in sorted(now.at(x)[0] - {x})),
    ),
    "tiny-edge": Form(
        definitions.tiny_edge,
        (Slot("vertex", "the vertex to pick"),),
        lambda now: (tuple(e) for e in now.sized(1)),
    ),
    "edge-domination": Form(
        definitions.edge_domination,
        (Slot("edge", "the edge to drop"), Slot("edge", "the edge inside it")),
        lambda now: ((e, f) for f in now.edges for e in now.at(min(f)) if f < e),
    ),
    "approx-vertex-domination": Form(
        definitions.approx_vertex_domination,
        (Slot("vertex", "`x`, which is not picked"), Slot("edge", "the edge {`x`, `y`, `z`}")),
        lambda now: ((x, e) for e in now.sized(3) for x in sorted(e)),
    ),
    "approx-double-vertex-domination": Form(
        definitions.approx_double_vertex_domination,
        (
            Slot("edge", "the edge {`x`, `y`, `a`}"),
            Slot("vertex", "`a`, to pick inside it"),
            Slot("vertex", "`b`, to pick outside it"),
        ),
        _double_dominations,
    ),
    "small-edge-degree-2": Form(definitions.small_edge_degree_2, _DEGREE_2, _near_degree_2),
    "small-edge-degree-2-star": Form(
        definitions.small_edge_degree_2_star, _DEGREE_2, _near_degree_2
    ),
    "small-triangle": Form(
        definitions.small_triangle,
        tuple(Slot("vertex", f"the {place} corner") for place in ("first", "second", "third")),
        _corners,
    ),
    "extended-triangle": Form(
        definitions.extended_triangle,
        (
            Slot("edge", "the edge {`y`, `z`}"),
            Slot("edge", "the edge {`y`, `v`, `x`}"),
            Slot("edge", "the third edge"),
        ),
        _closing_edges,
    ),
    "small-edge": Form(
        definitions.small_edge,
        (Slot("edge", "the edge to pick"),),
        lambda now: ((e,) for e in now.sized(2)),
    ),
    "fallback": Form(
        definitions.smallest_edge,
        (Slot("edge", "the edge to pick"),),
        lambda now: () if first_move(now, RULES[:-1]) else ((e,) for e in now.edges),
    ),
}


def judge(now: Position, rule: str, given: Sequence[Any]) -> Move:
    """The move that names these vertices (numbers) and edges (lists). Raises `Refusal`."""
    form = FORMS[rule]
    if len(given) != len(form.slots):
        raise Refusal(Point(f"This rule names {len(form.slots)} things, not {len(given)}."))
    named = [
        frozenset(item) if slot.kind == "edge" else item
        for slot, item in zip(form.slots, given, strict=True)
    ]
    for item in named:
        if isinstance(item, int) and not now.at(item):
            raise Refusal(Point(f"{now.name(item)} lies in no edge now.", ring=[item]))
        if not isinstance(item, int) and item not in now.edges:
            raise Refusal(Point(f"{now.name(item)} is not an edge now.", ring=item))
    if rule == "fallback" and (other := first_move(now, RULES[:-1])):
        text = f"The fallback is for when nothing else applies. **{WORDS[other.rule].name}** does."
        raise Refusal(shown(other, text))
    return Move(rule, named, form.definition(now, *named))


def moves_of(now: Position, rule: str) -> Iterator[Move]:
    """Every valid move of one rule."""
    form = FORMS[rule]
    for named in form.candidates(now):
        with contextlib.suppress(Refusal):
            yield Move(rule, named, form.definition(now, *named))


def first_move(now: Position, rules: Sequence[str] = RULES) -> Move | None:
    """A move of the first of the rules that applies."""
    return next((move for rule in rules for move in moves_of(now, rule)), None)


def statement(rule: str) -> str:
    """The rule in one sentence, with the letters that stand for vertices set apart."""
    return re.sub(r"\b[bvxyz]\b|\ba(?=}| or | and )", r"`\g<0>`", WORDS[rule].statement)


def told(now: Position, move: Move) -> str:
    """The move in the player's words."""
    return WORDS[move.rule].tell(renamed(move.step, now.graph.labels.__getitem__))


def shown(move: Move, text: str) -> Point:
    """A text, with the move's place lit."""
    edges = [item for item in move.named if not isinstance(item, int)]
    vertices = [item for item in move.named if isinstance(item, int)]
    arrow = vertices if move.rule == "vertex-domination" else []
    return Point(text, ring=vertices, lit=move.step.get("witness", edges), arrow=arrow)


def judge_labels(figure: Figure, now: Position, rule: str, given: Sequence[str]) -> Move:
    """`judge`, for vertices written "a" and edges written "a b c"."""
    rows = [figure.vertices(item) for item in given]
    slots = FORMS[rule].slots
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
    while move := first_move(now, ("tiny-edge", *RULES)):
        now.apply(move.step)
    return [renamed(step, list(figure.number).__getitem__) for step in now.steps]
