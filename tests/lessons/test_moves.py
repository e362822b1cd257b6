"""A move is valid exactly when the rule's definition has that match."""

import random
from collections import Counter
from itertools import product

import pytest

from hitset.hitting.rules import THESIS_RULES
from hitset.lessons.lesson import Figure
from hitset.lessons.play.moves import MOVES, judge, judge_labels, moves_of
from hitset.lessons.play.position import Position, Refusal
from hitset.lessons.shapes import wreath
from hitset.model import Hypergraph
from tests.hitting import literal_rules as literal


def frozen(match):
    return tuple(frozenset(part) if isinstance(part, set) else part for part in match)


def accepted(now, rule):
    """All that a student could click."""
    choices = [
        now.edges if slot.kind == "edge" else range(now.graph.n) for slot in MOVES[rule].slots
    ]
    for named in product(*choices):
        try:
            move = judge(now, rule, named)
        except Refusal as refusal:
            assert str(refusal) != "The rule does not apply.", "a wrong move has its own reason"
        else:
            assert MOVES[rule].objection(now.view, *named) is None
            yield move


def positions():
    for seed in range(50):
        draw = random.Random(seed)
        sizes = draw.choice([[2, 3], [2, 2, 3], [1, 2, 3, 3, 4], [2, 3, 4, 5], [3]])
        edges = [draw.sample(range(7), draw.choice(sizes)) for _ in range(draw.randint(3, 7))]
        yield Position(Hypergraph(edges, vertices=range(7)))
    yield Position(wreath(4).board)
    yield Position(Figure("a b; b c; a c; c d; b d").board)


def test_the_judge_and_the_hints_agree_with_the_literal_rules_and_the_checker():
    seen = Counter()
    for now in positions():
        matches = {rule: literal.matches(rule, set(now.edges)) for rule in THESIS_RULES}
        if any(matches[rule] for rule in THESIS_RULES[:-1]):
            matches["fallback"] = []
        for rule in THESIS_RULES:
            valid = list(accepted(now, rule))
            for moves in (valid, moves_of(now, rule)):
                found = {frozen(literal.as_match(move.step)) for move in moves}
                assert found == set(map(frozen, matches[rule])), (rule, now.edges)
            for move in valid:
                assert set(Position(now.graph, [move.step]).edges) == literal.after(
                    move.step, set(now.edges)
                )
                seen[rule] += 1
    assert set(seen) == set(THESIS_RULES)


@pytest.mark.parametrize(
    ("rule", "move", "reason", "trouble"),
    [
        ("vertex-domination", ["d", "b"], "{d, f, g} holds d but not b.", "d f g"),
        ("edge-domination", ["b d", "a b d"], "It is the larger edge that is dropped.", "b d"),
        ("approx-vertex-domination", ["d", "a b d"], "holds d but neither a nor b", "d f g"),
        ("small-edge", ["d f g"], "has 3 vertices", "d f g"),
        ("small-edge", ["a f"], "{a, f} is not an edge now.", ""),
        ("fallback", ["b d"], "nothing else applies", ""),
    ],
)
def test_a_refusal_gives_its_reason_and_shows_it(rule, move, reason, trouble):
    figure = Figure("a b d; b d; d f g")
    with pytest.raises(Refusal) as refused:
        judge_labels(figure, Position(figure.board), rule, move)
    assert reason in str(refused.value)
    assert list(map(sorted, figure.rows(refused.value.why.bad))) == figure.rows(trouble)
