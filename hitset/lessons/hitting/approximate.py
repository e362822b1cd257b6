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
                "Here no edge is tiny, and nothing is dominated: the exact rules are stuck.\n\n"
                f"> {statement('small-edge')}\n\n"
                "That costs 2 and proves 1. It also sets the exact rules going again.",
                _SQUARE,
                steps=run_of(_SQUARE, "small-edge: x y"),
            ),
            Look(
                "Why it is safe",
                "An approximate rule is **safe** if the optimum of what is left falls by at least "
                "what the rule claims to prove. Take any optimal solution.",
                _SQUARE,
                (
                    Point("It hits the witness {`x`, `y`}. There are two cases.", lit="x y"),
                    Point("It holds `x`.", "x a", "x", "x y"),
                    Point("Or it holds `y`. We cannot tell which.", "y b", "y", "x y"),
                    Point(
                        "We pick both. Either way, its vertex in the witness is of no more use: "
                        "it hits what is left without it. So the optimum falls by at least 1.",
                        "x y",
                        lit="x y",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "Two vertices of an edge of three are not a small edge.",
                Figure("x y z; z a b", "x 0 0; y 0 1.4; z 1.3 0.7; a 2.6 0; b 2.6 1.4"),
                (
                    Point("Pick `x` and `y` anyway, and claim 1.", "x y", lit="x y z"),
                    Point(
                        "`z` is still of use. The other edge proves 1 more, which makes 2.",
                        "x y",
                        "z",
                        bad="z a b",
                    ),
                    Point("But the optimum is 1. We counted `z` twice.", "z"),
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
                "No one vertex dominates `x` here, but two together do.\n\n"
                f"> {statement('approx-vertex-domination')}\n\n"
                "An edge of three is settled for the price of two. That costs 2 and proves 1.",
                _NEARLY,
                steps=run_of(_NEARLY, "approx-vertex-domination: x, x y z"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. We pick `y` and `z`, and show that it can then spare "
                "a vertex.",
                _NEARLY,
                (
                    Point("It hits the witness {`x`, `y`, `z`}.", lit="x y z"),
                    Point("It may hold `y` or `z`. We pick those ourselves.", "y", "y z", "x y z"),
                    Point(
                        "Or it holds `x`, which hits these three edges.",
                        "x",
                        "x",
                        "x y z; x y a; x z b",
                    ),
                    Point(
                        "`y` and `z` hit all three. In every case, the vertex in the witness is "
                        "of no more use, so the optimum falls by at least 1.",
                        "y z",
                        "x",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "One more edge at `x` spoils it.",
                Figure("x y z; x y a; x z b; x c", _FAN),
                (
                    Point("{`x`, `c`} holds neither `y` nor `z`.", "", "x", "x y z", "x c"),
                    Point(
                        "Pick `y` and `z` anyway, and claim 1. The last edge proves 1 more.",
                        "y z",
                        bad="x c",
                    ),
                    Point("That claims 2, but `x` alone is a solution.", "x"),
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
                "Two picks can also put two vertices out of use at once.\n\n"
                f"> {statement('approx-double-vertex-domination')}\n\n"
                "That costs 2 and proves 1. If `x` or `y` has no edge without `a`, plain "
                "domination does better.\n\n"
                "From here on, examples show just the pattern. In a real run, the exact rules "
                "would go first.",
                _TWICE,
                steps=run_of(_TWICE, "approx-double-vertex-domination: x y a, a, b"),
            ),
            Look(
                "Why it is safe",
                "Take any optimal solution. It hits the witness {`x`, `y`, `a`} in one of three "
                "ways.",
                _TWICE,
                (
                    Point("With `a`, which we pick ourselves.", "a", "a", "x y a"),
                    Point("With `x`, whose edges hold `a` or `b`.", "x", "x", "x y a; x b p"),
                    Point("With `y`, whose edges do too.", "y", "y", "x y a; y b q"),
                    Point(
                        "Once `a` and `b` are picked, none of the three is of use. So the optimum "
                        "falls by at least 1.",
                        "a b",
                        lit="x y a",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The condition must hold for both `x` and `y`.",
                Figure("x y a; x y b; x s", "x 1.3 1.2; y 2.7 1.2; a 2 0; b 2 2.4; s 0 1.2"),
                (
                    Point(
                        "The edges of `y` hold `a` or `b`. But {`x`, `s`} holds neither.",
                        ring="x y",
                        lit="x y a",
                        bad="x s",
                    ),
                    Point(
                        "Pick `a` and `b` anyway, and claim 1. The last edge proves 1 more.",
                        "a b",
                        bad="x s",
                    ),
                    Point("That claims 2, but `x` alone is a solution.", "x"),
                ),
            ),
            practice("approx-double-vertex-domination"),
        ),
        "approx-double-vertex-domination",
    ),
)
