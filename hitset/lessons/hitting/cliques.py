"""The lesson on the clique rule, which is not in the thesis."""

from itertools import combinations

from hitset.hitting.rules.clique import gap, picks_in
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Mark, Point, Question, Watch
from hitset.lessons.play import moves
from hitset.lessons.play.position import Position
from hitset.lessons.shapes import chained_cliques, on_spots, ring_of
from hitset.runtime.rng import numpy_random

_CHAIN = chained_cliques(5, 4)
_FIVE = on_spots(combinations(ring_of(5), 2), "triangle-deletion")


def find_clique(seed: int) -> Question:
    """Seven vertices on a ring, with a clique of four hidden among further edges of two."""
    random, spots = numpy_random(seed), ring_of(7)
    hidden = sorted(random.permutation(7)[:4].tolist())
    others = [pair for pair in combinations(range(7), 2) if not set(pair) <= set(hidden)]
    pairs = [*combinations(hidden, 2), *(others[i] for i in random.permutation(len(others))[:7])]
    figure = on_spots([spots[v] for v in pair] for pair in pairs)
    now = Position(figure.board)

    def mark(given: list[str]) -> Mark:
        members = frozenset(figure.vertices(" ".join(given)))
        if len(members) != 4:
            return Mark(False, Point("Choose four different vertices.", ring=members))
        if missing := gap(now.view, members, 2):
            return Mark(False, Point(f"{now.name(missing)} is not an edge.", ring=missing))
        match = next(picks_in(now.view, members, 2))
        move = moves.ValidMove("clique", sorted(members), match.step("clique"))
        Position(figure.board, [move.step])  # the checker has the last word
        return Mark(True, moves.shown(move, moves.told(now, move)))

    answer = next(K for K in combinations(now.view.vertices(), 4) if not gap(now.view, K, 2))
    prompt = "Find four vertices of which every two are an edge."
    return Question(prompt, figure, mark, [str(figure.board.labels[v]) for v in answer], clicks=4)


LESSONS = (
    Lesson(
        "clique",
        "The clique rule",
        (
            Watch(
                "The rule",
                "In a hypergraph, we call a group of vertices a **clique** if every two of them "
                "contain an edge, or if every three do.\n\n"
                f"> {moves.statement('clique')}\n\n"
                "This rule is not in the thesis. **Strategy 4** tries it right after the exact "
                "rules. It helps most on real networks, which are full of cliques.",
                _CHAIN,
                {"strategy": "4"},
            ),
            Look(
                "Why it is safe",
                "Every three of these five vertices are a triangle.",
                _FIVE,
                (
                    Point(
                        "If a set leaves out any three of them, it does not hit their triangle.",
                        "A B",
                        bad="C D E",
                    ),
                    Point(
                        "So a solution leaves out at most two, and holds at least three. In a "
                        "clique of k vertices, it holds at least k − 2.",
                        "A B C",
                    ),
                    Point(
                        "If all five had other edges too, we would pick all five. That costs 5 "
                        "and proves 3. The larger the clique, the closer the ratio is to 1.",
                        "A B C D E",
                    ),
                    Point(
                        "Here `A`, `B` and `C` hit every edge of `D` and `E`, so we need not pick "
                        "those two. That costs 3 and proves 3, so the step is exact.",
                        "A B C",
                        "D E",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "If every two vertices are an edge, a solution leaves out at most one. Four "
                "vertices then prove 3.",
                Figure("a b; a c; b c; b d; c d", "a 0 0.9; b 1.5 0; c 1.5 1.8; d 3 0.9"),
                (
                    Point("But here {`a`, `d`} is not an edge.", ring="a d"),
                    Point("So a solution can leave out both, and 2 vertices are enough.", "b c"),
                    Point(
                        "Every three of the four still contain an edge. So they are a clique of "
                        "the weaker kind, which proves 4 − 2 = 2.",
                        lit="a b; a c; b c; b d; c d",
                    ),
                ),
            ),
            Exercise(find_clique),
        ),
        "clique",
    ),
)
