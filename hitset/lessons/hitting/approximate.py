"""Lessons on the approximate rules whose witness is one edge."""

from hitset.lessons.hitting.exercises import practice
from hitset.lessons.lesson import Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of, statement

_SQUARE = Figure("x y; y a; a b; x b", "x 0 0; y 1.6 0; a 1.6 1.5; b 0 1.5")
_FAN = "x 1.5 1.2; y 0.8 0; z 2.2 0; a 0.1 1.2; b 2.9 1.2; c 1.5 2.4"
_NEARLY = Figure("x y z; x y a; x z b; a c; b c", _FAN)
_TWICE = Figure(
    "x y a; x b p; y b q; a r",
    "x 0.8 1.2; y 2.2 1.2; a 1.5 0; b 1.5 2.4; p 0.1 2.4; q 2.9 2.4; r 2.9 0",
)

LESSONS = (
    Lesson(
        "small-edge",
        "Small edge",
        (
            Watch(
                "The rule",
                "Here no edge is tiny, and no vertex or edge is dominated. So no exact rule "
                "applies, and we need an approximate one.\n\n"
                f"> {statement('small-edge')}\n\n"
                "The step costs 2 and proves 1. It also changes the hypergraph, so that the exact "
                "rules apply again.",
                _SQUARE,
                steps=run_of(_SQUARE, "small-edge: x y"),
            ),
            Look(
                "Why it is safe",
                "An approximate rule is **safe** if its step lowers the optimum by at least what "
                "it claims to prove. To show that, take any optimal solution.",
                _SQUARE,
                (
                    Point(
                        "The solution hits the witness {`x`, `y`}, so it holds `x` or `y`.",
                        lit="x y",
                    ),
                    Point("Perhaps it holds `x`, as this one does.", "x a", "x", "x y"),
                    Point("Or it holds `y`. We cannot tell which is the case.", "y b", "y", "x y"),
                    Point(
                        "We pick both, so neither has an edge left. Take `x` or `y` out of the "
                        "solution, and the rest still hits all edges that are left. So the "
                        "optimum falls by at least 1.",
                        "x y",
                        lit="x y",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The rule needs a whole edge of two. Two vertices of a larger edge will not do.",
                Figure("x y z; z a b", "x 0 0; y 0 1.4; z 1.3 0.7; a 2.6 0; b 2.6 1.4"),
                (
                    Point(
                        "Suppose that we pick `x` and `y` anyway, and claim that this proves 1.",
                        "x y",
                        lit="x y z",
                    ),
                    Point(
                        "The third vertex, `z`, still has an edge. That edge proves 1 more, so we "
                        "claim a bound of 2.",
                        "x y",
                        "z",
                        bad="z a b",
                    ),
                    Point(
                        "But `z` alone is a solution, so the bound is wrong. Both witnesses held "
                        "`z`, and we counted it twice.",
                        "z",
                    ),
                ),
            ),
            practice("small-edge"),
        ),
        "small-edge",
    ),
    Lesson(
        "approx-vertex-domination",
        "Approximate domination",
        (
            Watch(
                "The rule",
                "No single vertex dominates `x` here. But `y` and `z` together hit every edge "
                "that `x` hits.\n\n"
                f"> {statement('approx-vertex-domination')}\n\n"
                "The witness is {`x`, `y`, `z`}. We need to pick only two of its three vertices, "
                "so the step costs 2 and proves 1.",
                _NEARLY,
                steps=run_of(_NEARLY, "approx-vertex-domination: x, x y z"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. We show that once `y` and `z` are picked, it has a "
                "vertex that is no longer needed.",
                _NEARLY,
                (
                    Point(
                        "The solution hits the witness, so it holds `x`, `y` or `z`.", lit="x y z"
                    ),
                    Point(
                        "If it holds `y` or `z`, that vertex is no longer needed, since we pick "
                        "both ourselves.",
                        "y",
                        "y z",
                        "x y z",
                    ),
                    Point(
                        "Otherwise it holds `x`, which hits these three edges and no others.",
                        "x",
                        "x",
                        "x y z; x y a; x z b",
                    ),
                    Point(
                        "`y` and `z` hit all three too, so `x` has no edge left. In each case the "
                        "solution can lose a vertex, so the optimum falls by at least 1.",
                        "y z",
                        "x",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "Every edge of `x` must hold `y` or `z`. A single exception makes the step unsafe.",
                Figure("x y z; x y a; x z b; x c", _FAN),
                (
                    Point("{`x`, `c`} holds neither `y` nor `z`.", "", "x", "x y z", "x c"),
                    Point(
                        "Suppose that we pick `y` and `z` anyway, and claim 1. The edge that is "
                        "left proves 1 more.",
                        "y z",
                        bad="x c",
                    ),
                    Point("So we claim a bound of 2. But `x` alone is a solution.", "x"),
                ),
            ),
            practice("approx-vertex-domination"),
        ),
        "approx-vertex-domination",
    ),
    Lesson(
        "approx-double-vertex-domination",
        "Double domination",
        (
            Watch(
                "The rule",
                "Two picks can also hit all edges of two other vertices.\n\n"
                f"> {statement('approx-double-vertex-domination')}\n\n"
                "The step costs 2 and proves 1. If all edges of `x` or of `y` held `a`, vertex "
                "domination would do better.\n\n"
                "The examples from here on show one pattern each. In a real run, the exact rules "
                "would go first.",
                _TWICE,
                steps=run_of(_TWICE, "approx-double-vertex-domination: x y a, a, b"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. It hits the witness, so it holds `x`, `y` or `a`.",
                _TWICE,
                (
                    Point("It may hold `a`, which we pick ourselves.", "a", "a", "x y a"),
                    Point(
                        "It may hold `x`. Every edge of `x` holds `a` or `b`.",
                        "x",
                        "x",
                        "x y a; x b p",
                    ),
                    Point(
                        "It may hold `y`. Every edge of `y` holds `a` or `b` as well.",
                        "y",
                        "y",
                        "x y a; y b q",
                    ),
                    Point(
                        "Once we pick `a` and `b`, none of the three has an edge left. So the "
                        "solution can lose a vertex, and the optimum falls by at least 1.",
                        "a b",
                        lit="x y a",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "`a` and `b` must hit all edges of `x`, and also all edges of `y`.",
                Figure("x y a; x y b; x s", "x 1.3 1.2; y 2.7 1.2; a 2 0; b 2 2.4; s 0 1.2"),
                (
                    Point(
                        "The edges of `y` hold `a` or `b`. But {`x`, `s`} holds neither.",
                        ring="x y",
                        lit="x y a",
                        bad="x s",
                    ),
                    Point(
                        "Suppose that we pick `a` and `b` anyway, and claim 1. The edge that is "
                        "left proves 1 more.",
                        "a b",
                        bad="x s",
                    ),
                    Point("So we claim a bound of 2. But `x` alone is a solution.", "x"),
                ),
            ),
            practice("approx-double-vertex-domination"),
        ),
        "approx-double-vertex-domination",
    ),
)
