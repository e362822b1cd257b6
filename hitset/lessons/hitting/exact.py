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
                "No fast way is known to find the optimum of a large hypergraph. So we shrink it "
                "with **reduction rules**, each of which looks for a small pattern. One use of a "
                "rule is a **step**, and a **run** takes steps until every edge is hit.\n\n"
                f"> {statement('tiny-edge')}\n\n"
                "Such a tiny edge is drawn as a ring.",
                _TINY,
                steps=run_of(_TINY),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "A rule is **exact** if an optimal solution can still be reached after it. An "
                "exact rule is always **safe** to use. Could picking `x` ever be a mistake?",
                _TINY,
                (
                    Point("Every solution must hit the edge {`x`}.", lit="x"),
                    Point(
                        "Even if we pick all the other vertices, that edge is not hit.",
                        "a b c",
                        bad="x",
                    ),
                    Point(
                        "So every solution holds `x`, and picking it loses nothing. The other "
                        "edges of `x` are then hit as well.",
                        "x",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The rule asks for an edge with one vertex. A vertex with one edge is a different "
                "thing.",
                Figure("x a; a b; a c", "x 0 0.7; a 1.4 0.7; b 2.7 0; c 2.7 1.4"),
                (
                    Point("`x` has just one edge, but that edge also holds `a`.", "", "x", "x a"),
                    Point(
                        "If we pick `x` anyway, two edges are left, and we need a second vertex.",
                        "x",
                        bad="a b; a c",
                    ),
                    Point("But `a` alone hits every edge. So picking `x` was a mistake.", "a"),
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
                "A vertex `y` **dominates** `x` if every edge that holds `x` also holds `y`. Then "
                "`y` is at least as good a pick as `x`.\n\n"
                f"> {statement('vertex-domination')}\n\n"
                "To **erase** a vertex is to decide that we will not pick it. Its edges stay, one "
                "vertex smaller, and must still be hit. Watch them shrink until one is tiny.",
                _DOMINATED,
                steps=run_of(_DOMINATED, "vertex-domination: x, y", "vertex-domination: a, y"),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "The rule is exact if some optimal solution does not hold `x`. We show that there "
                "is one.",
                _DOMINATED,
                (
                    Point(
                        "`x` lies in two edges, and both hold `y`. The arrow points to the vertex "
                        "that dominates.",
                        lit="x y a; x y b",
                        arrow="x y",
                    ),
                    Point("Take any solution that holds `x`, such as this one.", "x c"),
                    Point(
                        "Swap `x` for `y`. Every edge that `x` hit is still hit, and the solution "
                        "has not grown.",
                        "y c",
                        arrow="x y",
                    ),
                    Point(
                        "The same swap works on an optimal solution. So some optimal solution has "
                        "no `x`, and erasing `x` does not change the optimum.",
                        "y",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "It is not enough that `y` lies in most edges of `x`. It must lie in all of them.",
                Figure("x y a; x y b; x c", f"{_FAN}; c 1.3 -1.2"),
                (
                    Point("{`x`, `c`} holds `x` but not `y`.", ring="x y", bad="x c"),
                    Point(
                        "If we erase `x` anyway, every solution of what is left needs two "
                        "vertices.",
                        "y c",
                    ),
                    Point(
                        "But `x` alone was a solution. By erasing it, we lost the only optimal "
                        "one.",
                        "x",
                    ),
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
                "If all vertices of one edge also lie in a second, then whatever hits the first "
                "edge hits the second too.\n\n"
                f"> {statement('edge-domination')}\n\n"
                "To **drop** an edge is to remove it without picking anything. Its vertices then "
                "have one edge fewer, so other rules may start to apply.",
                _NESTED,
                steps=run_of(_NESTED, "edge-domination: a b c, a b"),
                proving=False,
            ),
            Look(
                "Why it is safe",
                "We show that every solution of what is left also hits the dropped edge.",
                _NESTED,
                (
                    Point(
                        "The smaller edge {`a`, `b`} stays, so every solution holds `a` or `b`.",
                        lit="a b",
                    ),
                    Point(
                        "If the solution holds `a`, it hits {`a`, `b`, `c`} too.", "a", lit="a b c"
                    ),
                    Point("If it holds `b`, the same is true.", "b", lit="a b c"),
                    Point("So the solutions are the same with and without the larger edge."),
                ),
            ),
            Look(
                "A near miss",
                "It is not enough that two edges overlap. One must lie wholly within the other.",
                Figure("a b c; a b d; d e", "a 1.3 0; b 1.3 1.4; c 0 0.7; d 2.6 0.7; e 3.9 0.7"),
                (
                    Point(
                        "These two edges share `a` and `b`, but each also has a vertex that the "
                        "other lacks.",
                        ring="c d",
                        lit="a b c; a b d",
                    ),
                    Point(
                        "If we drop {`a`, `b`, `c`} anyway, `d` hits all edges that are left.", "d"
                    ),
                    Point(
                        "But `d` misses the dropped edge, so it is not a solution of the "
                        "hypergraph that we began with.",
                        "d",
                        bad="a b c",
                    ),
                ),
            ),
            practice("edge-domination"),
        ),
        "edge-domination",
    ),
)
