"""Approximate rules shrink a kernel further, and pay with the ratio."""

from hitset.lessons.kernels.algorithms import (
    Edge,
    Edges,
    not_hit,
    small_edges,
    smallest,
    vertices_of,
)
from hitset.lessons.kernels.figures import edges_of, named, row, rows
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices, on_lattice
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import count, names, vertices

FIGURE = on_lattice("AB BC AD CG DE BE EF BF FG DH HI EI IJ GJ", "ABC DEFG HIJ")
OPTIMUM = len(smallest(edges_of(FIGURE)))


def trade(steps: int) -> Run:
    """So many steps of Small edge, and then the search tree on the rest."""
    edges, k = edges_of(FIGURE), OPTIMUM
    taken = small_edges(edges, steps)

    def frame(done: int, point: Point) -> Frame:
        left = vertices_of(not_hit(edges, vertices_of(taken[:done])))
        facts = {"Vertices left": len(left), "Leaves, at most": 2 ** (k - done)}
        return Frame(point, facts | {"Ratio, at most": f"{k + done} ÷ {k}"})

    text = f"This kernel has the optimum k = {k}. Its edges have two vertices, so its search tree "
    frames = [frame(0, Point(f"{text}has at most 2ᵏ leaves."))]
    for done, edge in enumerate(taken, 1):
        text = (
            f"Pick both ends of {named(edge)}. What is left has an optimum of at most {k - done}."
        )
        frames.append(frame(done, Point(text, row(vertices_of(taken[:done])), lit=row(edge))))
    picks = vertices_of(taken)
    rest = smallest(not_hit(edges, picks))
    text = f"The search tree solves the rest with {vertices(len(rest))}. "
    text = text if rest else "Nothing is left to search. "
    text += f"The cover has {len(picks) + len(rest)} vertices, and the optimum is {k}."
    return Run([*frames, frame(len(taken), Point(text, row([*picks, *rest]), row(rest)))])


def _paired(edges: Edges, picks: Edge) -> list[Edge] | None:
    """Edges that share no vertex, and hold just the picks."""
    if not picks:
        return []
    for edge in edges:
        fits = min(picks) in edge and edge <= picks
        if fits and (rest := _paired(edges, picks - edge)) is not None:
            return [edge, *rest]
    return None


def spend_the_ratio(seed: int) -> Question:
    """The ratio allows one, two or three steps."""
    steps = 1 + (seed + seed // 3 + 1) % 3
    for figure in lattices(seed, 0, 11 + seed % 4):
        edges = edges_of(figure)
        if len(taken := small_edges(edges, steps + 1)) > steps:
            break
    k = len(smallest(edges))
    percent = 10 * -(-10 * (k + steps) // k)  # the guarantee, rounded up to a tenth
    ratio = f"{percent / 100:g}"

    def mark(given: list[str]) -> Mark:
        if (pairs := _paired(edges, frozenset(given))) is None:
            text = f"Each step picks both ends of an edge that is not hit. {names(sorted(given))} "
            return Mark(False, Point(f"{text}cannot be the picks of such steps.", row(given)))
        t = len(pairs)
        text = f"After {count(t, 'step')}, the guarantee is {k + t} ÷ {k} = {(k + t) / k:.2f}. "
        if t > steps:
            text += f"That is above {ratio}."
        else:
            text += f"One more step would {'still be within' if t < steps else 'exceed'} {ratio}."
        return Mark(t == steps, Point(text, row(given), lit=rows(pairs)))

    prompt = (
        f"The optimum here is k = {k}. You must guarantee a ratio of at most {ratio}.\n\n"
        "Take as many steps of Small edge as that allows, and pick their vertices. A search tree "
        "will solve the rest exactly."
    )
    return Question(prompt, figure, mark, vertices_of(taken[:steps]), picking=True)


LESSONS = (
    Lesson(
        "size-for-ratio",
        "Trading size for a ratio",
        (
            Look(
                "The idea",
                "A kernel can still be too large to search. An approximate rule shrinks it "
                "further, at a known price. Let k be the optimum.",
                FIGURE,
                (
                    Point(
                        f"Here k = {OPTIMUM}. The LP's best total is reached with ½ everywhere, "
                        "so this graph is already a kernel of at most 2k vertices."
                    ),
                    Point(
                        "The rule Small edge picks both ends of an edge. Two vertices go, and "
                        "the optimum falls by at least 1. So at most one pick is wasted.",
                        "A B",
                        lit="A B",
                    ),
                    Point(
                        "After t steps, at most 2(k − t) vertices are left. Each step has halved "
                        "the limit on the search tree.",
                        "A B C G",
                        lit="A B; C G",
                    ),
                    Point(
                        "Solve the rest exactly. The cover then has at most k + t vertices, so "
                        "its ratio is at most (k + t) ÷ k.",
                        "A B C G D E I",
                        ring="D E I",
                    ),
                ),
            ),
            Slide(
                "A run",
                "With no step, the solution is optimal, and the search is longest. With all steps, "
                "there is no search, and the ratio is at most 2.\n\n"
                "The strategies of this course go all the way, and so never search.",
                FIGURE,
                trade,
                range(len(small_edges(edges_of(FIGURE), OPTIMUM)) + 1),
                2,
                "Steps t",
            ),
            Exercise(spend_the_ratio),
        ),
    ),
)
