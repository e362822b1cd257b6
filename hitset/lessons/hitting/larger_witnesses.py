"""Lessons on the approximate rules that prove 2 in one step."""

from hitset.lessons.hitting.exercises import practice
from hitset.lessons.lesson import Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of, statement

_CHAIN = "x 0 1.2; v 1.3 1.2; y 2 0; z 2.7 1.2"
_DEGREE_2 = Figure("x v; v y z; z p q", f"{_CHAIN}; p 3.9 0.5; q 3.9 1.9")
_STARRED = Figure("x v; v y z; z p", f"{_CHAIN}; p 4 1.2")
_CORNERS = "x 0 1.3; y 0.75 0; z 1.5 1.3"
_TRIANGLE = Figure("x y; y z; x z", _CORNERS)
_KITE = "y 0.75 0; z 0 1.3; v 1.5 1.3; x 2.25 0"
_EXTENDED = Figure("y z; y v x; z v", _KITE)

LESSONS = (
    Lesson(
        "small-edge-degree-2",
        "Small edge, degree 2",
        (
            Watch(
                "The rule",
                "A witness of two separate edges proves 2.\n\n"
                f"> {statement('small-edge-degree-2')}\n\n"
                "The witness has five vertices, but `v` need not be picked. That costs 4 and "
                "proves 2.",
                _DEGREE_2,
                steps=run_of(_DEGREE_2, "small-edge-degree-2: v, z p q"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. The witness is {`x`, `v`} and {`z`, `p`, `q`}.",
                _DEGREE_2,
                (
                    Point("The two share no vertex, so it spends two on them.", lit="x v; z p q"),
                    Point(
                        "It may hold `x` and one of `z`, `p`, `q`. We pick all those.",
                        "x z",
                        lit="x v; z p q",
                    ),
                    Point("Or it holds `v` in place of `x`.", "v p", "v", "x v; z p q"),
                    Point(
                        "`x` and `z` hit both edges of `v`, so `v` is of no more use either. The "
                        "optimum falls by at least 2.",
                        "x z p q",
                        "v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The other edge must not hold `x`.",
                Figure(
                    "x v; v y z; x z p; y r",
                    "x 0 1.4; v 0.9 0; y 2.6 0; z 1.9 1.4; p 0.95 2.5; r 3.9 0",
                ),
                (
                    Point("Here it does, so `x` alone hits the witness.", "", "x", "x v", "x z p"),
                    Point(
                        "Pick `x`, `z` and `p` anyway, and claim 2. The last edge proves 1 more.",
                        "x z p",
                        bad="y r",
                    ),
                    Point("That claims 3, but `x` and `y` are a solution.", "x y"),
                ),
            ),
            practice("small-edge-degree-2"),
        ),
        "small-edge-degree-2",
    ),
    Lesson(
        "small-edge-degree-2-star",
        "Small edge, degree 2*",
        (
            Watch(
                "The rule",
                "The starred rule is the same pattern with a smaller third edge.\n\n"
                f"> {statement('small-edge-degree-2-star')}\n\n"
                "That costs 3 and proves 2: a ratio of only 1.5.",
                _STARRED,
                steps=run_of(_STARRED, "small-edge-degree-2-star: v, z p"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. The witness is {`x`, `v`} and {`z`, `p`}.",
                _STARRED,
                (
                    Point("The two share no vertex, so it spends two on them.", lit="x v; z p"),
                    Point(
                        "It may hold `x`, and `z` or `p`. We pick all three.", "x z", lit="x v; z p"
                    ),
                    Point("Or it holds `v` in place of `x`.", "v p", "v", "x v; z p"),
                    Point(
                        "Our picks hit both edges of `v`. So whichever two it holds are of no "
                        "more use, and the optimum falls by at least 2.",
                        "x z p",
                        "v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The degree of `v` must be exactly 2.",
                Figure("x v; v y z; z p; v r", f"{_CHAIN}; p 4 1.2; r 1.3 2.5"),
                (
                    Point("Here `v` has a third edge.", "", "v", "x v; z p", "v r"),
                    Point(
                        "Pick `x`, `z` and `p` anyway, and claim 2. That edge proves 1 more.",
                        "x z p",
                        bad="v r",
                    ),
                    Point("That claims 3, but `v` and `z` are a solution.", "v z"),
                ),
            ),
            practice("small-edge-degree-2-star"),
        ),
        "small-edge-degree-2-star",
    ),
    Lesson(
        "small-triangle",
        "Small triangle",
        (
            Watch(
                "The rule",
                "Edges can prove 2 even though every two of them meet.\n\n"
                f"> {statement('small-triangle')}\n\n"
                "That costs 3 and proves 2: a ratio of 1.5.",
                _TRIANGLE,
                steps=run_of(_TRIANGLE),
            ),
            Look(
                "Why it is safe",
                "The witness is all three edges. Could one vertex hit them all?",
                _TRIANGLE,
                (
                    Point("`x` misses the side across from it.", "x", bad="y z"),
                    Point("So does `y`.", "y", bad="x z"),
                    Point("And so does `z`. Every solution holds two corners.", "z", bad="x y"),
                    Point(
                        "We pick all three, so those two are of no more use. The optimum falls by "
                        "at least 2.",
                        "x y z",
                        lit="x y; y z; x z",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "All three sides must be edges of two.",
                Figure("x y; y z; x z a; a b", f"{_CORNERS}; a 0.75 2.5; b 2.3 2.5"),
                (
                    Point("The third side also holds `a`.", "", "a", "x y; y z", "x z a"),
                    Point(
                        "Pick `x`, `y` and `z` anyway, and claim 2. The last edge proves 1 more.",
                        "x y z",
                        bad="a b",
                    ),
                    Point("That claims 3, but `y` and `a` are a solution.", "y a"),
                ),
            ),
            practice("small-triangle"),
        ),
        "small-triangle",
    ),
    Lesson(
        "extended-triangle",
        "Extended triangle",
        (
            Watch(
                "The rule",
                "A triangle may have a wide side, if we pay for the extra vertex.\n\n"
                f"> {statement('extended-triangle')}\n\n"
                "That costs 4 and proves 2.",
                _EXTENDED,
                steps=run_of(_EXTENDED, "extended-triangle: y z, y v x, z v"),
            ),
            Look(
                "Why it is safe",
                "The witness is all three edges. Could one vertex hit them all?",
                _EXTENDED,
                (
                    Point("`y` misses the third edge.", "y", bad="z v"),
                    Point("`z` misses the edge of three.", "z", bad="y v x"),
                    Point("`v` misses {`y`, `z`}, and so does `x`.", "v", "x", bad="y z"),
                    Point(
                        "So every solution holds two of the four. We pick all four, and the "
                        "optimum falls by at least 2.",
                        "y z v x",
                        lit="y z; y v x; z v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The words “not `y`” matter. A later lesson shows a bound that went wrong "
                "without them.",
                Figure("y z; y v x; y z v", _KITE),
                (
                    Point("Here the third edge holds `y`.", "", "y", "y z; y v x", "y z v"),
                    Point("Pick all four anyway, and claim 2.", "y z v x"),
                    Point("But `y` alone is a solution.", "y"),
                ),
            ),
            practice("extended-triangle"),
        ),
        "extended-triangle",
    ),
)
