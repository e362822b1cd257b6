"""The search tree with at most 3^k leaves."""

from collections.abc import Sequence

from hitset.lessons.kernels.algorithms import Node, not_hit, search, solution
from hitset.lessons.kernels.figures import edges_of, named, row, rows
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices, on_lattice
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model import diagram
from hitset.model.words import listed, name, names

FIGURE = on_lattice("ABF BCG CDH EFJ FGK GHL HIM DHI JKF", "ABCD EFGHI JKLM")
# For each answer, how many edges of two vertices and of one make it possible.
_SMALL_EDGES = {4: (1, 1), 5: (0, 1), 6: (2, 0), 7: (1, 0), 8: (1, 0), 9: (0, 0)}
_WIDTH, _HEIGHT, _DOT = 450, 150, 11


def _is_leaf(node: Node, k: int) -> bool:
    return not node.left or len(node.picks) == k


def grow_tree(k: int) -> Run:
    """A frame for each node, in the order of the search."""
    nodes = list(search(edges_of(FIGURE), k))
    frames, leaves = [], 0
    for node in nodes:
        picks, left = node
        leaves += _is_leaf(node, k)
        text = f"Try {name(picks[-1])}. " if picks else ""
        if len(picks) > 1:
            text = f"With {names(picks[:-1])} picked, try {name(picks[-1])}. "
        if not left:
            point = Point(f"{text}Every edge is hit, so the answer is **yes**.", row(picks))
        elif len(picks) == k:
            text += f"The budget is spent, and {named(left[0])} is not hit. "
            over = "No branch is left, so the answer is **no**."
            point = Point(
                text + (over if node is nodes[-1] else "Go back."), row(picks), bad=rows(left[:1])
            )
        else:
            text += f"{named(left[0])} is not hit. Branch: pick {names(sorted(left[0]), 'or')}."
            point = Point(text, row(picks), lit=rows(left[:1]))
        facts = {"Budget left": k - len(picks), "Leaves so far": leaves, "At most 3ᵏ": 3**k}
        frames.append(Frame(point, facts))
    return Run(frames, _tree(nodes, k))


def _tree(nodes: Sequence[Node], k: int) -> diagram.Diagram:
    """The leaves stand evenly apart, and each other node above the middle of its leaves."""
    leaves = [node.picks for node in nodes if _is_leaf(node, k)]
    depth = max(map(len, leaves))

    def place(picks: tuple[str, ...]) -> tuple[float, float]:
        below = [i + 0.5 for i, leaf in enumerate(leaves) if leaf[: len(picks)] == picks]
        x = _WIDTH * sum(below) / len(below) / len(leaves)
        return x, _DOT + (_HEIGHT - 2 * _DOT) * len(picks) / max(depth, 2)

    lines, dots = [], []
    for time, node in enumerate(nodes):
        picks = node.picks
        onward = tuple(i for i, later in enumerate(nodes) if later.picks[: len(picks)] == picks)
        tone = "ink" if not _is_leaf(node, k) else "dead-end" if node.left else "solution"
        crowded = len(picks) == depth and 2 * _DOT * len(leaves) > _WIDTH
        text = picks[-1] if picks and not crowded else ""
        dots.append(
            diagram.Mark("dot", *place(picks), text=text, tone=tone, since=time, lit=onward)
        )
        if picks:
            ends = *place(picks[:-1]), *place(picks)
            lines.append(diagram.Mark("line", *ends, tone="muted", since=time, lit=onward))
    return diagram.Diagram("The search tree", _WIDTH, _HEIGHT, lines + dots)


def count_leaves(seed: int) -> Question:
    """With k = 2, each first pick leads to a leaf for each vertex of a smallest edge left."""
    choices = list(_SMALL_EDGES)
    wanted = choices[(5 * seed + seed // 6) % len(choices)]
    for figure in lattices(seed, 7, *_SMALL_EDGES[wanted], rows=(4, 5, 4), nested=wanted == 8):
        edges = edges_of(figure)
        if solution(edges, 2) is not None:
            continue
        seconds = {e: [not_hit(edges, [v])[0] for v in sorted(e)] for e in edges if len(e) == 3}
        if firsts := [e for e in seconds if sum(map(len, seconds[e])) == wanted]:
            break
    first = firsts[0]

    def mark(given: list[str]) -> Mark:
        pairs = zip(sorted(first), seconds[first], strict=True)
        told = listed([f"{named(edge)} after {name(v)}" for v, edge in pairs])
        text = f"A smallest edge that is not hit is {told}. Each of their vertices gives a leaf."
        return Mark(given == [str(wanted)], Point(text, ring=row(first), lit=rows(seconds[first])))

    prompt = (
        f"The budget is k = 2, and the answer is no. The search branches on the blue edge "
        f"{named(first)} first. After each pick, it branches on a smallest edge that is not hit."
        "\n\nHow many leaves does its tree have?"
    )
    shown = Point("", lit=row(first))
    return Question(prompt, figure, mark, [str(wanted)], choices=[*map(str, choices)], shown=shown)


LESSONS = (
    Lesson(
        "search-tree",
        "The search tree",
        (
            Look(
                "The idea",
                "In **3-Hitting-Set**, no edge has more than three vertices. That lets us do far "
                "better than brute force.",
                FIGURE,
                (
                    Point(
                        "Take any edge that is not hit. Every solution holds one of its "
                        "vertices, here `A`, `B` or `F`.",
                        lit="A B F",
                    ),
                    Point(
                        "We do not know which, so we **branch**: we try each in turn. Each try "
                        "spends 1 of the budget, and then branches on another edge.",
                        "A",
                        lit="B C G",
                    ),
                    Point(
                        "A try ends when every edge is hit, or when the budget is spent. Then we "
                        "take back the last pick, and try the next vertex.",
                        "A B",
                        bad="C D H",
                    ),
                    Point(
                        "The tries form a **search tree**, and its ends are its **leaves**. It "
                        "splits in three at most k times in a row, so it has at most 3ᵏ leaves.",
                        "B F H",
                    ),
                ),
            ),
            Slide(
                "A run",
                "The limit 3ᵏ depends on k alone. With k = 10 and 1,000 vertices, the tree has "
                "at most 59,049 leaves, where brute force has over 10²³ sets to try.\n\n"
                "A problem with such an algorithm is **fixed-parameter tractable**.",
                FIGURE,
                grow_tree,
                range(5),
                2,
            ),
            Exercise(count_leaves),
        ),
    ),
)
