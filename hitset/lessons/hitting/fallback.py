"""The lesson on the rule of last resort."""

from hitset.lessons.hitting.exercises import aim_the_fallback
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of, statement
from hitset.lessons.shapes import wreath

_STUCK = wreath(4)

LESSONS = (
    Lesson(
        "fallback",
        "The fallback",
        (
            Watch(
                "The rule",
                "None of the ten rules so far applies to this hypergraph. The **fallback** is for "
                "such cases.\n\n"
                f"> {statement('fallback')}\n\n"
                "On an edge of three, the step costs 3 and proves 1. No rule is worse. So if no "
                "edge has more than three vertices, no run has a ratio above 3. After one "
                "fallback, better rules often apply again.",
                _STUCK,
                steps=run_of(_STUCK, "fallback: A B C"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. It hits the witness, so it holds `A`, `B` or `C`.",
                _STUCK,
                (
                    Point("It may hold `A`.", "A", "A", "A B C"),
                    Point("It may hold `B`.", "B", "B", "A B C"),
                    Point("Or it holds `C`.", "C", "C", "A B C"),
                    Point(
                        "We pick all three, so none has an edge left. The solution can lose a "
                        "vertex, and the optimum falls by at least 1.",
                        "A B C",
                        lit="A B C",
                    ),
                    Point(
                        "Any edge would be safe. The solver prefers one that takes an edge away "
                        "from a vertex of least degree. Here `F` keeps just one edge, so it is "
                        "now dominated.",
                        "A B C",
                        "F",
                        "D F H",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The fallback is always safe, but it is wasteful. So it waits until no other rule "
                "applies.",
                Figure("a b x; x c d", "a 0 0; b 0 1.4; x 1.3 0.7; c 2.6 0; d 2.6 1.4"),
                (
                    Point("Here `x` dominates `a`, so it is not the fallback's turn.", arrow="a x"),
                    Point(
                        "If we use the fallback anyway, its bound of 1 is true. But the step "
                        "costs 3.",
                        "a b x",
                        lit="a b x",
                    ),
                    Point("The exact rules would have picked `x` alone.", "x"),
                ),
            ),
            Exercise(aim_the_fallback),
        ),
        "fallback",
    ),
)
