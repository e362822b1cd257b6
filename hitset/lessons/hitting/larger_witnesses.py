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
                "A witness can have several edges. If two edges share no vertex, they prove "
                "2.\n\n"
                f"> {statement('small-edge-degree-2')}\n\n"
                "Here the other edge is {`z`, `p`, `q`}. With {`x`, `v`} it makes the witness. We "
                "pick four of their five vertices, so the step costs 4 and proves 2.",
                _DEGREE_2,
                steps=run_of(_DEGREE_2, "small-edge-degree-2: v, z p q"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. The witness is {`x`, `v`} and {`z`, `p`, `q`}.",
                _DEGREE_2,
                (
                    Point(
                        "The two edges share no vertex, so the solution holds a vertex of each.",
                        lit="x v; z p q",
                    ),
                    Point(
                        "It may hold `x`, and one of `z`, `p` and `q`. We pick all of those "
                        "ourselves.",
                        "x z",
                        lit="x v; z p q",
                    ),
                    Point("Or it holds `v` in place of `x`.", "v p", "v", "x v; z p q"),
                    Point(
                        "Our picks `x` and `z` hit both edges of `v`, so `v` has no edge left "
                        "either. The solution can lose two vertices, and the optimum falls by at "
                        "least 2.",
                        "x z p q",
                        "v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The edge that we pick must not hold `x`.",
                Figure(
                    "x v; v y z; x z p; y r",
                    "x 0 1.4; v 0.9 0; y 2.6 0; z 1.9 1.4; p 0.95 2.5; r 3.9 0",
                ),
                (
                    Point(
                        "Here {`x`, `z`, `p`} does hold `x`. So `x` alone hits both edges of the "
                        "witness.",
                        "",
                        "x",
                        "x v",
                        "x z p",
                    ),
                    Point(
                        "Suppose that we pick `x`, `z` and `p` anyway, and claim 2. The edge that "
                        "is left proves 1 more.",
                        "x z p",
                        bad="y r",
                    ),
                    Point("So we claim a bound of 3. But `x` and `y` are a solution.", "x y"),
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
                "This rule, marked with a star, has the same pattern as the last. But the edge "
                "that we pick has only two vertices.\n\n"
                f"> {statement('small-edge-degree-2-star')}\n\n"
                "Here that edge is {`z`, `p`}. The step costs 3 and proves 2, a ratio of only "
                "1.5.",
                _STARRED,
                steps=run_of(_STARRED, "small-edge-degree-2-star: v, z p"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. The witness is {`x`, `v`} and {`z`, `p`}.",
                _STARRED,
                (
                    Point(
                        "The two edges share no vertex, so the solution holds a vertex of each.",
                        lit="x v; z p",
                    ),
                    Point(
                        "It may hold `x`, and one of `z` and `p`. We pick all three ourselves.",
                        "x z",
                        lit="x v; z p",
                    ),
                    Point("Or it holds `v` in place of `x`.", "v p", "v", "x v; z p"),
                    Point(
                        "Our picks hit both edges of `v`, so `v` has no edge left either. The "
                        "solution can lose two vertices, and the optimum falls by at least 2.",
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
                        "Suppose that we pick `x`, `z` and `p` anyway, and claim 2. The third "
                        "edge of `v` is left, and proves 1 more.",
                        "x z p",
                        bad="v r",
                    ),
                    Point("So we claim a bound of 3. But `v` and `z` are a solution.", "v z"),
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
                "Three edges can prove 2, even if every two of them share a vertex. Here they are "
                "the three sides of a **triangle**.\n\n"
                f"> {statement('small-triangle')}\n\n"
                "The step costs 3 and proves 2, a ratio of 1.5.",
                _TRIANGLE,
                steps=run_of(_TRIANGLE),
            ),
            Look(
                "Why it is safe",
                "The witness is all three edges. Could one vertex hit them all?",
                _TRIANGLE,
                (
                    Point("`x` misses the opposite side, {`y`, `z`}.", "x", bad="y z"),
                    Point("`y` misses {`x`, `z`}.", "y", bad="x z"),
                    Point(
                        "`z` misses {`x`, `y`}. So every solution holds at least two of the three "
                        "corners.",
                        "z",
                        bad="x y",
                    ),
                    Point(
                        "We pick all three, so no corner has an edge left. An optimal solution "
                        "can lose its two corners, and the optimum falls by at least 2.",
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
                    Point(
                        "Here the third side is an edge of three: it also holds `a`.",
                        "",
                        "a",
                        "x y; y z",
                        "x z a",
                    ),
                    Point(
                        "Suppose that we pick `x`, `y` and `z` anyway, and claim 2. The edge that "
                        "is left proves 1 more.",
                        "x y z",
                        bad="a b",
                    ),
                    Point("So we claim a bound of 3. But `y` and `a` are a solution.", "y a"),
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
                "A side of the triangle may be an edge of three, if we pick its extra vertex "
                "too.\n\n"
                f"> {statement('extended-triangle')}\n\n"
                "Here the third edge is {`z`, `v`}. The step costs 4 and proves 2.",
                _EXTENDED,
                steps=run_of(_EXTENDED, "extended-triangle: y z, y v x, z v"),
            ),
            Look(
                "Why it is safe",
                "The witness is all three edges. Could one vertex hit them all?",
                _EXTENDED,
                (
                    Point("`y` misses the third edge, {`z`, `v`}.", "y", bad="z v"),
                    Point("`z` misses the edge of three.", "z", bad="y v x"),
                    Point("`v` misses {`y`, `z`}, and so does `x`.", "v", "x", bad="y z"),
                    Point(
                        "So every solution holds at least two of the four. We pick all four, so "
                        "none has an edge left, and the optimum falls by at least 2.",
                        "y z v x",
                        lit="y z; y v x; z v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The third edge must not hold `y`. A later lesson shows a published bound that "
                "went wrong for want of this test.",
                Figure("y z; y v x; y z v", _KITE),
                (
                    Point("Here the third edge holds `y`.", "", "y", "y z; y v x", "y z v"),
                    Point("Suppose that we pick all four vertices anyway, and claim 2.", "y z v x"),
                    Point("But `y` alone is a solution, so that bound is wrong.", "y"),
                ),
            ),
            practice("extended-triangle"),
        ),
        "extended-triangle",
    ),
)
