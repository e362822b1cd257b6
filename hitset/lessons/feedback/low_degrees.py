"""Directed feedback vertex set: the problem, and the rules for low degrees and loops."""

from hitset.feedback.rules.degree_0 import IN0
from hitset.feedback.rules.degree_1 import IN1
from hitset.feedback.rules.loop import LOOP
from hitset.hitting.rules.move import Slot
from hitset.lessons.feedback import exercises as judge
from hitset.lessons.feedback.exercises import exercise
from hitset.lessons.feedback.figures import figure_of, rule_run
from hitset.lessons.lesson import Lesson, Look, Point, Watch

BOW_TIE = "a 0 0; b 0 2; c 1.7 1; d 3.4 0; e 3.4 2"

EIGHT = figure_of("ab bc ca cd de ec", BOW_TIE)
LOOPED = figure_of("ab bc ca cc cd de ec", BOW_TIE)
PAIRED = figure_of("ab bc ca c=d de ec", BOW_TIE)
SOURCE = figure_of("va vb ab bc ca cw", "v 0 1; a 1.6 0; b 1.6 2; c 3.2 1; w 4.8 1")
BRIDGE = figure_of("a=b bv vc c=d", "a 0 0; b 0.6 1.5; v 2.2 1.5; c 3.8 1.5; d 4.4 0")
FORK = figure_of("uv va vb au bu", "u 0 1.2; v 1.7 1.2; a 3 0; b 3 2.4")
MERGED = figure_of("u=a u=b", "u 0 1.2; a 3 0; b 3 2.4")
CROSSING = figure_of("av vb ba cv vd dc", "a 0 0; b 0 2; v 1.7 1; c 3.4 0; d 3.4 2")

LESSONS = (
    Lesson(
        "feedback-cycles",
        "Breaking every cycle",
        (
            Look(
                "The problem",
                "In this **directed graph**, each circle or **vertex** is a module of a program. "
                "An arrow, or **arc**, says that one module imports another. Which modules must "
                "we rewrite, to be rid of circular imports?",
                EIGHT,
                [
                    Point(
                        "A **path** follows arcs in their direction. A **cycle** is a path that "
                        "leads back to its start. This graph has two, and here is one.",
                        lit="a b; b c; c a",
                    ),
                    Point(
                        "To pick a vertex is to remove it with its arcs. Picking `a` breaks one "
                        "cycle, and leaves the other.",
                        pick="a",
                        bad="c d; d e; e c",
                    ),
                    Point(
                        "`c` breaks both. A set of vertices that breaks every cycle is a "
                        "**feedback vertex set**, or solution. We want a smallest one.",
                        pick="c",
                    ),
                    Point(
                        "In the order `a`, `b`, `d`, `e`, all arcs that are left point forward. "
                        "Such a **topological order** proves that no cycle is left.",
                        pick="c",
                        lit="a b; d e",
                    ),
                ],
            ),
            Watch(
                "A run",
                "No fast way is known to find a smallest solution of a large graph. So we shrink "
                "the graph with rules. They are all **exact**: a smallest solution can still be "
                "reached after each step.\n\n"
                "The next lessons explain the rules one by one. The run's last step shows a "
                "topological order of the vertices that were not picked.",
                EIGHT,
            ),
            exercise("Click a vertex that lies on every cycle.", None, judge.breaks_every_cycle),
        ),
    ),
    Lesson(
        "feedback-degree-0",
        "No way in or out",
        (
            rule_run(
                IN0,
                SOURCE,
                "v",
                "A cycle enters and leaves each of its vertices. So a vertex with no way in, or "
                "no way out, lies on no cycle.\n\n"
                "To **erase** a vertex is to remove it and its arcs without picking it. Rules "
                "from the next two lessons finish this run.",
            ),
            Look(
                "Why it is safe",
                "We show that erasing `v` and `w` changes no cycle, and so no smallest solution.",
                SOURCE,
                [
                    Point("A cycle enters and leaves each of its vertices.", lit="a b; b c; c a"),
                    Point(
                        "No arc enters `v`, so no cycle uses `v` or its arcs.",
                        ring="v",
                        lit="v a; v b",
                    ),
                    Point(
                        "No arc leaves `w`, so no cycle uses `w` either. Without the two, the "
                        "graph has the same cycles.",
                        ring="w",
                        lit="c w",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "These rules only count the arcs at a vertex. They do not find every vertex that "
                "lies on no cycle.",
                BRIDGE,
                [
                    Point("`v` lies on no cycle: nothing leads back from `c` to `b`.", ring="v"),
                    Point(
                        "But one arc enters `v` and one leaves it, so neither rule applies. A "
                        "later rule will remove those arcs.",
                        ring="v",
                        bad="b v; v c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN0 or OUT0 erases.", IN0, judge.degree_0),
        ),
        rule=IN0.id,
    ),
    Lesson(
        "feedback-degree-1",
        "One way in or out",
        (
            rule_run(
                IN1,
                FORK,
                "v",
                "If an arc leads from `u` to `v`, then `u` is a **predecessor** of `v`, and `v` "
                "is a **successor** of `u`. An arc from a vertex to itself is a **loop**.\n\n"
                "To **merge** `v` into `u` is to remove `v`, and give its other arcs to `u`.",
            ),
            Look(
                "Why it is safe",
                "We show that some smallest solution does not hold `v`.",
                FORK,
                [
                    Point("The only arc into `v` comes from `u`.", ring="v", lit="u v"),
                    Point(
                        "So every cycle through `v` passes `u` too.",
                        ring="u v",
                        lit="u v; v a; a u",
                    ),
                    Point(
                        "So a solution that holds `v` can take `u` in its place.",
                        pick="u",
                        ring="v",
                    ),
                    Point(
                        "The cycles through `v` must still be broken. So when `v` is removed, `u` "
                        "gets its arcs to `a` and `b`, and each cycle stays, one arc shorter.",
                        lit="u a; u b",
                        figure=MERGED,
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Here `v` has two predecessors and two successors, so neither rule applies.",
                CROSSING,
                [
                    Point("`v` alone breaks both cycles.", pick="v"),
                    Point(
                        "Its predecessor `a` cannot take its place: the cycle that comes in from "
                        "`c` would be left.",
                        pick="a",
                        bad="c v; v d; d c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN1 or OUT1 merges into another.", IN1, judge.degree_1),
        ),
        rule=IN1.id,
    ),
    Lesson(
        "feedback-loop",
        "Loop",
        (
            rule_run(
                LOOP,
                LOOPED,
                "c",
                "A loop is a cycle with only one vertex.\n\n"
                "Few inputs have loops. But merging makes cycles shorter, until some become "
                "loops. So this is the rule that does most of the picking.",
            ),
            Look(
                "Why it is safe",
                "We show that every solution holds `c`.",
                LOOPED,
                [
                    Point(
                        "Even if we pick all other vertices, the loop at `c` is left.",
                        pick="a b d e",
                        bad="c c",
                    ),
                    Point(
                        "So every solution holds `c`, and picking it loses nothing.",
                        pick="c",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "A cycle of two vertices is not a loop.",
                PAIRED,
                [
                    Point(
                        "`c` and `d` form a cycle of two. Either of them could break it, so LOOP "
                        "does not apply.",
                        bad="c d; d c",
                    ),
                    Point(
                        "But `c` is the only predecessor of `d`. If IN1 merges `d` into `c`, that "
                        "cycle becomes a loop.",
                        ring="d",
                        lit="c d; d c",
                    ),
                ],
            ),
            exercise(
                "Find a merge after which LOOP applies.",
                IN1,
                judge.gets_a_loop,
                (
                    Slot("vertex", "`v`, which is removed"),
                    Slot("vertex", "the vertex that gets a loop"),
                ),
                0.3,
            ),
        ),
        rule=LOOP.id,
    ),
)
