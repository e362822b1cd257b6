"""Lessons on the three rules that give nothing away."""

from hitset.lessons.hitting.exercises import practice
from hitset.lessons.lesson import Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of, statement

_TINY = Figure("x; x a b; x c", "x 1.3 0.7; a 0 0; b 0 1.4; c 2.7 0.7")
_FAN = "x 1.3 0; y 1.3 1.4; a 0 0.7; b 2.6 0.7"
_DOMINATED = Figure("x y a; x y b; y c", f"{_FAN}; c 1.3 2.6")
_NESTED = Figure("a b; a b c; b d", "a 0 1.3; b 1.5 1.3; c 0.75 0; d 3 1.3")

LESSONS = (
    Lesson(
        "tiny-edge",
        "Tiny edge",
        (
            Watch(
                "The rule",
                "No fast way is known to find the optimum of a large hypergraph. So we take it "
                "apart with **reduction rules**: each spots a small pattern, and makes the "
                "hypergraph smaller. A rule is **exact** if it is safe in the strongest sense: "
                "an optimal solution can still be reached after it.\n\n"
                f"> {statement('tiny-edge')}\n\n"
                "Such an edge is drawn as a ring.",
                _TINY,
                steps=run_of(_TINY),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "Could picking `x` ever be a mistake?",
                _TINY,
                (
                    Point("Every solution must hit the edge {`x`}.", lit="x"),
                    Point("All the other vertices together still miss it.", "a b c", bad="x"),
                    Point(
                        "So every solution holds `x`, and picking it loses nothing. Its other "
                        "edges are hit for free.",
                        "x",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "A vertex with one edge is not an edge with one vertex.",
                Figure("x a; a b; a c", "x 0 0.7; a 1.4 0.7; b 2.7 0; c 2.7 1.4"),
                (
                    Point("`x` has just one edge, but that edge also holds `a`.", "", "x", "x a"),
                    Point("Pick `x` anyway, and two edges are left.", "x", bad="a b; a c"),
                    Point("`a` alone hits everything. Picking `x` was a waste.", "a"),
                ),
            ),
            practice("tiny-edge"),
        ),
        "tiny-edge",
    ),
    Lesson(
        "vertex-domination",
        "Vertex domination",
        (
            Watch(
                "The rule",
                "A vertex `y` **dominates** `x` if every edge of `x` also holds `y`.\n\n"
                f"> {statement('vertex-domination')}\n\n"
                "To **erase** a vertex is to decide against it. Its edges stay, one vertex "
                "smaller, and must still be hit. Watch them shrink until one is tiny.",
                _DOMINATED,
                steps=run_of(_DOMINATED, "vertex-domination: x, y", "vertex-domination: a, y"),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "We show that some optimal solution does without `x`.",
                _DOMINATED,
                (
                    Point("Both edges of `x` hold `y`.", lit="x y a; x y b", arrow="x y"),
                    Point("Take any solution that holds `x`.", "x c"),
                    Point(
                        "Swap `x` for `y`. All that `x` hit is still hit, and the solution has "
                        "not grown.",
                        "y c",
                        arrow="x y",
                    ),
                    Point(
                        "The swap works on an optimal solution too. So erasing `x` leaves the "
                        "optimum as it is.",
                        "y",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "Most of the edges of `x` are not enough. It must be all of them.",
                Figure("x y a; x y b; x c", f"{_FAN}; c 1.3 -1.2"),
                (
                    Point("{`x`, `c`} holds `x` but not `y`.", ring="x y", bad="x c"),
                    Point("Erase `x` anyway, and a solution needs two vertices.", "y c"),
                    Point("But `x` alone was enough. The optimum has been lost.", "x"),
                ),
            ),
            practice("vertex-domination"),
        ),
        "vertex-domination",
    ),
    Lesson(
        "edge-domination",
        "Edge domination",
        (
            Watch(
                "The rule",
                "A small edge is harder to hit than a large one around it.\n\n"
                f"> {statement('edge-domination')}\n\n"
                "To **drop** an edge is to forget it. Nothing is picked, but its vertices have "
                "one edge fewer, so other rules may now apply.",
                _NESTED,
                steps=run_of(_NESTED, "edge-domination: a b c, a b"),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "The dropped edge gets hit even though we have forgotten it.",
                _NESTED,
                (
                    Point("Every solution hits {`a`, `b`}. There are two cases.", lit="a b"),
                    Point("It holds `a`, which hits {`a`, `b`, `c`} too.", "a", lit="a b c"),
                    Point("Or it holds `b`, which does the same.", "b", lit="a b c"),
                    Point("So with or without the larger edge, the solutions are the same."),
                ),
            ),
            Look(
                "A near miss",
                "Two edges that overlap a lot are still two demands.",
                Figure("a b c; a b d; d e", "a 1.3 0; b 1.3 1.4; c 0 0.7; d 2.6 0.7; e 3.9 0.7"),
                (
                    Point(
                        "These share `a` and `b`, but each has a vertex of its own.",
                        ring="c d",
                        lit="a b c; a b d",
                    ),
                    Point("Drop {`a`, `b`, `c`} anyway, and `d` seems to hit everything.", "d"),
                    Point("It misses the dropped edge, so it is no solution.", "d", bad="a b c"),
                ),
            ),
            practice("edge-domination"),
        ),
        "edge-domination",
    ),
)
