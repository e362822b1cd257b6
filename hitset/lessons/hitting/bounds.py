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
                "How good is a solution, if we do not know the optimum? We need a **lower "
                "bound**: a number that the optimum is proven to reach.",
                _RING,
                (
                    Point("This edge needs a vertex. The optimum is at least 1.", lit="A D E"),
                    Point(
                        "These two do not prove 2, since `E` hits both.",
                        ring="E",
                        bad="A D E; E F",
                    ),
                    Point(
                        "These three share no vertex, so each needs its own. The optimum is at "
                        "least 3.",
                        lit="A D E; B C F; H I",
                    ),
                    Point(
                        "Here is a solution of size 5. Its **ratio** is size ÷ bound = 5 ÷ 3, so "
                        "it is at most 1.67 times the optimum, whatever that is.",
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
                "When no exact rule applies, an **approximate** rule picks more than it may "
                "need to. It pays for that with a proof.",
                _KITE,
                (
                    Point(
                        "The rule points at a **witness**: edges that force every solution to "
                        "spend vertices there. This one forces 1.",
                        lit="a b",
                    ),
                    Point(
                        "It picks so much that no vertex of the witness has an edge left. This "
                        "step **costs** 2 and **proves** 1.",
                        "a b",
                        lit="a b",
                    ),
                    Point(
                        "What a solution spent in the witness is of no use for the rest. So the "
                        "next witness adds to the bound.",
                        "a b",
                        lit="a b; c d",
                    ),
                    Point(
                        "If no step costs more than twice what it proves, neither does the "
                        "whole **run** of steps. That is the **local-ratio** idea.",
                        "a b c d e f",
                        lit="a b; c d; e f",
                    ),
                ),
            ),
            Watch(
                "A run",
                "The algorithm is **self-monitoring**: it adds up what its steps cost and what "
                "they prove, so it always knows its ratio.\n\n"
                "Watch the figures below. A tiny edge costs 1 and proves 1, which pulls the ratio "
                "down. Domination costs nothing and proves nothing.",
                _KITE,
                steps=run_of(_KITE, "small-edge: a b"),
            ),
            Exercise(ratio_now),
        ),
    ),
)
