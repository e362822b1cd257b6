"""The kernel of 2k vertices that the LP of vertex cover gives."""

from collections.abc import Mapping

from hitset.lessons.kernels.algorithms import degrees, lp_kernel, lp_values, vertices_of
from hitset.lessons.kernels.figures import drawn, edges_of, named, row, rows, with_edges, written
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import names

FIGURE = drawn(
    "AD BD CD AE BE CE DF EG FG FH GH IJ JL IL HI",
    "A 0 0; B 1.5 0; C 3 0; D 0.6 1.2; E 2.4 1.2; F 0.6 2.2; G 2.4 2.2; H 1 3.2; I 2.1 3.6;"
    "J 3.1 2.9; L 3.3 3.9",
)


def _half(value: float) -> str:
    """A multiple of ½, as "0", "½" or "3½"."""
    return f"{value:g}".replace("0.5", "½", value < 1).replace(".5", "½")


def _under(values: Mapping[str, float]) -> str:
    return written({v: _half(value) for v, value in values.items()})


_BEST = _under(lp_values(edges_of(FIGURE)))


def shrink(k: int) -> Run:
    """Solve the LP, compare its total with k, and keep the halves."""
    edges = edges_of(FIGURE)
    values, kernel = lp_values(edges), lp_kernel(edges, k)
    total, zeros = _half(sum(values.values())), [v for v in values if not values[v]]
    facts = {"Budget left": k, "Vertices left": len(values), "Limit 2k": 2 * k}
    frames = [Frame(Point(f"Solve the LP. Its total is {total}.", values=_BEST), facts)]
    if kernel.refuted:
        text = f"Every cover has at least {total} vertices, which is more than {k}. "
        return Run([*frames, Frame(Point(f"{text}The answer is **no**.", values=_BEST), facts)])
    halves = vertices_of(kernel.edges)
    facts = {"Budget left": kernel.k, "Vertices left": len(halves), "Limit 2k": 2 * kernel.k}
    text = f"{total} is within the budget. Pick {names(kernel.picks)}, and erase {names(zeros)}."
    frames.append(Frame(Point(text, row(kernel.picks), row(zeros), values=_BEST), facts))
    text = (
        f"The {len(halves)} vertices at ½ are the **kernel**. Their halves add up to at most "
        f"{kernel.k}, the budget left. So there cannot be more than {2 * kernel.k} of them."
    )
    rest = with_edges(FIGURE, kernel.edges)
    point = Point(text, row(kernel.picks), values=_under(dict.fromkeys(halves, 0.5)), figure=rest)
    return Run([*frames, Frame(point, facts)])


def find_zeros(seed: int) -> Question:
    """The vertices of degree 1 are not the answer, and the kernel is not empty."""
    for figure in lattices(seed, 0, 12):
        edges = edges_of(figure)
        best, degree = lp_values(edges), degrees(edges)
        least = sum(best.values())

        def values_with(zeros: list[str], edges: list[frozenset[str]] = edges) -> dict[str, float]:
            ones = vertices_of(edge for edge in edges if not edge.isdisjoint(zeros))
            return {v: 0 if v in zeros else 1 if v in ones else 0.5 for v in vertices_of(edges)}

        easy = values_with([v for v in degree if degree[v] == 1])
        if 0.5 in best.values() and least < min(len(best) / 2, sum(easy.values())):
            break

    def mark(given: list[str]) -> Mark:
        values = values_with(given)
        if inside := [edge for edge in edges if edge <= set(given)]:
            text = f"The ends of {named(inside[0])} add up to 0, and must add up to at least 1."
            return Mark(False, Point(text, bad=rows(inside[:1]), values=_under(values)))
        total, ones = sum(values.values()), [v for v in values if values[v] == 1]
        text = f"With {len(given)} at 0 and {len(ones)} at 1, the total is {_half(total)}. "
        if total == least:
            text += "The vertices at ½ are the kernel."
        else:
            text += (
                "The total falls when more vertices get 0 than get 1. Look for shared neighbours."
            )
        return Mark(total == least, Point(text, row(ones), row(given), values=_under(values)))

    prompt = (
        f"With ½ everywhere, the total is {_half(len(best) / 2)}. The LP reaches {_half(least)}."
        "\n\nChoose vertices to get 0, so that you reach it too. Their neighbours will get 1, and "
        "all other vertices keep ½."
    )
    return Question(prompt, figure, mark, [v for v in best if not best[v]])


LESSONS = (
    Lesson(
        "lp-kernel",
        "A kernel of 2k vertices",
        (
            Look(
                "The LP",
                "The **linear programme** (**LP**) gives each vertex a value from 0 to 1. The two "
                "ends of every edge must add up to at least 1, and the total is as small as "
                "possible. Unlike vertex cover, it can be solved fast.",
                FIGURE,
                (
                    Point(
                        "Any cover gives such values: 1 if picked, and 0 if not. So the LP's total "
                        "is a lower bound. This cover has 6 vertices.",
                        "D E F G I J",
                        values=_under({v: int(v in "DEFGIJ") for v in FIGURE.number}),
                    ),
                    Point(
                        "Fractions can do better. With ½ everywhere, each edge gets exactly 1, "
                        "and the total is 5½.",
                        values=_under(dict.fromkeys(FIGURE.number, 0.5)),
                    ),
                    Point(
                        "The best total here is 5. The values 0, ½ and 1 are always enough to "
                        "reach the best total.",
                        values=_BEST,
                    ),
                ),
            ),
            Look(
                "Why it is safe",
                "> Pick the vertices at 1, and erase those at 0.\n\n"
                "Nemhauser and Trotter showed that this keeps some smallest cover within reach.",
                FIGURE,
                (
                    Point(
                        "An edge with one end at 0 has its other end at 1. So the vertices at 1 "
                        "hit every edge of the erased vertices.",
                        ring="A B C",
                        lit="A D; B D; C D; A E; B E; C E",
                        values=_BEST,
                    ),
                    Point(
                        "Each vertex at 1 can have a partner of its own at 0. Otherwise some "
                        "of them would outnumber their neighbours at 0, and ½ for all of these "
                        "would lower the total.",
                        lit="A D; C E",
                        values=_BEST,
                    ),
                    Point(
                        "Any cover spends one vertex on each such pair. Spending it on the end "
                        "at 1 costs no more, and leaves no edge of the erased vertices.",
                        "D E",
                        lit="A D; C E",
                        values=_BEST,
                    ),
                ),
            ),
            Slide(
                "A run",
                "> If the LP's total is above k, answer no. Otherwise pick the vertices at 1, "
                "lower k by their number, and erase those at 0.\n\n"
                "At most 2k vertices are left. Buss's k² edges can have far more.",
                FIGURE,
                shrink,
                range(3, 9),
                6,
            ),
            Exercise(find_zeros),
        ),
    ),
)
