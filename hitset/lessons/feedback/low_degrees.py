"""Directed feedback vertex set: the problem, and the rules for low degrees and loops."""

from hitset.feedback.rules.degree_0 import IN0
from hitset.feedback.rules.degree_1 import IN1
from hitset.feedback.rules.loop import LOOP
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
CROSSING = figure_of("av vb ba cv vd dc", "a 0 0; b 0 2; v 1.7 1; c 3.4 0; d 3.4 2")

LESSONS = (
    Lesson(
        "feedback-cycles",
        "Breaking every cycle",
        (
            Look(
                "The problem",
                "Let an arc say that one module imports another. A cycle is a circular import: "
                "none of its modules can be loaded first. A **feedback vertex set** is a set of "
                "vertices whose removal leaves no cycle, and we want a smallest one.",
                EIGHT,
                [
                    Point("This graph has two cycles. Here is one.", lit="a b; b c; c a"),
                    Point(
                        "Picking `a` breaks it, and leaves the other.",
                        pick="a",
                        bad="c d; d e; e c",
                    ),
                    Point("`c` lies on both. An answer is a hitting set of the cycles.", pick="c"),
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
                "Rules shrink the graph, and never lose the optimum. The last step shows the "
                "order.",
                EIGHT,
            ),
            exercise("Click a vertex that lies on every cycle.", judge.breaks_every_cycle),
        ),
    ),
    Lesson(
        "feedback-degree-0",
        "No way in or out",
        (
            rule_run(IN0, SOURCE, "v"),
            Look(
                "Why it is safe",
                "A vertex on no cycle is of no use to an answer.",
                SOURCE,
                [
                    Point("A cycle enters and leaves each of its vertices.", lit="a b; b c; c a"),
                    Point(
                        "Nothing enters `v`, so no cycle uses it or its arcs.",
                        ring="v",
                        lit="v a; v b",
                    ),
                    Point(
                        "Nothing leaves `w`. Both can go, and the cycles stay the same.",
                        ring="w",
                        lit="c w",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "The rules count arcs, and see no farther.",
                BRIDGE,
                [
                    Point("`v` lies on no cycle: nothing leads back from `c` to `b`.", ring="v"),
                    Point(
                        "But one arc enters it and one leaves, so neither rule applies. PIE will "
                        "drop those arcs.",
                        ring="v",
                        bad="b v; v c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN0 or OUT0 erases.", judge.degree_0),
        ),
        rule=IN0.id,
    ),
    Lesson(
        "feedback-degree-1",
        "One way in or out",
        (
            rule_run(IN1, FORK, "v"),
            Look(
                "Why it is safe",
                "Some least answer does without `v`.",
                FORK,
                [
                    Point("The only way into `v` is from `u`.", ring="v", lit="u v"),
                    Point(
                        "So every cycle through `v` passes `u` too.",
                        ring="u v",
                        lit="u v; v a; a u",
                    ),
                    Point(
                        "An answer that holds `v` can take `u` in its place.", pick="u", ring="v"
                    ),
                    Point(
                        "The cycles through `v` must still be broken, so they stay: `u` gets arcs "
                        "to `a` and `b`.",
                        lit="v a; v b",
                        ring="v",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Here `v` has two ways in, and two ways out.",
                CROSSING,
                [
                    Point("`v` alone breaks both cycles.", pick="v"),
                    Point(
                        "Its predecessor `a` cannot stand in for it: a cycle comes in from `c`.",
                        pick="a",
                        bad="c v; v d; d c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN1 or OUT1 merges into another.", judge.degree_1),
        ),
        rule=IN1.id,
    ),
    Lesson(
        "feedback-loop",
        "Loop",
        (
            rule_run(LOOP, LOOPED, "c"),
            Look(
                "Why it is safe",
                "A loop is a cycle of one vertex.",
                LOOPED,
                [
                    Point(
                        "Picking all the others does not break the loop at `c`.",
                        pick="a b d e",
                        bad="c c",
                    ),
                    Point(
                        "So every answer holds `c`. The answer and the lower bound both grow by "
                        "one.",
                        pick="c",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "An arc is **two-way** when its reverse is there too, and otherwise **one-way**.",
                PAIRED,
                [
                    Point(
                        "`c` and `d` form a cycle of two. Either could break it, so LOOP does not "
                        "apply.",
                        bad="c d; d c",
                    ),
                    Point(
                        "But `c` is the only way into `d`. Merging `d` into `c` makes that cycle a "
                        "loop.",
                        ring="d",
                        lit="c d; d c",
                    ),
                ],
            ),
            exercise(
                "Which merge makes a loop? Click the vertex that goes, and then the one that it is "
                "merged into.",
                judge.gets_a_loop,
                2,
                0.3,
            ),
        ),
        rule=LOOP.id,
    ),
)
