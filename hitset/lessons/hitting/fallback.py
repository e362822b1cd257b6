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
                "None of the ten rules applies to this hypergraph.\n\n"
                f"> {statement('fallback')}\n\n"
                "On an edge of three, that costs 3 and proves 1. No step is worse, so with edges "
                "of up to three vertices, no run has a ratio above 3. Often one fallback is "
                "enough to set the better rules going.",
                _STUCK,
                steps=run_of(_STUCK, "fallback: A B C"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. It hits the witness {`A`, `B`, `C`} in one of three "
                "ways.",
                _STUCK,
                (
                    Point("With `A`.", "A", "A", "A B C"),
                    Point("With `B`.", "B", "B", "A B C"),
                    Point("Or with `C`.", "C", "C", "A B C"),
                    Point(
                        "We pick all three, so the optimum falls by at least 1.",
                        "A B C",
                        lit="A B C",
                    ),
                    Point(
                        "Any edge would do. The **low-degree** fallback takes one next to a "
                        "vertex of least degree, such as `F`, which is then soon dominated.",
                        "A B C",
                        "F",
                        "D F H",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The fallback must wait until every other rule has failed.",
                Figure("a b x; x c d", "a 0 0; b 0 1.4; x 1.3 0.7; c 2.6 0; d 2.6 1.4"),
                (
                    Point("Here `x` dominates `a`, so it is not the fallback's turn.", arrow="a x"),
                    Point(
                        "Use it anyway, and the bound of 1 is true. But it costs 3.",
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
