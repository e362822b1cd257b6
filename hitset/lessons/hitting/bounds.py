"""Lessons on how a run proves that its answer is good."""

from hitset.lessons.hitting.exercises import ratio_now, separate_edges
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of
from hitset.lessons.shapes import on_lattice

_RING = on_lattice("ADE BCF HI AB CG GI EH EF", "ABC DEFG .HI")
_KITE = Figure(
    "a b; b c; c d; a d; c e; d f; e f", "a 0 0; b 0 1.4; c 1.5 1.4; d 1.5 0; e 3 1.4; f 3 0"
)

LESSONS = (
    Lesson(
        "lower-bounds",
        "Lower bounds",
        (
            Look(
                "The idea",
                "How good is a solution, if we do not know the optimum? We compare it with a "
                "**lower bound**: a number that is proven to be no larger than the optimum.",
                _RING,
                (
                    Point(
                        "Every solution needs a vertex of this edge. So the optimum is at least 1.",
                        lit="A D E",
                    ),
                    Point(
                        "These two edges do not prove that it is at least 2, since `E` hits both.",
                        ring="E",
                        bad="A D E; E F",
                    ),
                    Point(
                        "These three edges share no vertex, so each needs a pick of its own. The "
                        "optimum is at least 3.",
                        lit="A D E; B C F; H I",
                    ),
                    Point(
                        "Here is a solution of size 5. Its **ratio** is its size divided by the "
                        "bound: 5 ÷ 3. So it is at most 1.67 times as large as an optimal one.",
                        "A C F H I",
                    ),
                ),
            ),
            Exercise(separate_edges),
        ),
    ),
    Lesson(
        "local-ratio",
        "The local-ratio idea",
        (
            Look(
                "Pay and prove",
                "Sometimes no exact rule applies. An **approximate** rule then picks more "
                "vertices than may be needed, and proves a lower bound that limits the waste.",
                _KITE,
                (
                    Point(
                        "The rule names a **witness**: edges in which every solution must pick "
                        "some number of vertices. Here every solution picks at least 1.",
                        lit="a b",
                    ),
                    Point(
                        "The rule picks both `a` and `b`. The step **costs** 2, the number of "
                        "picks, and **proves** 1, which we add to the lower bound.",
                        "a b",
                        lit="a b",
                    ),
                    Point(
                        "No edge with `a` or `b` is left. So the next witness, {`c`, `d`}, shares "
                        "no vertex with the first, and it proves 1 more.",
                        "a b",
                        lit="a b; c d",
                    ),
                    Point(
                        "Each step costs twice what it proves, so the whole run does too: 6 picks "
                        "for a bound of 3. That is the **local-ratio** idea.",
                        "a b c d e f",
                        lit="a b; c d; e f",
                    ),
                ),
            ),
            Watch(
                "A run",
                "The algorithm adds up what its steps cost and what they prove. So it always "
                "knows its ratio: it is **self-monitoring**.\n\n"
                "Watch the numbers below. A tiny edge costs 1 and proves 1, which lowers "
                "the ratio. A domination step costs nothing and proves nothing.",
                _KITE,
                steps=run_of(_KITE, "small-edge: a b"),
            ),
            Exercise(ratio_now),
        ),
    ),
)
